"""A pin is a user's analysis of one word. It overrules the word's profile."""

from collections.abc import Mapping
from dataclasses import replace
from difflib import SequenceMatcher
from enum import StrEnum
from itertools import accumulate
from typing import NamedTuple

from abugi import profiles
from abugi.analysis import Analysis, cuttable


class Scope(StrEnum):
    """How far a pin reaches."""

    # It moves the word's lexeme, and words with the same affix.
    GENERAL = "general"
    # The grammar had these cuts already. It moves nothing, but later pins must reckon with it.
    CONFIRMED = "confirmed"
    # It says nothing of any other word.
    ONLY = "only"


class Pin(NamedTuple):
    """An analysis, with what is needed to learn from it again.

    Attributes:
        step: Pins that were given together share it, and later ones have a higher one.
        profile: The word's, before any correction.
    """

    analysis: Analysis
    step: int
    scope: Scope
    profile: bytes

    @property
    def word(self) -> str:
        """In normalised spelling."""
        return self.analysis.word

    @property
    def cuts(self) -> tuple[int, ...]:
        """In the written word, even if the morphs are canonical."""
        return self.analysis.cuts or ()

    @property
    def canonical(self) -> bool:
        """Whether it gives the word a stem that it does not spell, as `try s` does for `tries`."""
        return "".join(self.analysis.morphs) != self.word

    def imposed(self, profile: bytes) -> bytes:
        """`profile` with these cuts and no others."""
        return profiles.imposed(profile, self.cuts, self.analysis.labels)


def with_corrections(by_word: dict[str, bytes], pinned: Mapping[str, Analysis]) -> dict[str, bytes]:
    """Overrule, in place, the profiles of the words that the user has corrected."""
    for word in pinned.keys() & by_word.keys():
        by_word[word] = profiles.imposed(
            by_word[word], pinned[word].cuts or (), pinned[word].labels
        )
    return by_word


def with_roles(pinned: Mapping[str, Analysis], by_word: Mapping[str, bytes]) -> dict[str, Analysis]:
    """The corrections as given, with the grammar's roles where they came without labels."""
    answers = {}
    for word in pinned.keys() & by_word.keys():
        given, induced = pinned[word], profiles.analyse(word, by_word[word])
        roles = induced.labels if len(induced.labels) == len(given.morphs) else ()
        answers[word] = replace(
            given, labels=given.labels or roles, confidences=induced.confidences
        )
    return answers


def written_cuts(word: str, morphs: list[str]) -> tuple[int, ...]:
    """Where canonical morphs meet in the written word: at the next letter that both share."""
    blocks = SequenceMatcher(None, "".join(morphs), word, autojunk=False).get_matching_blocks()
    cuts = set()
    for edge in accumulate(map(len, morphs[:-1])):
        block = next((block for block in blocks if edge < block.a + block.size), blocks[-1])
        cuts.add(block.b + max(edge - block.a, 0))
    return tuple(sorted(cut for cut in cuts if 0 < cut < len(word) and cuttable(word[cut])))
