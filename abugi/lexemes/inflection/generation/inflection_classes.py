"""Find the inflection classes: join those of the mixture that are one, and assign each lexeme."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import exp, log

from threadpoolctl import threadpool_limits

from abugi.lexemes.inflection.generation import mixture
from abugi.lexemes.inflection.generation.classifier import Assignment, Classifier, count_tails
from abugi.lexemes.inflection.generation.endings import Ending, Endings, Reading
from abugi.lexemes.lexicon.parts import Parts

# An ending is in a table if its share of the class's forms is at least this, over the perplexity
# of the endings to the power of 1.5. A large table has a longer tail of true cells than a small one.
_RAREST_CELL = 0.25
MOST_CELLS = 120
# Two classes are one if each has the endings of this share of the other's forms. A class lacks an
# ending that it takes so many times less often.
_ALIKE, _LACKING = 0.72, 15
# So many lexemes of a class are tried with other stems.
_TRIED = 40
# So many of the commonest lexemes settle the classes before all are assigned.
_REASSIGNED = 2500
# A stem is right if the table has this share of its forms.
_EXPLAINED = 0.8


@dataclass
class Members:
    """The lexemes of a class, by their places in a list, each with the readings of its forms."""

    lexemes: dict[int, list[Reading]] = field(default_factory=dict)

    def counts(self) -> Counter[Ending]:
        """The number of lexemes with each ending."""
        return Counter(e for own in self.lexemes.values() for e in dict.fromkeys(r.ending for r in own))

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
    return Classifier(endings, counts, count_tails(each.stems() for each in classes))


def find_classes(lexemes: Sequence[Sequence[Parts]], endings: Endings) -> list[Members]:
    """The classes, the largest first. The commonest lexemes must come first."""
    readings = [
        [Reading(endings.of(form), form, 1.0) for form in forms if form.regular]
        for forms in lexemes[: mixture.FITTED]
    ]
    # One thread, since sums in another order could move a lexeme that lies between two classes.
    with threadpool_limits(1):
        labels = mixture.find_classes([{reading.ending for reading in own} for own in readings])
    grouped: defaultdict[int, Members] = defaultdict(Members)
    for number, label in enumerate(labels):
        if label is not None:
            grouped[label].lexemes[number] = readings[number]
    classes = _joined(_tabled(grouped.values()), lexemes, endings)
    classes = _assigned(lexemes[:_REASSIGNED], classes, endings)
    return _assigned(lexemes, _joined(classes, lexemes, endings), endings)


def _tabled(classes: Iterable[Members]) -> list[Members]:
    kept = (each for each in classes if each.lexemes and usual_endings(each.counts())[1:])
    return sorted(kept, key=lambda each: (-len(each.lexemes), min(each.lexemes)))


def _joined(
    classes: list[Members], lexemes: Sequence[Sequence[Parts]], endings: Endings
) -> list[Members]:
    """Join each class to one that has its endings, as they are or after other stems."""
    classifier, kept = classifier_of(classes, endings), dict(enumerate(classes))
    counts = {index: each.counts() for index, each in kept.items()}
    for index in sorted(kept, key=lambda index: counts[index].total()):
        part, others = kept[index], [other for other in kept if other != index]
        tried = sorted(part.lexemes)[:_TRIED]
        ranked = [classifier.assignments(lexemes[number]) for number in tried]
        votes = Counter(next((a.index for a in own if a.index in others), None) for own in ranked)
        whole = max(others, key=lambda other: _likeness(counts[index], counts[other]), default=None)
        if whole is None or _likeness(counts[index], counts[whole]) < _ALIKE:
            [(whole, _)] = votes.most_common(1)
            if whole is None:
                continue
            part = Members()
            for number, own in zip(tried, ranked, strict=True):
                best = next((each for each in own if each.index == whole), None)
                readings = best and _readings(lexemes[number], best, classifier)
                part.lexemes[number] = readings or kept[index].lexemes[number]
            if _likeness(part.counts(), counts[whole]) < _ALIKE:
                continue
        kept[whole].lexemes |= part.lexemes
        counts[whole] = kept[whole].counts()
        del kept[index]
    return _tabled(kept.values())


def _likeness(first: Counter[Ending], second: Counter[Ending]) -> float:
    """English nouns have no ending that verbs lack, so it must hold both ways."""
    return min(_coverage(first, second), _coverage(second, first))


def _coverage(own: Counter[Ending], other: Counter[Ending]) -> float:
    """The forms whose endings the other class takes too, over those that it would by chance."""
    scale = other.total() / own.total()
    covered = sum(n for ending, n in own.items() if other[ending] * _LACKING >= n * scale)
    # A form says nothing of its own ending's rate, so it is left out of that.
    expected = sum(n * (1 - exp(-(n - 1) * scale)) for n in own.values())
    return covered / max(expected, 1)


def _assigned(
    lexemes: Sequence[Sequence[Parts]], classes: Sequence[Members], endings: Endings
) -> list[Members]:
    """Each lexeme in its best class, if it has two of the endings of that one's table."""
    classifier = classifier_of(classes, endings)
    tables = [set(usual_endings(each.counts())) for each in classes]
    assigned = [Members() for _ in classes]
    for number, forms in enumerate(lexemes):
        # Most lexemes have the right stem, and trying others takes five times as long.
        for stems in [forms[0].stem], None:
            if not (best := classifier.assignments(forms, stems)[:1]):
                continue
            readings = _readings(forms, best[0], classifier)
            usual = [r.ending for r in readings if r.ending in tables[best[0].index]]
            if len(set(usual)) > 1 and (stems is None or len(usual) >= _EXPLAINED * len(forms)):
                assigned[best[0].index].lexemes[number] = readings
                break
    return _tabled(assigned)


def _readings(forms: Sequence[Parts], assignment: Assignment, classifier: Classifier) -> list[Reading]:
    return list(filter(None, (classifier.read(form, assignment) for form in forms)))
