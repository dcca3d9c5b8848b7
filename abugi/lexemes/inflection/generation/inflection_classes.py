"""Find the inflection classes: join those of the mixture that are one, and assign each lexeme."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from math import exp, log
from statistics import fmean
from typing import TypeVar

from threadpoolctl import threadpool_limits

from abugi.lexemes.inflection.generation import mixture
from abugi.lexemes.inflection.generation.classifier import Classifier, count_tails
from abugi.lexemes.inflection.generation.endings import Ending, Endings, Reading
from abugi.lexemes.lexicon.parts import Parts

T = TypeVar("T")

# An ending is usual if its share of the class's forms is at least this, over the perplexity of the
# endings to the power of 1.5. A large table has a longer tail of true cells.
_RAREST_CELL = 0.18
MOST_CELLS = 120
# Two classes are one if each has the endings of this share of the other's forms. A class lacks an
# ending that it takes so many times less often.
_ALIKE, _LACKING = 0.72, 10
# A class is compared with so many others. So many of its lexemes are tried with other stems, and
# this share of those must then belong to other classes.
_WHOLES, _TRIED, _MOVED = 3, 60, 0.6
# A class with so many endings is hardly a part of another by chance.
_RICH = 6
# The corpus has a class's stems with an ending if it does at this share of the usual rate.
_PRESENT = 0.4
# Of so many commonest endings, it also counts which two one lexeme takes.
_PAIRED = 6


@dataclass
class Members:
    """The lexemes of a class, by their places in a list, each with the readings of its forms."""

    lexemes: dict[int, list[Reading]] = field(default_factory=dict)

    def counts(self) -> Counter[Ending]:
        """The number of lexemes with each ending."""
        return Counter(
            e for own in self.lexemes.values() for e in dict.fromkeys(r.ending for r in own)
        )

    def pairs(self, among: set[Ending]) -> Counter[tuple[Ending, Ending]]:
        """The number of lexemes with each two of some endings."""
        sets = (sorted(among.intersection(r.ending for r in own)) for own in self.lexemes.values())
        return Counter(pair for own in sets for pair in combinations(own, 2))

    def stems(self) -> list[str]:
        """That of each lexeme."""
        return [own[0].parts.stem for own in self.lexemes.values()]


def usual_endings(counts: Mapping[Ending, float], fewest: float = mixture.FEWEST) -> list[Ending]:
    """The endings that a class's table has, the commonest first."""
    total = sum(counts.values())
    perplexity = exp(-sum(n / total * log(n / total) for n in counts.values()))
    least = max(fewest, total * _RAREST_CELL / perplexity**1.5)
    usual = (ending for ending, count in counts.items() if count >= least)
    return sorted(usual, key=lambda ending: (-counts[ending], ending))[:MOST_CELLS]


def classifier_of(classes: Sequence[Members], endings: Endings) -> Classifier:
    """One that assigns lexemes to these classes."""
    counts = [each.counts() for each in classes]
    return Classifier(
        endings,
        counts,
        [set(usual_endings(each)) for each in counts],
        count_tails(each.stems() for each in classes),
    )


def find_classes(
    lexemes: Sequence[Sequence[Parts]], endings: Endings, words: Container[str]
) -> list[Members]:
    """The classes, the largest first. The commonest lexemes must come first. `words` has all."""
    readings = [
        [Reading(endings.of(form), form, 1.0) for form in forms if form.regular]
        for forms in lexemes
    ]
    # One thread, since sums in another order could move a lexeme that lies between two classes.
    with threadpool_limits(1):
        labels = mixture.find_classes([{reading.ending for reading in own} for own in readings])
    grouped: defaultdict[int, Members] = defaultdict(Members)
    for number, label in enumerate(labels):
        if label is not None:
            grouped[label].lexemes[number] = readings[number]
    classes = _joined(_tabled(grouped.values()), lexemes, _Gaps(endings, words))
    return _tabled(assign_all(lexemes, classifier_of(classes, endings)).values())


def _tabled(classes: Iterable[Members]) -> list[Members]:
    kept = (each for each in classes if each.lexemes and usual_endings(each.counts())[1:])
    return sorted(kept, key=lambda each: (-len(each.lexemes), min(each.lexemes)))


