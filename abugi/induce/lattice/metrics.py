"""The six metrics of Ćavar et al.: from the statistics to scores for morphs, cuts and moves."""

from collections.abc import Mapping, Sequence

import numpy as np

from abugi.induce.lattice.constants import Constants
from abugi.induce.lattice.loops.paths import EDGE, PREFIX, STEM, SUFFIX, Potentials
from abugi.induce.lattice.places import Array, Places
from abugi.induce.lattice.statistics import letters, priors
from abugi.induce.lattice.statistics.alternations import Support
from abugi.induce.lattice.statistics.tables import FREQUENT_SHARE, Observed, Statistics
from abugi.induce.lattice.statistics.typology import Typology
from abugi.induce.lattice.table import Columns

# The count that a morph is taken to have before it is seen.
UNSEEN = 0.05
# A context's rate of cuts is smoothed by so many places, of which so many are cut.
_PRIOR_PLACES, _PRIOR_CUTS = 2.6, 0.57
_SOFTNESS = 0.006  # keeps the log odds of a rate finite
# Less support than this is none, which tells in words with such a share of the tokens.
_LONE_SUPPORT, _LONE_SHARE = 0.04, 0.0002
# In letters. So short a string begins or ends many unrelated words.
_SHORT_BASE = 3.5
# A morph's share of each role is smoothed by so many uses.
_PRIOR_USES = 10
# A fit cannot tell these from other constants. They make `boundaries` and `length` costs, so
# that a heavier weight gives fewer cuts.
_CUT_COST, _USUAL_LENGTH = 1.2, 5
# These keep logarithms finite: of a length, and of a probability in 32 bits.
_LENGTH_SMOOTHING, _LEAST_PROBABILITY = 0.1, 1e-37


