"""Assign a lexeme to an inflection class, by naive Bayes over its endings and its stem's end.

The lexicon's stem is all that the attested forms share, so it can hold a letter that the class has
in its endings: `acomoda` for `acomodar` and `acomodado`. Other stems are tried for that reason.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import pairwise
from math import exp, log
from typing import NamedTuple

from abugi.lexemes import backoff
from abugi.lexemes.inflection.generation.endings import Ending, Endings, Reading
from abugi.lexemes.lexicon.parts import Parts
from abugi.lexemes.lexicon.stems import SHORTEST_STEM

# Log probabilities: of a form that the class has no ending for, and of a letter of the stem.
_UNEXPLAINED, _LETTER = -13.0, -2.3
# An ending that one lexeme has may be an error of grouping, so this is taken off each count.
_DISCOUNT = 0.8
_TAIL_SMOOTHING = 8
# So many forms choose among so many stems.
_VOTERS, _STEMS = 12, 4
# A stem is right if its class's table has this share of the forms.
_EXPLAINED = 0.7


class Assignment(NamedTuple):
    """A lexeme's class, by its place in the list, and the stem that the class's endings go on."""

    number: int
    stem: str
    score: float


class Classifier:
    """Scores are log probabilities, but for a constant.

    Args:
        classes: Each one's number of lexemes with each ending.
        tables: The endings of each one's table.
        tails: From `count_tails`.
    """

    def __init__(
        self,
        endings: Endings,
        classes: Sequence[Mapping[Ending, int]],
        tables: Sequence[Collection[Ending]],
        tails: backoff.Counts,
    ) -> None:
        self._endings, self._tables, self._tails = endings, tables, tails
        self._scores: defaultdict[Ending, dict[int, float]] = defaultdict(dict)
        for index, counts in enumerate(classes):
            total = sum(counts.values())
            for ending, count in counts.items():
                self._scores[ending][index] = log((count - _DISCOUNT) / total)
        self._prefixes = {ending.prefix for ending in self._scores}
        self._suffixes = {ending.suffix for ending in self._scores}
        self._priors: dict[str, dict[int, float]] = {}

    def assign(self, forms: Sequence[Parts]) -> tuple[list[Assignment], list[Reading]]:
        """The assignments, the best first, and the forms as that one reads them."""
        ranked: list[Assignment] = []
        readings: list[Reading] = []
        # Most lexemes have the right stem, and trying others takes five times as long.
        for stems in ([forms[0].stem], None) if forms[1:] else (None,):
            if ranked := self.assignments(forms, stems):
                readings = self.readings(forms, ranked[0])
                if self.tabled(readings, ranked[0]) >= max(_EXPLAINED * len(forms), 2):
                    break
        return ranked, readings

    def tabled(self, readings: Iterable[Reading], assignment: Assignment) -> int:
        """How many cells of the class's table these forms fill."""
        return sum(e in self._tables[assignment.number] for e in {r.ending for r in readings})

    def readings(self, forms: Iterable[Parts], assignment: Assignment) -> list[Reading]:
        """`read` for each form that the stem spells."""
        return list(filter(None, (self.read(form, assignment) for form in forms)))

    def assignments(
        self, forms: Sequence[Parts], stems: Iterable[str] | None = None
    ) -> list[Assignment]:
        """Each class and stem that explains one of the forms, the best first."""
        forms, ranked = forms[:_VOTERS], []
        if stems is None:
            stems = dict.fromkeys([forms[0].stem, *self.stems(forms[0].word)[:_STEMS]])
        for stem in stems:
            gains: Counter[int] = Counter()
            for form in forms:
                for index, score in self._best(self._readings(form, stem)).items():
                    gains[index] += max(score - _UNEXPLAINED, 0)  # type: ignore[assignment]
            priors = self._prior(stem)
            length = _LETTER * len(stem)
            ranked += [Assignment(i, stem, priors[i] + length + gain) for i, gain in gains.items()]
        return sorted(ranked, key=lambda each: -each.score)

    def stems(self, word: str) -> list[str]:
        """What is left of a word without an ending of some class, the likeliest first."""
        prefixes, suffixes = self._endings.prefixes, self._endings.suffixes
        places = range(len(word) + 1)
        starts = [at for at in places if prefixes.base(word[:at][::-1])[::-1] in self._prefixes]
        ends = [at for at in places if suffixes.base(word[at:]) in self._suffixes]
        scores: dict[str, float] = {}
        for start, end in ((a, b) for a in starts for b in ends if b - a >= SHORTEST_STEM):
            prefix, allomorph, suffix = word[:start], word[start:end], word[end:]
            for stem in self._endings.stems(prefix, allomorph, suffix):
                reading = self._endings.reading(Parts(prefix, allomorph, suffix, stem))
                for index, score in self._best([reading]).items():
                    score += self._prior(stem)[index] + _LETTER * len(stem)
                    scores[stem] = max(scores.get(stem, score), score)
        return sorted(scores, key=lambda stem: -scores[stem])

    def read(self, form: Parts, assignment: Assignment) -> Reading | None:
        """The form as the lexeme's class has it, unless its stem cannot spell it."""

        def score(reading: Reading) -> tuple[float, float]:
            return self._best([reading]).get(
                assignment.number, 2 * _UNEXPLAINED
            ), reading.probability

        readings = self._readings(form, assignment.stem)
        # A letter that is dropped and put back is no change: `love s`, and not `lov es`.
        plain = [r for r in readings if r.parts.allomorph == r.parts.stem] if readings[1:] else []
        if plain and score(plain[0])[0] > max(map(score, readings))[0] + _LETTER / 2:
            return plain[0]
        return max(readings, key=score) if readings[1:] else next(iter(readings), None)

    def _readings(self, form: Parts, stem: str) -> list[Reading]:
        readings = list(self._endings.readings(form.word, stem))
        if stem == form.stem and form.allomorph != stem and form.regular and not readings:
            readings.append(Reading(self._endings.of(form), form, exp(_LETTER)))
        return readings

    def _best(self, readings: Iterable[Reading]) -> dict[int, float]:
        """For each class that has the ending of a reading, the best one's log probability."""
        best: dict[int, float] = {}
        for ending, _, probability in readings:
            for index, score in self._scores.get(ending, {}).items() if probability else ():
                score += log(probability)
                if score > best.get(index, score - 1):
                    best[index] = score
        return best

    def _prior(self, stem: str) -> dict[int, float]:
        """For each class, the log of its probability with a stem that ends so, beyond `_LETTER`."""
        tail = stem[-3:]
        if tail not in self._priors:
            contexts = _contexts(tail)
            sizes = [sum(self._tails.get(each, {}).values()) for each in contexts[:3]]
            usual = exp(_LETTER)
            letters = sum(
                log((narrow + usual) / (wide + 1) / usual) for wide, narrow in pairwise(sizes)
            )
            shares = backoff.estimate(self._tails, contexts, {}, _TAIL_SMOOTHING)
            self._priors[tail] = {int(index): log(p) + letters for index, p in shares.items()}
        return self._priors[tail]


def count_tails(classes: Iterable[Iterable[str]]) -> backoff.Counts:
    """How many stems of each class end in each few letters."""
    tails: backoff.Counts = {}
    for index, stems in enumerate(classes):
        for stem in stems:
            backoff.count(tails, _contexts(stem), str(index))
    return tails


def posteriors(assignments: Sequence[Assignment]) -> list[float]:
    """The probability of each, given that one is right. The best must come first."""
    odds = [exp(each.score - assignments[0].score) for each in assignments]
    return [each / sum(odds) for each in odds]


def _contexts(stem: str) -> list[str]:
    return ["", *(stem[-size:].rjust(size) for size in (1, 2, 3))]
