"""The value types that every part of abugi speaks in."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cache
from itertools import accumulate, pairwise
from typing import Any, Protocol

PREFIX, STEM, SUFFIX = ROLES = ("PREFIX", "STEM", "SUFFIX")
JOINERS = "\u200c\u200d"
# Unicode names the vowel signs of Thai and Thaana in their own ways.
_VOWEL_SIGN = re.compile("VOWEL SIGN|CHARACTER SARA|MAI HAN-AKAT|FILI$")


@dataclass(frozen=True, slots=True)
class Analysis:
    """One way to divide a word.

    `morphs` usually spell the word, but may be canonical forms (`try`, `s`) or phones. `cuts` are
    ascending offsets inside the written word, or None where they are unknown. `labels` has one
    item per morph and `confidences` one per cut; either may be empty.

    >>> Analysis.from_cuts("walked", [4]).morphs
    ('walk', 'ed')
    >>> Analysis.from_morphs("tries", ["try", "s"]).cuts is None
    True
    """

    word: str
    morphs: tuple[str, ...]
    cuts: tuple[int, ...] | None
    labels: tuple[str, ...] = ()
    confidences: tuple[float, ...] = ()

    @classmethod
    def from_cuts(
        cls,
        word: str,
        cuts: Iterable[int],
        labels: Iterable[str] = (),
        confidences: Iterable[float] = (),
    ) -> "Analysis":
        """Cut `word` at the given offsets.

        Args:
            word: As it is written.
            cuts: Ascending offsets inside it.
            labels: One for each morph, or none.
            confidences: One for each cut, or none.

        Returns:
            An analysis whose morphs spell the word.
        """
        cuts = tuple(cuts)
        return cls(word, split_at(word, cuts), cuts, tuple(labels), tuple(confidences))

    @classmethod
    def from_morphs(
        cls, word: str, morphs: Iterable[str], labels: Iterable[str] = ()
    ) -> "Analysis":
        """Take `morphs` as given; the cuts are known if they spell the word.

        Args:
            word: As it is written.
            morphs: Its pieces, or canonical forms such as `try` and `s`.
            labels: One for each morph, or none.

        Returns:
            The analysis, whose `cuts` are None if the morphs do not spell the word.
        """
        morphs = tuple(morphs)
        cuts = tuple(accumulate(map(len, morphs[:-1]))) if "".join(morphs) == word else None
        return cls(word, morphs, cuts, tuple(labels))

    @property
    def surface(self) -> tuple[str, ...]:
        """The pieces of the written word; the word whole if its cuts are unknown."""
        return split_at(self.word, self.cuts or ())

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return {
            "word": self.word,
            "morphs": list(self.morphs),
            "cuts": None if self.cuts is None else list(self.cuts),
            "labels": list(self.labels),
            "confidences": [round(confidence, 4) for confidence in self.confidences],
        }


@dataclass(frozen=True, slots=True)
class Entry:
    """A lexicon row: a word and its accepted analyses, the preferred one first.

    `category` is the row's third column, such as SIGMORPHON's `110`. `source` and `line` say
    where the row stood, for messages.
    """

    word: str
    analyses: tuple[Analysis, ...]
    category: str = ""
    count: int = 1
    source: str | None = None
    line: int | None = None


@dataclass(frozen=True, slots=True)
class Membership:
    """Why a word is in the lexeme of `headword`.

    `partner` is the form that it is most surely linked with, if any, and `chance` the probability
    of that link, which is 1 where a user made it.
    """

    word: str
    headword: str
    partner: str | None
    chance: float

    @property
    def probability(self) -> float:
        """`chance`, under its standard name."""
        return self.chance

    @property
    def reason(self) -> str:
        """The same in words.

        >>> Membership("tries", "try", "tried", 0.93).reason
        'beside tried, -s alternates with -d as within one lexeme (probability 0.93)'
        """
        if self.partner is None:
            return "no other word is likely to be a form of it"
        if self.probability == 1:
            return f"a correction joins it with {self.partner}"
        pair = self.word, self.partner
        head, tail = (shared_start(*(each[::step] for each in pair)) for step in (1, -1))
        rests = [f"-{w[head:]}" if head >= tail else f"{w[: len(w) - tail]}-" for w in pair]
        ours, theirs = ("∅" if rest == "-" else rest for rest in rests)
        return (
            f"beside {self.partner}, {ours} alternates with {theirs} as within one lexeme "
            f"(probability {self.probability:.2f})"
        )

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return {**asdict(self), "chance": round(self.chance, 4), "reason": self.reason}


@dataclass(frozen=True, slots=True)
class Hypothesis:
    """A candidate analysis and what each weighted metric adds to its score. Higher is better.

    The hypothesis that a grammar has chosen also has the word's `lexeme`.
    """

    analysis: Analysis
    metrics: Mapping[str, float]
    probability: float | None = None
    lexeme: Membership | None = None

    @property
    def score(self) -> float:
        """The sum of the metrics' shares."""
        return sum(self.metrics.values())

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return {
            **self.analysis.as_dict(),
            "score": round(self.score, 4),
            "probability": None if self.probability is None else round(self.probability, 6),
            "metrics": {name: round(share, 4) for name, share in self.metrics.items()},
            **({"lexeme": self.lexeme.as_dict()} if self.lexeme else {}),
        }


class Segmenter(Protocol):
    """What an induced grammar and a supervised model have in common."""

    def segment_many(
        self, words: Iterable[str], *, min_confidence: float | None = None
    ) -> list[Analysis]:
        """One analysis per word, in order, each of the word exactly as it was given."""
        ...


def split_at(word: str, cuts: Sequence[int]) -> tuple[str, ...]:
    """The pieces of `word` between the offsets."""
    if not cuts:
        return (word,)
    return tuple([word[start:end] for start, end in pairwise((0, *cuts, len(word)))])


def shared_start(first: str, second: str) -> int:
    """How many letters two words begin with alike."""
    if second.startswith(first):
        return len(first)
    place, most = 0, min(len(first), len(second))
    while place < most and first[place] == second[place]:
        place += 1
    return place


@cache
def cuttable(char: str) -> bool:
    """Whether a morph may start with this character.

    A dependent vowel sign is a vowel like any other. Accents, viramas, nuktas and joiners lean on
    the letter before.

    >>> [cuttable(char) for char in "\\u094b\\u0902\\u094d\\u0301"]
    [True, False, False, False]
    """
    if unicodedata.category(char)[0] == "M":
        return bool(_VOWEL_SIGN.search(unicodedata.name(char, "")))
    return char not in JOINERS
