"""Morphemes and signatures: the grammar as a linguist reads it."""

import re
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from functools import lru_cache
from typing import Any

from abugi.analysis import STEM, Analysis

NULL = "NULL"


@dataclass(frozen=True, slots=True)
class Morpheme:
    """A form in one role, with the number of words and of tokens that it occurs in."""

    form: str
    role: str
    words: int
    tokens: int

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return asdict(self)


@dataclass(frozen=True, slots=True)
class Signature:
    """The stems, most frequent first, that take exactly these affixes.

    A suffix is written `ed`, a prefix `un-`, and `NULL` says that the stem is a word by itself.
    """

    affixes: tuple[str, ...]
    stems: tuple[str, ...]
    words: int
    tokens: int

    @property
    def name(self) -> str:
        """As in `NULL/ed/ing/s`."""
        return "/".join(self.affixes)

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return {
            "name": self.name,
            "affixes": list(self.affixes),
            "stems": list(self.stems),
            "words": self.words,
            "tokens": self.tokens,
        }


def stem_and_affixes(analysis: Analysis) -> tuple[str, str, str]:
    """The prefix next to the stem, the stem, and the suffix next to it, as a signature has them.

    A compound counts as one stem, since its affixes belong to all of it.

    >>> stem_and_affixes(Analysis.from_cuts("unkind", [2], ["PREFIX", "STEM"]))
    ('un-', 'kind', '')
    """
    return parts_of(analysis.morphs, analysis.labels)


def parts_of(morphs: tuple[str, ...], roles: tuple[str, ...]) -> tuple[str, str, str]:
    """`stem_and_affixes`, given the morphs and their roles."""
    if len(morphs) == 1:
        return "", morphs[0], NULL
    first = roles.index(STEM)
    after = len(roles) - roles[::-1].index(STEM)
    prefix = _written(morphs[first - 1]) + "-" if first else ""
    suffix = _written(morphs[after]) if after < len(roles) else "" if first else NULL
    return prefix, "".join(morphs[first:after]), suffix


def name_of(affixes: Iterable[str]) -> str:
    """The signature's name: `NULL`, then suffixes, then prefixes."""
    return "/".join(sorted(affixes, key=lambda affix: (affix != NULL, is_prefix(affix), affix)))


def affixes_of(name: str) -> tuple[str, ...]:
    """The inverse of `name_of`."""
    return tuple(re.findall(r"(?:\\.|[^\\/])+", name, re.DOTALL))


def is_prefix(affix: str) -> bool:
    """Whether an affix of a signature stands before the stem."""
    return affix.endswith("-") and re.sub(r"\\.", "", affix).endswith("-")


@lru_cache(maxsize=4096)
def _written(form: str) -> str:
    """A backslash keeps letters from being read as the notation."""
    return re.sub(r"[\\/]|-$|^NULL$", r"\\\g<0>", form)
