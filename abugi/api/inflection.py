"""Paradigms, spelling rules and canonical morphs, worked out when they are first asked for."""

import threading
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

from sqlalchemy import Connection

from abugi.analysis import Analysis
from abugi.api.as_written import listed
from abugi.api.grammar import Grammar
from abugi.api.lexemes.lookup import members_of, require_lexemes
from abugi.errors import NotFoundError, StoreError
from abugi.lexemes.inflection.canonical import Restorer
from abugi.lexemes.inflection.description import Inflection
from abugi.lexemes.inflection.paradigms import Paradigm
from abugi.lexemes.inflection.rules import Rule
from abugi.lexemes.inflection.stems.endings import endings_by_cuts
from abugi.lexemes.inflection.tables import as_rows, from_rows
from abugi.settings import check_page, learnable
from abugi.store import migrations
from abugi.store.database import Database
from abugi.store.tables import analyses, lexemes, state
from abugi.store.tables import paradigms as stored
from abugi.text.words.normalise import normalise, normalise_many, restore

_MANY_FORMS = 60_000


@dataclass
class _Held:
    """What an open grammar has worked out, for as long as its revision stays."""

    lock: threading.Lock = field(default_factory=threading.Lock)
    inflection: tuple[tuple[int, int], Inflection] | None = None
    restorer: tuple[Inflection, Restorer] | None = None


_HELD: WeakKeyDictionary[Grammar, _Held] = WeakKeyDictionary()


def paradigms(
    grammar: Grammar,
    *,
    word: str | None = None,
    number: int | None = None,
    examples: int = 3,
    limit: int | None = None,
    offset: int = 0,
) -> list[Paradigm]:
    """The inflection classes, those with the most lexemes first.

    Args:
        grammar: What has been learned.
        word: Only the paradigm of this word's lexeme, with that as its first example. There is none
            if the lexeme was seen in too few forms.
        number: Only the paradigm with this number.
        examples: How many lexemes of each get their row of the table.
        limit: At most so many paradigms.
        offset: Skip so many.

    Raises:
        NotFoundError: If the grammar has no lexemes yet, or no paradigm has that number.
    """
    check_page(limit, offset)
    check_page(examples)
    found, headword = inflection_of(grammar), None
    numbers = list(range(1, len(found.classes) + 1))
    if number is not None:
        if number not in numbers:
            raise NotFoundError(f"there is no paradigm {number}; `abugi paradigms` lists them")
        numbers = [number]
    if word is not None:
        word = normalise(word, grammar.settings.orthography)
        with grammar.database.read() as conn:
            headword = members_of(conn, grammar.loaded, [word])[word].headword
        numbers = [each for each in numbers if each == found.numbers.get(headword)]
    return [found.paradigm(each, examples, headword) for each in numbers[offset:][:limit]]


def rules(grammar: Grammar, *, limit: int | None = None, offset: int = 0) -> list[Rule]:
    """The spelling changes of stems and the allomorphs of affixes, the most widely used first.

    Args:
        grammar: What has been learned.
        limit: At most so many rules.
        offset: Skip so many.

    Raises:
        NotFoundError: If the grammar has no lexemes yet.
    """
    check_page(limit, offset)
    return list(inflection_of(grammar).rules[offset:][:limit])


def canonical(
    grammar: Grammar,
    words: Iterable[str],
    *,
    harmony: bool = False,
    min_confidence: float | None = None,
) -> list[Analysis]:
    """The morphs of each word, known or not, with the rules undone: `tries` is `try s`.

    Args:
        grammar: What has been learned.
        words: As they are written.
        harmony: Undo vowel harmony too, so that `ler` is written `lar`.
        min_confidence: As for `Grammar.segment`.

    Returns:
        One analysis a word. Corrections come back as given.

    Raises:
        NotFoundError: If the grammar has no lexemes yet.
        UsageError: If `words` is one string.
    """
    words, found, held = listed(words), inflection_of(grammar), _HELD[grammar]
    with held.lock:
        if not held.restorer or held.restorer[0] is not found:
            held.restorer = found, Restorer(found, grammar.counts())
        restorer = held.restorer[1]
    orthography = grammar.settings.orthography
    forms = normalise_many(words, orthography)
    distinct = list(dict.fromkeys(forms))
    pinned = {analysis.word for analysis in grammar.corrections()}
    cut = grammar.segment_many(distinct, min_confidence=min_confidence)
    restored = {
        form: analysis
        if form in pinned or not learnable(form)
        else restorer.restore(analysis, harmony=harmony)
        for form, analysis in zip(distinct, cut, strict=True)
    }
    return [restore(w, restored[form], orthography) for w, form in zip(words, forms, strict=True)]


def endings_of(grammar: Grammar, words: Sequence[str]) -> dict[str, str]:
    """The whole ending of each form of one lexeme. It reads only their rows."""
    with grammar.database.read() as conn:
        members = list(lexemes.of_words(conn, words))
        found = analyses.profiles(conn, words)
    heads = {headword for _, _, headword, *_ in members}
    forms = sorted(words, key=lambda word: word not in heads)
    return endings_by_cuts(forms, found) if forms else {}


def inflection_of(grammar: Grammar) -> Inflection:
    """The grammar's inflection: from memory, from its tables, or else worked out and stored."""
    held = _HELD.setdefault(grammar, _Held())
    with held.lock:
        with grammar.database.read() as conn:
            require_lexemes(conn, grammar.database.path)
            identity, revision = Database.identity(conn), _standing(conn)
            if held.inflection and held.inflection[0] == (identity, revision):
                return held.inflection[1]
            fresh = stored.revision(conn) == revision
            found = from_rows(stored.read(conn)) if fresh else _learned(conn)
        if not fresh:
            store_if_free(grammar, lambda c: stored.write(c, as_rows(found), revision), identity)
        held.inflection = (identity, revision), found
        return found


def _standing(conn: Connection) -> int:
    """The revision to answer from. A large grammar's tables last until it is learned anew."""
    kept = stored.revision(conn)
    if kept is not None and kept >= state.get(conn, "saved at") and stored.size(conn) > _MANY_FORMS:
        return kept
    return int(state.get(conn, "revision"))


def store_if_free(grammar: Grammar, write: Callable[[Connection], None], identity: int) -> None:
    """Keep the result of a query on the file with this `Database.identity`, if that is harmless.

    A query does not wait for an ingest, fail on a read-only file, or upgrade an older format.
    """
    database = Database(grammar.database.path, wait=0)
    with suppress(StoreError, NotFoundError):
        with database.read() as conn:
            if migrations.version(conn) < migrations.VERSION:
                return
        with database.write(upgrade=False) as conn:
            if Database.identity(conn) == identity:
                write(conn)


def _learned(conn: Connection) -> Inflection:
    from abugi.lexemes.inflection.learning import learn_inflection

    headwords = {word: headword for word, _, headword, *_ in lexemes.everything(conn)}
    rows = analyses.listed(conn)
    words, counts, profiles = ([row[column] for row in rows] for column in range(3))
    return learn_inflection(words, counts, profiles, [headwords.get(w, w) for w in words])
