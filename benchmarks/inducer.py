"""What the default inducer's accuracy depends on: metrics, size and confidence."""

from collections.abc import Iterator
from functools import cache
from statistics import fmean

from abugi import Entry
from abugi.api.learning.in_memory import Induced, induce
from abugi.settings import METRICS
from benchmarks.common import table
from benchmarks.lists import LANGUAGES, counts, gold, rates, row, sample

Rows = Iterator[list[object]]
GOLD_WORDS = 4100


@cache
def _learned(language: str) -> Induced:
    return induce(counts(language))


@cache
def _gold(language: str) -> list[Entry]:
    """An even sample, where the gold is long."""
    return gold(language)[:: 1 + len(gold(language)) // GOLD_WORDS]


def _without_each_metric() -> Rows:
    for name, weights in {"None": {}, **{f"`{name}`": {name: 0} for name in METRICS}}.items():
        grammars = {language: _learned(language).reweighted(weights) for language in LANGUAGES}
        # A metric may seem to help only because it makes cuts fewer or more, as a floor would.
        scores = {
            floor: [rates(grammars[x], _gold(x), floor).f1 for x in LANGUAGES]
            for floor in (0.2, 0.35, 0.5, 0.65, 0.8)
        }
        yield [*row(name, scores[0.5]), max(map(fmean, scores.values()))]


def _on_sample(language: str, size: int) -> float:
    drawn = sample(language, min(size, len(counts(language))))
    return rates(induce(drawn), [entry for entry in gold(language) if entry.word in drawn]).f1


def _by_size() -> Rows:
    for size in (500, 1000, 3000, 10_000):
        yield row(f"{size:,}", (_on_sample(language, size) for language in LANGUAGES))


def _unseen(language: str) -> float:
    entries = _gold(language)[::10]
    held_out = {entry.word for entry in entries}
    others = {word: count for word, count in counts(language).items() if word not in held_out}
    return rates(induce(others), entries).f1


def _by_novelty() -> Rows:
    yield row("Learned", (rates(_learned(x), _gold(x)[::10]).f1 for x in LANGUAGES))
    yield row("Unseen", map(_unseen, LANGUAGES))


def _by_confidence() -> Rows:
    for floor in (0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.98):
        # The Hindi gold counts many right cuts as wrong.
        measured = [rates(_learned(x), _gold(x), floor) for x in LANGUAGES if x != "hin"]
        yield [str(floor), *(fmean(each[field] for each in measured) for field in range(3))]


def main() -> None:
    scores = (*LANGUAGES, "Mean")
    header = "Weight set to 0", *scores, "At the best floor"
    table("Boundary F1 without one metric", header, _without_each_metric())
    table("Boundary F1 by corpus size", ("Words learned", *scores), _by_size())
    table("Boundary F1 on a tenth of the gold", ("Its words were", *scores), _by_novelty())
    table("Confidence", ("`--min-confidence`", "Precision", "Recall", "F1"), _by_confidence())


if __name__ == "__main__":
    main()
