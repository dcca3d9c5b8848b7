"""The features of pairs of words. None names a letter, and `glossary` gives each one's meaning."""

from collections.abc import Sequence

import numpy as np

from abugi.lexemes.grouping.base_features import spare_bits
from abugi.lexemes.grouping.graph import Graph
from abugi.lexemes.grouping.pairs.affixes import (
    BEGINNING,
    CIRCUMFIX,
    DOUBLING,
    ENDING,
    LENGTHENING,
    MARKING,
)
from abugi.lexemes.grouping.pairs.candidates import Candidates
from abugi.lexemes.grouping.pairs.cuts import Cuts
from abugi.networks import Array, Features, logit

Columns = dict[str, Array]

# Beyond this, a rarer word says no more.
_LAST_RANK = 1100
# An alternation's own figures count as much as the prior once it has so many pairs.
_PRIOR_PAIRS = 4
_CHIEF_ALTERNATIONS = 10
# The first round's clusters are only features, so any middling threshold will do.
_FIRST_THRESHOLD = 0.4
_LIKE_LETTERS = 3
# The classifiers were fitted with these values, so a change to one needs a new fit.
# Added to the number of words with an affix, so that a rare affix gets no high rate.
PRIOR_AFFIX_WORDS = 2
# Added to a deviation or a variance of frequencies, since all the counts may be equal.
_DEVIATION_SMOOTHING, _SPREAD_SMOOTHING = 0.3, 0.05
# An alternation's mean base counts one more pair, with so many spare bits.
_PRIOR_SPARE_BITS = 3
# Added to a pair's probability where it is a weight, so that weights never sum to 0.
_LEAST_WEIGHT = 0.05
# An alternation's example is always like itself, so most of that match is taken off.
_SELF_MATCH = 0.7
_RELATIVE = ("correlation", "share 1", "share 2", "mean base", "mean base words", "affix 2")


def ranks(counts: Array) -> Array:
    """How many words are at least as frequent as each."""
    return len(counts) - np.searchsorted(np.sort(counts), counts)


def first_round(pairs: Candidates, words: Sequence[str], counts: Array, cuts: Cuts) -> Features:
    """What the two words, their cuts and their alternation show."""
    splits, size = pairs.splits, len(words)
    frequency = np.log(counts, dtype=np.float32)
    frequency /= frequency.std() + _DEVIATION_SMOOTHING
    of_words = {
        "frequency": frequency,
        "rank": np.log(np.minimum(ranks(counts), _LAST_RANK)),
        "pairs": np.log1p(np.bincount(pairs.words.ravel(), minlength=size)),
        "hapax": counts == 1,
    }
    of_splits = cuts.around(splits.word, splits.cut, splits.kind == BEGINNING)
    bits = spare_bits(splits.base_bits[pairs.pairs[0]], size)
    base_words = np.log(splits.base_words[pairs.pairs[0]])

    of_alternations = _productivity(pairs) | _shapes(pairs, words) | _frequencies(pairs, frequency)
    of_alternations |= {
        "mean base": (pairs.mean(bits) * pairs.sizes + _PRIOR_SPARE_BITS) / (pairs.sizes + 1),
        "mean base words": pairs.mean(base_words),
        "mean cut": pairs.mean(of_splits["cut at fork"][pairs.pairs].min(axis=0)),
    }
    # What is high for an alternation depends on the corpus, so compare with its chief ones.
    for name in _RELATIVE:
        of_alternations[f"relative {name}"] = of_alternations[name] - _chief(
            pairs, of_alternations[name]
        )

    ratio = np.subtract(*frequency[pairs.words])
    usual_ratio = of_alternations["frequency ratio"].astype(np.float32)[pairs.alternation]
    of_pairs = {"base": bits, "base words": base_words, "ratio error": np.abs(ratio - usual_ratio)}
    features = Features().plus(of_pairs | _each("shortfall", pairs.shortfall))
    features = features.plus(of_alternations, pairs.alternation)
    return features.plus_each(of_splits, pairs.pairs).plus_each(of_words, pairs.words)


def second_round(
    features: Features, pairs: Candidates, probabilities: Array, words: Sequence[str]
) -> Features:
    """Add what the first round's `probabilities` show of each pair's surroundings."""
    size = len(words)
    graph = Graph(size, pairs.words, probabilities)
    clusters, shared, best = graph.groups(_FIRST_THRESHOLD), graph.shared(), graph.best()
    joined = np.equal(*clusters[pairs.words])
    degree = np.bincount(pairs.words.ravel(), np.tile(probabilities, 2), size).astype(np.float32)
    # A derived word has forms of its own, which are not linked with the word it comes from.
    own = np.log1p(np.maximum(degree[pairs.words] - probabilities - shared, 0))
    bare = pairs.splits.affix_bits[pairs.pairs[0]] == 0
    longer = np.log1p(np.bincount(pairs.words[0], probabilities * bare, size)).astype(np.float32)
    of_pairs = {"shared links": np.log1p(shared), **_each("own links", own)}

    weights = probabilities + np.float32(_LEAST_WEIGHT)
    total = pairs.mean(weights)
    averaged = of_pairs | {"longer forms": longer[pairs.words[1]]}
    of_alternations = {
        f"mean {name}": pairs.mean(values * weights) / total for name, values in averaged.items()
    }
    of_alternations |= {"mean probability": total, "mean joined": pairs.mean(joined)}
    of_words = {
        "longer forms": longer,
        "best link": best,
        "forms": np.log(np.bincount(clusters)[clusters]),
        "links of like words": _like_words(words, pairs.words[1], probabilities),
    }
    features = features.plus(of_pairs | {"first odds": logit(probabilities), "joined": joined})
    return features.plus(of_alternations, pairs.alternation).plus_each(of_words, pairs.words)


