"""The routes that learn from a text, and find its words and lines again."""

from inspect import Parameter, Signature
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Query, Request

import abugi
from abugi.serve import jobs
from abugi.serve.schemas import AnalysisSchema, Noted, Page, ResponseBody
from abugi.serve.service import Paged, Served, one_of, text
from abugi.serve.uploads import Encoding, Name, Strict, file_body, spooled
from abugi.text.readers.table import FORMATS, OPTIONS

router = APIRouter(tags=["texts"])


class IngestedSchema(Noted):
    new_tokens: int
    new_types: int
    tokens: int
    types: int
    read: list[str]
    """The upload, or the members of an archive."""
    skipped: list[str]
    formats: dict[str, int]
    """How many sources were taken in each format."""
    passed_over: dict[str, int]
    """How many notes, bad rows, other fields and so on were not learned."""


class FoundSchema(AnalysisSchema):
    count: int


class ExampleSchema(ResponseBody):
    word: str
    """The form that the line was stored for."""
    line: str
    spans: list[list[int]]
    """The start and end, in code points, of each form that was asked for."""
    marked: str
    """The line with brackets around those."""
    source: str
    number: int | None
    """The line's in its source, from 1, if that is known."""


class Dropped(ResponseBody):
    dropped: int
    """How many lines there were."""


async def _spelling(
    language: Annotated[str | None, text("Its rules for case and spelling: `tr`, `fa`.")] = None,
    keep_case: Annotated[bool | None, Query(description="Tell upper case from lower.")] = None,
    letters: Annotated[str | None, text("Further characters that are letters.")] = None,
    inner: Annotated[str | None, text("Characters that count between letters: `-`.")] = None,
) -> dict[str, Any]:
    letters, inner = (chars and "".join(sorted(set(chars))) for chars in (letters, inner))
    given = {"language": language, "keep_case": keep_case, "letters": letters, "inner": inner}
    return {option: value for option, value in given.items() if value is not None}


async def _options(**given: str | None) -> dict[str, str]:
    return {option: value for option, value in given.items() if value is not None}


# FastAPI reads parameters off a signature, and these are whatever the table of readers lists.
_options.__signature__ = Signature(  # type: ignore[attr-defined]
    [
        Parameter(name, Parameter.KEYWORD_ONLY, default=text(help, default=None), annotation=str)
        for name, help in OPTIONS.items()
    ]
)


@router.post(
    "/ingest",
    response_model=IngestedSchema,
    summary="Learn from a text",
    openapi_extra=file_body("Any file that `abugi ingest` reads, whole or in chunks."),
)
async def ingest(
    request: Request,
    service: Served,
    spelling: Annotated[dict[str, Any], Depends(_spelling)],
    options: Annotated[dict[str, str], Depends(_options)],
    encoding: Encoding,
    name: Name = "upload",
    format: Annotated[str | None, one_of(FORMATS, "Recognised unless it is given.")] = None,
    speaker: Annotated[list[str] | None, Query(description="Only these CHAT speakers.")] = None,
    strict: Strict = False,
    examples: Annotated[bool | None, Query(description="Store lines; the choice stays.")] = None,
) -> Any:
    """As `abugi ingest`. A text that is sent twice is counted twice.

    `language`, `keep_case`, `letters` and `inner` can only be set while the grammar is empty.
    """
    async with spooled(request, json=format in ("json", "jsonl") or "field" in options) as body:
        return await service.writer.run(
            jobs.ingest,
            body,
            spelling,
            name=name,
            format=format,
            encoding=encoding,
            speakers=speaker or (),
            options=options,
            strict=strict,
            examples=examples,
        )


@router.get("/find", response_model=Page[FoundSchema], summary="Words by wildcard or by morph")
def find(
    service: Served,
    window: Paged,
    pattern: Annotated[str, text("As in `*ness`, `b?t`, `kind`, `-ness` or `un-`.", min_length=1)],
) -> Any:
    """As `abugi find`: the most frequent first."""
    return window.page(abugi.find(service.grammar, pattern, **window.query()))


@router.get("/examples", response_model=Page[ExampleSchema], summary="Lines of the corpus")
def examples(
    service: Served,
    window: Paged,
    word: Annotated[str, text("Any word, seen or not; or a morph such as `-ed`.")],
    exact: Annotated[bool, Query(description="Not the other forms of its lexeme.")] = False,
) -> Any:
    """As `abugi examples`: the word's own lines, and then those of its other forms."""
    lines = abugi.examples(
        service.grammar, word, exact=exact, limit=window.offset + window.limit + 1
    )
    return window.page(lines[window.offset :])


@router.delete("/examples", response_model=Dropped, summary="Erase the stored lines")
async def drop_examples(service: Served) -> Any:
    """As `abugi examples --drop`. Later texts leave no lines, until one has `examples=true`."""
    return {"dropped": await service.writer.run(abugi.drop_examples)}
