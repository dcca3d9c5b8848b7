"""A list of headwords, and those of them that a word may be a form of."""

from bisect import bisect
from collections.abc import Iterable, Iterator

from abugi.analysis import shared_start

# A headword is a candidate if it has so many of the word's letters in a row, and half of its own.
_SHARED = 3
# Of those that stand inside the word, the longest so many are. They start at most so far in.
_INSIDE, _LONGEST_PREFIX = 2, 8


class Dictionary:
    """Normalised words."""

    def __init__(self, headwords: Iterable[str]) -> None:
        self.headwords = frozenset(headwords)
        self._forwards = sorted(self.headwords)
        self._backwards = sorted(word[::-1] for word in self.headwords)

    def near(self, word: str) -> list[str]:
        """The headwords that start as the word does, that end so, or that stand inside it."""
        if not self.headwords:
            return []
        inside = [
            word[start:end]
            for start in range(min(_LONGEST_PREFIX, len(word)))
            for end in range(start + (_SHARED if start else 1), len(word) + 1)
            if word[start:end] in self.headwords
        ]
        return [
            *_beside(word, self._forwards, 2),
            *(other[::-1] for other in _beside(word[::-1], self._backwards, 1)),
            *sorted(inside, key=len)[-_INSIDE:],
        ]


def _beside(word: str, ordered: list[str], reach: int) -> Iterator[str]:
    place = bisect(ordered, word)
    for other in ordered[max(place - reach, 0) : place + reach]:
        if shared_start(word, other) >= max(_SHARED, len(other) / 2):
            yield other
