"""Inflection classes, as a grammar book prints them."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any


@dataclass(frozen=True, slots=True)
class ParadigmRow:
    """A lexeme's row of the table: its word for each ending, or None where none was seen.

    `predicted` has the likeliest word for each of those gaps, with its probability.
    """

    headword: str
    stem: str
    forms: Sequence[str | None]
    predicted: Sequence[tuple[str, float] | None] = ()

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        guesses = self.predicted or [None] * len(self.forms)
        return {
            "headword": self.headword,
            "stem": self.stem,
            "forms": list(self.forms),
            "predicted": [each and {"form": each[0], "probability": each[1]} for each in guesses],
        }


Example = ParadigmRow  # its name in the last release


@dataclass(frozen=True, slots=True)
class Paradigm:
    """The lexemes that take one set of endings, though most are seen with only some of them.

    Attributes:
        number: 1 for the paradigm with the most lexemes.
        endings: Whole endings in their base forms, as in `NULL`, `ed`, `di-` or `ge-…-t`.
        attested: For each ending, the number of lexemes that were seen with it.
        variants: The other allomorphs of those endings that have any.
        size: The number of lexemes.
        lexemes: Their headwords, the best examples first.
        examples: The rows of the first few.
        word_class: A letter, shared by the paradigms that have the same cells.
        cells: For each ending, the name of its cell.
    """

    number: int
    endings: Sequence[str]
    attested: Sequence[int]
    variants: Mapping[str, Sequence[str]]
    size: int
    lexemes: Sequence[str] = field(repr=False)
    examples: Sequence[ParadigmRow] = field(repr=False)
    word_class: str = ""
    cells: Sequence[str] = ()

    @property
    def name(self) -> str:
        """As in `NULL/s/ed/ing`."""
        return "/".join(self.endings)

    def as_dict(self, *, limit: int | None = None) -> dict[str, Any]:
        """The form that JSON output takes, with at most `limit` of its `size` lexemes."""
        return {
            "paradigm": self.number,
            "name": self.name,
            "endings": list(self.endings),
            "word_class": self.word_class,
            "cells": list(self.cells),
            "attested": list(self.attested),
            "variants": {ending: list(others) for ending, others in self.variants.items()},
            "size": self.size,
            "lexemes": list(self.lexemes[:limit]),
            "examples": [example.as_dict() for example in self.examples],
        }


@dataclass(frozen=True, slots=True)
class Slot:
    """A place for one affix, at most, of several.

    Attributes:
        position: 1 for the first after the stem, and -1 for the last before it.
        affixes: Each in its base form, with the number of forms that have it there.
    """

    position: int
    affixes: Mapping[str, int]


@dataclass(frozen=True, slots=True)
class SlotChart:
    """A word class's slots, from the start of a word to its end, and some of its headwords."""

    word_class: str
    slots: Sequence[Slot]
    lexemes: Sequence[str]

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return asdict(self)
