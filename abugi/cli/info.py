"""`abugi info`"""

from typing import Any

import click

from abugi.api.grammar import Grammar
from abugi.cli._common import db_option, json_option, print_json, top


@click.command()
@json_option
@db_option
def command(grammar: Grammar, as_json: bool) -> None:
    """Show the grammar's size, settings, sources and models.

    \b
    Example:
      abugi info --db finnish.db
    """
    info = grammar.info()
    if as_json:
        print_json(info)
        return
    for key, value in info.items():
        if isinstance(value, int):
            print(f"{key:<12} {value:,}")
            continue
        print(f"{key}" if value else f"{key:<12} none")
        lines = map(_line, value) if isinstance(value, list) else _pairs(value)
        for line in top(lines, key):
            print(f"  {line}")


def _pairs(values: dict[str, Any]) -> list[str]:
    return [f"{key}: {_line(value)}" for key, value in values.items() if value not in (None, "")]


def _line(value: Any) -> str:
    if isinstance(value, dict):
        return ", ".join(_pairs(value))
    return ", ".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
