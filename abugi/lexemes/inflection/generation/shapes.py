"""Choose the allomorph of an affix that a stem calls for.

All is said of suffixes. Prefixes and their stems are given backwards. A shape is an affix with one
vowel standing for each series of harmony, so that `lar` and `ler` are one shape.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

from abugi.analysis import shared_start
from abugi.lexemes import backoff
from abugi.lexemes.inflection.allomorphs import Shapes
from abugi.lexemes.inflection.sounds import last_among

# Harmony shows in at least so many affixes.
_HARMONIC_AFFIXES = 3
# An affix with fewer uses than this has the onsets of those that start as it does.
_ENOUGH_USES = 12
# An onset with less than this share of the uses is an accident.
_RAREST_ONSET = 0.03


@dataclass(frozen=True)
class Allomorphy:
    """The shapes of one side's affixes, and where each is used.

    Attributes:
        series: For each vowel in harmony, the one that stands for its series.
        bases: The base shape of each other shape.
        onsets: How a base's first letters are rewritten, by its start and the stem's end.
        harmony: The vowel that is written for a series, by the vowels before it.
    """

    vowels: str
    series: dict[str, str]
    bases: dict[str, str]
    onsets: backoff.Counts
    harmony: backoff.Counts

    @classmethod
    def of(
        cls, sets: Sequence[Shapes], affixes: Counter[str], vowels: Collection[str]
    ) -> "Allomorphy":
        """From the sets of allomorphs, and the uses of all affixes. Nothing is counted yet."""
        series: dict[str, str] = {}
        swaps = Counter(
            swap
            for first, *others in chain(*sets)
            for swap in {
                frozenset(pair) for other in others for pair in zip(first, other, strict=True)
            }
        )
        for swap in (swap for swap in swaps if len(swap) == 2 and swaps[swap] >= _HARMONIC_AFFIXES):
            joined = {series.setdefault(vowel, vowel) for vowel in sorted(swap)}
            series |= {vowel: min(joined) for vowel in series if series[vowel] in joined}
        table, uses = str.maketrans(series), Counter[str]()
        for affix, count in affixes.items():
            uses[affix.translate(table)] += count
        proven = {
            shape[0].translate(table): own[0][0].translate(table) for own in sets for shape in own
        }
        bases = {shape: _base(shape, proven, uses) for shape in uses}
        bases = {shape: base for shape, base in bases.items() if shape != base}
        return cls("".join(sorted(vowels)), series, bases, {}, {})

    def shape(self, affix: str) -> str:
        """A written affix without the effects of harmony."""
        return affix.translate(self._table) if self.series else affix

    def base(self, affix: str) -> str:
        """The shape that stands for all allomorphs of a written affix."""
        shape = self.shape(affix)
        return self.bases.get(shape, shape)

    def name(self, shape: str) -> str:
        """A shape as it is written after the series' first vowel, so that all names agree."""
        return self.written(shape, min(self.series, default=""))[0]

    def counted(self, uses: Iterable[tuple[str, str, str]]) -> "Allomorphy":
        """With the counts of these rows of a stem, its allomorph, and the affix after it."""
        counted = replace(self, onsets={}, harmony={})
        onsets: Counter[tuple[str, str]] = Counter()
        vowels: Counter[tuple[str, str]] = Counter()
        for stem, allomorph, affix in uses:
            onsets[stem[-2:], self.shape(affix)] += 1
            if self.series:
                vowels[self._deciding(allomorph), affix] += 1
        rewritten = {base[:1] for base in self.bases.values()}
        for (tail, shape), count in onsets.items():
            if (base := self.bases.get(shape, shape)) and base[0] in rewritten:
                contexts = *_starts(base), *self._onset_contexts(base, tail)
                backoff.count(counted.onsets, contexts, _onset(base, shape), count)
        for (before, affix), count in vowels.items():
            shape = self.shape(affix)
            for at in (at for at, letter in enumerate(affix) if letter in self.series):
                contexts = self._harmony_contexts(before + affix[:at], shape[: at + 1])
                backoff.count(counted.harmony, contexts, affix[at], count)
        return counted

    def shapes(self, base: str, stem: str) -> dict[str, float]:
        """The probability of each shape of an affix after this stem."""
        key = base, stem[-2:]
        if key not in self._shapes:
            self._shapes[key] = self._choose(*key)
        return self._shapes[key]

    def probability(self, affix: str, stem: str) -> float:
        """That of a written affix's shape after this stem."""
        return self.shapes(self.base(affix), stem).get(self.shape(affix), _RAREST_ONSET)

    def written(self, shape: str, allomorph: str) -> tuple[str, float]:
        """A shape with the vowels that harmony calls for, and their probability."""
        if not self.series:
            return shape, 1.0
        key = shape, before = shape, self._deciding(allomorph)
        if key not in self._written:
            affix, probability = "", 1.0
            for at, letter in enumerate(shape):
                if letter in self.series:
                    contexts = self._harmony_contexts(before + affix, shape[: at + 1])
                    vowels = backoff.estimate(self.harmony, contexts, {letter: 1.0})
                    letter = max(vowels, key=vowels.__getitem__)
                    probability *= vowels[letter]
                affix += letter
            self._written[key] = affix, probability
        return self._written[key]

    def _choose(self, base: str, tail: str) -> dict[str, float]:
        seen = [self.onsets[start] for start in _starts(base) if start in self.onsets]
        if not seen:
            return {base: 1.0}
        own = next((own for own in seen[::-1] if sum(own.values()) >= _ENOUGH_USES), seen[0])
        prior = {onset: uses / sum(own.values()) for onset, uses in own.items()}
        estimates = backoff.estimate(self.onsets, self._onset_contexts(base, tail), prior)
        shapes = {}
        for onset in (onset for onset in prior if prior[onset] >= _RAREST_ONSET):
            old, new = onset.split("\t")
            if base.startswith(old):
                shapes[new + base[len(old) :]] = estimates[onset]
        return {shape: p / sum(shapes.values()) for shape, p in shapes.items()} or {base: 1.0}

    def _onset_contexts(self, base: str, stem: str) -> list[str]:
        kind = "vowel" if stem[-1:] in self.vowels else "consonant"
        by_letter = (f"{start}\t{stem[-1:]}" for start in _starts(base))
        return [f"{base[:2]}\t{kind}", *by_letter, f"{base[:4]}\t-{stem[-2:]}"]

    def _harmony_contexts(self, before: str, shape: str) -> tuple[str, ...]:
        last, deciding = last_among(before, self.vowels), self._deciding(before)
        return (
            shape[-1],
            f"{shape[-1]} {last}",
            f"{shape[-1]}  {deciding}",
            f"{shape[-3:]}\t{deciding}",
        )

    def _deciding(self, letters: str) -> str:
        """The last vowel, after the last one in harmony if it is neutral itself."""
        last = last_among(letters, self.vowels)
        return last if last in self.series else last_among(letters, self.series) + last

    @cached_property
    def _table(self) -> dict[int, str]:
        return str.maketrans(self.series)

    @cached_property
    def _shapes(self) -> dict[tuple[str, str], dict[str, float]]:
        return {}

    @cached_property
    def _written(self) -> dict[tuple[str, str], tuple[str, float]]:
        return {}


def _base(shape: str, proven: dict[str, str], uses: Counter[str]) -> str:
    """A rare affix varies as its longest proven start does: `yacaksın` as `yacak`."""
    for size in range(len(shape), 0, -1):
        if (start := proven.get(shape[:size])) is not None:
            base = start + shape[size:]
            return base if size == len(shape) or 2 * uses[base] >= uses[shape] else shape
    return shape


def _starts(base: str) -> Iterator[str]:
    return iter(dict.fromkeys((base[:1], base[:2], base[:4], f"{base}$")))


def _onset(base: str, shape: str) -> str:
    """The first letters of the base, a tab, and what the shape has for them."""
    kept = shared_start(base[::-1], shape[::-1])
    return base[: len(base) - kept] + "\t" + shape[: len(shape) - kept]
