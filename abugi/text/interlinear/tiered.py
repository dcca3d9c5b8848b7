"""What every interlinear format has in common."""

import logging
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from abugi.errors import InputError, UsageError
from abugi.glosses import Sentence, Word, written
from abugi.settings import check_choice
from abugi.text.io.lines import UNDECODABLE, is_damaged, quoted
from abugi.text.io.streams import Location

log = logging.getLogger("abugi")

TIERS = ("text", "words", "morphs", "glosses", "translation")
# These are given as tiers are, but choose among a file's records and analyses.
FILTERS = ("language", "analyses")
WITH_GUESSES = {"analyses": "all"}
TIER_HELP = (
    "Interlinear text: the marker, tier, column or writing system of the text, or of another kind, "
    "as in glosses=gn. The kinds are words, morphs, glosses and translation. language=ID takes one "
    "language of CLDF, and analyses=all takes guesses too."
)
# The marker, tier or writing system that a user named for some of `TIERS`.
Tiers = Mapping[str, str]


@dataclass
class TieredFile:
    """The sentences of a file, and what it takes to write the file again with drafts in it."""

    text: str
    source: str
    tiers: Tiers = field(default_factory=dict)
    path: Location | None = None
    filters: Tiers = field(default_factory=dict, init=False)
    sentences: list[Sentence] = field(default_factory=list, init=False)
    # Where the text was taken from, if a user may have wanted another place.
    choice: str = field(default="", init=False)
    warnings: list[str] = field(default_factory=list, init=False)

    def __post_init__(self) -> None:
        if unknown := sorted(set(self.tiers) - {*TIERS, *FILTERS}):
            raise UsageError(f"there is no tier {unknown[0]!r}; choose from {', '.join(TIERS)}")
        self.filters = {kind: name for kind, name in self.tiers.items() if kind in FILTERS}
        self.tiers = {kind: name for kind, name in self.tiers.items() if kind in TIERS}
        check_choice("kind of analyses", self.filters.get("analyses", "all"), ("approved", "all"))
        self.sentences = self.read()
        if is_damaged(self.text):
            self.sentences = list(map(_checked, self.sentences))

    def read(self) -> list[Sentence]:
        """The sentences of `text`."""
        raise NotImplementedError

    def filled(self, drafts: Sequence[Sentence]) -> str:
        """The file's text, with the analyses of `drafts` wherever those differ from its own."""
        raise NotImplementedError

    def named(self, tier: str, present: Sequence[str], kind: str) -> str | None:
        """The name that the user gave for a tier, which must be one of those `present`."""
        name = self.tiers.get(tier)
        if name is not None and name not in present:
            has = ", ".join(present[:30]) or "none"
            raise InputError(f"there is no {kind} {quoted(name)}; it has {has}", self.source)
        return name

    def mention(self) -> None:
        """Tell the user what was chosen for them, and what may be amiss."""
        if self.choice and "text" not in self.tiers:
            log.info(f"{self.source}: the text is {self.choice}; --tier NAME takes another")
        for warning in self.warnings:
            log.warning(f"{self.source}: {warning}")

    @property
    def newline(self) -> str:
        """The file's own line end."""
        return next((end for end in ("\r\n", "\n", "\r") if end in self.text), "\n")


def _checked(sentence: Sentence) -> Sentence:
    texts = (text for word in sentence.words for text in (word.text, *written(word.morphs)))
    if not is_damaged("".join(texts)):
        return sentence
    return replace(sentence, words=tuple(Word(w.text) for w in sentence.words), problem=UNDECODABLE)


def parse_tiers(names: Iterable[str]) -> dict[str, str]:
    """Tiers as a command line names them. A name alone is the text's.

    >>> parse_tiers(["utt", "glosses=gn,translation=fn"])
    {'text': 'utt', 'glosses': 'gn', 'translation': 'fn'}
    """
    parts = (part for name in names for part in re.split(r",\s*(?=\w+=)", name) if part)
    split = (part.partition("=") if "=" in part else ("text", "", part) for part in parts)
    return {kind: name for kind, _, name in split}
