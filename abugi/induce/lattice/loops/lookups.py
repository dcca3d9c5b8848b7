"""Loops that make keys and look them up."""

import numpy as np

from abugi.induce.lattice.loops.arrays import Array

# A de Bruijn sequence: times a power of two, its top six bits tell which power that was.
_DE_BRUIJN = 0x03F79D71B4CB0A89
_BIT = np.argsort([(_DE_BRUIJN << bit) % 2**64 >> 58 for bit in range(64)])


def index(keys: Array, shift: np.uint64, buckets: Array) -> None:
    """Set `buckets[b]` to the first row whose `key >> shift` is b or more."""
    buckets[:] = len(keys) - 1
    for row in range(len(keys) - 1, -1, -1):
        buckets[keys[row] >> shift] = row
    for bucket in range(len(buckets) - 2, -1, -1):
        buckets[bucket] = min(buckets[bucket], buckets[bucket + 1])


def find(keys: Array, buckets: Array, shift: np.uint64, wanted: Array, rows: Array) -> None:
    """The row of each wanted key in a `Table`. In two passes, so that the first's reads overlap."""
    for item in range(len(wanted)):
        row = buckets[wanted[item] >> shift]
        rows[item] = row + (keys[row] < wanted[item])
    for item in range(len(wanted)):
        row = rows[item]
        while keys[row] < wanted[item]:
            row += 1
        rows[item] = row if keys[row] == wanted[item] else len(keys) - 1


def renumber(rows: Array, first: int, numbers: Array, chosen: Array) -> int:
    """Number the distinct rows from `first`, and gather them at the front. How many are there?

    `numbers` has a zero for each row of a table. `chosen` receives the number of each of `rows`,
    but stays as it is for the table's last.
    """
    count = 0
    numbers[-1] = 1
    for item in range(len(rows)):
        row = rows[item]
        new = numbers[row] == 0
        # With no branch to mispredict, this is twice as quick.
        numbers[row] += new * (first + count)
        rows[count] = row
        count += new
        chosen[item] = max(chosen[item], numbers[row] * (row != len(numbers) - 1))
    return count


def windows(
    before: Array, after: Array, left: int, right: int, hashes: tuple[Array, Array], keys: Array
) -> None:
    """As `Places.window`. `hashes` are its `sums` and `unwind`."""
    sums, unwind = hashes
    for place in range(len(keys)):
        first = place - min(before[place], left - 1)
        keys[place] = (sums[place + 2 + min(after[place], right - 1)] - sums[first]) * unwind[first]


def substrings(starts: Array, sizes: Array, sums: Array, unwind: Array, keys: Array) -> None:
    """The key of every substring: word by word, then by start, then by end."""
    item = 0
    for word in range(len(starts)):
        stop = starts[word] + sizes[word] + 1
        for i in range(starts[word] + 1, stop):
            for j in range(i + 1, stop + 1):
                keys[item] = (sums[j] - sums[i]) * unwind[i]
                item += 1


def tally(masks: Array, ranks: Array, together: Array) -> None:
    """Add one to `together[rank, partner]` for each partner in each mask."""
    for place in range(len(masks)):
        mask = masks[place]
        while mask:
            together[ranks[place], lowest_bit(mask)] += 1
            mask &= mask - np.uint64(1)


def lowest_bit(mask: np.uint64) -> int:
    """Which is the lowest bit that is set."""
    return int(_BIT[(mask & (~mask + np.uint64(1))) * np.uint64(_DE_BRUIJN) >> np.uint64(58)])


def partners(
    masks: Array, ranks: Array, letters: Array, initials: Array, scores: Array, summary: Array
) -> None:
    """Go over the partners in each place's mask that start with another letter than the place.

    scores: (ranks, partners, 2).
    summary: (3, places) receives the highest first score, the mean second score, and the number.
    """
    for place in range(len(masks)):
        mask, best, total, number = masks[place], 0.0, 0.0, 0
        while mask:
            other = lowest_bit(mask)
            mask &= mask - np.uint64(1)
            if initials[other] != letters[place]:
                best = max(best, scores[ranks[place], other, 0])
                total += scores[ranks[place], other, 1]
                number += 1
        summary[0, place], summary[1, place], summary[2, place] = (
            best,
            total / max(number, 1),
            number,
        )
