"""What glossed words say of a language: their analyses, their morphs, and the order of those."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from itertools import pairwise
from typing import NamedTuple

from abugi.analysis import PREFIX, STEM, SUFFIX, shared_start
from abugi.glosses import INFIX, UNKNOWN, Morph, Morphs
from abugi.supervised.glossing.surfaces import plain

# Stands before a word's first morph and after its last.
EDGE = Morph("", "", "EDGE")
# How likely each role is to follow another in a language of which nothing is known yet.
_ORDER = {
    EDGE.role: {PREFIX: 0.3, INFIX: 0.1, STEM: 0.6},
    PREFIX: {PREFIX: 0.3, INFIX: 0.1, STEM: 0.6},
    INFIX: {STEM: 0.6, SUFFIX: 0.2, EDGE.role: 0.2},
    STEM: {STEM: 0.05, INFIX: 0.05, SUFFIX: 0.4, EDGE.role: 0.5},
    SUFFIX: {SUFFIX: 0.3, EDGE.role: 0.7},
}
_UNEXPECTED_ORDER = 1e-5
# Where smoothing ends: as if a language had 50 affix glosses in a role, 1,000 morphs of a kind,
# and 25 letters.
_BASE_GLOSS, _BASE_MORPH, _BASE_LETTER = 1 / 50, 1 / 1000, 1 / 25
# Witten and Bell give the fallback one count for each type. Small texts need more smoothing.
_FALLBACK_COUNT = 2
# A stem may change in so many letters at its end, if it keeps so many at its start.
_MOST_CHANGED, _FEWEST_KEPT = 3, 2
# The fallback for a morph's spelling: as it is listed, or changed as other stems are. A change
# gets half of its most once it has been seen in `_HALF_TRUSTED` stems.
_AS_LISTED, _AS_CHANGED, _HALF_TRUSTED = 0.5, 0.1, 10


class AlignedAnalysis(NamedTuple):
    """An analysis of a word, with the letters of the word that each morph stands for."""

    morphs: Morphs
    pieces: tuple[str, ...]


class ConditionalCounts:
    """Counts of what follows what, smoothed as by Witten and Bell (1991)."""

    def __init__(self) -> None:
        self.counts: dict[Hashable, Counter[Hashable]] = defaultdict(Counter)
        self._totals: Counter[Hashable] = Counter()

    def add(self, given: Hashable, seen: Hashable) -> None:
        """Count one more case."""
        self.counts[given][seen] += 1
        self._totals[given] += 1

    def count(self, given: Hashable, seen: Hashable) -> int:
        """How often it was seen."""
        return self.counts[given][seen] if given in self._totals else 0

    def probability(self, given: Hashable, seen: Hashable, fallback: float) -> float:
        """Its probability, which is `fallback` where there are no counts."""
        if given not in self._totals:
            return fallback
        counts = self.counts[given]
        reserved = _FALLBACK_COUNT * len(counts)
        return (counts[seen] + reserved * fallback) / (self._totals[given] + reserved)


def kind_of(morph: Morph) -> str:
    """Affixes of one gloss behave alike, and so do all stems."""
    return STEM if morph.role == STEM else f"{morph.role} {morph.gloss}"


class Inventory:
    """The readings of known words, and a bigram model of morphs for new ones.

    Morphs are counted once for each word that has them, since new words are like rare ones.
    """

    def __init__(self, rows: Iterable[tuple[str, AlignedAnalysis, int]]) -> None:
        self.words: dict[str, Counter[AlignedAnalysis]] = defaultdict(Counter)
        self.morphs: Counter[Morph] = Counter()
        self.tokens: Counter[Morphs] = Counter()
        self.by_form: dict[str, list[Morph]] = defaultdict(list)
        self.following, self.kinds, self.pieces = (
            ConditionalCounts(),
            ConditionalCounts(),
            ConditionalCounts(),
        )
        self._roles, self._members, self._letters = (
            ConditionalCounts(),
            ConditionalCounts(),
            ConditionalCounts(),
        )
        self._transitions: dict[tuple[Morph, Morph], float] = {}
        for word, reading, count in rows:
            self.tokens[reading.morphs] += count
            if word:
                self.words[word][reading] += count
            self._count(reading, whole=bool(word))
        # For each piece of a word, the morphs that it may stand for and the log probability.
        self.spelled: dict[str, dict[Morph, float]] = defaultdict(dict)
        self._spell()
        self.infixes = [morph for morph in self.morphs if morph.role == INFIX]

    def log_transition(self, before: Morph, morph: Morph) -> float:
        """The log probability that a morph, which may be new, follows another."""
        if (known := self._transitions.get((before, morph))) is not None:
            return known
        kind, order = kind_of(morph), _ORDER[before.role]
        probability = self._roles.probability(
            before.role, morph.role, order.get(morph.role, _UNEXPECTED_ORDER)
        )
        if morph.role not in (STEM, EDGE.role):
            probability *= self._members.probability(morph.role, kind, _BASE_GLOSS)
        probability = self.kinds.probability(kind_of(before), kind, probability)
        probability = self.kinds.probability(before, kind, probability)
        if morph is not EDGE:
            probability *= self._members.probability(kind, morph, _BASE_MORPH)
        probability = self.following.probability(before, morph, probability)
        self._transitions[before, morph] = math.log(probability)
        return math.log(probability)

    def commonest(self, morph: Morph) -> Morph:
        """The known morph of this form and role that most words have, or else the one given."""
        alike = (each for each in self.by_form.get(morph.form, ()) if each.role == morph.role)
        return max(alike, key=self.morphs.__getitem__, default=morph)

    def spelling(self, piece: str) -> float:
        """The log probability that a new stem is spelled so."""
        pairs = pairwise(f" {piece} ")
        return sum(math.log(self._letters.probability(a, b, _BASE_LETTER)) for a, b in pairs)

    def _count(self, reading: AlignedAnalysis, *, whole: bool) -> None:
        """A dictionary's morph is not a `whole` word, and says nothing of order."""
        for morph, piece in zip(*reading, strict=True):
            if morph.gloss in ("", UNKNOWN):
                continue
            if morph not in self.morphs:
                self.by_form[morph.form.lower()].append(morph)
                for pair in pairwise(f" {piece} ") if morph.role == STEM else ():
                    self._letters.add(*pair)
            self.morphs[morph] += 1
            self.pieces.add(morph, piece)
            self._members.add(kind_of(morph), morph)
            if morph.role != STEM:
                self._members.add(morph.role, kind_of(morph))
        chain = (EDGE, *reading.morphs, EDGE) if whole else ()
        for before, morph in pairwise(chain):
            self._roles.add(before.role, morph.role)
            self.kinds.add(kind_of(before), kind_of(morph))
            self.kinds.add(before, kind_of(morph))
            self.following.add(before, morph)

    def _spell(self) -> None:
        """A morph is spelled as it was seen, as it is listed, or as others with its ending were."""
        forms = {morph: plain(morph.form.lower()) for morph in self.morphs}
        changes = ConditionalCounts()
        for morph, form in forms.items():
            for piece in self.pieces.counts[morph] if morph.role == STEM else ():
                same = shared_start(form, str(piece))
                if same >= _FEWEST_KEPT and len(form) - same <= _MOST_CHANGED:
                    changes.add(form[same:], str(piece)[same:])
        for morph, form in forms.items():
            guesses = {form: _AS_LISTED}
            cuts = range(max(len(form) - _MOST_CHANGED, _FEWEST_KEPT), len(form) + 1)
            for cut in cuts if morph.role == STEM else ():
                for ending, count in changes.counts.get(form[cut:], {}).items():
                    if count > 1:
                        share = _AS_CHANGED * count / (count + _HALF_TRUSTED)
                        guesses.setdefault(f"{form[:cut]}{ending}", share)
            for piece in [*map(str, self.pieces.counts[morph]), *guesses]:
                if morph.role != INFIX:
                    probability = self.pieces.probability(morph, piece, guesses.get(piece, 0))
                    self.spelled[piece][morph] = math.log(probability)
