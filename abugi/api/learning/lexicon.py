"""From the inducer's profiles to the stored lexicon, of which every query is a view."""

import logging
from collections.abc import Collection, Mapping
from itertools import starmap
from typing import TYPE_CHECKING

from sqlalchemy import Connection

from abugi.api.corrections import stored
from abugi.api.learning import summaries
from abugi.api.learning.loaded import Loaded
from abugi.lexemes.members import Member
from abugi.profiles import softened
from abugi.store.database import Database
from abugi.store.tables import analyses, corrections, lexemes, state
from abugi.store.tables import words as counted

if TYPE_CHECKING:
    from abugi.lexemes.incremental.model import LexemeModel

log = logging.getLogger("abugi")

# Among so many words, less than this share with another form is worth telling the user.
_ENOUGH_WORDS, _FEW_INFLECTED = 1000, 0.05
# So many unseen words are worth reading the whole lexicon for, unless it is many times as large.
_MANY_WORDS, _TIMES_AS_LARGE = 5000, 10


class StoredVocabulary:
    """The lexicon in a grammar file, as a `Vocabulary`."""

    def __init__(self, conn: Connection) -> None:
        self._conn = conn

    def rows(self, words: Collection[str]) -> list[Member]:
        return list(starmap(Member, lexemes.of_words(self._conn, words)))

    def members(self, headwords: Collection[str]) -> list[Member]:
        return list(starmap(Member, lexemes.of_headwords(self._conn, headwords)))

    def derived(self, headwords: Collection[str]) -> list[Member]:
        return list(starmap(Member, lexemes.derived_from(self._conn, headwords)))

    def profiles(self, words: Collection[str]) -> dict[str, bytes]:
        return analyses.profiles(self._conn, words)


class _ReadVocabulary(StoredVocabulary):
    """The same, with all its rows in memory."""

    def __init__(self, conn: Connection, rows: Mapping[str, Member]) -> None:
        super().__init__(conn)
        self._rows = rows

    def rows(self, words: Collection[str]) -> list[Member]:
        return list(filter(None, map(self._rows.get, words)))


def vocabulary_for(conn: Connection, memory: Loaded, words: int) -> StoredVocabulary:
    """The lexicon, in the form that is quickest for analysing so many unseen words."""
    if words < _MANY_WORDS or words * _TIMES_AS_LARGE < counted.totals(conn)[0]:
        return StoredVocabulary(conn)

    def read() -> dict[str, Member]:
        return {row[0]: Member._make(row) for row in lexemes.unordered(conn)}

    stamp = Database.identity(conn), state.get(conn, "revision")
    return _ReadVocabulary(conn, memory.cached("lexicon", stamp, read))


def has_lexemes(conn: Connection) -> bool:
    """Whether the words are grouped. Those of a format 1 file are not, until its next ingest."""
    return state.get(conn, "inducer version") is not None


def replace(
    conn: Connection, counts: Mapping[str, int], profiles: dict[str, bytes], *, revise: bool
) -> None:
    """Learn the lexicon of the whole vocabulary from the inducer's profiles, and store it all.

    Unless it may `revise` them, the cuts stay the inducer's, and so do the stems of signatures.
    """
    from abugi.api.contexts import stored_sample
    from abugi.lexemes.learning import learn_lexicon

    members, revised, model = learn_lexicon(
        counts,
        _evidence(profiles, revise),
        stored_sample(conn),
    )
    lexemes.write(conn, members, replace_all=True)
    corrections.clear_uncorrected(conn)
    inflected = sum(row.partner is not None for row in members)
    if len(members) >= _ENOUGH_WORDS and inflected < _FEW_INFLECTED * len(members):
        log.info(
            f"found next to no inflection: {inflected:,} of {len(members):,} words have another "
            "form, so nearly every word is its own headword"
        )
    lexemes.write_model(conn, model.as_dict())
    if revise:
        summaries.replace(conn, revised, counts, {row.word: row for row in members})
    else:
        summaries.replace(conn, profiles, counts, {})


def add(
    conn: Connection,
    counts: Mapping[str, int],
    profiles: dict[str, bytes],
    model: "LexemeModel",
    *,
    revise: bool,
) -> None:
    """Store new `counts`. The words that have `profiles` are new, and get a lexeme."""
    from abugi.api.corrections import citing
    from abugi.api.corrections.applying import refresh
    from abugi.lexemes.incremental import additions

    tied, corrected = set(), corrections.any_stored(conn)
    if corrected:
        # The new words may give the unattested words of statements other lexemes.
        layer = stored.layer(conn, model, revise=revise)
        tied = {
            *layer.reach([w for w, row in layer.named.items() if row.partner and not row.count])
        }
        tied |= {word for word, row in layer.named.items() if not row.count}
    vocabulary, new = stored.UncorrectedVocabulary(conn), {word: counts[word] for word in profiles}
    members, revised = additions.add(model, new, _evidence(profiles, revise), vocabulary)

    # Each word that changes is stored uncorrected at first, with both its row and its profile.
    rows = {row.word: row for row in (*vocabulary.rows(revised), *members)}
    profiles = vocabulary.profiles(rows) | (revised if revise else profiles)
    corrections.write_uncorrected(conn, rows, ())
    lexemes.write(conn, sorted(rows.values()), replace_all=False)
    summaries.update(conn, profiles, counts, rows if revise else {})
    if corrected:
        citing.extend(conn, list(rows.values()))
        refresh(conn, stored.layer(conn, model, revise=revise), {*rows, *tied})


def _evidence(profiles: dict[str, bytes], revise: bool) -> dict[str, bytes]:
    """Cuts that will not be revised need not bind the lexemes."""
    return profiles if revise else {word: softened(profile) for word, profile in profiles.items()}
