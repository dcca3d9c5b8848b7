"""Gather inflection classes into word classes, in which endings that do one job share a cell.

Two endings do one job if their words have like neighbours, if they are spelled alike, and if they
are about as common. A word list has only the last two.
"""

from collections import Counter
from collections.abc import Container, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array, hstack

from abugi.analysis import shared_start
from abugi.contexts import Contexts
from abugi.lexemes.inflection.generation.endings import Ending

# Neighbours make up to this share of the similarity, and half as much with so many words seen.
_CONTEXT_SHARE, _HALF_SEEN = 0.8, 12
# Neighbours are so sparse that this cosine is as good as any.
_FULL_COSINE = 0.55
# The similarity of endings that differ only beside the stem, where classes mostly do.
_OTHER_THEME = 0.75
# What the similarity loses for each factor of e between two endings' shares of their classes.
_FREQUENCY_WEIGHT = 0.12
# An ending with so many lexemes has half a say in which cell it gets.
_RARE = 3
# The least similarity of two endings in one cell.
_SAME_CELL = 0.32
# In one word class, this share of the forms have a cell in the main class, with this similarity.
_MATCHED, _SAME_WORD_CLASS = 0.6, 0.5
# The least cosine of the neighbours of two classes of one word class.
_SAME_NEIGHBOURS = 0.25
# An ending that so many of a class's lexemes should have had is not missing by chance.
_TRUE_GAP = 5
# In an analogy, each further letter in common outvotes so many endings.
_LETTER_VOTES = 4


class Column(NamedTuple):
    """An inflection class: the words with each ending of its table, by their rows of `Contexts`."""

    words: Mapping[Ending, Sequence[int]]

    @property
    def counts(self) -> NDArray[np.float64]:
        """For each ending. One that was only composed counts as a half."""
        return np.array([len(rows) or 0.5 for rows in self.words.values()], float)


class ClassAlignment(NamedTuple):
    """The main class of a class's word class, and its own ending for those of that one."""

    main: int
    endings: dict[Ending, Ending]


def align(columns: Sequence[Column], contexts: Contexts) -> list[ClassAlignment]:
    """For each class. The one with the most forms in a word class is its main one."""
    neighbours = _Neighbours(columns, contexts)
    aligned: dict[int, ClassAlignment] = {}
    for index in sorted(range(len(columns)), key=lambda index: -columns[index].counts.sum()):
        own, least = columns[index], _SAME_WORD_CLASS
        best = ClassAlignment(index, {ending: ending for ending in own.words})
        for main in [main for main, each in aligned.items() if each.main == main]:
            if neighbours.of_classes(main, index) >= _SAME_NEIGHBOURS:
                similarity, pairs = _match(columns[main], own, *neighbours.of_endings(main, index))
                if similarity > least:
                    least, best = similarity, ClassAlignment(main, pairs)
        aligned[index] = best
    return [aligned[index] for index in range(len(columns))]


class _Neighbours:
    """The mean distribution of the neighbours of each ending's words."""

    def __init__(self, columns: Sequence[Column], contexts: Contexts) -> None:
        both = csr_array(hstack([contexts.before, contexts.after]), dtype=float)
        weights = 1 / np.sqrt(np.maximum(contexts.tokens, 1))
        self._sums, self._seen = [], []
        for column in columns:
            rows = [np.array(own, np.intp) for own in column.words.values()]
            self._sums.append(np.array([both[own].T @ weights[own] for own in rows]))
            self._seen.append(np.array([np.sqrt(contexts.tokens[own]).sum() for own in rows]))
        overall = both.T @ weights
        self._usual = overall / max(overall.sum(), 1)

    def of_classes(self, first: int, second: int) -> float:
        """The cosine between two classes; 1 if nothing is known of either."""
        if min(self._seen[first].sum(), self._seen[second].sum()) < _HALF_SEEN:
            return 1.0
        one, other = (_unit(self._sums[i].sum(0)[None], self._usual) for i in (first, second))
        return float((one @ other.T)[0, 0])

    def of_endings(self, first: int, second: int) -> tuple[NDArray, NDArray]:
        """The cosine of each ending of one class with each of the other, and its weight."""
        # What all endings of a class have in common tells its word class, and no cell.
        sums = self._sums[first], self._sums[second]
        one, other = (_unit(own, own.sum(0) / max(own.sum(), 1) + self._usual) for own in sums)
        seen = np.minimum.outer(self._seen[first], self._seen[second])
        return one @ other.T, _CONTEXT_SHARE * seen / (seen + _HALF_SEEN)


