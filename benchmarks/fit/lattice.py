"""Fit the lattice's constants: those of alignment by a search, and the metrics' by gradient."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from abugi.induce.lattice.constants import Constants, Scoring
from abugi.induce.lattice.marginals import Marginals
from abugi.induce.lattice.metrics import Metrics
from abugi.induce.lattice.places import Array
from abugi.induce.lattice.statistics.tables import Observed, Statistics
from abugi.settings import Settings
from abugi.threads import in_threads
from benchmarks.fit.cut_corpora import Corpus

# The constants that are searched, each with the factor that is its step, taken twice at most.
_STEPS = {"new_prefixes": 2.5, "new_stems": 2, "new_suffixes": 2.5, "stem_length": 1.13}
_STEPS |= {"prefix_discount": 2, "suffix_discount": 2, "prefix_chain": 2, "suffix_chain": 1.7}
_STEPS |= {"two_letter_stem": 2.5, "usual_cuts": 1.2, "grain_strength": 2, "short_words": 6}
# Every step is tried on corpora up to the first size, and so many of the best on those up to the
# second. One is taken if it gains this much F1.
_SCREENED_WORDS, _SEARCHED_WORDS, _TRIED, _LEAST_GAIN = 3300, 25_000, 8, 0.0005
_SHIFTS = np.linspace(-2, 2, 9)

# The pull towards 0: of each constant of scoring, and of each language's own bias.
_RIDGE, _BIAS_RIDGE = 1e-4, 0.05
# How sharply F1 counts a doubtful cut, and the weight of the squared error beside it.
_SHARPNESS, _CALIBRATION = 3, 0.2
# F1 is nearly flat across these limits. Within them a morph that no word has is seldom made up, and
# frequent words stay whole.
_LIMITS = {"description": (0.08, np.inf), "affix_divergence": (-np.inf, -1.4)}
_LIMITS |= {"lone_frequent": (-np.inf, -0.4), "frequent_word": (-np.inf, -0.15)}
_LIMITS |= {"after_frequent_parts": (-np.inf, -2), "short_rare_base": (-np.inf, -0.55)}
_LIMITS |= {"rarer_base": (-np.inf, -0.4), "repeated_ending": (-np.inf, -1)}
# Factors on the ridge. The features of the whole corpus vary only by tenths.
_RIDGES = {"cut": 0, "short_words": 0.3, "commonest_words": 0.3}
_DIFFERENCE, _ROUNDS = 0.05, 3


class Aligned(NamedTuple):
    """A corpus that has been learned, and what that says of its gold words."""

    corpus: Corpus
    statistics: Statistics
    seen: Observed

    def log_odds(self, constants: Constants) -> Array:
        """The lattice's, of a cut at each place of the gold words."""
        metrics = Metrics(self.statistics, constants)
        return Marginals(metrics, self.seen, Settings().weights).log_odds


def align(corpus: Corpus, constants: Constants) -> Aligned:
    statistics = corpus.aligned(constants)
    return Aligned(corpus, statistics, statistics.observe(corpus.batch))


def search_alignment(corpora: Iterable[Corpus]) -> Constants:
    """Coordinate ascent from the constants' defaults, with the most promising steps first."""
    searched = [c for c in corpora if c.kind in ("text", "list") and c.size <= _SEARCHED_WORDS]
    screened = [corpus for corpus in searched if corpus.size <= _SCREENED_WORDS]

    def score(constants: Constants, chosen: Sequence[Corpus] = searched) -> float:
        scores = in_threads(lambda corpus: _alignment_score(corpus, constants), chosen)
        return float(np.average(scores, weights=[corpus.weight for corpus in chosen]))

    best = Constants()
    steps = [(name, sign) for name in _STEPS for sign in (1, -1)]
    steps.sort(key=lambda step: -score(_stepped(best, *step), screened))
    for step in steps[:_TRIED]:
        for _ in range(2):
            if score(_stepped(best, *step)) > score(best) + _LEAST_GAIN:
                best = _stepped(best, *step)
    return best


