"""`abugi rules`"""

import click

import abugi
from abugi.api.grammar import Grammar
from abugi.cli._common import db_option, json_option, limit_option, print_json, print_table, top
from abugi.lexemes.inflection.rules import Rule


@click.command()
@limit_option
@json_option
@db_option
def command(grammar: Grammar, limit: int | None, as_json: bool) -> None:
    """List the spelling changes of stems and the allomorphs of affixes, with their contexts.

    \b
    Example:
      abugi rules --limit 20
    """
    rules = abugi.rules(grammar, limit=limit)
    if as_json:
        print_json([rule.as_dict() for rule in rules])
    elif rules:
        rows = ((rule.name, rule.kind, rule.context, rule.count, _examples(rule)) for rule in rules)
        print_table(("rule", "kind", "context", "lexemes", "examples"), top(rows, "rules"))
    else:
        click.echo("No rule found.", err=True)


def _examples(rule: Rule) -> str:
    return ", ".join(f"{'+'.join(morphs)} → {word}" for word, morphs in rule.examples.items())
