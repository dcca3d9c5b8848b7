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
# From this size on, NumPy counts bytes faster than Python.
_NUMPY_BYTES = 1 << 13

_CHAR = r"[^\0-\x08\n-\x1f\x7f-\x9f\u2028\u2029]"
_PIECE = re.compile(
    rf"""(?=\S) (
        {_CHAR}{{1,{LONGEST_LINE}}}+ (?!{_CHAR})                            # all of it,
      | {_CHAR}{{40,{LONGEST_LINE - 2}}} [.!?…।॥؟۔።] ["”’»«)]? (?=\s)       # whole sentences,
      | {_CHAR}{{1,{LONGEST_LINE}}} (?=\s)                                  # whole runs,
      | {_CHAR}{{1,{LONGEST_LINE - 1}}} [。、，！？་།፡\u200b.,;]               # whole words,
      | {_CHAR}{{{LONGEST_LINE}}}                                           # or what fits
    )""",
    re.VERBOSE,
)


class Line(NamedTuple):
    """A line of a corpus, or a piece of a long one.

    It has its `number` in its source if that is known, and the `runs` that it is an example of.
    """

    text: str
    source: str
    number: int | None
    runs: list[str]


class Excerpts:
    """Takes lines from blocks of UTF-8, which must come in order.

    >>> excerpts = Excerpts()
    >>> excerpts.add(b"She walks\\nShe walks\\nHe ", "story", line=1)
    >>> excerpts.add(b"walks", "story", line=3)
    >>> [(line.number, line.text) for line in excerpts.drain()]
    [(1, 'She walks'), (3, 'He walks')]
    """

    def __init__(self) -> None:
        self._met: set[str] = set()
        self._lines: list[Line] = []
        self._rest, self._source = b"", ""
        self._rest_line: int | None = None

    def add(
        self,
        block: bytes,
        source: str,
        firsts: Sequence[int] | None = None,
        line: int | None = None,
    ) -> None:
        """Look through a block, or only where runs may be new: at the rising offsets `firsts`.

        `line` is the number of the line that the block starts in, if that is known.
        """
        if len(self._met) >= MOST_RUNS:
            return
        if source != self._source:
            self._end_line()
        self._source = source
        if not self._rest:
            self._rest_line = line
        start, end = block.find(b"\n") + 1, block.rfind(b"\n") + 1
        if start:
            self._rest += block[:start]
            self._end_line()
        if len(self._rest) + len(block) - end > _LONGEST_HELD:  # text with no line ends
            self._end_line()
            end = len(block)
        done = 0
        for first, last in (
            [(start, end)] if firsts is None else _lines_at(block, firsts, start, end)
        ):
            line, done = line and line + line_ends(block[done:first]), first
            self._look(block[first:last], line)
        if not self._rest and end < len(block):
            self._rest_line = line and line + line_ends(block[done:end])
        self._rest += block[end:]

    def offer(
        self, lines: Iterable[tuple[str, int | None]], source: str, start: int | None
    ) -> None:
        """Look through lines that were taken elsewhere, and numbered from the line `start` on."""
        self._end_line()
        for text, number in lines:
            self._take(text, source, start and number and start + number - 1)

    def drain(self) -> list[Line]:
        """The lines taken since the last call."""
        self._end_line()
        lines, self._lines = self._lines, []
        return lines

    def _end_line(self) -> None:
        self._look(self._rest, self._rest_line)
        self._rest = b""

    def _look(self, data: bytes, line: int | None) -> None:
        # Each piece stands between two gaps, which hold the line ends.
        parts = _PIECE.split(data.decode(errors="replace"))
        for gap, text in zip(parts[::2], parts[1::2], strict=False):
            line = line and line + (gap.count("\n") or gap.count("\r"))
            self._take(text, self._source, line)

    def _take(self, text: str, source: str, number: int | None) -> None:
        met, runs = self._met, text.split()
        if len(met) < MOST_RUNS and (new := list(filterfalse(met.__contains__, runs))):
            served = new if len(met) >= FEW_RUNS else runs
            self._lines.append(Line(text.rstrip(), source, number, served))
            met.update(new)


def line_ends(data: bytes) -> int:
    """How many lines end in some bytes. A carriage return counts where there is no line feed."""
    if b"\n" not in data:
        return data.count(b"\r")
    if len(data) < _NUMPY_BYTES:
        return data.count(b"\n")
    import numpy as np

    return int(np.count_nonzero(np.frombuffer(data, np.uint8) == ord("\n")))


def _lines_at(
    text: bytes, places: Iterable[int], start: int, end: int
) -> Iterator[tuple[int, int]]:
    """The spans of those lines between `start` and `end` that hold one of the rising `places`."""
    for place in places:
        if start <= place < end:
            first = text.rfind(b"\n", 0, place) + 1
            start = text.find(b"\n", place) + 1 or end
            yield first, start


def lines_of_words(
    lines: Sequence[Line], tokeniser: Tokeniser, wanted: Container[str]
) -> dict[str, list[int]]:
    """For each `wanted` word, where its first few lines stand in `lines`."""
    written = [tokeniser.words_in(line.runs) for line in lines]
    places_of: dict[str, list[int]] = {}
    for place, words in enumerate(normalise_many(written, tokeniser.orthography)):
        for word in words.split():
            if (places := places_of.get(word)) is None:
                if word in wanted:
                    places_of[word] = [place]
            elif len(places) < LINES_A_WORD and places[-1] != place:
                places.append(place)
    return places_of
