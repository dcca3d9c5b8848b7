"""Replace the runs of bytes between spaces from a hash table, without the GIL.

The kernel knows nothing of words. It hands back the runs that the table lacks, Python says what
becomes of each, and the block is done again.
"""

from collections.abc import Sequence

import numpy as np
from numpy import uint64 as u64
from numpy.typing import NDArray

from abugi.compiling import kernel
from abugi.text.words.scanning_kernel import PADDING, STRIDE, copy_sixteen, empty_slots, next_runs

MOST_RUNS = 1 << 19
# The columns of a slot: a run's first 16 bytes, where it is in the heap, and where its
# replacement is. A place is a start in the high half and a size in the low half.
_LOW, _HIGH, _RUN, _NEW = range(4)
_HALF, _SIZE = u64(32), u64(0xFFFFFFFF)


@kernel()
def _copy(
    target: NDArray[np.uint8], at: u64, source: NDArray[np.uint8], start: u64, size: u64
) -> u64:
    """Copy `size` bytes, and up to 16 more that will be overwritten. Say where they end."""
    copy_sixteen(target, at, source, start)
    done = u64(16)
    while done < size:
        copy_sixteen(target, at + done, source, start + done)
        done += u64(16)
    return at + size


@kernel()
def _rewrite(
    text: NDArray[np.uint8],
    slots: NDArray[np.uint64],
    heap: NDArray[np.uint8],
    out: NDArray[np.uint8],
    missed: NDArray[np.uint8],
) -> tuple[u64, u64]:
    """Rewrite a text, and say how much of `out` and of `missed` that took.

    text    (n,) ends in the padding
    slots   (2**k, 4) open addressing; a slot is empty while it has no run
    heap    (h,) the runs and their replacements, and then padding
    out     (m,) gets the result, which is whole only if nothing was missed
    missed  (n,) gets the runs that the table lacks, each with a space after it
    """
    end, mask = len(text) - len(PADDING), u64(len(slots) - 1)
    edges, keys = np.empty(2 * STRIDE + 64, u64), np.empty((STRIDE + 32, 3), u64)
    position, done, written, lacking = 0, u64(0), u64(0), u64(0)
    while position < end:
        run_count, position = next_runs(text, position, slots, edges, keys)
        for run in range(run_count):
            low, high, slot = keys[run, 0], keys[run, 1], keys[run, 2]
            start, size = edges[2 * run], edges[2 * run + 1] - edges[2 * run]
            while slots[slot, _RUN]:
                held = slots[slot, _RUN]
                differs = (slots[slot, _LOW] ^ low) | (slots[slot, _HIGH] ^ high)
                if not differs and held & _SIZE == size:
                    at = u64(16)
                    while at < size and heap[(held >> _HALF) + at] == text[start + at]:
                        at += u64(1)
                    if at >= size:
                        break
                slot = (slot + u64(1)) & mask
            if slots[slot, _RUN]:
                new = slots[slot, _NEW]
                written = _copy(out, written, text, done, start - done)
                written = _copy(out, written, heap, new >> _HALF, new & _SIZE)
            else:
                lacking = _copy(missed, lacking, text, start, size + u64(1))
                missed[lacking - u64(1)] = 0x20
            done = start + size
    return _copy(out, written, text, done, u64(end) - done), lacking


@kernel()
def _insert(
    runs: NDArray[np.uint8], base: u64, new: NDArray[np.uint64], slots: NDArray[np.uint64]
) -> None:
    """Enter runs that the table lacks.

    runs   (n,) with spaces between them, as the heap has them from `base` on; ends in the padding
    new    (r,) the place of each one's replacement
    slots  (2**k, 4) has room for them
    """
    edges, keys = np.empty(2 * STRIDE + 64, u64), np.empty((STRIDE + 32, 3), u64)
    position = entered = 0
    while entered < len(new):
        run_count, position = next_runs(runs, position, slots, edges, keys)
        for run in range(run_count):
            slot, start = keys[run, 2], edges[2 * run]
            while slots[slot, _RUN]:
                slot = (slot + u64(1)) & u64(len(slots) - 1)
            slots[slot, _LOW], slots[slot, _HIGH] = keys[run, 0], keys[run, 1]
            slots[slot, _RUN] = (base + start) << _HALF | edges[2 * run + 1] - start
            slots[slot, _NEW] = new[entered + run]
        entered += run_count


class Replacements:
    """Runs, and what takes the place of each. Threads may rewrite at once, but not add."""

    def __init__(self, most: int = MOST_RUNS) -> None:
        self._most = most
        self.clear(most)

    def rewrite(self, block: bytes) -> tuple[bytes, bytes]:
        """The block with its runs replaced; or else nothing, and the runs that must be added."""
        text = np.frombuffer(block + PADDING, np.uint8)
        out, missed = np.empty(self._growth * len(text), np.uint8), np.empty_like(text)
        written, lacking = _rewrite(text, self._slots, self._heap, out, missed)
        return b"" if lacking else out[:written].tobytes(), missed[:lacking].tobytes()

    def has_room(self, runs: int) -> bool:
        """Whether so many more runs fit."""
        return self._entries + runs <= self._most and self._used <= 64 * self._most

    def clear(self, runs: int) -> None:
        """Forget everything, and make room for at least so many runs."""
        self._slots, self._heap = empty_slots(max(runs, self._most)), np.empty(0, np.uint8)
        self._entries, self._used, self._growth = 0, 0, 1

    def add(self, runs: Sequence[bytes], replacements: Sequence[bytes]) -> None:
        """Enter distinct runs that were missed, for which there must be room."""
        old, new = (np.fromiter(map(len, each), u64, len(runs)) for each in (runs, replacements))
        listed = b" ".join(runs)
        places = (np.cumsum(new) - new + u64(self._used + len(listed))) << _HALF | new
        added = np.frombuffer(b"".join([listed, *replacements]), np.uint8)
        if len(self._heap) < (needed := self._used + len(added) + len(PADDING)):
            self._heap = np.resize(self._heap, 2 * needed)
        self._heap[self._used :][: len(added)] = added
        _insert(np.frombuffer(listed + PADDING, np.uint8), u64(self._used), places, self._slots)
        self._entries, self._used = self._entries + len(runs), self._used + len(added)
        self._growth = max(self._growth, int((new // old).max()) + 1)
