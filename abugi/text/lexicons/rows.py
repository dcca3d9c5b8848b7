"""Lexicons of a row a word, in whichever of the usual layouts they come."""

import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice

from abugi.analysis import Entry
from abugi.errors import InputError
from abugi.settings import MAX_WORD_LENGTH
from abugi.text.io.lines import UNDECODABLE, BadRows, is_damaged, quoted
from abugi.text.io.rows import date_problem, is_filler, rejoined
from abugi.text.lexicons.layouts import JSON_ARRAY, PARSERS, Parser, find_parser
from abugi.text.lexicons.likeness import check_likeness, likeness
from abugi.text.lexicons.notation import BadRowError
from abugi.text.readers.document import Document

MAX_LEXICON_ROWS = 2_000_000
# Reading goes on this far past the limit, since titles, headers and comments do not count.
_SPARE_LINES = 2000
_SAMPLE = 1000
_CONTROL = re.compile("[\0-\x08\x0e-\x19\x1b]")
_EXPECTED = "expected rows like `walked<TAB>walk ed`"


def read(document: Document, layout: str | None = None) -> list[Entry]:
    """The entries of a document. Its layout is recognised, unless one of `PARSERS` is named."""
    start = document.sample.lstrip()
    if document.root and (start[:2] in ("<?", "<!") or "</" in start or "/>" in start):
        cause = f"this is XML or HTML, with <{document.root}> at its root, and not a lexicon"
        raise InputError(f"{cause}; {_EXPECTED}", document.name)
    return read_rows(document.lines(), document.bad, layout)


def read_rows(lines: Iterable[str], bad: BadRows, layout: str | None = None) -> list[Entry]:
    """The entries in these lines, of which there must be some."""
    rows = limited(_unwrapped(iter(lines), bad.source), bad.source)
    entries = list(LexiconReader(bad, layout).entries(rows))
    if not entries:
        bad.report()
        raise InputError(f"no analysed words; {_EXPECTED}", bad.source)
    check_likeness(entries, bad)
    return entries


def limited(lines: Iterable[str], source: str) -> list[tuple[int, str]]:
    """The lines that are not empty, with their numbers. Far too many are refused unread."""
    numbered = ((number, line) for number, line in enumerate(lines, 1) if line)
    rows = list(islice(numbered, MAX_LEXICON_ROWS + _SPARE_LINES + 1))
    check_size(len(rows) - _SPARE_LINES, source)
    return rows


def check_size(rows: int, source: str) -> None:
    """Refuse too many rows. Call it before they are parsed, which is what takes the memory."""
    if rows > MAX_LEXICON_ROWS:
        raise InputError(f"more than {MAX_LEXICON_ROWS:,} rows; use a sample of them", source)


def _unwrapped(lines: Iterator[str], source: str) -> Iterable[str]:
    """The lines, or if they are one JSON array, a line for each of its items."""
    head = list(islice(lines, 3))
    if not JSON_ARRAY.match("".join(head)):
        return chain(head, lines)
    try:
        items = json.loads("\n".join(chain(head, lines)))
        return [json.dumps(item, ensure_ascii=False) for item in items]
    except (ValueError, RecursionError) as error:
        raise InputError(f"not a JSON array of words: {error}", source) from None


class LexiconReader:
    """Takes a lexicon's lines in order, and settles the layout on the first of them."""

    def __init__(self, bad: BadRows, layout: str | None = None) -> None:
        self._bad = bad
        self._parse: Parser | None = PARSERS.get(layout or "")

    def entries(self, rows: Sequence[tuple[int, str]]) -> Iterator[Entry]:
        """The entries in these numbered lines."""
        rows = [
            (number, line.lstrip("\ufeff").replace(",\u00a0", ", "))
            for number, line in rejoined(rows)
            if _is_row(line)
        ]
        if not rows:
            return
        if self._parse is None:
            self._parse, headings = find_parser([line for _, line in rows[:_SAMPLE]])
            if not headings and _is_strange_header(self._parse, rows):
                self._bad.note(rows[0][0], f"took {quoted(rows[0][1])} for a header")
                headings = 1
            rows = rows[headings:]
        check_size(len(rows), self._bad.source)
        for number, line in rows:
            try:
                if is_damaged(line):
                    raise BadRowError(UNDECODABLE)
                word, analyses, category, count = self._parse(line)
                if date := date_problem(word):
                    raise BadRowError(date)
                if len(word) > MAX_WORD_LENGTH:
                    raise BadRowError(f"{quoted(word)} has over {MAX_WORD_LENGTH} characters")
                if _CONTROL.search(line) or min(word) < " ":
                    raise BadRowError(f"{quoted(line)} holds a control character")
            except BadRowError as problem:
                self._bad.add(number, str(problem))
            else:
                yield Entry(word, analyses, category, count, self._bad.source, number)

    def read(self, rows: Sequence[tuple[int, str]]) -> Counter[str]:
        """The words alone, with their counts."""
        counts: Counter[str] = Counter()
        for entry in self.entries(rows):
            counts[entry.word] += entry.count
        return counts


def _is_strange_header(parse: Parser, rows: Sequence[tuple[int, str]]) -> bool:
    """Whether the first row is two unlike things, above analyses that are like their words."""
    with suppress(BadRowError):
        parsed = [parse(line) for _, line in rows[:6]]
        first, *rest = [likeness(word, "".join(each[0].morphs)) for word, each, *_ in parsed]
        heading = parsed[0][1][0]
        # `went<TAB>go ed` is an entry.
        named = len(heading.morphs) == 1 or heading.morphs[0].istitle()
        return named and not heading.labels and first < 0.5 and min(rest, default=0) > 0.7
    return False


def _is_row(line: str) -> bool:
    # `#tags<TAB>#tag s` is an entry, but `#word<TAB>analysis` is a comment.
    return not is_filler(line) or re.match('"?#[^ ]*[\t,;]"?#', line) is not None
