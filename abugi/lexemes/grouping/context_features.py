"""The features of pairs of words that come from running text. For a bare list, all are 0."""

import numpy as np
from scipy.sparse import csr_array, hstack

from abugi.contexts import Contexts
from abugi.lexemes.grouping.pairs.candidates import Candidates
from abugi.networks import Array, Features

# The commonest kinds of neighbour on each side, and the principal components that are kept of them.
_KINDS, _COMPONENTS = 150, 24
_PASSAGES_IN_SECTION = 10
_PAIRS_AT_ONCE = 50_000
# Added to the observed and the expected meetings, so that few meetings give a ratio near 1.
_PAIR_SMOOTHING, _ALTERNATION_SMOOTHING = 0.2, 0.5
_EPSILON = 1e-6  # a word outside the sample has a vector of zeros


def with_contexts(features: Features, pairs: Candidates, contexts: Contexts) -> Features:
    """Add how the two words are used: their neighbours, their capitals and their passages."""
    words = pairs.words
    capitals = contexts.capital_shares.astype(np.float32)
    vectors = _neighbour_vectors(contexts)
    of_pairs = {
        "capitals apart": np.abs(np.subtract(*capitals[words])),
        "neighbours alike": _dots(vectors, vectors, *words),
    }
    of_alternations = {}
    for side in 1, 2:
        of_pairs[f"neighbours fit {side}"] = _fit(vectors, words[side - 1], pairs)
        of_alternations[f"mean capitals {side}"] = pairs.mean(capitals[words[side - 1]])
    shrinkage = pairs.sizes / (pairs.sizes + 1)
    of_alternations |= {f"mean {name}": pairs.mean(v) * shrinkage for name, v in of_pairs.items()}
    for name, length in ("passages", 1), ("sections", _PASSAGES_IN_SECTION):
        together, expected = _cooccurrence(contexts.passages, length, words)
        of_pairs[f"same {name}"] = np.log(
            (together + _PAIR_SMOOTHING) / (expected + _PAIR_SMOOTHING)
        )
        of_pairs[f"expected {name}"] = np.log1p(expected)
        met, by_chance = (pairs.mean(v) * pairs.sizes for v in (together > 0, -np.expm1(-expected)))
        of_alternations[f"mean same {name}"] = np.log(
            (met + _ALTERNATION_SMOOTHING) / (by_chance + _ALTERNATION_SMOOTHING)
        )
    of_words = {"capitals": capitals, "sampled": 1 - (1 + contexts.tokens) ** -0.5}
    features = features.plus(of_pairs).plus(of_alternations, pairs.alternation)
    return features.plus_each(of_words, words)


def _neighbour_vectors(contexts: Contexts) -> Array:
    """A unit vector for each word, from the principal components of its neighbours."""
    sides = contexts.before, contexts.after
    counts = hstack([side[:, np.argsort(-side.sum(0), kind="stable")[:_KINDS]] for side in sides])
    if not counts.nnz:
        return np.zeros((counts.shape[0], 1), np.float32)
    # Square roots of shares, whose dot product is the Bhattacharyya coefficient.
    roots = csr_array(counts / np.maximum(counts.sum(1), 1)[:, None]).sqrt()
    sampled = contexts.tokens > 0
    mean = roots.sum(0) / sampled.sum()
    covariance = (roots.T @ roots).toarray() / sampled.sum() - np.outer(mean, mean)
    axes = np.linalg.eigh(covariance)[1][:, -_COMPONENTS:]
    vectors = (roots @ axes - mean @ axes) * sampled[:, None]
    return (vectors / (np.linalg.norm(vectors, axis=1, keepdims=True) + _EPSILON)).astype(
        np.float32
    )


def _fit(vectors: Array, words: Array, pairs: Candidates) -> Array:
    """The cosine of each word with the other words on its side of the alternation."""
    shape = len(pairs.sizes), len(vectors)
    sums = csr_array((np.ones(len(words), np.float32), (pairs.alternation, words)), shape) @ vectors
    own = np.einsum("ij,ij->i", vectors, vectors)[words]
    dots = _dots(vectors, sums, words, pairs.alternation)
    squares = np.einsum("ij,ij->i", sums, sums)[pairs.alternation] - 2 * dots + own
    return (dots - own) / np.sqrt(np.maximum(squares, 0) + 1)


def _dots(left: Array, right: Array, left_rows: Array, right_rows: Array) -> Array:
    dots = np.empty(len(left_rows), np.float32)
    for start in range(0, len(dots), _PAIRS_AT_ONCE):
        some = slice(start, start + _PAIRS_AT_ONCE)
        dots[some] = np.einsum("ij,ij->i", left[left_rows[some]], right[right_rows[some]])
    return dots


def _cooccurrence(passages: csr_array, length: int, words: Array) -> tuple[Array, Array]:
    """In how many stretches of `length` passages each pair meets, and would meet by chance."""
    together = np.zeros(words.shape[1], np.float32)
    if not passages.nnz:
        return together, together
    stretches = -(-passages.shape[1] // length)
    rows, columns = passages.nonzero()
    occurs = csr_array(
        (np.ones(len(rows), bool), (rows, columns // length)), (passages.shape[0], stretches)
    )
    for start in range(0, len(together), _PAIRS_AT_ONCE):
        one, other = words[:, start : start + _PAIRS_AT_ONCE]
        together[start : start + len(one)] = np.diff(occurs[one].multiply(occurs[other]).indptr)
    return together, np.diff(occurs.indptr).astype(np.float32)[words].prod(axis=0) / stretches
