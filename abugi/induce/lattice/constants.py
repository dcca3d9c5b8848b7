"""The constants of alignment and of the metrics: one set for every language.

The values here are where `benchmarks/fit/cuts.py` starts. What it fits is in `constants.json`.

A *letter* is a measure of information here, and *small* goes from 1 in a tiny corpus to 0 in a
large one.
"""

from typing import NamedTuple


class Priors(NamedTuple):
    """What alignment takes for granted. Names without a remark are factors on a probability."""

    # At 4,000 words, a role's new morphs weigh as much as this many known ones. The weights grow
    # by these powers of the vocabulary.
    new_prefixes: float = 47.9
    new_stems: float = 3600
    new_suffixes: float = 86
    affix_growth: float = 0.89
    stem_growth: float = 0.527
    # A count of n is worth n² / (n + discount), so an affix needs many words to take hold. The
    # affixes' discounts are for 4,000 words, and keep in proportion.
    prefix_discount: float = 10.5
    stem_discount: float = 1.99
    suffix_discount: float = 9.06
    # What a use of an affix counts for, if no other word has the stem.
    lone_affix: float = 0.0189
    # Mean lengths of new morphs, in letters.
    affix_length: float = 1.79
    stem_length: float = 5.11
    prefix_chain: float = 2.05
    compound: float = 0.17
    suffix_chain: float = 0.613
    one_letter_stem: float = 0.00032
    two_letter_stem: float = 0.196
    one_letter_prefix: float = 0.256
    one_letter_suffix: float = 0.465
    # Powers: on how much oftener than by chance two affixes are neighbours, and on how much
    # oftener than others two letters have a cut between them.
    neighbours: float = 0.294
    letter_pairs: float = 0.155
    # The grain: the cuts that a word of seven letters is expected to have, and how strongly the
    # alignment is drawn towards that.
    usual_cuts: float = 1
    grain_strength: float = 2.82
    # Those cuts grow by this power of the words' length, and by this factor to the power of
    # `Typology.short_words`.
    cuts_by_length: float = 0.7
    short_words: float = 1


class CutPrior(NamedTuple):
    """The logarithm of the factor on a cut while words are aligned."""

    cut: float = -0.188
    small_cut: float = -0.383
    frequent_word: float = -0.29
    ending_best: float = 2.32
    ending_mean: float = 3.65
    beginning_best: float = 2.04
    beginning_mean: float = 12.9
    # The shares of the rest's bases that are words, and that other words branch off from.
    ending_free: float = 0.259
    beginning_free: float = 1.42
    small_free: float = 0.87
    ending_branching: float = 0.174
    beginning_branching: float = 0.621
    small_branching: float = 1.22


class Scoring(NamedTuple):
    """What each metric adds to a hypothesis's log odds, at a weight of 1."""

    # Description length: far under 1, because the other metrics say much of the same.
    description: float = 0.08
    # Relative entropy.
    affix_divergence: float = -1.4
    stem_divergence: float = -0.19
    # Mutual information: of neighbouring roles and affixes, of a morph and its role, and of an
    # affix and its stems. The last counts against it, as a true affix goes with any stem.
    roles: float = 0.117
    affix_pairs: float = 0.0914
    morph_role: float = 0.231
    affix_stems: float = -0.151
    # Boundary frequency: an offset.
    cut: float = 2.18
    small_cut: float = 1.1
    # The offset follows the corpus's `Typology`, and how much the alignment favoured cuts.
    short_words: float = 0
    commonest_words: float = 0
    grain: float = 0
    # Weights on the log odds of a cut in each context.
    left_part: float = 0.12
    right_part: float = 0.172
    letters_around: float = 0.349
    letters_before: float = 0.321
    letter_pair: float = 0.304
    # It also has the alternations' support. The partners of an ending one place further on, or
    # further back, speak against this place.
    ending_partners: float = 0.494
    partners_ahead: float = -0.371
    partners_behind: float = -0.194
    beginning_partners: float = 0.173
    free_base: float = 0.554
    both_free: float = 0.686
    lone_frequent: float = -0.4
    # A word is seldom built on a rarer one: a weight on the logarithm of how much rarer, and one
    # for a frequent word whose base is short and no commoner than itself.
    rarer_base: float = 0
    short_rare_base: float = 0
    # Where the word takes the same ending once more, as `bring` does.
    repeated_ending: float = 0
    # Where two frequent words meet, and just after that, as at `some|thing` and `someth|ing`.
    frequent_parts: float = 0
    after_frequent_parts: float = 0
    # Number of boundaries: beyond the cost of any cut.
    frequent_word: float = -0.15
    doubled_letter: float = -0.867
    after_prefix: float = -0.126
    stem_stem: float = 0.884
    suffix_stem: float = -0.537
    # Morph length: a weight on its logarithm, and the cost of the shortest affixes.
    stem_length: float = 0.726
    one_letter_prefix: float = 0
    one_letter_suffix: float = -0.377


class Constants(NamedTuple):
    """All three sets."""

    priors: Priors = Priors()
    cut_prior: CutPrior = CutPrior()
    scoring: Scoring = Scoring()
