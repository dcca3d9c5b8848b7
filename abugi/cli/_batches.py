"""Answer a long list of words on several cores. Analysing unseen words is mostly plain Python."""

import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from abugi.api.grammar import Grammar
from abugi.errors import AbugiError
from abugi.threads import cores

Job = Callable[[list[str]], str]

# Each process comes to have its own copy of the lexicon.
_MOST_PROCESSES = 4
_job: Job


def answered(grammar: Grammar, job: Job, batches: Iterable[list[str]]) -> Iterator[str]:
    """`job` on each batch, in order.

    The first batch loads the grammar, and forked processes that inherit it do the others.
    """
    rest = iter(batches)
    yield job(next(rest))
    processes = min(cores(), _MOST_PROCESSES)
    # Elsewhere, system libraries do not survive a fork.
    if processes < 2 or sys.platform != "linux":
        yield from map(job, rest)
    elif second := next(rest, None):
        grammar.database.close()  # nor does an SQLite connection
        yield from _in_processes(job, chain([second], rest), processes)


def _in_processes(job: Job, batches: Iterator[list[str]], processes: int) -> Iterator[str]:
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
    from multiprocessing import get_context

    pool = ProcessPoolExecutor(processes, get_context("fork"), _start, (job,))
    pending = deque([pool.submit(_run, next(batches))])
    try:
        for batch in batches:
            pending.append(pool.submit(_run, batch))
            while pending and (pending[0].done() or len(pending) > processes):
                yield pending.popleft().result()
        yield from (future.result() for future in pending)
    except BrokenProcessPool:
        raise AbugiError("a process was ended, perhaps for lack of memory; try again") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start(job: Job) -> None:
    from multiprocessing import parent_process

    def exit_with_the_parent() -> None:
        parent_process().join()  # type: ignore[union-attr]
        os._exit(1)

    global _job
    _job = job
    os.environ["NUMBA_NUM_THREADS"] = "1"  # the processes fill the cores already
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=exit_with_the_parent, daemon=True).start()


def _run(batch: list[str]) -> str:
    return _job(batch)
