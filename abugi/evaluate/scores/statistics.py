"""How far a figure can be trusted: bootstrap intervals, folds, and tests of a difference."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from abugi.errors import UsageError
from abugi.evaluate.scores.measures import Counts, Rates, rates

SAMPLES = 2000
TAILS = (2.5, 97.5)

Interval = tuple[float, float]


class Score(NamedTuple):
    """Percentages, and under the same names their 95% bootstrap intervals."""

    precision: float
    recall: float
    f1: float
    words: float
    intervals: dict[str, Interval]


class Difference(NamedTuple):
    """By how many points one system leads, the 95% interval, and the two-sided p of no lead."""

    lead: float
    interval: Interval
    p: float

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        low, high = self.interval
        interval = [round(low, 2), round(high, 2)]
        return {"lead": round(self.lead, 2), "interval": interval, "p": round(self.p, 4)}


class TTest(NamedTuple):
    """A paired, two-sided t-test over folds. `t` is None if every fold gave the same lead."""

    lead: float
    t: float | None
    p: float
    corrected_p: float


def bootstrap(rows: Sequence[Counts], seed: int = 0) -> Score:
    """The rates, with intervals from drawing as many words again, with replacement."""
    [samples] = _resample([rows], seed)
    intervals = {name: _interval(values) for name, values in samples.items()}
    return Score(*rates(rows), intervals)


def paired_bootstrap(
    first: Sequence[Counts], second: Sequence[Counts], rate: str = "f1", seed: int = 0
) -> Difference:
    """The lead of `first` over `second`, when both are scored on the same draws of words."""
    ours, theirs = _resample([first, second], seed)
    leads = ours[rate] - theirs[rate]
    contrary = min(np.count_nonzero(leads <= 0), np.count_nonzero(leads >= 0))
    lead = getattr(rates(first), rate) - getattr(rates(second), rate)
    return Difference(lead, _interval(leads), min(2 * int(contrary + 1) / (SAMPLES + 1), 1.0))


def paired_t_test(first: Sequence[float], second: Sequence[float]) -> TTest:
    """Test two learners' figures on the same folds.

    Folds share most of their training words, so the plain test finds too many differences.
    `corrected_p` allows for that as Nadeau and Bengio do: it widens the variance of the mean by
    the ratio of test words to training words.
    """
    from scipy.special import stdtr

    leads = np.subtract(first, second)
    folds, lead, spread = len(leads), float(leads.mean()), float(leads.std(ddof=1))
    if spread < 1e-9:
        p = float(abs(lead) < 1e-9)
        return TTest(lead, None, p, p)
    t, corrected = (lead / spread / (1 / folds + more) ** 0.5 for more in (0, 1 / (folds - 1)))
    p, corrected_p = (float(2 * stdtr(folds - 1, -abs(value))) for value in (t, corrected))
    return TTest(lead, t, p, corrected_p)


def assign_folds(words: Sequence[str], folds: int, seed: int = 0) -> list[int]:
    """A fold for each word. Repeats share theirs, and the order of the words does not matter."""
    distinct = sorted(set(words))
    if not 2 <= folds <= len(distinct):
        raise UsageError(
            f"cannot make {folds} folds of {len(distinct)} words; give 2 or more, with a word each"
        )
    places = generator(seed).permutation(len(distinct)) % folds
    fold_of = dict(zip(distinct, places.tolist(), strict=True))
    return [fold_of[word] for word in words]


def generator(seed: int) -> np.random.Generator:
    """Random numbers for any whole seed."""
    return np.random.default_rng(seed % 2**64)


def _resample(systems: Sequence[Sequence[Counts]], seed: int) -> list[dict[str, np.ndarray]]:
    """Each system's rates in every sample.

    Words with the same counts are interchangeable, so it is enough to draw how many of each kind.
    """
    size = len(systems[0])
    kinds, sizes = np.unique(np.hstack(systems), axis=0, return_counts=True)
    draws = generator(seed).multinomial(size, sizes / size, SAMPLES)
    by_system = []
    for counts in np.hsplit(kinds, len(systems)):
        hits, predicted, true = (draws @ counts).T
        exact = draws @ (counts.min(axis=1) == counts.max(axis=1))
        fractions = ((hits, predicted), (hits, true), (2 * hits, predicted + true), (exact, size))
        values = [100 * part / np.maximum(whole, 1) for part, whole in fractions]
        by_system.append(dict(zip(Rates._fields, values, strict=True)))
    return by_system


def _interval(values: np.ndarray) -> Interval:
    low, high = np.percentile(values, TAILS)
    return float(low), float(high)
