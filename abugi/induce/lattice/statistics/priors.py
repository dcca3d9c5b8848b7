"""The model under which words are aligned: how likely a new morph is, and each move."""

from typing import NamedTuple

import numpy as np

from abugi.induce.lattice.constants import Priors
from abugi.induce.lattice.loops.paths import PREFIX, STEM, SUFFIX
from abugi.induce.lattice.places import Array
from abugi.induce.lattice.statistics import letters
from abugi.induce.lattice.statistics.typology import Typology

# From each role, and from the start of the word, to each role and to its end.
ALLOWED = np.array([[1, 1, 0, 0], [0, 1, 1, 1], [0, 1, 1, 1], [1, 1, 0, 0]], bool)
# The size of vocabulary that the constants are given for.
_TYPICAL_WORDS = 4000
_STEM_AFTER_SUFFIX = 0.005
# A longer affix starts out as a stem.
_LONGEST_NEW_AFFIX = 5
_PAIR_SMOOTHING = 5
# Added to the count of each move between roles, and so to all the moves from or to one role.
_PRIOR_MOVES = 10
PRIOR_MOVES_IN_ALL = _PRIOR_MOVES * len(ALLOWED)


class MorphPrior(NamedTuple):
    """What is taken for granted before any word is seen."""

    novel: Array  # (lengths, roles) the weight of the new morphs of each length
    short: Array  # (lengths, roles) factors on all morphs
    concentration: Array  # (roles) the weight of all new morphs
    discount: Array  # (roles)
    lone_affix: Array  # (1)


def smallness(words: float) -> float:
    """Near 1 for a tiny vocabulary, and near 0 for a large one."""
    return _TYPICAL_WORDS / (_TYPICAL_WORDS + words)


def morph_prior(c: Priors, settled: float, words: float) -> MorphPrior:
    """For so many words, of which the first `settled` set the grain. The rest only scale it."""
    size, growth = settled / _TYPICAL_WORDS, words / settled
    powers = np.array([c.affix_growth, c.stem_growth, c.affix_growth])
    concentration = growth * size**powers * (c.new_prefixes, c.new_stems, c.new_suffixes)
    means = (c.affix_length, c.stem_length, c.affix_length)
    novel = concentration * np.exp(letters.poisson(letters.LENGTHS, means))
    novel[letters.LENGTHS > _LONGEST_NEW_AFFIX, ::2] = 0
    by_role = [c.one_letter_prefix], [c.one_letter_stem, c.two_letter_stem], [c.one_letter_suffix]
    short = np.exp(np.column_stack([letters.short(*np.log(factors)) for factors in by_role]))
    size *= growth
    discount = np.array([c.prefix_discount * size, c.stem_discount, c.suffix_discount * size])
    return MorphPrior(novel, short, concentration, discount, np.array([c.lone_affix]))


def usual_cuts(c: Priors, corpus: Typology) -> float:
    """How many cuts a word of seven letters is expected to have in such a corpus."""
    return float(c.usual_cuts * c.short_words**corpus.short_words)


def between_roles(pairs: Array, roles: Array) -> Array:
    """(4, 4): the counts of moves between roles, from those between states with these roles."""
    kinds = np.eye(len(ALLOWED))[roles]
    moves: Array = np.einsum("ar,as->rs", kinds, np.einsum("ab,bs->as", pairs, kinds))
    return moves


def affinity(pairs: Array, roles: Array) -> Array:
    """(states, states): the pointwise mutual information of neighbours, given their roles."""
    moves = between_roles(pairs, roles)
    by_chance = moves / np.maximum(np.outer(moves.sum(axis=1), moves.sum(axis=0)), 1e-9)
    expected = np.outer(pairs.sum(axis=1), pairs.sum(axis=0)) * by_chance[roles][:, roles]
    nats: Array = np.log((pairs + _PAIR_SMOOTHING) / (expected + _PAIR_SMOOTHING))
    return nats


def next_role(pairs: Array, roles: Array) -> Array:
    """(4, 4): the probability of each role after each."""
    moves = between_roles(pairs, roles)
    probabilities: Array = (moves + _PRIOR_MOVES) / (
        moves.sum(axis=1, keepdims=True) + PRIOR_MOVES_IN_ALL
    )
    return probabilities


def moves(c: Priors, pairs: Array, roles: Array) -> Array:
    """(states, states): the factor on each move, from the counts of the last alignment."""
    damping = ALLOWED.astype(float)
    same = PREFIX, STEM, SUFFIX
    damping[same, same] = c.prefix_chain, c.compound, c.suffix_chain
    damping[SUFFIX, STEM] = _STEM_AFTER_SUFFIX
    by_role = (damping * next_role(pairs, roles))[roles][:, roles]
    factors: Array = by_role * np.exp(c.neighbours * affinity(pairs, roles))
    return np.ascontiguousarray(factors)
