"""Support from signatures: do the other words on this base end in what usually alternates here?

Each place splits a word into a base and a rest. For endings the base is the left part, and for
beginnings the right. `walk|ed` is supported because `walk` also comes with `ing`, and many other
bases come with both. This needs no segmentation, so it can guide the first one. The idea is that of
Harris (1955), "From phoneme to morpheme", and of the signatures of Goldsmith (2001).
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from abugi.induce.lattice.loops import loops
from abugi.induce.lattice.places import EDGE, Array, Places
from abugi.induce.lattice.table import Columns, KeyedTable

RESTS = 1024
PARTNERS = 64  # the commonest rests: one bit each in a base's mask
# In letters, which need not be whole.
_SHORTEST_BASE = 2.5
_SMOOTHING = 5
# Added to the number of a rest's bases, so that a rare rest gets no large share.
_PRIOR_BASES = 3


class Side(NamedTuple):
    """A batch as seen from one end of its words, with one item per place."""

    step: int  # towards the rest
    base_size: Array
    initial: Array  # the rest's character next to the base


class Support(NamedTuple):
    """Per place. A partner is another rest on the same base, starting with another character."""

    best: Array  # the highest share of this rest's bases that also take one of the partners
    mean: Array  # the mean cosine between this rest's bases and the partners'
    partners: Array  # the logarithm of one more than their number
    free: Array  # whether the base is a word


def sides(batch: Places, before: Array, after: Array) -> tuple[Side, Side]:
    """Endings, then beginnings, given the letters on each side of each place."""
    return Side(1, before, batch.letters), Side(-1, after, np.roll(batch.letters, 1))


def choose_rests(side: Side, words: Array, rests: KeyedTable, rest: Array, inner: Array) -> None:
    """Rank the rests by how often other words branch off where they start. Rank 1 is no rest.

    For each place, `words` counts the words on its base, and `rest` is its row in `rests`.
    """
    branching = inner & (side.base_size >= _SHORTEST_BASE) & _branches(side, words)
    votes = np.bincount(rest[branching], minlength=len(rests))
    votes[rest[side.initial == EDGE]] = len(inner)
    common = np.flatnonzero(votes > 1)
    common = common[np.argsort(-votes[common], kind="stable")[:RESTS]]
    rests["rank"][common] = np.arange(1, len(common) + 1)


def record(side: Side, bases: KeyedTable, base: Array, ranks: Array) -> None:
    """Note in its mask which rests each base takes."""
    places = np.flatnonzero(
        (side.base_size >= _SHORTEST_BASE - 1) & (ranks > 0) & (ranks <= PARTNERS)
    )
    bits = np.uint64(1) << (ranks[places] - 1).astype(np.uint64)
    np.bitwise_or.at(bases["mask"], base[places], bits)


def takes(masks: Array, ranks: Array) -> Array:
    """Whether each base, given its mask, takes the rest of this rank."""
    taken: Array = (masks >> (ranks - 1).astype(np.uint64) % PARTNERS) & np.uint64(1) > 0
    return taken & (ranks > 0) & (ranks <= PARTNERS)


def count(side: Side, bases: Columns, ranks: Array) -> Columns:
    """By rank: which rests share a base, and how many of their bases are free or branch."""
    ranks = ranks.astype(np.int64)
    initials = np.zeros(RESTS + 1, np.int32)
    initials[ranks] = side.initial
    long = (side.base_size >= _SHORTEST_BASE) & (ranks > 0)
    together = np.zeros((RESTS + 1, PARTNERS), np.float32)
    loops().tally(bases["mask"][long], ranks[long], together)
    return {
        "initials": initials[1 : PARTNERS + 1],
        "together": together,
        "alone": np.bincount(ranks[long], minlength=RESTS + 1).astype(np.float32),
        "bases": np.array(
            [np.bincount(ranks, each, RESTS + 1) for each in (None, *_kinds(side, bases))],
            np.float32,
        ),
    }


class Alternations:
    """What `count` gave on one side."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._arrays = arrays
        # Less one, so that a word does not count for itself.
        together = np.maximum(arrays["together"] - 1, 0)
        own = arrays["alone"][:, None] + _SMOOTHING
        cosine = together / np.sqrt(own * own[1 : PARTNERS + 1].T)
        self._scores = np.stack((together / own, cosine), axis=2)

    def support(self, side: Side, masks: Array, ranks: Array, inner: Array) -> Support:
        """What the rests of other words on the same base say for a cut at each inner place."""
        summary, initials = np.empty((3, len(inner)), np.float32), self._arrays["initials"]
        with np.errstate(over="ignore"):  # plain Python warns as the bits wrap round
            loops(len(inner)).partners(
                masks * (inner & (ranks > 0)), ranks, side.initial, initials, self._scores, summary
            )
        free = inner & _bare(masks) & (side.base_size >= _SHORTEST_BASE + 1)
        return Support(summary[0], summary[1], np.log1p(summary[2]), free)

    def reach(self, side: Side, bases: Columns, ranks: Array) -> Array:
        """(2, places): the shares of the rest's other bases that are words, and that branch."""
        counts = self._arrays["bases"].take(ranks, axis=1)
        shares: Array = np.maximum(counts[1:] - _kinds(side, bases), 0) / (counts[0] + _PRIOR_BASES)
        return shares * (ranks > 0)


def _kinds(side: Side, bases: Columns) -> Array:
    return np.stack((_bare(bases["mask"]), _branches(side, bases["words"])))


def _bare(masks: Array) -> Array:
    return masks & np.uint64(1) > 0


def _branches(side: Side, words: Array) -> Array:
    return words > np.roll(words, -side.step)
