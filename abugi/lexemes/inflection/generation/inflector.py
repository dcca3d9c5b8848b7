"""The inflection classes with their cells, and the table that they give a lexeme."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from abugi.lexemes import backoff
from abugi.lexemes.inflection.generation.classifier import Assignment, Classifier, posteriors
from abugi.lexemes.inflection.generation.endings import Ending, Endings
from abugi.lexemes.inflection.generation.shapes import Allomorphy
from abugi.lexemes.lexicon.changes import Change
from abugi.lexemes.lexicon.parts import Parts

# Which of some words the corpus has.
Known = Callable[[Collection[str]], Collection[str]]

# A spelling that the corpus has, if only under another lexeme, is so many times likelier.
_SEEN_ELSEWHERE = 10
# Less likely classes and stems have no say.
_UNLIKELY = 0.03
# A word that was read so often, and never in another form, does not inflect.
_UNINFLECTED = 25
SUREST_PREDICTION = 0.99


@dataclass(frozen=True)
class InflectionClass:
    """Lexemes that take the same endings.

    Attributes:
        word_class: A letter that it shares with the classes that have the same cells.
        counts: The number of lexemes with each ending, in the table or not.
        cells: The table: the ending for each cell's name.
        reliability: For each cell, the probability that a lexeme has such a form.
    """

    word_class: str
    counts: Mapping[Ending, int]
    cells: Mapping[str, Ending]
    reliability: Mapping[str, float]

    @cached_property
    def cell_of(self) -> dict[Ending, str]:
        """The name of each ending's cell."""
        return {ending: cell for cell, ending in self.cells.items()}


class Filler(NamedTuple):
    """A form in a cell. One that the lexeme was seen with has a probability of 1."""

    cell: str
    word: str
    probability: float


@dataclass(frozen=True, eq=False)
class Inflector:
    """All that is needed to inflect a word. Its size does not grow with the vocabulary's.

    Attributes:
        classes: The largest first.
        tails: The classes of stems, by their last letters.
        slots: For each word class, the slots in order, with the forms that have each affix.
    """

    endings: Endings
    classes: Sequence[InflectionClass]
    tails: backoff.Counts
    slots: Mapping[str, Sequence[tuple[int, Mapping[str, int]]]]

    @cached_property
    def classifier(self) -> Classifier:
        """What assigns a lexeme to one of the classes."""
        counts, tables = [c.counts for c in self.classes], [c.cell_of for c in self.classes]
        return Classifier(self.endings, counts, tables, self.tails)

    def assign(self, forms: Sequence[Parts], tokens: int) -> list[Assignment]:
        """The classes and stems that a lexeme with so many tokens may have, the best first."""
        if not forms or (tokens >= _UNINFLECTED and not forms[1:]):
            return []
        return self.classifier.assign(forms)[0]

    def usual_cells(self, assignments: Sequence[Assignment]) -> list[str]:
        """Those that half of the assigned lexemes have, in the order of the commonest class."""
        uses: Counter[str] = Counter()
        for number, count in Counter(each.number for each in assignments).most_common():
            uses.update(dict.fromkeys(self.classes[number].cells, count))
        return [cell for cell, count in uses.items() if 2 * count >= len(assignments)]

    def cells(self, forms: Sequence[Parts], assignment: Assignment | None) -> list[str]:
        """The cell of each form. One that the table lacks is named for its ending alone."""
        names = []
        for form in forms:
            reading = assignment and self.classifier.read(form, assignment)
            cell = (
                assignment
                and reading
                and self.classes[assignment.number].cell_of.get(reading.ending)
            )
            names.append(cell or (self.endings.of(form).name if form.regular else "irregular"))
        return names

    def table(
        self, forms: Sequence[Parts], assignments: Sequence[Assignment], known: Known
    ) -> list[Filler]:
        """A form for each cell of the best assignment's class, or several if several were seen."""
        best = assignments[0]
        own = self.classes[best.number]
        seen: dict[str, list[str]] = {}
        for form, cell in zip(forms, self.cells(forms, best), strict=True):
            seen.setdefault(cell, []).append(form.word)
        guesses = {cell: Counter[str]() for cell in own.cells if cell not in seen}
        for assignment, weight in likely(assignments):
            for cell, word, probability in self._spelled(forms, assignment, guesses):
                guesses[cell][word] += weight * probability  # type: ignore[assignment]
        elsewhere = known({word for words in guesses.values() for word in words})
        table = []
        for cell in own.cells:
            table += [Filler(cell, word, 1.0) for word in seen.get(cell, ())]
            if words := guesses.get(cell):
                odds = {w: p * (_SEEN_ELSEWHERE if w in elsewhere else 1) for w, p in words.items()}
                word = max(odds, key=odds.__getitem__)
                share = odds[word] / (sum(odds.values()) + 1 - words.total())
                table.append(
                    Filler(
                        cell, word, round(min(share * own.reliability[cell], SUREST_PREDICTION), 3)
                    )
                )
        return table

    def _spelled(
        self, forms: Sequence[Parts], assignment: Assignment, cells: Collection[str]
    ) -> Iterator[Filler]:
        seen = [reading.parts for reading in self.classifier.readings(forms, assignment)]
        for cell, ending in self.classes[assignment.number].cells.items():
            if cell in cells:
                for parts, p in self.endings.spellings(assignment.stem, ending, seen).items():
                    yield Filler(cell, parts.word, p)

    def as_dict(self) -> dict[str, Any]:
        """Plain data, for JSON."""
        endings = self.endings
        sides = endings.prefixes, endings.suffixes
        return {
            "affixes": [[a.vowels, a.series, a.bases, a.onsets, a.harmony] for a in sides],
            "rates": list(endings.rates.items()),
            "changes": endings.changes,
            "junctions": sorted(endings.junctions),
            "classes": [
                [each.word_class, list(each.counts.items()), each.cells, each.reliability]
                for each in self.classes
            ],
            "tails": self.tails,
            "slots": self.slots,
        }

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Inflector":
        """The reverse of `as_dict`."""
        prefixes, suffixes = (Allomorphy(*side) for side in data["affixes"])
        rates = {Change(*change): own for change, own in data["rates"]}
        classes = [
            InflectionClass(
                word_class,
                {Ending(*ending): count for ending, count in counts},
                {cell: Ending(*ending) for cell, ending in cells.items()},
                reliability,
            )
            for word_class, counts, cells, reliability in data["classes"]
        ]
        endings = Endings(prefixes, suffixes, rates, data["changes"], frozenset(data["junctions"]))
        return cls(endings, classes, data["tails"], data["slots"])


def likely(assignments: Sequence[Assignment]) -> list[tuple[Assignment, float]]:
    """Those that have a say, with their probabilities."""
    weighted = zip(assignments, posteriors(assignments), strict=True)
    return [(each, p) for at, (each, p) in enumerate(weighted) if p >= _UNLIKELY or not at]
