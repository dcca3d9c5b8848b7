"""Weigh all the hypotheses of a word at once, by forward-backward over its substrings.

These are plain loops: a few words run through them as they are, which spares loading numba, and
`lattice_kernel` compiles them for many.
"""

import math
from typing import NamedTuple

import numpy as np

from abugi.induce.batch import Array

PREFIX, STEM, SUFFIX, EDGE = range(4)
NEVER = -1e30


class Scores(NamedTuple):
    """The weighted metrics, in the pieces that a hypothesis adds up."""

    keys: Array  # (morphs) and their index, as in `Table`
    buckets: Array
    shift: np.uint64
    pointer: Array  # (morphs, roles) log probability as a known morph
    novel: Array  # (roles, lengths) log probability as a new morph, but for its letters
    letters: Array  # (places, 2) log probability of a letter alone, and after the one before
    description: float  # the weight on the better of those two ways to write a morph
    fit: Array  # (morphs, roles) what else a morph's counts say of it in each role
    length: Array  # (roles, lengths)
    moves: Array  # (4, 4) from role to role
    cuts: Array  # (places, roles) for starting a morph inside a word
    sums: Array  # as in `Batch`
    unwind: Array


def score_morphs(scores: Scores, at: int, size: int, edge: Array) -> None:
    """Fill `edge[i, j, role]` with the score of letters i to j of the word at place `at`."""
    keys, buckets, shift, pointer, novel, letters, description = scores[:7]
    fit, length, _, cuts, sums, unwind = scores[7:]
    for i in range(size):
        affix = stem = 0.0
        for j in range(i + 1, size + 1):
            affix += letters[at + j - 1, 0]
            stem += letters[at + j - 1, 0 if i and j == i + 1 else 1]
            key = (sums[at + j + 1] - sums[at + i + 1]) * unwind[at + i + 1]
            row = buckets[key >> shift]
            while keys[row] < key:
                row += 1
            if keys[row] != key:
                row = len(keys) - 1
            for role in range(3):
                spelled = novel[role, j - i] + (stem if role == STEM else affix)
                edge[i, j, role] = (
                    description * max(pointer[row, role], spelled)
                    + fit[row, role]
                    + length[role, j - i]
                    + cuts[at + i, role]
                )


def log_add(a: float, b: float) -> float:
    """The logarithm of exp(a) + exp(b)."""
    high, gap = max(a, b), abs(a - b)
    return high if gap > 12 else high + math.log(1 + math.exp(-gap))


def weigh(scores: Scores, starts: Array, sizes: Array, cuts: Array, roles: Array) -> None:
    """For each place, the probability that a morph starts there and the role it would have."""
    most = scores.novel.shape[1]
    edge, moves = np.zeros((most, most, 3)), scores.moves
    enter, leave, inside = np.zeros((most, 3)), np.zeros((most, 3)), np.zeros((most, 3))
    for word in range(len(starts)):
        at, size = starts[word], sizes[word]
        score_morphs(scores, at, size, edge)
        for role in range(3):
            enter[0, role], leave[size, role] = moves[EDGE, role], moves[role, EDGE]
        for j in range(1, size):
            for role in range(3):
                top, total = NEVER, 0.0
                for i in range(j):
                    top = max(top, enter[i, role] + edge[i, j, role])
                for i in range(j):
                    gap = enter[i, role] + edge[i, j, role] - top
                    if gap > -12:
                        total += math.exp(gap)
                inside[j, role] = top + math.log(total) if total else NEVER
            enter[j, PREFIX] = inside[j, PREFIX] + moves[PREFIX, PREFIX]
            enter[j, SUFFIX] = log_add(inside[j, 1] + moves[1, 2], inside[j, 2] + moves[2, 2])
            enter[j, STEM] = log_add(
                inside[j, 0] + moves[0, 1],
                log_add(inside[j, 1] + moves[1, 1], inside[j, 2] + moves[2, 1]),
            )
        for i in range(size - 1, -1, -1):
            for role in range(3):
                top, total = NEVER, 0.0
                for j in range(i + 1, size + 1):
                    top = max(top, edge[i, j, role] + leave[j, role])
                for j in range(i + 1, size + 1):
                    gap = edge[i, j, role] + leave[j, role] - top
                    if gap > -12:
                        total += math.exp(gap)
                inside[i, role] = top + math.log(total) if total else NEVER
            leave[i, 0] = log_add(moves[0, 0] + inside[i, 0], moves[0, 1] + inside[i, 1])
            for role in range(1, 3):
                leave[i, role] = log_add(
                    moves[role, 1] + inside[i, 1], moves[role, 2] + inside[i, 2]
                )
        whole = log_add(enter[0, PREFIX] + inside[0, PREFIX], enter[0, STEM] + inside[0, STEM])
        for i in range(size):
            total, best = 0.0, 0.0
            roles[at + i] = STEM
            for role in range(3):
                share = math.exp(enter[i, role] + inside[i, role] - whole)
                total += share
                if share > best:
                    best, roles[at + i] = share, role
            cuts[at + i] = min(total, 1.0) if i else 0.0
