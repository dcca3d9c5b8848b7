"""Words with their lemmas: from a table of two columns, a UniMorph table or CoNLL-U."""

import os
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from abugi.errors import InputError
from abugi.settings import Orthography
from abugi.text.io.lines import UNDECODABLE, BadRows, is_damaged, quoted
from abugi.text.io.rows import DELIMITERS, WORD_NAMES, cells, column, is_filler, rejoined
from abugi.text.io.streams import Location
from abugi.text.lexicons import formats, unimorph
from abugi.text.lexicons.likeness import likeness
from abugi.text.lexicons.reader import opened
from abugi.text.lexicons.tables import ANALYSIS_NAMES
from abugi.text.readers import conllu
from abugi.text.readers.document import Document
from abugi.text.words.tokens import Tokeniser

# A sorted list may open with thousands of numbers and signs.
_SAMPLE, _TITLES = 20_000, 10
_NOISE, _NEARLY_ALL = 0.05, 0.9
_LEMMA_NAMES = frozenset(
    {"lemma", "lemmas", "headword", "lexeme", "base form", "dictionary form", "citation form"}
    | {"grundform", "lemme", "lema", "лемма"}
)
_FEATURES = re.compile(r"[A-Z][A-Z.]*[;|]\S+")
# Spaces and the like part the morphs of a lexicon's analysis.
_DIVIDER = re.compile(r"[ /|+:=-]")
_EXPECTED = "expected `word<TAB>lemma`"

Pair = tuple[str, str]


class _Table(NamedTuple):
    """The numbered rows under any header, and the places of the word and the lemma in each."""

    rows: list[tuple[int, list[str]]]
    word: int
    lemma: int
    header: Sequence[str] = ()

    def pairs(self) -> list[Pair]:
        """The word and the lemma of each row in which both have letters."""
        both = (row for _, row in self.rows if len(row) > max(self.word, self.lemma))
        pairs = ((row[self.word].lower(), row[self.lemma].lower()) for row in both)
        return [pair for pair in pairs if all(map(_has_letters, pair))]


def looks_like_lemmas(path: Location, encoding: str | None = None) -> bool:
    """Whether a gold file gives lemmas, and not analyses. A pipe cannot be looked into."""
    if not os.path.isfile(path):
        return False
    with suppress(InputError), opened(path, encoding) as document, document.muted():
        if conllu.recognises(document):
            return True
        format = formats.format_of(document)
        return format in ("lexicon", "paradigms") and _holds_lemmas(
            _table(document, _SAMPLE), is_lexicon=format == "lexicon"
        )
    return False


def read_lemmas(
    path: Location,
    *,
    encoding: str | None = None,
    strict: bool = False,
    orthography: Orthography | None = None,
) -> list[Pair]:
    """The distinct pairs of a word and its lemma. Tokens with no letter are left out.

    A treebank gives the words that an ingest with this `orthography` finds in it.
    """
    with opened(path, encoding, strict) as document:
        if conllu.recognises(document):
            pairs = _of_treebank(document, Tokeniser(orthography or Orthography()))
        else:
            pairs = _of_table(document)
        distinct = [pair for pair in dict.fromkeys(pairs) if _has_letters(pair[0])]
    document.bad.report()
    if not (distinct := [(word, lemma) for word, lemma in distinct if lemma != "_"]):
        raise InputError(f"no words with lemmas; {_EXPECTED}, or CoNLL-U", document.name)
    return distinct


def _of_treebank(document: Document, tokeniser: Tokeniser) -> Iterator[Pair]:
    for form, lemma, _ in conllu.tokens(document.lines(), document.bad):
        words = [form] if form.isalpha() else tokeniser.words(form)
        if len(words) == 1 and not is_damaged(lemma):  # The halves of `e-mail` have no lemmas.
            yield words[0], lemma


def _of_table(document: Document) -> Iterator[Pair]:
    lemma_first = unimorph.recognises(document)
    table = _table(document)
    if not table.header and (lemma_first or _has_lemma_first(table, document.bad)):
        table = table._replace(word=table.lemma, lemma=table.word)
    for number, row in table.rows:
        word, lemma = (row[n] if n < len(row) else "" for n in (table.word, table.lemma))
        if is_damaged(word + lemma):
            document.bad.add(number, UNDECODABLE)
        elif not (word and lemma):
            document.bad.add(number, _EXPECTED)
        elif row != table.header:
            yield word, lemma


