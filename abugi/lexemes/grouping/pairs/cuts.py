"""What the inducer believes about the place where two words part."""

from collections.abc import Sequence

import numpy as np

from abugi.analysis import PREFIX, ROLES, STEM
from abugi.networks import Array
from abugi.profiles import CERTAIN, level_of

# A cut within so many letters of a place is near it.
_NEAR = 2


class Cuts:
    """The profiles of all words, end to end."""

    def __init__(self, profiles: Sequence[bytes]) -> None:
        self.lengths = np.fromiter(map(len, profiles), np.int32, len(profiles)) // 2
        self._starts = np.concatenate(([0], np.cumsum(self.lengths))).astype(np.int32)
        both = np.frombuffer(b"".join(profiles), np.uint8)
        first_half = np.repeat(np.tile([True, False], len(profiles)), np.repeat(self.lengths, 2))
        self._levels, roles = both[first_half], both[~first_half]
        self._levels[self._starts[:-1]] = 0
        self._stems = self._levels * (roles == ROLES.index(STEM))
        self._prefixed = roles[self._starts[:-1]] == ROLES.index(PREFIX)

    def stem_starts(self) -> Array:
        """How many letters of prefixes each word has."""
        places = np.flatnonzero(self._stems >= level_of(None))
        words = np.searchsorted(self._starts, places, "right") - 1
        first = np.diff(words, prepend=-1) != 0
        prefix_lengths = np.zeros(len(self.lengths), np.int32)
        prefix_lengths[words[first]] = places[first] - self._starts[words[first]]
        return prefix_lengths * self._prefixed

    def around(self, words: Array, cuts: Array, beginning: Array) -> dict[str, Array]:
        """The expected numbers of cuts at, and on each side of, a place in each of `words`."""
        start, end = self._starts[words], self._starts[words + 1]
        at = start + cuts
        after = np.minimum(at + 1, end)
        cut, stem = (_sums(levels) for levels in (self._levels, self._stems))
        left, right = cut[at] - cut[start], cut[end] - cut[after]
        just_left = cut[at] - cut[np.maximum(at - _NEAR, start)]
        just_right = cut[np.minimum(at + 1 + _NEAR, end)] - cut[after]
        levels = {
            "cut at fork": np.where((at == start) | (at == end), CERTAIN, cut[after] - cut[at]),
            "cuts in affix": np.where(beginning, left, right),
            "cuts in base": np.where(beginning, right, left),
            "cuts near fork": np.where(beginning, just_right, just_left),
            "stems in ending": (stem[end] - stem[at]) * ~beginning,
        }
        return {name: level / np.float32(CERTAIN) for name, level in levels.items()}


def _sums(levels: Array) -> Array:
    """Running totals. They wrap around, which leaves the differences within a word right."""
    sums = np.zeros(len(levels) + 1, np.uint16)
    np.cumsum(levels, dtype=np.uint16, out=sums[1:])
    return sums
