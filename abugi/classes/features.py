"""The vectors that are clustered: one for each lexeme, from its affixes and from its contexts."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse
from sklearn.feature_extraction import DictVectorizer
from sklearn.preprocessing import normalize
from sklearn.utils.extmath import randomized_svd

from abugi.classes.groups import WordGroup
from abugi.contexts import Contexts
from abugi.signatures import NULL

# Sparse counts are reduced to so many singular vectors, which the most frequent rows settle.
DIMENSIONS, SVD_ROWS = 16, 2000
# Only so many affixes are common enough to say which others they go with.
RELATED_AFFIXES = 100
RELATED_WEIGHT = 0.5
# Added to the counts of two affixes together, so that a few lexemes do not relate them.
PAIR_PRIOR = 3

# The rest were chosen on every other treebank. The score is flat around each.
# Beside the neighbours on each side, whose weight is 1:
AFFIX_WEIGHT, CAPITAL_WEIGHT = 0.35, 0.7
# A kind of neighbour weighs its frequency to this power, as in tf-idf.
KIND_EXPONENT = -0.2
# Words that are spelled alike count as so many tokens of a word's own.
PRIOR_TOKENS = 10
# The words with a shorter ending count as so many words with a longer one.
PRIOR_WORDS = 5
LONGEST_ENDING, BEGINNING_LETTERS, BEGINNING_WEIGHT = 3, 2, 0.5


def affix_features(groups: Sequence[WordGroup]) -> np.ndarray:
    """Each group's affixes, and those that tend to go with them.

    A text shows few of the forms that a stem has. Spreading an affix over related ones brings a
    stem seen only with `ed` near one seen only with `ing`. Being a word says little of the class.
    """
    vectoriser = DictVectorizer(sort=True)
    tokens = sparse.csr_matrix(vectoriser.fit_transform(group.affixes for group in groups))
    productivity = np.log1p(tokens.getnnz(0))
    if NULL in vectoriser.vocabulary_:
        productivity[vectoriser.vocabulary_[NULL]] = 0
    if not productivity.any():
        return np.zeros((len(groups), 1), np.float32)
    own = normalize(tokens.sqrt() @ sparse.diags(productivity))
    related = min(RELATED_AFFIXES, np.count_nonzero(productivity))
    common = np.argsort(-productivity, kind="stable")[:related]
    takes = tokens[:, common].sign()
    together = (takes.T @ takes).toarray()
    np.fill_diagonal(together, 0)
    expected = np.outer(together.sum(0), together.sum(0)) / max(together.sum(), 1)
    association = normalize(np.log((together + PAIR_PRIOR) / (expected + PAIR_PRIOR)).clip(0))
    select = sparse.identity(tokens.shape[1], format="csr")[common]
    spread = own @ (select.T @ sparse.csr_matrix(association) @ select)
    weights = np.log1p([float(group.tokens) * group.is_affixed for group in groups])
    return _reduced(normalize(own + RELATED_WEIGHT * spread), weights)


def joint_features(
    groups: Sequence[WordGroup], words: Sequence[str], counts: np.ndarray, contexts: Contexts
) -> np.ndarray:
    """Each group's affixes, beside the mean of its words' neighbours and share of capitals."""
    capitals = contexts.capital_shares
    of_words = np.column_stack([_neighbours(words, contexts), CAPITAL_WEIGHT * capitals])
    rows = np.concatenate([group.rows for group in groups])
    owners = np.repeat(np.arange(len(groups)), [len(group.rows) for group in groups])
    members = sparse.csr_array((np.sqrt(counts[rows]), (owners, rows)))
    of_groups = normalize(members, "l1") @ of_words
    return np.hstack([of_groups, AFFIX_WEIGHT * affix_features(groups)], dtype=np.float32)


def _neighbours(words: Sequence[str], contexts: Contexts) -> np.ndarray:
    """Each word's neighbours. A rare word's are mostly those of words that are spelled like it."""
    tokens = contexts.tokens.astype(np.float32)
    weights = np.sqrt(tokens)
    sides = (_reduced(_profiles(side), weights) for side in (contexts.before, contexts.after))
    own = np.hstack(list(sides))

    def mean_of_others(keys: list[str], prior: np.ndarray) -> np.ndarray:
        numbers: dict[str, int] = {}
        groups = np.array([numbers.setdefault(key, len(numbers)) for key in keys])
        members = sparse.csr_array((weights, (groups, np.arange(len(keys)))))
        total = (members @ own)[groups] - weights[:, None] * own + PRIOR_WORDS * prior
        return total / (members.sum(1)[groups] - weights + PRIOR_WORDS)[:, None]

    prior = overall = weights @ own / weights.sum()
    for letters in range(1, LONGEST_ENDING + 1):
        prior = mean_of_others([word[-letters:] for word in words], prior)
    by_beginning = mean_of_others([word[:BEGINNING_LETTERS] for word in words], overall)
    prior += BEGINNING_WEIGHT * (by_beginning - overall)
    return (tokens[:, None] * own + PRIOR_TOKENS * prior) / (tokens + PRIOR_TOKENS)[:, None]


def _profiles(counts: sparse.csr_array) -> sparse.csr_matrix:
    """Unit vectors of square roots, between which the distance is Hellinger's."""
    kind_weights = sparse.diags((counts.sum(0) + 1.0) ** KIND_EXPONENT)
    return normalize(sparse.csr_matrix(counts).sqrt() @ kind_weights)


def _reduced(vectors: sparse.csr_matrix, weights: np.ndarray) -> np.ndarray:
    heaviest = np.argsort(-weights, kind="stable")[:SVD_ROWS]
    weighted = sparse.diags(np.sqrt(weights[heaviest])) @ vectors[heaviest]
    *_, axes = randomized_svd(weighted, min(DIMENSIONS, *weighted.shape), random_state=0)
    return (vectors @ axes.T).astype(np.float32)
