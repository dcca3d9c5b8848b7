"""Which cell of a list's rows is the word, and which the count."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise, permutations

from abugi.text.io.rows import COUNT_NAMES, DELIMITERS, WORD_NAMES, cells, column, parse_count
from abugi.text.words.tokens import summed

_HEADINGS = 10
_LIST_TITLES = ("word", "words", "wordform", "word form", "form", "token")
# The layouts that programs write, and the column of the count in each.
_REGULAR: dict[object, int] = {
    (None, None, 0): 0,
    (None, None, -1): 1,
    ("\t", 1, 0): 0,
    ("\t", 0, 1): 1,
}


@dataclass(frozen=True)
class CountLayout:
    """Where a row has its word and its count.

    With no delimiter the cells are divided by spaces, and a `word` of None is all that is not
    the count, so that it may hold spaces. A `count` of None is a plain list of words. It is
    `named` if a header says which is which.
    """

    delimiter: str | None
    word: int | None
    count: int | None
    named: bool = field(default=False, compare=False)

    def split(self, line: str) -> tuple[str, str]:
        """The word and the count's cell; either may be empty."""
        if self.count is None:
            return line.strip(), "1"
        if self.word is None:
            parts = line.split(None, 1) if self.count == 0 else line.rsplit(None, 1)[::-1]
            return (parts[1].strip(), parts[0]) if len(parts) == 2 else (line.strip(), "")
        row = cells(line, self.delimiter) if self.delimiter else line.split()
        if self.delimiter == "," and (self.word, self.count, len(row)) == (0, 1, 3):
            # `the,1,200` is an unquoted thousands separator and not a third column.
            row[1] = ",".join(row[1:]) if len(row[2]) == 3 and row[2].isdigit() else row[1]
        row += [""] * (max(self.word, self.count) + 1 - len(row))
        return row[self.word], row[self.count]

    def fits(self, line: str) -> bool:
        """Whether the line has a word and a number where they should be."""
        word, count = self.split(line)
        return bool(word) and parse_count(count) is not None

    def read_regular(self, lines: Sequence[str]) -> dict[str, int] | None:
        """All the counts at once, if each line is just a word, a space or tab, and plain digits."""
        place = _REGULAR.get((self.delimiter, self.word, self.count))
        if place is None:
            return None
        word, count = r"[^\s\0-\x1f\udc80-\udcff]++", "[1-9][0-9]{0,11}+"
        row = (self.delimiter or " ").join([word, count] if place else [count, word])
        text = "\n".join(lines) + "\n"
        if (self.delimiter and '"' in text) or not re.fullmatch(f"(?: *+{row}\n)++", text):
            return None
        fields = text.split()
        return summed(fields[1 - place :: 2], list(map(int, fields[place::2])))

    def __str__(self) -> str:
        first = self.count == 0 if self.word is None else (self.count or 0) < self.word
        gap = (self.delimiter or " ").replace("\t", "<TAB>")
        return f"count{gap}word" if first else f"word{gap}count"


def find_layout(sample: Sequence[str]) -> tuple[CountLayout, int]:
    """The layout that fits most of these lines, and how many of them are a title or a header."""
    headed = None
    for index, line in enumerate(sample[:_HEADINGS]):
        for delimiter in (*DELIMITERS, None):
            row = cells(line, delimiter) if delimiter else line.split()
            word, count = column(row, WORD_NAMES), column(row, COUNT_NAMES)
            if word is None or count is None:
                continue
            layout = CountLayout(delimiter, word, count, named=True)
            if not delimiter and len(row) == 2:
                layout = CountLayout(None, None, -count, named=True)
            below, headed = sample[index + 1 :], (layout, index + 1)
            if 2 * sum(map(layout.fits, below)) >= len(below) and _header_is_last(below, layout):
                return headed
    layout = _best_layout(sample)
    if not any(map(layout.fits, sample)):
        if _is_word_list(sample):
            titled = any(line.strip(' "').lower() in _LIST_TITLES for line in sample[:1])
            return CountLayout(None, None, None), int(titled)
        # No row will be read, but the messages should name the right cell.
        return headed or (
            layout if layout.delimiter is None else CountLayout(layout.delimiter, 0, 1),
            0,
        )
    headings = 0
    while headings < min(_HEADINGS, len(sample) - 1) and _is_title(sample[headings], layout):
        headings += 1
    return layout, headings


def _is_word_list(sample: Sequence[str]) -> bool:
    """Whether the lines are words alone. A few may be like `new york`, but none like `-3 walk`."""
    phrases = [line for line in sample if len(line.split()) > 1]
    return (
        4 * len(phrases) <= len(sample)
        and not any(char.isdigit() for line in phrases for char in line)
        and set(DELIMITERS).isdisjoint("".join(line.strip() for line in sample))
    )


