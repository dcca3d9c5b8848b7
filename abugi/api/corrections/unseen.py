"""Analyse words that the grammar has not read, under its corrections."""

from collections.abc import Sequence

from sqlalchemy import Connection

from abugi.api.corrections import citing, stored
from abugi.api.learning.loaded import Loaded
from abugi.corrections.unseen import as_headwords, recut, regrouped
from abugi.induce.interface import method_of
from abugi.lexemes.incremental.unseen import analyse_unseen, cut_rows
from abugi.lexemes.members import Member, Vocabulary
from abugi.settings import Settings
from abugi.store.tables import corrections, lexemes


class Unseen:
    """Rows and profiles for unseen words, in a grammar that was learned with these `settings`."""

    def __init__(
        self, conn: Connection, memory: Loaded, settings: Settings, vocabulary: Vocabulary
    ) -> None:
        self._conn, self._memory, self._settings = conn, memory, settings
        self._vocabulary = vocabulary
        self._revise = method_of(settings).REVISES and lexemes.has_parts(conn)

    def rows(self, words: Sequence[str]) -> list[Member]:
        """Each word's place in the lexicon."""
        # Only a correction can take away the cut at a stem's edge, so else none is worked out.
        if self._revise and (corrections.biases(self._conn) or stored.pins(self._conn, words)):
            return list(self._analysed(words)[0].values())
        return list(self._grouped(words).values())

    def profiles(self, words: Sequence[str]) -> dict[str, bytes]:
        """Each word's profile."""
        return self._analysed(words)[1] if self._revise else self._induced(words)

    def _induced(self, words: Sequence[str]) -> dict[str, bytes]:
        inducer = self._memory.inducer(self._conn, self._settings)
        return dict(zip(words, inducer.profiles(words), strict=True))

    def _grouped(self, words: Sequence[str]) -> dict[str, Member]:
        model, cited = self._memory.lexeme_model(self._conn), corrections.any_citations(self._conn)
        guessing = citing.model_for_unseen(self._conn, self._memory) if cited else model
        rows = dict(zip(words, analyse_unseen(guessing, words, self._vocabulary), strict=True))
        if cited:
            headwords = citing.headwords_among(self._conn, words)
            rows |= as_headwords({word: rows[word] for word in headwords}, model, self._vocabulary)
        if lexemes.corrections(self._conn):
            layer = stored.layer(self._conn, model, revise=self._revise)
            rows |= regrouped(rows, layer, self._vocabulary)
        return rows

    def _analysed(self, words: Sequence[str]) -> tuple[dict[str, Member], dict[str, bytes]]:
        model, rows = self._memory.lexeme_model(self._conn), self._grouped(words)
        profiles = cut_rows(model, list(rows.values()), self._induced(words), self._vocabulary)
        if not corrections.any_stored(self._conn):
            return rows, profiles
        return recut(rows, profiles, stored.layer(self._conn, model, revise=True))
