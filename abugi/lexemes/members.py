"""A word's place in the lexicon, and how the lexicon is looked up. Words are normalised."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from sys import intern
from typing import NamedTuple, Protocol

from abugi.lexemes.lexicon.parts import Parts

# The most that the classifier's link is given, so that a probability of 1 marks a user's.
SUREST = 0.999


class Member(NamedTuple):
    """A word's analysis as a form of a lexeme, and the reason for it.

    Attributes:
        headword: Names the lexeme. It is one of its words, unless a user named another.
        broad: Names the family: the lexeme with those that are derived from the same word.
        partner: The form of the lexeme that the word is most surely linked with, if any.
        probability: That of the link: 1 if a user made it, 0 if there is no partner.
        prefix, suffix: All that the word has before and after its allomorph of the stem.
        stem: The lexeme's.
    """

    word: str
    count: int  # type: ignore[assignment]
    headword: str
    broad: str
    partner: str | None
    probability: float
    prefix: str
    stem: str
    suffix: str

    @classmethod
    def alone(cls, parts: Parts, count: int = 0) -> "Member":
        """The only form of its lexeme."""
        word = parts.word
        return cls(word, count, word, word, None, 0.0, "", word, "").spelled(parts)

    @classmethod
    def bare(cls, word: str) -> "Member":
        """An unseen word that is its own lexeme and stem."""
        return cls(word, 0, word, word, None, 0.0, "", word, "")

    @property
    def parts(self) -> Parts:
        """The affixes with the allomorph between them."""
        allomorph = self.word[len(self.prefix) : len(self.word) - len(self.suffix)]
        return Parts(self.prefix, allomorph, self.suffix, self.stem)

    def spelled(self, parts: Parts) -> "Member":
        """With another stem and affixes."""
        return Member(*self[:6], intern(parts.prefix), parts.stem, intern(parts.suffix))


class Vocabulary(Protocol):
    """Bulk look-ups among the words of a lexicon. Any order of results will do."""

    def rows(self, words: Collection[str]) -> Iterable[Member]:
        """Those of `words` that are known. Most are not."""

    def members(self, headwords: Collection[str]) -> Iterable[Member]:
        """All words that have one of these headwords."""

    def derived(self, headwords: Collection[str]) -> Iterable[Member]:
        """The words of other lexemes whose broad headword is one of these."""

    def profiles(self, words: Collection[str]) -> dict[str, bytes]:
        """The profiles of known words."""


class MemoryVocabulary:
    """A `Vocabulary` with no database."""

    def __init__(self, members: Iterable[Member], profiles: Mapping[str, bytes]) -> None:
        self._rows: dict[str, Member] = {}
        self._profiles: dict[str, bytes] = {}
        self._forms: defaultdict[str, list[str]] = defaultdict(list)
        self._derived: defaultdict[str, list[str]] = defaultdict(list)
        self.update(members, profiles)

    def __iter__(self) -> Iterator[Member]:
        return iter(self._rows.values())

    def update(self, members: Iterable[Member], profiles: Mapping[str, bytes]) -> None:
        """Add or replace rows and profiles."""
        self._profiles.update(profiles)
        for member in members:
            if old := self._rows.get(member.word):
                self._forms[old.headword].remove(old.word)
                if old.broad != old.headword:
                    self._derived[old.broad].remove(old.word)
            self._rows[member.word] = member
            self._forms[member.headword].append(member.word)
            if member.broad != member.headword:
                self._derived[member.broad].append(member.word)

    def rows(self, words: Collection[str]) -> list[Member]:
        """As `Vocabulary.rows`."""
        return list(filter(None, map(self._rows.get, words)))

    def members(self, headwords: Collection[str]) -> list[Member]:
        """As `Vocabulary.members`."""
        return [self._rows[word] for name in headwords for word in self._forms.get(name, ())]

    def derived(self, headwords: Collection[str]) -> list[Member]:
        """As `Vocabulary.derived`."""
        return [self._rows[word] for name in headwords for word in self._derived.get(name, ())]

    def profiles(self, words: Collection[str]) -> dict[str, bytes]:
        """As `Vocabulary.profiles`."""
        return {word: self._profiles[word] for word in words if word in self._profiles}
