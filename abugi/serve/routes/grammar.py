"""The routes that give the whole grammar: its sizes, signatures, morphemes, classes and exports."""

from dataclasses import replace
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Response
from pydantic import Field

from abugi.analysis import ROLES
from abugi.api.exporting import FORMATS
from abugi.serve import jobs
from abugi.serve.schemas import AnalysisSchema, Page, ResponseBody
from abugi.serve.service import Paged, Served, one_of, text
from abugi.serve.uploads import FILE_ANSWER, attachment

router = APIRouter(tags=["grammar"])

Stems = Annotated[int | None, Query(ge=0, description="List at most so many stems of each.")]


class Info(ResponseBody):
    name: str
    """The file's name."""
    tokens: int
    types: int
    pending: int
    """Words that are counted and not yet learned."""
    morphemes: int
    stems: int
    signatures: int
    lexemes: int
    """0 in a grammar that has none yet."""
    corrections: int
    inducer: int | None
    """The version of the inducer that learned the words, if any has."""
    format: int
    """The version of the file's format."""
    revision: int
    """Grows whenever the analyses change."""
    settings: dict[str, Any]
    sources: list[dict[str, Any]]
    models: list[dict[str, Any]]


class SignatureSchema(ResponseBody):
    name: str
    affixes: list[str]
    """A suffix as `ed`, a prefix as `un-`, and the bare stem as `NULL`."""
    stems: list[str]
    """The most frequent first."""
    size: int
    """How many stems it has."""
    words: int
    tokens: int


class MorphemeSchema(ResponseBody):
    form: str
    role: Literal["PREFIX", "STEM", "SUFFIX"]
    words: int
    tokens: int


class AffixShare(ResponseBody):
    affix: str
    share: float
    """The part of the class's stems that take it."""


class WordClassSchema(ResponseBody):
    number: int = Field(alias="class")
    symbol: str
    name: str
    size: int
    """How many stems it has."""
    stems: list[str]
    """The most typical first."""
    lexemes: list[str]
    """Their headwords, the most typical first."""
    affixes: list[AffixShare]
    words: int
    tokens: int
    x: float
    y: float


class PointSchema(ResponseBody):
    signature: str
    number: int = Field(alias="class")
    stems: int
    examples: list[str]
    x: float
    y: float


class Classes(Page[WordClassSchema]):
    k: int
    points: list[PointSchema]
    """The signatures on a map, with `x` and `y` from 0 to 1."""
    roles: dict[str, Any]
    """The two clusters that tell stems from affixes."""
    compression: dict[str, int | float]
    """How much class symbols shorten the grammar."""


@router.get("/info", response_model=Info, summary="Sizes, settings, sources and models")
def info(service: Served) -> Any:
    """As `abugi info`. There is no grammar, and so a 404, until the first write."""
    return {"name": service.grammar.database.path.name, **service.grammar.info()}


@router.get("/signatures", response_model=Page[SignatureSchema], summary="Signatures")
def signatures(
    service: Served,
    window: Paged,
    stem: Annotated[str | None, text("Only this stem's signature.")] = None,
    affix: Annotated[str | None, text("Only those with this affix: `ed`, `un-`, `NULL`.")] = None,
    min_affixes: Annotated[int, Query(ge=1, description="1 also lists those of one affix.")] = 2,
    stems: Stems = None,
) -> Any:
    """As `abugi signatures`: the sets of affixes that stems share, most stems first."""

    def shape(signature: Any) -> dict[str, Any]:
        shortened = replace(signature, stems=signature.stems[:stems])
        return {**shortened.as_dict(), "size": len(signature.stems)}

    rows = service.grammar.signatures(
        stem=stem, affix=affix, min_affixes=min_affixes, **window.query()
    )
    return window.page(rows, shape)


@router.get("/morphemes", response_model=Page[MorphemeSchema], summary="The lexicon")
def morphemes(
    service: Served,
    window: Paged,
    role: Annotated[str | None, one_of(ROLES, "Only those of this role.")] = None,
) -> Any:
    """As `abugi morphemes`: the most widely used first."""
    return window.page(service.grammar.morphemes(role=role, **window.query()))


@router.get("/words", response_model=Page[AnalysisSchema], summary="A stem's words")
def words(service: Served, window: Paged, stem: Annotated[str, text("The stem.")]) -> Any:
    """The learned words that have this stem, the most frequent first."""
    return window.page(service.grammar.analyses(stem=stem)[window.offset :])


@router.get("/classes", response_model=Classes, summary="Word classes and their map")
async def classes(
    service: Served,
    window: Paged,
    k: Annotated[int | None, Query(ge=1, description="How many; else the data decide.")] = None,
    stems: Stems = None,
) -> Any:
    """As `abugi classes`: lexemes grouped by the endings that they take."""
    answer = await service.queries.run(jobs.classes, k, stems)
    return {**window.page(answer.pop("classes")[window.offset :], dict), **answer}


@router.get("/export", summary="The grammar in another tool's format", **FILE_ANSWER)
async def export(
    service: Served,
    format: Annotated[str, one_of(FORMATS, "`lift` is a dictionary.")] = "counts",
    model: Annotated[str | None, text("This model's analyses, not the induced ones.")] = None,
    broad: Annotated[bool, Query(description="Give derived words one headword too.")] = False,
    predicted: Annotated[bool | None, Query(description="Add forms that were not read.")] = None,
) -> Response:
    """As `abugi export`, in UTF-8."""
    options = {"model": model, "broad": broad, "predicted": predicted}
    return attachment(await service.queries.run(jobs.export, format, **options))
