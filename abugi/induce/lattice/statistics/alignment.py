"""Grow the lexicon of morphs by aligning each word with the morphs of the others.

This is expectation-maximisation a word at a time (Neal and Hinton 1998), with the word's own share
left out, so that a morph lives only through other words.
"""

import math
from collections.abc import Callable, Iterator

import numpy as np

from abugi.induce.lattice.constants import Priors
from abugi.induce.lattice.loops.paths import EDGE, ROLE_COUNT, STEM
from abugi.induce.lattice.places import Array, Places
from abugi.induce.lattice.statistics import priors
from abugi.induce.lattice.statistics.letters import Letters
from abugi.induce.lattice.table import Columns, KeyedTable, Layers

# A small vocabulary grows in short steps with more passes, which cost it little.
_FIRST_WORDS, _SMALL_WORDS = 200, 5000
_SMALL_PASSES = 3
# The factor by which a step grows the vocabulary: from the first to the second, as it gets large.
_LEAST_GROWTH, _MOST_GROWTH = 1.5, 3
# A step takes all the words if less than this growth would be left for the last one.
_LAST_GROWTH = 1.4
_MORPHS_PER_WORD = 16
_LEAST_COUNT = 0.05
# An affix in so many words, and this share of all, gets a state of its own while there are any.
_STATES, _STATE_WORDS, _STATE_SHARE = 96, 3, 0.003
# A stem in so many words, and this share of all, is an affix if it is so one-sided.
_BOUND_WORDS, _BOUND_SHARE, _ONE_SIDED = 20, 0.001, 0.75
# The factor on cuts goes only part of the way to the wanted one in a pass, lest it overshoot.
_GRAIN_DAMPING = 1.5
# In letters: the length of word that `Priors.usual_cuts` is given for.
_USUAL_LETTERS = 7
# Added to a word's usual and actual number of cuts, either of which may be 0.
_CUTS_SMOOTHING = 0.1
# Two characters count so many more places between them, which are cut at the usual rate.
_PRIOR_PLACES = 10


def empty() -> KeyedTable:
    """By role: a morph's count, its state, and the summed log counts of an affix's stems."""
    return KeyedTable.empty(
        counts=(np.float32, ROLE_COUNT),
        states=(np.uint8, ROLE_COUNT),
        stems=(np.float32, ROLE_COUNT),
    )


def steps(words: int) -> Iterator[tuple[int, int]]:
    """Ranges of words to align: some new ones, then all so far."""
    done = 0
    while done < words:
        grown = max(
            _FIRST_WORDS, int(done * min(_LEAST_GROWTH + done / _SMALL_WORDS, _MOST_GROWTH))
        )
        if grown * _LAST_GROWTH > words:
            grown = words
        yield done, grown
        yield from [(0, grown)] * (_SMALL_PASSES if grown < _SMALL_WORDS else 1)
        done = grown


