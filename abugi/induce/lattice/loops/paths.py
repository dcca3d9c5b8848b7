"""Weigh all the hypotheses of a word at once, by forward-backward over its substrings.

An *arc* is a substring in a role. Its *state* is what its neighbours see of it: a common affix has
one of its own, and any other morph has its role's.
"""

from typing import Any, NamedTuple

import numpy as np

from abugi.induce.lattice.loops.arrays import Array

PREFIX, STEM, SUFFIX, EDGE = range(4)
# The columns of `arcs`. The last three are for the loops' own use.
START, END, ROLE, STATE, ROW, OPENS, CLOSES = range(7)
# The last two axes of what `marginals` gives. The roles come before `COUNT`.
AFTER, BEFORE = range(2)
COUNT, LENGTH = 3, 4
LONGEST_AFFIX = 8
# Most arcs are less probable than this, and are not worth adding up.
_NEGLIGIBLE = 1e-7
# At most this many states start or end at a place.
_NODES = 4 + 2 * LONGEST_AFFIX


class Potentials(NamedTuple):
    """The exponentials of the weighted metrics, in the pieces that a hypothesis multiplies."""

    rows: Array  # (substrings) each one's row in the next two
    # A morph is written in the better of two ways: as a pointer, or spelled out as a new one.
    morphs: Array  # (2, rows, roles) the pointer, and what else its counts say of it
    states: Array  # (rows, roles) an affix's own state, or 0
    letters: Array  # (2, places) a letter alone, and after the one before
    offsets: Array  # (places) a morph's length is the difference between its ends
    lengths: Array  # (2, lengths, roles) a new morph but for its letters, and any morph
    moves: Array  # (states, states)
    cuts: Array  # (roles, places) for starting a morph there
    counts: Array  # (rows, roles) log counts, which are only averaged


def workspace(longest: int) -> tuple[Array, Array, Array, Array]:
    """Room for a word's arcs, their odds, and what `forward_backward` needs."""
    arcs, nodes = 3 * longest * (longest + 1) // 2, (longest + 1) * _NODES
    states = np.zeros((nodes, 4), np.uint32)
    for node in range(nodes):
        states[node, :2] = node % _NODES
    return np.zeros((arcs, 7), np.uint32), np.zeros(arcs), states, np.zeros((nodes, 4))


def add_arc(arcs: Array, weights: Array, at: int, arc: tuple[Any, ...], weight: float) -> bool:
    """Write an arc's first four columns, and say if it counts. A branch would be slower."""
    arcs[at, START], arcs[at, END], arcs[at, ROLE], arcs[at, STATE] = arc
    weights[at] = weight
    return weight != 0


def fill(odds: Potentials, at: int, first: int, size: int, arcs: Array, weights: Array) -> int:
    """List the arcs of the word at place `at`, whose first substring is `first`. How many?"""
    rows, morphs, states, letters, offsets, lengths, _, cuts, _ = odds
    count, item = 0, first
    for i in range(size):
        affix = stem = 1.0
        for j in range(i + 1, size + 1):
            affix *= letters[0, at + j - 1]
            stem *= letters[0 if i and j == i + 1 else 1, at + j - 1]
            row, length = rows[item], min(offsets[at + j] - offsets[at + i], lengths.shape[1] - 1)
            item += 1
            for role in range(3):
                if role != STEM and (j - i > LONGEST_AFFIX or (i == 0 if role else j == size)):
                    continue
                spelled = lengths[0, length, role] * (stem if role == STEM else affix)
                weight = max(morphs[0, row, role], spelled) * morphs[1, row, role]
                weight *= lengths[1, length, role] * cuts[role, at + i]
                arcs[count, ROW] = row
                count += add_arc(
                    arcs, weights, count, (i, j, role, np.int64(states[row, role])), weight
                )
    return count


