"""Request bodies that are files."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from fastapi import HTTPException, Request


def file_body(description: str) -> dict[str, Any]:
    """The OpenAPI description of such a body."""
    content = {
        "text/plain": {"schema": {"type": "string"}},
        "application/octet-stream": {"schema": {"type": "string", "format": "binary"}},
    }
    return {"requestBody": {"description": description, "content": content}}


@asynccontextmanager
async def spooled(request: Request) -> AsyncIterator[Path]:
    """The whole body in a temporary file.

    So a slow client never holds the writer's lock, and a body that is cut short or refused
    leaves nothing behind in the grammar.
    """
    kind = request.headers.get("content-type", "").lower()
    if kind.startswith(("multipart/", "application/json")):
        raise HTTPException(415, "send the file itself as the body, with no form or JSON around it")
    with TemporaryDirectory(prefix="abugi-") as folder:
        path = Path(folder, "body")
        with path.open("wb") as file:
            async for chunk in request.stream():
                file.write(chunk)
        yield path
