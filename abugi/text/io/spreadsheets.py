"""The rows of an Excel workbook."""

import datetime
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import IO, Any

from abugi.errors import InputError
from abugi.text.io.lines import BadRows, some
from abugi.text.io.streams import NotTextError

_SAMPLE = 300
# A time is given the day that Excel counts from, so that it is known as every date is.
_DAY_ZERO = "1899-12-30"


class Sheet:
    """The sheet of that name, or else the first visible one that is not much smaller than another.

    So a cover sheet with a few notes is passed over. `others` are the titles of the rest.
    """

    def __init__(self, file: IO[bytes], bad: BadRows, name: str | None = None) -> None:
        self._file, self._bad = file, bad
        book = self._book(values=True)
        titles = [str(sheet.title) for sheet in book.worksheets]
        starts = {
            sheet: list(map(_texts, islice(self._cells(sheet), _SAMPLE)))
            for sheet in book.worksheets
            if (sheet.title.lower() == name.lower() if name else sheet.sheet_state == "visible")
        }
        sizes = {sheet: sum(map(len, rows)) for sheet, rows in starts.items()}
        if not any(sizes.values()):
            lack = f"no sheet {name!r}" if name else "no visible sheet"
            remedy = f"--sheet names one of {', '.join(titles)}"
            raise NotTextError(f"{lack} has anything in it; {remedy}", bad.source)
        self._sheet = next(s for s in sizes if 2 * sizes[s] > max(sizes.values()))
        self._width = max(map(len, starts[self._sheet]))
        self.title = str(self._sheet.title)
        self.others = [title for title in titles if title != self.title]

    def rows(self) -> Iterator[list[str]]:
        """Every row from the first. An empty one has no cells, and no cell has a line break."""
        has_blanks = False
        for cells in self._cells(self._sheet):
            has_blanks = has_blanks or any(map(_is_blank, cells))
            row = _texts(cells)
            yield row and row + [""] * (self._width - len(row))
        if has_blanks:
            self._warn_of_formulas()

    def _warn_of_formulas(self) -> None:
        """Programs that write formulas seldom work them out, and abugi does not either."""
        formulas = self._cells(self._book(values=False)[self.title])
        rows = zip(self._cells(self._sheet), formulas, strict=True)
        places = (
            cell.coordinate
            for row in rows
            for cell, formula in zip(*row, strict=True)
            if formula.data_type == "f" and _is_blank(cell)
        )
        if first := next(places, None):
            self._bad.warn(
                f"no value is stored for {some(1 + sum(1 for _ in places), 'formula')}, as in "
                f"{first}, so those cells are empty; open it in a spreadsheet and save it again"
            )

    def _book(self, *, values: bool) -> Any:
        import openpyxl

        with self._explained():
            return openpyxl.load_workbook(
                self._file, read_only=True, data_only=values, keep_links=False
            )

    def _cells(self, sheet: Any) -> Iterator[Sequence[Any]]:
        # Many programs write a wrong size, by which rows would be cut off.
        sheet.reset_dimensions()
        rows = sheet.iter_rows()
        while True:
            with self._explained():
                batch = list(islice(rows, _SAMPLE))
            if not batch:
                return
            yield from batch

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings(action="ignore"):  # They are of styles and the like.
                yield
        except Exception as error:  # openpyxl raises whatever a damaged part leads it to.
            cause = (str(error).splitlines() or [type(error).__name__])[0]
            message = f"the workbook is damaged ({cause}); save it again, or as CSV"
            raise InputError(message, self._bad.source) from None


def _is_blank(cell: Any) -> bool:
    """Whether the file lists a cell without a value. Text that is empty has another type."""
    return cell.value is None and cell.data_type == "n" and hasattr(cell, "coordinate")


def _texts(cells: Sequence[Any]) -> list[str]:
    row = list(map(_text, cells))
    while row and not row[-1]:
        row.pop()
    return row


def _text(cell: Any) -> str:
    if cell.value is None or cell.data_type == "e":  # An error, such as #N/A.
        return ""
    if isinstance(cell.value, datetime.time):
        return f"{_DAY_ZERO} {cell.value}"
    return " ".join(str(cell.value).replace("_x000D_", " ").split())
