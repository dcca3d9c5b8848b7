"""The formats that are counted line by line, behind one face."""

import copy
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import filterfalse
from typing import Protocol

from abugi.text.io.lines import split_lines
from abugi.text.readers.document import Document
from abugi.text.words.blocks import line_blocks
from abugi.text.words.tokens import Tally, Tokeniser


class RowReader(Protocol):
    """Takes a source's lines in order.

    It may have `utterances`, the running text of the last lines that it was given, and the same
    as `text`, whose last line stays open in case it goes on. It may have a `report()`, which is
    called after the last line of all.
    """

    def read(self, rows: Sequence[tuple[int, str]]) -> Counter[str]:
        """How often each form occurs in these numbered lines."""


class WordPerLine:
    """The rows of a reader that yields whole words."""

    def read(self, rows: Sequence[tuple[int, str]]) -> Counter[str]:
        """Each line once."""
        return Counter(line for _, line in rows)


class Records:
    """Takes a source's blocks of whole lines in order.

    An entry of a list is one word, whatever it holds beside a letter or a digit. The forms of a
    transcript or a treebank are running text, from which punctuation and numbers drop out.
    """

    def __init__(
        self, reader: RowReader, document: Document, tokeniser: Tokeniser, *, listed: bool
    ) -> None:
        self._lines = 0
        self._reader, self._document, self._tokeniser = reader, document, tokeniser
        self._listed = listed

    def tally(self, block: bytes) -> Tally:
        """The words of the next block."""
        lines = split_lines([block.decode("utf-8", "surrogateescape")])
        rows = list(enumerate(lines, self._lines + 1))
        self._lines += len(rows)
        self._document.lines_read = max(self._document.lines_read, self._lines)
        forms = self._reader.read(rows)
        if not self._listed:
            return self._tokeniser.tally(forms)
        for form in list(filterfalse(str.isalnum, forms)):
            if not self._has_letter(form):
                self._document.pass_over("punctuation mark")
                del forms[form]
        return self._tokeniser.tally_whole(forms, forms.values())

    @property
    def running_text(self) -> bytes:
        """The last block's utterances or sentences, one a line. A list has none."""
        return getattr(self._reader, "text", "").encode(errors="replace")

    def replay(self, chunks: Iterable[bytes]) -> None:
        """Go through what has been counted already, for its layout and its line numbers."""
        with self._document.muted():
            for block in line_blocks(chunks, self._document.name, cells=self._listed):
                self.tally(block.data)

    def trial(self, block: bytes) -> Tally:
        """What `tally` would give, with nothing said and nothing changed."""
        clone = copy.copy(self)
        with self._document.muted():
            clone._reader = copy.deepcopy(self._reader)
            return clone.tally(block)

    def report(self) -> None:
        """Let the reader say what it can know only at the end."""
        if report := getattr(self._reader, "report", None):
            report()

    def _has_letter(self, form: str) -> bool:
        letters = self._tokeniser.orthography.letters
        return any(char.isalnum() or char in letters for char in form)
