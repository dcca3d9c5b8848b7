"""From the inducer's profiles to the stored lexicon, of which every query is a view."""

import logging
from collections.abc import Collection, Mapping
from itertools import starmap
from typing import TYPE_CHECKING

from sqlalchemy import Connection

from abugi.api.learning import summaries
from abugi.induce.corrections import with_corrections
from abugi.lexemes.members import Member
from abugi.lexemes.statements import as_corrections
from abugi.profiles import softened
from abugi.store.tables import analyses, lexemes, state

if TYPE_CHECKING:
    from abugi.lexemes.incremental.model import LexemeModel

log = logging.getLogger("abugi")

# Among so many words, less than this share with another form is worth telling the user.
_ENOUGH_WORDS, _FEW_INFLECTED = 1000, 0.05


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

    pinned = analyses.corrections(conn)
    members, revised, model = learn_lexicon(
        counts,
        _evidence(with_corrections(profiles, pinned), revise),
        stored_sample(conn),
        as_corrections(lexemes.corrections(conn)),
        pinned,
    )
    lexemes.write(conn, members, replace_all=True)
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
    from abugi.lexemes.incremental import additions

    pinned, vocabulary = analyses.corrections(conn), StoredVocabulary(conn)
    new = {word: counts[word] for word in with_corrections(profiles, pinned)}
    members, revised = additions.add(model, new, _evidence(profiles, revise), vocabulary, pinned)
    lexemes.write(conn, members, replace_all=False)
    if revise:
        summaries.update(conn, revised, counts, {row.word: row for row in vocabulary.rows(revised)})
    else:
        summaries.update(conn, profiles, counts, {})


def _evidence(profiles: dict[str, bytes], revise: bool) -> dict[str, bytes]:
    """Cuts that will not be revised need not bind the lexemes."""
    return profiles if revise else {word: softened(profile) for word, profile in profiles.items()}
