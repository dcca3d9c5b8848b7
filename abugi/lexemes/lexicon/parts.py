"""A word as a prefix, an allomorph of its lexeme's stem, and a suffix."""

from typing import NamedTuple

from abugi.lexemes.lexicon.changes import Change, changes_between
from abugi.signatures import NULL


class Parts(NamedTuple):
    """`prefix`, `allomorph` and `suffix` spell the word. Each affix may have several morphs."""

    prefix: str
    allomorph: str
    suffix: str
    stem: str

    @classmethod
    def bare(cls, word: str) -> "Parts":
        """A word that is its own stem."""
        return cls("", word, "", word)

    @property
    def word(self) -> str:
        """The word itself."""
        return self.prefix + self.allomorph + self.suffix

    @property
    def changes(self) -> tuple[Change, ...]:
        """What turns the stem into this allomorph."""
        return () if self.allomorph == self.stem else changes_between(self.stem, self.allomorph)

    @property
    def regular(self) -> bool:
        """Whether the stem spells the word. Only a user's correction makes an exception."""
        return self.allomorph == self.stem or bool(self.changes)

    @property
    def ending(self) -> str:
        """As in `NULL`, `ed`, `di-` or `ge-…-t`."""
        if self.prefix and self.suffix:
            return f"{self.prefix}-…-{self.suffix}"
        return f"{self.prefix}-" if self.prefix else self.suffix or NULL
