"""Lexicon entries from UniMorph's inflection tables: lemma, form, features."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from abugi.analysis import Analysis, Entry
from abugi.errors import InputError
from abugi.settings import MAX_WORD_LENGTH, Orthography
from abugi.text.io.lines import UNDECODABLE, is_damaged
from abugi.text.io.rows import cells as cells_of
from abugi.text.io.rows import is_filler
from abugi.text.lexicons.rows import check_size, limited
from abugi.text.readers.document import Document
from abugi.text.words.normalise import normalise

ZERO = "∅"
# The share of lemmas that end alike in a citation ending, and of a cell's forms in a regular affix.
CITATION_SHARE, AFFIX_SHARE = 0.8, 0.03
MIN_LEMMAS = 10
_WORD_CLASSES = {"N", "V", "ADJ", "ADV", "PRO", "PROPN", "DET", "ART", "NUM", "ADP", "AUX"}
_AS_WRITTEN = Orthography(keep_case=True, rules=1)


class Cell(NamedTuple):
    """One row. `morphs` is MorphyNet's fourth column, whose features are divided by `|` too."""

    lemma: str
    form: str
    features: str
    morphs: tuple[str, ...] = ()
    line: int | None = None

    @property
    def word_class(self) -> str:
        return re.split(r"[;|.]", self.features)[0]

    @property
    def inflection(self) -> str:
        return self.features[len(self.word_class) + 1 :].replace("|", ";") or "INFL"


def recognises(document: Document) -> bool:
    """Whether most rows have bundles of features in their third column."""
    return delimiter_of(document) is not None


def delimiter_of(document: Document) -> str | None:
    """What parts the columns of a table: a tab, or what a spreadsheet has put in its place."""
    lines = [line for line in document.sample_lines[:100] if not is_filler(line)]
    for delimiter in "\t,;":
        rows = [row for line in lines if len(row := cells_of(line, delimiter)) > 2]
        bundles = [tags for tags in map(_features, rows) if tags]
        several = sum(len(tags) > 1 for tags in bundles)
        if len(bundles) > max(0.7 * len(rows) - 1, 0.4 * len(lines)) and 2 * several > len(bundles):
            return delimiter
    return None


def _features(row: Sequence[str]) -> list[str]:
    lemma, form, features, *rest = row
    # Morphs in the second column, as a lexicon has them, would spell the first.
    divided = form != lemma and re.sub(" @@|[ +=-]", "", form) == lemma
    tags = re.split("[;|]", features)
    classed = any(tag.split(".")[0] in _WORD_CLASSES for tag in tags)
    return tags if classed and len(rest) < 3 and not (divided or lemma.isdigit()) else []


def read(document: Document) -> list[Entry]:
    """The entries of a table."""
    cells: list[Cell] = []
    delimiter = delimiter_of(document) or "\t"
    rows = [row for row in limited(document.lines(), document.name) if not is_filler(row[1])]
    headers = sum(_is_header(cells_of(line, delimiter)) for _, line in rows[:1])
    check_size(len(rows) - headers, document.name)
    for number, line in rows:
        fields = cells_of(line, delimiter)
        if not fields or (not cells and _is_header(fields)):
            continue
        if is_damaged(line):
            document.bad.add(number, UNDECODABLE)
        elif len(fields) < 3 or not all(fields[:3]) or min("".join(fields)) < " ":
            document.bad.add(number, "expected `lemma<TAB>form<TAB>features`")
        elif max(map(len, fields[:2])) > MAX_WORD_LENGTH or len(line) > 20 * MAX_WORD_LENGTH:
            document.bad.add(number, f"a word of over {MAX_WORD_LENGTH} characters")
        else:
            lemma, form, features, *rest = [normalise(field, _AS_WRITTEN) for field in fields]
            morphs = tuple(filter(None, "".join(rest[:1]).split("|")))
            cells.append(Cell(lemma, form, features, morphs, number))
    if not cells:
        raise InputError("no rows like `walk<TAB>walked<TAB>V;PST`", document.name)
    return paradigm_entries(cells, document.name)


def _is_header(fields: Sequence[str]) -> bool:
    return len(fields) > 2 and fields[0].lower() == "lemma" and not _features(fields)


def paradigm_entries(cells: Sequence[Cell], source: str | None = None) -> list[Entry]:
    """Each form as its lemma, labelled with the class, and affixes labelled with the features.

    >>> cells = [Cell("walk", "walked", "V;PST"), Cell("try", "tried", "V;PST")]
    >>> analysis = paradigm_entries(cells)[1].analyses[0]
    >>> analysis.morphs, analysis.labels
    (('try', 'ed'), ('V', 'PST'))
    """
    lemmas = defaultdict(set)
    for cell in cells:
        lemmas[cell.word_class].add(cell.lemma)
    citation = {word_class: _citation_ending(members) for word_class, members in lemmas.items()}
    stems = [cell.lemma.removesuffix(citation[cell.word_class]) or cell.lemma for cell in cells]
    prefixes: dict[str, Counter[str]] = defaultdict(Counter)
    endings: dict[str, Counter[str]] = defaultdict(Counter)
    for cell, stem in zip(cells, stems, strict=True):
        if stem in cell.form:
            prefix, _, ending = cell.form.partition(stem)
            prefixes[cell.features][prefix] += 1
            endings[cell.features][ending] += 1
    before = {features: _regular(members) for features, members in prefixes.items()}
    after = {features: _regular(members) for features, members in endings.items()}
    entries = []
    for cell, stem in zip(cells, stems, strict=True):
        parts = _given(cell) or _divide(
            cell, stem, before.get(cell.features, ()), after.get(cell.features, ())
        )
        morphs, labels = zip(*parts, strict=True)
        analysis = Analysis.from_morphs(cell.form, morphs, labels)
        entries.append(Entry(cell.form, (analysis,), source=source, line=cell.line))
    return entries


def _citation_ending(lemmas: set[str]) -> str:
    """What nearly all lemmas of a class end in, such as the infinitive's -en."""
    counts = Counter(lemma[-size:] for lemma in lemmas for size in range(1, min(len(lemma), 5)))
    enough = CITATION_SHARE * max(len(lemmas), MIN_LEMMAS)
    return max((ending for ending, count in counts.items() if count >= enough), key=len, default="")


def _regular(affixes: Counter[str]) -> list[str]:
    enough = AFFIX_SHARE * affixes.total()
    return sorted((a for a, count in affixes.items() if count >= enough), key=len, reverse=True)


def _given(cell: Cell) -> list[tuple[str, str]]:
    if len(cell.morphs) < 2:
        return []
    labels = cell.features.split("|")
    if len(labels) != len(cell.morphs):
        labels = [cell.word_class] + [cell.inflection] * (len(cell.morphs) - 1)
    return list(zip(cell.morphs, labels, strict=True))


def _divide(
    cell: Cell, stem: str, prefixes: Iterable[str], endings: Iterable[str]
) -> Iterator[tuple[str, str]]:
    """Where the stem is spelled otherwise, the longest affixes that are regular in this cell."""
    if stem in cell.form:
        prefix, _, ending = cell.form.partition(stem)
    else:
        prefix = next((p for p in prefixes if cell.form.startswith(p + stem[0])), "")
        prefix = "" if stem.startswith(prefix) else prefix
        ending = next((e for e in endings if cell.form[len(prefix) + 1 :].endswith(e)), "")
    if prefix:
        yield prefix, cell.inflection
    yield cell.lemma, cell.word_class
    yield ending or ZERO, cell.inflection
