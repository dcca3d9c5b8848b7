"""The value types of interlinear text, and how the Leipzig glossing rules write them."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from abugi.analysis import PREFIX, STEM, SUFFIX, Entry

INFIX = "INFIX"
# The gloss of a morph whose meaning is not known.
UNKNOWN = "???"
# Affix, clitic and reduplication.
MARKS = "-=~"
# A mark at the edge of an item joins nothing, and stays with its morph.
JOINT = re.compile(f"(?<=[^{MARKS}])([{MARKS}])(?=.*[^{MARKS}])")
# Punctuation by Unicode's account, but letters or zero morphs in many orthographies.
_LETTER_LIKE = "'’‘-_@#%&*"


class Morph(NamedTuple):
    """A morph with its gloss, which is empty if it has none yet.

    `mark` is what joins it to its word, and is empty for a word that was glossed but never cut.
    An infix stands `at` so many letters from the start of the next morph or, if that is negative,
    from the end of the one before; None is not known. An allomorph has the form of its entry in
    the dictionary as its `base`.
    """

    form: str
    gloss: str = ""
    role: str = STEM
    mark: str = "-"
    at: int | None = None
    base: str = ""

    @property
    def shown(self) -> str:
        """Its gloss as an item of a line. Punctuation is its own gloss."""
        return unspaced(self.gloss) or (UNKNOWN if bare(self.form) else self.form)

    def marked(self, text: str) -> str:
        """Its form or its gloss as a dictionary has it: `un-`, `-ed`, `-um-` or `=ko`."""
        before = self.mark if self.role in (SUFFIX, INFIX) else ""
        return before + text + (self.mark if self.role in (PREFIX, INFIX) else "")

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return {"form": self.form, "gloss": self.gloss, "role": self.role, "mark": self.mark}


Morphs = tuple[Morph, ...]


class Word(NamedTuple):
    """An item of a line of text, with any punctuation that touches it, and its morphs if known."""

    text: str
    morphs: Morphs = ()

    @property
    def glossed(self) -> bool:
        """Whether any morph has a gloss."""
        return any(morph.gloss for morph in self.morphs)


@dataclass(frozen=True, slots=True)
class Sentence:
    """A record of interlinear text.

    `problem` says why its tiers do not line up, if they do not. `notes` are its other fields.
    One that is `listed` is an entry of a dictionary, whose words are morphemes. `guesses` has the
    places of the words whose analysis a program made and nobody has checked.
    """

    words: tuple[Word, ...]
    translation: str = ""
    name: str = ""
    line: int | None = None
    problem: str = ""
    notes: tuple[tuple[str, str], ...] = ()
    listed: bool = False
    guesses: frozenset[int] = frozenset()


@dataclass
class Article:
    """An entry of a dictionary: a stem or an affix, with a sense for each gloss.

    `headword` is the word that a lexeme is cited by, and `forms` are all of its words.
    """

    morph: Morph
    glosses: list[str] = field(default_factory=list)
    allomorphs: list[str] = field(default_factory=list)
    headword: str = ""
    forms: list[str] = field(default_factory=list)


class GlossedEntries(list[Entry]):
    """The lexicon that an interlinear text amounts to, together with the text itself."""

    def __init__(self, entries: Iterable[Entry], sentences: Sequence[Sentence]) -> None:
        super().__init__(entries)
        self.sentences = sentences


@lru_cache(maxsize=1 << 16)
def bare(text: str) -> str:
    """An item without the punctuation around it; empty if it is nothing else.

    >>> bare("«esz'»,"), bare("--")
    ("esz'", '')
    """
    if not any(unicodedata.category(char)[0] in "LN" for char in text):
        return ""
    around = [c for c in text if unicodedata.category(c)[0] == "P" and c not in _LETTER_LIKE]
    return text.strip("".join(around))


def written(morphs: Sequence[Morph]) -> tuple[str, str]:
    """A word's items on the line of morphs and on the line of glosses.

    >>> written([Morph("um", "AF", INFIX, at=1), Morph("sulat", "write down"),
    ...          Morph("ko", "1SG", SUFFIX, "=")])
    ('s<um>ulat=ko', '<AF>write.down=1SG')
    """
    forms = [_unjoined(morph, unspaced(morph.form)) for morph in morphs]
    glosses = [_unjoined(morph, morph.shown) for morph in morphs]
    outer = list(range(len(morphs)))
    for place, morph in enumerate(morphs):
        host = place - 1 if (morph.at or 0) < 0 else place + 1
        if morph.at is not None and host in outer and morphs[host].at is None:
            outer.remove(place)
            form, gloss = forms[host], f"<{glosses[place]}>"
            forms[host] = f"{form[: morph.at]}<{forms[place]}>{form[morph.at :]}"
            glosses[host] = glosses[host] + gloss if morph.at < 0 else gloss + glosses[host]
    form_item = gloss_item = ""
    for before, place in zip([None, *outer], outer, strict=False):
        joint = ""
        if before is not None:
            joint = morphs[before if morphs[before].role == PREFIX else place].mark
        form_item += joint + forms[place]
        gloss_item += joint + glosses[place]
    return form_item, gloss_item


def unspaced(text: str) -> str:
    """Several words as one item of a line, by the Leipzig rules' full stop."""
    return ".".join(text.split())


def _unjoined(morph: Morph, text: str) -> str:
    """A hyphen of its own, as in `son-in-law`, would read as a cut."""
    return JOINT.sub("_", text) if morph.mark and bare(morph.form) else text
