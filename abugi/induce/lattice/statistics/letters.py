"""What a character is worth, and what it costs to spell a morph that the grammar does not have."""

import math
from typing import NamedTuple

import numpy as np

from abugi.induce.lattice.places import Array, Places

# A letter of a typical alphabet says this much. A Hangul syllable or a kanji says two or three
# times as much, and so counts as that many letters.
BITS_PER_LETTER = 4.5
# `offsets` are in quarters of a letter, and tables by length stop at 40 letters.
STEPS = 4
LENGTHS = np.arange(40 * STEPS) / STEPS
_RAREST = 1e-5
# No length is impossible.
_LEAST_LOG_PROBABILITY = -40
_SMOOTHING = 10
_BIGRAM_SHARE = 0.72


class Letters(NamedTuple):
    """Per place."""

    probabilities: Array  # (2, places) of the character alone, and given the one before
    offsets: Array  # the length of all the characters before, in `STEPS`
    before: Array  # the letters of the word on each side
    after: Array


def entropy(counts: Array) -> float:
    """In bits, given for each character of a text how often the text has it."""
    return float(np.log2(len(counts) / counts).mean())


def measure(batch: Places, single: Array, pair: Array, total: float, usual: float) -> Letters:
    """From the counts of each place's character, and of it with the one before.

    `total` counts all places, and `usual` is the `entropy` of the characters.
    """
    alone = np.maximum(single / np.float32(max(total, 1)), _RAREST)
    # Less one, so that a word does not count for itself. The batch ends with a mark, which rolls
    # round to stand before the first word.
    given = np.maximum(pair - 1, 0) + _SMOOTHING * alone
    given /= np.maximum(np.roll(single, 1) - 1, 0) + _SMOOTHING
    probabilities = np.stack((alone, _BIGRAM_SHARE * given + (1 - _BIGRAM_SHARE) * alone))
    # Halfway between its own information and the script's, or every `z` would be a long morph.
    marks = np.rint((usual - np.log2(alone)) * (STEPS / 2 / BITS_PER_LETTER)).astype(np.int32)
    marks = np.maximum(marks, STEPS - 1)
    offsets = np.cumsum(marks, dtype=np.int32) - marks
    before = (offsets - batch.spread(offsets[batch.starts])).astype(np.float32) / STEPS
    after = (batch.spread(offsets[batch.ends]) - offsets).astype(np.float32) / STEPS
    return Letters(probabilities, offsets, before, after)


def poisson(lengths: Array, means: tuple[float, ...]) -> Array:
    """(lengths, means): the log probability of each length, Poisson on all letters but one."""
    extra, rates = np.maximum(lengths - 1, 0), np.array(means) - 1
    factorials = np.array([math.lgamma(each + 1) for each in extra.tolist()])
    logs: Array = np.outer(extra, np.log(rates)) - rates - factorials[:, None]
    return np.maximum(logs, _LEAST_LOG_PROBABILITY)


def short(*values: float) -> Array:
    """For each of `LENGTHS`: the first value at one letter, the next at two, and so on to 0."""
    return np.interp(LENGTHS, np.arange(len(values) + 1) + 1, [*values, 0])
