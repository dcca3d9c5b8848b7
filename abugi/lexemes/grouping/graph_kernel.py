"""Work on the graph whose nodes are words and whose edges are weighted links."""

import numpy as np

from abugi.compiling import kernel
from abugi.networks import Array


@kernel()
def adjacency(size: int, pairs: Array, weights: Array) -> tuple[Array, Array, Array]:
    """Node i's neighbours, and the weights of its links, lie from `starts[i]` to the next start."""
    starts = np.zeros(size + 2, np.int64)
    for side in range(2):
        for node in pairs[side]:
            starts[node + 2] += 1
    for node in range(size):
        starts[node + 2] += starts[node + 1]
    neighbours = np.empty(2 * len(weights), np.int32)
    strengths = np.empty(2 * len(weights), np.float32)
    for link in range(len(weights)):
        for side in range(2):
            at = starts[pairs[side, link] + 1]
            neighbours[at], strengths[at] = pairs[1 - side, link], weights[link]
            starts[pairs[side, link] + 1] += 1
    return starts, neighbours, strengths


@kernel()
def shared(pairs: Array, starts: Array, neighbours: Array, strengths: Array) -> Array:
    """For each pair, the sum over other nodes of the weaker of their links to the two."""
    sums = np.zeros(pairs.shape[1], np.float32)
    marks = np.zeros(len(starts), np.float32)
    for link in range(len(sums)):
        one, other = pairs[0, link], pairs[1, link]
        for at in range(starts[one], starts[one + 1]):
            marks[neighbours[at]] = strengths[at]
        for at in range(starts[other], starts[other + 1]):
            sums[link] += min(marks[neighbours[at]], strengths[at])
        for at in range(starts[one], starts[one + 1]):
            marks[neighbours[at]] = 0
    return sums


@kernel()
def agglomerate(
    pairs: Array,
    weights: Array,
    starts: Array,
    neighbours: Array,
    strengths: Array,
    importance: Array,
    levels: Array,
    absence: float,
    power: float,
) -> Array:
    """For each node, one node of its group. `pairs` come in descending order of weight.

    For each level in turn, each pair that reaches it joins its two groups if the mean of all
    links between them does too. There, a link counts by the product of its nodes' `importance`,
    and n missing links count as `absence * n**power` average links of 0.
    """
    size = len(starts) - 2
    # The nodes of a group form a ring, each pointing to the next.
    group, ring, sizes = np.arange(size), np.arange(size), np.ones(size, np.int64)
    for level in levels:
        for link in range(len(weights)):
            if weights[link] < level:
                break
            small, large = group[pairs[0, link]], group[pairs[1, link]]
            if small == large:
                continue
            if sizes[small] > sizes[large]:
                small, large = large, small
            total, mass, links, node = 0.0, 0.0, 0, small
            for _ in range(sizes[small]):
                for at in range(starts[node], starts[node + 1]):
                    if group[neighbours[at]] == large:
                        product = importance[node] * importance[neighbours[at]]
                        total, mass = total + strengths[at] * product, mass + product
                        links += 1
                node = ring[node]
            missing = max(sizes[small] * sizes[large] - links, 0)
            if total / mass * links >= level * (links + absence * missing**power):
                for _ in range(sizes[small]):
                    group[node] = large
                    node = ring[node]
                ring[small], ring[large] = ring[large], ring[small]
                sizes[large] += sizes[small]
    return group
