"""Signs of how much morphology a corpus has, which need no cuts.

A language that writes its grammar as separate words has a text full of short ones, and repeats a
few of them all the time. One that writes it as affixes does neither.
"""

from typing import NamedTuple

import numpy as np

from abugi.induce.lattice.places import Array

# A word of so many letters is half short, and the power says how fast that falls with length.
_SHORT_LETTERS, _SHORT_POWER = 4, 4
_COMMONEST = 50
# Both shares lie about here in the middle of the benchmark languages, which so get 0.
_TYPICAL_SHARE = 0.38
# The bounds of each share, less that. Many short words are a sign of little morphology, but few
# are no sign of more than the usual. Above the upper bounds there is no language to learn from.
_LEAST, _MOST = (0, -0.15), (0.35, 0.3)
# Counts whose squared coefficient of variation is this small tell half as much as a text's.
_FLAT = 0.3
# So does a vocabulary of this size, in which the commonest words are a large part of all.
_FEW_WORDS = 200


class Typology(NamedTuple):
    """Shares of the tokens, less what is typical. A list of words with no counts has zeros."""

    short_words: float = 0
    commonest_words: float = 0


def measure(counts: Array, lengths: Array) -> Typology:
    """From the count of each word, and its length in letters."""
    shares = counts / counts.sum()
    short = shares @ (1 / (1 + (lengths / _SHORT_LETTERS) ** _SHORT_POWER))
    commonest = np.sort(shares)[-_COMMONEST:].sum()
    spread = shares.var() / shares.mean() ** 2
    trust = spread / (spread + _FLAT) * len(counts) / (len(counts) + _FEW_WORDS)
    excess = np.clip(np.array([short, commonest]) - _TYPICAL_SHARE, _LEAST, _MOST)
    return Typology(*(trust * excess).tolist())
