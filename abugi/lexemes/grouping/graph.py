"""Words joined by links of various strengths, and the groups that they fall into."""

import numpy as np

from abugi.lexemes.grouping.graph_kernel import adjacency, agglomerate, shared
from abugi.networks import Array

# Most pairs of a large paradigm are never scored, so missing links count for little.
_ABSENCE, _ABSENCE_POWER = 0.12, 0.7
# The threshold falls from this in so many steps, so that the surest groups form first.
_FIRST_LEVEL, _LEVELS = 0.85, 4


class Graph:
    """`size` nodes, and a link for each of `pairs` (2, links)."""

    def __init__(self, size: int, pairs: Array, weights: Array) -> None:
        self.size = size
        self.pairs = np.ascontiguousarray(pairs, np.int32)
        self.weights = np.ascontiguousarray(weights, np.float32)
        self._adjacency = adjacency(size, self.pairs, self.weights)

    def groups(self, threshold: float, importance: Array | None = None) -> Array:
        """For each node, one node of its group, by average linkage (Sokal and Michener 1958).

        The links of nodes with more `importance` count for more in the average.
        """
        importance = np.ones(self.size) if importance is None else importance
        strong = np.flatnonzero(self.weights >= threshold)
        # Positive floats sort as their bits do, and one sort of integers is the quickest there is.
        keys = -self.weights[strong].view(np.int32).astype(np.int64) << 32 | strong
        order = np.sort(keys).astype(np.int32)
        levels = np.linspace(_FIRST_LEVEL, threshold, _LEVELS)
        links = self.pairs.take(order, axis=1), self.weights[order]
        return agglomerate(*links, *self._adjacency, importance, levels, _ABSENCE, _ABSENCE_POWER)

    def shared(self) -> Array:
        """For each link, how much of their neighbours its two nodes have in common."""
        return shared(self.pairs, *self._adjacency)

    def best(self) -> Array:
        """The weight of each node's strongest link."""
        best = np.zeros(self.size, np.float32)
        for nodes in self.pairs:
            np.maximum.at(best, nodes, self.weights)
        return best


def winners(groups: Array, scores: Array, size: int) -> Array:
    """For each of `size` groups, the first of its items with the highest score; -1 if none."""
    highest = np.full(size, -np.inf, scores.dtype)
    np.maximum.at(highest, groups, scores)
    items = np.flatnonzero(scores == highest[groups])
    first = np.full(size, len(groups))
    np.minimum.at(first, groups[items], items)
    return np.where(first < len(groups), first, -1)
