"""`abugi find`"""

from itertools import chain

import click

import abugi
from abugi.api.grammar import Grammar
from abugi.cli._common import (
    check_words,
    db_option,
    json_option,
    limit_option,
    print_json,
    spelled,
    top,
    word_batches,
)


# A suffix such as `-ish` must not be read as options.
@click.command(context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})
@click.argument("pattern", callback=check_words)
@limit_option
@json_option
@db_option
def command(grammar: Grammar, pattern: str, limit: int | None, as_json: bool) -> None:
    """List learned words by wildcard, or by a morph that they hold.

    PATTERN has *, ? or [aeiou] in it; or it is a morph, a -suffix or a prefix-. With - alone,
    standard input has a pattern on each line. Each word comes with its morphs and its count, the
    most frequent first.

    \b
    Example:
      abugi find '*ness'
      abugi find -ed --limit 10
    """
    if pattern == "-h":
        click.echo(click.get_current_context().get_help())
        return
    if pattern.startswith("--"):
        raise click.NoSuchOption(pattern)
    patterns = filter(None, chain.from_iterable(word_batches([pattern], None, None)))
    words = [each for one in patterns for each in abugi.find(grammar, one, limit=limit)]
    if as_json:
        print_json([each.as_dict() for each in words])
        return
    for each in words if pattern == "-" else top(words, "words"):
        print(each.word, spelled(each.analysis), each.count, sep="\t")
    if not words:
        click.echo("No word found.", err=True)
