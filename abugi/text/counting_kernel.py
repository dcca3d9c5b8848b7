"""Count the runs of bytes between spaces, eight bytes at a step and without the GIL.

The kernel knows nothing of Unicode. A text has few distinct runs however long it is, so the
tokeniser can afford to look at each of them once, afterwards.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import njit, types
from numba.cpython.unsafe.numbers import trailing_zeros
from numba.extending import intrinsic
from numpy.typing import NDArray

from abugi.text.tokens import merged

_PADDING = b" " * 8
_ONES = np.uint64(0x0101010101010101)
_MIX = np.uint64(0x9E3779B97F4A7C15)


@intrinsic
def _eight_bytes(_context: Any, text: Any, offset: Any) -> Any:
    """The bytes at any offset as one little-endian integer."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array = context.make_array(signature.args[0])(context, builder, arguments[0])
        address = builder.gep(array.data, [arguments[1]])
        return builder.load(builder.bitcast(address, ir.IntType(64).as_pointer()), align=1)

    return types.uint64(text, offset), generate


@njit(cache=True, nogil=True)
def _count(
    text: NDArray[np.uint8],
    position: int,
    slots: NDArray[np.uint32],
    heap: NDArray[np.uint64],
    starts: NDArray[np.uint32],
    used: NDArray[np.int64],
) -> int:
    """Count runs from `position` until the text ends or the table is full, and say how far.

    text    (n,) ends in eight spaces; any byte up to 0x20 is a space
    slots   (2**k,) open addressing: where an entry starts in `heap`, or 0
    heap    (h,) entries from index 1: a count, then the run padded with at least one NUL
    starts  (e,) where each entry starts; e < 2**k
    used    (2,) how much of `heap` and of `starts` is taken
    """
    end, mask = len(text) - 8, np.uint64(len(slots) - 1)
    free, entries, one = np.uint64(used[0]), used[1], np.uint64(1)
    room = np.uint64(max(len(heap) - (end - position) // 8 - 4, 0))
    while position < end and free < room and entries < len(starts):
        if text[np.uint64(position)] <= 0x20:
            position += 1
            continue
        # The run is copied to the end of the heap, where it stays if it turns out to be new.
        size, code, spaces = np.uint64(0), np.uint64(0), np.uint64(0)
        while not spaces:
            word = _eight_bytes(text, position)
            spaces = (word - _ONES * np.uint64(0x21)) & ~word & _ONES * np.uint64(0x80)
            if spaces:
                bits = trailing_zeros(spaces) - np.uint64(7)
                word &= (one << bits) - one
                position += int(np.int64(bits >> np.uint64(3))) + 1
            else:
                position += 8
            size += one
            heap[free + size] = word
            code = (code ^ word) * _MIX
            code ^= code >> np.uint64(29)
        slot = (code * _MIX) >> np.uint64(32)
        while True:
            start = np.uint64(slots[slot & mask])
            if not start:
                slots[slot & mask] = starts[entries] = free
                heap[free] = one
                free += size + one
                entries += 1
                break
            index = one
            while index <= size and heap[start + index] == heap[free + index]:
                index += one
            if index > size:
                heap[start] += one
                break
            slot += one
    used[0], used[1] = free, entries
    return position


class RunTable:
    """One thread's counts. When the table fills up, it is emptied into a dictionary."""

    def __init__(self, capacity: int = 1 << 20) -> None:
        self._slots = np.zeros(1 << (2 * capacity - 1).bit_length(), np.uint32)
        self._heap = np.empty(4 * capacity, np.uint64)
        self._starts = np.empty(capacity, np.uint32)
        self._used = np.array([1, 0], np.int64)
        self._spilled: dict[str, int] = {}

    @property
    def full(self) -> bool:
        """Whether the counts have outgrown the table."""
        return bool(self._spilled)

    def add(self, block: bytes) -> None:
        """Count the runs of a block."""
        text, position = np.frombuffer(block + _PADDING, np.uint8), 0
        if len(self._heap) < len(text) // 4 + 16:
            self._spill()
            self._heap = np.empty(len(text) // 4 + 16, np.uint64)
        while True:
            position = _count(text, position, self._slots, self._heap, self._starts, self._used)
            if position >= len(block):
                return
            self._spill()

    def drain(self) -> dict[str, int]:
        """Hand over the counts and start again."""
        self._spill()
        runs, self._spilled = self._spilled, {}
        return runs

    def _spill(self) -> None:
        if not self._used[1]:
            return
        heap, starts = self._heap[: self._used[0]], self._starts[: self._used[1]]
        counts = heap[starts].tolist()
        heap[0], heap[starts] = 0, ord(" ")
        text = heap.tobytes().replace(b"\0", b"").decode("utf-8", "surrogateescape")
        runs = dict(zip(text.split(" ")[1:], counts, strict=True))
        self._spilled = merged(self._spilled, runs)
        self._slots.fill(0)
        self._used[:] = 1, 0
