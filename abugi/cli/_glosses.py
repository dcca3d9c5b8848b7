"""What other commands need for interlinear text: the names of its tiers, and its scores."""

from collections.abc import Callable
from typing import Any

import click

import abugi
from abugi.api.grammar import Grammar
from abugi.cli._common import encoding_option, print_json, top
from abugi.cli._scores import print_tables
from abugi.text.interlinear.files import FORMATS
from abugi.text.interlinear.tiered import TIER_HELP, parse_tiers

tier_option = click.option(
    "--tier",
    "tiers",
    multiple=True,
    metavar="[KIND=]NAME",
    callback=lambda _context, _option, names: parse_tiers(names),
    help=TIER_HELP,
)


def interlinear_options(function: Callable[..., Any]) -> Callable[..., Any]:
    """Add `--format`, `--tier`, `--encoding` and `--strict`, for the text in FILE."""
    format_option = click.option(
        "--format",
        type=click.Choice([name for name in FORMATS if name != "lift"]),
        help="FILE's format, if it is not recognised.",
    )
    strict_option = click.option(
        "--strict", is_flag=True, help="Stop at a record whose tiers do not line up."
    )
    return format_option(tier_option(encoding_option(strict_option(function))))


def print_gloss_scores(
    grammar: Grammar,
    gold: object,
    model: str | None,
    predictions: object,
    *,
    errors: bool,
    as_json: bool,
) -> bool:
    """Print the scores of glosses, and say whether there were any to score."""
    scores = abugi.score_glosses(grammar, gold, model=model, predictions=predictions)
    if scores is None:
        return False
    if as_json:
        print_json(scores.as_dict(errors=errors))
    elif errors:
        rows = [list(error.values()) for error in scores.errors()]
        print_tables([(("line", "word", "gold", "predicted"), top(rows, "errors"))])
    else:
        figures = [(name, *figure) for name, figure in scores.figures().items()]
        print_tables([(("glosses", "percent", "of"), figures)])
    return True
