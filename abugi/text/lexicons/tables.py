"""Lexicons in columns: which column holds what, with a header or without."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from abugi.analysis import Analysis
from abugi.settings import MAX_COUNT
from abugi.text.io.lines import quoted
from abugi.text.io.rows import COUNT_NAMES, WORD_NAMES, cells, column, parse_count
from abugi.text.lexicons.likeness import likeness
from abugi.text.lexicons.notation import BadRowError, parse_analyses, parse_bare, separator_of

ANALYSIS_NAMES = frozenset(
    {"analysis", "analyses", "segmentation", "segmented", "segments", "morphs", "morphemes"}
    | {"gold", "parse", "split", "pronunciation", "phones"}
)
_WIDEST = 30
# A word, its analyses, its category and its count.
Row = tuple[str, tuple[Analysis, ...], str, int]


@dataclass(frozen=True)
class Columns:
    """Each column's place. With no `word`, the morphs spell it; `spread` ones fill a cell each."""

    delimiter: str
    word: int | None = 0
    analysis: int = 1
    category: int | None = 2
    count: int | None = None
    labels: int | None = None
    separator: str | None = None
    spread: bool = False

    def pair(self, row: Sequence[str]) -> tuple[str, str]:
        """A row's word and analysis, as they are written."""
        text = " ".join(row[self.analysis :]) if self.spread else _cell(row, self.analysis)
        return _cell(row, self.word), text

    def parse(self, line: str) -> Row:
        """What a line holds, or a BadRowError."""
        row = cells(line, self.delimiter)
        word, text = self.pair(row)
        if self.word is None:
            analyses = parse_bare(text)
            word = analyses[0].word
        else:
            analyses = parse_analyses(word, text, self.separator) if word else ()
        if not analyses:
            form = "word<TAB>morph morph".replace("<TAB>", self.delimiter.replace("\t", "<TAB>"))
            lack = f"no analysis of {quoted(word)}" if word else "no word"
            raise BadRowError(f"{lack}; expected `{form}`")
        labels = tuple(_cell(row, self.labels).split())
        if len(labels) == len(analyses[0].morphs):
            analyses = (replace(analyses[0], labels=labels), *analyses[1:])
        count = _cell(row, self.count)
        return word, analyses, _cell(row, self.category), whole_count(count) if count else 1


def find_columns(rows: Sequence[list[str]], delimiter: str) -> tuple[Columns, int]:
    """The columns of these rows, and how many of the rows are a title or a header."""
    table, headings = _headed(rows, delimiter)
    body = rows[headings:]
    spread = replace(table, spread=True, category=None, count=None, labels=None)
    if 2 * _spelling(spread, body) > len(body) and _spelling(spread, body) > _spelling(table, body):
        table = spread
    return replace(table, separator=separator_of(list(map(table.pair, body)))), headings


def is_heading(cell: str) -> bool:
    """Whether a cell is a name that a lexicon's first column often has."""
    return cell.lower() in ANALYSIS_NAMES | WORD_NAMES


def whole_count(cell: str) -> int:
    """A row's count, or a BadRowError."""
    count = parse_count(cell)
    if not count or count > MAX_COUNT:
        raise BadRowError(f"the count is {quoted(cell)}; expected a whole number above 0")
    return count


def _headed(rows: Sequence[list[str]], delimiter: str) -> tuple[Columns, int]:
    for index, row in enumerate(rows[:10]):
        word, analysis = column(row, WORD_NAMES), column(row, ANALYSIS_NAMES)
        if word is not None and analysis is not None:
            return _under(row, delimiter, word, analysis), index + 1
    first, body = rows[0], rows[1:]
    word, analysis = column(first, WORD_NAMES), column(first, ANALYSIS_NAMES)
    named = analysis if word is None else word
    # `words<TAB>word s` and `gold<TAB>gold:N` are entries.
    if named is not None and not _repeats(first, named):
        other = _partner(body[:50], named)
        if word is None:
            return _under(first, delimiter, other, named), 1
        return _under(first, delimiter, word, word + 1 if other is None else other), 1
    return _headless(rows, delimiter), 0


def _headless(rows: Sequence[list[str]], delimiter: str) -> Columns:
    """The first two columns, unless only another pair is words and then the same words cut."""
    margin = min(next((i for i, cell in enumerate(row) if cell), 0) for row in rows)
    sample = [row[margin : margin + _WIDEST] for row in rows[:: len(rows) // 100 + 1]]
    cut = Counter(
        (margin + word, margin + analysis)
        for row in sample
        for word, analysis in combinations(range(len(row)), 2)
        if row[word] != row[analysis] and re.sub(r"[-+=|@\s]", "", row[analysis]) == row[word]
    )
    for (word, analysis), count in cut.most_common(1):
        if 4 * count > len(sample) and not cut[margin, margin + 1]:
            return Columns(delimiter, word, analysis, None)
    return Columns(delimiter, margin, margin + 1, margin + 2)


def _under(header: Sequence[str], delimiter: str, word: int | None, analysis: int) -> Columns:
    others = (column(header, names) for names in ({"category"}, COUNT_NAMES, {"labels"}))
    category, count, labels = others
    return Columns(delimiter, word, analysis, category, count, labels)


def _repeats(row: Sequence[str], named: int) -> bool:
    others = [cell for index, cell in enumerate(row[:_WIDEST]) if index != named]
    return any(
        likeness(row[named], re.sub(r"[:/][A-Z]\w*|:\S+", "", cell)) > 0.7 for cell in others
    )


def _partner(rows: Sequence[list[str]], named: int) -> int | None:
    """The other column that is most like the named one, if it is like enough."""
    scores = {
        other: sum(likeness(_cell(row, named), _cell(row, other)) for row in rows)
        for other in range(min(max(map(len, rows), default=0), _WIDEST))
        if other != named
    }
    best = max(scores, key=scores.__getitem__, default=None)
    return best if best is not None and scores[best] >= 0.6 * len(rows) else None


def _spelling(table: Columns, rows: Sequence[list[str]]) -> int:
    return sum(text.replace(" ", "") == word for word, text in map(table.pair, rows))


def _cell(row: Sequence[str], index: int | None) -> str:
    return row[index] if index is not None and index < len(row) else ""
