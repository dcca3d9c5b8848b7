"""The uses of a morph or a word: the words that hold it, and lines of the corpus."""

from dataclasses import dataclass
from typing import Any

from abugi.analysis import PREFIX, SUFFIX, Analysis, split_at
from abugi.api.grammar import Grammar
from abugi.api.learning.lexicon import has_lexemes
from abugi.api.lexemes.queries import forms
from abugi.errors import NotFoundError, UsageError
from abugi.settings import check_page
from abugi.store import search
from abugi.store.tables import examples as stored
from abugi.store.tables import sample
from abugi.text.words.normalise import LONGEST_WRITTEN, normalise
from abugi.text.words.tokens import Tokeniser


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

    `spans` has the start and end, in characters, of each form that was asked for.
    """

    word: str
    line: str
    spans: tuple[tuple[int, int], ...]
    source: str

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
        if set(pattern) & set("*?["):
            rows = search.matching(conn, pattern)
        else:
            role = SUFFIX if pattern.startswith("-") else PREFIX if pattern.endswith("-") else None
            rows = search.holding(conn, pattern.strip("-"), role)
    counts = dict(rows[offset:][:limit])
    return [Found(each.word, counts[each.word], each) for each in grammar.segment_many(counts)]


def examples(
    grammar: Grammar, word: str, *, exact: bool = False, limit: int | None = None
) -> list[Example]:
    """The stored lines that have a word, or any form of its lexeme.

    Args:
        grammar: What has been learned.
        word: As it is written. It need not have been read, if other forms of it have.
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
    with grammar.database.read() as conn:
        others = forms(grammar, word).forms if not exact and has_lexemes(conn) else ()
        wanted = dict.fromkeys([normalise(word, orthography), *(form.word for form in others)])
        rows = stored.of_words(conn, wanted)
    ranks = {form: rank for rank, form in enumerate(wanted)}
    found: dict[str, Example] = {}
    for form, line, source in sorted(rows, key=lambda row: ranks[row[0]]):
        spans = [
            (a, b) for a, b in tokeniser.spans(line) if normalise(line[a:b], orthography) in ranks
        ]
        found.setdefault(line, Example(form, line, tuple(spans), source))
    return list(found.values())[:limit]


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
