"""`abugi forms`"""

import click

import abugi
from abugi.api.grammar import Grammar
from abugi.cli._common import check_words, db_option, json_option, print_json, print_table, top


@click.command()
@click.argument("word", callback=check_words)
@json_option
@db_option
def command(grammar: Grammar, word: str, as_json: bool) -> None:
    """List the forms of a word's lexeme, with their counts and endings.

    \b
    Example:
      abugi forms walked
    """
    lexeme = abugi.forms(grammar, word, cells=as_json)
    if as_json:
        print_json(lexeme.as_dict())
        return
    rows = ((form.word, form.count, form.ending, lexeme.headword) for form in lexeme.forms)
    print_table(("form", "count", "ending", "headword"), top(rows, "forms"))
    if exceptions := [form.word for form in lexeme.forms if form.exception]:
        click.echo(f"Exceptions, which the stem does not spell: {', '.join(exceptions)}.", err=True)
    if not lexeme.forms:
        click.echo(f"No form of {lexeme.headword} has been read.", err=True)
