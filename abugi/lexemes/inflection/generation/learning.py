"""Learn the inflector: the classes, their slots and their cells."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import count, product
from string import ascii_uppercase
from typing import NamedTuple

from abugi.contexts import Contexts
from abugi.lexemes.inflection.generation import mixture
from abugi.lexemes.inflection.generation.cells import Alignment, Column, align
from abugi.lexemes.inflection.generation.charts import Chart, Profiles, chart_of
from abugi.lexemes.inflection.generation.classifier import count_tails
from abugi.lexemes.inflection.generation.endings import Ending, Endings
from abugi.lexemes.inflection.generation.inflection_classes import (
    Members,
    find_classes,
    usual_endings,
)
from abugi.lexemes.inflection.generation.inflector import InflectionClass, Inflector
from abugi.lexemes.lexicon.parts import Parts


# The lexemes with the most forms, so many of them, show whether a cell is usual or occasional.
_FULLEST = 12


def learn_inflector(
    lexemes: Sequence[Sequence[Parts]],
    endings: Endings,
    profiles: Profiles,
    contexts: Contexts,
    rows: Mapping[str, int],
) -> tuple[Inflector, list[Members]]:
    """The inflector with the lexemes of its classes. The commonest `lexemes` must come first.

    `rows` finds a word in `contexts`.
    """
    members = find_classes(lexemes, endings.counted(lexemes))
    readings = dict(sorted(item for each in members for item in each.lexemes.items())).values()
    endings = endings.counted([[reading.parts for reading in own] for own in readings])
    counts = [each.counts() for each in members]
    charts = [chart_of(each, endings, profiles) for each in members]
    columns = [_column(*each, rows) for each in zip(members, counts, charts, strict=True)]
    alignments = align(columns, contexts)
    mains = dict(zip(dict.fromkeys(each.main for each in alignments), _letters(), strict=False))
    classes = []
    for index, alignment in enumerate(alignments):
        cells = _cells(mains[alignment.main], columns[alignment.main], columns[index], alignment, endings.name)
        reliability = _reliability(members[index], cells)
        classes.append(InflectionClass(mains[alignment.main], counts[index], cells, reliability))
    tails = count_tails(each.stems() for each in members)
    slots = {letter: charts[main].slots for main, letter in mains.items()}
    return Inflector(endings, classes, tails, slots), members


def _column(members: Members, counts: Counter[Ending], chart: Chart, rows: Mapping[str, int]) -> Column:
    weights = {**counts, **{ending: max(counts[ending], mixture.FEWEST) for ending in chart.composed}}
    usual = sorted(usual_endings(weights), key=lambda ending: (any(ending), -counts[ending]))
    words: dict[Ending, list[int]] = {ending: [] for ending in usual}
    for own in members.lexemes.values():
        for ending, parts, _ in own:
            if ending in words:
                words[ending].append(rows[parts.word])
    return Column(words)


def _cells(
    letter: str, main: Column, own: Column, alignment: Alignment, name: Callable[[Ending], str]
) -> dict[str, Ending]:
    """Each is named for the main class's ending, or if that has none, for the class's own."""
    cells = {f"{letter}:{name(e)}": alignment.endings[e] for e in main.words if e in alignment.endings}
    for ending in own.words:
        if ending not in alignment.endings.values():
            cells[f"{letter}:{name(ending)}{'/2' * (ending in main.words)}"] = ending
    return cells


def _reliability(members: Members, cells: Mapping[str, Ending]) -> dict[str, float]:
    """How sure it is that a lexeme has each form: the more of the fullest ones do, the surer."""
    fullest = sorted(members.lexemes.values(), key=len, reverse=True)[:_FULLEST]
    uses = Counter(ending for own in fullest for ending in {reading.ending for reading in own})
    # Half of the lexemes that lack a form are taken to lack it by chance.
    return {cell: round((1 + uses[e] / (len(fullest) + 1)) / 2, 3) for cell, e in cells.items()}


def _letters() -> Iterator[str]:
    return ("".join(each) for size in count(1) for each in product(ascii_uppercase, repeat=size))
