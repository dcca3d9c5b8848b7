"""Lexical classes: lexemes with like affixes and contexts, after section 5.1 of the ABUGI paper."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from abugi.signatures import NULL, name_of

# A class shows its few commonest affixes, and then those that this share of its stems take.
FEWEST_AFFIXES, TYPICAL_AFFIXES, TYPICAL_SHARE = 3, 8, 0.1
# An affix in a class's name is taken by so many of its stems, or by all if it has fewer.
NAMING_SHARE, NAMING_STEMS = 0.35, 3


@dataclass(frozen=True, slots=True)
class WordClass:
    """A class's stems and its lexemes' headwords, the most typical first.

    `stems` are those that take an affix, so a class of function words may have none. `affixes`
    says how many of them take each. A grammar without lexemes has only stems.
    """

    number: int
    stems: Sequence[str] = field(repr=False)
    affixes: Mapping[str, int] = field(repr=False)
    words: int
    tokens: int
    x: float
    y: float
    lexemes: Sequence[str] = field(default=(), repr=False)

    @property
    def symbol(self) -> str:
        """What stands for the stems in the shortened grammar."""
        return f"C{self.number}"

    @property
    def typical(self) -> dict[str, float]:
        """The commonest affixes, with the share of the stems that take each."""
        ranked = sorted(self.affixes, key=lambda affix: (-self.affixes[affix], affix))
        shares = {affix: self.affixes[affix] / len(self.stems) for affix in ranked}
        return {
            affix: share
            for place, (affix, share) in enumerate(shares.items())
            if place < FEWEST_AFFIXES or (place < TYPICAL_AFFIXES and share >= TYPICAL_SHARE)
        }

    @property
    def name(self) -> str:
        """The signature of the affixes that many of the stems take, as in `NULL/ed/ing`."""
        fewest = min(NAMING_STEMS, len(self.stems))
        typical = {a: share for a, share in self.typical.items() if self.affixes[a] >= fewest}
        common = [affix for affix, share in typical.items() if share >= NAMING_SHARE]
        return name_of(common if set(common) - {NULL} else list(typical)[:FEWEST_AFFIXES]) or NULL

    def as_dict(self, *, limit: int | None = None) -> dict[str, Any]:
        """The form that JSON output takes, with at most `limit` stems (of `size`) and lexemes."""
        return {
            "class": self.number,
            "symbol": self.symbol,
            "name": self.name,
            "affixes": [{"affix": a, "share": round(s, 3)} for a, s in self.typical.items()],
            "size": len(self.stems),
            "stems": list(self.stems[:limit]),
            "lexemes": list(self.lexemes[:limit]),
            "words": self.words,
            "tokens": self.tokens,
            "x": self.x,
            "y": self.y,
        }


@dataclass(frozen=True, slots=True)
class Point:
    """The stems of one class that have one signature, placed near like ones in the unit square."""

    signature: str
    number: int
    stems: int
    examples: Sequence[str]
    x: float
    y: float

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return {"class" if key == "number" else key: value for key, value in asdict(self).items()}


@dataclass(frozen=True, slots=True)
class RoleClusters:
    """The morphemes in two clusters, found from their signatures without a look at their roles.

    `affixes` is the one cluster and `stems` counts the other. `agreement` is the percentage of
    morphemes whose cluster fits their induced role, weighted by the words that they occur in.
    """

    affixes: Sequence[str]
    stems: int
    agreement: float


@dataclass(frozen=True, slots=True)
class Compression:
    """The size of the rules that say what takes which affix, without classes and with them.

    Before, each stem lists its affixes. After, each stem has a class symbol, and each class lists
    its affixes. That generalises: any stem of a class may now take any affix of it. A rule is one
    item in such a list, or one stem's symbol, and costs the entropy of its kind in bits.
    """

    rules_before: int
    rules_after: int
    bits_before: int
    bits_after: int

    @property
    def saving(self) -> float:
        """The percentage of the bits that classes save."""
        return 100 * (1 - self.bits_after / self.bits_before) if self.bits_before else 0.0


@dataclass(frozen=True, slots=True)
class WordClasses:
    """The classes, largest first and numbered from 1, with a map of their commonest signatures."""

    classes: Sequence[WordClass]
    points: Sequence[Point] = field(repr=False)
    roles: RoleClusters = field(repr=False)
    compression: Compression

    @property
    def k(self) -> int:
        """The number of classes."""
        return len(self.classes)

    def stems_to_classes(self) -> dict[str, WordClass]:
        """The class of each stem that takes an affix."""
        return {stem: each for each in self.classes for stem in each.stems}

    def lexemes_to_classes(self) -> dict[str, WordClass]:
        """The class of each lexeme, by its headword. In a word list, only affixed ones have one."""
        return {headword: each for each in self.classes for headword in each.lexemes}

    def as_dict(self, *, limit: int | None = None) -> dict[str, Any]:
        """The form that JSON output takes, with at most `limit` stems of each class."""
        saving = round(self.compression.saving, 2)
        return {
            "k": self.k,
            "classes": [each.as_dict(limit=limit) for each in self.classes],
            "points": [point.as_dict() for point in self.points],
            "roles": asdict(self.roles),
            "compression": asdict(self.compression) | {"saving": saving},
        }
