"""The JSON that several routes share. Results have the form of the CLI's `--json`."""

from typing import Annotated, Generic, TypeVar

from pydantic import BaseModel, ConfigDict, Field

from abugi.serve import limits

Item = TypeVar("Item")
Word = Annotated[str, Field(max_length=limits.WORD_CHARACTERS)]
Filled = Annotated[str, Field(min_length=1, max_length=limits.WORD_CHARACTERS)]
Words = Annotated[list[Word], Field(max_length=limits.BATCH_WORDS, fail_fast=True)]
Morphs = Annotated[list[Word], Field(max_length=limits.WORD_CHARACTERS, fail_fast=True)]


class RequestBody(BaseModel):
    # A misspelt option should not pass for its default.
    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)


class ResponseBody(BaseModel):
    # What the library adds to a result reaches the client too.
    model_config = ConfigDict(extra="allow", use_attribute_docstrings=True)


class Problem(ResponseBody):
    error: str
    """A stable name, such as `invalid`, `not_found`, `too_large` or `busy`."""
    detail: str
    """The cause and the remedy, in one line."""


class Page(ResponseBody, Generic[Item]):
    items: list[Item]
    offset: int
    limit: int
    next: int | None
    """The offset of the next page; null on the last."""


class Noted(ResponseBody):
    notes: list[str]
    """Warnings and remarks, such as a guessed encoding, a skipped row or too few words."""


class AnalysisSchema(ResponseBody):
    word: str
    morphs: list[str]
    cuts: list[int] | None
    """Offsets into the word, in code points."""
    labels: list[str]
    """One for each morph, or none."""
    confidences: list[float]
    """One for each cut, or none."""
