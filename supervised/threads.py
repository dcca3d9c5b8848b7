"""Spreading kernel calls, which release the interpreter's lock, over the cores."""

import os
from collections.abc import Callable, Sequence
from multiprocessing.pool import ThreadPool
from typing import TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")


def in_threads(work: Callable[[Job], Result], jobs: Sequence[Job]) -> list[Result]:
    """`work` on each job, in order, on every core or on NUMBA_NUM_THREADS of them."""
    cores = int(os.environ.get("NUMBA_NUM_THREADS") or os.cpu_count() or 1)
    if cores < 2 or len(jobs) < 2:
        return [work(job) for job in jobs]
    # Its threads are daemons, so Ctrl-C does not have to wait for a long job.
    with ThreadPool(min(cores, len(jobs))) as pool:
        return pool.map(work, jobs, chunksize=1)
