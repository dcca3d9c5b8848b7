"""Answer the small batches that arrive together with one call to the library.

A call costs about as much as fifty more words in it, and threads that make many small calls spend
most of their time handing the interpreter lock to each other.
"""

import asyncio
from functools import partial
from itertools import islice
from typing import NamedTuple

from fastapi.concurrency import run_in_threadpool
from pydantic_core import to_json

from abugi.api.grammar import Grammar
from abugi.api.inflection import canonical
from abugi.api.models.model import segmenter
from abugi.serve.limits import SMALL_WORDS
from abugi.serve.pool import ProcessPool

Waiting = list[tuple[list[str], asyncio.Future[bytes]]]


class BatchOptions(NamedTuple):
    """What batches must have in common to share a call."""

    model: str | None
    min_confidence: float | None
    canonical: bool
    harmony: bool


class Segmenting:
    """No batch waits for others to arrive, and each is read from the file after it has arrived."""

    def __init__(self, grammar: Grammar, queries: ProcessPool) -> None:
        self._grammar, self._queries = grammar, queries
        # The loop holds a task only weakly, so each is kept beside its queue.
        self._queues: dict[BatchOptions, tuple[Waiting, asyncio.Task[None]]] = {}

    async def answer(self, words: list[str], options: BatchOptions) -> bytes:
        """The batch's analyses as JSON."""
        if len(words) > SMALL_WORDS:
            return (await self._queries.run(_segment, options, [words]))[0]
        if options not in self._queues:
            self._queues[options] = [], asyncio.create_task(self._drain(options))
        future: asyncio.Future[bytes] = asyncio.Future()
        self._queues[options][0].append((words, future))
        return await asyncio.shield(future)

    async def _drain(self, options: BatchOptions) -> None:
        waiting, _ = self._queues[options]
        while waiting:
            batches, futures = zip(*waiting, strict=True)
            waiting.clear()
            try:
                answers = await self._run(options, list(batches))
            except Exception as error:
                for future in futures:
                    future.set_exception(error)
            else:
                for future, answer in zip(futures, answers, strict=True):
                    future.set_result(answer)
        del self._queues[options]

    async def _run(self, options: BatchOptions, batches: list[list[str]]) -> list[bytes]:
        if options.canonical:  # The spelling rules may have to be learned first.
            return await self._queries.run(_segment, options, batches)
        return await run_in_threadpool(_segment, self._grammar, options, batches)


def _segment(grammar: Grammar, options: BatchOptions, batches: list[list[str]]) -> list[bytes]:
    words = [word for batch in batches for word in batch]
    if options.canonical:
        cut = partial(canonical, grammar, harmony=options.harmony)
    else:
        cut = partial(segmenter(grammar, options.model).segment_many)
    rows = (each.as_dict() for each in cut(words, min_confidence=options.min_confidence))
    return [to_json({"analyses": list(islice(rows, len(batch)))}) for batch in batches]