class MorphAlignment:
    """A batch of new words, and the morphs that they may have."""

    def __init__(
        self,
        batch: Places,
        letters: Letters,
        morphs: Layers,
        totals: Array,
        prior: priors.MorphPrior,
    ) -> None:
        from abugi.induce.lattice.statistics import alignment_kernel

        self._sweep, self._batch, self._letters = alignment_kernel.sweep, batch, letters
        keys = batch.substrings()
        self._rows, slots = np.empty(len(keys), np.uint32), 1 << len(keys).bit_length()
        self._keys = keys[: alignment_kernel.number(keys, np.zeros(slots, np.int32), self._rows)]
        self._morphs, self._prior = morphs.rows(self._keys), prior
        self._sides = np.zeros((len(self._keys), 2), np.float32)
        self._held = np.zeros((len(batch.sizes), _MORPHS_PER_WORD), np.int32)
        self._shares = np.zeros(self._held.shape, np.float32)
        self.totals, self.cuts = totals.copy(), np.zeros(len(batch.open), np.float32)

    def fit(
        self, c: Priors, cut_prior: Array, pair: Array, progress: Callable[[float], None]
    ) -> Columns:
        """Align the first words of a grammar, for the moves and the grain that later ones follow.

        `pair` numbers each place by the characters on its two sides.
        """
        batch, roles = self._batch, np.arange(EDGE + 1)
        pairs, grain, factors = np.zeros((_STATES, _STATES)), 0.0, cut_prior
        kinds, inner = pair.max() + 1, batch.open.astype(float)
        plan, seen, done = list(steps(len(batch.sizes))), 0, 0
        for first, last in plan:
            moves = priors.moves(c, pairs[: len(roles), : len(roles)], roles)
            if not first:
                pairs[:], self._sides[:] = 0, 0
            self._align(slice(first, last), factors, moves, pairs)
            if last == seen:
                self._reclassify(last)
            roles = np.concatenate((roles, self._give_states(last, len(roles))))
            # The cuts so far bias the next ones: by their number, and by the letters around them.
            grain += (self._wanted_grain(c, last) - grain) / (1 + _GRAIN_DAMPING * c.grain_strength)
            end = batch.ends[last - 1]
            tally = (np.bincount(pair[:end], each[:end], kinds) for each in (self.cuts, inner))
            rate = self.cuts[:end].sum() / max(batch.open[:end].sum(), 1)
            factors = cut_prior * cut_factors(c, grain, rate, *tally).take(pair)
            seen, done = last, done + last - first
            progress(done / sum(stop - start for start, stop in plan))
        pairs = pairs[: len(roles), : len(roles)].copy()
        return {"pairs": pairs, "roles": roles, "grain": np.array([grain, rate])}

    def partial_fit(self, cut_prior: Array, moves: Array) -> None:
        """Align later words: twice, so that they inform each other."""
        for _ in range(2):
            self._align(slice(None), cut_prior, moves, np.zeros_like(moves))

    def morphs(self) -> KeyedTable:
        """The rows that the words have changed."""
        columns, held, shares = self._morphs, self._held, self._shares
        counts, stem = (
            np.maximum(columns["counts"], 0, out=columns["counts"]),
            held % ROLE_COUNT == STEM,
        )
        others = np.maximum(counts.ravel()[held] - shares, 0)
        weights = shares * stem
        logs = (weights * np.log1p(others)).sum(axis=1) / (weights.sum(axis=1) + 1e-9)
        words, slots = np.nonzero((shares > 0) & ~stem)
        np.add.at(columns["stems"].ravel(), held[words, slots], shares[words, slots] * logs[words])
        used = np.zeros(len(counts), bool)
        used[held[(shares > 0) & (others + shares >= _LEAST_COUNT)] // ROLE_COUNT] = True
        rows = np.flatnonzero(used)
        return KeyedTable.of(self._keys[rows], {name: each[rows] for name, each in columns.items()})

    def _align(self, part: slice, cut_prior: Array, moves: Array, pairs: Array) -> None:
        batch, letters = self._batch, self._letters
        cut_prior[batch.starts] = 1
        words = batch.starts[part], batch.firsts[part], batch.sizes[part], self._rows
        self._sweep(
            (*words, letters.probabilities, letters.offsets),
            cut_prior,
            (self._morphs["counts"], self._morphs["states"], self.totals, self._sides),
            tuple(self._prior),
            moves,
            (self._held[part], self._shares[part], self.cuts, pairs),
        )

    def _wanted_grain(self, c: Priors, words: int) -> float:
        """A log factor on cuts: over 0 if the words have fewer than is usual for their length."""
        length = self._letters.before[self._batch.ends[:words]].mean()
        usual = c.usual_cuts * (length / _USUAL_LETTERS) ** c.cuts_by_length
        actual = self.cuts[: self._batch.ends[words - 1]].sum() / words
        return c.grain_strength * math.log((usual + _CUTS_SMOOTHING) / (actual + _CUTS_SMOOTHING))

    def _common(self, words: int, least: float) -> Array:
        """The morphs of the first words that have such a count, as ROLE_COUNT * row + role."""
        counts = self._morphs["counts"][: self._held[:words].max() // ROLE_COUNT + 1]
        return np.flatnonzero(counts.ravel() >= least)

    def _give_states(self, words: int, taken: int) -> Array:
        """Give states to the affixes that have become common, for the roles of those states."""
        counts, states = self._morphs["counts"].ravel(), self._morphs["states"].ravel()
        new = self._common(words, max(_STATE_WORDS, _STATE_SHARE * words))
        new = new[(new % ROLE_COUNT != STEM) & (states[new] == 0)]
        new = new[np.argsort(-counts[new], kind="stable")[: _STATES - taken]]
        states[new] = taken + np.arange(len(new))
        return new % ROLE_COUNT

    def _reclassify(self, words: int) -> None:
        """Make an affix of a common stem that is nearly always on the same side of another stem.

        A long affix such as German `schaft` starts out as a stem, which is cheaper to spell.
        """
        counts, sides = self._morphs["counts"], self._sides
        common = self._common(words, max(_BOUND_WORDS, _BOUND_SHARE * words))
        rows = common[common % ROLE_COUNT == STEM] // ROLE_COUNT
        rows = rows[sides[rows].max(axis=1, initial=0) >= _ONE_SIDED * counts[rows, STEM]]
        if len(rows):
            # One side at a time: while `ver` passes for a stem, `stand` looks like its suffix.
            side = sides[rows].argmax(axis=1)
            chosen = side[counts[rows, STEM].argmax()]
            rows, role = rows[side == chosen], 2 * chosen
            self.totals[role] += counts[rows, STEM].sum()
            self.totals[STEM] -= counts[rows, STEM].sum()
            counts[rows, role] += counts[rows, STEM]
            counts[rows, STEM] = 0
            held = self._held[:words]
            held[np.isin(held, ROLE_COUNT * rows + STEM, kind="table")] += role - STEM


def cut_factors(c: Priors, grain: float, rate: float, cuts: Array, places: Array) -> Array:
    """The factor on a cut between characters with so many cuts, where `rate` is the usual."""
    odds: Array = (
        math.exp(grain)
        * ((cuts / (rate + 1e-9) + _PRIOR_PLACES) / (places + _PRIOR_PLACES)) ** c.letter_pairs
    )
    return odds.astype(np.float32)
