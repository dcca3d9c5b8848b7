"""Lists of words with their counts, in whichever order and with whichever delimiter."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from abugi.settings import MAX_COUNT
from abugi.text.io.lines import UNDECODABLE, BadRows, is_damaged, quoted
from abugi.text.io.rows import date_problem, is_filler, parse_count, rejoined
from abugi.text.readers.count_layouts import CountLayout, find_layout, is_rank, spaced_columns
from abugi.text.readers.document import Document

_SAMPLE = 200
_TOTALS = frozenset({"total", "total:", "grand total", "sum", "summe", "gesamt", "celkem", "итого"})


def recognises(document: Document) -> bool:
    """Whether most lines are one word and a number that is no rank, or a header says so."""
    start = rejoined(list(enumerate(document.sample_lines[:100])))
    lines = [line for _, line in start if not is_filler(line)]
    if not lines or sum(len(line.split()) for line in lines) >= 12 * len(lines):
        return False
    layout, headings = find_layout(lines)
    if layout.count is None or headings == len(lines):
        return headings > 0 and (layout.count is not None or len(lines) > 2)
    rows = [layout.split(line) for line in lines[headings:] if layout.fits(line)]
    single = sum(" " not in word and not _is_number(word) for word, _ in rows)
    if layout.named:
        return 2 * len(rows) >= len(lines) - headings
    if 3 * len({word for word, _ in rows}) < len(rows):
        return False
    # `1 In the beginning` is a numbered verse, which also fits Linguistica's three columns.
    if layout.delimiter is None and layout.word is not None and not _is_sorted_table(lines, rows):
        single = min(single, sum(map(_has_one_word, lines)))
    return single >= max(2, 0.7 * (len(lines) - headings)) and not is_rank([n for _, n in rows])


def _is_sorted_table(lines: Sequence[str], rows: Sequence[tuple[str, str]]) -> bool:
    counts = [parse_count(cell) or 0 for _, cell in rows]
    return bool(spaced_columns(lines)) and counts == sorted(counts, reverse=True) != sorted(counts)


def _is_number(cell: str) -> bool:
    """Dates and decimals too."""
    return any(map(str.isdigit, cell)) and not any(map(str.isalpha, cell))


def _has_one_word(line: str) -> bool:
    return sum(any(map(str.isalpha, cell)) for cell in line.split()) <= 1


def reader(document: Document) -> "CountsReader":
    """A reader of its counts."""
    return CountsReader(document.bad)


class CountsReader:
    """Takes a list's lines in order, and settles the layout on the first of them.

    >>> CountsReader(BadRows("list")).read([(1, "word;n"), (2, "nan;2"), (3, "nan;3")])
    Counter({'nan': 5})
    """

    def __init__(self, bad: BadRows) -> None:
        self._bad = bad
        self._layout: CountLayout | None = None
        self._sum = self._words = 0

    def read(self, rows: Sequence[tuple[int, str]]) -> Counter[str]:
        """The counts in these numbered lines, repeats summed."""
        layout, headings = self._layout, 0
        if layout is None:
            sample = [line for _, line in islice(self._filled(rows), _SAMPLE)]
            layout, headings = find_layout(sample)
            # A slow pipe may so far have brought nothing but a title.
            if (headings or len(sample) > 1 or layout.count is not None) and any(
                map(layout.fits, sample[headings:])
            ):
                self._layout = layout
        # Most lists are a program's, with nothing to pass over.
        counts = None if headings else layout.read_regular([line for _, line in rows])
        if counts is None or "#" in "".join(counts):
            rows = list(self._filled(rows))[headings:]
            counts = layout.read_regular([line for _, line in rows]) or self._read_each(
                rows, layout
            )
        if rows:
            self._drop_total(counts, *rows[-1], layout)
        return Counter(counts)

    def _filled(self, rows: Sequence[tuple[int, str]]) -> Iterator[tuple[int, str]]:
        return (
            row for row in rejoined(rows) if row[1][:1].isalnum() or not self._is_filler(row[1])
        )

    def _read_each(self, rows: Sequence[tuple[int, str]], layout: CountLayout) -> dict[str, int]:
        counts: dict[str, int] = {}
        for number, line in rows:
            word, cell = layout.split(line)
            count = int(cell) if cell.isdecimal() and len(cell) < 13 else parse_count(cell)
            if problem := date_problem(word):
                self._bad.add(number, problem)
            elif count and word and count <= MAX_COUNT and word.isprintable():
                counts[word] = counts.get(word, 0) + count
            elif problem := _problem(word, cell, count, layout):
                self._bad.add(number, problem)
            elif count:
                counts[word] = counts.get(word, 0) + count
        return counts

    def _drop_total(
        self, counts: dict[str, int], number: int, line: str, layout: CountLayout
    ) -> None:
        """Take out a spreadsheet's last row, if it is the sum of the others and says so."""
        self._sum += sum(counts.values())
        self._words += len(counts)
        word, cell = layout.split(line)
        count = parse_count(cell) or 0
        if (
            word.lower() in _TOTALS
            and word in counts
            and self._words > 3
            and self._sum == 2 * count
        ):
            counts[word] -= count
            if not counts[word]:
                del counts[word]
            self._bad.note(number, f"passed over {quoted(word)}, the sum of the rows above")

    def _is_filler(self, line: str) -> bool:
        # `#tag<TAB>3` is a word with its count, and so is `,<TAB>3`.
        tagged = line[:1] == "#" and line[1:2].isalnum() and len(line.split()) == 2
        return is_filler(line) and not (tagged and "\t" in line and line.split()[1].isdecimal())


def _problem(word: str, cell: str, count: int | None, layout: CountLayout) -> str | None:
    if is_damaged(word):
        return UNDECODABLE
    if not word or not cell:
        return f"{quoted(word or cell)} stands alone; expected `{layout}`"
    if not count or count > MAX_COUNT:
        return (
            f"the count is {quoted(cell)}; "
            f"expected `{layout}` with a whole number from 1 to {MAX_COUNT:,}"
        )
    if min(word) < " ":
        return f"{quoted(word)} holds a tab or a control character; expected `{layout}`"
    return None
