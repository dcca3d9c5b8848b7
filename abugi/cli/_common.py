"""The options and output forms that commands share."""

import functools
import json
import logging
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, TypeVar

import click

from abugi.analysis import Analysis
from abugi.api.grammar import Grammar
from abugi.text.io.lines import read_lines

BATCH = 50_000
# About a screenful.
TOP_ROWS = 30
# Before a form, as linguists mark one that is not attested.
PREDICTED = "*"

T = TypeVar("T")

limit_option = click.option("--limit", metavar="N", type=click.IntRange(0), help="At most N rows.")
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
encoding_option = click.option(
    "--encoding", metavar="NAME", help="Such as cp1252.  [default: UTF-8, or a guess]"
)
strict_option = click.option(
    "--strict", is_flag=True, help="Stop at a bad row instead of skipping it."
)


def db_option(function: Callable[..., Any]) -> Callable[..., Any]:
    """Add `--db`, and hand the command its open `grammar`."""

    @click.option(
        "--db",
        metavar="FILE",
        default="abugi.db",
        envvar="ABUGI_DB",
        show_default=False,
        help="The grammar file.  [default: $ABUGI_DB, or abugi.db]",
    )
    @functools.wraps(function)
    def with_grammar(*args: Any, db: str, **options: Any) -> Any:
        with Grammar(db) as grammar:
            return function(*args, grammar=grammar, **options)

    return with_grammar


def print_json(value: Any) -> None:
    """Print one JSON document, indented for a terminal."""
    print(json.dumps(value, ensure_ascii=False, indent=2 if sys.stdout.isatty() else None))


def print_json_rows(rows: Iterable[Any]) -> None:
    """Print one JSON array, a row to a line, without holding it all."""
    separator = "["
    for row in rows:
        sys.stdout.write(f"{separator}\n{json.dumps(row, ensure_ascii=False)}")
        separator = ","
    print("[]" if separator == "[" else "\n]")


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print aligned columns on a terminal, and tab-separated ones into a pipe."""
    if not sys.stdout.isatty():
        print(*header, sep="\t")
        for row in rows:
            print(*row, sep="\t")
        return

    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    rows = list(rows)
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for place, title in enumerate(header):
        numeric = bool(rows) and isinstance(rows[0][place], int | float)
        table.add_column(Text(title), justify="right" if numeric else "left", overflow="fold")
    for row in rows:
        # As Text, so that brackets in a user's words are not read as markup.
        table.add_row(*(Text(str(cell)) for cell in row))
    Console().print(table)


def shows_only_the_top() -> bool:
    """Whether long listings are shortened: on a terminal, unless `--limit` was given."""
    return sys.stdout.isatty() and click.get_current_context().params.get("limit") is None


def top(
    items: Iterable[T], noun: str = "rows", size: int = TOP_ROWS, *, limit: int | None = None
) -> list[T]:
    """The items of a listing, or only the first `size`, with a last line on how to get the rest.

    `limit` is the `--limit` that gives all, where that option counts something else.
    """
    items, context = list(items), click.get_current_context()
    if len(items) <= size or not shows_only_the_top():
        return items
    option = f"give --limit {limit or len(items)} or " if "limit" in context.params else ""
    note = f"The first {size} of {len(items):,} {noun}; for all, {option}pipe them, as into `less`."
    context.call_on_close(lambda: click.echo(note, err=True))
    return items[:size]


def check_words(_ctx: click.Context, _param: click.Parameter, value: Any) -> Any:
    """Read arguments as UTF-8, which a bare locale leaves as raw bytes."""
    if isinstance(value, tuple):
        return tuple(check_words(_ctx, _param, word) for word in value)
    try:
        return value and value.encode(errors="surrogateescape").decode()
    except UnicodeError:
        raise click.ClickException(f"{value!a} is not UTF-8; set the terminal to it") from None


def spelled(analysis: Analysis, *, labels: bool = False) -> str:
    """`walk ed`, or `walk:STEM ed:SUFFIX`."""
    if labels and analysis.labels and analysis.word:
        return " ".join(map(":".join, zip(analysis.morphs, analysis.labels, strict=True)))
    return " ".join(analysis.morphs)


def print_analyses(
    analyses: Iterable[Analysis], *, labels: bool = False, as_json: bool = False
) -> None:
    """Print `word<TAB>morph morph` lines. An empty word gives an empty line."""
    if as_json:
        print_json([analysis.as_dict() for analysis in analyses])
        return
    sys.stdout.write(analysis_lines(analyses, labels=labels))


def analysis_lines(analyses: Iterable[Analysis], *, labels: bool = False) -> str:
    """What `print_analyses` prints."""
    lines = [f"{a.word}\t{spelled(a, labels=labels)}\n" if a.word else "\n" for a in analyses]
    return "".join(lines)


def word_batches(
    words: Sequence[str], path: str | None, encoding: str | None
) -> Iterator[list[str]]:
    """The words given, or the first column of a file's lines, so that a lexicon will do.

    There is at least one batch, so that a missing grammar is reported even for no words.
    """
    if len(words) == 1 and "." in words[0] and os.path.isfile(words[0]):
        logging.getLogger("abugi").warning(
            f"{words[0]} is taken as a word; to read that file, give --text or --words before it"
        )
    rest = iter(words)
    if path is not None or list(words) == ["-"]:
        lines = read_lines("-" if path is None else path, encoding=encoding)
        rest = (line.partition("\t")[0].strip() for line in lines)
    yield list(islice(rest, BATCH))
    while batch := list(islice(rest, BATCH)):
        yield batch
