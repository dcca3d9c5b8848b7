"""Words with a mutation or a prefix undone, so that they meet their other forms at an ending."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from abugi.lexemes.grouping.pairs.affixes import (
    CIRCUMFIX,
    DOUBLING,
    ENDING,
    MARKING,
    mutation,
    undone,
)
from abugi.networks import Array

_ANYWHERE = 1 << 15


class Variants(NamedTuple):
    """Columns with an item for each string."""

    strings: list[str]
    word: Array
    change: Array  # the kind of mutation; from CIRCUMFIX on, a number for each prefix
    lost: Array  # letters of prefixes
    bounds: Array  # (strings, 2): the fewest and the most letters of a base


def variants(words: Sequence[str], stem_starts: Array) -> Variants:
    """The words themselves, which are in alphabetical order, and then their variants."""
    own = Variants([*words], *_columns(np.arange(len(words)), ENDING))
    parts = own, _unmarked(words), _undoubled(words), _unprefixed(words, stem_starts)
    columns = zip(*(part[1:] for part in parts), strict=True)
    strings = [string for part in parts for string in part.strings]
    return Variants(strings, *[np.concatenate(column) for column in columns])


def _unmarked(words: Sequence[str]) -> Variants:
    """A mark on the base's last letter is just part of an ending, so a letter must follow."""
    strings, rows, places = _undone(words, MARKING)
    # Where marks are common, most of these would begin as no word does.
    bases = (string[: at + 2] for string, at in zip(strings, places.tolist(), strict=True))
    met = [words[bisect_left(words, base) % len(words)].startswith(base) for base in bases]
    kept = np.flatnonzero(met)
    columns = _columns(rows[kept], MARKING, shortest=places[kept] + 2)
    return Variants([strings[each] for each in kept.tolist()], *columns)


def _undoubled(words: Sequence[str]) -> Variants:
    strings, rows, places = _undone(words, DOUBLING)
    return Variants(strings, *_columns(rows, DOUBLING, shortest=places + 1, longest=places + 2))


def _unprefixed(words: Sequence[str], stem_starts: Array) -> Variants:
    rows = np.flatnonzero(stem_starts)
    strings, changes = [], []
    numbers: dict[str, int] = {}
    for row, cut in zip(rows.tolist(), stem_starts[rows].tolist(), strict=True):
        strings.append(words[row][cut:])
        changes.append(numbers.setdefault(words[row][:cut], CIRCUMFIX + len(numbers)))
    return Variants(strings, *_columns(rows, np.array(changes), lost=stem_starts[rows]))


def _undone(words: Sequence[str], kind: int) -> tuple[list[str], Array, Array]:
    """Those of the words that have the mutation, without it; their rows; and where it was."""
    places = [match.start(1) if match else -1 for match in map(mutation(kind).match, words)]
    strings = [undone(word, at, kind) for word, at in zip(words, places, strict=True) if at >= 0]
    every = np.array(places)
    return strings, np.flatnonzero(every >= 0), every[every >= 0]


def _columns(
    word: Array,
    change: Array | int,
    lost: Array | int = 0,
    shortest: Array | int = 0,
    longest: Array | int = _ANYWHERE,
) -> tuple[Array, Array, Array, Array]:
    table = np.array(np.broadcast_arrays(word, change, lost, shortest, longest), np.int32)
    return table[0], table[1], table[2], table[3:].T
