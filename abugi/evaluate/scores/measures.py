"""How near one analysis is to the gold ones, and the rates that follow over many words."""

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate
from typing import Any, NamedTuple, TypeVar

from abugi.analysis import Analysis, Entry

UNMATCHED_COST = 2

Item = TypeVar("Item")


class Counts(NamedTuple):
    """Of one word's cuts or morphemes: those that are right, those proposed, those in the gold."""

    hits: int
    predicted: int
    true: int

    @property
    def exact(self) -> bool:
        return self.hits == self.predicted == self.true

    @property
    def fit(self) -> tuple[float, int]:
        """Ranks gold alternatives: the best F1, and then the fewest items."""
        size = self.predicted + self.true
        return 2 * self.hits / size if size else 1, -self.true


class Rates(NamedTuple):
    """Percentages. `words` is the share of words with nothing missing and nothing too many."""

    precision: float
    recall: float
    f1: float
    words: float


Measure = Callable[[Sequence[Analysis], Analysis], Counts]


def boundaries(gold: Sequence[Analysis], guess: Analysis) -> Counts:
    """Offsets between the morphs as they are spelled out, against the nearest alternative.

    >>> gold = [Analysis.from_cuts("abated", [4]), Analysis.from_cuts("abated", [5])]
    >>> boundaries(gold, Analysis.from_cuts("abated", [1, 5]))
    Counts(hits=1, predicted=2, true=1)
    """
    return _best(overlap(_offsets(true), _offsets(guess)) for true in gold)


def written_boundaries(gold: Sequence[Analysis], guess: Analysis) -> Counts:
    """Cuts in the written word, which differ from `boundaries` where morphemes are respelled."""
    return _best(overlap(true.cuts or (), guess.cuts or ()) for true in gold)


def morphemes(gold: Sequence[Analysis], guess: Analysis) -> Counts:
    """SIGMORPHON 2022's measure: the longest common subsequence of the morphemes."""
    return _best(in_order(_morphs(true), _morphs(guess)) for true in gold)


def count(measure: Measure, gold: Iterable[Entry], guesses: Iterable[Analysis]) -> list[Counts]:
    """The measure for each entry and the guess that stands in the same place."""
    return [measure(entry.analyses, guess) for entry, guess in zip(gold, guesses, strict=True)]


def rates(rows: Sequence[Counts]) -> Rates:
    """The micro-average over words.

    >>> rates([Counts(1, 1, 1), Counts(0, 0, 3)])
    Rates(precision=100.0, recall=25.0, f1=40.0, words=50.0)
    """
    hits, predicted, true = map(sum, zip((0, 0, 0), *rows, strict=True))
    exact = sum(row.exact for row in rows)
    return Rates(
        percent(hits, predicted),
        percent(hits, true),
        percent(2 * hits, predicted + true),
        percent(exact, len(rows)),
    )


def boundary_rates(gold: Iterable[Entry], guesses: Iterable[Analysis]) -> Rates:
    """Boundary precision, recall and F1."""
    return rates(count(boundaries, gold, guesses))


def morpheme_rates(gold: Iterable[Entry], guesses: Iterable[Analysis]) -> Rates:
    """Morpheme precision, recall and F1."""
    return rates(count(morphemes, gold, guesses))


def nearest(gold: Sequence[Analysis], guess: Analysis) -> Analysis:
    """The gold alternative that `guess` comes closest to."""
    if len(gold) == 1:
        return gold[0]
    return max(
        gold,
        key=lambda true: (
            true.morphs == guess.morphs,
            written_boundaries([true], guess).fit,
            true.labels == guess.labels,
        ),
    )


def parse_distance(gold: Sequence[Analysis], guess: Analysis) -> int:
    """A point for each letter that a cut is off by, and two for a cut that one parse lacks.

    >>> parse_distance([Analysis.from_cuts("unties", [2, 5])], Analysis.from_cuts("unties", [4]))
    3
    """
    return min(match_cuts(true.cuts or (), guess.cuts or ())[0] for true in gold)


def match_cuts(first: Sequence[int], second: Sequence[int]) -> tuple[int, list[tuple[int, int]]]:
    """The least parse distance between two lists of cuts, and the pairs of cuts that give it."""
    row: list[tuple[int, list[tuple[int, int]]]]
    row = [(UNMATCHED_COST * j, []) for j in range(len(second) + 1)]
    for one in first:
        above, row = row, [(row[0][0] + UNMATCHED_COST, [])]
        for j, other in enumerate(second):
            cost, pairs = min(above[j + 1], row[j])
            paired = (above[j][0] + abs(one - other), [*above[j][1], (one, other)])
            row.append(min((cost + UNMATCHED_COST, pairs), paired, key=lambda way: way[0]))
    return row[-1]


def overlap(true: Iterable[Item], predicted: Iterable[Item]) -> Counts:
    """Compare two sets."""
    wanted, given = set(true), set(predicted)
    return Counts(len(wanted & given), len(given), len(wanted))


def in_order(true: Sequence[Item], predicted: Sequence[Item]) -> Counts:
    """Compare two sequences by their longest common subsequence."""
    longest = [0] * (len(predicted) + 1)
    for item in true:
        diagonal = 0
        for j, other in enumerate(predicted, 1):
            best = diagonal + 1 if item == other else max(longest[j], longest[j - 1])
            diagonal, longest[j] = longest[j], best
    return Counts(longest[-1], len(predicted), len(true))


def percent(part: float, whole: float) -> float:
    """0 where there is no whole."""
    return 100 * part / whole if whole else 0.0


def rounded(value: Any, digits: int = 2) -> Any:
    """A result as JSON takes it: named tuples become objects, and figures are rounded."""
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, dict):
        return {key: rounded(item, digits) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [rounded(item, digits) for item in value]
    return round(value, digits) if isinstance(value, float) else value


def _best(candidates: Iterable[Counts]) -> Counts:
    return max(candidates, key=lambda counts: counts.fit)


def _morphs(analysis: Analysis) -> list[str]:
    """In a lexicon, a space inside a word cannot be told from one between morphs."""
    return " ".join(analysis.morphs).split()


def _offsets(analysis: Analysis) -> Iterable[int]:
    return accumulate(map(len, _morphs(analysis)[:-1]))
