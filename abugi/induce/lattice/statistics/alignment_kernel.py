"""Align words with the morphs of all other words, and count every alignment by its probability."""

import numpy as np

from abugi.compiling import kernel
from abugi.induce.lattice import paths_kernel  # noqa: F401  (it lets kernels call `paths`)
from abugi.induce.lattice.loops.paths import (
    END,
    LONGEST_AFFIX,
    PREFIX,
    ROLE,
    ROLE_COUNT,
    ROW,
    START,
    STEM,
    add_arc,
    count_moves,
    forward_backward,
    workspace,
)
from abugi.induce.lattice.places import Array

LEAST_SHARE = 0.01
# A smaller count is what rounding left when a word's share was taken out.
_ROUNDING_ERROR = 1e-4
# Every path has each character once, so this factor on each only keeps long words in range.
_LETTER_SCALE = 16
# A word whose odds lie beyond these is left out, as they are near the limits of floating point.
_LEAST_ODDS, _MOST_ODDS = 1e-300, 1e300
# The low bits of a key are poorly mixed, so its slot comes from the high ones.
_HASH_SHIFT = 34


@kernel()
def number(keys: Array, slots: Array, rows: Array) -> int:
    """Give equal keys equal `rows`, in order of arrival, and gather one of each at the front.

    `slots` is an open hash table of 2**k zeros. Returns how many keys are distinct.
    """
    count = 0
    for item in range(len(keys)):
        key = keys[item]
        slot = np.int64(key >> np.uint64(_HASH_SHIFT)) & (len(slots) - 1)
        while slots[slot] and keys[slots[slot] - 1] != key:
            slot = (slot + 1) & (len(slots) - 1)
        if not slots[slot]:
            keys[count] = key
            count += 1
            slots[slot] = count
        rows[item] = slots[slot] - 1
    return count


@kernel(error_model="numpy")
def sweep(
    words: tuple[Array, ...],
    cut_prior: Array,
    morphs: tuple[Array, ...],
    priors: tuple[Array, ...],
    moves: Array,
    results: tuple[Array, ...],
) -> None:
    """Align each word in turn, after taking out of the counts what it last put in.

    words: starts, firsts and sizes (words); rows (substrings); and two arrays of `Letters`.
    cut_prior: (places) the factor on starting a morph there.
    morphs: counts and states (rows, roles); totals (roles); and how often a stem leads and trails
        another (rows, 2). All but the states are changed in place.
    priors: as `priors.MorphPrior`.
    moves: (states, states) factors.
    results: receives each word's morphs, as 3 * row + role, and their shares (words, k); the
        probability of a cut (places); and is added the counts of the moves (states, states).
    """
    starts, firsts, sizes, rows, letters, offsets = words
    counts, own_states, totals, sides = morphs
    novel, short, concentration, discount, lone_affix = priors
    held, shares, cuts, pairs = results
    arcs, weights, states, sums = workspace(sizes.max())
    norm, known, meets = (
        np.zeros(ROLE_COUNT),
        np.zeros(len(weights)),
        np.zeros((sizes.max() + 1, 2)),
    )
    for word in range(len(starts)):
        at, size = starts[word], sizes[word]
        for k in range(held.shape[1]):
            if not shares[word, k]:
                break
            counts[held[word, k] // ROLE_COUNT, held[word, k] % ROLE_COUNT] -= shares[word, k]
            totals[held[word, k] % ROLE_COUNT] -= shares[word, k]
            shares[word, k] = 0
        for role in range(ROLE_COUNT):
            norm[role] = 1 / (totals[role] + concentration[role])

        count, item = 0, firsts[word]
        for i in range(size):
            affix = stem = scale = np.float64(cut_prior[at + i])
            for j in range(i + 1, size + 1):
                scale *= _LETTER_SCALE
                affix *= _LETTER_SCALE * letters[0, at + j - 1]
                stem *= _LETTER_SCALE * letters[0 if i and j == i + 1 else 1, at + j - 1]
                row, length = rows[item], min(offsets[at + j] - offsets[at + i], len(novel) - 1)
                item += 1
                for role in range(ROLE_COUNT):
                    if role != STEM and (j - i > LONGEST_AFFIX or (i == 0 if role else j == size)):
                        continue
                    seen = np.float64(counts[row, role]) * (counts[row, role] > _ROUNDING_ERROR)
                    factor = norm[role] * short[length, role]
                    old = factor * scale * seen * seen / (seen + discount[role])
                    new = factor * (stem if role == STEM else affix) * novel[length, role]
                    arcs[count, ROW], known[count] = row, old / (old + new)
                    made = i, j, role, np.int64(own_states[row, role])
                    count += add_arc(arcs, weights, count, made, old + new)

        total = forward_backward(arcs, weights, count, size, moves, states, sums)
        if not _LEAST_ODDS < total < _MOST_ODDS:
            continue
        unit = 1 / total
        count_moves(size, unit, moves, states, sums, pairs)

        # Keep the likely arcs. `meets` has how likely a stem is to start and a prefix to end.
        kept, stems, known_stems = 0, 1e-9, 0.0
        for i in range(size + 1):
            cuts[at + i] = meets[i, 0] = meets[i, 1] = 0
        for arc in range(count):
            share = weights[arc] * unit
            if share > LEAST_SHARE:
                cuts[at + arcs[arc, START]] += share
                if arcs[arc, ROLE] == STEM:
                    stems, known_stems = stems + share, known_stems + share * known[arc]
                    meets[arcs[arc, START], 0] += share
                elif arcs[arc, ROLE] == PREFIX:
                    meets[arcs[arc, END], 1] += share
                if kept < held.shape[1]:
                    held[word, kept], shares[word, kept] = arc, share
                    kept += 1
        # Any letter can pass for an affix on a stem that no other word has.
        trust = lone_affix[0] + (1 - lone_affix[0]) * known_stems / stems
        for k in range(kept):
            arc = held[word, k]
            i, j, role, row = arcs[arc, START], arcs[arc, END], arcs[arc, ROLE], arcs[arc, ROW]
            if role != STEM:
                shares[word, k] *= trust
            else:
                sides[row, 0] += shares[word, k] * meets[j, 0] / (cuts[at + j] + 1e-9)
                sides[row, 1] += shares[word, k] * (1 - meets[i, 1] / cuts[at + i]) * (i > 0)
            held[word, k] = ROLE_COUNT * row + role
            counts[row, role] += shares[word, k]
            totals[role] += shares[word, k]
        cuts[at] = 0
