"""Worker processes for slow queries, so that none of them holds up another request."""

import asyncio
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from abugi.serve.worker import Result, Worker

# Each process may hold the whole grammar in memory.
MOST_PROCESSES = 6
MOST_IDLE = 3
# A flood of requests for one job must leave processes for the others.
MOST_PER_JOB = 2
# Starting a process takes about a second, so a short job is worth waiting for.
SECONDS_BEFORE_GROWING = 0.25

Job = Callable[..., Any]


class _Request(NamedTuple):
    job: Job
    grow_at: float
    worker: asyncio.Future[Worker]


class ProcessPool:
    """Gives each job a process to itself, and starts another when all are busy."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._waiting: list[_Request] = []
        # Each with its present or last job; the idle ones in the order in which they finished.
        self._busy: dict[Worker, Job] = {}
        self._idle: dict[Worker, Job] = {}

    async def run(self, job: Callable[..., Result], *args: Any, **options: Any) -> Result:
        """The result of `job(grammar, *args, **options)`. All of these must be picklable."""
        # A process stays busy to the end of its job, even if the request is cancelled.
        return await asyncio.shield(self._run(job, args, options))

    def close(self) -> None:
        """End every process now."""
        for worker in (*self._busy, *self._idle):
            worker.close()

    async def _run(
        self, job: Callable[..., Result], args: tuple[Any, ...], options: dict[str, Any]
    ) -> Result:
        loop = asyncio.get_running_loop()
        request = _Request(job, loop.time() + SECONDS_BEFORE_GROWING, loop.create_future())
        self._waiting.append(request)
        self._assign(loop.time())
        timer = loop.call_at(request.grow_at, self._assign, request.grow_at)
        worker = await request.worker
        timer.cancel()
        try:
            return await worker.run(job, *args, **options)
        finally:
            self._idle[worker] = self._busy.pop(worker)
            self._assign(loop.time())
            for spare in list(self._idle)[:-MOST_IDLE]:
                del self._idle[spare]
                spare.close()

    def _assign(self, now: float) -> None:
        """Hand processes to the waiting requests, the oldest first."""
        for request in list(self._waiting):
            if Counter(self._busy.values())[request.job] >= MOST_PER_JOB:
                continue
            if self._idle:
                # One that has just run this job has its caches filled.
                worker = max(reversed(self._idle), key=lambda idle: self._idle[idle] is request.job)
                del self._idle[worker]
            elif not self._busy or (now >= request.grow_at and len(self._busy) < MOST_PROCESSES):
                worker = Worker(self._path)
            else:
                return
            self._busy[worker] = request.job
            self._waiting.remove(request)
            request.worker.set_result(worker)
