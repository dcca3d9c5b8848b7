"""The six metrics that score a hypothesis (section 3.2 of the paper)."""

from collections import Counter
from collections.abc import Sequence
from math import floor, log2

from abugi.analysis import split_at
from abugi.induce.paper.counts import MorphemeCounts
from abugi.induce.paper.generators import Cuts


def measure(
    word: str, proposals: Counter[Cuts], known: MorphemeCounts, pointer: str
) -> dict[str, list[float]]:
    """Each metric's value for each proposal, in order, signed so that higher is better."""
    splits = [split_at(word, cuts) for cuts in proposals]
    morphs = {morph for split in splits for morph in split}
    letter_bits = log2(len(known.letters.keys() | set(word)) or 1)
    bits = {morph: description_length(morph, known, pointer, letter_bits) for morph in morphs}
    information = {morph: mutual_information(morph, known) for morph in morphs}
    support = [0] * len(word)
    for cuts, times in proposals.items():
        for cut in cuts:
            support[cut] += times
    return {
        "dl": [-sum([bits[morph] for morph in split]) for split in splits],
        "mi": [sum([information[morph] for morph in split]) for split in splits],
        "re": [-relative_entropy(split, known) for split in splits],
        "frequency": [sum([support[cut] for cut in cuts]) / (len(cuts) or 1) for cuts in proposals],
        "boundaries": [-len(cuts) for cuts in proposals],
        "length": [len(word) / len(split) for split in splits],
    }


def description_length(
    morph: str, known: MorphemeCounts, pointer: str, letter_bits: float
) -> float:
    """The bits to spell a new morpheme (equation 1), or to point at a known one (2 or 3)."""
    if morph not in known.counts:
        return letter_bits * len(morph)
    if pointer == "entropy":
        return known.entropy
    # As printed, equation 2 would pay a bit back for the most frequent morpheme.
    return max(floor(log2(known.rank(morph)) - 1), 0)


def mutual_information(morph: str, known: MorphemeCounts) -> float:
    """What a morpheme tells of its left and its right neighbour together (equations 4 and 5)."""
    if morph not in known.counts:
        return 0.0
    return known.left_information(morph) + known.right_information(morph)


def relative_entropy(morphs: Sequence[str], known: MorphemeCounts) -> float:
    """How far the grammar would move if it took these morphemes in, in bits.

    Known morphemes add their divergence (equation 6), new ones their pointwise entropy (7).
    """
    before, after = known.total, known.total + len(morphs)
    untouched, bits = before, 0.0
    for morph in dict.fromkeys(morphs):
        old = known.counts.get(morph, 0)
        p = (old + morphs.count(morph)) / after
        bits += p * log2(p * before / old if old else 1 / p)
        untouched -= old
    # Every other morpheme keeps its count, so all of them shrink by the same ratio.
    return bits + (untouched / after * log2(before / after) if untouched else 0)
