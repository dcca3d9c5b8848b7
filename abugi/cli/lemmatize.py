"""`abugi lemmatize`"""

import sys
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import click

import abugi
from abugi.api.grammar import Grammar
from abugi.cli._batches import answered
from abugi.cli._common import (
    check_words,
    db_option,
    encoding_option,
    json_option,
    print_json_rows,
    word_batches,
)
from abugi.cli._flags import no_effect
from abugi.cli._running import write_bytes


class _Query(NamedTuple):
    """What is asked of words: its key and its values in JSON, and the same as text."""

    key: str
    values: Callable[[list[str]], Sequence[object]]
    texts: Callable[[list[str]], list[str]]


@click.command()
@click.argument("words", metavar="[WORD]...", nargs=-1, callback=check_words)
@click.option("--words", "word_file", metavar="FILE", help="Read one word a line; - is stdin.")
@click.option("--text", metavar="FILE", help="Running text, whose words are replaced; - is stdin.")
@click.option(
    "--protect",
    metavar="REGEX",
    multiple=True,
    callback=check_words,
    help="Leave matches as they are.",
)
@click.option("--broad", is_flag=True, help="Join derived words too, for recall in search.")
@click.option("--terms", is_flag=True, help="Give the terms to index for the best retrieval.")
@encoding_option
@json_option
@db_option
def command(
    grammar: Grammar,
    words: tuple[str, ...],
    word_file: str | None,
    text: str | None,
    protect: tuple[str, ...],
    broad: bool,
    terms: bool,
    encoding: str | None,
    as_json: bool,
) -> None:
    """Give each word the headword of its lexeme.

    \b
    Example:
      abugi lemmatize walked tries
      abugi lemmatize --words list.txt --broad
      abugi lemmatize --terms walked
      abugi lemmatize --text novel.txt > novel.lemmas
    """
    if [bool(words), word_file is not None, text is not None].count(True) != 1:
        raise click.UsageError("give words, --words FILE or --text FILE: one of the three")
    if terms:
        no_effect("with --terms", "broad")
        query = _Query(
            "terms",
            grammar.index_terms,
            lambda some: list(map(" ".join, grammar.index_terms(some))),
        )
    else:
        headwords = partial(abugi.lemmatize, grammar, broad=broad)
        query = _Query("headword", headwords, headwords)
    if text is not None:
        _print_text(grammar, query, text, protect, encoding, as_json)
        return
    no_effect("without --text", "protect")
    if words and words != ("-",):
        no_effect("without a file", "encoding")
    batches = word_batches(words, word_file, encoding)
    if as_json:
        pairs = (pair for some in batches for pair in zip(some, query.values(some), strict=True))
        print_json_rows({"word": word, query.key: value} for word, value in pairs)
        return

    def lines(batch: list[str]) -> str:
        cells = zip(batch, query.texts(batch), strict=True)
        return "".join([f"{word}\t{cell}\n" if word else "\n" for word, cell in cells])

    sys.stdout.writelines(answered(grammar, lines, batches))


def _print_text(
    grammar: Grammar,
    query: _Query,
    path: str,
    protect: tuple[str, ...],
    encoding: str | None,
    as_json: bool,
) -> None:
    query.values([])  # says so if there are no lexemes, even for a text with no words
    text = abugi.TextSegmenter(grammar, protect=protect)
    if not as_json:
        write_bytes(text.rewrite_file(path, query.texts, encoding=encoding))
        return
    rows = (
        {"start": start, "end": end, "word": analysis.word, query.key: value}
        for tokens in text.file_tokens(path, encoding=encoding)
        for (start, end, analysis), value in zip(
            tokens, query.values([token.analysis.word for token in tokens]), strict=True
        )
    )
    print_json_rows(rows)