def _unit(rows: NDArray, overall: NDArray) -> NDArray:
    """Unit vectors of how each row's distribution departs from the overall one."""
    usual = overall / max(overall.sum(), 1)
    residuals = (rows / rows.sum(1, keepdims=True).clip(1e-9) - usual) / np.sqrt(usual + 1e-3)
    unit: NDArray = residuals / np.linalg.norm(residuals, axis=1, keepdims=True).clip(1e-9)
    return unit


def _match(
    main: Column, own: Column, cosines: NDArray, weights: NDArray
) -> tuple[float, dict[Ending, Ending]]:
    """The mean similarity of the best pairs of endings, or 0 if they leave too much out."""
    spelling = np.array([[_spelled_alike(a, b) for b in own.words] for a in main.words])
    shares, own_shares = (each.counts / each.counts.sum() for each in (main, own))
    gaps = np.abs(np.subtract.outer(np.log(shares), np.log(own_shares)))
    similarity = (
        weights * (cosines / _FULL_COSINE).clip(-1, 1)
        + (1 - weights) * spelling
        - _FREQUENCY_WEIGHT * gaps
    )
    # A rare ending must not take the cell of a common one.
    gains = ((similarity - _SAME_CELL).clip(0) * own.counts / (own.counts + _RARE)).round(6)
    rows, columns = linear_sum_assignment(gains, maximize=True)
    rows, columns = (each[gains[rows, columns] > 0] for each in (rows, columns))
    if min(shares[rows].sum(), own_shares[columns].sum()) < _MATCHED:
        return 0, {}
    theirs, ours = list(main.words), list(own.words)
    pairs = {theirs[row]: ours[column] for row, column in zip(rows, columns, strict=True)}
    return float(np.average(similarity[rows, columns], weights=own_shares[columns])), pairs


def _spelled_alike(first: Ending, second: Ending) -> float:
    """The share of their letters that two endings have in common, from the word's edges inwards."""
    shared = shared_start(first.prefix, second.prefix) + (first.onset == second.onset) * len(
        first.onset
    )
    shared += shared_start(first.suffix[::-1], second.suffix[::-1])
    if first == second:
        return 1.0
    outer = [
        (each.prefix[:-1], each.onset, each.suffix[1:], *map(len, each)) for each in (first, second)
    ]
    return max(2 * shared / len("".join(first + second)), _OTHER_THEME * (outer[0] == outer[1]))


def filled(
    pairs: Mapping[Ending, Ending], main: Column, own: Column, counts: Mapping[Ending, int]
) -> dict[Ending, Ending]:
    """With an ending by analogy in each cell that the class lacks by chance.

    `counts` has the class's lexemes with each ending, however rare.
    """
    expected = main.counts * own.counts.sum() / main.counts.sum()
    endings = dict(pairs)
    # What a class has for the main one's bare stem is a theme, and starts its other endings too.
    if theme := pairs.get(Ending(), Ending()).suffix:
        themed = {e: e._replace(suffix=theme + e.suffix) for e in main.words}
        themed = {e: own for e, own in themed.items() if own in counts}
        endings = {e: own for e, own in pairs.items() if own not in themed.values()} | themed
    for ending, count in zip(main.words, expected, strict=True):
        guess = None if ending in pairs else _by_analogy(ending, pairs, counts)
        if (
            guess
            and guess not in endings.values()
            and count < _TRUE_GAP * (1 + counts.get(guess, 0))
        ):
            endings[ending] = guess
    return endings


def _by_analogy(
    ending: Ending, pairs: Mapping[Ending, Ending], seen: Container[Ending]
) -> Ending | None:
    """As `aria` is to `eria`, so `aríamos` is to `eríamos`. The likest endings decide."""
    votes: Counter[Ending] = Counter()
    for theirs, ours in pairs.items():
        prefix, before = _rewritten(ending.prefix[::-1], theirs.prefix[::-1], ours.prefix[::-1])
        suffix, after = _rewritten(ending.suffix, theirs.suffix, ours.suffix)
        if prefix is not None and suffix is not None and before + after:
            votes[Ending(prefix[::-1], ending.onset, suffix)] += _LETTER_VOTES ** (before + after)
    # One letter in common with one ending is too little for a guess that was never seen.
    guesses = (guess for guess in votes if votes[guess] >= _LETTER_VOTES**2 or guess in seen)
    return max(guesses, key=votes.__getitem__, default=None)


def _rewritten(affix: str, old: str, new: str) -> tuple[str | None, int]:
    """The affix with its start changed as `old` is to `new`, and how far it is like `old`."""
    kept, alike = shared_start(old[::-1], new[::-1]), shared_start(affix, old)
    if alike < len(old) - kept:
        return None, 0
    return new[: len(new) - kept] + affix[len(old) - kept :], alike
