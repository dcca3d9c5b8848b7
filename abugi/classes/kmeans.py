"""k-means over lexemes: which of them are fitted, with what weight, and into how many classes."""

from collections.abc import Sequence

import numpy as np
from sklearn.cluster import KMeans
from sklearn.metrics import pairwise_distances, silhouette_score

from abugi.classes.groups import WordGroup
from abugi.errors import UsageError

# Beyond the most frequent lexemes, more of them hardly move the centres.
FITTED_LEXEMES = 10_000
RESTARTS = 10
# Beyond three classes, each needs so many lexemes. Else a rare affix would get a class of its own.
FEWEST_CLASSES, LEXEMES_PER_CLASS = 3, 30

# With contexts, a lexeme weighs nearly its tokens, so that a few function words can fill a class.
TOKEN_EXPONENT = 0.9
# About as many as a language has parts of speech. The silhouette would stop at two or three.
CONTEXT_CLASSES = 16

# Without contexts, a lexeme weighs the logarithm of its tokens to this power.
LOG_TOKEN_EXPONENT = 4
CANDIDATE_KS = (2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20)
SILHOUETTE_LEXEMES = 1500
# Of the candidates whose silhouette is this share of the best, the smallest is chosen.
NEARLY_BEST = 0.95


def distances_with_contexts(
    features: np.ndarray, groups: Sequence[WordGroup], k: int | None
) -> np.ndarray:
    """The distance of each lexeme from each class's centre. The most frequent come first."""
    tokens = np.array([float(group.tokens) for group in groups[:FITTED_LEXEMES]])
    fitted = features[:FITTED_LEXEMES]
    k = k or min(CONTEXT_CLASSES, _most_classes(int((tokens > 1).sum())), _distinct(fitted))
    # With few classes, function words would take them all, and leave nouns and verbs in one.
    weights = tokens ** (TOKEN_EXPONENT * min(k / CONTEXT_CLASSES, 1))
    return _fit(fitted, weights, k, RESTARTS).transform(features)


def distances_by_affixes(
    features: np.ndarray, groups: Sequence[WordGroup], k: int | None
) -> np.ndarray:
    """The same without contexts. A lexeme with one affix says too little to shape the classes."""
    rows = np.flatnonzero([len(group.affixes) > 1 for group in groups])[:FITTED_LEXEMES]
    if _distinct(features[rows]) < (k or 2):
        rows = np.arange(len(groups))
    weights = np.log1p([float(groups[row].tokens) for row in rows]) ** LOG_TOKEN_EXPONENT
    k = k or _k_by_silhouette(features[rows], weights)
    return _fit(features[rows], weights, k, RESTARTS).transform(features)


def _fit(features: np.ndarray, weights: np.ndarray, k: int, restarts: int) -> KMeans:
    if k > (most := _distinct(features)):
        raise UsageError(f"the stems are of only {most} kinds, too few for {k} classes; lower k")
    return KMeans(k, n_init=restarts, random_state=0).fit(features, sample_weight=weights)


def _k_by_silhouette(features: np.ndarray, weights: np.ndarray) -> int:
    sample = features[:SILHOUETTE_LEXEMES]
    distances = pairwise_distances(sample)
    most = min(_distinct(features), _most_classes(len(features)))
    silhouettes = {
        k: _silhouette(distances, _fit(features, weights, k, restarts=2).predict(sample))
        for k in CANDIDATE_KS
        if k <= most
    }
    best = max(silhouettes.values(), default=0)
    return next((k for k, value in silhouettes.items() if value >= NEARLY_BEST * best), 1)


def _silhouette(distances: np.ndarray, labels: np.ndarray) -> float:
    """How much nearer lexemes are to their own class than to the next, from 0 to 1."""
    if not 1 < len(np.unique(labels)) < len(labels):
        return 0.0
    return max(float(silhouette_score(distances, labels, metric="precomputed")), 0.0)


def _most_classes(lexemes: int) -> int:
    return max(lexemes // LEXEMES_PER_CLASS, FEWEST_CLASSES)


def _distinct(features: np.ndarray) -> int:
    """How many rows differ by more than rounding."""
    return len(np.unique(features.round(3) + 0.0, axis=0))
