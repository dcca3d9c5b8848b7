"""Many words as flat arrays, in which any substring has a 64-bit key."""

from collections.abc import Callable, Sequence

import numpy as np

from abugi.analysis import cuttable
from abugi.induce.lattice.loops import loops
from abugi.induce.lattice.loops.arrays import Array as Array
from abugi.profiles import CERTAIN
from abugi.settings import MAX_WORD_LENGTH

# Stored grammars hold keys, so these two are part of the file format.
EDGE = 0x110000
BASE = 0x9E3779B97F4A7C15
# As a window's width: all the way to the edge mark.
WHOLE = MAX_WORD_LENGTH + 1


class Places:
    """Words end to end, each followed by an edge mark.

    A place is the gap before a letter or a mark, so a word of n letters has n + 1 places, from
    `starts[w]` to `ends[w]`. `before` and `after` count the word's letters on each side of a place,
    and `open` says whether it may be cut.

    Of the batch's `spans` substrings, a word's start at `firsts[w]`.
    """

    def __init__(self, words: Sequence[str], cuttable: Callable[[str], bool] = cuttable) -> None:
        self.sizes = np.fromiter(map(len, words), np.int64, len(words))
        self.ends = np.cumsum(self.sizes + 1) - 1
        self.starts = self.ends - self.sizes
        spans = self.sizes * (self.sizes + 1) // 2
        self.firsts, self.spans = np.cumsum(spans) - spans, int(spans.sum())
        text = "\0".join(words) + "\0"
        self.letters = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.int32).copy()
        self.letters[self.ends] = EDGE
        self.places = np.arange(len(self.letters))
        self.before = (self.places - self.spread(self.starts)).astype(np.int16)
        self.after = (self.spread(self.ends) - self.places).astype(np.int16)
        self.open = (self.before > 0) & (self.after > 0)
        if dependent := [ord(letter) for letter in set(text) if not cuttable(letter)]:
            self.open &= ~np.isin(self.letters, dependent)

        # The key of letters c1..cn is the sum of (ck + 1) * BASE**k, modulo 2**64. Index 0 of
        # `sums` and `unwind` is an edge mark before the first word.
        marked = np.concatenate(([EDGE], self.letters)).astype(np.uint64) + np.uint64(1)
        marked *= np.cumprod(np.full(len(marked), BASE, np.uint64))
        self.sums = np.concatenate((np.zeros(1, np.uint64), np.cumsum(marked)))
        self.unwind = np.full(len(self.sums), pow(BASE, -1, 2**64), np.uint64)
        self.unwind[0] = 1
        np.cumprod(self.unwind, out=self.unwind)

    def spread(self, values: Array) -> Array:
        """A value per word as a value per place."""
        return np.repeat(values, self.sizes + 1, axis=0)

    def keys(self) -> Array:
        """The key of each word."""
        keys: Array = self.sums[self.ends + 1] - self.sums[self.starts + 1]
        return keys * self.unwind[self.starts + 1]

    def parts(self) -> tuple[Array, Array]:
        """For each place, the keys that the letters before it and after it would have as words."""
        first, here = self.starts + 1, self.sums[1:-1]
        left = (here - self.spread(self.sums[first])) * self.spread(self.unwind[first])
        return left, (self.spread(self.sums[self.ends + 1]) - here) * self.unwind[1:-1]

    def window(self, left: int, right: int) -> Array:
        """For each place, the key of so many letters on each side, up to the word's edge marks."""
        keys, hashes = np.empty(len(self.open), np.uint64), (self.sums, self.unwind)
        with np.errstate(over="ignore"):  # plain Python warns as keys wrap round
            loops(self.spans).windows(self.before, self.after, left, right, hashes, keys)
        return keys

    def substrings(self) -> Array:
        """The key of each: word by word, then by start, then by end."""
        keys = np.empty(self.spans, np.uint64)
        with np.errstate(over="ignore"):
            loops(self.spans).substrings(self.starts, self.sizes, self.sums, self.unwind, keys)
        return keys

    def profiles(self, confidences: Array, roles: Array) -> list[bytes]:
        """Each word's profile, from a confidence and a role per place."""
        data, at = np.empty(2 * len(roles), np.uint8), 2 * self.places - self.before
        data[at] = np.rint(CERTAIN * confidences)
        data[at + self.before + self.after] = roles
        edges, text = (
            zip((2 * self.starts).tolist(), (2 * self.ends).tolist(), strict=True),
            data.tobytes(),
        )
        return [text[start:end] for start, end in edges]
