"""The position-class chart of an inflection class, from the cuts of its words."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Mapping
from operator import itemgetter
from statistics import fmean
from typing import NamedTuple

from abugi.lexemes.inflection.generation.endings import Ending, Endings
from abugi.lexemes.inflection.generation.inflection_classes import Members
from abugi.lexemes.inflection.generation.slots import Placed, compose, lay_out
from abugi.lexemes.lexicon.parts import Parts
from abugi.profiles import CERTAIN

Profiles = Callable[[Collection[str]], Mapping[str, bytes]]

# The cuts in so many endings are read, each from so many words.
_ENDINGS, _WORDS = 250, 8
# A slot lists the affixes that are in this share of the forms, and in so many.
_RAREST, _FEWEST = 0.004, 2
# An ending may be seen so many times less often than it is expected.
_CHANCE_GAP = 3


class Chart(NamedTuple):
    """The slots from the word's start to its end, and the endings that they compose.

    A slot has its distance from the stem, negative before it, and the forms with each affix.
    An ending has the number of lexemes that are expected with it, the highest first.
    """

    slots: list[tuple[int, dict[str, int]]]
    expected: dict[Ending, float]


def chart_of(members: Members, endings: Endings, profiles: Profiles) -> Chart:
    """That of one class. `profiles` gives those of words."""
    counts = dict(members.counts().most_common(_ENDINGS))
    words: defaultdict[Ending, list[Parts]] = defaultdict(list)
    for own in members.lexemes.values():
        for ending, parts, _ in own:
            if ending in counts and len(words[ending]) < _WORDS:
                words[ending].append(parts)
    known = profiles([parts.word for own in words.values() for parts in own])
    before, after = (_placed(counts, words, known, prefixes=each) for each in (True, False))
    forms: Counter[tuple[Placed, ...]] = Counter()
    fillers: defaultdict[int, Counter[str]] = defaultdict(Counter)
    for ending, count in counts.items():
        if ending.prefix in before and ending.suffix in after:
            placed = *before[ending.prefix], *after[ending.suffix]
            forms[placed] += count
            for slot, morph in placed:
                fillers[slot][_name(morph, slot, endings)] += count
    least = max(_FEWEST, _RAREST * forms.total())
    usual = {
        slot: {m: n for m, n in own.most_common() if n >= least} for slot, own in fillers.items()
    }
    order = sorted([0, *filter(usual.get, usual)])
    slots = [(at - order.index(0), usual[slot]) for at, slot in enumerate(order) if slot]
    composed = sorted(compose(forms), key=lambda pair: (-pair[1], pair[0])) if slots[1:] else []
    # One that was seen far less often than that is not missing by chance.
    return Chart(slots, {e: n for e, n in composed if n <= _CHANCE_GAP * (1 + counts.get(e, 0))})


def _placed(
    counts: Mapping[Ending, int],
    words: Mapping[Ending, list[Parts]],
    profiles: Mapping[str, bytes],
    *,
    prefixes: bool,
) -> dict[str, list[Placed]]:
    """The morphs of one side's affixes, each in its slot."""
    uses: Counter[str] = Counter()
    levels: defaultdict[str, list[bytes]] = defaultdict(list)
    for ending, count in counts.items():
        affix = ending.prefix if prefixes else ending.suffix
        uses[affix] += count
        for parts in words[ending]:
            # Allomorphs differ beside the stem, so places are counted from the word's edge.
            own = profiles[parts.word][: len(parts.word)]
            own = own.ljust(len(affix), b"\0") if prefixes else own.rjust(len(affix), b"\0")
            levels[affix].append(own[: len(affix)] if prefixes else own[len(own) - len(affix) :])
    cuts = {a: [fmean(at) / CERTAIN for at in zip(*own, strict=True)] for a, own in levels.items()}
    layouts = lay_out(uses, cuts)
    return {
        affix: list(filter(itemgetter(1), enumerate(own, -len(own) if prefixes else 1)))
        for affix, own in layouts.items()
    }


def _name(morph: str, slot: int, endings: Endings) -> str:
    if slot > 0:
        return endings.suffixes.name(endings.suffixes.base(morph))
    return endings.prefixes.name(endings.prefixes.base(morph[::-1]))[::-1] + "-"
