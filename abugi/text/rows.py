"""Rows of cells, as people and spreadsheets write them."""

import csv
import re
from collections.abc import Collection, Sequence

MAX_COUNT = 10**12
DELIMITERS = "\t;,|"
# With the apostrophes that guard it, so that guarding and unguarding are exact inverses.
FORMULA = re.compile(r"'*[=+\-@\t\r]")
WORD_NAMES = frozenset(
    {"word", "words", "form", "wordform", "word form", "token", "type", "term", "item", "surface"}
    | {"wort", "mot", "palabra", "slovo", "слово"}
)
COUNT_NAMES = frozenset(
    {"count", "counts", "freq", "frequency", "n", "occurrences", "tokens", "total"}
    | {"anzahl", "häufigkeit", "fréquence", "frecuencia", "frekvence", "частота"}
)

_QUOTED = re.compile(r'"(?:[^"]|"")*+"')
_WHOLE = re.compile(r"\+?([0-9]{1,20})(?:[.,]00?)?")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}([,.'’ \u00a0\u202f])[0-9]{3}(?:\2[0-9]{3}){0,4})")


def cells(line: str, delimiter: str) -> list[str]:
    """A row's cells, trimmed, without the empty ones at its end.

    A quotation mark that does not enclose a cell is an ordinary character.

    >>> cells('"a, b",10,,', ","), cells('"a,10', ",")
    (['a, b', '10'], ['"a', '10'])
    """
    row = [cell.strip() for cell in _split(line, delimiter)]
    if "'" in line and delimiter != "\t":
        row = [cell[1:] if cell[:1] == "'" and FORMULA.match(cell) else cell for cell in row]
    while row and not row[-1]:
        row.pop()
    return row


def _split(line: str, delimiter: str) -> list[str]:
    if '"' not in line:
        return line.split(delimiter)
    if delimiter == "\t":
        return [
            cell[1:-1].replace('""', '"') if _QUOTED.fullmatch(cell) else cell
            for cell in line.split("\t")
        ]
    try:
        reader = csv.reader([line.strip()], delimiter=delimiter, strict=True, skipinitialspace=True)
        return next(reader)
    except csv.Error:
        return line.split(delimiter)


def is_filler(line: str) -> bool:
    """Whether a line is blank, an empty row, a comment or Excel's `sep=;`."""
    line = line.lstrip(' \t\u00a0\ufeff,;"').rstrip("\x1a")
    return not line.strip() or line[0] == "#" or (len(line) == 5 and line.startswith("sep="))


def column(row: Sequence[str], names: Collection[str]) -> int | None:
    """The first cell of a header that has one of the names."""
    return next((index for index, cell in enumerate(row) if cell.lower() in names), None)


def parse_count(cell: str) -> int | None:
    """A whole number, with or without thousands separators; None for anything else.

    >>> parse_count("1,200"), parse_count("12.0"), parse_count("1.5"), parse_count("-3")
    (1200, 12, None, None)
    """
    match = _WHOLE.fullmatch(cell) or _GROUPED.fullmatch(cell)
    return int(re.sub("[^0-9]", "", match[1])) if match else None
