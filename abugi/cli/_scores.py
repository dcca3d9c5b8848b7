"""How the commands that evaluate a grammar take gold in and print their figures."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from abugi.api.grammar import Grammar
from abugi.cli._common import encoding_option, print_table, strict_option
from abugi.errors import UsageError

if TYPE_CHECKING:
    from abugi.evaluate.scores.statistics import Difference, Score

RATES = ("precision", "recall", "f1", "words")

Table = tuple[Sequence[str], Iterable[Sequence[object]]]


def reading_options(function: Callable[..., Any]) -> Callable[..., Any]:
    """Add `--encoding` and `--strict`, for the files that the command reads."""
    return encoding_option(strict_option(function))


def check_output(path: str | None, grammar: Grammar, *inputs: str | None) -> None:
    """Refuse, before any work, to write where nothing can be or where the user's data is."""
    if path is None or path == "-":
        return
    target = Path(path).resolve()
    if target.is_dir() or not target.parent.is_dir():
        raise UsageError(f"{path}: cannot be written; name a file in a folder that exists")
    if target in [Path(other).resolve() for other in (grammar.database.path, *inputs) if other]:
        raise UsageError(f"{path}: is one of the files being read; name another for the output")


def print_tables(tables: Iterable[Table]) -> None:
    """Print tables with a blank line between them, and figures to two places."""
    for number, (header, rows) in enumerate(tables):
        if number:
            print()
        print_table(header, ([_cell(value) for value in row] for row in rows))


def with_intervals(score: "Score") -> list[str]:
    """Each rate as in `71.40 (70.1-72.6)`."""
    return [
        "{:.2f} ({:.1f}-{:.1f})".format(getattr(score, name), *score.intervals[name])
        for name in RATES
    ]


def lead_cells(difference: "Difference") -> list[str]:
    """A lead, its interval and its p."""
    low, high = difference.interval
    return [f"{difference.lead:+.2f}", f"{low:+.2f} to {high:+.2f}", f"{difference.p:.3f}"]


class _Figure(float):
    """Still a number, so that its column is aligned right."""

    def __str__(self) -> str:
        return f"{self:.2f}"


def _cell(value: object) -> object:
    return _Figure(value) if isinstance(value, float) else "" if value is None else value
