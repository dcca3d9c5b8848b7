"""The corrections in a grammar file, and the uncorrected lexicon beneath them."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import partial
from itertools import starmap
from typing import TYPE_CHECKING, Any

from sqlalchemy import Connection

from abugi.corrections.alternations import Alternation
from abugi.corrections.pins import Pin, Scope
from abugi.lexemes.members import Member
from abugi.lexemes.statements import Statement
from abugi.profiles import whole
from abugi.store.tables import analyses, corrections, lexemes, state

if TYPE_CHECKING:
    from abugi.corrections.layer import Layer
    from abugi.lexemes.incremental.model import LexemeModel

# Each statement in its order, with whether it is about the words that it names only.
Statements = dict[Statement, bool]


class UncorrectedVocabulary:
    """The lexicon as it was learned, as a `Vocabulary`."""

    def __init__(self, conn: Connection) -> None:
        self._conn = conn

    def rows(self, words: Collection[str]) -> list[Member]:
        stored = {row[0]: row for row in lexemes.of_words(self._conn, words)}
        stored.update((row[0], row) for row in corrections.of_words(self._conn, stored))
        return list(starmap(Member, stored.values()))

    def members(self, headwords: Collection[str]) -> list[Member]:
        moved = corrections.of_headwords(self._conn, headwords)
        return self._unmoved_and(lexemes.of_headwords(self._conn, headwords), moved)

    def derived(self, headwords: Collection[str]) -> list[Member]:
        moved = corrections.derived_from(self._conn, headwords)
        return self._unmoved_and(lexemes.derived_from(self._conn, headwords), moved)

    def profiles(self, words: Collection[str]) -> dict[str, bytes]:
        return analyses.profiles(self._conn, words) | corrections.profiles(self._conn, words)

    def _unmoved_and(self, stored: Iterable[Any], moved: Iterable[Any]) -> list[Member]:
        rows = {row[0]: row for row in stored}
        for word in corrections.profiles(self._conn, rows):
            del rows[word]
        return list(starmap(Member, (*rows.values(), *moved)))


def pins(conn: Connection, words: Collection[str] | None = None) -> dict[str, Pin]:
    """All the pins, or those of `words`."""
    pinned = analyses.corrections(conn, words)
    steps, by_word = corrections.steps(conn, pinned), {}
    for word, analysis in pinned.items():
        step, scope, profile = steps.get(word) or (0, Scope.GENERAL, whole(word))
        by_word[word] = Pin(analysis, step, Scope(scope), profile)
    return by_word


def write_pins(conn: Connection, changed: Mapping[str, Pin | None]) -> None:
    """Give each word its pin, or none."""
    dropped = [word for word, pin in changed.items() if pin is None]
    given = [pin for pin in changed.values() if pin]
    analyses.unpin(conn, dropped)
    analyses.pin(conn, [pin.analysis for pin in given])
    rows = ((pin.word, pin.step, pin.scope.value, pin.profile) for pin in given)
    corrections.write_steps(conn, dropped, rows)


def statements(conn: Connection) -> Statements:
    """The oldest first."""
    only = set(corrections.only(conn))
    return {Statement(*row): row in only for row in lexemes.corrections(conn)}


def write_statements(conn: Connection, stated: Statements) -> None:
    """Replace them all."""
    lexemes.write_corrections(conn, list(stated))
    corrections.write_only(conn, [each for each, only in stated.items() if only])


def alternations(conn: Connection) -> list[Alternation]:
    """What the statements have taught."""
    return list(starmap(Alternation, state.get(conn, "alternations", ())))


def write_alternations(conn: Connection, learned: Sequence[Alternation]) -> None:
    """Replace them all."""
    state.put(conn, "alternations", learned)


def layer(conn: Connection, model: "LexemeModel", *, revise: bool) -> "Layer":
    """The corrections as they are stored now."""
    from abugi.corrections.layer import Layer

    stated = statements(conn)
    return Layer(
        UncorrectedVocabulary(conn),
        model,
        partial(pins, conn),
        corrections.biases(conn),
        list(stated),
        {each for each, only in stated.items() if only},
        alternations(conn),
        revise,
        partial(corrections.cited_with, conn) if corrections.any_citations(conn) else None,
    )
