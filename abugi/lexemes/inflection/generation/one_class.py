"""Inflect a list of headwords of one part of speech, which all stand in the same cell."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import exp, log

from abugi.lexemes.inflection.generation.classifier import Assignment
from abugi.lexemes.inflection.generation.inflector import Inflector
from abugi.lexemes.lexicon.parts import Parts
from abugi.settings import learnable

# The probability of a headword that is not in the cell, beside that of its likeliest reading.
_EXCEPTION = 1e-3


def assign_together(
    inflector: Inflector, phrases: Sequence[Sequence[str]], forms: Mapping[str, Sequence[Parts]]
) -> list[tuple[int, list[Assignment]]]:
    """For each headword, the place of its word that inflects, and the assignments of that.

    `forms` has each word with its other forms after it. There are no assignments for a headword
    that cannot be in the usual cell.
    """
    by_cell = {word: _by_cell(inflector, own) for word, own in forms.items()}
    odds = {word: _odds(cells) for word, cells in by_cell.items()}
    scores: defaultdict[str, float] = defaultdict(float)
    for phrase in phrases:
        for cell in dict.fromkeys(cell for word in phrase for cell in odds[word]):
            scores[cell] += log(1 + max(odds[word].get(cell, 0) for word in phrase) / _EXCEPTION)
    usual = max(scores, key=scores.__getitem__, default="")
    heads = (max(own, key=lambda word: odds[word].get(usual, 0)) for own in phrases)
    return [
        (own.index(w), by_cell[w].get(usual, [])) for own, w in zip(phrases, heads, strict=True)
    ]


def _odds(cells: Mapping[str, list[Assignment]]) -> dict[str, float]:
    """Each cell's likelihood, over that of the likeliest."""
    best = max((own[0].score for own in cells.values()), default=0)
    return {cell: exp(own[0].score - best) for cell, own in cells.items()}


def _by_cell(inflector: Inflector, forms: Sequence[Parts]) -> dict[str, list[Assignment]]:
    """The assignments, the best first, by the cell that they put the headword in."""
    classifier, cells = inflector.classifier, dict[str, list[Assignment]]()
    stems = classifier.stems(forms[0].word) if learnable(forms[0].word) else []
    for assignment in classifier.assignments(forms, stems):
        own = inflector.classes[assignment.number]
        reading = classifier.read(forms[0], assignment)
        if reading and reading.ending in own.cell_of:
            # A headword is in its cell by convention, however rare that is in text.
            rarity = log(sum(own.counts.values()) / own.counts.get(reading.ending, 1))
            score = assignment.score + rarity
            cells.setdefault(own.cell_of[reading.ending], []).append(
                assignment._replace(score=score)
            )
    return {cell: sorted(own, key=lambda each: -each.score) for cell, own in cells.items()}
