"""Spreading kernel calls, which release the interpreter's lock, over the cores."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")


def in_threads(work: Callable[[Job], Result], jobs: Sequence[Job]) -> list[Result]:
    """`work` on each job, in order, on every core or on NUMBA_NUM_THREADS of them."""
    cores = int(os.environ.get("NUMBA_NUM_THREADS") or os.cpu_count() or 1)
    if cores < 2 or len(jobs) < 2:
        return [work(job) for job in jobs]
    with ThreadPoolExecutor(cores) as pool:
        return list(pool.map(work, jobs))
