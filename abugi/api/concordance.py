"""The uses of a morph or a word: the words that hold it, and lines of the corpus."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

from sqlalchemy import Connection

from abugi.analysis import PREFIX, SUFFIX, Analysis, split_at
from abugi.api.grammar import Grammar
from abugi.api.learning.lexicon import has_lexemes
from abugi.api.lexemes.queries import forms
from abugi.errors import NotFoundError, UsageError
from abugi.settings import check_page
from abugi.store import bulk, search
from abugi.store.tables import examples as stored
from abugi.store.tables import sample
from abugi.text.words.normalise import LONGEST_WRITTEN, normalise
from abugi.text.words.tokens import Tokeniser

_MARKS = ("-", "=")
# A wildcard, or a morph with the mark of an affix or a clitic.
_PATTERN = re.compile(r"[*?[]|^[-=].|.[-=]$")


@dataclass(frozen=True, slots=True)
class Found:
    """A learned word, with its tokens and its analysis."""

    word: str
    count: int
    analysis: Analysis

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return {**self.analysis.as_dict(), "count": self.count}


@dataclass(frozen=True, slots=True)
class Example:
    """A line of the corpus that has the form `word`.

    `spans` has the start and end, in characters, of each form that was asked for. `number` is
    the line's in its source, from 1, if that is known.
    """

    word: str
    line: str
    spans: tuple[tuple[int, int], ...]
    source: str
    number: int | None = None

    def marked(self, before: str = "[", after: str = "]") -> str:
        """The line with `before` and `after` around each span.

        >>> Example("walked", "She walked.", ((4, 10),), "story.txt").marked()
        'She [walked].'
        """
        parts = split_at(self.line, [edge for span in self.spans for edge in span])
        return "".join(before + part + after if n % 2 else part for n, part in enumerate(parts))

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return {
            "word": self.word,
            "line": self.line,
            "spans": list(map(list, self.spans)),
            "marked": self.marked(),
            "source": self.source,
            "number": self.number,
        }


def find(
    grammar: Grammar, pattern: str, *, limit: int | None = None, offset: int = 0
) -> list[Found]:
    """The learned words that fit a wildcard or hold a morph.

    Args:
        grammar: What has been learned.
        pattern: A wildcard, with `*`, `?` or `[aeiou]` in it; or a morph, as in `kind`, which is
            held to one role by a hyphen, as in `-ness` and `un-`.
        limit: The most words to give.
        offset: How many to pass over first.

    Returns:
        The words, the most frequent first.

    Raises:
        NotFoundError: There is no grammar yet.
        UsageError: The pattern is empty or far too long, or a number is negative.
    """
    check_page(limit, offset)
    if not 0 < len(pattern) <= LONGEST_WRITTEN:
        raise UsageError(f"give a pattern of 1 to {LONGEST_WRITTEN} letters, such as '*ness'")
    pattern = normalise(pattern, grammar.settings.orthography)
    with grammar.database.read() as conn:
        counts = dict(_search(conn, pattern)[offset:][:limit])
    return [Found(each.word, counts[each.word], each) for each in grammar.segment_many(counts)]


def examples(
    grammar: Grammar, word: str, *, exact: bool = False, limit: int | None = None
) -> list[Example]:
    """The stored lines that have a word or any form of its lexeme, or a morph.

    Args:
        grammar: What has been learned.
        word: As it is written. It need not have been read, if other forms of it have.
            Or what `find` takes, such as `-ni`, which gives a line for each word that it finds.
        exact: Leave out the other forms.
        limit: The most lines to give.

    Returns:
        The word's own lines, and then those of its other forms, the most frequent form first.

    Raises:
        NotFoundError: There is no grammar yet.
        UsageError: The limit is negative.
    """
    check_page(limit)
    tokeniser = Tokeniser(orthography := grammar.settings.orthography)
    asked = normalise(word, orthography)
    with grammar.database.read() as conn:
        is_pattern = bool(_PATTERN.search(asked))
        others = () if exact or is_pattern or not has_lexemes(conn) else forms(grammar, word).forms
        words = list(dict.fromkeys([asked, *(form.word for form in others)]))
        lines = _lines(conn, words)
        if not stored.of_words(conn, words) and asked and (is_pattern or not exact):
            words = [word for word, _ in _search(conn, asked)]
            lines = _lines(conn, words, most=1)
        rows = list(islice(lines, limit))
    marked = set(words)

    def spans(line: str) -> tuple[tuple[int, int], ...]:
        every = tokeniser.spans(line)
        return tuple((a, b) for a, b in every if normalise(line[a:b], orthography) in marked)

    return [Example(form, line, spans(line), source, number) for form, line, source, number in rows]


def why_no_examples(grammar: Grammar) -> str:
    """The reason to give when `examples` finds nothing."""
    with grammar.database.read() as conn:
        if not stored.are_kept(conn):
            return "Lines are turned off by --no-examples or --drop; ingest with --examples."
        if not stored.exist(conn):
            return "No lines are stored yet; only running text gives them."
    return "No stored line has that word or morph."


def drop_examples(grammar: Grammar) -> int:
    """Erase the stored lines and the order of the sample, and store neither in later ingests.

    Args:
        grammar: The file. `ingest(..., examples=True)` has it keep lines again.

    Returns:
        How many lines there were.

    Raises:
        NotFoundError: There is no grammar yet.
        BusyError: Another process is using the file, which may still hold traces of the lines.
    """
    if not grammar.database.exists():
        raise NotFoundError(f"{grammar.database.path}: there is no grammar, and so no lines")
    with grammar.database.writer():
        with grammar.database.write() as conn:
            stored.keep(conn, False)
            dropped = stored.drop(conn)
            sample.forget_order(conn)
        grammar.database.compact()
    return dropped


def _search(conn: Connection, pattern: str) -> list[Any]:
    """Rows of (word, count), the most frequent first."""
    if set(pattern) & set("*?["):
        return search.matching(conn, pattern)
    role = SUFFIX if pattern.startswith(_MARKS) else PREFIX if pattern.endswith(_MARKS) else None
    return search.holding(conn, pattern.strip("".join(_MARKS)), role)


def _lines(conn: Connection, words: list[str], most: int | None = None) -> Iterator[Any]:
    """The distinct stored lines of these words in turn, at `most` so many of each."""
    given: set[str] = set()
    for start in range(0, len(words), bulk.PARAMETERS):
        rows: dict[str, list[Any]] = {word: [] for word in words[start : start + bulk.PARAMETERS]}
        for row in stored.of_words(conn, rows):
            rows[row.word].append(row)
        for own in rows.values():
            for row in islice((row for row in own if row.text not in given), most):
                given.add(row.text)
                yield row