def _stepped(constants: Constants, name: str, sign: int) -> Constants:
    value = getattr(constants.priors, name) * _STEPS[name] ** sign
    return constants._replace(priors=constants.priors._replace(**{name: value}))


@cache  # the folds share most of their corpora
def _alignment_score(corpus: Corpus, constants: Constants) -> float:
    """The mean of F1 as it is and at the best threshold, which scoring may later come near to."""
    odds = align(corpus, constants).log_odds(constants)
    true = corpus.truth(odds > 0)
    scores = [corpus.f1(expit(_SHARPNESS * (odds + shift)), true)[0] for shift in _SHIFTS]
    return (scores[len(scores) // 2] + max(scores)) / 2


def fit_scoring(data: Sequence[Aligned], constants: Constants) -> Constants:
    """For a soft F1, less the squared error that keeps probabilities calibrated.

    The log odds are taken as linear in the constants, and each round starts from their true values.
    """
    slopes = in_threads(lambda each: _slopes(each, constants), data)
    for _ in range(_ROUNDS):
        constants = _fit_linear(data, slopes, constants)
    return constants


def _slopes(aligned: Aligned, constants: Constants) -> Array:
    """(places, constants), by finite differences through the inducer's own code."""
    steps = np.array(constants.scoring) + _DIFFERENCE * np.eye(len(constants.scoring))
    moved = np.column_stack([aligned.log_odds(_with_scoring(constants, each)) for each in steps])
    return (moved - aligned.log_odds(constants)[:, None]) / _DIFFERENCE


def _fit_linear(data: Sequence[Aligned], slopes: Sequence[Array], start: Constants) -> Constants:
    """Each language has a bias of its own, which is then dropped.

    Without it the constants would learn to tell the languages apart, to suit each gold's grain.
    """
    corpora, size = [each.corpus for each in data], len(start.scoring)
    languages, total = sorted({c.language for c in corpora}), sum(c.weight for c in corpora)
    odds = [each.log_odds(start) for each in data]
    truths = [corpus.truth(each > 0) for corpus, each in zip(corpora, odds, strict=True)]
    scales = np.ones(size + len(languages))
    scales[:size] /= np.sqrt(np.mean([(each**2).mean(axis=0) for each in slopes], 0) + 0.02)
    ridge = [_RIDGE * _RIDGES.get(name, 1) for name in Scoring._fields]
    ridge = np.array(ridge + [_BIAS_RIDGE] * len(languages))

    def loss(scaled: Array) -> tuple[float, Array]:
        values = scaled * scales
        value, gradient = ridge @ values**2, 2 * ridge * values
        change = (values[:size] - start.scoring).astype(np.float32)
        for corpus, before, slope, true in zip(corpora, odds, slopes, truths, strict=True):
            own, weight = size + languages.index(corpus.language), corpus.weight / total
            after = before + slope @ change + np.float32(values[own])
            probability, cuts = expit(after), expit(_SHARPNESS * after)
            f1, gains = corpus.f1(cuts, true)
            errors = _CALIBRATION * corpus.weights * (probability - true)
            value += weight * (errors @ (probability - true) - f1)
            errors *= 2 * probability * (1 - probability)
            errors -= gains * _SHARPNESS * cuts * (1 - cuts)
            gradient[:size] += weight * (errors.astype(np.float32) @ slope)
            gradient[own] += weight * errors.sum()
        return value, gradient * scales

    first = np.concatenate((start.scoring, np.zeros(len(languages)))) / scales
    limits = [_LIMITS.get(name, (-np.inf, np.inf)) for name in (*Scoring._fields, *languages)]
    bounds = np.array(limits) / scales[:, None]
    best = minimize(loss, first, jac=True, bounds=bounds, options={"maxiter": 25}).x
    return _with_scoring(start, (best * scales)[:size])


def _with_scoring(constants: Constants, values: Array) -> Constants:
    return constants._replace(scoring=Scoring(*values.tolist()))
