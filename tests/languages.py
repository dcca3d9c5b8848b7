"""Made-up languages whose true cuts are known."""

import random
from collections import Counter
from itertools import accumulate

import regex

from tests.helpers import CORPORA


def invent(prefixes=("",), slots=(("",),), stems=300, words=2500, seed=0):
    """Counts and true cuts: a prefix, a stem of two or three syllables, and a suffix per slot."""
    rng = random.Random(seed)
    roots = [
        "".join(rng.choice("bdfgklmnprstvz") + rng.choice("aeiou") for _ in range(size))
        + rng.choice("bdfgklmnprstvz")
        for size in rng.choices((2, 3), k=stems)
    ]
    counts, cuts = Counter(), {}
    for _ in range(words):
        parts = [rng.choice(prefixes), rng.choice(roots), *map(rng.choice, slots)]
        morphs = [part for part in parts if part]
        counts["".join(morphs)] += 1
        cuts["".join(morphs)] = tuple(accumulate(map(len, morphs[:-1])))
    return counts, cuts


def f1(segmenter, cuts):
    predicted = {(each.word, cut) for each in segmenter.segment_many(cuts) for cut in each.cuts}
    true = {(word, cut) for word in cuts for cut in cuts[word]}
    return 200 * len(predicted & true) / (len(predicted) + len(true))


def english():
    """The counts of the sample corpus."""
    return Counter(regex.findall(r"\p{L}+", (CORPORA / "english.txt").read_text().lower()))
