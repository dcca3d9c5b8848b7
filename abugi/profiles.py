"""Profiles: all that an inducer believes about one word, from which its analyses are read.

A word of n letters has a profile of 2n bytes. Byte i is the confidence, out of 255, that a morph
starts at letter i. Byte n + i is the index in `ROLES` of the role that such a morph would have.
"""

import math
from collections.abc import Iterable, Sequence

from abugi.analysis import PREFIX, ROLES, STEM, SUFFIX, Analysis, split_at
from abugi.errors import UsageError

CERTAIN = 255
DEFAULT_CONFIDENCE = 0.5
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
    size = len(word)
    cuts = tuple([place for place in range(1, size) if profile[place] >= level])
    if not cuts:
        return Analysis(word, (word,), (), (STEM,))
    roles = [ROLES[profile[size + place]] for place in (0, *cuts)]
    if roles[0] != STEM:
        # With cuts left out, a prefix may have swallowed its stem.
        for place, role in enumerate(roles):
            if role != PREFIX:
                if role == SUFFIX:
                    roles[max(place - 1, 0)] = STEM
                break
    if roles[-1] == PREFIX:
        roles[-1] = STEM
    confidences = tuple([_CONFIDENCES[profile[place]] for place in cuts])
    return Analysis(word, split_at(word, cuts), cuts, tuple(roles), confidences)


def confidences(profile: bytes) -> list[float]:
    """The confidence of a cut at each place inside the word."""
    return [_CONFIDENCES[level] for level in profile[1 : len(profile) // 2]]


def whole(word: str) -> bytes:
    """The profile of a word that is not to be cut."""
    return bytes(len(word)) + bytes([ROLES.index(STEM)]) * len(word)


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
