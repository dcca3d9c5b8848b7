"""`abugi inflect`"""

import sys
from itertools import chain

import click

from abugi.api.grammar import Grammar
from abugi.api.lexemes.inflecting import InflectionTable
from abugi.cli._common import (
    PREDICTED,
    check_words,
    db_option,
    encoding_option,
    json_option,
    print_json_rows,
    print_table,
    word_batches,
)
from abugi.cli._flags import no_effect


@click.command()
@click.argument("words", metavar="[WORD]...", nargs=-1, callback=check_words)
@click.option("--words", "word_file", metavar="FILE", help="Read one word a line; - is stdin.")
@click.option("--one-class", is_flag=True, help="The words are headwords of one part of speech.")
@encoding_option
@json_option
@db_option
def command(
    grammar: Grammar,
    words: tuple[str, ...],
    word_file: str | None,
    one_class: bool,
    encoding: str | None,
    as_json: bool,
) -> None:
    """Print each word's whole table, with the forms that the text lacks.

    In a pipe, a row is the word, a form, its cell and its count. A predicted form has a count of 0.

    \b
    Example:
      abugi inflect walk
      abugi inflect --words verbs.txt --one-class
    """
    if bool(words) == (word_file is not None):
        raise click.UsageError("give words or --words FILE: one of the two")
    if words and words != ("-",):
        no_effect("without a file", "encoding")
    batches = (list(filter(None, batch)) for batch in word_batches(words, word_file, encoding))
    if one_class:
        tables = iter(grammar.inflect(chain(*batches), one_class=True))
    else:
        tables = (table for batch in batches for table in grammar.inflect(batch))
    if as_json:
        print_json_rows(table.as_dict() for table in tables)
        return
    for table in tables:
        if not table.forms:
            click.echo(f"No table fits {table.word!r}.", err=True)
        elif sys.stdout.isatty():
            _print_table(table)
        else:
            rows = (f"{table.word}\t{f.form}\t{f.cell}\t{f.count}\n" for f in table.forms)
            sys.stdout.writelines(rows)


def _print_table(table: InflectionTable) -> None:
    kind = f"word class {table.word_class}" if table.word_class else "in no word class"
    print(f"{table.word}: {table.headword}, {kind}. A form with {PREDICTED} is predicted.")
    rows = (
        (f.cell, PREDICTED * f.predicted + f.form, f.count, f"{f.probability:.2f}" * f.predicted)
        for f in table.forms
    )
    print_table(("cell", "form", "count", "probability"), rows)
    print()
