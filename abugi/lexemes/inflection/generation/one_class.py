"""Inflect a list of headwords of one part of speech, which all stand in the same cell."""

from collections import Counter
from collections.abc import Sequence
from math import exp, log

from abugi.lexemes.inflection.generation.classifier import Assignment
from abugi.lexemes.inflection.generation.inflector import Inflector
from abugi.lexemes.lexicon.parts import Parts

# The probability of a headword that is not in the cell, beside that of its likeliest reading.
_EXCEPTION = 1e-3


def assign_together(
    inflector: Inflector, lexemes: Sequence[Sequence[Parts]]
) -> list[list[Assignment]]:
    """For each lexeme, its assignments within the word class that fits all of them best.

    A lexeme's first form is the headword. There are none if that cannot be in the usual cell.
    """
    by_cell = [_by_cell(inflector, forms) for forms in lexemes]
    scores: Counter[str] = Counter()
    for cells in by_cell:
        best = max((own[0].score for own in cells.values()), default=0)
        for cell, own in cells.items():
            scores[cell] += log(1 + exp(own[0].score - best) / _EXCEPTION)  # type: ignore[assignment]
    usual = max(scores, key=scores.__getitem__, default="")
    return [cells.get(usual, []) for cells in by_cell]


def _by_cell(inflector: Inflector, forms: Sequence[Parts]) -> dict[str, list[Assignment]]:
    """The assignments, the best first, by the cell that they put the headword in."""
    classifier, cells = inflector.classifier, dict[str, list[Assignment]]()
    for assignment in classifier.assignments(forms, classifier.stems(forms[0].word)):
        own = inflector.classes[assignment.index]
        reading = classifier.read(forms[0], assignment)
        if reading and reading.ending in own.cell_of:
            # A headword is in its cell by convention, however rare that is in text.
            rarity = log(sum(own.counts.values()) / own.counts.get(reading.ending, 1))
            score = assignment.score + rarity
            cells.setdefault(own.cell_of[reading.ending], []).append(assignment._replace(score=score))
    return {cell: sorted(own, key=lambda each: -each.score) for cell, own in cells.items()}
