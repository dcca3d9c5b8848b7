"""The routes of the texts that are kept for glossing. Each edit answers once it is committed."""

from typing import Annotated, Any

from fastapi import APIRouter, Query, Request, Response
from pydantic import Field

from abugi.api.grammar import Grammar
from abugi.serve import jobs, limits
from abugi.serve.routes.glossing import (
    TEXT_BODY,
    Doubtful,
    Drafting,
    DraftSchema,
    GivenMorphs,
    To,
    TokenPlace,
)
from abugi.serve.schemas import Noted, Page, RequestBody, ResponseBody, Word
from abugi.serve.service import Paged, Served, json_response, text
from abugi.serve.uploads import FILE_ANSWER, Name, attachment, spooled

router = APIRouter(tags=["glossing"])

TextName = Annotated[str, text("The name that the text is kept under.")]


class Listed(ResponseBody):
    name: str
    format: str
    model: str | None
    words: int
    checked: int
    """How many of its words have a user's analysis."""
    revision: int
    """That of its last change."""


class Added(Noted):
    name: str


class KeptTextSchema(DraftSchema):
    name: str
    model: str | None
    revision: int
    """Send it with an edit, to say what you have seen."""


class WordEdit(TokenPlace):
    morphs: GivenMorphs | None
    """The word's analysis, which is then checked; or null to make it a guess again."""


class WordEdits(RequestBody):
    revision: int = Field(ge=0)
    """Of the text as it was read. If one of the words has been edited since, the answer is 409."""
    words: list[WordEdit] = Field([], max_length=limits.BATCH_CORRECTIONS, fail_fast=True)
    model: Word | None = None
    """The model that drafts the text from now on; empty for none."""


class Edited(ResponseBody):
    revision: int
    """Send this with a further edit of the same words."""


class Deleted(ResponseBody):
    name: str


@router.get("/texts", response_model=Page[Listed], summary="Kept texts")
def texts(service: Served, window: Paged) -> Any:
    """As `abugi texts`: the one that changed last first."""
    return window.page(service.grammar.texts()[window.offset :], dict)


@router.post("/texts", response_model=Added, summary="Keep a text", openapi_extra=TEXT_BODY)
async def add_text(
    request: Request, service: Served, drafting: Drafting, name: Name = "upload"
) -> Any:
    """As `abugi texts --add`. If another text has the name, the answer is 409."""
    async with spooled(request) as body:
        return await service.writer.run(jobs.add_text, body, name=name, **drafting)


@router.get("/text", response_model=KeptTextSchema, summary="A kept text")
async def open_text(service: Served, name: TextName, doubtful: Doubtful = 20) -> Response:
    """As `abugi texts NAME --json`. Its guesses follow all that has been checked so far."""
    return json_response(await service.queries.run(jobs.open_text, name, doubtful))


@router.get("/text/file", summary="A kept text as a file", **FILE_ANSWER)
async def text_file(service: Served, name: TextName, to: To = None) -> Response:
    """As `abugi texts NAME`. The file says which words are guesses."""
    return attachment(await service.queries.run(jobs.text_file, name, to))


@router.patch("/text", response_model=Edited, summary="Check words of a kept text")
async def edit_text(service: Served, name: TextName, given: WordEdits) -> Any:
    """As `abugi texts NAME --check`. All edits are stored or none."""
    words = {
        (edit.record, edit.word): [morph.value() for morph in edit.morphs] if edit.morphs else None
        for edit in given.words
    }
    options = {"revision": given.revision, "model": given.model}
    return {"revision": await service.writer.run(Grammar.edit_text, name, words, **options)}


@router.delete("/text", response_model=Deleted, summary="Drop a kept text")
async def delete_text(
    service: Served,
    name: TextName,
    revision: Annotated[int | None, Query(description="Refuse if it has changed since.")] = None,
) -> Any:
    """As `abugi texts NAME --delete`."""
    await service.writer.run(Grammar.delete_text, name, revision=revision)
    return {"name": name}
