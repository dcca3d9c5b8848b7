"""What other commands need for interlinear text: the names of its tiers, and its scores."""

import click

import abugi
from abugi.api.grammar import Grammar
from abugi.cli._common import print_json, top
from abugi.cli._scores import print_tables
from abugi.text.interlinear.tiered import TIER_HELP, parse_tiers

tier_option = click.option(
    "--tier",
    "tiers",
    multiple=True,
    metavar="[KIND=]NAME",
    callback=lambda _context, _option, names: parse_tiers(names),
    help=TIER_HELP,
)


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