def _joined(
    classes: list[Members], lexemes: Sequence[Sequence[Parts]], gaps: "_Gaps"
) -> list[Members]:
    """Join each class to one that has its endings, as they are or after other stems."""
    classifier, kept = classifier_of(classes, gaps.endings), dict(enumerate(classes))
    counts = {index: each.counts() for index, each in kept.items()}

    def belongs(part: Members, whole: Members) -> bool:
        return _alike(part, whole) or gaps.are_apparent(part, whole)

    untried = set(kept)
    while untried:
        index = min(untried, key=lambda index: (counts[index].total(), index))
        untried.remove(index)
        part, size = kept[index], counts[index].total()
        others = [other for other in kept if other != index and counts[other].total() >= size]
        others.sort(key=lambda other: -_likeness(counts[index], counts[other]))
        whole = next((other for other in others[:_WHOLES] if belongs(part, kept[other])), None)
        parts = {} if whole is None else {whole: part}
        if not parts:
            tried = {number: lexemes[number] for number in sorted(part.lexemes)[:_TRIED]}
            rich = len(usual_endings(counts[index])) >= _RICH
            parts = {
                other: own
                for other, own in _with_other_stems(tried, classifier, others).items()
                # With the same stems, the class as a whole has been compared already.
                if len(set(own.stems()) & set(part.stems())) < _ALIKE * len(tried)
                if belongs(own, kept[other]) or (rich and _is_fragment(own, kept[other], lexemes))
            }
            if sum(len(own.lexemes) for own in parts.values()) < _MOVED * len(tried):
                continue
        for other, own in parts.items():
            kept[other].lexemes |= own.lexemes
            counts[other] = kept[other].counts()
        del kept[index]
    return _tabled(kept.values())


def _is_fragment(part: Members, whole: Members, lexemes: Sequence[Sequence[Parts]]) -> bool:
    """Whether its stems held the start of the other's endings: `haver á` is `hav erá`."""
    sizes = ((len(own[0].parts.stem), len(lexemes[n][0].stem)) for n, own in part.lexemes.items())
    shortened = fmean(new < old for new, old in sizes) >= _ALIKE
    return shortened and _coverage(part.counts(), whole.counts()) >= _ALIKE


@dataclass(frozen=True)
class _Gaps:
    """Looks for the forms that a class lacks among all the `words` of the corpus."""

    endings: Endings
    words: Container[str]

    def are_apparent(self, part: Members, whole: Members) -> bool:
        """Whether the smaller class only lacks endings because its lexemes were split."""
        counts, whole_counts = part.counts(), whole.counts()
        if counts.total() > whole_counts.total() or _coverage(counts, whole_counts) < _ALIKE:
            return False
        common = [ending for ending, _ in whole_counts.most_common(_PAIRED)]
        own, usual = self._shares(part, common), self._shares(whole, common)
        ratios = sorted(a / max(b, 1 / _TRIED) for a, b in zip(own, usual, strict=True))
        return ratios[0] >= _PRESENT * max(fmean(ratios), 1)

    def _shares(self, members: Members, endings: Sequence[Ending]) -> list[float]:
        """For each ending, the share of the stems that the corpus has with it."""
        stems = members.stems()
        stems = stems[:: 1 + len(stems) // _TRIED]
        return [fmean(self._has(stem, ending) for stem in stems) for ending in endings]

    def _has(self, stem: str, ending: Ending) -> bool:
        return any(parts.word in self.words for parts in self.endings.spellings(stem, ending))


def _with_other_stems(
    lexemes: Mapping[int, Sequence[Parts]], classifier: Classifier, others: Sequence[int]
) -> dict[int, Members]:
    """The lexemes by the best of some other classes, with the stems that they would have there."""
    moved: defaultdict[int, Members] = defaultdict(Members)
    for number, forms in lexemes.items():
        for each in classifier.assignments(forms):
            # A longer stem would hide what tells the classes apart, as the vowel of `pedir` does.
            shorter = len(each.stem) <= len(forms[0].stem) or each.stem == forms[0].word
            if each.number in others and shorter:
                moved[each.number].lexemes[number] = classifier.readings(forms, each)
                break
    return moved


def _alike(part: Members, whole: Members) -> bool:
    """Portuguese nouns have all the endings of adjectives, but no noun has both `o` and `a`."""
    counts = whole.counts()
    common = {ending for ending, _ in counts.most_common(_PAIRED)}
    pairs = part.pairs(common), whole.pairs(common)
    return _likeness(part.counts(), counts) >= _ALIKE and _coverage(*pairs[::-1]) >= _ALIKE


def _likeness(first: Counter[Ending], second: Counter[Ending]) -> float:
    """English nouns have no ending that verbs lack, so it must hold both ways."""
    return min(_coverage(first, second), _coverage(second, first))


def _coverage(own: Counter[T], other: Counter[T]) -> float:
    """The forms whose endings the other class takes too, over those that it would by chance."""
    scale = max(other.total(), 1) / max(own.total(), 1)
    covered = sum(n for ending, n in own.items() if other[ending] * _LACKING >= n * scale)
    # A form says nothing of its own ending's rate, so it is left out of that.
    expected = sum(n * (1 - exp(-(n - 1) * scale)) for n in own.values())
    return covered / max(expected, 1)


def assign_all(lexemes: Sequence[Sequence[Parts]], classifier: Classifier) -> dict[int, Members]:
    """By the index of a class, the lexemes that fill two or more of its cells."""
    assigned: defaultdict[int, Members] = defaultdict(Members)
    for number, forms in enumerate(lexemes):
        ranked, readings = classifier.assign(forms)
        if ranked and classifier.tabled(readings, ranked[0]) > 1:
            assigned[ranked[0].number].lexemes[number] = readings
    return dict(assigned)
