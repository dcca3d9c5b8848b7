"""The routes about one word or a batch of them, seen or not."""

from typing import Annotated, Any

from fastapi import APIRouter, Query, Response
from pydantic import Field, StrictBool

from abugi.analysis import cuttable, split_at
from abugi.api.stems import listed_stem
from abugi.errors import UsageError
from abugi.serve import limits
from abugi.serve.schemas import AnalysisSchema, RequestBody, ResponseBody, Word, Words
from abugi.serve.segmenting import BatchOptions
from abugi.serve.service import Served, json_response, text
from abugi.text.words.normalise import normalise

router = APIRouter(tags=["words"])


class Batch(RequestBody):
    words: Words
    """The words, as they are written."""
    model: Word | None = None
    """A trained model. Without one, the induced grammar answers."""
    min_confidence: float | None = Field(None, ge=0, le=1)
    """Keep only cuts this sure."""
    canonical: StrictBool = False
    """Undo spelling changes: `tries` is `try s`. It takes no model."""
    harmony: StrictBool = False
    """With `canonical`, undo vowel harmony too: `ler` is `lar`."""


class Segmented(ResponseBody):
    analyses: list[AnalysisSchema]
    """One for each word, in order."""


class MembershipSchema(ResponseBody):
    word: str
    headword: str
    partner: str | None
    """The form of the lexeme that the word is most surely linked with."""
    chance: float
    """The probability of that link; 1 where a correction made it."""
    reason: str
    """The same in words."""


class HypothesisSchema(AnalysisSchema):
    score: float
    """The sum of the metrics. Higher is better."""
    probability: float | None
    metrics: dict[str, float]
    """What each weighted metric adds to the score."""


class Explanation(ResponseBody):
    word: str
    analysis: AnalysisSchema
    pinned: bool
    """Whether the analysis is a correction."""
    stem: str | None
    """The stem as the grammar spells it."""
    confidences: list[float]
    """The confidence of a cut at each place inside the normalised word."""
    spelling: str
    """The normalised word."""
    hypotheses: list[HypothesisSchema]
    """The analysis, and then its strongest rivals."""
    lexeme: MembershipSchema | None
    """Why the word is in its lexeme; null in a grammar that has no lexemes yet."""


class LettersSchema(ResponseBody):
    letters: list[str]
    """They spell the word. Each has the accents, viramas and joiners that belong to it."""


@router.post("/segment", response_model=Segmented, summary="Segment a batch of words")
async def segment(service: Served, batch: Batch) -> Response:
    """As `abugi segment`. Words need not have been seen; nothing is learned from them."""
    if batch.canonical and batch.model is not None:
        raise UsageError("spelling rules belong to the induced grammar; leave out the model")
    if batch.harmony and not batch.canonical:
        raise UsageError("harmony is undone only in canonical morphs; give `canonical` too")
    options = BatchOptions(batch.model, batch.min_confidence, batch.canonical, batch.harmony)
    return json_response(await service.segmenting.answer(batch.words, options))


@router.get("/explain", response_model=Explanation, summary="A word's hypotheses")
def explain(
    service: Served,
    word: Annotated[str, text("Any word, seen or not.", min_length=1)],
    limit: Annotated[int, Query(ge=1, le=limits.PAGE_ROWS, description="Hypotheses to give.")] = 5,
) -> Any:
    """As `abugi explain`, with each metric's share of each score, and the word's lexeme."""
    grammar = service.grammar
    hypotheses = [each.as_dict() for each in grammar.explain(word, limit=limit)]
    spelling = normalise(word, grammar.settings.orthography)
    return {
        "word": word,
        "spelling": spelling,
        "analysis": grammar.segment(word).as_dict(),
        "pinned": any(pinned.word == spelling for pinned in grammar.corrections()),
        "stem": listed_stem(grammar, spelling),
        "confidences": [round(each, 4) for each in grammar.boundary_confidences([word])[0]],
        "hypotheses": hypotheses,
        "lexeme": hypotheses[0].get("lexeme") if hypotheses else None,
    }


@router.get("/letters", response_model=LettersSchema, summary="Where a word may be cut")
async def letters(word: Annotated[str, text("Any word.", min_length=1)]) -> Any:
    """The pieces that no correction may part. It needs no grammar."""
    return {"letters": split_at(word, [at for at in range(1, len(word)) if cuttable(word[at])])}
