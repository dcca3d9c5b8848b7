"""The ExampleTable of CLDF, the Cross-Linguistic Data Formats: a glossed sentence a row."""

import csv
import io
import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from abugi.errors import InputError
from abugi.glosses import JOINT, MARKS, Sentence, Word, bare, unspaced, written
from abugi.text.interlinear.columns import by_words, line_up
from abugi.text.interlinear.gaps import UNCHECKED, closed, guesses_in, guesses_line, is_edited
from abugi.text.interlinear.leipzig import MisalignedError, Pair, analysed
from abugi.text.interlinear.tiered import TieredFile
from abugi.text.io.datasets import described
from abugi.text.io.lines import some
from abugi.text.io.rows import DELIMITERS, cells, csv_reader, is_filler
from abugi.text.io.streams import NotTextError

# The term of CLDF's ontology for each column, and its names in a table without metadata.
_COLUMNS = {
    "text": ("primaryText", "Primary_Text", "Primary"),
    "morphs": ("analyzedWord", "Analyzed_Word", "Analyzed"),
    "glosses": ("gloss", "Gloss"),
    "translation": ("translatedText", "Translated_Text", "Translation"),
    "name": ("id", "ID"),
    "language": ("languageReference", "Language_ID"),
    UNCHECKED: (UNCHECKED, "Unchecked"),
}
# Datasets part a cell's words with a tab, or with these two characters.
_WRITTEN_TAB = "\\t"
# What CLDF recommends for a word that is not analysed.
_UNANALYSED = "…"
_TITLES = 10


class _Row(NamedTuple):
    """A row's cells, and the indexes of its first line and of the line after its last."""

    cells: list[str]
    start: int
    end: int


def has_header(sample: str) -> bool:
    """Whether one of the first lines names the columns of a table of examples."""
    lines = (
        sample.splitlines()[:_TITLES] if re.search("(?i)primary|analyzed", sample[:4096]) else []
    )
    headers = (_default_columns(cells(line, each)) for line in lines for each in DELIMITERS)
    return any(_has_text(header) and len(header.keys() - {"name"}) > 1 for header in headers)


