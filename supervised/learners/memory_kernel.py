"""Exact nearest-neighbour search: branch and bound over a trie of the sorted instances.

Features come heaviest first. A node is a run of rows that agree on the features above it. For
each feature it keeps a 64-bit set of the values in its rows (modulo 64): a query whose value is
missing must pay that feature's weight, which bounds the distance to anything below the node.
"""

import numpy as np

from abugi.compiling import kernel

BUCKET = 12
FAR = 1 << 62
FIRST, LAST, DEPTH, CHILD, CHILD_END = range(5)


@kernel()
def build_trie(rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """rows: int32[n, features], sorted. Returns nodes int32[m, 5] and sets uint64[m, features]."""
    n, width = rows.shape
    nodes = np.zeros((2 * n + 1, 5), np.int32)
    nodes[0, LAST] = n
    size, node = 1, 0
    while node < size:
        first, last, depth = nodes[node, FIRST], nodes[node, LAST], nodes[node, DEPTH]
        while depth < width and rows[first, depth] == rows[last - 1, depth]:
            depth += 1
        nodes[node, DEPTH] = depth
        if last - first > BUCKET and depth < width:
            nodes[node, CHILD] = size
            for row in range(first, last):
                if row == first or rows[row, depth] != rows[row - 1, depth]:
                    nodes[size, FIRST], nodes[size, DEPTH] = row, depth + 1
                    size += 1
                nodes[size - 1, LAST] = row + 1
            nodes[node, CHILD_END] = size
        node += 1
    sets = np.zeros((size, width), np.uint64)
    for node in range(size):
        for row in range(nodes[node, FIRST], nodes[node, LAST]):
            for feature in range(width):
                sets[node, feature] |= np.uint64(1) << np.uint64(rows[row, feature] & 63)
    return nodes[:size].copy(), sets


@kernel()
def _search(
    query: np.ndarray,
    bits: np.ndarray,
    rows: np.ndarray,
    weights: np.ndarray,
    nodes: np.ndarray,
    sets: np.ndarray,
    nearest: np.ndarray,
    stack: np.ndarray,
    neighbours: np.ndarray,
) -> int:
    """Fill `nearest` with the least distinct distances, and `neighbours` with (row, distance) pairs
    that include every row so near. Returns the number of pairs."""
    width, k = len(query), len(nearest)
    for i in range(k):
        nearest[i] = FAR
    stack[0, 0] = stack[0, 1] = 0
    top, count = 1, 0
    while top:
        top -= 1
        node, bound = stack[top, 0], stack[top, 1]
        limit = nearest[k - 1]
        if bound > limit:
            continue
        first, depth = nodes[node, FIRST], nodes[node, DEPTH]
        if nodes[node, CHILD] == 0:
            for row in range(first, nodes[node, LAST]):
                distance = 0
                for feature in range(width):
                    distance += weights[feature] * (rows[row, feature] != query[feature])
                if distance <= nearest[k - 1]:
                    neighbours[count, 0], neighbours[count, 1] = row, distance
                    count += 1
                    for i in range(k):
                        if distance == nearest[i]:
                            break
                        if distance < nearest[i]:
                            distance, nearest[i] = nearest[i], distance
            continue
        prefix_distance = 0
        for feature in range(depth):
            prefix_distance += weights[feature] * (rows[first, feature] != query[feature])
        floor = prefix_distance + weights[depth]
        for feature in range(depth + 1, width):
            floor += weights[feature] * ((sets[node, feature] & bits[feature]) == 0)
        bottom = top
        for child in range(nodes[node, CHILD], nodes[node, CHILD_END]):
            bound = prefix_distance
            if sets[child, depth] != bits[depth]:
                if floor > limit:
                    continue
                bound += weights[depth]
            for feature in range(depth + 1, width):
                bound += weights[feature] * ((sets[child, feature] & bits[feature]) == 0)
            if bound <= limit:
                # The most promising child goes on top.
                place = top
                if top > bottom and stack[top - 1, 1] < bound:
                    place -= 1
                    stack[top, 0], stack[top, 1] = stack[place, 0], stack[place, 1]
                stack[place, 0], stack[place, 1] = child, bound
                top += 1
    return count


@kernel()
def classify(
    queries: np.ndarray,
    rows: np.ndarray,
    ranks: np.ndarray,
    counts: np.ndarray,
    weights: np.ndarray,
    nodes: np.ndarray,
    sets: np.ndarray,
    k: int,
    n_classes: int,
) -> tuple[np.ndarray, ...]:
    """The vote of the rows at each query's `k` least distances, with TiMBL's rule for ties.

    queries: int32[q, features]; rows: int32[n, features]; ranks: int32[n], each row's class;
    counts: float64[n]; weights: int64[features]. Returns the winners int32[q], the number of
    classes voted for int32[q], and those classes with their votes, end to end.
    """
    best = np.zeros(len(queries), np.int32)
    sizes = np.zeros(len(queries), np.int32)
    classes, votes = [np.int32(0)][:0], [0.0][:0]
    bits = np.zeros(rows.shape[1], np.uint64)
    nearest = np.zeros(k + 1, np.int64)
    stack = np.zeros((len(nodes) + 1, 2), np.int64)
    neighbours = np.zeros((len(rows), 2), np.int64)
    totals = np.zeros((2, n_classes))
    voted = np.zeros((2, n_classes), np.int32)
    for q in range(len(queries)):
        for feature in range(len(bits)):
            bits[feature] = np.uint64(1) << np.uint64(queries[q, feature] & 63)
        kept = 0
        for wide in range(2):
            reach = nearest[: k + wide]
            count = _search(queries[q], bits, rows, weights, nodes, sets, reach, stack, neighbours)
            size = 0
            for i in range(count):
                if neighbours[i, 1] <= reach[-1]:
                    rank = ranks[neighbours[i, 0]]
                    if totals[wide, rank] == 0:
                        voted[wide, size] = rank
                        size += 1
                    totals[wide, rank] += counts[neighbours[i, 0]]
            winner, tied = voted[wide, 0], False
            for rank in voted[wide, 1:size]:
                if totals[wide, rank] > totals[wide, winner]:
                    winner, tied = rank, False
                elif totals[wide, rank] == totals[wide, winner]:
                    winner, tied = min(rank, winner), True
            if wide == 0 or not tied:
                best[q], sizes[q], kept = winner, size, wide
            if not tied:
                break
        for rank in voted[kept, : sizes[q]]:
            classes.append(rank)
            votes.append(totals[kept, rank])
        for rank in voted[0, : sizes[q] if wide == 0 else n_classes]:
            totals[0, rank] = 0
        for rank in voted[1, : size * wide]:
            totals[1, rank] = 0
    return best, sizes, np.array(classes), np.array(votes)
