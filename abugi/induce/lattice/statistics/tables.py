"""All that the inducer has counted, and what it says about each place in a batch of words."""

import copy
from collections.abc import Mapping, Sequence
from typing import NamedTuple, Self

import numpy as np

from abugi.induce.lattice.places import WHOLE, Array, Places
from abugi.induce.lattice.statistics import alignment, alternations, letters
from abugi.induce.lattice.statistics.alternations import Alternations, Support
from abugi.induce.lattice.statistics.letters import Letters
from abugi.induce.lattice.table import Columns, KeyedTable, Layers

Groups = Mapping[str, Columns]

# The contexts in which cuts are counted, as characters to the left and to the right of a place.
CONTEXTS = {
    "left": (WHOLE, 0),
    "right": (0, WHOLE),
    "around": (1, 3),
    "before": (3, 0),
    "pair": (1, 1),
}
# Each side, with the contexts that hold its bases and its rests.
SIDES = {"endings": ("left", "right"), "beginnings": ("right", "left")}
# A word with this share of the tokens is frequent.
FREQUENT_SHARE = 0.001
# Counts of words are compared up to this factor.
MOST_RATIO = 100


class Observed(NamedTuple):
    """What the statistics say of a batch."""

    batch: Places
    letters: Letters
    contexts: Mapping[str, Columns]  # per place: how many `places` were like it, and their `cuts`
    endings: Support
    beginnings: Support
    share: Array  # per place: the word's share of all tokens
    # Per place, for its `left` and `right` parts: whether each is a word, and if so the logarithm
    # of its count over the whole word's.
    are_words: Mapping[str, Array]
    word_ratios: Mapping[str, Array]
    repeats: Mapping[str, Array]  # whether the other part may be added once more: `bring|ing`
    compound_share: Array  # per place: the lesser share of the two parts, unless one is tiny
    least_share: float  # that of a rare word
    morphs: Columns  # rows as in `alignment.empty`,
    rows: Array  # and which of them each substring has


def empty() -> dict[str, Columns]:
    """The groups of a grammar with no words."""
    rates = {"cuts": np.float32, "places": np.float32}
    parts = KeyedTable.empty(**rates, words=np.float32, mask=np.uint64, rank=np.uint16)
    tables = {
        "letters": KeyedTable.empty(words=np.float32),
        "morphs": alignment.empty(),
        "frequent": KeyedTable.empty(tokens=np.float32),
        **dict.fromkeys(("left", "right"), parts),
        **dict.fromkeys(("around", "before"), KeyedTable.empty(**rates)),
        "pair": KeyedTable.empty(**rates, words=np.float32),
    }
    totals = {"morphs": np.zeros(3), **dict.fromkeys(("words", "places", "tokens"), np.zeros(1))}
    return {name: table.columns for name, table in tables.items()} | {"totals": totals}


class Statistics:
    """Named groups of arrays, which never change. Those with `keys` are tables.

    The first words of a grammar also settle `endings`, `beginnings` and `settled`.
    """

    def __init__(self, groups: Groups) -> None:
        self.tables = {
            name: Layers(KeyedTable(each)) for name, each in groups.items() if "keys" in each
        }
        self.arrays = {name: each for name, each in groups.items() if "keys" not in each}
        self.sides = {name: Alternations(groups[name]) for name in SIDES if name in groups}

    def groups(self) -> Groups:
        """What the constructor takes."""
        return {name: table.flat().columns for name, table in self.tables.items()} | self.arrays

    def extended(self, increments: Sequence[Groups]) -> Self:
        """With the rows of these increments laid over its own."""
        other = copy.copy(self)
        other.tables = {
            name: table.extended([KeyedTable(each[name]) for each in increments])
            for name, table in self.tables.items()
        }
        if increments:
            other.arrays = self.arrays | {"totals": increments[-1]["totals"]}
        return other

    def observe(self, batch: Places) -> Observed:
        """Look up words, known or not."""
        contexts = {
            name: self.tables[name].rows(batch.window(*size)) for name, size in CONTEXTS.items()
        }
        single = self.tables["letters"].rows(batch.window(0, 1))["words"]
        totals, entropy = self.arrays["totals"], self.arrays["settled"]["entropy"][0]
        spelled = letters.measure(
            batch, single, contexts["pair"]["words"], totals["places"][0], entropy
        )
        sides = alternations.sides(batch, spelled.before, spelled.after)
        endings, beginnings = (
            self.sides[name].support(
                side, contexts[bases]["mask"], contexts[rests]["rank"], batch.open
            )
            for side, (name, (bases, rests)) in zip(sides, SIDES.items(), strict=True)
        )
        parts = dict(zip(("left", "right"), map(self._shares, batch.parts()), strict=True))
        share = batch.spread(parts["left"][batch.ends])
        least = float(self.arrays["settled"]["least_count"][0] / totals["tokens"][0])
        are_words = {side: (part > 0) & batch.open for side, part in parts.items()}
        ratios = {
            side: np.log(np.clip(part / np.maximum(share, least), 1 / MOST_RATIO, MOST_RATIO))
            * are_words[side]
            for side, part in parts.items()
        }
        repeats = {
            base: alternations.takes(
                batch.spread(contexts[base]["mask"][edges]), contexts[rest]["rank"]
            )
            for (base, rest), edges in zip(SIDES.values(), (batch.ends, batch.starts), strict=True)
        }
        return Observed(
            batch,
            spelled,
            contexts,
            endings,
            beginnings,
            share,
            are_words,
            ratios,
            repeats,
            np.minimum(*parts.values()) * ((batch.before > 1) & (batch.after > 2)),
            least,
            *self.tables["morphs"].shared_rows(batch.substrings()),
        )

    def _shares(self, keys: Array) -> Array:
        """The share of the tokens that each word has, or 0."""
        shares: Array = self.tables["frequent"].rows(keys)["tokens"]
        return shares / np.float32(self.arrays["totals"]["tokens"][0])
