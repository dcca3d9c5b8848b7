"""A learning curve: the ABUGI paper's two evaluations, taken while text streams in."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from abugi.errors import UsageError
from abugi.evaluate.measures import rounded
from abugi.evaluate.rules import RuleScore

MOST_POINTS = 1000
PLOT_FORMATS = (".png", ".svg", ".pdf")


class Stage(NamedTuple):
    """A stretch of the text, by the tokens and types read at its end.

    `distance` is the mean parse distance of its `scored` gold tokens. `rules` judges the grammar
    at its end, on all the gold words read so far.
    """

    tokens: int
    types: int
    scored: int
    distance: float
    rules: RuleScore


class Point(NamedTuple):
    """The mean parse distance in the window that ends after so many tokens."""

    tokens: int
    distance: float


@dataclass(frozen=True, slots=True)
class Curve:
    """`window` is the number of gold tokens that each point averages."""

    method: str
    window: int
    stages: Sequence[Stage] = field(repr=False)
    points: Sequence[Point] = field(repr=False)

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        figures = {"stages": rounded(self.stages, 3), "points": rounded(self.points, 3)}
        return {"method": self.method, "window": self.window, **figures}

    def plot(self, path: str | PathLike[str]) -> None:
        """Draw the curve into a PNG, SVG or PDF file."""
        from abugi.evaluate.plots import learning

        check_plot_name(path)
        learning(self).savefig(path, dpi=150)


def check_plot_name(path: str | PathLike[str]) -> None:
    """Refuse a file name that does not say which format is wanted."""
    if Path(path).suffix.lower() not in PLOT_FORMATS:
        raise UsageError(f"{path}: a plot's name must end in one of {', '.join(PLOT_FORMATS)}")


def moving_means(places: Sequence[int], distances: Sequence[int], window: int) -> list[Point]:
    """The mean of each full window, at the place of its last word.

    A long run is thinned, the more the later, since most is learned at the start.

    >>> [tuple(point) for point in moving_means([1, 5, 6], [4, 2, 0], 2)]
    [(5, 3.0), (6, 1.0)]
    """
    sums = list(accumulate(distances, initial=0))
    ends: Iterable[int] = range(window, len(distances) + 1)
    if len(distances) - window >= MOST_POINTS:
        ratio = (len(distances) / window) ** (1 / (MOST_POINTS - 1))
        ends = sorted({round(window * ratio**step) for step in range(MOST_POINTS)})
    return [Point(places[end - 1], (sums[end] - sums[end - window]) / window) for end in ends]
