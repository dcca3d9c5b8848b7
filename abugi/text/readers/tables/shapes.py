"""The delimiter, the header and the columns that the start of a table shows."""

import io
import re
from collections import Counter
from collections.abc import Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple

from abugi.text.io.rows import DELIMITERS, csv_reader, is_filler
from abugi.text.readers.document import Document
from abugi.text.readers.tables import fields

_SAMPLE, _TITLES = 200, 6
_KNOWN = {*fields.TEXT_NAMES, *fields.WORD_FIELDS, *fields.METADATA_NAMES, "title"}
# A name may start with digits, as `1SG` and `2nd_person` do.
_NAME = r"(?:\d{0,2}[^\W\d][\w.:#()/-]*(?: [\w.:#()/-]+){0,3})?"


class ParsedSample(NamedTuple):
    """The sample's rows as one dialect reads them. The first `skipped` hold no data."""

    delimiter: str
    quoting: bool
    header: list[str]
    skipped: int
    rows: list[list[str]]
    width: int

    @property
    def regularity(self) -> float:
        """The share of rows that have the table's width."""
        return sum(len(row) == self.width for row in self.rows) / len(self.rows) if self.rows else 1

    @property
    def columns(self) -> dict[str, list[str]]:
        """The values under each name, or under each number if there are no names."""
        columns: dict[str, list[str]] = {}
        for index in range(self.width):
            name = self.header[index] if self.header else ""
            name = name if name and name not in columns else str(index + 1)
            columns[name] = [row[index] for row in self.rows if len(row) >= self.width]
        return columns


def best_table(document: Document) -> ParsedSample | None:
    """The most regular reading of the sample, if any has columns."""
    # Tabs seldom go with quoting, and a sentence may well start with a quotation mark.
    dialects = [("\t", False), *((delimiter, True) for delimiter in DELIMITERS)]
    start = document.sample_lines[:_TITLES]
    # A cell may be much longer than the sample.
    text = document.cursor.peek()[: 1 << 18].decode("utf-8", "ignore")
    asked = {name.lower() for name in fields.named_fields(document) if not name.isdecimal()}
    read = partial(_table, text, asked=asked, whole=document.is_short)
    if len(start) > 1 and start[0].strip('" ') in ("text", "sentence"):
        return read("\t", True)
    tables = [
        table
        for delimiter, quoting in dialects
        if any(delimiter in line for line in start)
        and (table := read(delimiter, quoting)).width > 1
    ]
    return max(tables, key=lambda t: (known_names(t.header) > 0, t.regularity), default=None)


def _table(
    text: str, delimiter: str, quoting: bool, *, asked: set[str], whole: bool
) -> ParsedSample:
    rows = list(islice(csv_reader(io.StringIO(text, newline=None), delimiter, quoting), _SAMPLE))
    if not whole and len(rows) > 1:
        rows.pop()
    places = [n for n, row in enumerate(rows) if not is_filler(delimiter.join(row))]
    filled = [rows[n] for n in places]
    widths = Counter(map(len, filled))
    width = max(widths, key=lambda width: (widths[width], width), default=0)
    # The row that has a field which the user named is the header, however odd its other cells.
    asked_in = (
        place
        for place, row in enumerate(filled[:_TITLES])
        if len(row) == width and asked.intersection(map(str.lower, _names(row)))
    )
    top = next(asked_in, _header_place(filled, width))
    if top is None:
        return ParsedSample(delimiter, quoting, [], 0, filled, width)
    header = _names(filled[top])
    return ParsedSample(delimiter, quoting, header, places[top] + 1, filled[top + 1 :], len(header))


def _header_place(rows: Sequence[list[str]], width: int) -> int | None:
    """Titles may stand above a header, and so may a row that groups its columns."""
    likeliest = None
    for place, row in enumerate(map(_names, rows[:_TITLES])):
        filled = sum(map(bool, row))
        is_title = filled == 1 and (len(row) != width or width > 2 or bool(row[0] and row[1:]))
        if is_title:
            continue
        if _is_header(row, rows[place + 1 :]):
            if known_names(row):
                return place
            likeliest = place if likeliest is None else likeliest
        elif filled >= width or any(map(_has_digit, row[:1])):
            break
    return likeliest


def _names(row: Sequence[str]) -> list[str]:
    return [cell.strip().strip('"') for cell in row]


def _is_header(row: Sequence[str], below: Sequence[Sequence[str]]) -> bool:
    """Whether the cells are names: well-known ones, or words above a column of numbers."""
    if not all(re.fullmatch(_NAME, cell) or cell == "#" for cell in row):
        named = any(cell.lower() in (*fields.TEXT_NAMES, *fields.WORD_FIELDS) for cell in row)
        return named and known_names(row) > 1 and max(map(len, row)) < 60
    full = [other for other in below if len(other) == len(row)]
    numbered = any(are_codes([other[index] for other in full]) for index in range(len(row)))
    return known_names(row) > 0 or (numbered and not any(map(_has_digit, row[:1])))


def known_names(header: Sequence[str]) -> int:
    """How many cells are usual names of columns."""
    return sum(fields.last_name(name) in _KNOWN for name in header)


def are_codes(values: Sequence[str]) -> bool:
    """Whether all are numbers, dates or identifiers."""
    return bool(values) and all(_has_digit(value) and " " not in value.strip() for value in values)


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))
