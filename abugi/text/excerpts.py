"""Choose lines of a corpus as examples of its words.

A line is taken if it has a run between spaces that no earlier line had. So every word gets a line,
and the lines grow with the vocabulary and not with the text.
"""

import re
from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import filterfalse
from typing import NamedTuple

from abugi.text.words.normalise import normalise_many
from abugi.text.words.tokens import Tokeniser

LINES_A_WORD = 5
LONGEST_LINE = 240
# Until it has met so many distinct runs, a line serves all its words, and then only its new ones.
FEW_RUNS = 10_000
# An ingest takes no more lines once it has met so many distinct runs, which bounds its memory.
MOST_RUNS = 1_000_000
_LONGEST_HELD = 1 << 14

_CHAR = r"[^\0-\x08\n-\x1f\x7f-\x9f\u2028\u2029]"
_PIECE = re.compile(
    rf"""(?=\S) (?:
        {_CHAR}{{1,{LONGEST_LINE}}}+ (?!{_CHAR})                            # all of it,
      | {_CHAR}{{40,{LONGEST_LINE - 2}}} [.!?…।॥؟۔።] ["”’»«)]? (?=\s)       # whole sentences,
      | {_CHAR}{{1,{LONGEST_LINE}}} (?=\s)                                  # whole runs,
      | {_CHAR}{{1,{LONGEST_LINE - 1}}} [。、，！？་།፡\u200b.,;]               # whole words,
      | {_CHAR}{{{LONGEST_LINE}}}                                           # or what fits
    )""",
    re.VERBOSE,
)


class Line(NamedTuple):
    """A line of a corpus, or a piece of a long one, the name of its source, and those of its runs
    that it is to be an example of."""

    text: str
    source: str
    runs: list[str]


class Excerpts:
    """Takes lines from blocks of UTF-8, which must come in order.

    >>> excerpts = Excerpts()
    >>> excerpts.add(b"She walks\\nShe walks\\nHe ", "story")
    >>> excerpts.add(b"walks", "story")
    >>> [line.text for line in excerpts.drain()]
    ['She walks', 'He walks']
    """

    def __init__(self) -> None:
        self._met: set[str] = set()
        self._lines: list[Line] = []
        self._rest, self._source = b"", ""

    def add(self, block: bytes, source: str, firsts: Sequence[int] | None = None) -> None:
        """Look through a block, or only where runs may be new: at the rising offsets `firsts`."""
        if len(self._met) >= MOST_RUNS:
            return
        if source != self._source:
            self._end_line()
        self._source = source
        start, end = block.find(b"\n") + 1, block.rfind(b"\n") + 1
        if start:
            self._look(self._rest + block[:start])
            self._rest = b""
        if len(self._rest) + len(block) - end > _LONGEST_HELD:  # text with no line ends
            self._end_line()
            end = len(block)
        lines = [block[start:end]] if firsts is None else _lines_at(block, firsts, start, end)
        self._look(b"".join(lines))
        self._rest += block[end:]

    def offer(self, texts: Iterable[str], source: str) -> None:
        """Look through lines that were taken elsewhere, from a later part of the corpus."""
        self._end_line()
        self._take(texts, source)

    def drain(self) -> list[Line]:
        """The lines taken since the last call."""
        self._end_line()
        lines, self._lines = self._lines, []
        return lines

    def _end_line(self) -> None:
        self._look(self._rest)
        self._rest = b""

    def _look(self, data: bytes) -> None:
        self._take(_PIECE.findall(data.decode(errors="replace")), self._source)

    def _take(self, texts: Iterable[str], source: str) -> None:
        met = self._met
        for text in texts:
            runs = text.split()
            if len(met) < MOST_RUNS and (new := list(filterfalse(met.__contains__, runs))):
                self._lines.append(
                    Line(text.rstrip(), source, new if len(met) >= FEW_RUNS else runs)
                )
                met.update(new)


def _lines_at(text: bytes, places: Iterable[int], start: int, end: int) -> Iterator[bytes]:
    """Those lines between `start` and `end` that hold one of the rising `places`."""
    for place in places:
        if start <= place < end:
            first = text.rfind(b"\n", 0, place) + 1
            start = text.find(b"\n", place) + 1 or end
            yield text[first:start]


def lines_of_words(
    lines: Sequence[Line], tokeniser: Tokeniser, wanted: Container[str]
) -> dict[str, list[int]]:
    """For each `wanted` word, where its first few lines stand in `lines`."""
    written = [tokeniser.words_in(line.runs) for line in lines]
    word_places: dict[str, list[int]] = {}
    for place, words in enumerate(normalise_many(written, tokeniser.orthography)):
        for word in words.split():
            if (places := word_places.get(word)) is None:
                if word in wanted:
                    word_places[word] = [place]
            elif len(places) < LINES_A_WORD and places[-1] != place:
                places.append(place)
    return word_places
