"""Project Gutenberg's books, without the English header and licence that stand around each."""

import re
from collections.abc import Iterable, Iterator

from abugi.text.readers.document import Document

# No notice is longer than this. The licence has some 19,000 characters.
_LONGEST = 1 << 15
# A long title goes on in the next lines, up to the closing stars.
_START = r"""
    (?: \*{3} \ ? START\ OF\ (?:TH(?:E|IS)\ )? (?:COPYRIGHTED\ )? PROJECT\ GUTENBERG
        (?: [^*]{0,300}\*{3} | .* )
      | \*END\W? THE\ SMALL\ PRINT! .* )
"""
_CREDIT = r"""
    \s* (?: Produced | E-?text\ prepared | This\ e-?(?:book|text)\ was\ produced ) \ by\b
    .* (?: \r?\n .*\S.* ){0,4} (?= \r?\n \s*\n )
"""
_OPENING = r"^ [ \t*]{0,40} (?:The\ )? Project\ Gutenberg (?:['’]s\b | \ E-?(?:book|text) )"
_END = r"^ [ \t*_]{0,40} END\ OF\ (?:TH(?:E|IS)\ )? (?:COPYRIGHTED\ )? PROJECT\ GUTENBERG"
_LAST_LINE = r"hear\s+about\s+new\s+eBooks\."
_NOTICE = "Project Gutenberg notice"


def recognises(document: Document) -> bool:
    """Whether it has the line that ends the header, or that begins the licence."""
    sample = document.sample
    return "gutenberg" in sample.lower() and bool(_find(f"{_START}|{_END}", sample))


def read(document: Document) -> Iterator[str]:
    """The text of the book, or of several in a row."""
    return without_notices(document.texts(), document)


def without_notices(chunks: Iterable[str], document: Document) -> Iterator[str]:
    """Text that comes in chunks, in pieces that end between words."""
    text, is_first = "", True
    for chunk in chunks:
        text += chunk
        if len(text) > 4 * _LONGEST:
            # A notice that starts in the last stretch may not be whole yet.
            kept, text = _cut(text, len(text) - 2 * _LONGEST, is_first, document)
            is_first = False
            yield kept.removesuffix("\n")  # Each piece is given a line end.
    if kept := _cut(text, len(text), is_first, document)[0]:
        yield kept


def _cut(text: str, limit: int, is_first: bool, document: Document) -> tuple[str, str]:
    """The text before about `limit` without its notices, and the rest as it is."""
    kept, done = [], 0
    if "gutenberg" in text.lower():
        for start, end in _notices(text, is_first):
            if start >= limit:
                break
            # Empty lines stand in for it, so that the lines of the book keep their numbers.
            kept += [text[done:start], "\n" * text.count("\n", start, end) or " "]
            done = end
            document.pass_over(_NOTICE)
    if limit < len(text):
        limit = text.rfind("\n", done, limit) + 1 or text.rfind(" ", done, limit) + 1 or limit
    limit = max(limit, done)
    return "".join([*kept, text[done:limit]]), text[limit:]


def _notices(text: str, is_first: bool) -> Iterator[tuple[int, int]]:
    """Where each header and each licence starts and ends."""
    done = 0
    # A header without its usual first line is taken to start where the file does.
    header = _header_end(text, 0) if is_first else None
    if header and not _find(f"{_END}|{_OPENING}", text, 0, header):
        yield 0, (done := header)
    while mark := _find(f"({_END})|{_OPENING}", text, done):
        end = _licence_end(text, mark.end()) if mark[1] else _header_end(text, mark.end())
        if end:
            yield mark.start(), end
        done = end or mark.end()


def _header_end(text: str, start: int) -> int | None:
    mark = _find(f"{_START}(?:{_CREDIT})?", text, start, start + _LONGEST)
    return mark.end() if mark else None


def _licence_end(text: str, start: int) -> int:
    """At its last line, the next book or the end; failing those, where it last names itself."""
    last_line = _find(_LAST_LINE, text, start, start + _LONGEST)
    if ends := list(filter(None, [last_line and last_line.end(), _header_end(text, start)])):
        return min(ends)
    if len(text) - start < _LONGEST:
        return len(text)
    name = text.lower().rfind("gutenberg", start, start + _LONGEST)
    return text.find("\n", max(name, start), start + _LONGEST) + 1 or start


def _find(pattern: str, text: str, start: int = 0, end: int | None = None) -> re.Match[str] | None:
    compiled = re.compile(pattern, re.VERBOSE | re.IGNORECASE | re.MULTILINE)
    return compiled.search(text, start, len(text) if end is None else end)
