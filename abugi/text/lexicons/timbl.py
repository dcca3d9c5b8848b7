"""TiMBL's columns, as it learns from them and as it writes them back with its predictions."""

import re
from collections.abc import Iterable, Iterator

from abugi.analysis import Analysis, Entry
from abugi.errors import InputError
from abugi.settings import MAX_WORD_LENGTH
from abugi.text.io.lines import BadRows, is_damaged
from abugi.text.lexicons.rows import check_size
from abugi.text.readers.document import Document

_EXPECTED = "expected one letter a column and then the class, such as `_ _ w a l 1`"
_NUMBER = r"(?:[0-9][0-9.e+-]*+|-?nan|inf)"
# What `+v cf`, `db`, `di` and `md` put after the class, in that order.
_REMARKS = re.compile(
    rf"""(?<=\S) (?:[ ]\[{_NUMBER}\])? (?:[ ]\{{(?:[ ]\S++[ ]{_NUMBER},?)*+[ ]\}})?
         (?:\s++[0-9]++\.[0-9][0-9e+-]*+ | [ ]{{8,}}+{_NUMBER})? (?:[ ][0-9]++:[LN])? \s*+$""",
    re.VERBOSE,
)
# `+v n` and `+v k` list the neighbours on lines of their own.
_NEIGHBOURS = ("# k=", "#\t")


def recognises(document: Document) -> bool:
    """Whether it starts with the row of a word's first letter."""
    return re.match(r"\s*(?:[-_=][ \t,])+\S[ \t,]\S[ \t,]\S", document.sample) is not None


def read(document: Document) -> list[Entry]:
    """The entries of a document."""
    return read_entries(document.lines(), document.bad)


def read_entries(lines: Iterable[str], bad: BadRows) -> list[Entry]:
    """The words of a training file, or of TiMBL's output, whose last column is its prediction."""
    entries = []
    for number, letters in _words(lines, bad):
        word = "".join(letter for letter, _ in letters)
        cuts = [index for index, (_, label) in enumerate(letters) if index and label != "0"]
        labels = [letters[start][1] for start in (0, *cuts)]
        analysis = Analysis.from_cuts(word, cuts, () if {"0", "1"} & set(labels) else labels)
        if len(word) > MAX_WORD_LENGTH:
            bad.add(number, f"a word of over {MAX_WORD_LENGTH} letters")
        else:
            entries.append(Entry(word, (analysis,), source=bad.source, line=number))
            check_size(len(entries), bad.source)
    if not entries:
        raise InputError(f"no words; {_EXPECTED}", bad.source)
    return entries


def _words(lines: Iterable[str], bad: BadRows) -> Iterator[tuple[int, list[tuple[str, str]]]]:
    """Each word's first line, and its letters with their classes."""
    letters: list[tuple[str, str]] = []
    first, padding, following = 0, "", ""
    for number, line in enumerate(lines, 1):
        if len(line) > 3 and (line[-2] != " " or line[-1] == "}"):
            line = _REMARKS.sub("", line, count=1)
        row = line.split()
        if len(row) == 1:
            row = line.strip().removesuffix(".").split(",")
        if not row or line.startswith(_NEIGHBOURS):
            continue
        window = len(row) // 2 - 1
        if window < 1 or is_damaged(line) or any(len(c) != 1 for c in row[: 2 * window + 1]):
            bad.add(number, _EXPECTED)
            letters = []
            continue
        padding = padding or row[0]
        before, letter, after = row[window - 1 : window + 2]
        if letters and (before, letter) != (letters[-1][0], following):
            bad.add(number, "does not continue the word above; keep a word's rows in order")
            letters = []
        if letters or before == padding:
            first = first if letters else number
            letters.append((letter, row[-1]))
            following = after
            if after == padding:
                yield first, letters
                letters = []
