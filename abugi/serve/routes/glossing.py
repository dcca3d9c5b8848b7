"""The routes that draft interlinear text, and keep the glosses that users give."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, Depends, Query, Request, Response
from pydantic import Base64Bytes, Field

import abugi
from abugi.analysis import ROLES
from abugi.glosses import INFIX, Morph
from abugi.serve import jobs, limits
from abugi.serve.schemas import Filled, Noted, Page, RequestBody, ResponseBody, Word
from abugi.serve.service import Paged, Served, one_of, text
from abugi.serve.uploads import FILE_ANSWER, ReadingQuery, attachment, file_body, spooled
from abugi.text.interlinear.files import FORMATS, WRITTEN

router = APIRouter(tags=["glossing"])

Role = Literal["PREFIX", "STEM", "SUFFIX", "INFIX"]
TEXT_BODY = file_body("Plain lines, `\\t` lines, Toolbox, `.flextext` or `.eaf`.")


class Gloss(ResponseBody):
    form: str
    gloss: str
    """`???` where the meaning is not known."""
    role: str
    """`PREFIX`, `STEM`, `SUFFIX` or `INFIX`; empty for a gloss that holds in every role."""
    mark: str
    """What joins it to its word: `-`, `=` for a clitic, or `~` for reduplication."""


class GuessSchema(ResponseBody):
    cut: str
    """As the line of morphs has it."""
    gloss: str
    """As the line of glosses has it."""
    morphs: list[Gloss]
    confidence: float


class DraftedWord(GuessSchema):
    text: str
    """The item of the line, with its punctuation."""
    word: str
    """Empty for punctuation."""
    unknown: bool
    """Whether some morph's meaning is not known."""
    source: str
    """`file`, `correction`, `model`, `morphemes` or `grammar`."""
    given: str
    """What the file had, and so keeps: `glosses`, only its `morphs`, or nothing."""
    checked: bool
    """Whether the analysis is a user's, and not a guess."""
    alternatives: list[GuessSchema]


class Record(ResponseBody):
    name: str
    line: int | None
    words: list[DraftedWord]
    translation: str
    problem: str | None
    """Why its tiers do not line up. Such a record is left as it is."""


class DraftSchema(Noted):
    format: str
    records: list[Record]
    doubtful: list[str]
    """The words whose correction would fix most of this text, the most first."""


class GivenMorph(RequestBody):
    form: Filled
    gloss: Word = ""
    role: Role = "STEM"
    mark: Literal["-", "=", "~"] = "-"

    def value(self) -> Morph:
        """As the library takes it."""
        return Morph(self.form, self.gloss, self.role, self.mark)


GivenMorphs = Annotated[list[GivenMorph], Field(min_length=1, max_length=limits.WORD_CHARACTERS)]


class TokenPlace(RequestBody):
    record: int = Field(ge=0)
    """The record's place in the draft, from 0."""
    word: int = Field(ge=0)
    """The word's place in the record, from 0."""


class Mend(TokenPlace):
    morphs: GivenMorphs


class MendedText(RequestBody):
    file: Base64Bytes
    """The file that was drafted, in base64."""
    mends: list[Mend] = Field(max_length=limits.BATCH_WORDS, fail_fast=True)


class Glosses(RequestBody):
    glosses: dict[Filled, Filled] = Field(min_length=1, max_length=limits.BATCH_CORRECTIONS)
    """Each morpheme's gloss. `-ka` is a suffix, `ka-` a prefix, `-um-` an infix, `=ka` a clitic."""
    role: Role | None = None
    """The only role in which a morpheme without a mark has its gloss."""


class Stored(ResponseBody):
    morphemes: int
    """How many have a gloss now."""


async def _drafting(
    reading: ReadingQuery,
    model: Annotated[str | None, text("A model that was trained on interlinear text.")] = None,
    format: Annotated[str | None, one_of(FORMATS, "Recognised unless it is given.")] = None,
) -> dict[str, Any]:
    return {**reading, "model": model, "format": format}


Drafting = Annotated[dict[str, Any], Depends(_drafting)]
Doubtful = Annotated[int, Query(ge=1, le=limits.PAGE_ROWS, description="Words to list.")]
To = Annotated[str | None, one_of(WRITTEN, "The format to write; else the file's own.")]


@router.post("/gloss", response_model=DraftSchema, summary="Draft glosses", openapi_extra=TEXT_BODY)
async def gloss(
    request: Request,
    service: Served,
    drafting: Drafting,
    doubtful: Doubtful = 20,
) -> Any:
    """As `abugi gloss --json`. Nothing is learned from the text, and it is not kept."""
    async with spooled(request) as body:
        return await service.queries.run(jobs.gloss, body, doubtful, **drafting)


@router.post("/gloss/file", summary="The draft as a file", openapi_extra=TEXT_BODY, **FILE_ANSWER)
async def gloss_file(request: Request, service: Served, drafting: Drafting, to: To = None) -> Any:
    """As `abugi gloss`: the file with all that it had, and the drafts."""
    async with spooled(request) as body:
        return attachment(await service.queries.run(jobs.glossed_file, body, {}, to, **drafting))


@router.post("/gloss/mended", summary="The same, with single words replaced", **FILE_ANSWER)
async def gloss_mended(
    service: Served, given: MendedText, drafting: Drafting, to: To = None
) -> Response:
    """The edits hold in this answer alone. To store them, keep the text."""
    edits = {(e.record, e.word): [morph.value() for morph in e.morphs] for e in given.mends}
    data = await service.queries.run(jobs.glossed_file, [given.file], edits, to, **drafting)
    return attachment(data)


@router.get("/glosses", response_model=Page[Gloss], summary="Glossed morphemes")
def glosses(
    service: Served, window: Paged, form: Annotated[str | None, text("Only this form.")] = None
) -> Any:
    """As `abugi gloss --list`, in alphabetical order."""
    morphs = [each for each in abugi.list_glosses(service.grammar) if form in (None, each.form)]
    return window.page(morphs[window.offset :])


@router.post("/glosses", response_model=Stored, summary="Gloss morphemes")
async def set_glosses(service: Served, given: Glosses) -> Any:
    """As `abugi gloss --set`. Every later draft shows them, in every word that holds them."""
    return await service.writer.run(jobs.set_glosses, given.glosses, given.role)


@router.delete("/glosses", response_model=Stored, summary="Drop a morpheme's gloss")
async def remove_gloss(
    service: Served,
    morph: Annotated[str, text("As in `noru`, `-ni` or `ma-`.", min_length=1)],
    role: Annotated[str | None, one_of((*ROLES, INFIX), "For a morph without a mark.")] = None,
) -> Any:
    """As `abugi gloss --remove`."""
    return await service.writer.run(jobs.set_glosses, {morph: None}, role)
