"""Excel workbooks. A sheet is read as the list, lexicon or table that it would be as TSV."""

from codecs import BOM_UTF8
from collections.abc import Iterable, Iterator
from itertools import chain

from abugi.text.io.spreadsheets import Sheet
from abugi.text.io.streams import NotTextError
from abugi.text.readers.document import Document
from abugi.text.readers.packed.zip import main_part, part_texts

# In this namespace, which the root tag names, openpyxl finds no sheets.
_STRICT, _ROOT_TAG = "purl.oclc.org/ooxml/spreadsheetml", 2000


def recognises(document: Document) -> bool:
    """Whether it is an Office document whose content is a workbook in XML."""
    part = main_part(document)
    return part.startswith("xl/") and part.endswith(".xml")


def members(document: Document) -> Iterator[tuple[str, Iterable[bytes]]]:
    """One sheet. The others are often notes, or the same words in another order."""
    sheet = sheet_of(document)
    if sheet.others:
        document.choose("sheet", sheet.title)
    document.pass_over("other sheet", len(sheet.others))
    rows = (f"{line}\n".encode("utf-8", "replace") for line in lines(sheet))
    # The mark outranks an --encoding that is meant for other files.
    yield f"[{sheet.title}]", chain([BOM_UTF8], rows)


def sheet_of(document: Document) -> Sheet:
    """The sheet that was asked for, or the one with the data."""
    if _STRICT in next(part_texts(document, main_part(document)), "")[:_ROOT_TAG]:
        cause = "this is a Strict Open XML workbook; save it as an ordinary .xlsx, or as CSV"
        raise NotTextError(cause, document.name)
    return Sheet(document.file(), document.bad, document.options.get("sheet"))


def lines(sheet: Sheet) -> Iterator[str]:
    """Each row, with tabs between its cells."""
    return map("\t".join, sheet.rows())
