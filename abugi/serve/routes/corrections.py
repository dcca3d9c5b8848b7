"""The routes that correct cuts and lexemes. Each answers once its change is committed."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Request
from pydantic import Field

import abugi
from abugi.serve import jobs, limits
from abugi.serve.schemas import AnalysisSchema, Filled, Morphs, Page, RequestBody, ResponseBody
from abugi.serve.service import Paged, Served, text
from abugi.serve.uploads import Encoding, Strict, file_body, spooled

router = APIRouter(tags=["corrections"])

Pairs = Annotated[
    list[tuple[Filled, Filled]], Field(max_length=limits.BATCH_CORRECTIONS, fail_fast=True)
]
DryRun = Annotated[bool, Query(description="Store nothing, and only say what would move.")]
Revision = Annotated[
    int | None, Query(description="Refuse unless this is still the grammar's revision.")
]


class Correction(RequestBody):
    word: Filled
    morphs: Morphs
    """The pieces of the word, or its underlying forms."""
    labels: Morphs = Field([])
    """One for each morph, or none."""


class Reach(RequestBody):
    only: bool = False
    """Whether the named words change alone."""
    dry_run: bool = False
    """Whether to store nothing, and only say what would move."""


class Corrections(Reach):
    analyses: list[Correction] = Field(
        min_length=1, max_length=limits.BATCH_CORRECTIONS, fail_fast=True
    )


class LexemeCorrections(Reach):
    same: Pairs = Field([])
    """Pairs of words that are one lexeme."""
    apart: Pairs = Field([])
    """Pairs of words that are not."""
    headwords: dict[Filled, Filled] = Field({}, max_length=limits.BATCH_CORRECTIONS)
    """For a word, the headword of its lexeme."""


class StatementSchema(ResponseBody):
    word: str
    kind: Literal["same", "apart", "headword"]
    other: str


class DoubtSchema(ResponseBody):
    word: str
    other: str
    together: bool
    """Whether they are one lexeme now."""
    probability: float
    """That they should be."""


class Move(ResponseBody):
    word: str
    before: str
    after: str


class MovedSchema(ResponseBody):
    words: int
    examples: list[Move]
    """The most frequent of them."""


class ChangesSchema(ResponseBody):
    recut: MovedSchema
    """The other words that are now cut otherwise. Spaces part their morphs."""
    regrouped: MovedSchema
    """The other words that now have another headword."""


class Corrected(ChangesSchema):
    analyses: list[AnalysisSchema]
    """The words as they are now segmented."""


class ImportedHeadwordsSchema(ChangesSchema):
    headwords: int
    """How many distinct ones the file has."""
    notes: list[str]


@router.get("/corrections", response_model=Page[AnalysisSchema], summary="Corrections")
def corrections(service: Served, window: Paged) -> Any:
    """As `abugi correct --list`, in alphabetical order."""
    return window.page(service.grammar.corrections()[window.offset :])


@router.post("/corrections", response_model=Corrected, summary="Pin analyses")
async def correct(service: Served, given: Corrections) -> Any:
    """As `abugi correct`. All are pinned or none, and like words follow."""
    analyses = [abugi.Analysis.from_morphs(a.word, a.morphs, a.labels) for a in given.analyses]
    return await service.writer.run(jobs.correct, analyses, only=given.only, dry_run=given.dry_run)


@router.delete("/corrections", response_model=Corrected, summary="Drop a correction")
async def uncorrect(
    service: Served, word: Annotated[str, text("The corrected word.")], dry_run: DryRun = False
) -> Any:
    """As `abugi correct --remove`."""
    return await service.writer.run(jobs.uncorrect, word, dry_run=dry_run)


@router.post("/corrections/undo", response_model=ChangesSchema, summary="Undo the last correction")
async def undo(service: Served, revision: Revision = None) -> Any:
    """As `abugi correct --undo`."""
    return await service.writer.run(jobs.undo_correction, revision)


@router.get("/uncertain", response_model=Page[AnalysisSchema], summary="Words to correct next")
async def uncertain(service: Served, window: Paged) -> Any:
    """As `abugi correct --suggest`: the doubtful cuts with the most tokens at stake."""
    analyses = await service.queries.run(abugi.Grammar.uncertain, window.offset + window.limit + 1)
    return window.page(analyses[window.offset :])


@router.get(
    "/uncertain/lexemes", response_model=Page[DoubtSchema], summary="Lexemes to correct next"
)
async def uncertain_lexemes(service: Served, window: Paged) -> Any:
    """As `abugi correct --suggest-lexemes`."""
    limit = window.offset + window.limit + 1
    doubts = await service.queries.run(abugi.Grammar.uncertain_lexemes, limit)
    return window.page(doubts[window.offset :], lambda each: each._asdict())


@router.get(
    "/corrections/lexemes", response_model=Page[StatementSchema], summary="Corrected lexemes"
)
def lexeme_corrections(service: Served, window: Paged) -> Any:
    """As `abugi correct --list-lexemes`, the oldest first."""
    statements = abugi.lexeme_corrections(service.grammar)
    return window.page(statements[window.offset :], lambda each: each._asdict())


@router.post("/corrections/lexemes", response_model=ChangesSchema, summary="Correct lexemes")
async def correct_lexemes(service: Served, given: LexemeCorrections) -> Any:
    """As `abugi correct --same`, `--apart` and `--headword`. It replaces what it contradicts."""
    return await service.writer.run(jobs.correct_lexemes, **given.model_dump())


@router.delete("/corrections/lexemes", response_model=ChangesSchema, summary="Drop those of a word")
async def uncorrect_lexeme(
    service: Served, word: Annotated[str, text("Either word.")], dry_run: DryRun = False
) -> Any:
    """Drops all corrections of the word's lexeme, and leaves a correction of its cuts."""
    return await service.writer.run(jobs.correct_lexemes, remove=[word], dry_run=dry_run)


@router.post(
    "/headwords",
    response_model=ImportedHeadwordsSchema,
    summary="Learn the citation form from a dictionary",
    openapi_extra=file_body("A word a line, a LIFT file or a Hunspell `.dic`."),
)
async def import_headwords(
    request: Request,
    service: Served,
    encoding: Encoding,
    strict: Strict = False,
    replace: Annotated[bool, Query(description="Drop the headwords of earlier files.")] = False,
) -> Any:
    """As `abugi import --headwords`."""
    async with spooled(request) as body:
        return await service.writer.run(
            jobs.import_headwords, body, encoding=encoding, strict=strict, replace=replace
        )
