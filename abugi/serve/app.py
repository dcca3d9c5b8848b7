"""The ASGI application: the API, the explorer's files, and the guard in front of both."""

import mimetypes
import os
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager
from importlib.metadata import version
from pathlib import Path
from typing import Any, Literal

from fastapi import Depends, FastAPI, HTTPException
from fastapi.responses import FileResponse, RedirectResponse
from fastapi.staticfiles import StaticFiles

from abugi.errors import StoreError
from abugi.serve import limits, problems, schemas
from abugi.serve.guard import RequestGuard
from abugi.serve.routes import (
    corrections,
    glossing,
    grammar,
    kept_texts,
    lexemes,
    models,
    texts,
    words,
)
from abugi.serve.service import Served, Service
from abugi.serve.uploads import check_json

STATIC = Path(__file__).with_name("static")
VERSION = version("abugi")


class Health(schemas.ResponseBody):
    status: Literal["ok"]
    version: str


def create_app(
    path: str | os.PathLike[str] = "abugi.db",
    *,
    token: str | None = None,
    allowed_hosts: Iterable[str] = (),
    upload_megabytes: int = limits.UPLOAD_MEGABYTES,
) -> FastAPI:
    """The service of one grammar file, which need not exist yet."""
    service = Service(Path(path))
    service.grammar.database.exists()  # A foreign or damaged file is refused now.

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        try:
            yield
        finally:
            service.close()

    app = FastAPI(
        title="abugi",
        version=VERSION,
        description=_description(upload_megabytes, needs_token=bool(token)),
        lifespan=lifespan,
        # FastAPI's own pages load their scripts from a CDN.
        docs_url=None,
        redoc_url=None,
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.service = service
    app.add_middleware(
        RequestGuard, token=token, hosts=allowed_hosts, upload_megabytes=upload_megabytes
    )
    problems.add_handlers(app, Path(path))

    failures: dict[int | str, dict[str, Any]] = {
        "4XX": {"model": schemas.Problem, "description": "The request is refused."},
        "5XX": {"model": schemas.Problem, "description": "The grammar is busy or unusable."},
    }
    for subject in (texts, words, lexemes, grammar, corrections, glossing, kept_texts, models):
        app.include_router(
            subject.router, prefix="/api", responses=failures, dependencies=[Depends(check_json)]
        )
    app.get("/health", response_model=Health, summary="Health", responses=failures)(health)
    app.get("/", include_in_schema=False)(lambda: FileResponse(STATIC / "index.html"))
    app.get("/docs", include_in_schema=False)(lambda: RedirectResponse("./#/api"))
    # Windows may have .js registered as plain text, which a browser refuses to run.
    mimetypes.add_type("text/javascript", ".js")
    app.mount("/static", StaticFiles(directory=STATIC))
    if token:
        _describe_token(app.openapi())
    return app


def health(service: Served) -> Any:
    """200 while the file can be read or is not there yet, and else 503. It needs no token."""
    try:
        service.grammar.database.exists()
    except StoreError:
        raise HTTPException(503, "the grammar cannot be read; /api/info says why") from None
    return {"status": "ok", "version": VERSION}


def _description(upload_megabytes: int, *, needs_token: bool) -> str:
    return (
        "The same answers as the command line. A 2xx on a write means that it is committed. "
        f"A text or lexicon may have {upload_megabytes} MB, a JSON body {limits.JSON_MEGABYTES} MB "
        f"and a batch {limits.BATCH_WORDS:,} words. A failure is `{{error, detail}}`."
    ) + " Send `Authorization: Bearer TOKEN`." * needs_token


def _describe_token(description: dict[str, Any]) -> None:
    description["components"]["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
    description["security"] = [{"token": []}]
    description["paths"]["/health"]["get"]["security"] = []