def _header_is_last(below: Sequence[str], layout: CountLayout) -> bool:
    """Whether no other header follows, as it does after a title such as `Word count`."""
    return not below or layout.split(below[0])[1].lower() not in COUNT_NAMES


def _candidates(sample: Sequence[str]) -> list[CountLayout]:
    layouts = []
    for delimiter in DELIMITERS:
        if 2 * sum(delimiter in line for line in sample) >= len(sample):
            width = min(max((len(cells(line, delimiter)) for line in sample), default=0), 5)
            layouts += [CountLayout(delimiter, *pair) for pair in permutations(range(width), 2)]
    layouts += [CountLayout(None, None, 0), CountLayout(None, None, -1)]
    # Linguistica's `word count phones`, ranked lists, and any columns that all rows have.
    pairs = [(0, 1), (1, 2), (2, 1)]
    if width := spaced_columns(sample):
        pairs += permutations(range(min(width, 5)), 2)
    return [*layouts, *(CountLayout(None, word, count) for word, count in dict.fromkeys(pairs))]


def spaced_columns(sample: Sequence[str]) -> int:
    """The number of cells between spaces, if many lines all have the same, and over two; else 0."""
    widths = {len(line.split()) for line in sample}
    return widths.pop() if len(sample) >= 10 and len(widths) == 1 and min(widths) > 2 else 0


def _best_layout(sample: Sequence[str]) -> CountLayout:
    """The layout that fits most rows, with the column of numbers that is most like counts."""
    rows = {layout: _fitting(layout, sample) for layout in _candidates(sample)}
    # A column of tags fits as well as that of the words, but repeats itself.
    best = max(rows, key=lambda layout: _merit(rows[layout]) + len(dict(rows[layout])) / 4)
    rivals = [
        layout
        for layout in rows
        if (layout.delimiter, layout.word) == (best.delimiter, best.word)
        and _merit(rows[layout]) >= (0.7 if best.word is not None else 1) * _merit(rows[best])
    ]
    return max(rivals, key=lambda layout: _count_likeness(layout, rows[layout]))


def _fitting(layout: CountLayout, sample: Sequence[str]) -> list[tuple[str, str]]:
    rows = map(layout.split, sample)
    return [(word, cell) for word, cell in rows if word and parse_count(cell) is not None]


def _merit(rows: Sequence[tuple[str, str]]) -> float:
    """Rows that fit, those with a number in the word counting less."""
    numeric = sum(any(map(parse_count, word.split())) or "\t" in word for word, _ in rows)
    return len(rows) - numeric / 2


def _count_likeness(layout: CountLayout, rows: Sequence[tuple[str, str]]) -> tuple[bool, ...]:
    """Counts are no rank either way up, and mostly fall or else stand after the word."""
    column_cells = [cell for _, cell in rows]
    steps = _steps(column_cells)
    falling = any(steps) and max(steps) <= 0
    leading = layout.word is not None and (layout.count or 0) < layout.word
    return (
        not is_rank(column_cells),
        not is_rank(column_cells[::-1]),
        falling,
        falling or not leading,
    )


def is_rank(column_cells: Sequence[str]) -> bool:
    """Whether the numbers only number the rows, though with gaps or ties.

    >>> is_rank("1 2 4 5 7".split()), is_rank("1 2 2 4 5".split()), is_rank("1 1 1 2 9".split())
    (True, True, False)
    """
    steps = sorted(_steps(column_cells))
    if len(steps) < 3:
        return set(steps) == {1}
    tied = steps.count(0)
    dense = steps[0] >= 0 and steps[len(steps) // 2] in (1, 2) and steps[-1] <= 100 + len(steps)
    return dense and (not tied or (column_cells[0] == "1" and 3 * tied <= len(steps)))


def _steps(column_cells: Sequence[str]) -> list[int]:
    return [b - a for a, b in pairwise(parse_count(cell) or 0 for cell in column_cells)]


def _is_title(line: str, layout: CountLayout) -> bool:
    """Whether a line at the top is not even shaped like a row. `abc walk` is a bad row."""
    if layout.fits(line):
        return False
    row = cells(line, layout.delimiter) if layout.delimiter else line.split()
    named = column(row, WORD_NAMES | COUNT_NAMES) is not None or "frequenc" in line.lower()
    if layout.delimiter:
        no_digits = len(row) > 2 and not any(map(str.isdigit, line))  # A header in any language.
        return named or no_digits or (len(row) == 1 and " " in row[0])
    return named or len(row) > 2
