"""The features of a pair that need only its base and its alternation, and so no kernel."""

import numpy as np

from abugi.networks import Array, Features, logit

# Beyond this, a longer base says no more.
_MOST_SPARE_BITS = 25


def spare_bits(bits: Array, words: int) -> Array:
    """What a base says beyond what it takes to tell one of so many words from the others."""
    return np.minimum(bits - np.float32(np.log2(max(words, 1))), _MOST_SPARE_BITS)


def of_later_word(base: Array, rate: Array, mean_base: Array, bases: Array) -> Features:
    """All that is known of a pair when one of its words comes after the grouping."""
    columns = {"rate": logit(rate), "mean base": mean_base, "few bases": bases**-0.5}
    return Features().plus({"base": base, **columns})
