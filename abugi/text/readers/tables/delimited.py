"""CSV and TSV with a column of text, such as posts, reviews or Leipzig's numbered sentences."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from abugi.errors import InputError
from abugi.text.io.lines import MAX_LINE, some
from abugi.text.io.rows import COUNT_NAMES, WORD_NAMES, column, csv_reader, is_filler
from abugi.text.io.streams import NotTextError
from abugi.text.readers import counts
from abugi.text.readers.document import Document
from abugi.text.readers.tables import fields
from abugi.text.readers.tables.shapes import ParsedSample, are_codes, best_table, known_names

_COUNT_STEMS = COUNT_NAMES - {"n"}


def recognises(document: Document) -> bool:
    """Whether the rows are too regular for prose, and are no list of counts."""
    table = best_table(document)
    if table is None:
        return False
    if table.header and fields.named_fields(document):
        return True
    names = [fields.last_name(name) for name in table.header]
    if None not in (column(table.header, WORD_NAMES), column(table.header, COUNT_NAMES)):
        return "text" in names
    if _is_spaced(table, document):
        numbered = any(map(are_codes, table.columns.values()))
        return known_names(table.header) > 1 and numbered and table.regularity >= 0.9
    if any(name in fields.TEXT_NAMES for name in names):
        return table.regularity >= 0.5 or _has_extra_cells(table)
    if not _is_regular(table, document):
        return False
    asked = bool(fields.named_fields(document))
    return asked or _has_prose(table) or _lacks_counts(table) or not counts.recognises(document)


def read(document: Document) -> Iterator[str]:
    """The cells of the column that holds the text."""
    table = best_table(document)
    if table is None:
        raise NotTextError("no columns were found in it; give --format text", document.name)
    names = list(table.columns)
    wanted = [names.index(field) for field in fields.text_fields(table.columns, document)]
    for number, row in islice(_rows(document, table), table.skipped, None):
        if len(row) > table.width and wanted == [table.width - 1]:
            # Text in the last column, whose delimiters nobody quoted.
            yield table.delimiter.join(row[table.width - 1 :])
        elif max(wanted) < len(row) and not any(row[table.width :]):
            if table.header and row[wanted[0]] == table.header[wanted[0]]:
                document.pass_over("repeated header")
            else:
                yield "\n".join(row[index] for index in wanted)
        elif not is_filler(table.delimiter.join(row)):
            document.bad.add(
                number, f"{some(len(row), 'cell')}, where other rows have {table.width}"
            )


def _rows(document: Document, table: ParsedSample) -> Iterator[tuple[int, list[str]]]:
    """Each row with the number of its first line."""
    lines = (line + "\n" for line in document.lines())
    reader = csv_reader(lines, table.delimiter, table.quoting, strict=True)
    while True:
        number = reader.line_num + 1
        try:
            yield number, next(reader)
        except StopIteration:
            return
        except csv.Error as error:
            if "limit" in str(error):
                problem = f"a cell of over {MAX_LINE >> 20} MB; close its quotation mark"
                raise InputError(problem, document.name, number) from None
            lost = f"up to line {reader.line_num}, " if reader.line_num > number else ""
            document.bad.add(number, f'{lost}a quoted cell is not closed, or holds a " not doubled')
            yield number, []


def _is_spaced(table: ParsedSample, document: Document) -> bool:
    """Whether a space follows the delimiter, as it does a comma in prose."""
    if table.delimiter == "\t" or fields.named_fields(document) or _is_named_table(document):
        return False
    rests = [line.partition(table.delimiter)[2] for line in document.sample_lines]
    return 2 * sum(rest.startswith(" ") for rest in rests) >= sum(map(bool, rests))


def _is_named_table(document: Document) -> bool:
    """By its suffix, or as a workbook's sheet is."""
    return re.search(r"(?i)\.[ct]sv(\.\w+)?$|/\[.*\]$", document.name) is not None


def _is_regular(table: ParsedSample, document: Document) -> bool:
    """Whether the rows have the same columns, and not just a tab to indent them."""
    named = fields.named_fields(document) or _is_named_table(document)
    if table.regularity < (0.5 if named and table.header else 0.9) or not table.rows:
        return False
    filled = [values for values in table.columns.values() if any(map(str.strip, values))]
    if len(filled) < 2 or not any(map(fields.letters_in, filled)):
        return False
    if named:
        return True
    if table.delimiter == "\t":
        return len(table.rows) >= (2 if table.header or _has_prose(table) else 3)
    labelled = len(table.rows) >= 5 and _has_prose(table)
    return bool(table.header) or labelled or (len(table.rows) >= 3 and any(map(are_codes, filled)))


def _lacks_counts(table: ParsedSample) -> bool:
    """Whether a header shows that the numbers are something else."""
    if not table.header or any(n in name.lower() for name in table.header for n in _COUNT_STEMS):
        return False
    numbers = [name for name, values in table.columns.items() if are_codes(values)]
    labels = all(fields.last_name(name) in {*fields.METADATA_NAMES, "rank"} for name in numbers)
    return labels or table.width - len(numbers) > 1


def _has_extra_cells(table: ParsedSample) -> bool:
    return known_names(table.header) > 1 and all(len(row) >= table.width for row in table.rows)


def _has_prose(table: ParsedSample) -> bool:
    columns = table.columns.values()
    return any(
        2 * sum(len(value.split()) > 2 for value in values) > len(values) for values in columns
    )
