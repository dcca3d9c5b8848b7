"""Spell a stem with an ending, and find the endings that a word may have."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, product
from typing import NamedTuple

from abugi.lexemes import backoff
from abugi.lexemes.inflection.generation.shapes import Allomorphy
from abugi.lexemes.inflection.onsets import onset_names
from abugi.lexemes.lexicon.changes import Change, sites
from abugi.lexemes.lexicon.parts import Parts
from abugi.lexemes.lexicon.rates import Rates, context_of

# Less likely spellings are not followed up.
_UNLIKELY = 0.04
_SUREST = 0.98
# A spelling is so much less likely if no word has such letters meeting at the edge of its stem.
_NEW_JUNCTION = 0.2
# A lexeme's own forms are weighed against so many changes that went just as expected.
_EXPECTED_CHANGES = 0.25
_CHANGED, _UNCHANGED = "+", "-"


class Ending(NamedTuple):
    """All that marks a form, with each affix in its base shape.

    `onset` names an infix after the stem's first letter, or a mutation of that letter.
    """

    prefix: str = ""
    onset: str = ""
    suffix: str = ""

    @property
    def name(self) -> str:
        """As in `NULL`, `ed`, `di-`, `ge-…-t`, `<um>` or `<c→ch>`."""
        if not self.onset:
            return Parts(self.prefix, "", self.suffix, "").ending
        return "-".join(filter(None, (self.prefix, f"<{self.onset}>", self.suffix)))


class Reading(NamedTuple):
    """A word's ending after some stem, and the probability of its being spelled so."""

    ending: Ending
    parts: Parts
    probability: float


