"""The whole table of a word: the forms that were read, and those that are predicted."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from itertools import pairwise
from typing import Any

from sqlalchemy import Connection

from abugi.api.as_written import listed
from abugi.api.grammar import Grammar
from abugi.api.lexemes.derived import INFLECTOR
from abugi.api.lexemes.lookup import members_of, whole_lexemes
from abugi.lexemes.inflection.attested import AttestedForms
from abugi.lexemes.inflection.generation.classifier import Assignment
from abugi.lexemes.inflection.generation.inflector import SUREST_PREDICTION, Filler, Inflector
from abugi.lexemes.inflection.generation.one_class import assign_together
from abugi.lexemes.lexicon.parts import Parts
from abugi.lexemes.members import Member
from abugi.lexemes.statements import APART, TOGETHER, Statement
from abugi.settings import learnable
from abugi.store.tables import lexemes
from abugi.store.tables import words as vocabulary
from abugi.text.words.normalise import normalise_many


@dataclass(frozen=True, slots=True)
class InflectedForm:
    """A form in its cell.

    Attributes:
        count: Its tokens as a form of this lexeme.
        predicted: Whether it was neither read nor given by a user.
        probability: 1, unless it is predicted.
    """

    form: str
    cell: str
    count: int
    predicted: bool
    probability: float


@dataclass(frozen=True, slots=True)
class InflectionTable:
    """The forms of a word's lexeme. `word_class` is None if the word does not seem to inflect."""

    word: str
    headword: str
    word_class: str | None
    forms: tuple[InflectedForm, ...]

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return {**asdict(self), "forms": list(map(asdict, self.forms))}


def inflect(
    grammar: Grammar, words: Iterable[str], *, one_class: bool = False
) -> list[InflectionTable]:
    """The whole table of each word, known or not.

    Args:
        grammar: What has been learned.
        words: As they are written.
        one_class: Whether they are headwords of one part of speech. They then get the cells of the
            word class that fits them best, and no others. Of a phrase, one word is inflected.

    Returns:
        One table a word, in normalised spelling.

    Raises:
        NotFoundError: If the grammar has no lexemes yet.
        UsageError: If `words` is one string.
    """
    words, inflector = listed(words), INFLECTOR.of(grammar)
    spelled = normalise_many(words, grammar.settings.orthography)
    with grammar.database.read() as conn:
        pieces = [piece for word in spelled for piece in word.split(" ")] if one_class else spelled
        rows = members_of(conn, grammar.loaded, pieces)
        tables = _Tables(conn, inflector, rows)
        filled = tables.of_headwords(spelled) if one_class else tables.of_words()
    return [
        InflectionTable(word, rows[form].headword if form in rows else form, *filled[form])
        for word, form in zip(words, spelled, strict=True)
    ]


Filled = tuple[str | None, tuple[InflectedForm, ...]]


class _Tables:
    def __init__(self, conn: Connection, inflector: Inflector, rows: Mapping[str, Member]) -> None:
        self._conn, self._inflector, self._rows = conn, inflector, rows
        headwords = list({row.headword for row in rows.values()})
        self._lexemes = {forms[0].headword: forms for forms in whole_lexemes(conn, headwords)}
        stated = list(map(Statement._make, lexemes.corrections(conn)))
        self._named_with: defaultdict[tuple[str, bool], list[str]] = defaultdict(list)
        for word, kind, other in stated:
            self._named_with[other, kind != APART].append(word)
            self._named_with[word, kind != APART].append(other)
        # To correct a form is to give another for the lexeme, and to reject this one with it.
        self._replacements = {
            rejected.word: given.word
            for given, rejected in pairwise(stated)
            if (given.kind, rejected.kind, given.other) == (TOGETHER, APART, rejected.other)
        }

    def of_words(self) -> dict[str, Filled]:
        """Each word's table, and after it the forms that no cell has."""
        tables = {}
        for word, row in self._rows.items():
            members = self._lexemes.get(row.headword, [])
            forms = AttestedForms.of(members).forms if members else []
            ranked = self._inflector.assign(forms, sum(each.count for each in members))
            if not row.count and learnable(word):
                forms = [*forms, row.parts]
                ranked = ranked if members[1:] else self._inflector.assign(forms, 0)
                if not members and row.headword != word:  # the table must have the guessed stem
                    ranked = [each for each in ranked if each.stem == row.stem] or ranked
            fillers = self._fillers(forms, ranked, members)
            cells = self._inflector.cells(forms, ranked[0] if ranked else None)
            tabled = {each.word for each in fillers}
            rest = (Filler(c, f.word, 1.0) for f, c in zip(forms, cells, strict=True))
            fillers += [each for each in rest if each.word not in tabled]
            tables[word] = self._filled(ranked, fillers, members)
        return tables

    def of_headwords(self, phrases: Sequence[str]) -> dict[str, Filled]:
        """Each one's forms for the cells that most of them have."""
        evidence = {}
        for word, row in self._rows.items():
            others = [each for each in self._lexemes.get(row.headword, []) if each.word != word]
            evidence[word] = [row.parts, *(each.parts for each in others)]
        split = [phrase.split(" ") for phrase in phrases]
        assigned = assign_together(self._inflector, split, evidence)
        tables, cells = {}, self._inflector.usual_cells([own[0] for _, own in assigned if own])
        for phrase, pieces, (at, ranked) in zip(phrases, split, assigned, strict=True):
            members = self._lexemes.get(self._rows[pieces[at]].headword, [])
            fillers = self._fillers(evidence[pieces[at]], ranked, members)
            firsts = {each.cell: each for each in reversed(fillers)}
            kept = [
                each._replace(word=" ".join([*pieces[:at], each.word, *pieces[at + 1 :]]))
                for each in map(firsts.get, cells)
                if each
            ]
            tables[phrase] = self._filled(ranked, kept, members)
        return tables

    def _fillers(
        self, forms: Sequence[Parts], ranked: Sequence[Assignment], members: Sequence[Member]
    ) -> list[Filler]:
        if not ranked:
            return []
        given, rejected = (self._named(members, together=each) for each in (True, False))
        fillers = []
        for each in self._inflector.table(forms, ranked, self._known):
            if each.word not in rejected:
                fillers.append(each)
            elif (word := self._replacements.get(each.word, "")) in given:
                fillers.append(each._replace(word=word))
        return fillers

    def _filled(
        self, ranked: Sequence[Assignment], fillers: Iterable[Filler], members: Sequence[Member]
    ) -> Filled:
        counts = dict.fromkeys(self._named(members, together=True), 0)
        counts |= {row.word: row.count for row in members}
        forms = (
            InflectedForm(word, cell, counts[word], False, 1.0)
            if word in counts
            else InflectedForm(word, cell, 0, True, min(probability, SUREST_PREDICTION))
            for cell, word, probability in fillers
        )
        return self._inflector.classes[ranked[0].number].word_class if ranked else None, tuple(
            forms
        )

    def _named(self, members: Sequence[Member], *, together: bool) -> list[str]:
        """The words that a user has said are, or are not, forms of this lexeme."""
        own = dict.fromkeys(word for row in members for word in (row.headword, row.word))
        return list(
            dict.fromkeys(w for word in own for w in self._named_with.get((word, together), ()))
        )

    def _known(self, words: Collection[str]) -> set[str]:
        return vocabulary.learned_among(self._conn, words)
