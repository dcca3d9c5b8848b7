"""Find the morphs of a class's affixes and their order, and compose endings in that order.

Each slot holds one morph or none, whatever the others hold. EM weighs every way to divide an affix
among the slots. It is scored by the other affixes alone, so a morph must recur to be one, and
`ali` is `a li` beside `wali`, `ana` and `wana`.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations_with_replacement, pairwise

import numpy as np

from abugi.lexemes.inflection.generation.endings import Ending

# What an affix has in each slot, which may be nothing.
Layout = tuple[str, ...]
# A morph with its slot. Slots of prefixes are negative, and the stem's is 0.
Placed = tuple[int, str]
# For each affix, the mean confidence of a cut before each of its letters.
Cuts = Mapping[str, Sequence[float]]

_MOST_SLOTS, _LONGEST_AFFIX = 4, 12
# Another slot must add so much to the mean log probability of an affix.
_SLOT_COST = 0.1
# Two slots are apart if both are filled so often, for each time that only the rarer one is.
_BOTH = 0.1
_ROUNDS = 30
# An affix's weight is its number of lexemes to this power, since rare ones show the parts best.
_DAMPING = 0.6
# A morph that no other affix has gets this weight for each of its letters.
_NEW_LETTER = 0.1
# The inducer is never quite sure: so much is added to the probability of a cut and of none.
_DOUBT = 0.7
# Two morphs that combine freely are as likely as one that has both, so a cut gets these log odds.
_CUT = 0.4
# Where the bare stem is the commonest form, every slot may be empty, so a morph should occur alone
# too. The odds of a morph go with the root of that rate, and are even at this share of the stem's.
_ALONE = 0.08
_STEM, _EDGE = (0, ""), (_MOST_SLOTS + 1, "")
# Endings that are expected in fewer lexemes are not composed.
_LEAST_EXPECTED = 1.0


def lay_out(counts: Mapping[str, int], cuts: Cuts) -> dict[str, Layout]:
    """The layout of each affix, in as many slots as pay for themselves."""
    counts = {affix: count for affix, count in counts.items() if len(affix) <= _LONGEST_AFFIX}
    best, layouts = -np.inf, {}
    for size in range(1, _MOST_SLOTS + 1) if counts else ():
        score, own = _fit(counts, cuts, size)
        if score < best + _SLOT_COST:
            break
        best, layouts = score, own
    return _without_idle_slots(layouts, counts)


def _fit(counts: Mapping[str, int], cuts: Cuts, size: int) -> tuple[float, dict[str, Layout]]:
    """With so many slots, the mean log probability of an affix, and the best layout of each."""
    # A use is one affix's having one morph in one slot. Each layout is a row of uses.
    fillers: dict[Placed, int] = {}
    uses: dict[tuple[int, int], int] = {}
    layouts, rows, log_priors = [], [], []
    for number, affix in enumerate(counts):
        log_odds = [np.log((p + _DOUBT) / (1 - p + _DOUBT)) + _CUT for p in cuts[affix]]
        for places in combinations_with_replacement(range(len(affix) + 1), size - 1):
            layouts.append(tuple(affix[a:b] for a, b in pairwise((0, *places, len(affix)))))
            own = (fillers.setdefault(placed, len(fillers)) for placed in enumerate(layouts[-1]))
            rows.append([uses.setdefault((number, filler), len(uses)) for filler in own])
            log_priors.append(sum(log_odds[at] for at in set(places) if 0 < at < len(affix)))
    table, (affix_of, filler_of) = np.array(rows), np.array(list(uses)).T
    owner, weights = affix_of[table[:, 0]], np.array(list(counts.values())) ** _DAMPING
    new = np.array([_NEW_LETTER ** len(morph) for _, morph in fillers])
    priors = np.exp(log_priors)
    if (bare := counts.get("")) == max(counts.values()):
        alone = [(counts.get(m, 0) + 1) / (_ALONE * bare + 1) if m else 1 for _, m in fillers]
        priors *= np.sqrt(alone)[filler_of][table].prod(1)
    odds = priors
    for _ in range(_ROUNDS):
        shares = odds / np.bincount(owner, odds)[owner]
        expected = np.bincount(table.ravel(), np.repeat(shares * weights[owner], size))
        others = (np.bincount(filler_of, expected)[filler_of] - expected).clip(0)
        probabilities = (others + new[filler_of]) / (weights.sum() - weights[affix_of] + 1)
        odds = priors * probabilities[table].prod(1)
    best = np.lexsort((-np.log(odds).round(6), owner))[np.unique(owner, return_index=True)[1]]
    score = np.average(np.log(np.bincount(owner, odds)), weights=weights)
    return float(score), {affix: layouts[row] for affix, row in zip(counts, best, strict=True)}


def _without_idle_slots(layouts: dict[str, Layout], counts: Mapping[str, int]) -> dict[str, Layout]:
    """Two neighbouring slots are one if they are hardly ever both filled."""
    for at in reversed(range(1, max(map(len, layouts.values()), default=0))):
        filled: Counter[tuple[bool, bool]] = Counter()
        for affix, own in layouts.items():
            filled[bool(own[at - 1]), bool(own[at])] += counts[affix]
        if filled[True, True] <= _BOTH * min(filled[True, False], filled[False, True]):
            layouts = {
                affix: (*own[: at - 1], own[at - 1] + own[at], *own[at + 1 :])
                for affix, own in layouts.items()
            }
    return layouts


def compose(forms: Mapping[tuple[Placed, ...], int]) -> Iterator[tuple[Ending, float]]:
    """The endings that morphs which were seen side by side make, with the lexemes to expect.

    `forms` has the number of lexemes with each sequence of morphs.
    """
    following: defaultdict[Placed | None, Counter[Placed]] = defaultdict(Counter)
    for morphs, count in forms.items():
        ordered = *sorted((*morphs, _STEM)), _EDGE
        for before, after in zip((None, *ordered), ordered, strict=False):
            following[before][after] += count
    paths: list[tuple[tuple[Placed, ...], float]] = [((), sum(forms.values()))]
    while paths:
        path, expected = paths.pop()
        options = following[path[-1] if path else None]
        for placed, count in options.items():
            share = expected * count / options.total()
            if share >= _LEAST_EXPECTED and placed != _EDGE:
                paths.append(((*path, placed), share))
            elif share >= _LEAST_EXPECTED:
                prefix = "".join(morph for slot, morph in path if slot < 0)
                yield Ending(prefix, "", "".join(morph for slot, morph in path if slot > 0)), share
