"""`abugi morphemes`"""

import click

from abugi.analysis import ROLES
from abugi.api.grammar import Grammar
from abugi.cli._common import db_option, json_option, limit_option, print_json, print_table, top


@click.command()
@click.option("--role", type=click.Choice(ROLES, case_sensitive=False), help="Only this role.")
@limit_option
@json_option
@db_option
def command(grammar: Grammar, role: str | None, limit: int | None, as_json: bool) -> None:
    """List the morphemes, the most widely used first.

    \b
    Example:
      abugi morphemes --role suffix --limit 20
    """
    morphemes = grammar.morphemes(role=role, limit=limit)
    if as_json:
        print_json([morpheme.as_dict() for morpheme in morphemes])
    else:
        rows = ((each.form, each.role, each.words, each.tokens) for each in morphemes)
        print_table(("morpheme", "role", "words", "tokens"), top(rows, "morphemes"))
