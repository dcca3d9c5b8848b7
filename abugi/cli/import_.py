"""`abugi import`"""

from typing import Any

import click

from abugi.api.grammar import Grammar
from abugi.api.importing import FORMATS, import_file
from abugi.api.lexemes.dictionary import ImportedHeadwords
from abugi.cli._common import db_option, encoding_option, json_option, print_json, strict_option
from abugi.cli._flags import no_effect
from abugi.cli._glosses import tier_option
from abugi.formats import COUNTS_ONLY
from abugi.text.io.lines import some

_SHOWN = 5


@click.command()
@click.argument("path", metavar="FILE")
@click.option("--format", type=click.Choice(FORMATS), help="[default: recognised]")
@click.option("--pin/--no-pin", default=True, help="Keep the file's analyses, or only its words.")
@click.option("--headwords", is_flag=True, help="FILE has a dictionary's headwords.")
@click.option("--replace", is_flag=True, help="Drop the headwords of earlier files.")
@tier_option
@encoding_option
@strict_option
@json_option
@db_option
def command(
    grammar: Grammar, path: str, as_json: bool, headwords: bool, replace: bool, **options: Any
) -> None:
    """Take in another tool's words, and pin its analyses as corrections.

    With --headwords, FILE has a word a line, or is LIFT or a Hunspell .dic. Every word of the
    grammar then gets a headword of the kind that the dictionary lists.

    \b
    Example:
      abugi import --format morfessor model.txt
      abugi import words.csv
      abugi import --headwords dictionary.lift
    """
    if headwords:
        no_effect("with --headwords", "format", "pin", "tiers")
        reading = {name: options[name] for name in ("encoding", "strict")}
        _report(grammar.import_headwords(path, replace=replace, **reading), as_json)
        return
    no_effect("without --headwords", "replace")
    if options["pin"] and options["format"] in COUNTS_ONLY:
        no_effect("on a list of counts", "pin")
    words = import_file(grammar, path, **options)
    if as_json:
        print_json({"words": words})
    else:
        click.echo(f"Imported {some(words, 'word')} into {grammar.database.path}.", err=True)


def _report(imported: ImportedHeadwords, as_json: bool) -> None:
    if as_json:
        print_json(imported.as_dict())
        return
    moved = imported.changes.regrouped
    shown = ", ".join(f"{each.word} → {each.after}" for each in moved[:_SHOWN])
    effect = f"{some(len(moved), 'word')} got another: {shown}" if moved else "no word got another"
    click.echo(f"Imported {some(imported.headwords, 'headword')}; {effect}.", err=True)