@dataclass(frozen=True)
class Endings:
    """The language's allomorphs and changes, as they apply to any stem.

    Attributes:
        rates: Those of the lexicon's changes.
        changes: How often each was made, by the whole affix and by the stem's last letters.
        junctions: The pairs of letters that were seen on the two sides of a stem's edge.
    """

    prefixes: Allomorphy
    suffixes: Allomorphy
    rates: Rates
    changes: backoff.Counts
    junctions: frozenset[str] = frozenset()

    def of(self, parts: Parts) -> Ending:
        """The ending of a form."""
        onset = "".join(self.onsets.get(change, "") for change in parts.changes)
        key = parts.prefix, onset, parts.suffix
        if key not in self._endings:
            prefix = self.prefixes.base(parts.prefix[::-1])[::-1]
            self._endings[key] = Ending(prefix, onset, self.suffixes.base(parts.suffix))
        return self._endings[key]

    def name(self, ending: Ending) -> str:
        """The ending as tables print it."""
        prefix = self.prefixes.name(ending.prefix[::-1])[::-1]
        return Ending(prefix, ending.onset, self.suffixes.name(ending.suffix)).name

    def counted(self, lexemes: Sequence[Sequence[Parts]]) -> "Endings":
        """With the counts of which allomorphs and changes go with which stems in these lexemes."""
        forms = [form for own in lexemes for form in own]
        changes: backoff.Counts = {}
        for form in forms:
            for change, _ in self._possible(form.stem, form.prefix, form.suffix):
                outcome = _CHANGED if change in form.changes else _UNCHANGED
                backoff.count(changes, self._contexts(change, form), outcome)
        before = ((f.stem[::-1], f.allomorph[::-1], f.prefix[::-1]) for f in forms if f.prefix)
        after = ((f.stem, f.allomorph, f.suffix) for f in forms if f.suffix)
        return Endings(
            self.prefixes.counted(before),
            self.suffixes.counted(after),
            self.rates,
            changes,
            frozenset(chain.from_iterable(map(_junctions, forms))),
        )

    def spellings(
        self, stem: str, ending: Ending, seen: Sequence[Parts] = ()
    ) -> dict[Parts, float]:
        """The ways to write a form, with their probabilities. `seen` are the stem's other forms."""
        prefixes = self.prefixes.shapes(ending.prefix[::-1], stem[::-1]).items()
        suffixes = self.suffixes.shapes(ending.suffix, stem).items()
        spellings = {}
        for (prefix, p), (suffix, q) in product(prefixes, suffixes):
            if p * q < _UNLIKELY:
                continue
            plain, harmonic = self._joined(stem, stem, prefix, suffix)
            for allomorph, r in self._allomorphs(plain, seen).items():
                parts = plain
                if allomorph != stem or ending.onset:
                    allomorph = self._with_onset(allomorph, ending.onset)
                    parts, harmonic = self._joined(stem, allomorph, prefix, suffix)
                unseen = sum(junction not in self.junctions for junction in _junctions(parts))
                spellings[parts] = p * q * r * harmonic * _NEW_JUNCTION**unseen
        return spellings

    def readings(self, word: str, stem: str) -> Iterator[Reading]:
        """The ways in which the word could be a form of this stem."""
        for allomorph in self._variants(stem):
            if (start := word.find(allomorph)) >= 0:
                parts = Parts(word[:start], allomorph, word[start + len(allomorph) :], stem)
                if (reading := self.reading(parts)).probability:
                    yield reading

    def reading(self, parts: Parts) -> Reading:
        """A form's ending, with the probability of its allomorphs."""
        prefix, _, suffix, stem = parts
        probability = self.suffixes.probability(suffix, stem) if suffix else 1.0
        if prefix:
            probability *= self.prefixes.probability(prefix[::-1], stem[::-1])
        for change in parts.changes:
            context = context_of(change, stem, prefix, suffix)
            if change not in self.onsets:
                probability *= self.rates.get(change, {}).get(context, 0)
        return Reading(self.of(parts), parts, probability)

    def stems(self, prefix: str, allomorph: str, suffix: str) -> Iterator[str]:
        """The allomorph itself, and each stem that a change could have turned into it here."""
        yield allomorph
        for change, rates in self.rates.items():
            for stem in change.undone(allomorph) if change.new in allomorph else ():
                context = stem and context_of(change, stem, prefix, suffix)
                if context and (context in rates or change in self.onsets):
                    yield stem

    @cached_property
    def onsets(self) -> dict[Change, str]:
        """The changes that mark a form by themselves, each with its name."""
        return onset_names(self.rates)

    def _with_onset(self, allomorph: str, name: str) -> str:
        changes = (change for change, own in self.onsets.items() if own == name)
        return next(filter(None, (change.applied(allomorph) for change in changes)), allomorph)

    def _joined(self, stem: str, allomorph: str, prefix: str, suffix: str) -> tuple[Parts, float]:
        before, p = self.prefixes.written(prefix, allomorph[::-1])
        after, q = self.suffixes.written(suffix, allomorph)
        return Parts(before[::-1], allomorph, after, stem), p * q

    def _allomorphs(self, plain: Parts, seen: Sequence[Parts]) -> dict[str, float]:
        """What the stem may become between these affixes. Of the changes, one at most is made."""
        allomorphs = {}
        for change, rate in self._possible(plain.stem, plain.prefix, plain.suffix):
            made = expected = _EXPECTED_CHANGES
            for form in seen:
                if own := self._rate(change, form.stem, form.prefix, form.suffix):
                    made += change in form.changes
                    expected += self._probability(change, own, form)
            probability = min(self._probability(change, rate, plain) * made / expected, _SUREST)
            if probability >= _UNLIKELY:
                allomorphs[change.applied(plain.stem) or plain.stem] = probability
        allomorphs[plain.stem] = max(1 - sum(allomorphs.values()), 1 - _SUREST)
        total = sum(allomorphs.values())
        return {allomorph: p / total for allomorph, p in allomorphs.items()}

    def _probability(self, change: Change, rate: float, form: Parts) -> float:
        return backoff.estimate(self.changes, self._contexts(change, form), {_CHANGED: rate})[
            _CHANGED
        ]

    def _contexts(self, change: Change, form: Parts) -> tuple[str, ...]:
        if change.at_start:
            affix, stem = self.prefixes.shape(form.prefix[::-1]), form.stem[::-1]
        else:
            affix, stem = self.suffixes.shape(form.suffix), form.stem
        start = "\t".join((*change, affix[:2]))
        # English doubles after a short vowel, which shows in the pattern and not in any one letter.
        pattern = "".join("V" if letter in self.suffixes.vowels else "C" for letter in stem)
        shape = f"{pattern[-3:]}{min(pattern.count('V'), 2)}"
        return start, *(f"{start}\t{each}" for each in (shape, stem[-2:] + shape, stem[-3:]))

    def _possible(self, stem: str, prefix: str, suffix: str) -> Iterator[tuple[Change, float]]:
        for change in self._applicable(stem):
            if change not in self.onsets and (rate := self._rate(change, stem, prefix, suffix)):
                yield change, rate

    def _rate(self, change: Change, stem: str, prefix: str, suffix: str) -> float:
        return self.rates[change].get(context_of(change, stem, prefix, suffix), 0)

    def _variants(self, stem: str) -> Iterable[str]:
        changed = (change.applied(stem) for change in self._applicable(stem))
        return dict.fromkeys((stem, *filter(None, changed)))

    def _applicable(self, stem: str) -> list[Change]:
        if stem not in self._by_stem:
            own = sites(stem)
            self._by_stem[stem] = [c for c in self.rates if c.site(stem) in own and c.applied(stem)]
        return self._by_stem[stem]

    @cached_property
    def _by_stem(self) -> dict[str, list[Change]]:
        return {}

    @cached_property
    def _endings(self) -> dict[tuple[str, str, str], Ending]:
        return {}


def _junctions(parts: Parts) -> Iterator[str]:
    if parts.prefix:
        yield f"{parts.prefix[-1]}-{parts.allomorph[0]}"
    if parts.suffix:
        yield f"{parts.allomorph[-1]}+{parts.suffix[0]}"