class Cldf(TieredFile):
    """Rows with a text, its words cut into morphs, and their glosses."""

    def read(self) -> list[Sentence]:
        self._table = described(self.path)
        self._tab = _WRITTEN_TAB if _WRITTEN_TAB in self.text else "\t"
        self._lines = io.StringIO(self.text, newline="").readlines()
        self._delimiter, self._header, self._columns = self._find_header()
        rows = [row for row in self._rows(self._header.end) if self._is_example(row)]
        self._all_rows, self._examples = rows, self._of_language(rows)
        self._text_is_cut = self._has_cut_text()
        return list(map(self._sentence, self._examples))

    def filled(self, drafts: Sequence[Sentence]) -> str:
        changes = {
            row.start: new
            for row, old, draft in zip(self._examples, self.sentences, drafts, strict=True)
            if not draft.problem and (old.words, old.guesses) != (draft.words, draft.guesses)
            if (new := self._drafted(row, old, draft))
        }
        changed = {tier for new in changes.values() for tier in new}
        lacking = [tier for tier in _COLUMNS if tier in changed - self._columns.keys()]
        if lacking and self._table:
            cause = f"its metadata have no column of {lacking[0]}; add one, or give --to toolbox"
            raise InputError(cause, self.source)
        width = len(self._header.cells)
        columns = self._columns | {tier: place for place, tier in enumerate(lacking, width)}
        changes[self._header.start] = {tier: _COLUMNS[tier][1] for tier in lacking}
        lines = self._lines.copy()
        for row in [self._header, *self._all_rows]:
            if changes.get(row.start) or lacking:
                new_cells = row.cells + [""] * (width + len(lacking) - len(row.cells))
                for tier, cell in changes.get(row.start, {}).items():
                    new_cells[columns[tier]] = cell
                lines[row.start : row.end] = [""] * (row.end - row.start)
                lines[row.start] = self._line(new_cells)
        return "".join(lines)

    def _find_header(self) -> tuple[str, _Row, dict[str, int]]:
        delimiters = [self._table.delimiter] if self._table else []
        for index, line in enumerate(self._lines[:_TITLES]):
            for delimiter in (*delimiters, *DELIMITERS):
                names = cells(line.lstrip("\ufeff"), delimiter)
                if _has_text(columns := self._columns_of(names)) and len(names) > 1:
                    for tier in self.tiers:
                        self.named(tier, names, "column")
                    whole = next(csv_reader([line], delimiter))
                    return delimiter, _Row(whole, index, index + 1), columns
        wanted = self.tiers.get("text", "Primary_Text")
        raise NotTextError(f"no column {wanted!r}; name the text's with --tier NAME", self.source)

    def _columns_of(self, names: list[str]) -> dict[str, int]:
        """By the user's names, or the metadata's, or else the usual ones."""
        terms = self._table.columns if self._table else {}
        given = {tier: terms[term] for tier, (term, *_) in _COLUMNS.items() if term in terms}
        given |= self.tiers
        usual = {tier: n for tier, n in _default_columns(names).items() if tier not in self.tiers}
        return usual | {tier: names.index(name) for tier, name in given.items() if name in names}

    def _rows(self, first: int) -> Iterator[_Row]:
        reader = csv_reader(self._lines[first:], self._delimiter, strict=True)
        while (start := first + reader.line_num) < len(self._lines):
            try:
                yield _Row(next(reader), start, first + reader.line_num)
            except csv.Error:
                cause = 'a quoted cell is not closed, or holds a " that is not doubled; mend it'
                raise InputError(cause, self.source, start + 1) from None

    def _is_example(self, row: _Row) -> bool:
        repeats = row.cells == self._header.cells
        return not (repeats or is_filler(self._delimiter.join(row.cells)))

    def _of_language(self, rows: list[_Row]) -> list[_Row]:
        counts = Counter(self._cell(row, "language") for row in rows)
        languages = [name for name, _ in counts.most_common() if name]
        listed = ", ".join(languages[:10]) + ", …" * (len(languages) > 10)
        if wanted := self.filters.get("language"):
            if wanted not in languages:
                cause = f"there is no language {wanted!r}; it has {listed or 'none'}"
                raise InputError(cause, self.source)
            return [row for row in rows if self._cell(row, "language") == wanted]
        if len(languages) > 1:
            self.warnings.append(
                f"has examples in {len(languages):,} languages ({listed}), and all are taken; "
                f"--tier language={languages[0]} takes one"
            )
        return rows

    def _has_cut_text(self) -> bool:
        """Whether the text has the cuts of the analyses, as examples in grammars often do."""
        repeated = [
            bare(form) in self._cell(row, "text")
            for row in self._examples
            for form in self._items(row, "morphs")
            if JOINT.search(form)
        ]
        return 2 * sum(repeated) > len(repeated)

    def _sentence(self, row: _Row) -> Sentence:
        forms = self._items(row, "morphs")
        text = " ".join(self._items(row, "text"))
        if self._text_is_cut or not text:
            text = " ".join(JOINT.sub("", item) for item in text.split() or forms)
        items = text.split()
        try:
            if any(map(str.strip, row.cells[len(self._header.cells) :])):
                raise MisalignedError(f"{len(row.cells)} cells, and fewer columns")
            groups = _groups(items, forms, self._items(row, "glosses"))
            words, problem = analysed(items, groups, apart=False)
        except MisalignedError as error:
            words, problem = list(map(Word, items)), str(error)
        translation, name = self._cell(row, "translation"), self._cell(row, "name")
        guesses = guesses_in(self._cell(row, UNCHECKED), words)
        return Sentence(tuple(words), translation, name, row.start + 1, problem, guesses=guesses)

    def _cell(self, row: _Row, tier: str) -> str:
        place = self._columns.get(tier, len(row.cells))
        return row.cells[place].strip() if place < len(row.cells) else ""

    def _items(self, row: _Row, tier: str) -> list[str]:
        """A cell's words. A table that has no separators parts them with spaces."""
        cell = self._cell(row, tier).replace(self._separator(tier), "\t")
        cell = cell.replace(_WRITTEN_TAB, "\t")
        one_word = tier == "glosses" and len(self._items(row, "morphs")) == 1
        parts = cell.split("\t") if "\t" in cell or (cell and one_word) else cell.split()
        return [" ".join(part.split()) for part in parts]

    def _separator(self, tier: str) -> str:
        declared = self._table.separators if self._table else {}
        return declared.get(self._cell(self._header, tier), self._tab)

    def _drafted(self, row: _Row, old: Sentence, draft: Sentence) -> dict[str, str]:
        """The cells that a draft changes, by tier."""
        edited = bool(old.problem) or any(map(is_edited, old.words, draft.words))
        if any(word.glossed for word in old.words) and not edited:
            items = {"glosses": closed(self._items(row, "glosses"), old.words, draft.words)}
        elif any(word.morphs for word in draft.words):
            words = [word for word in draft.words if bare(word.text)]
            pairs = (written(w.morphs) if w.morphs else (_UNANALYSED,) * 2 for w in words)
            items = dict(
                zip(("morphs", "glosses"), map(list, zip(*pairs, strict=True)), strict=True)
            )
        else:
            items = {}
        cells = {
            tier: self._separator(tier).join(new)
            for tier, new in items.items()
            if new != self._items(row, tier)
        }
        return cells | ({UNCHECKED: guesses_line(draft)} if old.guesses or draft.guesses else {})

    def _line(self, row: Sequence[str]) -> str:
        line = io.StringIO()
        csv.writer(line, delimiter=self._delimiter).writerow(row)
        return line.getvalue().removesuffix("\r\n") + self.newline


