"""Find the order of a class's affixes, and compose endings in that order.

Each slot holds one morph or none, whatever the others hold. EM finds the slots, since a morph that
is seen alone could be in any of them.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, pairwise
from math import log, prod, sqrt

from abugi.lexemes.inflection.generation.endings import Ending

Morphs = tuple[str, ...]
# A morph with its slot. Slots of prefixes are negative, and the stem's is 0.
Placed = tuple[int, str]

_MOST_SLOTS = 6
# There are enough slots for this share of the forms.
_COVERED = 0.96
_ROUNDS, _RECUTS = 25, 3
# The inducer is never quite sure: so much is added to the probability of a cut and of none.
_DOUBT = 0.03
_STEM, _EDGE = (0, ""), (_MOST_SLOTS + 1, "")
# An ending is missing by chance if the number of lexemes expected with it is in this range.
_CHANCE_GAP = 0.7, 3.0


def cut_affixes(
    counts: Mapping[str, int], cuts: Mapping[str, Sequence[float]]
) -> dict[str, Morphs]:
    """The morphs of each affix. `cuts` has the mean confidence of one at each of its places.

    The inducer cuts `ları nı` beside `lar ı`, so the morphs that recur in other affixes count too.
    """
    morphs = {}
    for affix in counts:
        places = [at for at in range(1, len(affix)) if cuts[affix][at] >= 0.5]
        morphs[affix] = tuple(affix[a:b] for a, b in pairwise([0, *places, len(affix)]) if affix)
    uses: defaultdict[str, float] = defaultdict(float)

    def note(affix: str, sign: int) -> None:
        for morph in morphs[affix]:
            uses[morph] += sign * sqrt(counts[affix])

    for affix in counts:
        note(affix, 1)
    total = sum(uses.values())
    for affix in [*counts] * _RECUTS:
        note(affix, -1)
        best: list[tuple[float, Morphs]] = [(0, ())]
        for end in range(1, len(affix) + 1):
            options = []
            for start, (score, before) in enumerate(best):
                morph = affix[start:end]
                score += log((max(uses[morph], 0) + 0.1 ** len(morph)) / total)
                score += sum(log(1 - p + _DOUBT) for p in cuts[affix][start + 1 : end])
                score += log(cuts[affix][start] + _DOUBT) if start else 0
                options.append((score, (*before, morph)))
            best.append(max(options))
        morphs[affix] = best[-1][1]
        note(affix, 1)
    return morphs


def place_morphs(counts: Mapping[Morphs, int]) -> dict[Morphs, tuple[int, ...]]:
    """The slot of each morph, from 1, for the sequences that are not too long."""
    total = sum(counts.values())
    size = next(
        (
            size
            for size in range(_MOST_SLOTS)
            if sum(n for morphs, n in counts.items() if len(morphs) <= size) >= _COVERED * total
        ),
        _MOST_SLOTS,
    )
    layouts = {
        morphs: [_spread(morphs, slots, size) for slots in combinations(range(size), len(morphs))]
        for morphs in counts
        if len(morphs) <= size
    }
    fillers: dict[Placed, float] = defaultdict(lambda: 1.0)
    for _ in range(_ROUNDS):
        expected: dict[Placed, float] = defaultdict(float)
        for morphs, own in layouts.items():
            odds = [prod(map(fillers.__getitem__, layout)) for layout in own]
            scale = counts[morphs] / sum(odds)
            for layout, each in zip(own, odds, strict=True):
                for placed in layout:
                    expected[placed] += each * scale
        fillers = expected
    best = {
        m: max(own, key=lambda each: prod(map(fillers.__getitem__, each)))
        for m, own in layouts.items()
    }
    return {morphs: tuple(slot + 1 for slot, morph in own if morph) for morphs, own in best.items()}


def _spread(morphs: Morphs, slots: Sequence[int], size: int) -> list[Placed]:
    filled = dict(zip(slots, morphs, strict=True))
    return [(slot, filled.get(slot, "")) for slot in range(size)]


def compose(forms: Mapping[tuple[Placed, ...], int]) -> Iterator[Ending]:
    """The endings that a class lacks by chance, from the morphs that it has side by side.

    `forms` has the number of lexemes with each sequence of morphs.
    """
    following: defaultdict[Placed | None, Counter[Placed]] = defaultdict(Counter)
    for placed, count in forms.items():
        for before, after in pairwise((None, *sorted((*placed, _STEM)), _EDGE)):
            following[before][after] += count
    paths: list[tuple[tuple[Placed, ...], float]] = [((), sum(forms.values()))]
    while paths:
        path, expected = paths.pop()
        options = following[path[-1] if path else None]
        for placed, count in options.items():
            share = expected * count / options.total()
            if share < _CHANCE_GAP[0]:
                continue
            if placed != _EDGE:
                paths.append(((*path, placed), share))
            elif share <= _CHANCE_GAP[1] * (1 + forms.get(tuple(p for p in path if p != _STEM), 0)):
                prefix = "".join(morph for slot, morph in path if slot < 0)
                yield Ending(prefix, "", "".join(morph for slot, morph in path if slot > 0))
