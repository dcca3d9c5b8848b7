"""Users' corrections as must-link and cannot-link constraints, and as a bias on like pairs."""

from collections.abc import Sequence

import numpy as np

from abugi.lexemes.grouping.graph import APART, TOGETHER, Graph
from abugi.lexemes.grouping.pairs.candidates import Candidates
from abugi.lexemes.statements import Corrections
from abugi.networks import Array, logit, sigmoid

# How many corrections the corpus's own opinion of an alternation is worth: at the least, and for
# the best-attested one. So a few exceptions (new, news) leave the regular plural alone, while
# the choice of headwords, which is a convention, is soon learned.
_LEAST_WEIGHT, _LINK_WEIGHT, _HEADWORD_WEIGHT = 0.6, 12.0, 1.5
_FAINT = 0.05
_BROUGHT = TOGETHER / 1000


class Constraints:
    """Corrections about some of `words`, which have these `candidates`.

    Attributes:
        rows: The index of each word that a correction names.
        headwords: The indexes of the named headwords, the latest last.
        joined: The indexes of the words that are to be with others.
    """

    def __init__(
        self, corrections: Corrections, words: Sequence[str], candidates: Candidates
    ) -> None:
        self._size, self._candidates = len(words), candidates
        named = corrections.words()
        self.rows = {word: row for row, word in enumerate(words) if word in named}
        self.headwords = [self.rows[word] for word in corrections.headwords.values()]
        # Of links that cannot all hold the first do, so the latest are put first.
        together = [*corrections.together, *corrections.headwords.items()][::-1]
        kinds = (together, TOGETHER), (corrections.apart, APART)
        links = [(a, b, weight) for pairs, weight in kinds for a, b in pairs if a != b]
        pairs = [(self.rows[a], self.rows[b]) for a, b, _ in links]
        self._pairs = np.array(pairs, np.int32).reshape(-1, 2).T
        self._weights = np.array([weight for _, _, weight in links], np.float32)
        self.joined = self._pairs[:, self._weights > 0].ravel()

    def graph(self, weights: Array, *, corrected: bool = True) -> Graph:
        """The candidates with these weights, after the user's links if it is to be `corrected`."""
        links = slice(None if corrected else 0)
        # One odd form (makings) has many faint links, which would hold back the rest (making).
        kept = weights >= _FAINT
        pairs = np.hstack((self._pairs[:, links], self._candidates.words[:, kept]))
        return Graph(self._size, pairs, np.hstack((self._weights[links], weights[kept])))

    def groups(self, weights: Array, threshold: float) -> tuple[Array, Array]:
        """Each word's lexeme by the candidates alone, and with the user's links."""
        words = self._candidates.words
        free = self.graph(weights, corrected=False).groups(threshold)
        if not len(self._weights):
            return free, free
        # A word brings its forms along, unless its lexeme is one that the user has split.
        joined, parted = (free[self._pairs[:, sign * self._weights > 0]] for sign in (1, -1))
        brought = np.equal(*free[words]) & np.isin(free[words[0]], np.setdiff1d(joined, parted))
        return free, self.graph(weights + _BROUGHT * brought).groups(threshold)

    def biased_links(self, odds: Array, threshold: float) -> Array:
        """The odds that the candidates are one lexeme, moved towards the corrections like them.

        To join two words is to join all their forms, so each pair that changes sides teaches.
        """
        if not len(self._weights):
            return odds
        words = self._candidates.words
        before, after = self.groups(sigmoid(odds), threshold)
        free, bound = np.equal(*before[words]), np.equal(*after[words])
        joined = np.isin(after[words[0]], after[self._pairs[:, self._weights > 0]])
        parted = np.isin(before[words[0]], before[self._pairs[:, self._weights < 0]])
        said = np.isin(self._keys(words), self._keys(self._pairs))
        asked = said | (bound & ~free & joined) | (free & ~bound & parted)
        return self._biased(odds, np.arange(len(odds)), asked, bound, _LINK_WEIGHT)

    def biased_headwords(self, odds: Array, pairs: Array, side: int, lexemes: Array) -> Array:
        """The odds that one `side` of `pairs` is the headword, moved towards the named ones."""
        if not self.headwords:
            return odds
        words = self._candidates.words[side, pairs]
        asked = np.isin(lexemes[words], lexemes[self.headwords])
        return self._biased(odds, pairs, asked, np.isin(words, self.headwords), _HEADWORD_WEIGHT)

    def _keys(self, pairs: Array) -> Array:
        return pairs.min(axis=0).astype(np.int64) * self._size + pairs.max(axis=0)

    def _biased(
        self, odds: Array, pairs: Array, asked: Array, answers: Array, weight: float
    ) -> Array:
        """Shift each alternation's odds, so that their mean takes in the answers that are asked."""
        candidates = self._candidates
        alternations, size = candidates.alternation[pairs], len(candidates.sizes)
        # Short words differ by an affix by chance (ha, has), and say little about the others.
        bits = candidates.splits.base_bits[candidates.pairs[0]]
        votes = asked * np.minimum(bits[pairs] / candidates.mean(bits)[alternations], 1) ** 2
        # Going through a probability bounds the odds, so that any can be moved.
        bounded = logit(sigmoid(odds))
        mass, summed, total, given, agreed = (
            np.bincount(alternations, values, size)
            for values in (sigmoid(odds), bounded, None, votes, votes * answers)
        )
        usual = summed / np.maximum(total, 1)
        own = _LEAST_WEIGHT + weight * mass / mass.max(initial=1)
        shift = logit((own * sigmoid(usual) + agreed) / (own + given)) - logit(sigmoid(usual))
        return np.where(given[alternations], bounded + shift[alternations], odds).astype(np.float32)
