"""Every failure as one JSON form, with the status that fits it."""

from collections.abc import Mapping
from http import HTTPStatus
from pathlib import Path

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from abugi.errors import AbugiError, BusyError, ConflictError, InputError, NotFoundError, UsageError

STATUSES = {
    InputError: 422,
    UsageError: 422,
    NotFoundError: 404,
    ConflictError: 409,
    BusyError: 503,
}
NAMES = {
    400: "bad_request",
    401: "unauthorized",
    403: "forbidden",
    404: "not_found",
    409: "conflict",
    413: "too_large",
    415: "wrong_type",
    422: "invalid",
    500: "failed",
    503: "busy",
}


def problem(status: int, detail: str, headers: Mapping[str, str] | None = None) -> JSONResponse:
    """The answer to a request that failed."""
    name = NAMES.get(status) or HTTPStatus(status).name.lower()
    printable = detail.encode(errors="backslashreplace").decode()
    return JSONResponse({"error": name, "detail": printable}, status, headers)


def add_handlers(app: FastAPI, path: Path) -> None:
    """Turn the errors of an app that serves the grammar at `path` into problems."""

    @app.exception_handler(AbugiError)
    async def ours(_: Request, error: AbugiError) -> JSONResponse:
        status = next((code for kind, code in STATUSES.items() if isinstance(error, kind)), 500)
        # Where the server keeps its files is no concern of a client's.
        detail = str(error).replace(str(path), path.name)
        return problem(status, detail, {"Retry-After": "5"} if status == 503 else None)

    @app.exception_handler(RequestValidationError)
    async def invalid(_: Request, error: RequestValidationError) -> JSONResponse:
        first = error.errors()[0]
        if first["type"] == "json_invalid":
            return problem(422, f"the body is not JSON: {first['ctx']['error']}")
        place = ".".join(str(part)[:40] for part in first["loc"][1:] or first["loc"])
        return problem(422, f"{place}: {first['msg']}")

    @app.exception_handler(HTTPException)
    async def refused(request: Request, error: HTTPException) -> JSONResponse:
        route = request.url.path.removeprefix(request.scope.get("root_path", ""))
        if error.status_code == 405 and (methods := app.openapi()["paths"].get(route)):
            # Starlette names only the method of the first route with this path.
            allowed = ", ".join(sorted(methods)).upper()
            return problem(405, f"this route takes {allowed}", {"Allow": allowed})
        unrouted = error.status_code in (404, 405)
        detail = "no such route; /docs lists them" if unrouted else error.detail
        return problem(error.status_code, detail, error.headers)

    @app.exception_handler(ClientDisconnect)
    async def gone(_: Request, __: ClientDisconnect) -> JSONResponse:
        return problem(400, "the upload was cut short; nothing was learned from it")

    @app.exception_handler(OSError)
    async def system(_: Request, error: OSError) -> JSONResponse:
        return problem(500, f"the server's system refused: {error.strerror or error}")

    @app.exception_handler(Exception)
    async def unexpected(_: Request, __: Exception) -> JSONResponse:
        return problem(500, "an unexpected error; the server's standard error has the details")
