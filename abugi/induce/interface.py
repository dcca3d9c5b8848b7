"""What every induction method offers. A method is a package whose `inducer` module has one."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from importlib import import_module
from typing import Any, ClassVar, NamedTuple, Self

from abugi.analysis import Analysis, Hypothesis
from abugi.profiles import analyse
from abugi.settings import Settings

Progress = Callable[[int, int], None]
# Learned words as rows of (word, count, profile).
Known = Iterable[tuple[str, int, bytes]]


class Search(NamedTuple):
    """How weights are tuned: for so many generations, and a cut this near 0.5 counting in part."""

    generations: int
    doubt: float


class Inducer(ABC):
    """Works on normalised words of 1 to `MAX_WORD_LENGTH` letters, and answers in profiles."""

    # Goes up whenever the same words would be learned otherwise. Arrays of earlier versions still
    # answer for unseen words, but take no increments.
    VERSION: ClassVar[int]
    # Once the words or the tokens have grown by these factors, all is learned again.
    GROWTH: ClassVar[tuple[float, float]]
    SEARCH: ClassVar[Search]
    # Whether a word's lexeme may revise its cuts.
    REVISES: ClassVar[bool]

    @abstractmethod
    def __init__(
        self, settings: Settings, arrays: Mapping[str, Any] | None = None, known: Known = ()
    ) -> None:
        """Start from nothing, or go on from an earlier inducer's `arrays` and learned words."""

    @abstractmethod
    def arrays(self) -> dict[str, Any]:
        """What the inducer knows beyond the learned words and their profiles."""

    @abstractmethod
    def learn(self, counts: Mapping[str, int], progress: Progress | None = None) -> list[bytes]:
        """Learn a whole vocabulary, for the profile of each word. Their order plays no part."""

    @abstractmethod
    def increment(self, counts: Mapping[str, int]) -> dict[str, Any]:
        """What these new words add, as arrays in proportion to them. Nothing is changed."""

    @abstractmethod
    def extended(self, increments: Iterable[Mapping[str, Any]]) -> Self:
        """An inducer that shares this one's tables, and also knows the words of the increments.

        Each increment must come from the inducer that those before it give.
        """

    @abstractmethod
    def profiles(self, words: Sequence[str]) -> list[bytes]:
        """Score words, known or not, without learning them."""

    @abstractmethod
    def explain(self, word: str, chosen: Analysis, limit: int) -> list[Hypothesis]:
        """The `chosen` analysis with its metrics, then its strongest rivals."""

    @abstractmethod
    def reweighted(self, weights: Mapping[str, float], focus: Sequence[str] | None = None) -> Self:
        """The same words under other weights. With `focus`, only those words need come out well."""

    @abstractmethod
    def learn_token(self, word: str) -> None:
        """Take in one token of a running text, if the method learns token by token."""

    def parse(self, word: str) -> Analysis:
        """The analysis of a token that has just been learned."""
        return analyse(word, self.profiles([word])[0])

    @abstractmethod
    def refitted(self, counts: Mapping[str, int]) -> Self:
        """The inducer after a pause in that text, given the counts of all its tokens so far."""


def method_of(settings: Settings) -> type[Inducer]:
    """The method's class. It is loaded only now, since a query on known words needs no NumPy."""
    method: type[Inducer] = import_module(f"abugi.induce.{settings.method}.inducer").METHOD
    return method


def by_frequency(counts: Mapping[str, int]) -> dict[str, int]:
    """The counts in the order in which they are learned."""
    return dict(sorted(sorted(counts.items()), key=lambda item: item[1], reverse=True))
