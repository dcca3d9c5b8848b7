"""Profiles: all that an inducer believes about one word, from which its analyses are read.

A word of n letters has a profile of 2n bytes. Byte i is the confidence, out of 255, that a morph
starts at letter i. Byte n + i is the index in `ROLES` of the role that such a morph would have.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache
from itertools import pairwise, starmap
from operator import itemgetter
from typing import Any

from abugi.analysis import PREFIX, ROLES, STEM, SUFFIX, Analysis
from abugi.errors import UsageError

CERTAIN = 255
DEFAULT_CONFIDENCE = 0.5
_ALMOST_CUT, _STEM = bytes([int(DEFAULT_CONFIDENCE * CERTAIN)]), bytes([ROLES.index(STEM)])
_CONFIDENCES = [level / CERTAIN for level in range(CERTAIN + 1)]


def level_of(min_confidence: float | None) -> int:
    """The lowest byte that passes `min_confidence`. A cut that is ruled out never passes."""
    confidence = DEFAULT_CONFIDENCE if min_confidence is None else min_confidence
    if not 0 <= confidence <= 1:
        raise UsageError(f"the least confidence is {confidence}; give 0 to 1")
    return max(1, math.ceil(confidence * CERTAIN - 1e-9))


def analyse(word: str, profile: bytes, level: int = level_of(None)) -> Analysis:
    """Cut `word` wherever its profile reaches `level`.

    >>> analyse("cats", bytes([0, 0, 9, 255, 1, 1, 2, 2])).labels
    ('STEM', 'SUFFIX')
    """
    cuts, morphs, roles = divide(word, profile, level)
    return Analysis(word, morphs, cuts, roles, tuple([_CONFIDENCES[profile[i]] for i in cuts]))


def divide(
    word: str, profile: bytes, level: int = level_of(None)
) -> tuple[tuple[int, ...], tuple[str, ...], tuple[str, ...]]:
    """The cuts, morphs and roles of `analyse`."""
    cuts, pieces, roles = _pattern(profile[: len(word)].translate(_passing(level)))
    if not cuts:
        return cuts, (word,), (STEM,)
    return cuts, pieces(word), _roles(roles(profile))


@cache
def _passing(level: int) -> bytes:
    return bytes(confidence >= level for confidence in range(CERTAIN + 1))


# A million words have only some thousands of patterns of cuts and of roles.
@lru_cache(maxsize=1 << 16)
def _pattern(passed: bytes) -> tuple[tuple[int, ...], Callable[[str], Any], Callable[[bytes], Any]]:
    """The cuts, and how to pick the morphs out of a word and the roles out of its profile."""
    size = len(passed)
    cuts = tuple(place for place in range(1, size) if passed[place])
    pieces = itemgetter(*starmap(slice, pairwise((0, *cuts, size))))
    return cuts, pieces, itemgetter(*(size + place for place in (0, *cuts)))


@lru_cache(maxsize=1 << 12)
def _roles(indexes: tuple[int, ...]) -> tuple[str, ...]:
    roles = [ROLES[index] for index in indexes]
    # With cuts left out, a prefix may have swallowed its stem.
    after_prefixes = next((place for place, role in enumerate(roles) if role != PREFIX), 0)
    if roles[after_prefixes] == SUFFIX:
        roles[max(after_prefixes - 1, 0)] = STEM
    if roles[-1] == PREFIX:
        roles[-1] = STEM
    return tuple(roles)


def confidences(profile: bytes) -> list[float]:
    """The confidence of a cut at each place inside the word."""
    return [_CONFIDENCES[level] for level in profile[1 : len(profile) // 2]]


def whole(word: str) -> bytes:
    """The profile of a word that is not to be cut."""
    return bytes(len(word)) + _STEM * len(word)


def undecided(word: str) -> bytes:
    """The profile of a word of which nothing is known: a cut is almost as likely as none."""
    return _ALMOST_CUT * len(word) + _STEM * len(word)


def softened(profile: bytes) -> bytes:
    """`profile` with no cut ruled out."""
    size = len(profile) // 2
    return profile[:size].replace(b"\0", b"\1") + profile[size:]


def imposed(
    profile: bytes, cuts: Sequence[int], labels: Sequence[str] = (), sure: Iterable[float] = ()
) -> bytes:
    """`profile` with these cuts and no others: certain, unless `sure` gives their confidences."""
    size = len(profile) // 2
    changed = bytearray(size) + profile[size:]
    levels = [max(level_of(None), round(CERTAIN * confidence)) for confidence in sure]
    for place, level in zip(cuts, levels or [CERTAIN] * len(cuts), strict=True):
        changed[place] = level
    if len(labels) == len(cuts) + 1 and STEM in labels and set(labels) <= set(ROLES):
        for place, label in zip((0, *cuts), labels, strict=True):
            changed[size + place] = ROLES.index(label)
    return bytes(changed)
