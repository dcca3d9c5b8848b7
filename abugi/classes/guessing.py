"""Guess a word's class, and its part of speech, from its affixes."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from math import prod
from typing import Any

from abugi.analysis import STEM, SUFFIX, Analysis
from abugi.classes.word_classes import WordClass, WordClasses
from abugi.signatures import NULL, stem_and_affixes

LONGEST_ENDING = 3
# How many stems' worth of belief that a class can take an affix that it was not seen with.
SMOOTHING = 0.1
# How much likelier a new word is to be in the class that its stem already has.
KNOWN_STEM_ODDS = 20


@dataclass(frozen=True, slots=True)
class Guess:
    """A word's likeliest class and, given tagged text, its likeliest tag.

    `basis` is `stem` if the word's lexeme or stem is in that class, `affixes` if the class is the
    one most apt to take them, and `size` if the word shows no affix that any class takes.
    """

    analysis: Analysis
    word_class: WordClass
    probability: float
    basis: str
    tag: str | None = None
    tag_probability: float | None = None

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return {
            "word": self.analysis.word,
            "morphs": list(self.analysis.morphs),
            "class": self.word_class.number,
            "name": self.word_class.name,
            "probability": round(self.probability, 4),
            "basis": self.basis,
            "tag": self.tag,
            "tag_probability": self.tag_probability and round(self.tag_probability, 4),
        }


class ClassGuesser:
    """Works on analyses of normalised words, with roles."""

    def __init__(self, classes: WordClasses) -> None:
        self._classes = [each for each in classes.classes if each.stems]
        self._largest = classes.classes[0]
        self._of_lexeme = classes.lexemes_to_classes()
        self._largest_share = self._largest.words / sum(each.words for each in classes.classes)
        self._of_stem = classes.stems_to_classes()
        self._affixes = {affix for each in self._classes for affix in each.affixes}
        self._tags: defaultdict[Hashable, Counter[str]] = defaultdict(Counter)

    def learn_tags(self, tagged: Iterable[tuple[Analysis, Counter[str]]]) -> None:
        """Note each word's tags. A word has one vote, since new words resemble the rare ones."""
        for analysis, tags in tagged:
            *features, itself = self._features(analysis)
            self._tags[itself].update(tags)
            for feature in features:
                self._tags[feature][tags.most_common(1)[0][0]] += 1

    def guess(self, analysis: Analysis, headword: str | None) -> Guess:
        """The class, and the tag if any were learned. Only a word that was read has a headword."""
        word_class = self._class(analysis, headword)
        if not self._tags:
            return Guess(analysis, *word_class)
        probabilities: dict[str, float] = {}
        for feature in self._features(analysis):
            if votes := self._tags.get(feature):
                # Witten and Bell: the more kinds of tag a feature has had, the less it is trusted.
                prior_votes = len(votes) if probabilities else 0
                probabilities = {
                    tag: (votes[tag] + prior_votes * probabilities.get(tag, 0))
                    / (votes.total() + prior_votes)
                    for tag in {*votes, *probabilities}
                }
        tag = max(sorted(probabilities), key=probabilities.__getitem__)
        return Guess(analysis, *word_class, tag, probabilities[tag])

    def _class(self, analysis: Analysis, headword: str | None) -> tuple[WordClass, float, str]:
        stem = stem_and_affixes(analysis)[1]
        if headword and (own := self._of_lexeme.get(headword) or self._of_stem.get(stem)):
            return own, 1.0, "stem"
        if not self._classes:
            return self._largest, self._largest_share, "size"
        prefix, base, suffix = _outermost(analysis)
        affixes = sorted(self._affixes.intersection((prefix, suffix)))
        own = self._of_stem.get(base)
        odds = [
            len(each.stems)
            * (KNOWN_STEM_ODDS if each is own else 1)
            * prod((each.affixes.get(affix, 0) + SMOOTHING) / len(each.stems) for affix in affixes)
            for each in self._classes
        ]
        best = self._classes[odds.index(max(odds))]
        basis = "stem" if best is own else "affixes" if set(affixes) - {NULL} else "size"
        return best, max(odds) / sum(odds), basis

    def _features(self, analysis: Analysis) -> list[Hashable]:
        """What a word has in common with others, from the most general thing to the word itself."""
        _, base, suffix = _outermost(analysis)
        own = self._of_stem.get(base)
        endings = [("ending", analysis.word[-size:]) for size in range(1, LONGEST_ENDING + 1)]
        in_class = [("class", own.number, suffix)] if own else []
        return [(), ("suffix", suffix), *endings, *in_class, ("word", analysis.word)]


def _outermost(analysis: Analysis) -> tuple[str, str, str]:
    """The last suffix says most about a word: `walkers` is `walker` with `s`, and so a noun."""
    inner = [STEM if role == SUFFIX else role for role in analysis.labels[:-1]]
    return stem_and_affixes(replace(analysis, labels=(*inner, analysis.labels[-1])))
