"""CoNLL-U treebanks, read for the words as they are written."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, starmap
from typing import NamedTuple

from abugi.errors import InputError
from abugi.text.io.lines import UNDECODABLE, BadRows, is_damaged, split_lines
from abugi.text.io.streams import Location, Stream
from abugi.text.readers.document import Document

_ID = re.compile(r"([0-9]{1,9})(?:-([0-9]{1,9})|(\.[0-9]+))?")
_ROW = re.compile(r"[0-9]+([-.][0-9]+)?(\t[^\t]*){9}")


class TreebankWord(NamedTuple):
    """A written word. A range has `_` for its lemma and its UPOS tag."""

    form: str
    lemma: str
    tag: str


def recognises(document: Document) -> bool:
    """Whether most lines have a number and nine more columns."""
    lines = [line for line in document.sample_lines[:200] if not line.startswith("#")]
    rows = [line.split("\t") for line in lines if _ROW.fullmatch(line)]
    # A table of ten columns has numbered rows too, but no head or blank in the seventh.
    headed = sum(row[6] == "_" or row[6].isdigit() for row in rows)
    return 2 * headed > len(lines)


def reader(document: Document) -> "ConlluReader":
    """A reader of its written words."""
    return ConlluReader(document.bad)


class ConlluReader:
    """Takes a file's lines in order.

    A range such as `1-2` is one written word, so its parts are passed over. So are empty nodes.
    """

    def __init__(self, bad: BadRows) -> None:
        self._bad = bad
        self._covered = -1
        self.utterances: list[str] = []
        self.text = ""

    def token(self, number: int, line: str) -> TreebankWord | None:
        """The line's written word, if it has one."""
        line = line.strip().lstrip("\ufeff")
        if not line or line.startswith("#"):
            self._covered = -1
            return None
        fields = line.split("\t") if "\t" in line else line.split()
        match = _ID.fullmatch(fields[0].strip())
        if not match or len(fields) < 4:
            self._bad.add(number, "expected CoNLL-U's columns: `ID<TAB>FORM<TAB>LEMMA<TAB>UPOS…`")
        elif is_damaged(fields[1]):
            self._bad.add(number, UNDECODABLE)
        elif match[2] or not (match[3] or int(match[1]) <= self._covered):
            self._covered = int(match[2] or -1)
            return TreebankWord(*map(str.strip, fields[1:4]))
        return None

    def read(self, rows: Sequence[tuple[int, str]]) -> Counter[str]:
        """How often each form is written in these numbered lines."""
        sentences: list[list[str]] = [[]]
        for number, line in rows:
            if token := self.token(number, line):
                sentences[-1].append(token.form)
            elif not line.strip():
                sentences.append([])
        self.utterances = [" ".join(forms) for forms in sentences if forms]
        self.text = "\n".join(" ".join([*forms, ""]) for forms in sentences)
        return Counter(chain.from_iterable(sentences))


def tokens(lines: Iterable[str], bad: BadRows) -> Iterator[TreebankWord]:
    """The written words in a file's lines."""
    return filter(None, starmap(ConlluReader(bad).token, enumerate(lines, 1)))


def tagged_words(
    path: Location, *, encoding: str | None = None, strict: bool = False
) -> Iterator[tuple[str, str]]:
    """(form, UPOS) for each written word that has a tag of its own."""
    with Stream(path, encoding=encoding) as stream:
        bad = BadRows(stream.name, strict=strict)
        has_tags = False
        for token in tokens(split_lines(stream.texts(), stream.name), bad):
            if token.tag != "_":
                has_tags = True
                yield token.form, token.tag
    bad.report()
    if not has_tags:
        raise InputError("no tagged words; expected CoNLL-U with UPOS in column 4", stream.name)
