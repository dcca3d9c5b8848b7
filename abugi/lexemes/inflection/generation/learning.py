"""Learn the inflector: the classes, their slots and their cells."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import count, product
from string import ascii_uppercase

from abugi.contexts import Sample
from abugi.lexemes.inflection.allomorphs import find_allomorphs, prefix_hosts, suffix_hosts
from abugi.lexemes.inflection.attested import AttestedForms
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
from abugi.lexemes.inflection.generation.shapes import Allomorphy
from abugi.lexemes.inflection.sounds import vowels_of
from abugi.lexemes.lexicon.parts import Parts
from abugi.lexemes.lexicon.rates import change_rates

# More lexemes than the commonest so many hardly alter the model.
_LEXEMES, _FIRST_LEXEMES = 4000, 2000
# The lexemes with the most forms, so many of them, show whether a cell is usual or occasional.
_FULLEST = 20


def learn_inflector(
    lexemes: Sequence[AttestedForms], counts: Mapping[str, int], profiles: Profiles, sample: Sample
) -> Inflector:
    """From lexemes of several forms, the commonest first. `counts` has all words."""
    parts, vowels = [lexeme.forms for lexeme in lexemes[:_LEXEMES]], vowels_of(lexemes)
    # The first classes correct some stems, and then more allomorphs show: `es` beside `s`, once
    # `raises` is not `rais es`.
    for each in find_classes(parts[:_FIRST_LEXEMES], _endings(parts, vowels)):
        for number, own in each.lexemes.items():
            parts[number] = [reading.parts for reading in own]
    endings = _endings(parts, vowels)
    members = find_classes(parts, endings)
    readings = dict(sorted(item for each in members for item in each.lexemes.items())).values()
    endings = endings.counted([[reading.parts for reading in own] for own in readings])
    rows = {word: row for row, word in enumerate(counts)}
    charts = [chart_of(each, endings, profiles) for each in members]
    columns = [_column(*each, rows) for each in zip(members, charts, strict=True)]
    alignments = align(columns, sample.contexts(list(counts), list(counts.values())))
    mains = dict(zip(dict.fromkeys(each.main for each in alignments), _letters(), strict=False))
    classes = []
    for index, alignment in enumerate(alignments):
        cells = _cells(
            mains[alignment.main], columns[alignment.main], columns[index], alignment, endings.name
        )
        reliability = _reliability(members[index], cells)
        classes.append(
            InflectionClass(mains[alignment.main], members[index].counts(), cells, reliability)
        )
    tails = count_tails(each.stems() for each in members)
    slots = {letter: charts[main].slots for main, letter in mains.items()}
    return Inflector(endings, classes, tails, slots)


def _endings(parts: Sequence[list[Parts]], vowels: Collection[str]) -> Endings:
    lexemes, sides = [AttestedForms(forms[0].stem, forms) for forms in parts], []
    for hosts in prefix_hosts(lexemes), suffix_hosts(lexemes):
        uses = Counter({affix: len(own) for affix, own in hosts.items()})
        sides.append(Allomorphy.of(find_allomorphs(hosts, vowels), uses, vowels))
    return Endings(sides[0], sides[1], change_rates(parts), {}).counted(parts)


def _column(members: Members, chart: Chart, rows: Mapping[str, int]) -> Column:
    counts = members.counts()
    # An ending that the fullest lexemes all lack comes from words that are wrongly grouped.
    usual_counts = {ending: counts[ending] for ending in _fullest(members)}
    weights = {
        **usual_counts,
        **{ending: max(counts[ending], mixture.FEWEST) for ending in chart.composed},
    }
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
    cells = {
        f"{letter}:{name(e)}": alignment.endings[e] for e in main.words if e in alignment.endings
    }
    for ending in own.words:
        if ending not in alignment.endings.values():
            cells[f"{letter}:{name(ending)}{'/2' * (ending in main.words)}"] = ending
    return cells


def _reliability(members: Members, cells: Mapping[str, Ending]) -> dict[str, float]:
    """How sure it is that a lexeme has each form: the more of the fullest ones do, the surer."""
    uses, size = _fullest(members), min(len(members.lexemes), _FULLEST)
    # Half of the lexemes that lack a form are taken to lack it by chance.
    return {cell: round((1 + uses[e] / (size + 1)) / 2, 3) for cell, e in cells.items()}


def _fullest(members: Members) -> Counter[Ending]:
    """The endings of the lexemes that have the most forms."""
    fullest = sorted(members.lexemes.values(), key=len, reverse=True)[:_FULLEST]
    return Counter(e for own in fullest for e in dict.fromkeys(reading.ending for reading in own))


def _letters() -> Iterator[str]:
    return ("".join(each) for size in count(1) for each in product(ascii_uppercase, repeat=size))
