"""Weigh all the hypotheses of a word at once, by forward-backward over its substrings.

An *arc* is a substring in a role. Its *state* is what its neighbours see of it: a common affix has
one of its own, and any other morph has its role's.
"""

from typing import Any, NamedTuple

import numpy as np

from abugi.induce.lattice.loops.arrays import Array

PREFIX, STEM, SUFFIX, EDGE = range(4)
ROLE_COUNT = 3
# The columns of `arcs`. The last three are for the loops' own use.
START, END, ROLE, STATE, ROW, OPENS, CLOSES = range(7)
# The columns of `states`: the state that starts at a node and the one that ends there; then, in
# a place's first node, where its nodes of each kind stop.
_OPENING, _CLOSING, _OPENING_END, _CLOSING_END = range(4)
# The columns of `sums`: the odds of the paths up to a node of each kind, and on from it.
_TO_OPENING, _TO_CLOSING, _FROM_OPENING, _FROM_CLOSING = range(4)
# The last two axes of what `marginals` gives. The roles come before `COUNT`.
AFTER, BEFORE = range(2)
COUNT, LENGTH = 3, 4
LONGEST_AFFIX = 8
# Most arcs are less probable than this, and are not worth adding up.
_NEGLIGIBLE = 1e-7
# Beyond these, products of a word's odds may leave the range of floating point.
_LEAST_ODDS, _MOST_ODDS = 1e-250, 1e250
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
    arcs, nodes = ROLE_COUNT * longest * (longest + 1) // 2, (longest + 1) * _NODES
    states = np.zeros((nodes, 4), np.uint32)
    for node in range(nodes):
        states[node, :2] = node % _NODES
    return np.zeros((arcs, CLOSES + 1), np.uint32), np.zeros(arcs), states, np.zeros((nodes, 4))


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
            for role in range(ROLE_COUNT):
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
    there, and one for every state that may end there. `states` and `sums` have a row for each.
    """
    for node in range(0, (size + 1) * _NODES, _NODES):
        states[node, _OPENING_END] = states[node, _CLOSING_END] = node + EDGE
        for k in range(node, node + EDGE + 1):
            sums[k, _TO_CLOSING] = sums[k, _FROM_OPENING] = 0
    last = size * _NODES + EDGE
    states[0, _CLOSING_END], states[last - EDGE, _OPENING_END] = EDGE + 1, last + 1
    states[EDGE, _CLOSING] = states[last, _OPENING] = EDGE
    sums[EDGE, _TO_CLOSING] = sums[last, _FROM_OPENING] = 1
    arc = 0
    for i in range(size + 1):
        node, first = i * _NODES, arc
        while arc < count and arcs[arc, START] == i:
            end, own = arcs[arc, END] * _NODES, arcs[arc, STATE] > 0
            # The next free nodes are made ready in any case, which is quicker than a branch.
            opens, closes = states[node, _OPENING_END], states[end, _CLOSING_END]
            states[node, _OPENING_END], states[end, _CLOSING_END] = opens + own, closes + own
            states[opens, _OPENING] = states[closes, _CLOSING] = arcs[arc, STATE]
            sums[opens, _FROM_OPENING] = sums[closes, _TO_CLOSING] = 0
            arcs[arc, OPENS] = opens if own else node + arcs[arc, ROLE]
            arcs[arc, CLOSES] = closes if own else end + arcs[arc, ROLE]
            arc += 1
        for k in range(node, states[node, _OPENING_END]):
            total = 0.0
            for before in range(node, states[node, _CLOSING_END]):
                total += (
                    sums[before, _TO_CLOSING] * moves[states[before, _CLOSING], states[k, _OPENING]]
                )
            sums[k, _TO_OPENING] = total
        for each in range(first, arc):
            sums[arcs[each, CLOSES], _TO_CLOSING] += (
                sums[arcs[each, OPENS], _TO_OPENING] * weights[each]
            )
    for i in range(size, -1, -1):
        while arc and arcs[arc - 1, START] == i:
            arc -= 1
            onward = weights[arc] * sums[arcs[arc, CLOSES], _FROM_CLOSING]
            sums[arcs[arc, OPENS], _FROM_OPENING] += onward
            weights[arc] = sums[arcs[arc, OPENS], _TO_OPENING] * onward
        node = i * _NODES
        for before in range(node, states[node, _CLOSING_END]):
            total = 0.0
            for k in range(node, states[node, _OPENING_END]):
                total += (
                    moves[states[before, _CLOSING], states[k, _OPENING]] * sums[k, _FROM_OPENING]
                )
            sums[before, _FROM_CLOSING] = total
    return float(sums[last, _TO_OPENING])


def count_moves(
    size: int, unit: float, moves: Array, states: Array, sums: Array, to: Array
) -> None:
    """After `forward_backward`, add the odds of the paths through each move, times `unit`."""
    for node in range(0, (size + 1) * _NODES, _NODES):
        for before in range(node, states[node, _CLOSING_END]):
            for k in range(node, states[node, _OPENING_END]):
                a, b = states[before, _CLOSING], states[k, _OPENING]
                to[a, b] += sums[before, _TO_CLOSING] * moves[a, b] * sums[k, _FROM_OPENING] * unit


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
        unit = 1 / total if _LEAST_ODDS < total < _MOST_ODDS else np.nan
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
