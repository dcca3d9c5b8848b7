"""Count the runs of bytes between spaces, without the GIL.

The kernel knows nothing of Unicode. A text has few distinct runs however long it is, so the
tokeniser can afford to look at each of them once, afterwards.
"""

import numpy as np
from numpy import uint64 as u64
from numpy.typing import NDArray

from abugi.compiling import kernel
from abugi.text.words.scanning_kernel import PADDING, STRIDE, empty_slots, next_runs
from abugi.text.words.tokens import merged

MOST_RUNS = 1 << 21
_FIRST_RUNS = 1 << 15
# The columns of a slot. Its two keys are a run's first 16 bytes, padded with NULs.
_LOW, _HIGH, _COUNT, _START = range(4)


@kernel()
def _count(
    text: NDArray[np.uint8],
    position: int,
    slots: NDArray[np.uint64],
    order: NDArray[np.uint32],
    firsts: NDArray[np.int64],
    heap: NDArray[np.uint8],
    used: NDArray[np.int64],
) -> int:
    """Count runs from `position` until the text ends or the table is full, and say how far.

    text   (n,) ends in the padding; any byte up to 0x20 is a space
    slots  (2**k, 4) open addressing; a slot is empty while its count is 0
    order  (e,) the slot of each distinct run, in order of arrival; e < 2**k
    firsts (e,) where each of those runs stood in the text that brought it
    heap   (h,) those runs in that order, each with a space after it; has room for the text
    used   (2,) how much of `order` and of `heap` is taken
    """
    end, mask = len(text) - len(PADDING), u64(len(slots) - 1)
    entries, free = used[0], u64(used[1])
    edges, keys = np.empty(2 * STRIDE + 64, u64), np.empty((STRIDE + 32, 3), u64)
    while position < end:
        run_count, position = next_runs(text, position, slots, edges, keys)
        for run in range(run_count):
            low, high, slot = keys[run, 0], keys[run, 1], keys[run, 2]
            start, size = edges[2 * run], edges[2 * run + 1] - edges[2 * run]
            while slots[slot, _COUNT]:
                if not (slots[slot, _LOW] ^ low) | (slots[slot, _HIGH] ^ high):
                    if size < u64(16):
                        break
                    held, at = slots[slot, _START], u64(16)
                    while at < size and heap[held + at] == text[start + at]:
                        at += u64(1)
                    if at == size and heap[held + at] == 0x20:
                        break
                slot = (slot + u64(1)) & mask
            else:
                if entries == len(order):
                    used[0], used[1] = entries, free
                    return int(np.int64(start))
                slots[slot, _LOW], slots[slot, _HIGH], slots[slot, _START] = low, high, free
                order[entries], firsts[entries] = slot, start
                for byte in range(size):
                    heap[free + byte] = text[start + byte]
                heap[free + size] = 0x20
                entries, free = entries + 1, free + size + u64(1)
            slots[slot, _COUNT] += u64(1)
    used[0], used[1] = entries, free
    return position


class RunTable:
    """One thread's counts. The table grows to `most` runs, then is emptied into a dictionary."""

    def __init__(self, first: int = _FIRST_RUNS, most: int = MOST_RUNS) -> None:
        self._most = most
        self._spilled: dict[str, int] = {}
        self._heap = np.empty(0, np.uint8)
        self._clear(first)

    @property
    def full(self) -> bool:
        """Whether the counts have outgrown the table."""
        return bool(self._spilled)

    def add(self, block: bytes) -> NDArray[np.int64]:
        """Count the runs of a block, and give the offsets of those that the table did not hold."""
        firsts = []
        text, position = np.frombuffer(block + PADDING, np.uint8), 0
        while True:
            if self._used[1] > 32 * self._most:
                self._spill()
            if len(self._heap) < self._used[1] + len(text):
                held = self._heap[: self._used[1]]
                self._heap = np.empty(2 * (len(held) + len(text)), np.uint8)
                self._heap[: len(held)] = held
            known, table = self._used[0], (self._slots, self._order, self._firsts, self._heap)
            position = _count(text, position, *table, self._used)
            firsts.append(self._firsts[known : self._used[0]])
            if position >= len(block):
                return np.concatenate(firsts)
            if len(self._order) < self._most:
                self._grow()
            else:
                self._spill()

    def drain(self) -> dict[str, int]:
        """Hand over the counts and start again."""
        self._spill()
        runs, self._spilled = self._spilled, {}
        return runs

    def _grow(self) -> None:
        runs, counts = self._take(min(4 * len(self._order), self._most))
        self.add(runs)
        self._slots[self._order[: len(counts)], _COUNT] = counts

    def _spill(self) -> None:
        if self._used[0]:
            runs, counts = self._take(len(self._order))
            texts = runs[:-1].decode("utf-8", "surrogateescape").split(" ")
            self._spilled = merged(self._spilled, dict(zip(texts, counts.tolist(), strict=True)))

    def _take(self, capacity: int) -> tuple[bytes, NDArray[np.uint64]]:
        """The runs and their counts, leaving an empty table."""
        entries, size = self._used
        taken = self._heap[:size].tobytes(), self._slots[self._order[:entries], _COUNT]
        self._clear(capacity)
        return taken

    def _clear(self, capacity: int) -> None:
        self._slots = empty_slots(capacity)
        self._order = np.empty(capacity, np.uint32)
        self._firsts = np.empty(capacity, np.int64)
        self._used = np.zeros(2, np.int64)
