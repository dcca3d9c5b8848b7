"""`abugi examples`"""

import sys
from itertools import chain

import click

import abugi
from abugi.api.concordance import why_no_examples
from abugi.api.grammar import Grammar
from abugi.cli._common import (
    check_words,
    db_option,
    json_option,
    limit_option,
    print_json,
    top,
    word_batches,
)

BOLD = "\x1b[1m[", "]\x1b[0m"


# A suffix such as `-ni` must not be read as options.
@click.command(context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})
@click.argument("word", required=False, callback=lambda *given: given[2] and check_words(*given))
@click.option("--exact", is_flag=True, help="Only this form, not the rest of its lexeme.")
@click.option("--drop", is_flag=True, help="Erase all stored lines, and store no more.")
@limit_option
@json_option
@db_option
def command(
    grammar: Grammar, word: str | None, exact: bool, drop: bool, limit: int | None, as_json: bool
) -> None:
    """Show lines of the corpus with a word, any form of its lexeme, or a morph.

    WORD may also be a -suffix, a prefix- or a wildcard, as for `find`. With - alone, standard
    input has one on each line. Each line comes with its source and its number there.

    \b
    Example:
      abugi examples walked
      abugi examples -ness --limit 10
    """
    if word == "-h":
        click.echo(click.get_current_context().get_help())
        return
    if word and word.startswith("--"):
        raise click.NoSuchOption(word)
    if drop:
        if word is not None or exact or limit is not None:
            raise click.UsageError("--drop erases the lines of all words; give it alone")
        dropped = abugi.drop_examples(grammar)
        if as_json:
            print_json({"dropped": dropped})
        else:
            print(f"Erased {dropped:,} lines. `abugi ingest --examples` stores lines again.")
        return
    if word is None:
        raise click.UsageError("give a WORD, or --drop")
    asked = chain.from_iterable(word_batches([word], None, None))
    lines = [e for one in asked for e in abugi.examples(grammar, one, exact=exact, limit=limit)]
    if as_json:
        print_json([each.as_dict() for each in lines])
        return
    for each in top(lines, "lines"):
        marked = each.marked(*BOLD) if sys.stdout.isatty() else each.marked()
        print(marked.replace("\t", " "), each.source, each.number or "", sep="\t")
    if not lines:
        click.echo(why_no_examples(grammar), err=True)
