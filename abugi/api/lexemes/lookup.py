"""Find the lexeme of a normalised word, known or not."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import filterfalse
from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import Connection

from abugi.api.learning import lexicon, passes
from abugi.api.learning.loaded import Loaded
from abugi.errors import NotFoundError
from abugi.lexemes.lexicon.spelling import Speller
from abugi.lexemes.lexicon.stems import divide, with_exceptions
from abugi.lexemes.members import Member, Vocabulary
from abugi.profiles import analyse, imposed
from abugi.settings import Settings, learnable
from abugi.store.tables import analyses, lexemes

if TYPE_CHECKING:
    from abugi.api.corrections.unseen import Unseen


def require_lexemes(conn: Connection, path: Path) -> Settings:
    """The grammar's settings, or an error that says how to get lexemes."""
    settings = passes.require_learned(conn, path)
    if not lexicon.has_lexemes(conn):
        raise NotFoundError(
            f"{path}: was made before abugi had lexemes; run `abugi ingest --db {path}`, "
            "with no text, to learn them from its words"
        )
    return settings


def members_of(conn: Connection, memory: Loaded, words: Iterable[str]) -> dict[str, Member]:
    """A row for each word. One that the grammar has not read has a count of 0."""
    words = list(words)
    vocabulary = lexicon.vocabulary_for(conn, memory, len(words))
    return located(words, vocabulary, lambda w: _unseen(conn, memory, vocabulary).rows(w))


def located(
    words: Iterable[str],
    vocabulary: Vocabulary,
    of_unseen: Callable[[Sequence[str]], Iterable[Member]],
) -> dict[str, Member]:
    """`members_of` in any vocabulary."""
    distinct = dict.fromkeys(words)
    rows = {word: Member.bare(word) for word in filterfalse(learnable, distinct)}
    rows |= {row.word: row for row in vocabulary.rows(list(filterfalse(rows.get, distinct)))}
    if unseen := list(filterfalse(rows.get, distinct)):
        rows |= {row.word: row for row in of_unseen(unseen)}
    return rows


def profiles_of(conn: Connection, memory: Loaded, words: Sequence[str]) -> dict[str, bytes]:
    """A profile for each of some distinct words, in a grammar that has been learned."""
    profiles = analyses.profiles(conn, words)
    if unseen := [word for word in words if word not in profiles]:
        vocabulary = lexicon.vocabulary_for(conn, memory, len(unseen))
        profiles |= _unseen(conn, memory, vocabulary).profiles(unseen)
    return profiles


def _unseen(conn: Connection, memory: Loaded, vocabulary: Vocabulary) -> "Unseen":
    """Only an unseen word needs NumPy."""
    from abugi.api.corrections.unseen import Unseen

    settings = passes.learned_settings(conn)
    assert settings is not None
    return Unseen(conn, memory, settings, vocabulary)


def whole_lexemes(conn: Connection, headwords: Sequence[str] | None = None) -> list[list[Member]]:
    """The forms of some lexemes, or of all. Both are in order of falling frequency."""
    rows = lexemes.everything(conn) if headwords is None else lexemes.of_headwords(conn, headwords)
    grouped = defaultdict(list)
    for row in sorted(map(Member._make, rows), key=lambda row: (-row.count, row.word)):
        grouped[row.headword].append(row)
    if lexemes.has_parts(conn):
        return list(grouped.values())
    return [_with_parts(conn, forms) if forms[1:] else forms for forms in grouped.values()]


def _with_parts(conn: Connection, forms: Sequence[Member]) -> list[Member]:
    """A format 2 file has no stems of lexemes, so they are found among its stored cuts."""
    words = [row.word for row in forms]
    cuts = {
        w: imposed(p, analyse(w, p).cuts or ()) for w, p in analyses.profiles(conn, words).items()
    }
    spelled = with_exceptions(divide(words, cuts, Speller()), words)
    parts = {each.word: each for each in spelled}
    return [row.spelled(parts[row.word]) for row in forms]