def forward_backward(
    arcs: Array, weights: Array, count: int, size: int, moves: Array, states: Array, sums: Array
) -> float:
    """The odds of all of a word's paths. Each arc's weight becomes that of the paths through it.

    The arcs come in order of their starts. Each place has a node for every state that may start
    there, and one for every state that may end there. `states` names them, and its last two columns
    say where a place's nodes stop. `sums` has the odds of the paths up to and on from each.
    """
    for node in range(0, (size + 1) * _NODES, _NODES):
        states[node, 2] = states[node, 3] = node + EDGE
        for k in range(node, node + EDGE + 1):
            sums[k, 1] = sums[k, 2] = 0
    last = size * _NODES + EDGE
    states[0, 3], states[last - EDGE, 2] = EDGE + 1, last + 1
    states[EDGE, 1] = states[last, 0] = EDGE
    sums[EDGE, 1] = sums[last, 2] = 1
    arc = 0
    for i in range(size + 1):
        node, first = i * _NODES, arc
        while arc < count and arcs[arc, START] == i:
            end, own = arcs[arc, END] * _NODES, arcs[arc, STATE] > 0
            # The next free nodes are made ready in any case, which is quicker than a branch.
            opens, closes = states[node, 2], states[end, 3]
            states[node, 2], states[end, 3] = opens + own, closes + own
            states[opens, 0] = states[closes, 1] = arcs[arc, STATE]
            sums[opens, 2] = sums[closes, 1] = 0
            arcs[arc, OPENS] = opens if own else node + arcs[arc, ROLE]
            arcs[arc, CLOSES] = closes if own else end + arcs[arc, ROLE]
            arc += 1
        for k in range(node, states[node, 2]):
            total = 0.0
            for before in range(node, states[node, 3]):
                total += sums[before, 1] * moves[states[before, 1], states[k, 0]]
            sums[k, 0] = total
        for each in range(first, arc):
            sums[arcs[each, CLOSES], 1] += sums[arcs[each, OPENS], 0] * weights[each]
    for i in range(size, -1, -1):
        while arc and arcs[arc - 1, START] == i:
            arc -= 1
            onward = weights[arc] * sums[arcs[arc, CLOSES], 3]
            sums[arcs[arc, OPENS], 2] += onward
            weights[arc] = sums[arcs[arc, OPENS], 0] * onward
        node = i * _NODES
        for before in range(node, states[node, 3]):
            total = 0.0
            for k in range(node, states[node, 2]):
                total += moves[states[before, 1], states[k, 0]] * sums[k, 2]
            sums[before, 3] = total
    return float(sums[last, 0])


def count_moves(
    size: int, unit: float, moves: Array, states: Array, sums: Array, to: Array
) -> None:
    """After `forward_backward`, add the odds of the paths through each move, times `unit`."""
    for node in range(0, (size + 1) * _NODES, _NODES):
        for before in range(node, states[node, 3]):
            for k in range(node, states[node, 2]):
                a, b = states[before, 1], states[k, 0]
                to[a, b] += sums[before, 1] * moves[a, b] * sums[k, 2] * unit


def marginals(
    odds: Potentials, starts: Array, firsts: Array, sizes: Array, expected: Array
) -> None:
    """Sum over each word's hypotheses, by probability, the morphs that start and end at each place.

    expected: (places, 2, 5) receives, for the morph `AFTER` a place and the one `BEFORE` it, the
        probability of each role, then its `COUNT` and its `LENGTH` times its probability. A word
        whose odds leave the range of floating point gets NaN.
    """
    arcs, weights, states, sums = workspace(sizes.max())
    for word in range(len(starts)):
        at, size = starts[word], sizes[word]
        count = fill(odds, at, firsts[word], size, arcs, weights)
        total = forward_backward(arcs, weights, count, size, odds.moves, states, sums)
        unit = 1 / total if 1e-250 < total < 1e250 else np.nan
        expected[at : at + size + 1] = 0 * unit
        for arc in range(count):
            probability = weights[arc] * unit
            if probability > _NEGLIGIBLE:
                start, end, role = at + arcs[arc, START], at + arcs[arc, END], arcs[arc, ROLE]
                uses = probability * odds.counts[arcs[arc, ROW], role]
                length = probability * (odds.offsets[end] - odds.offsets[start])
                expected[start, AFTER, role] += probability
                expected[start, AFTER, COUNT] += uses
                expected[start, AFTER, LENGTH] += length
                expected[end, BEFORE, role] += probability
                expected[end, BEFORE, COUNT] += uses
                expected[end, BEFORE, LENGTH] += length