def _table(document: Document, limit: int | None = None) -> _Table:
    numbered = list(enumerate(islice(document.lines(), limit), 1))
    lines = [(n, line.lstrip("\ufeff")) for n, line in rejoined(numbered) if not is_filler(line)]
    sample = [line for _, line in lines[:: len(lines) // 100 + 1]]
    split = {each: sum(len(cells(line, each)) > 1 for line in sample) for each in DELIMITERS}
    delimiter = max(split, key=split.__getitem__)
    rows = [(number, cells(line, delimiter)) for number, line in lines]
    for place, (_, row) in enumerate(rows[:_TITLES]):
        if columns := _named_columns(row, [row for _, row in rows[place + 1 : place + _TITLES]]):
            return _Table(rows[place + 1 :], *columns, header=row)
    titles = next((n for n, (_, row) in enumerate(rows[:_TITLES]) if sum(map(bool, row)) > 1), 0)
    table = _Table(rows[titles:], *_word_columns([row for _, row in rows[titles:]]))
    first = next(iter(table._replace(rows=table.rows[:1]).pairs()), None)
    if first and likeness(*first) <= 1 / 2 and _is_heading(table.rows[0][1]):
        document.bad.note(table.rows[0][0], f"took {quoted(' '.join(first))} for a header")
        return table._replace(rows=table.rows[1:])
    return table


def _named_columns(row: Sequence[str], below: Sequence[Sequence[str]]) -> tuple[int, int] | None:
    """Those of the word and the lemma, if the row is a header. `lemmas<TAB>lemma` is none."""
    lemma, word = column(row, _LEMMA_NAMES), column(row, WORD_NAMES)
    if lemma is None:
        return None
    if word is None:
        full = [other for other in below if len(other) >= len(row)]
        alike = Counter(
            place
            for other in full
            for place in range(len(row))
            if place != lemma and _alike(other[place].lower(), other[lemma].lower())
        )
        # An identifier is often made from the lemma.
        word = next((n for n, _ in alike.most_common() if row[n].lower() != "id"), None)
    if word is None or row[word].lower().startswith(row[lemma].lower().rstrip("s")):
        return None
    return word, lemma


def _is_heading(row: Sequence[str]) -> bool:
    return column(row, WORD_NAMES | ANALYSIS_NAMES) is not None


def _word_columns(rows: Sequence[Sequence[str]]) -> tuple[int, int]:
    """The first two columns that are not empty or numbers."""
    worded = Counter(n for row in rows for n, cell in enumerate(row) if _has_letters(cell))
    places = sorted(n for n, count in worded.items() if 4 * count > max(worded.values()))
    return (places[0], places[1]) if len(places) > 1 else (0, 1)


def _has_lemma_first(table: _Table, bad: BadRows) -> bool:
    """A lemma has several words, so its column has fewer distinct ones, or else shorter ones."""
    pairs = table.pairs()
    first, second = (len({pair[side] for pair in pairs}) for side in (0, 1))
    growth = sum((len(b) > len(a)) - (len(b) < len(a)) for a, b in pairs) / max(len(pairs), 1)
    noise = max(1, _NOISE * max(first, second))
    if first - second > noise:
        return False
    remedy = "a header of `word` and `lemma` settles it"
    if second - first > noise or (growth > _NEARLY_ALL and len(pairs) > _TITLES):
        bad.warn(f"took the first column for the lemmas, and the second for their words; {remedy}")
        return True
    if growth > 1 / 2:
        bad.warn(f"took the first column for the words, but it may hold the lemmas; {remedy}")
    return False


def _holds_lemmas(table: _Table, *, is_lexicon: bool) -> bool:
    if table.header:
        analysis = column(table.header, ANALYSIS_NAMES)
        return table.lemma < (2 if analysis is not None or not is_lexicon else len(table.header))
    rows = [row[table.word :] for _, row in table.rows]
    if not is_lexicon or any(len(row) > 2 and _FEATURES.fullmatch(row[2]) for row in rows):
        return False
    if 20 * sum(len(row) > 2 and row[0] == "".join(row[1:]) for row in rows) > len(rows):
        return False  # A morph to a column.
    changed = [pair for pair in table.pairs() if pair[0] != pair[1]]
    more = [len(_DIVIDER.findall(b)) - len(_DIVIDER.findall(a)) for a, b in changed]
    # A lemma has a space now and then, and a form such as `has flown` more often.
    if 20 * (sum(n > 0 for n in more) - 1) >= len(changed) or 4 * sum(map(bool, more)) >= len(more):
        return False
    return 2 * sum(_alike(*pair) for pair in changed) > len(changed)


def _alike(word: str, lemma: str) -> bool:
    return lemma[:2] in word or lemma[-3:] in word


def _has_letters(text: str) -> bool:
    return any(map(str.isalpha, text))
