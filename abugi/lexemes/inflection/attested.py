"""A lexeme as its stem with the forms that have been read."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from abugi.lexemes.lexicon.parts import Parts
from abugi.lexemes.members import Member


class AttestedForms(NamedTuple):
    """The headword comes first, and then the other forms by falling frequency."""

    stem: str
    forms: list[Parts]

    @property
    def regular(self) -> list[Parts]:
        """The forms that have the stem, or what a spelling change makes of it."""
        return [form for form in self.forms if form.regular]

    @classmethod
    def of(cls, forms: Sequence[Member]) -> "AttestedForms":
        """From a lexeme's rows, the most frequent first."""
        ordered = sorted(forms, key=lambda row: row.word != row.headword)
        return cls(forms[0].stem, [row.parts for row in ordered])


def inflected(lexicon: Iterable[Sequence[Member]]) -> dict[str, AttestedForms]:
    """The lexemes that have several forms, by their headwords."""
    return {forms[0].headword: AttestedForms.of(forms) for forms in lexicon if forms[1:]}
