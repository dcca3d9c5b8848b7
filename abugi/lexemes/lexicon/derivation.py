"""Doubt a cut inside an everyday word's stem, unless a related lexeme parts from it there.

`teach er` has `teach` to show for its cut. `moth er` and `noth ing` have nothing.
"""

from collections.abc import Mapping, Sequence
from math import ceil, exp

from abugi.lexemes.lexicon.parts import Parts
from abugi.profiles import CERTAIN, level_of

# For each word, where related lexemes part from it, and the probability of each one's link.
Forks = Mapping[str, Sequence[tuple[int, float]]]

# What such a cut loses in log odds. The loss falls as this power of the best link's improbability.
_PENALTY, _POWER = 2.5, 4
_CUT = level_of(None)


def supported(
    forms: Sequence[Parts], profiles: Mapping[str, bytes], forks: Forks, everyday: float
) -> dict[str, bytes]:
    """The profiles that change. `forms` has the commonest first, and `everyday` is up to 1."""
    changed = {}
    for parts in forms:
        word, start = parts.word, len(parts.prefix)
        levels = bytearray(profiles[word])
        for place in range(start + 1, start + len(parts.allomorph)):
            if levels[place] >= _CUT:
                doubt = (1 - _support(forms[0], forks, place - start)) ** _POWER
                odds = levels[place] * exp(-_PENALTY * everyday * doubt)
                levels[place] = ceil(CERTAIN * odds / (odds + CERTAIN - levels[place]) - 1e-6)
                changed[word] = bytes(levels)
    return changed


def _support(parts: Parts, forks: Forks, letters: int) -> float:
    """The best link that parts after so many letters of the stem, or one fewer: `happ|y`."""
    place = len(parts.prefix) + letters
    return max((p for at, p in forks.get(parts.word, ()) if 0 <= place - at <= 1), default=0)
