"""Bodies that are files, and the parameters that say how to read one."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from email.message import Message
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Any

from fastapi import Depends, HTTPException, Query, Request, Response

from abugi.serve.service import text
from abugi.text.interlinear.tiered import TIER_HELP, parse_tiers

_BYTES = "application/octet-stream"
_BINARY = {_BYTES: {"schema": {"type": "string", "format": "binary"}}}
# No control characters, in the syntax that Python's, Rust's and JavaScript's engines share.
_PRINTABLE = r"^[^\x00-\x1f\x7f-\x9f]+$"

# The arguments of a route whose answer is a file.
FILE_ANSWER: dict[str, Any] = {
    "response_class": Response,
    "responses": {200: {"description": "The file.", "content": _BINARY}},
}


def file_body(description: str) -> dict[str, Any]:
    """The OpenAPI description of a body that is a file."""
    content = {"text/plain": {"schema": {"type": "string"}}, **_BINARY}
    return {"requestBody": {"description": description, "content": content}}


def attachment(data: bytes) -> Response:
    """A file that a browser saves and never shows, whatever markup its text holds."""
    return Response(data, media_type=_BYTES, headers={"Content-Disposition": "attachment"})


@asynccontextmanager
async def spooled(request: Request, *, json: bool = False) -> AsyncIterator[Path]:
    """The whole body in a temporary file. `json` says that the file itself may be JSON.

    So a slow client never holds the writer's lock, and a body that is cut short or refused
    leaves nothing behind in the grammar.
    """
    kind = _content_type(request).get_content_type()
    if kind.startswith("multipart/") or (kind == "application/json" and not json):
        remedy = "; for a JSON corpus, give `format` or `field`" * (kind == "application/json")
        raise HTTPException(415, f"send the file itself, with no form or JSON around it{remedy}")
    with TemporaryDirectory(prefix="abugi-") as folder:
        path = Path(folder, "body")
        with path.open("wb") as file:
            async for chunk in request.stream():
                file.write(chunk)
        yield path


async def check_json(request: Request) -> None:
    """Refuse JSON that comes without its type, which only some versions of FastAPI do."""
    if request.scope["route"].body_field and "json" not in request.headers.get("content-type", ""):
        raise HTTPException(415, "send a JSON object, with `Content-Type: application/json`")


def _content_type(request: Request) -> Message:
    header = Message()
    header["content-type"] = request.headers.get("content-type", "")
    return header


async def _encoding(
    request: Request,
    encoding: Annotated[str | None, text("Else the body's charset, or a guess.")] = None,
) -> str | None:
    return encoding or _content_type(request).get_content_charset()


Encoding = Annotated[str | None, Depends(_encoding)]
Name = Annotated[str, text("What sources and messages call the file.", pattern=_PRINTABLE)]
Strict = Annotated[bool, Query(description="Refuse a bad row or record, and do not skip it.")]


async def _reading(
    encoding: Encoding,
    tier: Annotated[list[str] | None, Query(description=TIER_HELP)] = None,
    strict: Strict = False,
) -> dict[str, Any]:
    return {"encoding": encoding, "tiers": parse_tiers(tier or ()), "strict": strict}


# How to read a lexicon or an interlinear text.
ReadingQuery = Annotated[dict[str, Any], Depends(_reading)]
