"""The routes that train a supervised model, and set it beside the induced grammar."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Request

from abugi.serve import jobs
from abugi.serve.schemas import AnalysisSchema, Noted, ResponseBody
from abugi.serve.service import Paged, Served, Window, one_of, text
from abugi.serve.uploads import ReadingQuery, file_body, spooled
from abugi.settings import MAX_WORD_LENGTH
from abugi.supervised.options import DECODERS, LEARNERS, TASKS, Options

router = APIRouter(tags=["models"])

_DEFAULTS = Options()
_WINDOW = Query(ge=0, le=MAX_WORD_LENGTH, description="Letters a side.")

Model = Annotated[str, text("The trained model to set beside the induced grammar.")]
Affix = Annotated[str | None, text("Only disagreements about this affix: `-ed` or `un-`.")]
Kind = Annotated[
    Literal["induced only", "supervised only", "shifted"] | None,
    Query(description="Only cuts that one side makes, or that they make in different places."),
]


class Trained(Noted):
    name: str
    learner: str
    task: str


class DifferenceSchema(ResponseBody):
    affix: str
    kind: str
    right: str | None
    """With gold, whose choice it bears out."""


class DisagreementSchema(ResponseBody):
    word: str
    count: int
    induced: AnalysisSchema
    supervised: AnalysisSchema
    differences: list[DifferenceSchema]
    gold: AnalysisSchema | None
    right: str | None
    pinned: bool
    """Whether the induced side is a correction."""


class GroupSchema(ResponseBody):
    affix: str
    kind: str
    words: int
    tokens: int
    examples: list[str]
    right: dict[str, int] | None


class AgreementSchema(ResponseBody):
    words: float
    """The percentage of words that are cut alike."""
    tokens: float
    boundaries: float
    """The F1 of one side's cuts against the other's."""
    kappa: float


class ComparisonSchema(Noted):
    model: str
    words: int
    agreement: AgreementSchema
    gold: dict[str, Any] | None
    """Both sides' scores on the gold words, and a paired bootstrap of the difference."""
    groups: list[GroupSchema]
    """The largest, at most `limit` of them."""
    total: int
    """How many disagreements were selected."""
    disagreements: list[DisagreementSchema]
    next: int | None
    """The offset of the next page of disagreements; null on the last."""


@router.post(
    "/train",
    response_model=Trained,
    summary="Train a supervised model",
    openapi_extra=file_body("A lexicon or interlinear text; with `from_induced`, it may be empty."),
)
async def train(
    request: Request,
    service: Served,
    reading: ReadingQuery,
    name: Annotated[str, text("The model's name. One of that name is replaced.", min_length=1)],
    from_induced: Annotated[bool, Query(description="Use confident induced analyses.")] = False,
    learner: Annotated[str, one_of(LEARNERS, "The classifier.")] = _DEFAULTS.learner,
    decoder: Annotated[str, one_of(DECODERS, "How classes are joined.")] = _DEFAULTS.decoder,
    window: Annotated[int, _WINDOW] = _DEFAULTS.window,
    task: Annotated[str, one_of(TASKS, "What to predict.")] = _DEFAULTS.task,
) -> Any:
    """As `abugi train`. A model of interlinear text also drafts glosses."""
    options = {"learner": learner, "decoder": decoder, "window": window, "task": task}
    async with spooled(request) as body:
        return await service.writer.run(
            jobs.train, name, body, reading, from_induced=from_induced, **options
        )


@router.get("/compare", response_model=ComparisonSchema, summary="Induced against supervised")
async def compare(
    service: Served, window: Paged, model: Model, affix: Affix = None, kind: Kind = None
) -> Any:
    """As `abugi compare`, over the whole vocabulary. Frequent disagreements come first."""
    return await _compare(service, window, model, None, {}, affix=affix, kind=kind)


@router.post(
    "/compare",
    response_model=ComparisonSchema,
    summary="Induced against supervised, scored on gold",
    openapi_extra=file_body("A lexicon of gold analyses, in any layout that `abugi train` reads."),
)
async def compare_on_gold(
    request: Request,
    service: Served,
    window: Paged,
    reading: ReadingQuery,
    model: Model,
    affix: Affix = None,
    kind: Kind = None,
) -> Any:
    """As `abugi compare --gold`."""
    async with spooled(request) as gold:
        return await _compare(service, window, model, gold, reading, affix=affix, kind=kind)


async def _compare(service: Served, window: Window, *args: Any, **selection: Any) -> Any:
    comparison = await service.queries.run(
        jobs.compare, *args, limit=window.limit, offset=window.offset, **selection
    )
    return {**comparison, "next": window.next(comparison["total"])}
