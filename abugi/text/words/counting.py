"""Count the words of running text: in Python at first, and compiled on all cores if it is long."""

from collections import Counter, deque
from collections.abc import Sequence
from queue import LifoQueue
from typing import TYPE_CHECKING

from abugi.text.excerpts import Excerpts
from abugi.text.words.hyphens import rejoined
from abugi.text.words.tokens import Tally, Tokeniser, merged
from abugi.threads import cores

if TYPE_CHECKING:
    from concurrent.futures import Future

    from abugi.text.words.counting_kernel import RunTable

# Below this, Python is done before the kernel would have loaded.
KERNEL_BYTES = 24 << 20
_HELD_RUNS = 1 << 20


class WordCounter:
    """Takes blocks of UTF-8 that end between words. `expected` is their size in all, if known.

    `excerpts` is shown each block, in order, with the places that may hold a new run.
    """

    def __init__(
        self,
        tokeniser: Tokeniser,
        excerpts: Excerpts | None = None,
        *,
        expected: int = 0,
        threads: int = 0,
    ) -> None:
        self.excerpts = excerpts
        self._unshown: deque[tuple[bytes, str, int | None, Future[Sequence[int]] | None]] = deque()
        self.tokeniser = tokeniser
        self._expected = expected
        self._threads = threads or cores()
        self._seen = 0
        self._runs: Counter[bytes] = Counter()
        self._kernel: _Threads | None = None

    @property
    def full(self) -> bool:
        """Whether it holds so many distinct forms that it should be drained."""
        return len(self._runs) > _HELD_RUNS or bool(self._kernel and self._kernel.full)

    def add(self, block: bytes, source: str = "", line: int | None = None) -> None:
        """Count a block that starts in this line of the named source, perhaps in the background."""
        self._seen += len(block)
        block = rejoined(block, self.tokeniser.orthography)
        # Handing a few lines to a thread costs more than counting them.
        if max(self._seen, self._expected) < KERNEL_BYTES or len(block) < 512:
            self._runs.update(block.split())
            self._unshown.append((block, source, line, None))
        else:
            self._kernel = self._kernel or _Threads(self._threads)
            self._unshown.append((block, source, line, self._kernel.add(block)))
        self._show(left=2 * self._threads if self._kernel else 0)

    def drain(self) -> Tally:
        """The words of all blocks since the last call."""
        self._show(left=0)
        texts = b" ".join(self._runs).decode("utf-8", "surrogateescape").split(" ")
        runs = dict(zip(texts, self._runs.values(), strict=False))
        self._runs.clear()
        return self.tokeniser.tally(merged(runs, self._kernel.drain() if self._kernel else {}))

    def close(self) -> None:
        """End the threads and free their tables."""
        if self._kernel:
            self._kernel.close()
            self._kernel = None

    def _show(self, left: int) -> None:
        while len(self._unshown) > left:
            block, source, line, counting = self._unshown.popleft()
            firsts = counting.result() if counting else None
            if self.excerpts:
                self.excerpts.add(block, source, firsts, line)


class _Threads:
    """Threads that each borrow a table for a block, so that nothing is shared while counting."""

    def __init__(self, threads: int) -> None:
        from concurrent.futures import ThreadPoolExecutor

        from abugi.text.words.counting_kernel import RunTable

        self._tables = [RunTable() for _ in range(threads)]
        self._tables[0].add(b"")
        # Last in, first out: tables that the reader cannot keep busy are never touched.
        self._idle: LifoQueue[RunTable] = LifoQueue()
        for table in self._tables:
            self._idle.put(table)
        self._pool = ThreadPoolExecutor(threads)

    @property
    def full(self) -> bool:
        return any(table.full for table in self._tables)

    def add(self, block: bytes) -> "Future[Sequence[int]]":
        # The table is taken here, so that each sees its blocks in order.
        return self._pool.submit(self._count, self._idle.get(), block)

    def drain(self) -> dict[str, int]:
        runs: dict[str, int] = {}
        for table in self._tables:
            runs = merged(runs, table.drain())
        return runs

    def close(self) -> None:
        self._pool.shutdown(cancel_futures=True)

    def _count(self, table: "RunTable", block: bytes) -> Sequence[int]:
        try:
            return table.add(block).tolist()
        finally:
            self._idle.put(table)
