"""How words become their headwords, and what headwords look like."""

from collections import Counter
from collections.abc import Collection, Iterable
from functools import lru_cache
from heapq import nlargest
from itertools import product
from math import log
from operator import itemgetter

from abugi.lexemes.grouping.pairs.affixes import rewrite

# How many letters to take off a word's end, and what to put on.
EndEdit = tuple[int, str]

# An edit is predicted from up to so many letters. What one letter less predicts has this weight.
_CONTEXT, _SMOOTHING = 5, 1.5
# So many edits of each end are followed up, if they have this probability.
_EDITS, _UNLIKELY = 5, 0.02
# Headwords are compared with other words by up to so many first and last letters.
_FIRST_LETTERS, _LAST_LETTERS = 2, 3
_EDGE = " "

rewrite_of = lru_cache(maxsize=1 << 18)(rewrite)


class Analogy:
    """A word is edited as the words that end like it are, and as those that begin like it."""

    def __init__(self, pairs: Iterable[tuple[str, str, float]]) -> None:
        """From rows of a word, its headword and a weight."""
        self._ends, self._starts = _Edits(), _Edits()
        for word, headword, weight in pairs:
            old_start, old_end, new_start, new_end = rewrite_of(word, headword)
            if shares_a_base(word, headword):
                self._ends.add(word, (len(old_end), new_end), weight)
                self._starts.add(word[::-1], (len(old_start), new_start[::-1]), weight)

    def headwords(self, word: str) -> dict[str, float]:
        """The likely headwords of a word, with their probabilities."""
        headwords = {}
        for ((start, before), p), ((end, after), q) in product(
            self._starts.of(word[::-1]), self._ends.of(word)
        ):
            if p * q >= _UNLIKELY and start + end < len(word):
                headwords[before[::-1] + word[start : len(word) - end] + after] = p * q
        return headwords


def shares_a_base(word: str, headword: str) -> bool:
    """Whether they have enough in common to show an edit, which `went` and `go` do not."""
    old_start, old_end, *_ = rewrite_of(word, headword)
    return 2 * (len(word) - len(old_start + old_end)) >= min(len(word), len(headword))


class _Edits:
    def __init__(self) -> None:
        self._counts: dict[str, dict[EndEdit, float]] = {}
        self._totals: dict[str, float] = {}
        self._likeliest: dict[str, list[tuple[EndEdit, float]]] = {}

    def add(self, word: str, edit: EndEdit, weight: float) -> None:
        word = _EDGE + word
        for size in range(min(max(_CONTEXT, edit[0]), len(word)) + 1):
            tail = word[len(word) - size :]
            self._totals[tail] = self._totals.get(tail, 0) + weight
            # An edit says nothing of words that lack the letters which it takes off.
            if size >= edit[0]:
                own = self._counts.setdefault(tail, {})
                own[edit] = own.get(edit, 0) + weight

    def of(self, word: str) -> list[tuple[EndEdit, float]]:
        tail = _EDGE + word
        while tail and tail not in self._totals:
            tail = tail[1:]
        return self._after(tail)

    def _after(self, tail: str) -> list[tuple[EndEdit, float]]:
        if tail not in self._likeliest:
            wider = self._after(tail[1:]) if tail else [((0, ""), 1.0)]
            weights = dict(self._counts.get(tail, {}))
            for edit, probability in wider:
                weights[edit] = weights.get(edit, 0) + _SMOOTHING * probability
            total = self._totals.get(tail, 0) + _SMOOTHING
            best = nlargest(_EDITS, weights.items(), key=itemgetter(1))
            self._likeliest[tail] = [(e, w / total) for e, w in best if w >= _UNLIKELY * total]
        return self._likeliest[tail]


class Likeness:
    """How much commoner a word's first and last letters are in headwords than in all words."""

    NAMES = (
        *(f"likeness of last {size}" for size in range(1, _LAST_LETTERS + 1)),
        *(f"likeness of first {size}" for size in range(1, _FIRST_LETTERS + 1)),
    )

    def __init__(self, headwords: Collection[str], words: Collection[str]) -> None:
        own, every = (
            Counter(e for word in each for e in _edges(word)) for each in (headwords, words)
        )
        self._own, self._every, self._scale = own, every, len(headwords) / max(len(words), 1)
        self._ratios: dict[str, float] = {}

    def of(self, word: str) -> list[float]:
        """The log of that ratio, for each of the `NAMES`."""
        return [self._ratios.get(edge) or self._ratio(edge) for edge in _edges(word)]

    def _ratio(self, edge: str) -> float:
        expected = self._every[edge] * self._scale
        self._ratios[edge] = log((self._own[edge] + _SMOOTHING / 3) / (expected + _SMOOTHING / 3))
        return self._ratios[edge]


def _edges(word: str) -> tuple[str, ...]:
    last, first = word[-_LAST_LETTERS:] + _EDGE, _EDGE + word[:_FIRST_LETTERS]
    return last[-2:], last[-3:], last, first[:2], first
