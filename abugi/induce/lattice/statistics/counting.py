"""Count new words: their letters, alternations and morphs, and the contexts of their cuts."""

from collections.abc import Callable

import numpy as np

from abugi.induce.lattice.constants import Constants, CutPrior
from abugi.induce.lattice.places import Array, Places
from abugi.induce.lattice.statistics import alignment, alternations, letters, priors, typology
from abugi.induce.lattice.statistics.alternations import Alternations, Side, Support
from abugi.induce.lattice.statistics.tables import (
    CONTEXTS,
    FREQUENT_SHARE,
    SIDES,
    Groups,
    Statistics,
)
from abugi.induce.lattice.table import Columns, KeyedTable
from abugi.threads import in_threads

# In a small corpus every word has a large share, so the total is padded with typical words.
_PADDING_WORDS = 3000
_WINDOWS = CONTEXTS | {"letters": (0, 1)}


class Counting:
    """Works on copies of the rows that a batch touches, so the statistics stay as they are."""

    def __init__(self, statistics: Statistics, batch: Places, tokens: Array) -> None:
        self._statistics, self._batch = statistics, batch
        parts = dict(zip(_WINDOWS, in_threads(self._part, list(_WINDOWS)), strict=True))
        self._tables = {name: table for name, (table, _) in parts.items()}
        self._rows = {name: rows for name, (_, rows) in parts.items()}

        old = statistics.arrays["totals"]
        padding = 0 if statistics.sides else _PADDING_WORDS * np.median(tokens)
        new = {"words": len(tokens), "places": len(batch.open), "tokens": tokens.sum() + padding}
        totals = old | {name: old[name] + count for name, count in new.items()}
        self._arrays, share = {"totals": totals}, tokens / totals["tokens"][0]
        frequent, rows = statistics.tables["frequent"].part(batch.keys())
        frequent["tokens"][rows] = tokens
        self._tables["frequent"] = frequent
        self._frequent = batch.spread(np.log1p(share / FREQUENT_SHARE).astype(np.float32))

        single, pair = self._at("letters", "words"), self._at("pair", "words")
        self._settled = statistics.arrays.get("settled") or {
            "entropy": np.array([letters.entropy(single[batch.after > 0])]),
            "words": totals["words"],
            "least_count": tokens.min(keepdims=True),
        }
        entropy = self._settled["entropy"][0]
        self._letters = letters.measure(batch, single, pair, totals["places"][0], entropy)
        if not statistics.sides:
            lengths = self._letters.before[batch.ends]
            self._settled["typology"] = np.array(typology.measure(tokens, lengths))
        sides = alternations.sides(batch, self._letters.before, self._letters.after)
        self._sides = [self._alternate(*each) for each in zip(SIDES, sides, strict=True)]

    def aligned(self, c: Constants, progress: Callable[[float], None] = lambda _: None) -> Groups:
        """The rows and totals after the words are aligned; for the first words, all the groups."""
        batch, settled, totals = self._batch, self._settled, self._arrays["totals"]
        prior = priors.morph_prior(c.priors, settled["words"][0], totals["words"][0])
        morphs, cut_prior = self._statistics.tables["morphs"], self._cut_prior(c.cut_prior)
        words = alignment.MorphAlignment(batch, self._letters, morphs, totals["morphs"], prior)
        groups = dict(self._arrays)
        if "grain" in settled:
            grain, rate = settled["grain"]
            cuts, places = self._at("pair", "cuts"), self._at("pair", "places")
            cut_prior *= alignment.cut_factors(c.priors, grain, rate, cuts, places)
            words.partial_fit(cut_prior, priors.moves(c.priors, settled["pairs"], settled["roles"]))
        else:
            usual_cuts = priors.usual_cuts(c.priors, typology.Typology(*settled["typology"]))
            groups["settled"] = settled | words.fit(
                c.priors._replace(usual_cuts=usual_cuts), cut_prior, self._rows["pair"], progress
            )
        groups |= {name: table.columns for name, table in self._tables.items()}
        for name in CONTEXTS:
            table, rows = self._tables[name], self._rows[name]
            groups[name] = table.columns | {
                column: table[column] + np.bincount(rows, new, len(table)).astype(np.float32)
                for column, new in (("cuts", words.cuts), ("places", batch.open))
            }
        groups["totals"] = totals | {"morphs": words.totals}
        return groups | {"morphs": words.morphs().columns}

    def _part(self, name: str) -> tuple[KeyedTable, Array]:
        """The rows of a table that the batch touches, with its words counted, and each place's."""
        table, rows = self._statistics.tables[name].part(self._batch.window(*_WINDOWS[name]))
        if "words" in table.names:
            table["words"][:] += np.bincount(rows, minlength=len(table))
        return table, rows

    def _at(self, table: str, column: str) -> Array:
        return self._tables[table][column].take(self._rows[table])

    def _alternate(self, name: str, side: Side) -> tuple[Support, Array]:
        """Record the words' rests on one side, for their support and their reach."""
        (base, rest), inner = SIDES[name], self._batch.open
        words, known = self._at(base, "words"), self._statistics.sides.get(name)
        if not known:
            alternations.choose_rests(side, words, self._tables[rest], self._rows[rest], inner)
        ranks = self._at(rest, "rank")
        alternations.record(side, self._tables[base], self._rows[base], ranks)
        bases: Columns = {"words": words, "mask": self._at(base, "mask")}
        if not known:
            self._arrays[name] = alternations.count(side, bases, ranks)
            known = Alternations(self._arrays[name])
        return known.support(side, bases["mask"], ranks, inner), known.reach(side, bases, ranks)

    def _cut_prior(self, c: CutPrior) -> Array:
        """The factor on a cut at each place, from what is known before any word is cut."""
        small = priors.smallness(float(self._settled["words"][0]))
        logs = c.cut + c.small_cut * small + c.frequent_word * self._frequent
        weights = (
            (c.ending_best, c.ending_mean, c.ending_free, c.ending_branching),
            (c.beginning_best, c.beginning_mean, c.beginning_free, c.beginning_branching),
        )
        for (support, reach), (best, mean, free, branching) in zip(
            self._sides, weights, strict=True
        ):
            logs += best * support.best + mean * support.mean
            logs += (free + c.small_free * small) * reach[0]
            logs += (branching + c.small_branching * small) * reach[1]
        factors: Array = np.exp(logs) * self._batch.open
        return factors
