"""The routes about lexemes: headwords, forms, paradigms and spelling rules."""

from typing import Annotated, Any

from fastapi import APIRouter, Query, Response
from pydantic import Field, StrictBool

from abugi.serve import jobs, limits
from abugi.serve.schemas import Page, RequestBody, ResponseBody, Words
from abugi.serve.service import Paged, Served, json_response, text

router = APIRouter(tags=["lexemes"])


class Broad(RequestBody):
    broad: StrictBool = False
    """Join derived words too, for recall in search."""


class LemmaBatch(Broad):
    words: Words
    """The words, as they are written."""
    terms: StrictBool = False
    """Give each word's index terms too."""


class LemmaText(Broad):
    text: str
    """Running text."""


class Lemma(ResponseBody):
    word: str
    headword: str


class LemmaWithTerms(Lemma):
    terms: list[str]
    """What to index the word under, for the best retrieval."""


class Lemmatized(ResponseBody):
    lemmas: list[Lemma | LemmaWithTerms]
    """One for each word, in order."""


class LemmaToken(Lemma):
    start: int
    """An offset into the text that was sent, in code points."""
    end: int


class LemmatizedText(ResponseBody):
    text: str
    """The text with each word replaced by its headword."""
    lemmas: list[LemmaToken]


class FormSchema(ResponseBody):
    word: str
    count: int
    ending: str
    prefix: str
    stem: str
    """The allomorph of the lexeme's stem that, with the prefix and the suffix, spells the word."""
    suffix: str
    cell: str
    exception: bool
    """Whether a correction keeps it in the lexeme, though the stem does not spell it."""


class LexemeSchema(ResponseBody):
    headword: str
    broad: str
    """The headword that it shares with words that are derived from the same one."""
    forms: list[FormSchema]
    """Those that have been read, the most frequent first."""


class Prediction(ResponseBody):
    form: str
    probability: float


class InflectedFormSchema(Prediction):
    cell: str
    count: int
    predicted: bool
    """Whether it was neither read nor given by a user."""


class InflectionTableSchema(ResponseBody):
    word: str
    headword: str
    word_class: str | None
    """Null if the word does not seem to inflect."""
    forms: list[InflectedFormSchema]


class Inflected(ResponseBody):
    tables: list[InflectionTableSchema]
    """One for each word, in order."""


class InflectBatch(RequestBody):
    words: Annotated[Words, Field(max_length=limits.PAGE_ROWS)]
    """The words, as they are written."""
    one_class: StrictBool = False
    """They are headwords of one part of speech."""


class SlotSchema(ResponseBody):
    position: int
    """1 for the first after the stem, and -1 for the last before it."""
    affixes: dict[str, int]
    """The number of forms that have each."""


class SlotChartSchema(ResponseBody):
    word_class: str
    slots: list[SlotSchema]
    lexemes: list[str]
    """A few of its headwords."""


class Row(ResponseBody):
    headword: str
    stem: str
    forms: list[str | None]
    """The lexeme's word for each ending, or null where none has been read."""
    predicted: list[Prediction | None]
    """For each ending, the likeliest word where none has been read."""


class ParadigmSchema(ResponseBody):
    paradigm: int
    """Its number; 1 has the most lexemes."""
    name: str
    endings: list[str]
    """Whole endings in their base forms, as in `NULL`, `ed`, `di-` or `ge-…-t`."""
    word_class: str
    """A letter, shared by the paradigms that have the same cells."""
    cells: list[str]
    """For each ending, the name of its cell."""
    attested: list[int]
    """For each ending, how many lexemes were read with it."""
    variants: dict[str, list[str]]
    """The other allomorphs of those endings that have any."""
    size: int
    """How many lexemes it has."""
    lexemes: list[str]
    """Their headwords, the best examples first."""
    examples: list[Row]


class RuleExample(ResponseBody):
    word: str
    morphs: list[str]
    """With the rule undone."""


class RuleSchema(ResponseBody):
    name: str
    kind: str
    """`dropping`, `doubling`, `insertion`, `substitution`, `infix`, `mutation`, `harmony` or
    `allomorphy`."""
    base: str
    variants: list[str]
    """What is written instead."""
    context: str
    count: int
    """How many lexemes show it."""
    examples: list[RuleExample]


@router.post("/lemmatize", response_model=Lemmatized, summary="Headwords for a batch of words")
async def lemmatize(service: Served, batch: LemmaBatch) -> Response:
    """As `abugi lemmatize`. Words need not have been seen; nothing is learned from them."""
    small = len(batch.words) <= limits.SMALL_WORDS
    answer = await service.run_query(
        jobs.lemmatize, batch.words, batch.broad, batch.terms, small=small
    )
    return json_response(answer)


@router.post("/lemmatize/text", response_model=LemmatizedText, summary="Headwords in running text")
async def lemmatize_text(service: Served, given: LemmaText) -> Response:
    """As `abugi lemmatize --text`. Numbers, addresses and punctuation stay as they are."""
    small = len(given.text) <= limits.SMALL_CHARACTERS
    answer = await service.run_query(jobs.lemmatize_text, given.text, given.broad, small=small)
    return json_response(answer)


@router.get("/forms", response_model=LexemeSchema, summary="The forms of a word's lexeme")
async def forms(service: Served, word: Annotated[str, text("Any word, seen or not.")]) -> Any:
    """As `abugi forms`."""
    return await service.queries.run(jobs.forms, word)


@router.post("/inflect", response_model=Inflected, summary="The whole table of each word")
async def inflect(service: Served, batch: InflectBatch) -> Any:
    """As `abugi inflect`. Words need not have been seen; nothing is learned from them."""
    return {"tables": await service.queries.run(jobs.inflect, batch.words, batch.one_class)}


@router.get("/slots", response_model=Page[SlotChartSchema], summary="The order of affixes")
async def slots(
    service: Served, window: Paged, word: Annotated[str | None, text("Only this word's.")] = None
) -> Any:
    """As `abugi paradigms --slots`: a position-class chart for each word class."""
    return window.page(await service.queries.run(jobs.slots, word, **window.query()), dict)


@router.get("/paradigms", response_model=Page[ParadigmSchema], summary="Inflection classes")
async def paradigms(
    service: Served,
    window: Paged,
    word: Annotated[str | None, text("Only this word's, with it as the first example.")] = None,
    number: Annotated[int | None, Query(ge=1, description="Only the one of this number.")] = None,
    examples: Annotated[int, Query(ge=0, le=limits.PAGE_ROWS, description="Rows of each.")] = 3,
    lexemes: Annotated[int | None, Query(ge=0, description="At most so many headwords.")] = None,
) -> Any:
    """As `abugi paradigms`: tables of whole endings, those with the most lexemes first."""
    rows = await service.queries.run(
        jobs.paradigms, lexemes, word=word, number=number, examples=examples, **window.query()
    )
    return window.page(rows, dict)


@router.get("/rules", response_model=Page[RuleSchema], summary="Spelling rules and allomorphs")
async def rules(service: Served, window: Paged) -> Any:
    """As `abugi rules`: the most widely used first."""
    return window.page(await service.queries.run(jobs.rules, **window.query()), dict)
