"""What a search engine needs: index terms, and tables of words as its tokens are spelled."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import NamedTuple, TypeVar

from abugi.api.as_written import listed
from abugi.api.grammar import Grammar
from abugi.api.lexemes.lookup import members_of, require_lexemes
from abugi.lexemes.members import Member
from abugi.lexemes.terms import terms_of
from abugi.settings import learnable
from abugi.store.tables import lexemes
from abugi.store.tables import words as vocabulary
from abugi.text.words.normalise import normalise_many

T = TypeVar("T")

# A table's predicted rows. Half as many again would add a tenth of a point in retrieval, and the
# larger a corpus is, the fewer of a query's words it lacks.
PREDICTED_A_WORD, MOST_PREDICTED = 20, 500_000
_LIKELY = 0.5  # a spelling checker should accept only what is more often right than wrong
_BATCH = 10_000


class TableRow(NamedTuple):
    """What `lemmatize` makes of a spelling: the normalised word, and its two headwords."""

    word: str
    headword: str
    broad: str


class HeadwordTable(NamedTuple):
    """By spelling: the corpus's, the commonest words first, and others, the likeliest first."""

    attested: dict[str, TableRow]
    predicted: dict[str, TableRow]


# Given the attested spellings with their counts and headwords, and how many forms are wanted.
Predictor = Callable[[Grammar, Mapping[str, int], Mapping[str, str], int], Iterable[str]]


def index_terms(grammar: Grammar, words: Iterable[str]) -> list[list[str]]:
    """The terms to index each word under, and to search for it with, known or not.

    Args:
        grammar: What has been learned.
        words: As they are written.

    Returns:
        For each word: its broad headword, its morphs and its character 3-grams, in normalised
        spelling. A term that comes twice should count twice.

    Raises:
        NotFoundError: If the grammar has no lexemes yet.
        UsageError: If `words` is one string.
    """
    words = listed(words)
    rows = _rows(grammar, list(dict.fromkeys(words)))
    terms = dict(zip(rows, terms_in(grammar, rows.values()), strict=True))
    return [list(terms[word]) for word in words]


def terms_in(grammar: Grammar, rows: Iterable[TableRow]) -> Iterator[list[str]]:
    """The terms of each row."""
    for batch in _batches(rows):
        analyses = grammar.segment_many([row.word for row in batch])
        for (word, _, broad), analysis in zip(batch, analyses, strict=True):
            yield terms_of(word, broad, analysis.morphs) if learnable(word) else word.split()


def headword_table(grammar: Grammar, predictor: Predictor | None) -> HeadwordTable:
    """Each learned word in all its spellings, and the predicted forms that join a known lexeme."""
    with grammar.database.read() as conn:
        require_lexemes(conn, grammar.database.path)
        members = list(map(Member._make, lexemes.everything(conn)))
        spellings = vocabulary.spellings(conn)
        stated = [word for first, _, other in lexemes.corrections(conn) for word in (first, other)]
    attested, counts = _spelled(members, spellings)
    if predictor is None:
        return HeadwordTable(attested, {})
    most = min(PREDICTED_A_WORD * len(members), MOST_PREDICTED)
    headwords = {spelling: row.headword for spelling, row in attested.items()}
    # A user's word, or a headword, need not occur in the corpus.
    proposed = chain(stated, headwords.values(), predictor(grammar, counts, headwords, most))
    forms = [form for form in dict.fromkeys(proposed) if form not in attested][:most]
    known = {*headwords.values(), *stated}
    rows = (item for batch in _batches(forms) for item in _rows(grammar, batch).items())
    return HeadwordTable(attested, {form: row for form, row in rows if row.headword in known})


def by_swaps(
    _: Grammar, counts: Mapping[str, int], headwords: Mapping[str, str], most: int
) -> list[str]:
    """Predict for a stemmer, in which a row for a string that is no word does no harm."""
    from abugi.lexemes.swaps import likely_forms

    return likely_forms(counts, headwords, most)


def by_inflection(
    grammar: Grammar, _: Mapping[str, int], headwords: Mapping[str, str], most: int
) -> Iterator[str]:
    """Predict for a spelling checker: only what `inflect` finds likely."""
    batches = _batches(dict.fromkeys(headwords.values()))
    tables = (table for batch in batches for table in grammar.inflect(batch))
    forms = (form for table in tables for form in table.forms if form.predicted)
    return islice((each.form for each in forms if each.probability >= _LIKELY), most)


def _spelled(
    members: Sequence[Member], spellings: Mapping[tuple[str, str], int]
) -> tuple[dict[str, TableRow], dict[str, int]]:
    """The row of each spelling, and the counts of those that were written."""
    own = {row.word: {row.word: row.count} for row in members}
    for (word, spelling), count in spellings.items():
        if word in own:
            own[word][word] -= count
            own[word][spelling] = count
    rows = {
        s: TableRow(row.word, row.headword, row.broad) for row in members for s in own[row.word]
    }
    return rows, {s: count for each in own.values() for s, count in each.items() if count > 0}


def _batches(items: Iterable[T]) -> Iterator[list[T]]:
    rest = iter(items)
    return iter(lambda: list(islice(rest, _BATCH)), [])


def _rows(grammar: Grammar, spellings: Sequence[str]) -> dict[str, TableRow]:
    with grammar.database.read() as conn:
        words = normalise_many(spellings, require_lexemes(conn, grammar.database.path).orthography)
        members = members_of(conn, grammar.loaded, words)
    return {
        spelling: TableRow(word, members[word].headword, members[word].broad)
        for spelling, word in zip(spellings, words, strict=True)
    }
