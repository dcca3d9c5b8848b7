"""`abugi compare`"""

import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import click

import abugi
from abugi.api.grammar import Grammar
from abugi.api.models.lexicons import read_examples
from abugi.cli._common import db_option, json_option, limit_option, print_json, top
from abugi.cli._flags import no_effect
from abugi.cli._glosses import tier_option
from abugi.cli._scores import (
    RATES,
    Table,
    check_output,
    lead_cells,
    print_tables,
    reading_options,
    with_intervals,
)
from abugi.evaluate.compare.differences import INDUCED, KINDS, SUPERVISED
from abugi.outputs import write_file
from abugi.text.io.lines import read_lines

if TYPE_CHECKING:
    from abugi.evaluate.compare.comparison import Comparison

GROUPS = 20


@click.command()
@click.option("--model", required=True, metavar="NAME", help="The supervised model.")
@click.option("--gold", metavar="FILE", help="Compare on these words, and say who is right.")
@click.option("--words", metavar="FILE", help="Compare on these words, one a line.")
@click.option("--affix", help="Only disagreements about this affix: ed, or un-.")
@click.option("--kind", type=click.Choice(KINDS), help="Only disagreements of this kind.")
@limit_option
@click.option("--csv", "as_csv", is_flag=True, help="Print the words in dispute as CSV.")
@click.option("--html", metavar="FILE", help="Also write a report with plots; - prints it instead.")
@click.option("--seed", default=0, help="For the bootstrap.")
@tier_option
@reading_options
@json_option
@db_option
def command(
    grammar: Grammar,
    model: str,
    gold: str | None,
    words: str | None,
    affix: str | None,
    kind: str | None,
    limit: int | None,
    as_csv: bool,
    html: str | None,
    seed: int,
    as_json: bool,
    **reading: Any,
) -> None:
    """Show where the induced grammar and a supervised model disagree.

    Without --gold or --words, they are compared on the grammar's whole vocabulary.

    \b
    Example:
      abugi compare --model english --html report.html
    """

    if as_csv + as_json + (html == "-") > 1:
        raise click.UsageError("choose one of --csv, --json and --html -")
    if not gold:
        no_effect("without --gold", "strict", "tiers", "seed")
    if not (gold or words):
        no_effect("without --gold or --words", "encoding")
    if html == "-":
        no_effect("on the report", "affix", "kind", "limit")
    check_output(html, grammar, gold, words)
    entries = None if gold is None else read_examples(gold, **reading)
    chosen = (
        None if words is None else map(str.strip, read_lines(words, encoding=reading["encoding"]))
    )
    result = abugi.compare(grammar, model, gold=entries, words=chosen, seed=seed)
    if html == "-":
        sys.stdout.buffer.write(result.html().encode(errors="replace"))
    elif html:
        write_file(html, [result.html().encode(errors="replace")])
    if as_json:
        print_json(result.as_dict(limit=limit, affix=affix, kind=kind))
    elif as_csv:
        sys.stdout.writelines(result.csv(limit=limit, affix=affix, kind=kind))
    elif html != "-":
        print_tables(_tables(result, limit, affix, kind))


def _tables(
    result: "Comparison", limit: int | None, affix: str | None, kind: str | None
) -> Iterator[Table]:
    header = ("words", "% of words alike", "% of tokens", "boundary F1", "% of positions", "kappa")
    yield header, [(result.words, *result.agreement[:5])]
    if gold := result.gold:
        scores = {INDUCED: gold.induced, SUPERVISED: gold.supervised}
        rows = [[side, *with_intervals(score), gold.right[side]] for side, score in scores.items()]
        yield ("against gold", *RATES, "alone right"), rows
        leads = [["f1", *lead_cells(gold.f1_lead)], ["words", *lead_cells(gold.word_lead)]]
        yield ("supervised lead in", "points", "95% interval", "p"), leads
    sides = [INDUCED, SUPERVISED] if gold else []
    if groups := [
        [*group[:3], *((group.right or {})[side] for side in sides), " ".join(group.examples[:3])]
        for group in top(result.select_groups(affix=affix, kind=kind)[:limit], "groups", GROUPS)
    ]:
        yield ("affix", "kind", "words", *(f"{side} right" for side in sides), "examples"), groups