def _has_text(columns: Collection[str]) -> bool:
    """Analysed words spell the text, if it has no column of its own."""
    return "text" in columns or ("morphs" in columns and "glosses" in columns)


def _default_columns(names: Sequence[str]) -> dict[str, int]:
    places = {name.lower().replace(" ", "_"): place for place, name in enumerate(names)}
    return {
        tier: places[name.lower()]
        for tier, (_, *usual) in _COLUMNS.items()
        for name in reversed(usual)
        if name.lower() in places
    }


def _groups(items: Sequence[str], forms: Sequence[str], glosses: Sequence[str]) -> list[list[Pair]]:
    """For each item of the text, its analysed word with its gloss, or nothing."""
    if not any(forms):
        text, line = (" ".join(map(unspaced, each)) for each in (items, glosses))
        return line_up(text, "", line, columns=False)
    glosses = glosses if any(glosses) else [""] * len(forms)
    if len(forms) != len(glosses):
        # Punctuation is often an item of one of the two alone.
        forms, glosses = ([item for item in each if bare(item)] for each in (forms, glosses))
    if len(forms) != len(glosses):
        raise MisalignedError(f"{some(len(forms), 'word')} analysed, but {len(glosses):,} glossed")
    pairs = [
        (bare(form) or form or _UNANALYSED, gloss.replace(_UNANALYSED, ""))
        for form, gloss in zip(forms, glosses, strict=True)
    ]
    return [_as_one(group) for group in by_words(items, pairs)]


def _as_one(group: Sequence[Pair]) -> list[Pair]:
    """A word's items as one, since a clitic may stand apart from its host."""
    group = [pair for pair in group if pair[0] != _UNANALYSED]
    if len(group) < 2:
        return list(group)
    forms, glosses = ([text.strip(MARKS) for text in side] for side in zip(*group, strict=True))
    return [("=".join(forms), "=".join(glosses) if all(glosses) else "")]
