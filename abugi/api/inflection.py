"""Paradigms, spelling rules and canonical morphs, worked out when they are first asked for."""

from collections.abc import Iterable

from sqlalchemy import Connection

from abugi.analysis import Analysis
from abugi.api.as_written import listed
from abugi.api.grammar import Grammar
from abugi.api.lexemes.lookup import members_of, require_lexemes, whole_lexemes
from abugi.errors import NotFoundError
from abugi.lexemes.inflection.canonical import Restorer
from abugi.lexemes.inflection.description import Inflection
from abugi.lexemes.inflection.paradigms import Paradigm
from abugi.lexemes.inflection.rules import Rule
from abugi.lexemes.inflection.tables import as_rows, from_rows
from abugi.settings import check_page, learnable
from abugi.store.database import Database
from abugi.store.tables import paradigms as stored
from abugi.store.tables import state
from abugi.text.words.normalise import normalise, normalise_many, restore

_MANY_FORMS = 60_000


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
    words, inflection = listed(words), inflection_of(grammar)
    restorer = grammar.loaded.cached(
        "restorer", inflection, lambda: Restorer(inflection, grammar.counts())
    )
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


def inflection_of(grammar: Grammar) -> Inflection:
    """The grammar's inflection: from memory, from its tables, or else worked out and stored."""
    with grammar.database.read() as conn:
        require_lexemes(conn, grammar.database.path)
        identity, revision = Database.identity(conn), _standing(conn)
        fresh, learned = stored.revision(conn) == revision, []

        def load() -> Inflection:
            if fresh:
                return from_rows(stored.read(conn))
            learned.append(_learned(conn))
            return learned[0]

        inflection = grammar.loaded.cached("inflection", (identity, revision), load)
    if learned:
        grammar.database.write_if_free(
            lambda c: stored.write(c, as_rows(inflection), revision), identity
        )
    return inflection


def _standing(conn: Connection) -> int:
    """The revision to answer from. A large grammar's tables last until it is learned anew."""
    kept = stored.revision(conn)
    if kept is not None and kept >= state.get(conn, "saved at") and stored.size(conn) > _MANY_FORMS:
        return kept
    return int(state.get(conn, "revision"))


def _learned(conn: Connection) -> Inflection:
    from abugi.lexemes.inflection.learning import learn_inflection

    return learn_inflection(whole_lexemes(conn))
