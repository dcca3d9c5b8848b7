"""Learn the inflector: the classes, their slots and their cells."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count, product
from string import ascii_uppercase

import numpy as np

from abugi.contexts import Sample
from abugi.lexemes.inflection.allomorphs import find_allomorphs, prefix_hosts, suffix_hosts
from abugi.lexemes.inflection.attested import AttestedForms
from abugi.lexemes.inflection.generation import mixture
from abugi.lexemes.inflection.generation.cells import Column, align, filled
from abugi.lexemes.inflection.generation.charts import Chart, Profiles, chart_of
from abugi.lexemes.inflection.generation.classifier import count_tails
from abugi.lexemes.inflection.generation.endings import Ending, Endings
from abugi.lexemes.inflection.generation.inflection_classes import (
    MOST_CELLS,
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
# It is seen in these shares of them. A closed paradigm has at most so many times its usual cells.
_FULLEST, _OFTEN, _OCCASIONALLY, _CLOSED = 20, 0.25, 0.1, 1.4
# A composed ending must be expected more often than this share of the table's endings were seen.
_COMPOSED = 0.1


def learn_inflector(
    lexemes: Sequence[AttestedForms], counts: Mapping[str, int], profiles: Profiles, sample: Sample
) -> Inflector:
    """From lexemes of several forms, the commonest first. `counts` has all words."""
    parts, vowels = [lexeme.forms for lexeme in lexemes[:_LEXEMES]], vowels_of(lexemes)
    # The first classes correct some stems, and then more allomorphs show: `es` beside `s`, once
    # `raises` is not `rais es`.
    for each in find_classes(parts[:_FIRST_LEXEMES], _endings(parts, vowels), counts):
        for number, forms in each.lexemes.items():
            parts[number] = [reading.parts for reading in forms]
    endings = _endings(parts, vowels)
    members = find_classes(parts, endings, counts)
    readings = dict(sorted(item for each in members for item in each.lexemes.items())).values()
    rows = {word: row for row, word in enumerate(counts)}
    columns = [_column(each, _attested(each), rows) for each in members]
    alignments = align(columns, sample.contexts(list(counts), list(counts.values())))
    # A change is a rule of inflection if the forms of tables show it.
    tabled = [
        [reading.parts for reading in own if reading.ending in column.words]
        for each, column in zip(members, columns, strict=True)
        for own in each.lexemes.values()
    ]
    rates = change_rates(list(filter(None, tabled)))
    rates = {
        c: rates.get(c, own)
        for c, own in endings.rates.items()
        if c in rates or c in endings.onsets
    }
    endings = replace(endings, rates=rates).counted([[r.parts for r in own] for own in readings])

    letters = dict(zip(dict.fromkeys(each.main for each in alignments), _letters(), strict=False))
    charts = {main: chart_of(members[main], endings, profiles) for main in letters}
    tables = {main: _with_composed(columns[main], charts[main]) for main in letters}
    classes = []
    for own, column, (main, pairs) in zip(members, columns, alignments, strict=True):
        if column is columns[main]:
            pairs = {ending: ending for ending in tables[main].words}
        else:
            pairs = filled(pairs, tables[main], column, own.counts())
        cells = _cells(letters[main], tables[main], column, pairs, endings.name)
        classes.append(
            InflectionClass(letters[main], own.counts(), cells, _reliability(own, cells))
        )
    tails = count_tails(each.stems() for each in members)
    return Inflector(
        endings, classes, tails, {letters[main]: charts[main].slots for main in letters}
    )


def _endings(parts: Sequence[list[Parts]], vowels: Collection[str]) -> Endings:
    lexemes, sides = [AttestedForms(forms[0].stem, forms) for forms in parts], []
    for hosts in prefix_hosts(lexemes), suffix_hosts(lexemes):
        uses = Counter({affix: len(own) for affix, own in hosts.items()})
        sides.append(Allomorphy.of(find_allomorphs(hosts, vowels), uses, vowels))
    return Endings(sides[0], sides[1], change_rates(parts), {}).counted(parts)


def _attested(members: Members) -> list[Ending]:
    """The endings of a class's table: those that its fullest lexemes often have.

    A closed paradigm has few occasional endings, and they are cells too. Where there are many, as
    with clitics, no table could be complete, and they are left out.
    """
    fullest, size = _fullest(members), min(len(members.lexemes), _FULLEST)
    usual = usual_endings(members.counts())
    often, occasionally = (
        [e for at, e in enumerate(usual) if fullest[e] >= share * size or at < mixture.FEWEST]
        for share in (_OFTEN, _OCCASIONALLY)
    )
    return sorted(occasionally if len(occasionally) <= _CLOSED * len(often) else often, key=any)


def _column(members: Members, endings: Sequence[Ending], rows: Mapping[str, int]) -> Column:
    words: dict[Ending, list[int]] = {ending: [] for ending in endings}
    for own in members.lexemes.values():
        for ending, parts, _ in own:
            if ending in words:
                words[ending].append(rows[parts.word])
    return Column(words)


def _with_composed(column: Column, chart: Chart) -> Column:
    """With the endings that the slots lead one to expect as often as the table's rarer ones."""
    least = np.quantile(column.counts, _COMPOSED)
    composed = [
        e for e, count in chart.expected.items() if count >= least and e not in column.words
    ]
    return Column({**column.words, **dict.fromkeys(composed[: MOST_CELLS - len(column.words)], ())})


def _cells(
    letter: str,
    main: Column,
    own: Column,
    pairs: Mapping[Ending, Ending],
    name: Callable[[Ending], str],
) -> dict[str, Ending]:
    """Each is named for the main class's ending, or if that has none, for the class's own."""
    cells = {f"{letter}:{name(ending)}": pairs[ending] for ending in main.words if ending in pairs}
    for ending in own.words:
        if ending not in pairs.values():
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
