"""`abugi paradigms`"""

from collections.abc import Iterator

import click

import abugi
from abugi.api.grammar import Grammar
from abugi.cli._common import (
    check_words,
    db_option,
    json_option,
    limit_option,
    print_json,
    print_table,
    top,
)
from abugi.lexemes.inflection.paradigms import Paradigm

NAMED = 10
TOP_PARADIGMS = 5
UNSEEN = "-"


@click.command()
@click.argument("word", required=False, callback=check_words)
@click.option("--number", metavar="N", type=click.IntRange(1), help="Only paradigm N.")
@click.option(
    "--examples",
    metavar="N",
    type=click.IntRange(0),
    default=3,
    show_default=True,
    help="The lexemes whose forms are shown.",
)
@limit_option
@json_option
@db_option
def command(
    grammar: Grammar,
    word: str | None,
    number: int | None,
    examples: int,
    limit: int | None,
    as_json: bool,
) -> None:
    """Print the inflection classes as tables of endings, or only that of WORD.

    \b
    Example:
      abugi paradigms --limit 5
      abugi paradigms walked
    """
    found = abugi.paradigms(grammar, word=word, number=number, examples=examples, limit=limit)
    if as_json:
        print_json([paradigm.as_dict() for paradigm in found])
        return
    for paradigm in top(found, "paradigms", TOP_PARADIGMS):
        named = ", ".join(paradigm.lexemes[:NAMED]) + ", …" * (paradigm.size > NAMED)
        print(f"Paradigm {paradigm.number}, {paradigm.size:,} lexemes: {named}")
        heads = (example.headword for example in paradigm.examples)
        print_table(("ending", "lexemes", *heads), _rows(paradigm))
        print()
    if not found and limit != 0:
        reason = "" if word is None else f": too few forms of {word!r} have been read"
        click.echo(f"No paradigm found{reason}.", err=True)


def _rows(paradigm: Paradigm) -> Iterator[list[object]]:
    for place, (ending, count) in enumerate(zip(paradigm.endings, paradigm.attested, strict=True)):
        spellings = " ~ ".join((ending, *paradigm.variants.get(ending, ())))
        yield [spellings, count, *(each.forms[place] or UNSEEN for each in paradigm.examples)]
