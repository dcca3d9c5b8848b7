"""Pairs of words that may be one lexeme: one base, with two affixes that share other bases too."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from abugi.lexemes.grouping.pairs.affixes import CIRCUMFIX, MUTATIONS
from abugi.lexemes.grouping.pairs.candidates_kernel import distinct, propose
from abugi.lexemes.grouping.pairs.cuts import Cuts
from abugi.lexemes.grouping.pairs.splits import Splits, information, split
from abugi.networks import Array

# These two keep the work linear: how many affixes of a base are tried, and a word's pairs.
_AFFIXES = 24
_PAIRS = 8
# An alternation needs two bases, or the square root of the vocabulary counted in this unit.
_VOCABULARY_UNIT = 5000

# The score that ranks a word's pairs. Its numbers were chosen on the benchmark lists.
# It grows with the bits of the base, at this rate and up to this many.
_BASE_RATE, _MOST_BASE_BITS = 0.02, 26
# It falls with this power of the number of words that have the affix.
_AFFIX_POWER = 0.3
# That number is at most the vocabulary over this, or the empty affix would always lose.
_AFFIX_CAP_DIVISOR = 6
# So many words are added for each base that is needed, as rare affixes go together by chance.
_AFFIX_SMOOTHING = 60
_PREFIX_FACTOR = 0.8


@dataclass(frozen=True)
class Candidates:
    """Pairs, each with the shorter affix first. An *alternation* is a pair of affixes.

    Attributes:
        bits: What each code point carries.
        pairs: (2, pairs) of splits.
        words: (2, pairs) of words.
        alternation: That of each pair.
        shortfall: (2, pairs): how far each pair falls short of its words' best, as a log.
        examples: For each alternation, a pair that has it.
        bases: How many bases each alternation has, kept as pairs or not.
        sizes: How many pairs each alternation has.
    """

    bits: Array
    splits: Splits
    pairs: Array
    words: Array
    alternation: Array
    shortfall: Array
    examples: Array
    bases: Array
    sizes: Array

    def mean(self, values: Array) -> Array:
        """The mean of a value of pairs, for each alternation."""
        sums = np.bincount(self.alternation, values, len(self.sizes))
        return sums.astype(np.float32) / self.sizes


def candidates(words: Sequence[str], cuts: Cuts) -> Candidates:
    """The likeliest few pairs for each of `words`, which are in alphabetical order."""
    fewest = max(2, round((len(words) / _VOCABULARY_UNIT) ** 0.5))
    bits = information(words)
    splits = split(words, cuts.stem_starts(), bits, fewest)
    own, other, bases, scores = _best(splits, len(words), fewest)
    pairs = np.stack((own, other))
    del own, other
    affixes = splits.affix[pairs]
    # One length for each affix, so that all pairs of an alternation are turned the same way.
    lengths = np.zeros(splits.affix.max(initial=0) + 1, np.float32)
    lengths[splits.affix] = splits.affix_bits
    one, two = lengths[affixes]
    turned = (one > two) | (one == two) & (affixes[0] > affixes[1])
    pairs, affixes = (np.where(turned, each[::-1], each) for each in (pairs, affixes))
    keys = affixes[0].astype(np.int64) << 32 | affixes[1]
    del affixes, one, two
    alternation = np.unique(keys, return_inverse=True)[1].astype(np.int32)
    sizes = np.bincount(alternation).astype(np.float32)
    examples = np.zeros(len(sizes), np.int64)
    np.maximum.at(examples, alternation, np.arange(len(keys)))
    owners = splits.word[pairs]
    best = np.zeros(len(words), np.float32)
    np.maximum.at(best, owners.ravel(), np.tile(scores, 2))
    shortfall = np.log(best[owners] / scores)
    return Candidates(
        bits,
        splits,
        pairs,
        owners,
        alternation,
        shortfall,
        examples,
        bases[examples].astype(np.float32),
        sizes,
    )


def _best(splits: Splits, words: int, fewest: int) -> tuple[Array, ...]:
    """Each pair's two splits, count of bases and score."""
    # A cheap guess, which only has to keep good pairs: long bases, and affixes that go together.
    affix_words = (
        np.minimum(splits.affix_words, words / _AFFIX_CAP_DIVISOR) + _AFFIX_SMOOTHING * fewest
    )
    merit = (
        np.exp(_BASE_RATE * np.minimum(splits.base_bits, _MOST_BASE_BITS))
        / affix_words**_AFFIX_POWER
    )
    merit *= np.where(splits.kind >= CIRCUMFIX, np.float32(_PREFIX_FACTOR), 1)
    # A mutation sets two words apart even if both endings are empty.
    branch = splits.branch - (np.isin(splits.kind, MUTATIONS) & (splits.branch == 0))
    rows = np.arange(len(merit), dtype=np.int32)
    first = np.maximum.accumulate(rows * (np.diff(splits.base, prepend=-1) != 0))
    table = np.column_stack((splits.word, splits.affix, branch, splits.change, first))
    by_affix = np.sort(splits.affix.astype(np.int64) << 32 | rows).astype(np.int32)
    slots, scores = np.zeros((words, _PAIRS, 3), np.int32), np.zeros((words, _PAIRS), np.float32)
    propose(table, merit.astype(np.float32), by_affix, _AFFIXES, fewest, slots, scores)
    del table
    chosen = distinct(np.append(splits.word, np.int32(0))[slots[:, :, 1]], scores)
    return *(slots[:, :, field][chosen] for field in range(3)), scores[chosen]
