"""The JSON that the routes take and give. Results have the form of the CLI's `--json`."""

from typing import Annotated, Any, Generic, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, Field

from abugi.serve import limits

Item = TypeVar("Item")
Word = Annotated[str, Field(max_length=limits.WORD_CHARACTERS)]
Morphs = Annotated[list[Word], Field(max_length=limits.WORD_CHARACTERS, fail_fast=True)]


class Given(BaseModel):
    # A misspelt option should not pass for its default.
    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)


class Answer(BaseModel):
    # What the library adds to a result reaches the client too.
    model_config = ConfigDict(extra="allow", use_attribute_docstrings=True)


class Batch(Given):
    words: list[Word] = Field(max_length=limits.BATCH_WORDS, fail_fast=True)
    """The words, as they are written."""
    model: Word | None = None
    """A trained model. Without one, the induced grammar answers."""
    min_confidence: float | None = Field(None, ge=0, le=1)
    """Keep only cuts this sure."""


class Correction(Given):
    word: Word
    morphs: Morphs
    """The pieces of the word, or its underlying forms."""
    labels: Morphs = []
    """One for each morph, or none."""


class Corrections(Given):
    analyses: list[Correction] = Field(
        min_length=1, max_length=limits.BATCH_CORRECTIONS, fail_fast=True
    )


class Problem(Answer):
    error: str
    """A stable name, such as `invalid`, `not_found`, `too_large` or `busy`."""
    detail: str
    """The cause and the remedy, in one line."""


class Health(Answer):
    status: Literal["ok"]
    version: str


class Info(Answer):
    name: str
    """The file's name."""
    tokens: int
    types: int
    pending: int
    """Words that are counted and not yet learned."""
    morphemes: int
    stems: int
    signatures: int
    corrections: int
    revision: int
    """Grows whenever the analyses change."""
    settings: dict[str, Any]
    sources: list[dict[str, Any]]
    models: list[dict[str, Any]]


class Page(Answer, Generic[Item]):
    items: list[Item]
    offset: int
    limit: int
    next: int | None
    """The offset of the next page; null on the last."""


class Analysis(Answer):
    word: str
    morphs: list[str]
    cuts: list[int] | None
    """Offsets into the word, in code points."""
    labels: list[str]
    """One for each morph, or none."""
    confidences: list[float]
    """One for each cut, or none."""


class Segmented(Answer):
    analyses: list[Analysis]
    """One for each word, in order."""


class Hypothesis(Analysis):
    score: float
    """The sum of the metrics. Higher is better."""
    probability: float | None
    metrics: dict[str, float]
    """What each weighted metric adds to the score."""


class Explanation(Answer):
    word: str
    analysis: Analysis
    pinned: bool
    """Whether the analysis is a correction."""
    stem: str | None
    """The stem as the grammar spells it."""
    confidences: list[float]
    """The confidence of a cut at each place inside the normalised word."""
    spelling: str
    """The normalised word."""
    hypotheses: list[Hypothesis]
    """The analysis, and then its strongest rivals."""


class Signature(Answer):
    name: str
    affixes: list[str]
    """A suffix as `ed`, a prefix as `un-`, and the bare stem as `NULL`."""
    stems: list[str]
    """The most frequent first."""
    size: int
    """How many stems it has."""
    words: int
    tokens: int


class Morpheme(Answer):
    form: str
    role: Literal["PREFIX", "STEM", "SUFFIX"]
    words: int
    tokens: int


class AffixShare(Answer):
    affix: str
    share: float
    """The part of the class's stems that take it."""


class WordClass(Answer):
    number: int = Field(alias="class")
    symbol: str
    name: str
    size: int
    """How many stems it has."""
    stems: list[str]
    """The most typical first."""
    affixes: list[AffixShare]
    words: int
    tokens: int
    x: float
    y: float


class Point(Answer):
    signature: str
    number: int = Field(alias="class")
    stems: int
    examples: list[str]
    x: float
    y: float


class Classes(Page[WordClass]):
    k: int
    points: list[Point]
    """The signatures on a map, with `x` and `y` from 0 to 1."""
    roles: dict[str, Any]
    """The two clusters that tell stems from affixes."""
    compression: dict[str, int | float]
    """How much class symbols shorten the grammar."""


class Difference(Answer):
    affix: str
    kind: str
    right: str | None
    """With gold, whose choice it bears out."""


class Disagreement(Answer):
    word: str
    count: int
    induced: Analysis
    supervised: Analysis
    differences: list[Difference]
    gold: Analysis | None
    right: str | None
    pinned: bool
    """Whether the induced side is a correction."""


class Group(Answer):
    affix: str
    kind: str
    words: int
    tokens: int
    examples: list[str]
    right: dict[str, int] | None


class Agreement(Answer):
    words: float
    """The percentage of words that are cut alike."""
    tokens: float
    boundaries: float
    """The F1 of one side's cuts against the other's."""
    kappa: float


class Noted(Answer):
    notes: list[str]
    """Warnings, such as a guessed encoding or a skipped row."""


class Comparison(Noted):
    model: str
    words: int
    agreement: Agreement
    gold: dict[str, Any] | None
    """Both sides' scores on the gold words, and a paired bootstrap of the difference."""
    groups: list[Group]
    """The largest, at most `limit` of them."""
    total: int
    """How many disagreements were selected."""
    disagreements: list[Disagreement]
    next: int | None
    """The offset of the next page of disagreements; null on the last."""


class Ingested(Noted):
    new_tokens: int
    new_types: int
    tokens: int
    types: int


class Trained(Noted):
    name: str
    learner: str
    task: str


class Corrected(Answer):
    analyses: list[Analysis]
    """The words as they are now segmented."""
