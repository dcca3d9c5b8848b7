"""Corrected analyses, as a function of the uncorrected ones and of the corrections.

A word's analysis depends only on its family, and on the families that statements tie to that. So
any part of the vocabulary can be worked out again alone, and comes out as it would in the whole.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from abugi.corrections.alternations import Alternation, implied
from abugi.corrections.biases import biased
from abugi.corrections.contexts import Biases
from abugi.corrections.pins import Pin
from abugi.corrections.region import Region
from abugi.corrections.regrouping import regrouped
from abugi.corrections.stems import cut_at_edges, is_cut_at_edges
from abugi.lexemes.incremental.model import LexemeModel
from abugi.lexemes.incremental.unseen import analyse_unseen
from abugi.lexemes.members import Member, Vocabulary
from abugi.lexemes.statements import HEADWORD, TOGETHER, Statement
from abugi.profiles import undecided


@dataclass(frozen=True)
class Layer:
    """Corrections over an uncorrected `vocabulary`.

    Attributes:
        pins: Gives the pins of those words that have one.
        statements: In their order. The `only` ones among them move no word that they do not name.
        revise: Whether cuts and lexemes must agree. If not, neither moves the other.
        citations: If words have citation forms, gives those of all that share one with some words.
    """

    vocabulary: Vocabulary
    model: LexemeModel
    pins: Callable[[Collection[str]], Mapping[str, Pin]]
    biases: Biases
    statements: Sequence[Statement]
    only: Collection[Statement]
    alternations: Sequence[Alternation]
    revise: bool
    citations: Callable[[Collection[str]], Mapping[str, str]] | None = None

    @cached_property
    def named(self) -> dict[str, Member]:
        """The uncorrected row of each word that a statement names."""
        rows = {row.word: row for row in self.vocabulary.rows(self._neighbours)}
        forms = {word for word, _, _ in self.statements}
        # An unattested headword is just a name. Any other word is in the lexeme that it would join.
        forms |= {other for _, kind, other in self.statements if kind != HEADWORD}
        guesses = analyse_unseen(self.model, sorted(forms - rows.keys()), self.vocabulary)
        partners = self.vocabulary.rows({row.partner for row in guesses if row.partner})
        stems = {row.word: row.stem for row in partners}
        rows |= {row.word: row for row in guesses if stems.get(row.partner or "") == row.stem}
        return {w: rows.get(w) or Member.bare(w) for w in self._neighbours}

    def names(self, word: str) -> bool:
        """Whether a statement does."""
        return word in self._neighbours

    def reach(self, words: Collection[str]) -> dict[str, Member]:
        """The uncorrected rows of these words and of all that their analyses are tied to."""
        vocabulary = self.vocabulary
        joining = [each for each in self.alternations if each.kind == TOGETHER]
        rows: dict[str, Member] = {}
        while words:
            own = chain(
                vocabulary.rows(words), map(self.named.get, self._neighbours.keys() & words)
            )
            families = {row.broad for row in own if row}
            members = chain(
                vocabulary.members(families),
                vocabulary.derived(families),
                (row for row in self.named.values() if row.broad in families),
            )
            rows |= (new := {row.word: row for row in members})
            stated = (self._neighbours.get(word, ()) for word in new)
            paired = (each.words for each in implied(joining, new, self.model))
            cited = self.citations({*words, *new}) if self.citations else ()
            words = set(chain(*stated, *paired, cited)) - rows.keys()
        return rows

    def keeping_lexemes(self, words: Collection[str]) -> list[Member]:
        """The uncorrected rows of the words that have no other form, or stay cut at their stem."""
        # Whether two lexemes can be joined depends on all the cuts of their forms.
        if self.citations or any(each.kind == TOGETHER for each in self.alternations):
            return []
        profiles = self.vocabulary.profiles(words)
        profiles |= biased(profiles, self.biases)
        rows = self.vocabulary.rows(words)
        return [r for r in rows if not r.partner or is_cut_at_edges(r.parts, profiles[r.word])]

    def only_biased(
        self, rows: Mapping[str, Member], profiles: Mapping[str, bytes]
    ) -> tuple[dict[str, Member], dict[str, bytes]]:
        """As `applied`, for words that keep their lexemes, which nothing else has corrected."""
        recut = biased(profiles, self.biases)
        alone = {word: rows[word] for word in recut if not rows[word].partner}
        region = Region(alone, {word: profiles[word] for word in alone}, {}, self.model)
        region.recut({word: recut[word] for word in alone})
        return {**rows, **region.rows}, {**profiles, **recut, **region.profiles}

    def applied(
        self, rows: Mapping[str, Member], profiles: Mapping[str, bytes]
    ) -> tuple[dict[str, Member], dict[str, bytes]]:
        """The corrected rows and profiles, from those of a `reach`. Unattested words need none."""
        pins, guessed = self.pins(rows), {w: undecided(w) for w in rows if w not in profiles}
        if self.revise:
            for word, profile in guessed.items():
                guessed[word] = cut_at_edges(rows[word].parts, profile)
            region = Region(rows, {**profiles, **guessed}, pins, self.model)
            region.recut(biased(profiles, self.biases))
        else:
            every = {word: cut_at_edges(row.parts, undecided(word)) for word, row in rows.items()}
            region = Region(rows, every, {}, self.model)
        if self.citations:
            region.cite(self.citations(rows))
        stated = [each for each in self.statements if each.word in rows]
        self._regroup(region, stated)
        region.impose_alone(self._neighbours)
        region.link(stated)
        if self.revise:
            return region.rows, region.profiles
        return region.rows, {w: pins[w].imposed(p) if w in pins else p for w, p in profiles.items()}

    def _regroup(self, region: Region, stated: Sequence[Statement]) -> None:
        attested = {word for word, row in region.rows.items() if row.count}
        pairs = {s for s in implied(self.alternations, attested, self.model) if s.words <= attested}
        for group in regrouped(region.rows, stated, self.only, sorted(pairs)):
            region.regroup(group, exceptions=any(map(self.names, chain(*group.pieces))))

    @cached_property
    def _neighbours(self) -> dict[str, set[str]]:
        """For each word of a statement, the words that statements name with it."""
        neighbours = defaultdict(set)
        for word, _, other in self.statements:
            neighbours[word].add(other)
            neighbours[other].add(word)
        return dict(neighbours)