def within_lexemes(
    features: Features, pairs: Candidates, lexemes: Array, counts: Array, lengths: Array
) -> Features:
    """Add how each word compares with the other forms of its lexeme, which tells a headword."""
    shortest, commonest = lengths.copy(), counts.copy()
    np.minimum.at(shortest, lexemes, lengths)
    np.maximum.at(commonest, lexemes, counts)
    of_words = {
        "extra length": np.log(lengths / shortest[lexemes]),
        "rarity": np.log(commonest[lexemes] / counts),
    }
    return features.plus_each(of_words, pairs.words)


def _chief(pairs: Candidates, values: Array) -> float:
    """The mean of a value of alternations, in which the large ones count the most."""
    return float(np.sum(values * pairs.sizes**2) / max(np.sum(pairs.sizes**2), 1))


def _like_words(words: Sequence[str], longer: Array, probabilities: Array) -> Array:
    """How surely the words that end as each word does are linked with a shorter form."""
    numbers: dict[str, int] = {}
    ends = np.array([numbers.setdefault(word[-_LIKE_LETTERS:], len(numbers)) for word in words])
    best = np.zeros(len(words), np.float32)
    np.maximum.at(best, longer, probabilities)
    return ((np.bincount(ends, best) + best.mean()) / (np.bincount(ends) + 1))[ends]


def _productivity(pairs: Candidates) -> Columns:
    splits, bases = pairs.splits, pairs.bases
    examples = pairs.pairs[:, pairs.examples]
    affixes, affix_words = splits.affix[examples], splits.affix_words[examples] + PRIOR_AFFIX_WORDS
    splits_with = np.bincount(splits.affix)
    best = np.zeros(len(splits_with), bases.dtype)
    np.maximum.at(best, affixes.ravel(), np.tile(bases, 2))
    return {
        "bases": np.log(bases / bases.max(initial=1)),
        "few bases": bases**-0.5,
        "kept": np.log(pairs.sizes / bases),
        **_each("share", np.log(bases / affix_words)),
        **_each("share of best", np.log(bases / best[affixes])),
        **_each("forking", np.log((splits_with[affixes] + 1) / affix_words)),
    }


def _shapes(pairs: Candidates, words: Sequence[str]) -> Columns:
    examples = pairs.pairs[:, pairs.examples]
    kind, bits = pairs.splits.kind[examples].max(axis=0), pairs.splits.affix_bits[examples]
    edges = np.array([np.array([word[-1:] for word in words]), np.array(words, "U1")])
    outermost = edges[(kind == BEGINNING).astype(int), pairs.words[:, pairs.examples]]
    beginnings, endings = (
        np.sort(pairs.bases[kind == side])[-_CHIEF_ALTERNATIONS:].sum() + 1
        for side in (BEGINNING, ENDING)
    )
    edge = pairs.splits.edge[pairs.pairs[0]]
    alike = pairs.mean(edge == edge[pairs.examples][pairs.alternation])
    return {
        # The bases that w and t share in walk and talk are all forms of one word, and look alike.
        "bases alike": (alike * pairs.sizes - _SELF_MATCH) / pairs.sizes,
        "marking": kind == MARKING,
        "doubling": kind == DOUBLING,
        "lengthening": kind == LENGTHENING,
        "circumfix": kind == CIRCUMFIX,
        "beginning": kind == BEGINNING,
        # Prefixes inflect in the languages that use them as much as suffixes.
        "prefixing": (kind >= CIRCUMFIX) * np.log(beginnings / endings),
        "same outer letter": (outermost[0] == outermost[1]) & (bits[0] > 0),
        **_each("affix", np.sqrt(bits)),
    }


def _frequencies(pairs: Candidates, frequency: Array) -> Columns:
    """Forms of one lexeme are frequent or rare together; a derived word's frequency is its own."""
    sizes, splits = pairs.sizes, pairs.splits
    one, two = frequency[pairs.words]
    means = np.array([pairs.mean(one), pairs.mean(two)])
    variances = np.array([pairs.mean(one * one), pairs.mean(two * two)]) - means**2
    covariance = pairs.mean(one * two) - means.prod(axis=0)
    trust, prior = sizes / (sizes + _PRIOR_PAIRS), np.var(one - two) if len(one) else 0
    spread = trust * np.maximum(variances.sum(axis=0) - 2 * covariance, 0) + (1 - trust) * prior
    affixes = splits.affix[pairs.pairs[:, pairs.examples]]
    of_affix = (
        np.bincount(splits.affix, frequency[splits.word])[affixes]
        / np.bincount(splits.affix)[affixes]
    )
    return {
        "correlation": trust * covariance / np.sqrt((variances + _SPREAD_SMOOTHING).prod(axis=0)),
        "frequency ratio": trust * (means[0] - means[1]),
        "ratio spread": np.sqrt(spread) / (np.sqrt(prior) + _SPREAD_SMOOTHING),
        **_each("lift", trust * (means - of_affix)),
    }


def _each(name: str, both: Array) -> Columns:
    return {f"{name} 1": both[0], f"{name} 2": both[1]}
