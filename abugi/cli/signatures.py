"""`abugi signatures`"""

import click

from abugi.api.grammar import Grammar
from abugi.cli._common import db_option, json_option, limit_option, print_json, print_table, top
from abugi.cli._flags import no_effect

EXAMPLES = 6


@click.command()
@click.option("--stem", help="Only this stem's signature.")
@click.option("--affix", help="Only signatures with this affix: ed, un- or NULL.")
@click.option(
    "--min-affixes",
    metavar="N",
    type=click.IntRange(1),
    default=2,
    show_default=True,
    help="1 also lists the stems that were seen with a single affix.",
)
@limit_option
@json_option
@db_option
def command(
    grammar: Grammar,
    stem: str | None,
    affix: str | None,
    min_affixes: int,
    limit: int | None,
    as_json: bool,
) -> None:
    """List the sets of affixes that stems share, most stems first.

    \b
    Example:
      abugi signatures --affix ing --limit 10
    """
    if stem is not None:
        no_effect("with --stem", "min_affixes")
    signatures = grammar.signatures(stem=stem, affix=affix, min_affixes=min_affixes, limit=limit)
    if as_json:
        print_json([signature.as_dict() for signature in signatures])
    elif signatures:
        rows = ((s.name, len(s.stems), s.tokens, " ".join(s.stems[:EXAMPLES])) for s in signatures)
        print_table(("signature", "stems", "tokens", "examples"), top(rows, "signatures"))
    else:
        click.echo("No signature found.", err=True)
