"""Spread work that releases the interpreter's lock, as kernels and NumPy do, over the cores."""

import os
import threading
from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any, TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")

_this_thread = threading.local()


def cores() -> int:
    """How many cores to use: all that are allowed, or `NUMBA_NUM_THREADS`."""
    wanted = os.environ.get("NUMBA_NUM_THREADS", "")
    if wanted.isdecimal() and int(wanted):
        return int(wanted)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_threads(work: Callable[[Job], Result], jobs: Sequence[Job]) -> list[Result]:
    """`work` on each job, with the results in order. Within such a job, it starts no more."""
    if len(jobs) < 2 or cores() < 2 or hasattr(_this_thread, "is_worker"):
        return [work(job) for job in jobs]
    from multiprocessing.pool import ThreadPool

    # Its threads are daemons, so Ctrl-C does not have to wait for a long job.
    size, mark = min(cores(), len(jobs)), partial(setattr, _this_thread, "is_worker", True)
    with _libraries().limit(limits=1, user_api="blas"), ThreadPool(size, mark) as pool:
        return pool.map(work, jobs, chunksize=1)


@cache
def _libraries() -> Any:
    """BLAS's own threads would compete with these."""
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()
