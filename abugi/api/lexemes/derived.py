"""What is worked out from the lexicon on first use, and kept in memory and in the file."""

from collections.abc import Callable
from heapq import nlargest
from typing import Generic, NamedTuple, TypeVar

from sqlalchemy import Connection

from abugi.api.grammar import Grammar
from abugi.api.lexemes.lookup import require_lexemes, whole_lexemes
from abugi.lexemes.inflection import tables
from abugi.lexemes.inflection.attested import inflected
from abugi.lexemes.inflection.description import Inflection
from abugi.lexemes.inflection.generation.inflector import Inflector
from abugi.lexemes.members import Member
from abugi.store.database import Database
from abugi.store.tables import analyses, paradigms, state, words

T = TypeVar("T")

# A grammar with more words than this keeps its inflector until it is learned anew, and one with
# more inflected forms its paradigms too. Either would take seconds after each addition.
_MANY_WORDS, _MANY_FORMS = 10_000, 60_000
# Cells are learned from so many of the commonest words, which bounds the time.
_LEARNED_WORDS = 80_000


class Derived(NamedTuple, Generic[T]):
    """How to get a value. It is learned only if none `is_stored` for the `revision`."""

    name: str
    revision: Callable[[Connection], int]
    is_stored: Callable[[Connection, int], bool]
    learn: Callable[[Grammar, Connection], T]
    read: Callable[[Connection], T]
    write: Callable[[Connection, T, int], None]

    def of(self, grammar: Grammar) -> T:
        """From memory, from the file, or else learned and stored."""
        learned = []
        with grammar.database.read() as conn:
            require_lexemes(conn, grammar.database.path)
            identity, revision = Database.identity(conn), self.revision(conn)

            def load() -> T:
                if self.is_stored(conn, revision):
                    return self.read(conn)
                learned.append(self.learn(grammar, conn))
                return learned[0]

            value = grammar.loaded.cached(self.name, (identity, revision), load)
        if learned:
            grammar.database.write_if_free(lambda c: self.write(c, value, revision), identity)
        return value


def _lexicon(conn: Connection) -> tuple[list[list[Member]], dict[str, int]]:
    lexicon = whole_lexemes(conn)
    return lexicon, {row.word: row.count for forms in lexicon for row in forms}


def _inflector_revision(conn: Connection) -> int:
    if words.totals(conn)[0] <= _MANY_WORDS:
        return int(state.get(conn, "revision"))
    return max(paradigms.part_revision(conn, "inflector") or 0, int(state.get(conn, "saved at")))


def _learn_inflector(_: Grammar, conn: Connection) -> Inflector:
    from abugi.api.contexts import stored_sample
    from abugi.lexemes.inflection.generation.learning import learn_inflector

    lexicon, counts = _lexicon(conn)
    common = set(nlargest(_LEARNED_WORDS, counts, key=counts.__getitem__))
    kept = ([row for row in forms if row.word in common] for forms in lexicon)
    return learn_inflector(
        list(inflected(list(filter(None, kept))).values()),
        counts,
        lambda some: analyses.profiles(conn, some),
        stored_sample(conn),
    )


INFLECTOR = Derived(
    "inflector",
    _inflector_revision,
    lambda conn, revision: paradigms.part_revision(conn, "inflector") == revision,
    _learn_inflector,
    lambda conn: Inflector.from_dict(paradigms.read_part(conn, "inflector")),
    lambda conn, value, revision: paradigms.write_part(
        conn, "inflector", revision, value.as_dict()
    ),
)


def _inflection_revision(conn: Connection) -> int:
    kept = paradigms.revision(conn)
    since = max(state.get(conn, "saved at"), state.get(conn, "corrected at", 0))
    if kept is not None and kept >= since and paradigms.size(conn) > _MANY_FORMS:
        return kept
    return int(state.get(conn, "revision"))


def _learn_inflection(grammar: Grammar, conn: Connection) -> Inflection:
    from abugi.lexemes.inflection.learning import learn_inflection

    lexicon, counts = _lexicon(conn)
    return learn_inflection(inflected(lexicon), counts, INFLECTOR.of(grammar))


def _read_inflection(conn: Connection) -> Inflection:
    return tables.from_rows(paradigms.read(conn), paradigms.read_part(conn, "paradigms"))


def _write_inflection(conn: Connection, inflection: Inflection, revision: int) -> None:
    paradigms.write(conn, tables.as_rows(inflection), revision)
    paradigms.write_part(conn, "paradigms", revision, tables.as_dict(inflection))


INFLECTION = Derived(
    "inflection",
    _inflection_revision,
    lambda conn, revision: paradigms.revision(conn) == revision,
    _learn_inflection,
    _read_inflection,
    _write_inflection,
)
