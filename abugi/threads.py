"""Spread work that releases the interpreter's lock, as kernels and NumPy do, over the cores."""

import os
from collections.abc import Callable, Sequence
from typing import TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")


def cores() -> int:
    """How many cores to use: all that are allowed, or `NUMBA_NUM_THREADS`."""
    wanted = os.environ.get("NUMBA_NUM_THREADS", "")
    if wanted.isdecimal() and int(wanted):
        return int(wanted)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_threads(work: Callable[[Job], Result], jobs: Sequence[Job]) -> list[Result]:
    """`work` on each job, with the results in order."""
    if len(jobs) < 2 or cores() < 2:
        return [work(job) for job in jobs]
    from multiprocessing.pool import ThreadPool

    # Its threads are daemons, so Ctrl-C does not have to wait for a long job.
    with ThreadPool(min(cores(), len(jobs))) as pool:
        return pool.map(work, jobs, chunksize=1)
