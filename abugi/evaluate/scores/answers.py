"""From each word's guess and gold to a whole evaluation."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from statistics import fmean
from typing import NamedTuple

from abugi.analysis import Analysis, Entry
from abugi.evaluate.scores import measures
from abugi.evaluate.scores.levels import Levels, Parse, letter_level, levels
from abugi.evaluate.scores.measures import nearest
from abugi.evaluate.scores.results import Evaluation, Mistake
from abugi.evaluate.scores.rules import rule_score
from abugi.evaluate.scores.statistics import bootstrap


class Answer(NamedTuple):
    """A gold entry and the guess at it, as given and in the terms that the measures need.

    `target` is the gold as the segmenter's task sees it, and `wanted` and `given` are it and the
    guess letter by letter. `written` (the entry's alternatives) and `cut` (the guess) are cut on
    the written word; a pronunciation has no `written`.
    """

    entry: Entry
    guess: Analysis
    target: Analysis
    wanted: Parse
    given: Parse
    written: Sequence[Analysis]
    cut: Analysis


def assess(answers: Sequence[Answer], seed: int = 0) -> Evaluation:
    """Every measure that applies, but for the free-text estimate."""
    entries, guesses = [a.entry for a in answers], [a.guess for a in answers]
    word_counts = measures.count(measures.morphemes, entries, guesses)
    mistakes = map(_mistake, answers, (counts.exact for counts in word_counts))
    errors = [mistake for mistake in mistakes if mistake]
    result = Evaluation(len(answers), bootstrap(word_counts, seed), levels_of(answers), errors)
    if not answers[0].written:
        return result
    written = None
    if respelled([*guesses, *(each for entry in entries for each in entry.analyses)]):
        written = bootstrap([measures.written_boundaries(a.written, a.cut) for a in answers], seed)
    return replace(
        result,
        boundaries=bootstrap(measures.count(measures.boundaries, entries, guesses), seed),
        written_boundaries=written,
        parse_distance=fmean([measures.parse_distance(a.written, a.cut) for a in answers]),
        rules=rule_score([nearest(a.written, a.cut) for a in answers], [a.cut for a in answers]),
    )


def levels_of(answers: Sequence[Answer]) -> Levels:
    """The figures at each level of granularity; none if there are no answers."""
    if not answers:
        return {}
    gold, guesses = [a.wanted for a in answers], [a.given for a in answers]
    if answers[0].written:
        return levels(gold, guesses)
    return {"phonemes": letter_level((p.starts for p in gold), (p.starts for p in guesses))}


def respelled(analyses: Iterable[Analysis]) -> bool:
    """Whether any word's morphemes fail to spell it."""
    return any("".join(analysis.morphs) != analysis.word for analysis in analyses)


def _mistake(answer: Answer, right_morphemes: bool) -> Mistake | None:
    entry, guess = answer.entry, answer.guess
    if not answer.written:
        return None if right_morphemes else Mistake(answer.target, guess, "phones", entry.line)
    if right_morphemes:
        labels = [list(filter(None, parse.starts)) for parse in (answer.wanted, answer.given)]
        same = labels[0] == labels[1]
        return None if same else Mistake(answer.target, guess, "label", entry.line)
    true = nearest(answer.written, answer.cut)
    hits, predicted, wanted = measures.written_boundaries([true], answer.cut)
    kinds = ("spelling", "missed cut", "extra cut", "misplaced cut")
    kind = kinds[(hits < wanted) + 2 * (hits < predicted)]
    return Mistake(entry.analyses[answer.written.index(true)], guess, kind, entry.line)
