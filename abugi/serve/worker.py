"""A process of its own for long jobs, so that they never hold the server's interpreter lock."""

import asyncio
import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from functools import cache, partial
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, TypeVar

from abugi.api.grammar import Grammar
from abugi.errors import AbugiError

Result = TypeVar("Result")


class Worker:
    """Runs jobs on one grammar, in order. Its process starts with the first job."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._running: tuple[ProcessPoolExecutor, Connection] | None = None

    async def run(self, job: Callable[..., Result], *args: Any, **options: Any) -> Result:
        """The result of `job(grammar, *args, **options)`."""
        call: Callable[[], Result] = partial(_call, self._path, job, args, options)
        try:
            future = self._pool().submit(call)
        except BrokenProcessPool:
            self.close()
            future = self._pool().submit(call)
        try:
            return await asyncio.wrap_future(future)
        except BrokenProcessPool:
            cause = "the job's process was ended, perhaps for lack of memory"
            raise AbugiError(f"{cause}; what it had committed is kept") from None

    def close(self) -> None:
        """End the process now. A transaction that it has open is rolled back."""
        if self._running:
            (pool, server_pipe), self._running = self._running, None
            server_pipe.close()
            pool.shutdown(cancel_futures=True)

    def _pool(self) -> ProcessPoolExecutor:
        if self._running is None:
            # A fork would copy open SQLite connections, and locks that other threads hold.
            context = multiprocessing.get_context("spawn")
            theirs, ours = context.Pipe(duplex=False)
            self._running = ProcessPoolExecutor(1, context, _start, (theirs,)), ours
        return self._running[0]


def _start(server_pipe: Connection) -> None:
    def exit_with_the_server() -> None:
        with suppress(EOFError, OSError):
            server_pipe.recv_bytes()
        os._exit(0)

    # Ctrl-C reaches the whole process group; the server lets a running job finish.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(5)  # An ingest takes every core; quick queries should go first.
    gc.set_threshold(200_000, 50, 100)
    threading.Thread(target=exit_with_the_server, daemon=True).start()


def _call(
    path: Path, job: Callable[..., Result], args: tuple[Any, ...], options: dict[str, Any]
) -> Result:
    return job(_open(path), *args, **options)


_open = cache(Grammar)
