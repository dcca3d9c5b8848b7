"""Made-up languages, for the cases that no gold shows: a few neat paradigms, or noun classes.

A network says anything of what it has never met, so these are fitted on. They are never scored.
"""

import random
from collections.abc import Iterator

from benchmarks.lexeme_sets import Corpus

_CONSONANTS, _VOWELS = "bdfgklmnprstvz", "aeiou"
_UMLAUTS = str.maketrans("aou", "äöü")


def made_up() -> Iterator[Corpus]:
    """Lists of a few words with no frequencies, then some of a few thousand with them."""
    for seed in range(48):
        yield _language(random.Random(seed), 3 + seed // 3, prefixing=seed % 4 == 0, umlaut=False)
    for seed in range(5):
        yield _language(random.Random(seed), 250, prefixing=seed < 2, umlaut=seed >= 3)


def _language(rng: random.Random, size: int, *, prefixing: bool, umlaut: bool) -> Corpus:
    def spell(letters: int, first: int) -> str:
        return "".join(rng.choice((_CONSONANTS, _VOWELS)[(first + n) % 2]) for n in range(letters))

    affixes = [
        spell(rng.randint(1 + prefixing, 3), not prefixing) for _ in range(rng.randint(3, 5))
    ]
    if not prefixing or rng.random() < 0.5:
        affixes[0] = ""
    counts, gold, stem, roots = {}, set(), "", []
    derivation = spell(4, 1)
    for rank in range(size):
        rhymes = rank % 3 == 1 and not prefixing
        stem = spell(1, 0) + stem[1:] if rhymes else spell(rng.randint(3, 7), 0)
        if size > 100 and not prefixing and rank % 8 == 7:
            # A derived word, whose frequency owes nothing to its root's.
            stem = rng.choice(roots) + derivation
        else:
            roots.append(stem)
        forms = [affix + stem if prefixing else stem + affix for affix in affixes]
        if umlaut and rank % 2:
            forms[-1] = stem[:-2] + stem[-2].translate(_UMLAUTS) + stem[-1] + affixes[-1]
        for place, form in enumerate(forms):
            expected = 1000 / (rank + 5) / (place + 1) * rng.lognormvariate(0, 0.5)
            if count := round(expected) if size > 100 else rng.randint(1, 1 + size % 3):
                counts[form] = count
                gold.add((form, forms[0]))
    return Corpus("", "made up", counts, gold)
