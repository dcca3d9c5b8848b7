"""Keep each word's citation form in step with the user's examples and dictionary."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate

from sqlalchemy import Connection

from abugi.api.corrections import stored
from abugi.api.learning.loaded import Loaded
from abugi.lexemes.citation.choice import citation_forms, teach_nothing
from abugi.lexemes.incremental.guessing import Guesser
from abugi.lexemes.incremental.model import LexemeModel
from abugi.lexemes.members import Member
from abugi.lexemes.statements import HEADWORD, Statement
from abugi.store.database import Database
from abugi.store.tables import corrections, lexemes, state

# The classifiers see so many words of the commonest lexemes. So many of those then teach a guesser,
# which answers for the rest and for unseen words.
_MOST_WORDS, _GUESSER_WORDS = 100_000, 20_000


def note_confirmations(conn: Connection, holding: Mapping[Statement, bool]) -> None:
    """Keep, for new headword statements, whether they held already."""
    earlier = set(map(Statement._make, state.get(conn, "confirmed headwords", ())))
    confirmed = (earlier - holding.keys()).union(filter(holding.get, holding))
    if confirmed != earlier:
        state.put(conn, "confirmed headwords", sorted(confirmed))


def learn(conn: Connection, *, again: bool = False) -> set[str]:
    """Predict the citation forms if the examples have changed, or `again` in any case.

    Returns the words and headwords whose lexemes may then be others.
    """
    examples = _examples(conn)
    if not again and examples == state.get(conn, "headword examples", {}):
        return set()
    state.put(conn, "headword examples", examples)
    vocabulary, listed = stored.UncorrectedVocabulary(conn), corrections.listed(conn)
    old = corrections.all_citations(conn)
    if not teach_nothing({row.word: row for row in vocabulary.rows(examples)}, examples, listed):
        _predict(
            conn, vocabulary.rows([row[0] for row in lexemes.unordered(conn)]), examples, listed
        )
    elif old:
        corrections.write_citations(conn, {}, replace_all=True)
    return {word for pair in old.items() ^ corrections.all_citations(conn).items() for word in pair}


def _predict(
    conn: Connection, rows: Sequence[Member], examples: Mapping[str, str], listed: set[str]
) -> None:
    grouped = defaultdict(list)
    for row in sorted(rows, key=lambda row: (-row.count, row.word)):
        grouped[row.headword].append(row)
    sizes = accumulate(map(len, grouped.values()))
    common = [
        forms for forms, size in zip(grouped.values(), sizes, strict=True) if size <= _MOST_WORDS
    ]
    predicted = citation_forms(common, examples, listed)
    corrections.write_citations(conn, predicted, replace_all=True)
    pairs = list(predicted.items())[:: len(predicted) // _GUESSER_WORDS + 1]
    guesser = Guesser.learn(pairs)
    state.put(conn, "citation guesser", [guesser.endings, guesser.beginnings])
    extend(conn, [row for row in rows if row.word not in predicted])


def extend(conn: Connection, rows: Sequence[Member]) -> None:
    """Give the words of uncorrected rows the citation form of their lexeme, or else a guess."""
    if not corrections.any_citations(conn):
        return
    known = corrections.citations_of(
        conn, {w for r in rows for w in (r.word, r.headword, r.partner or "")}
    )
    rows, guesser = [row for row in rows if row.word not in known], _guesser(conn)
    new = {
        row.word: known.get(row.partner or "")
        or known.get(row.headword)
        or guesser.guess(row.headword)[0]
        for row in rows
    }
    known = corrections.citations_of(conn, set(new.values()))
    new = {word: known.get(headword, headword) for word, headword in new.items()}
    own = headwords_among(conn, new) | (new.keys() & new.values())
    corrections.write_citations(conn, new | {word: word for word in own}, replace_all=False)


def headwords_among(conn: Connection, words: Collection[str]) -> set[str]:
    """The words that the dictionary lists, or that are the citation form of another."""
    return corrections.listed(conn, words).union(corrections.cited_as(conn, words).values())


def model_for_unseen(conn: Connection, memory: Loaded) -> LexemeModel:
    """The lexeme model, with a guesser that gives citation forms."""
    stamp = Database.identity(conn), state.get(conn, "revision")
    return memory.cached(
        "citing model", stamp, lambda: replace(memory.lexeme_model(conn), guesser=_guesser(conn))
    )


def _guesser(conn: Connection) -> Guesser:
    return Guesser(*state.get(conn, "citation guesser"))


def _examples(conn: Connection) -> dict[str, str]:
    """A confirmation moves nothing, so it counts only once a correction has followed it."""
    confirmed = set(map(Statement._make, state.get(conn, "confirmed headwords", ())))
    stated = [s for s, only in stored.statements(conn).items() if s.kind == HEADWORD and not only]
    while stated and stated[-1] in confirmed:
        stated.pop()
    return {word: headword for word, _, headword in stated}
