"""A lexeme as its stem with the forms that have been read."""

from typing import NamedTuple

from abugi.lexemes.lexicon.parts import Parts


class AttestedForms(NamedTuple):
    """The headword comes first, and then the other forms by falling frequency."""

    stem: str
    forms: list[Parts]

    @property
    def regular(self) -> list[Parts]:
        """The forms that have the stem, or what a spelling change makes of it."""
        return [form for form in self.forms if form.regular]
