"""Find the runs of bytes between spaces and hash them, for the kernels that count and rewrite.

What costs time is waiting: for a branch on a run's length, and for its slot to come from memory.
So runs are taken a few hundred at a time. All are found, then all their slots are asked for, and
only then is any looked up.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.cpython.unsafe.numbers import trailing_zeros
from numba.extending import intrinsic
from numpy import uint64 as u64
from numpy.typing import NDArray

from abugi.compiling import kernel

PADDING = b" " * 128
STRIDE = 256
_MIX, _STIR = u64(0x9E3779B97F4A7C15), u64(0xD6E8FEB86659FD93)
_MASKS = np.array([(1 << 8 * size) - 1 for size in range(9)], u64)


def _pointer(to: Any, context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    array = context.make_array(signature.args[0])(context, builder, arguments[0])
    return builder.bitcast(builder.gep(array.data, [arguments[1]]), to.as_pointer())


@intrinsic
def _eight_bytes(_context: Any, text: Any, offset: Any) -> Any:
    """The bytes at any offset as one little-endian integer."""

    def generate(context: Any, builder: Any, *call: Any) -> Any:
        return builder.load(_pointer(ir.IntType(64), context, builder, *call), align=1)

    return types.uint64(text, offset), generate


@intrinsic
def _spaces(_context: Any, text: Any, offset: Any) -> Any:
    """A bit for each of the 64 bytes at an offset, set if the byte is at most 0x20."""

    def generate(context: Any, builder: Any, *call: Any) -> Any:
        vector = ir.VectorType(ir.IntType(8), 64)
        loaded = builder.load(_pointer(vector, context, builder, *call), align=1)
        bits = builder.icmp_unsigned("<=", loaded, ir.Constant(vector, [0x20] * 64))
        return builder.bitcast(bits, ir.IntType(64))

    return types.uint64(text, offset), generate


@intrinsic
def _prefetch(_context: Any, array: Any, offset: Any) -> Any:
    """Start to bring an element into the cache, for writing."""

    def generate(context: Any, builder: Any, *call: Any) -> Any:
        address, flag = _pointer(ir.IntType(8), context, builder, *call), ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [address.type, flag, flag, flag])
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(function, [address, flag(1), flag(3), flag(1)])

    return types.void(array, offset), generate


@intrinsic
def copy_sixteen(_context: Any, target: Any, at: Any, source: Any, start: Any) -> Any:
    """Copy 16 bytes between arrays, from any offset to any offset."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        vector = ir.VectorType(ir.IntType(8), 16)
        origin = _pointer(vector, context, builder, types.void(source), arguments[2:])
        place = _pointer(vector, context, builder, signature, arguments)
        builder.store(builder.load(origin, align=1), place, align=1)

    return types.void(target, at, source, start), generate


@kernel()
def next_runs(
    text: NDArray[np.uint8],
    position: int,
    slots: NDArray[np.uint64],
    edges: NDArray[np.uint64],
    keys: NDArray[np.uint64],
) -> tuple[int, int]:
    """Find about `STRIDE` runs from `position`. Say how many, and where to go on.

    text   (n,) ends in the padding; any byte up to 0x20 is a space
    slots  (2**k, 4) the table that the runs will be looked up in
    edges  (2 * STRIDE + 64,) gets each run's start and end
    keys   (STRIDE + 32, 3) gets its first 16 bytes, padded with NULs, and its first slot
    """
    end, mask = len(text) - len(PADDING), u64(len(slots) - 1)
    edge_count, before = 0, u64(1)
    while position <= end and edge_count < 2 * STRIDE:
        spaces = _spaces(text, position)
        changes, before = spaces ^ (spaces << u64(1) | before), spaces >> u64(63)
        while changes:
            edges[u64(edge_count)] = u64(position) + trailing_zeros(changes)
            changes &= changes - u64(1)
            edge_count += 1
        position += 64
    # A last run that has no end yet is found again by the next call.
    if edge_count & 1:
        position = int(np.int64(edges[edge_count - 1]))

    for run in range(edge_count >> 1):
        start, stop = edges[2 * run], edges[2 * run + 1]
        size = min(stop - start, u64(16))
        half = min(size, u64(8))
        low = _eight_bytes(text, start) & _MASKS[half]
        high = _eight_bytes(text, start + u64(8)) & _MASKS[size - half]
        code, at = low * _MIX + high * _STIR, start + u64(16)
        while at < stop:
            more = _eight_bytes(text, at) & _MASKS[min(stop - at, u64(8))]
            code, at = (code ^ code >> u64(32) ^ more) * _MIX, at + u64(8)
        slot = (code ^ code >> u64(32)) * _STIR >> u64(32) & mask
        _prefetch(slots, slot * u64(4))
        keys[run, 0], keys[run, 1], keys[run, 2] = low, high, slot
    return edge_count >> 1, position


def empty_slots(capacity: int) -> NDArray[np.uint64]:
    """A table of at least twice as many slots, none of which lies across two cache lines."""
    size = 4 << (2 * capacity - 1).bit_length()
    cells = np.zeros(size + 4, u64)
    return cells[-cells.ctypes.data // 8 % 4 :][:size].reshape(-1, 4)
