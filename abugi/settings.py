"""The choices that shape a grammar, and so are stored with it."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from abugi.errors import UsageError

METRICS = {
    "dl": "description length",
    "mi": "mutual information",
    "re": "relative entropy",
    "frequency": "boundary frequency",
    "boundaries": "number of boundaries",
    "length": "morph length",
}
METHODS = ("lattice", "paper")
GENERATORS = ("alignment", "lcs", "pattern", "random", "statistical")
POINTERS = ("entropy", "rank")
MAX_WEIGHT = 10.0
MAX_WORD_LENGTH = 100
# Sums of counts must fit SQLite's integers, so a count stops growing here.
MAX_COUNT = 10**12
# The version of the rules for words. A grammar keeps the one that its words were counted by.
RULES = 3


@dataclass(frozen=True, slots=True)
class Orthography:
    """What counts as a word, and which spellings are the same word.

    Args:
        language: A tag such as `fa` or `tur`, for that language's case and spelling rules.
        keep_case: Whether `Walk` and `walk` are two words.
        letters: Further characters that are letters, at a word's edges too.
        inner: Further characters that count only between letters.
        rules: The version of the rules for words. A grammar that has words keeps its own.
        wordfreq: The wordfreq list that the grammar began with, and whose spelling it follows.
            `ingest` sets it.
    """

    language: str | None = None
    keep_case: bool = False
    letters: str = ""
    inner: str = ""
    rules: int = RULES
    wordfreq: str | None = None

    @property
    def tag(self) -> str | None:
        """The language whose rules apply."""
        return self.language or self.wordfreq

    @property
    def cased(self) -> "Orthography":
        """The spelling of a supervised model's words, which keep their case and their clitics."""
        return replace(self, keep_case=True, wordfreq=None)

    @classmethod
    def from_dict(cls, values: Mapping[str, Any]) -> "Orthography":
        """A stored orthography.

        Args:
            values: Its fields. Without `rules`, it follows the first version of them.

        Returns:
            The orthography.
        """
        return cls(**{"rules": 1, **values})


@dataclass(frozen=True, slots=True)
class Settings:
    """How a grammar is learned. Weights that are left out are 1.

    Args:
        method: `lattice`, or `paper` for the published learner.
        weights: Of the metrics, by name, each from 0 to 10.
        orthography: What counts as a word.
        generators: Where the paper's method gets its hypotheses.
        pointer: What a pointer costs in the paper's method.
        seed: For the paper's random generator.

    Raises:
        UsageError: If a name is unknown, or a weight is out of range.

    >>> Settings(weights={"dl": 2}).weights["mi"]
    1.0
    """

    method: str = "lattice"
    weights: Mapping[str, float] = field(default_factory=dict)
    orthography: Orthography = Orthography()
    generators: tuple[str, ...] = ("alignment",)
    pointer: str = "entropy"
    seed: int = 0

    def __post_init__(self) -> None:
        check_choice("method", self.method, METHODS)
        check_choice("pointer cost", self.pointer, POINTERS)
        for generator in self.generators:
            check_choice("generator", generator, GENERATORS)
        for name, weight in self.weights.items():
            check_choice("metric", name, METRICS)
            if not (math.isfinite(weight) and 0 <= weight <= MAX_WEIGHT):
                raise UsageError(f"the weight of {name} is {weight}; give 0 to {MAX_WEIGHT:g}")
        weights = {name: float(self.weights.get(name, 1)) for name in METRICS}
        object.__setattr__(self, "weights", weights)
        object.__setattr__(self, "generators", tuple(self.generators))

    def as_dict(self) -> dict[str, Any]:
        """The form that is stored and that JSON output takes."""
        return asdict(self)

    @classmethod
    def from_dict(cls, values: Mapping[str, Any]) -> "Settings":
        """The inverse of `as_dict`.

        Args:
            values: What `as_dict` gave.

        Returns:
            The settings.
        """
        return cls(**{**values, "orthography": Orthography.from_dict(values["orthography"])})

    def keeping(self, stored: "Settings") -> "Settings":
        """These settings, for a grammar that already has words.

        Args:
            stored: The grammar's own.

        Returns:
            The same, with those parts of the stored spelling that are not a user's choice.
        """
        old, new = stored.orthography, self.orthography
        language = old.language if new.language == old.tag else new.language
        kept = replace(new, language=language, rules=old.rules, wordfreq=old.wordfreq)
        return replace(self, orthography=kept)


def check_choice(what: str, value: str, choices: Iterable[str]) -> None:
    """Refuse a value that is not among the choices, naming them."""
    if value not in choices:
        raise UsageError(f"unknown {what} {value!r}; choose from {', '.join(choices)}")


def check_page(limit: int | None, offset: int = 0) -> None:
    """Refuse a negative limit or offset."""
    if min(limit or 0, offset) < 0:
        raise UsageError(f"the limit is {limit} and the offset {offset}; give 0 or more")


def learnable(word: str) -> bool:
    """Whether an inducer takes this word. Others pass through whole."""
    return 0 < len(word) <= MAX_WORD_LENGTH