class Metrics:
    """Gives the lattice its potentials, whose logarithms are linear in the weights."""

    def __init__(self, statistics: Statistics, constants: Constants) -> None:
        c = self._constants = constants.scoring
        self._statistics = statistics
        settled, totals = statistics.arrays["settled"], statistics.arrays["totals"]
        self._words = float(totals["words"][0])
        corpus = Typology(*settled["typology"].tolist())
        self._offset = c.cut + c.small_cut * priors.smallness(float(settled["words"][0]))
        self._offset += c.short_words * corpus.short_words + c.grain * float(settled["grain"][0])
        self._offset += c.commonest_words * corpus.commonest_words
        prior = priors.morph_prior(constants.priors, settled["words"][0], self._words)
        self._totals = (totals["morphs"] + prior.concentration).astype(np.float32)
        self._discount = prior.discount.astype(np.float32)
        self._novel = prior.novel / self._totals

        self._length = np.zeros_like(self._novel)
        self._length[:, STEM] = c.stem_length * np.log(
            (letters.LENGTHS + _LENGTH_SMOOTHING) / _USUAL_LENGTH
        )
        self._length[:, PREFIX] += letters.short(c.one_letter_prefix)
        self._length[:, SUFFIX] += letters.short(c.one_letter_suffix)

        pairs, roles = settled["pairs"], settled["roles"]
        by_role = np.ix_(roles, roles)
        arrivals = priors.between_roles(pairs, roles).sum(axis=0) + priors.PRIOR_MOVES_IN_ALL
        lift = priors.next_role(pairs, roles) / (arrivals / arrivals.sum())
        self._neighbours = c.roles * np.log(lift)[by_role]
        self._neighbours += c.affix_pairs * priors.affinity(pairs, roles)
        kinds = np.zeros(priors.ALLOWED.shape)
        kinds[PREFIX], kinds[STEM:EDGE, STEM] = c.after_prefix, (c.stem_stem, c.suffix_stem)
        self._kinds, self._allowed = kinds[by_role], priors.ALLOWED[by_role]

    def observe(self, words: Sequence[str]) -> Observed:
        """The statistics about these words."""
        return self._statistics.observe(Places(words))

    def potentials(
        self, seen: Observed, weights: Mapping[str, float], bias: Array | float = 0
    ) -> Potentials:
        """What the lattice multiplies for these words. `bias` joins the boundary frequency."""
        c, batch, counts = self._constants, seen.batch, seen.morphs["counts"]
        cost = c.frequent_word * np.log1p(seen.share / FREQUENT_SHARE) - _CUT_COST
        cost[batch.letters == np.roll(batch.letters, 1)] += c.doubled_letter
        cuts = weights["frequency"] * (self._frequency(seen) + bias)
        cuts += weights["boundaries"] * cost
        cuts = np.exp(cuts, dtype=np.float64) * batch.open
        cuts[:, batch.starts] = 1

        description = weights["dl"] * c.description
        pointer = np.log(
            counts * counts / ((counts + self._discount) * self._totals) + _LEAST_PROBABILITY
        )
        by_role = _by_role(c.affix_divergence, c.stem_divergence)
        fit = weights["re"] * by_role * divergence(counts, self._totals)
        fit += weights["mi"] * self._information(seen.morphs)
        morphs = np.exp(np.stack((description * pointer, fit)))
        morphs[0] *= counts > 0
        moves = weights["mi"] * self._neighbours + weights["boundaries"] * self._kinds
        novel = self._novel**description * (self._novel > 0)
        return Potentials(
            seen.rows,
            morphs,
            seen.morphs["states"],
            letters=np.exp(description * np.log(seen.letters.probabilities)),
            offsets=seen.letters.offsets,
            lengths=np.stack((novel, np.exp(weights["length"] * self._length))),
            moves=np.exp(moves) * self._allowed,
            cuts=cuts,
            counts=np.log1p(counts),
        )

    def _information(self, morphs: Columns) -> Array:
        """(rows, roles): what a morph says of its role, and an affix of its stem."""
        c, counts = self._constants, morphs["counts"]
        uses = (counts[:, PREFIX] + counts[:, STEM] + counts[:, SUFFIX])[:, None]
        usual = self._totals / self._totals.sum()
        role = np.log((counts / usual + _PRIOR_USES) / (uses + _PRIOR_USES))
        stems = np.log(self._words / (counts + 1)) - morphs["stems"] / (counts + 1)
        nats: Array = c.morph_role * role + _by_role(c.affix_stems, 0) * stems
        return nats

    def _frequency(self, seen: Observed) -> Array:
        """(roles, places): how often places like this one are cut, and other words fork there."""
        c, end, begin = self._constants, seen.endings, seen.beginnings
        odds = {name: cut_log_odds(rows) for name, rows in seen.contexts.items()}
        anywhere = c.left_part * odds["left"] + c.right_part * odds["right"]
        anywhere += c.letters_around * odds["around"] + c.letters_before * odds["before"]
        anywhere += self._offset
        suffix = c.ending_partners * end.partners + c.partners_ahead * np.roll(end.partners, -1)
        suffix += c.partners_behind * np.roll(end.partners, 1)
        suffix += np.float32(c.repeated_ending) * (seen.repeats["left"] & (seen.batch.after > 1))
        suffix += self._base(seen, end, seen.word_ratios["left"], seen.letters.before)
        prefix = c.beginning_partners * begin.partners + c.letter_pair * odds["pair"]
        prefix += self._base(seen, begin, seen.word_ratios["right"], seen.letters.after)
        stem = prefix + np.float32(c.both_free) * (end.free & begin.free)

        compound = np.log1p(seen.compound_share / _LONE_SHARE)
        stem += c.frequent_parts * compound
        nearby = [np.roll(compound, back) * (seen.batch.before > back) for back in (1, 2)]
        anywhere += c.after_frequent_parts * np.maximum(*nearby)
        scores: Array = anywhere + np.stack((prefix, stem, suffix))
        return scores

    def _base(self, seen: Observed, support: Support, ratio: Array, length: Array) -> Array:
        """What the part on one side of each place says for a cut, as the base of the word."""
        c, frequent = self._constants, np.log1p(seen.share / _LONE_SHARE)
        scores: Array = np.float32(c.free_base) * support.free + c.rarer_base * np.maximum(
            -ratio, 0
        )
        # Were so frequent a word inflected, its other forms would have been seen.
        scores += c.lone_frequent * frequent * (support.best < _LONE_SUPPORT)
        scores += c.short_rare_base * frequent * (ratio <= 0) * (length < _SHORT_BASE)
        return scores


def divergence(counts: Array, totals: Array) -> Array:
    """How far one more use of a morph moves the distribution of its role: equation 6 of the paper.

    This is the Kullback-Leibler divergence of the new distribution from the old, times the new
    total, so that it does not shrink as the grammar grows.
    """
    counts = counts + UNSEEN
    nats: Array = (counts + 1) * np.log(1 + 1 / counts) - (totals + 1) * np.log1p(1 / totals)
    return nats


def _by_role(affix: float, stem: float) -> Array:
    return np.array([affix, stem, affix], np.float32)


def cut_log_odds(rows: Columns) -> Array:
    rate = (rows["cuts"] + _PRIOR_CUTS) / (rows["places"] + _PRIOR_PLACES)
    odds: Array = np.log((rate + _SOFTNESS) / (1 - rate + _SOFTNESS))
    return odds
