"""The options and output forms that commands share."""

import functools
import json
import sys
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import click

json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")


def db_option(function: Callable[..., Any]) -> Callable[..., Any]:
    """Add `--db`, and hand the command its open `grammar`."""

    @click.option(
        "--db",
        metavar="FILE",
        default="abugi.db",
        envvar="ABUGI_DB",
        help="The grammar file.  [default: $ABUGI_DB, or abugi.db]",
    )
    @functools.wraps(function)
    def with_grammar(*args: Any, db: str, **options: Any) -> Any:
        from abugi.api.grammar import Grammar

        with Grammar(db) as grammar:
            return function(*args, grammar=grammar, **options)

    return with_grammar


def print_json(value: Any) -> None:
    """Print one JSON document, indented for a terminal."""
    print(json.dumps(value, ensure_ascii=False, indent=2 if sys.stdout.isatty() else None))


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
