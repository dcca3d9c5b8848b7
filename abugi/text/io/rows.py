"""Rows of cells, as people and spreadsheets write them."""

import csv
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any

from abugi.text.io.lines import MAX_LINE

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
# A list of words may have `"so<TAB>9` and further down `said"<TAB>7`, which are no cell. So a first
# cell holds no delimiter before its break, and none between tabs holds a tab.
_OPENS_CELL = r"""(?x)
    (?: [^"\t] | "[^"]*+" )* [,;] " (?: [^"\t] | "" )*+
  | (?: [^"] | "[^"]*+" )* \t " (?: [^"\t] | "" )++
  | (?P<first> " [^"\t,;]++ )
"""
_CLOSES_CELL = r'(?:[^"\t]|"")*+"(?P<more>[,;\t].*)?'
_CELL_LINES, _CELL_BYTES = 20, 1 << 14
_DATE_AND_TIME = re.compile(r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d+)?")
_WHOLE = re.compile(r"\+?(\d{1,20})(?:[.,]00?)?")
# As R writes 100000, and a spreadsheet any count that is too wide for its column.
_EXPONENT = re.compile(r"([0-9])(?:[.,]([0-9]{1,20}))?[eE]\+?([0-9]{1,2})")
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


def csv_reader(
    lines: Iterable[str], delimiter: str, quoting: bool = True, strict: bool = False
) -> Any:
    """The rows of these lines, with cells as long as a row may be."""
    csv.field_size_limit(max(csv.field_size_limit(), MAX_LINE))
    return csv.reader(
        lines,
        delimiter=delimiter,
        quoting=csv.QUOTE_MINIMAL if quoting else csv.QUOTE_NONE,
        strict=strict,
        skipinitialspace=True,
    )


def rejoined(rows: Sequence[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """Numbered lines of CSV or TSV, with each quoted cell that holds line breaks on one line again.

    >>> list(rejoined([(1, 'a,b,"long'), (2, 'note, too"'), (3, '"c,d')]))
    [(1, 'a,b,"long note, too"'), (3, '"c,d')]
    """
    done = 0
    for index, (number, line) in enumerate(rows):
        if index < done:
            continue
        if opening := _opens_cell(line):
            below = [text for _, text in rows[index + 1 : index + _CELL_LINES]]
            last = next((n for n, text in enumerate(below) if text.count('"') % 2), None)
            closing = last is not None and re.fullmatch(_CLOSES_CELL, below[last])
            closed = closing and (closing["more"] or not opening["first"])
            if closed and last is not None and "\t" not in "".join(below[:last]):
                line, done = " ".join([line, *below[: last + 1]]), index + last + 2
        yield number, line


def before_open_cell(data: bytes, end: int) -> int:
    """`end`, or if lines that ended there might part a quoted cell, the start of its row."""
    last = data[max(0, end - _CELL_BYTES) : end]
    if b'"' not in last:
        return end
    start = end
    for line in reversed(last.splitlines(keepends=True)[-_CELL_LINES:]):
        start -= len(line)
        if line.count(b'"') % 2:
            whole = not start or data[start - 1] in b"\r\n"
            return (
                start
                if whole and _opens_cell(line.decode(errors="replace").rstrip("\r\n"))
                else end
            )
    return end


def _opens_cell(line: str) -> re.Match[str] | None:
    unpaired = line.count('"') % 2 and len(line) < _CELL_BYTES
    return re.fullmatch(_OPENS_CELL, line) if unpaired else None


def is_filler(line: str) -> bool:
    """Whether a line is blank, an empty row, a comment or Excel's `sep=;`."""
    line = line.lstrip(' \t\u00a0\ufeff,;"').rstrip("\x1a")
    return not line.strip() or line[0] == "#" or (len(line) == 5 and line.startswith("sep="))


def column(row: Sequence[str], names: Collection[str]) -> int | None:
    """The first cell of a header that has one of the names."""
    return next((index for index, cell in enumerate(row) if cell.lower() in names), None)


def date_problem(word: str) -> str | None:
    """What is wrong with a word's cell, if a spreadsheet has made a date of it."""
    if " " in word and _DATE_AND_TIME.fullmatch(word):
        return f"{word!r} is a date, which a spreadsheet may have made of a word; retype it as text"
    return None


def parse_count(cell: str) -> int | None:
    """A whole number, with or without thousands separators; None for anything else.

    >>> [parse_count(cell) for cell in ("1,200", "12.0", "1.2E+03", "1.5", "-3")]
    [1200, 12, 1200, None, None]
    """
    if match := _WHOLE.fullmatch(cell):
        return int(match[1])
    if match := _GROUPED.fullmatch(cell):
        return int(cell.replace(match[2], ""))
    if match := _EXPONENT.fullmatch(cell):
        decimals, power = (match[2] or "").rstrip("0"), int(match[3])
        return int(match[1] + decimals.ljust(power, "0")) if len(decimals) <= power else None
    return None
