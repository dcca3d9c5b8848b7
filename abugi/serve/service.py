"""What the routes share: the grammar, the workers, and paging."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from operator import methodcaller
from pathlib import Path
from typing import Annotated, Any, TypeVar

from fastapi import Depends, Query, Request, Response
from fastapi.concurrency import run_in_threadpool

from abugi.api.grammar import Grammar
from abugi.serve import limits
from abugi.serve.pool import ProcessPool
from abugi.serve.segmenting import Segmenting
from abugi.serve.worker import Result, Worker

Row = TypeVar("Row")
_AS_DICT = methodcaller("as_dict")


class Service:
    """The three places where a request's work can run.

    A look-up uses `grammar` in a thread of the server. Any other query goes to `queries`: one that
    may compute over the whole grammar, or over a large input, would hold Python's interpreter lock
    for too long. Writes go to `writer`, in order.
    """

    def __init__(self, path: Path) -> None:
        self.grammar = Grammar(path)
        self.queries = ProcessPool(path)
        self.writer = Worker(path)
        self.segmenting = Segmenting(self.grammar, self.queries)

    async def run_query(self, job: Callable[..., Result], *args: Any, small: bool) -> Result:
        """Run a job whose cost grows with its input: in a thread if that is `small`."""
        if small:
            return await run_in_threadpool(job, self.grammar, *args)
        return await self.queries.run(job, *args)

    def close(self) -> None:
        """End the workers and let go of the file."""
        self.writer.close()
        self.queries.close()
        self.grammar.close()


@dataclass(frozen=True)
class Window:
    """The rows that a client asks for."""

    limit: int
    offset: int

    def query(self) -> dict[str, Any]:
        """Arguments that fetch one row more than the page, which shows whether another follows."""
        return {"limit": self.limit + 1, "offset": self.offset}

    def next(self, total: int) -> int | None:
        """Where the following page starts, if there are that many rows."""
        return self.offset + self.limit if total > self.offset + self.limit else None

    def page(self, rows: Sequence[Row], shape: Callable[[Row], Any] = _AS_DICT) -> dict[str, Any]:
        """The page of `rows`, which start at the offset."""
        items = [shape(row) for row in rows[: self.limit]]
        following = self.next(self.offset + len(rows))
        return {"items": items, "offset": self.offset, "limit": self.limit, "next": following}


# These are coroutines because FastAPI would send a plain function to a thread.
async def _service(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


async def _window(
    limit: Annotated[int, Query(ge=1, le=limits.PAGE_ROWS, description="Rows in a page.")] = 100,
    offset: Annotated[int, Query(ge=0, lt=1 << 53, description="Rows to skip.")] = 0,
) -> Window:
    return Window(limit, offset)


def text(description: str, **constraints: Any) -> Any:
    """A query parameter that holds a word or a name."""
    return Query(max_length=limits.WORD_CHARACTERS, description=description, **constraints)


def one_of(choices: Iterable[str], description: str) -> Any:
    """A parameter whose choice the library checks, with a refusal that names the others."""
    return text(description, json_schema_extra={"enum": list(choices)})


def json_response(answer: bytes) -> Response:
    """A long answer as it is. To check it against its schema would take longer than to find it."""
    return Response(answer, media_type="application/json")


Served = Annotated[Service, Depends(_service)]
Paged = Annotated[Window, Depends(_window)]
