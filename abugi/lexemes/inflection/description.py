"""What the attested forms show of inflection: stems, endings, rules and paradigms."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from abugi.lexemes.inflection.attested import AttestedForms
from abugi.lexemes.inflection.paradigms import Paradigm, ParadigmRow
from abugi.lexemes.inflection.rules import Rule


@dataclass(frozen=True, eq=False)
class Inflection:
    """What is known of the lexemes that have several forms.

    Attributes:
        lexemes: By headword, the most frequent first.
        endings: That of each word, as its paradigm has it.
        bases: The base form of each ending that is an allomorph of another.
        rules: The most widely used first.
        classes: For each paradigm, its endings and its headwords, the best examples first.
        cells: For each paradigm, its word class and each ending's cell. A format 2 file has none.
    """

    lexemes: Mapping[str, AttestedForms]
    endings: Mapping[str, str]
    bases: Mapping[str, str]
    rules: Sequence[Rule]
    classes: Sequence[tuple[Sequence[str], Sequence[str]]]
    cells: Sequence[tuple[str, Sequence[str]]]

    @cached_property
    def numbers(self) -> dict[str, int]:
        """The number of the paradigm of each lexeme that has one."""
        return {head: n for n, (_, heads) in enumerate(self.classes, 1) for head in heads}

    def words(self, headword: str) -> dict[str, str]:
        """A lexeme's word for each ending; of two, the more frequent."""
        forms = reversed(self.lexemes[headword].regular)
        return {self.endings[form.word]: form.word for form in forms}

    def paradigm(self, number: int, examples: int, first: str | None = None) -> Paradigm:
        """A paradigm with the rows of so many lexemes, led by that of the headword `first`."""
        endings, headwords = self.classes[number - 1]
        shown = [first] * (first is not None) + [h for h in headwords[:examples] if h != first]
        rows = [
            ParadigmRow(head, self.lexemes[head].stem, list(map(self.words(head).get, endings)))
            for head in shown[:examples]
            if head is not None
        ]
        attested: Counter[str] = Counter()
        written: Counter[tuple[str, str]] = Counter()
        for head in headwords:
            attested.update(self.words(head).keys())
            written.update((self.endings[f.word], f.ending) for f in self.lexemes[head].regular)
        variants = defaultdict(list)
        for (ending, own), _ in written.most_common():
            alike = self.bases.get(own, own) == self.bases.get(ending, ending)
            if alike and own != ending and ending in endings:
                variants[ending].append(own)
        counts = [attested[ending] for ending in endings]
        cells = self.cells[number - 1] if self.cells else (str(number), endings)
        size = len(headwords)
        return Paradigm(number, endings, counts, dict(variants), size, headwords, rows, *cells)
