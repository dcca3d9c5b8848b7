"""Made-up languages whose lexemes are known, with frequencies as in real text."""

import random
from collections import Counter
from functools import cache

from abugi.api.learning.in_memory import induce
from abugi.evaluate.scores.lemmas import score_lemmas
from abugi.lexemes.learning import learn_lexicon
from abugi.lexemes.members import MemoryVocabulary

SUFFIXING = ("{}", "{}un", "{}ith", "{}os")
PREFIXING = ("mu{}", "wa{}", "ki{}", "vye{}")


def stems(number, seed=0):
    rng = random.Random(seed)
    syllables = [c + v for c in "bdfgklmnprstvz" for v in "aeiou"]
    spelled = ("".join(rng.choices(syllables, k=3)) + rng.choice("bdgklmpr") for _ in range(number))
    return list(dict.fromkeys(spelled))


def vocabulary_of(lexicon):
    return MemoryVocabulary(lexicon.members, lexicon.profiles)


class Language:
    """Each stem has forms of the given `shapes`, the first being the commonest."""

    def __init__(self, shapes, roots=None, extra=()):
        rng = random.Random(1)
        self.stems = roots or stems(400)
        self.counts, self.lemmas = Counter(), {}
        for rank, stem in enumerate(self.stems):
            for place, shape in enumerate(shapes):
                self.add(shape.format(stem), stem, 2000 / (rank + 5) / (place + 1), rng)
        for word, lemma, count in extra:
            self.add(word, lemma, count, rng)
        self.words = list(self.counts)
        self.inducer = induce(self.counts).inducer
        self.profiles = self.cut(self.words)
        self.lexicon = self.learn()
        self.rows = {row.word: row for row in self.lexicon.members}

    def add(self, word, lemma, count, rng):
        self.counts[word] = max(1, round(count * rng.lognormvariate(0, 0.4)))
        self.lemmas[word] = lemma

    def cut(self, words):
        return dict(zip(words, self.inducer.profiles(list(words)), strict=True))

    def learn(self, without=()):
        counts = {word: count for word, count in self.counts.items() if word not in without}
        return learn_lexicon(counts, self.profiles)

    def f1(self, rows):
        return score_lemmas(self.lemmas.items(), {row.word: row.headword for row in rows}).f1


@cache
def suffixing():
    """With nouns in -ment, derived from some stems, which have frequencies of their own."""
    rng = random.Random(2)
    nouns = [(stem + "ment", rng.paretovariate(0.8)) for stem in rng.sample(stems(400), 40)]
    extra = [(shape.format(noun), noun, n) for noun, n in nouns for shape in ("{}", "{}os")]
    return Language(SUFFIXING, extra=extra)
