"""The default inducer's constants: one set for every language. docs/inducer.md explains them."""

from typing import NamedTuple

LONGEST_AFFIX = 8


class Alignment(NamedTuple):
    """How morphs are found. Names without a remark are factors on a probability."""

    # A role's new morphs weigh as much as this many known ones.
    new_prefixes: float = 300
    new_stems: float = 5000
    new_suffixes: float = 300
    # A count of n is worth n² / (n + discount), so an affix needs many words to take hold.
    prefix_discount: float = 30
    stem_discount: float = 2
    suffix_discount: float = 100
    # Below this many words, the affixes' discounts shrink by this power of the shortfall.
    ample_words: float = 10_000
    shrinkage: float = 0.7
    # Mean lengths of new morphs, and how much a new stem's letters depend on the one before.
    affix_length: float = 1.5
    stem_length: float = 5
    bigram_share: float = 0.6
    prefix_start: float = 1
    prefix_chain: float = 1
    compound: float = 0.2
    stem_after_suffix: float = 0.01
    suffix_chain: float = 0.6
    one_letter_stem: float = 1e-4
    two_letter_stem: float = 0.03
    three_letter_stem: float = 1
    one_letter_prefix: float = 1
    one_letter_suffix: float = 0.6
    # The logarithm of the factor on a cut: a constant, and weights on the alternations' support.
    cut: float = -0.3
    ending_best: float = 0.7
    ending_mean: float = 5
    beginning_mean: float = 6


class Scoring(NamedTuple):
    """What each metric adds to a hypothesis's log odds, at a weight of 1."""

    # Description length: far under 1, because the other metrics say much of the same.
    description: float = 0.12
    # Relative entropy: the cost of an unknown morph, and the count at which it has halved.
    new_prefix: float = 3.47
    new_stem: float = 0.61
    new_suffix: float = 0.6
    prefix_halved: float = 0.2
    stem_halved: float = 1.1
    suffix_halved: float = 0.75
    # Morph length.
    length: float = 0.158
    one_letter_stem: float = -4.3
    two_letter_stem: float = -0.57
    three_letter_stem: float = -0.51
    one_letter_suffix: float = -0.76
    # Mutual information: between roles, and the four kinds of support on each side.
    roles: float = 0.19
    ending_best: float = 1.44
    ending_mean: float = -1.97
    ending_partners: float = 0.23
    ending_free: float = 0.26
    beginning_best: float = 3.41
    beginning_mean: float = 6.54
    beginning_partners: float = -0.5
    beginning_free: float = 0.51
    both_free: float = 1.43
    # Boundary frequency: a weight per context. Each rate is smoothed by `prior_places` places
    # that are cut at `prior_rate`.
    left_part: float = 0.295
    right_part: float = 0.366
    letters_around: float = 0.45
    letters_before: float = 0.293
    prior_places: float = 4.1
    prior_rate: float = 0.19
    # Number of boundaries: the cost of each kind of cut, and of any cut in a frequent word.
    prefix_prefix: float = 2.2
    prefix_stem: float = 1.29
    stem_stem: float = 0.71
    stem_suffix: float = 1.43
    suffix_stem: float = 1.74
    suffix_suffix: float = 1.03
    frequent_word: float = 0.9
