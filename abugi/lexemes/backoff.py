"""Probabilities of outcomes in ever narrower contexts, each smoothed by the one before."""

from collections.abc import Iterable, Mapping

Counts = dict[str, dict[str, float]]


def count(counts: Counts, contexts: Iterable[str], outcome: str, weight: float = 1) -> None:
    """Note an outcome in each of its contexts."""
    for context in contexts:
        own = counts.setdefault(context, {})
        own[outcome] = own.get(outcome, 0) + weight


def estimate(
    counts: Counts, contexts: Iterable[str], prior: Mapping[str, float], smoothing: float = 2
) -> dict[str, float]:
    """The probability of each outcome. `smoothing` is what the wider context is worth, in counts.

    >>> round(estimate({"y": {"ies": 6}, "ay": {"s": 8}}, ["y", "ay"], {"s": 1.0})["s"], 2)
    0.85
    """
    probabilities = dict(prior)
    for own in filter(None, map(counts.get, contexts)):
        total = sum(own.values()) + smoothing
        probabilities = {each: p * smoothing / total for each, p in probabilities.items()}
        for outcome, uses in own.items():
            probabilities[outcome] = probabilities.get(outcome, 0) + uses / total
    return probabilities
