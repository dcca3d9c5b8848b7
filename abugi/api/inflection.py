"""Paradigms, spelling rules and canonical morphs, worked out when they are first asked for."""

from collections.abc import Iterable
from dataclasses import replace

from abugi.analysis import Analysis
from abugi.api.as_written import listed
from abugi.api.grammar import Grammar
from abugi.api.lexemes.derived import INFLECTION, INFLECTOR
from abugi.api.lexemes.inflecting import inflect
from abugi.api.lexemes.lookup import members_of
from abugi.errors import NotFoundError
from abugi.lexemes.inflection.canonical import Restorer
from abugi.lexemes.inflection.paradigms import Paradigm, ParadigmRow, Slot, SlotChart
from abugi.lexemes.inflection.rules import Rule
from abugi.settings import check_page, learnable
from abugi.text.words.normalise import normalise, normalise_many, restore

_NAMED_LEXEMES = 10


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
    inflection, headword = INFLECTION.of(grammar), None
    numbers = list(range(1, len(inflection.classes) + 1))
    if number is not None:
        if number not in numbers:
            raise NotFoundError(f"there is no paradigm {number}; `abugi paradigms` lists them")
        numbers = [number]
    if word is not None:
        word = normalise(word, grammar.settings.orthography)
        with grammar.database.read() as conn:
            headword = members_of(conn, grammar.loaded, [word])[word].headword
        numbers = [each for each in numbers if each == inflection.numbers.get(headword)]
    chosen = [inflection.paradigm(each, examples, headword) for each in numbers[offset:][:limit]]
    return [_completed(grammar, each) for each in chosen] if inflection.cells else chosen


def _completed(grammar: Grammar, paradigm: Paradigm) -> Paradigm:
    """With its examples' predicted forms, and those that a user gave."""
    words = [next(filter(None, each.forms), each.headword) for each in paradigm.examples]
    examples = []
    for example, table in zip(paradigm.examples, inflect(grammar, words), strict=True):
        known = {f.cell: f.form for f in reversed(table.forms) if not f.predicted}
        guesses = {f.cell: (f.form, f.probability) for f in table.forms if f.predicted}
        forms = [
            f or known.get(cell) for cell, f in zip(paradigm.cells, example.forms, strict=True)
        ]
        predicted = [
            None if f else guesses.get(c) for c, f in zip(paradigm.cells, forms, strict=True)
        ]
        examples.append(ParadigmRow(table.headword, example.stem, forms, predicted))
    return replace(paradigm, examples=examples)


def slots(grammar: Grammar, *, word: str | None = None) -> list[SlotChart]:
    """The order of the affixes in each word class, the class with the most lexemes first.

    Args:
        grammar: What has been learned.
        word: Only the word class of this word.

    Raises:
        NotFoundError: If the grammar has no lexemes yet.
    """
    charts = INFLECTOR.of(grammar).slots
    lexemes = {each.word_class: each.lexemes for each in reversed(paradigms(grammar, examples=0))}
    wanted = charts if word is None else [inflect(grammar, [word])[0].word_class]
    return [
        SlotChart(name, [Slot(*slot) for slot in own], lexemes.get(name, [])[:_NAMED_LEXEMES])
        for name, own in charts.items()
        if own and name in wanted
    ]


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
    return list(INFLECTION.of(grammar).rules[offset:][:limit])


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
    words, inflection = listed(words), INFLECTION.of(grammar)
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
