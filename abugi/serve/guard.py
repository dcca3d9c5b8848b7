"""What a request must pass before any route sees it: Host, Origin, token and size."""

import re
from collections.abc import Iterable
from hmac import compare_digest
from ipaddress import ip_address

from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from abugi.serve import limits
from abugi.serve.problems import problem

_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9._-]+))(?::[0-9]{1,5})?")
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
    # With this, the browser itself refuses to turn any string into markup.
    "require-trusted-types-for 'script'; trusted-types 'none'"
)
_HEADERS = [
    (b"content-security-policy", _POLICY.encode()),
    (b"cross-origin-resource-policy", b"same-origin"),
    (b"x-content-type-options", b"nosniff"),
    (b"cache-control", b"no-cache"),
]
UPLOADS = ("/api/ingest", "/api/train", "/api/compare", "/api/gloss", "/api/texts")


def is_loopback(host: str) -> bool:
    """Whether a name or address can only mean this machine.

    >>> [is_loopback(host) for host in ("localhost", "::1", "0.0.0.0", "127.0.0.1.example")]
    [True, True, False, False]
    """
    try:
        return ip_address(host.removeprefix("::ffff:")).is_loopback
    except ValueError:
        return host == "localhost"


def host_name(header: str) -> str | None:
    """The name or address in a Host header, without its port.

    >>> host_name("[::1]:8000"), host_name("Lab.example"), host_name("a@localhost")
    ('::1', 'lab.example', None)
    """
    match = _HOST.fullmatch(header.lower())
    return match and (match[1] or match[2])


class RequestGuard:
    """Middleware that refuses a request from its headers, and counts its body as it arrives."""

    def __init__(
        self, app: ASGIApp, token: str | None, hosts: Iterable[str], upload_megabytes: int
    ) -> None:
        self._app = app
        self._token = token
        self._hosts = {host_name(host) or host.lower() for host in hosts}
        self._upload_megabytes = upload_megabytes

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        path = scope["path"].removeprefix(scope.get("root_path", ""))
        upload = path in UPLOADS or path.startswith("/api/gloss/")
        megabytes = self._upload_megabytes if upload else limits.JSON_MEGABYTES
        received = 0

        async def receive_counted() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            _check_size(received, megabytes)
            return message

        async def send_protected(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message.get("headers", ()), *_HEADERS]
            await send(message)

        headers = Headers(scope=scope)
        try:
            self._check_host(headers, (scope.get("server") or [""])[0])
            _check_origin(headers)
            if "\0" in path:  # Older versions of Starlette would hand it to the file system.
                raise HTTPException(404, "no such route; /docs lists them")
            if path.startswith("/api/"):
                _check_site(headers)
                self._check_token(headers)
            if (length := headers.get("content-length", "")).isdecimal():
                _check_size(int(length), megabytes)
        except HTTPException as refusal:
            answer = problem(refusal.status_code, refusal.detail, refusal.headers)
            return await answer(scope, receive, send_protected)
        await self._app(scope, receive_counted, send_protected)

    def _check_host(self, headers: Headers, reached: str) -> None:
        """A page whose own name was pointed at this machine still sends that name."""
        name = host_name(",".join(headers.getlist("host")))
        if not (name and (is_loopback(name) or name in self._hosts)) and not (
            self._token and name == reached.removeprefix("::ffff:")
        ):
            raise HTTPException(403, "this Host is not the server's; add it with --allow-host")

    def _check_token(self, headers: Headers) -> None:
        scheme, _, given = headers.get("authorization", "").partition(" ")
        if self._token and not (
            scheme.lower() == "bearer"
            and compare_digest(given.strip().encode(), self._token.encode())
        ):
            detail = "the token is missing or wrong; send `Authorization: Bearer TOKEN`"
            raise HTTPException(401, detail, {"WWW-Authenticate": "Bearer"})


def _check_origin(headers: Headers) -> None:
    # Behind a proxy, the page's scheme need not be this connection's.
    own = [f"{scheme}://{headers['host'].lower()}" for scheme in ("http", "https")]
    if any(origin.lower() not in own for origin in headers.getlist("origin")):
        raise HTTPException(403, "requests from a page of another Origin are refused")


def _check_site(headers: Headers) -> None:
    """A browser sends no Origin for another page's images and links, but it does send this."""
    if headers.get("sec-fetch-site", "none") not in ("same-origin", "none"):
        raise HTTPException(403, "requests from a page of another site are refused")


def _check_size(size: int, megabytes: int) -> None:
    if size > megabytes * limits.MEGABYTE:
        raise HTTPException(413, f"the body is over {megabytes} MB; send it in parts")
