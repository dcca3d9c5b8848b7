"""Columns of numbers under the keys of strings."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import DTypeLike

from abugi.induce.lattice.loops import loops
from abugi.induce.lattice.places import Array

Columns = dict[str, Array]

# The last row, which holds zeros and answers for every key that is missing.
_MISSING = np.array([2**64 - 1], np.uint64)
# For fewer keys than this, a binary search is done before numba would have loaded.
_FEW = 3000


class KeyedTable:
    """Sorted keys and named columns. Keys are evenly spread, so their top bits index them."""

    def __init__(self, columns: Mapping[str, Array]) -> None:
        self.columns = dict(columns)

    @classmethod
    def empty(cls, **types: DTypeLike) -> Self:
        """A table with these columns and no strings."""
        return cls({"keys": _MISSING, **{name: np.zeros(1, kind) for name, kind in types.items()}})

    @classmethod
    def of(cls, keys: Array, columns: Mapping[str, Array]) -> Self:
        """A table of distinct keys, in any order, and their rows."""
        order = np.argsort(keys)
        rows = {n: np.concatenate((c[order], _zeros(c, 1))) for n, c in columns.items()}
        return cls({"keys": np.concatenate((keys[order], _MISSING)), **rows})

    @classmethod
    def merged(cls, tables: Sequence["KeyedTable"]) -> Self:
        """All their rows. Where they share a key, the last table has the say."""
        table = cls({"keys": distinct(np.concatenate([each["keys"] for each in tables]))})
        rows = [table.find(each["keys"]) for each in tables]
        for name in tables[0].names:
            table.columns[name] = _zeros(tables[0][name], len(table))
            for each, own_rows in zip(tables, rows, strict=True):
                table[name][own_rows] = each[name]
        return table

    def __getitem__(self, name: str) -> Array:
        return self.columns[name]

    def __len__(self) -> int:
        return len(self["keys"])

    @property
    def names(self) -> list[str]:
        """The columns beside the keys."""
        return [name for name in self.columns if name != "keys"]

    def find(self, wanted: Array) -> Array:
        """The row of each key."""
        keys = self["keys"]
        if len(wanted) < _FEW:
            rows = np.searchsorted(keys, wanted)
            rows[keys[rows] != wanted] = len(keys) - 1
        else:
            rows = np.empty(len(wanted), np.int64)
            loops().find(keys, *self._index, wanted, rows)
        return rows

    def take(self, rows: Array, names: Sequence[str] = ()) -> Columns:
        """A copy of these rows, of the columns named or of all."""
        return {name: self[name].take(rows, axis=0) for name in names or self.names}

    @cached_property
    def _index(self) -> tuple[Array, np.uint64]:
        """Where the keys with each value of `key >> shift` begin, and that shift."""
        bits = len(self).bit_length() + 1
        buckets, shift = np.empty(1 << bits, np.int32), np.uint64(64 - bits)
        loops().index(self["keys"], shift, buckets)
        return buckets, shift


class Layers:
    """Tables laid one over another, so that a few rows can change while the rest are shared."""

    def __init__(self, *tables: KeyedTable) -> None:
        self._tables = tables

    def extended(self, tables: Sequence[KeyedTable]) -> "Layers":
        """With these on top. Layers of like size are merged, so there are never many."""
        below = [table for table in self._tables if len(table) > 1]
        above = list(tables)
        while len(below) > 1 and len(below[-1]) < 2 * sum(map(len, above)):
            above.insert(0, below.pop())
        return Layers(*below, Layers(*above).flat()) if above else self

    def flat(self) -> KeyedTable:
        """All in one table."""
        return self._tables[0] if len(self._tables) == 1 else KeyedTable.merged(self._tables)

    def rows(self, keys: Array, names: Sequence[str] = ()) -> Columns:
        """A row for each key, of the columns named or of all."""
        bottom, *others = self._tables
        if len(bottom) == 1:
            return {name: _zeros(bottom[name], len(keys)) for name in names or bottom.names}
        columns = bottom.take(bottom.find(keys), names)
        for table in others:
            rows = table.find(keys)
            held = np.flatnonzero(rows < len(table) - 1)
            for name, column in table.take(rows[held], names).items():
                columns[name][held] = column
        return columns

    def shared_rows(self, keys: Array) -> tuple[Columns, Array]:
        """For keys that repeat or are mostly missing: each row once, and which each key has."""
        parts, chosen = [], np.zeros(len(keys), np.uint32)
        size = 1
        for table in self._tables:
            rows = table.find(keys)
            numbers = np.zeros(len(table), np.uint32)
            held = rows[: loops(len(keys)).renumber(rows, size, numbers, chosen)]
            parts.append(table.take(held))
            size += len(held)
        parts.insert(0, {name: _zeros(column, 1) for name, column in parts[0].items()})
        return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}, chosen

    def part(self, keys: Array) -> tuple[KeyedTable, Array]:
        """A table of these keys alone, free to change, and the row of each key in it."""
        held = distinct(np.concatenate((keys, _MISSING)))
        table = KeyedTable({"keys": held, **self.rows(held)})
        return table, table.find(keys)


def distinct(keys: Array) -> Array:
    """Each key once, in order. Several times as quick as `np.unique`."""
    keys = np.sort(keys)
    kept: Array = keys[np.concatenate(([True], keys[1:] != keys[:-1]))]
    return kept


def _zeros(like: Array, rows: int) -> Array:
    return np.zeros((rows, *like.shape[1:]), like.dtype)
