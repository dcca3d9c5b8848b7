"""An evolutionary search for the metrics' weights, and what it reports."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import differential_evolution

from abugi.analysis import Entry, Segmenter
from abugi.evaluate.scores.measures import Rates, percent, rounded
from abugi.evaluate.scores.statistics import Difference, generator
from abugi.settings import MAX_WEIGHT

POPULATION = 24
FIRST_SPREAD = 0.35

Weights = Mapping[str, float]


class Outcome(NamedTuple):
    """Boundary scores on so many words, under the old weights and the new."""

    words: int
    before: Rates
    after: Rates


@dataclass(frozen=True, slots=True)
class Tuning:
    """The weights found. `gain` is in boundary F1 on the held-out words, which had no say."""

    weights: Weights
    weights_before: Weights
    fitted: Outcome
    held_out: Outcome
    gain: Difference
    stored: bool

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return {
            "weights": dict(self.weights),
            "weights_before": dict(self.weights_before),
            "fitted": rounded(self.fitted),
            "held_out": rounded(self.held_out),
            "gain": self.gain.as_dict(),
            "stored": self.stored,
        }


def soft_f1(segmenter: Segmenter, gold: Sequence[Entry], doubt: float = 0.25) -> float:
    """Boundary F1 in which a cut within `doubt` of the threshold counts in part.

    On a few words, plain F1 rewards weights that happen to tip single cuts over the threshold.
    """
    doubtful, sure = 0.5 - doubt, 0.5 + doubt
    guesses = segmenter.segment_many([entry.word for entry in gold], min_confidence=doubtful)
    hits = size = 0.0
    for entry, guess in zip(gold, guesses, strict=True):
        parts = {
            cut: (min(confidence, sure) - doubtful) / (sure - doubtful)
            for cut, confidence in zip(guess.cuts or (), guess.confidences, strict=True)
        }
        predicted = sum(parts.values())
        alternatives = [
            (sum([parts.get(cut, 0) for cut in true]), predicted + len(true))
            for true in (analysis.cuts or () for analysis in entry.analyses)
        ]
        best = max(alternatives, key=lambda way: (way[0] / way[1] if way[1] else 1, -way[1]))
        hits, size = hits + best[0], size + best[1]
    return percent(2 * hits, size)


def evolve(
    merit: Callable[[Weights], float],
    start: Weights,
    *,
    generations: int,
    caution: float,
    seed: int,
    progress: Callable[[int, int], None] | None = None,
) -> dict[str, float]:
    """The weights of greatest merit, less `caution` times their squared distance from `start`.

    The search runs over square roots, which gives small weights room and still reaches 0. `start`
    is in the first generation, so the result is never worse.

    >>> evolve(lambda w: -abs(w["dl"] - 2), {"dl": 1}, generations=20, caution=0, seed=0)
    {'dl': 2.0}
    """
    origin, top = np.sqrt(list(start.values())), MAX_WEIGHT**0.5

    def weights(roots: np.ndarray) -> dict[str, float]:
        return dict(zip(start, (roots**2).round(2).tolist(), strict=True))

    def cost(roots: np.ndarray) -> float:
        if progress:
            progress(next(tried), POPULATION * (generations + 1))
        return caution * float(np.sum((roots - origin) ** 2)) - merit(weights(roots))

    tried, random = count(1), generator(seed)
    first = np.abs(random.normal(origin, FIRST_SPREAD, (POPULATION, len(start)))).clip(0, top)
    first[0] = origin
    bounds = [(0, top)] * len(start)
    optimum = differential_evolution(
        cost, bounds, maxiter=generations, init=first, tol=0, polish=False, rng=random
    )
    return weights(optimum.x)
