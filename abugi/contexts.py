"""A sample of running text, and what it says of each word's neighbours, capitals and passages."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import csr_array

from abugi.token_codes import FIRST_WORD_CODE, word_codes

# These words are neighbours in their own right. Any other is known by its last letters.
COMMON_NEIGHBOURS = 100
ENDING_LETTERS = 2
PASSAGE_TOKENS = 150


@dataclass(frozen=True)
class Contexts:
    """Counts from a sample, with a row for each word of a list.

    Attributes:
        tokens: The word's occurrences in the sample.
        before, after: How often each kind of neighbour stands on that side. A kind is one of the
            commonest words, a mark of punctuation, a line's edge, or the ending of another word.
        medial: Its occurrences straight after another word, where a capital is the word's own.
        capitals: How many of those had a capital.
        passages: Its occurrences in each passage, in the corpus's order. There are no columns if
            the order was not kept.
    """

    tokens: NDArray[np.int64]
    before: csr_array
    after: csr_array
    medial: NDArray[np.int64]
    capitals: NDArray[np.int64]
    passages: csr_array

    @classmethod
    def empty(cls, size: int) -> Self:
        """The contexts of a bare list of `size` words."""
        zeros, table = np.zeros(size, np.int64), csr_array((size, 0), dtype=np.int32)
        return cls(zeros, table, table, zeros, zeros, table)

    def of(self, rows: ArrayLike) -> Self:
        """The contexts of the words at some places of the list."""
        return type(self)(*(counts[np.asarray(rows, np.intp)] for counts in vars(self).values()))


@dataclass(frozen=True)
class Sample:
    """Tokens in their order, as `abugi.token_codes` writes them."""

    tokens: bytes = field(default=b"", repr=False)

    def contexts(self, words: Sequence[str], counts: ArrayLike) -> Contexts:
        """The contexts of normalised `words`, whose `counts` say which are the commonest."""
        if not (len(words) and self.tokens):
            return Contexts.empty(len(words))
        size, tokens = len(words), np.frombuffer(self.tokens, "<u4")
        commonest_first = np.lexsort((codes := np.array(word_codes(words)), -np.asarray(counts)))
        distinct, token_types = np.unique(tokens >> 1, return_inverse=True)
        type_rows = _rows(distinct, codes, commonest_first)
        common = set(commonest_first[:COMMON_NEIGHBOURS].tolist())

        def kind(code: int, row: int) -> str:
            if row < 0:
                return chr(code) if code < FIRST_WORD_CODE else ""
            return f" {words[row]}" if row in common else f"-{words[row][-ENDING_LETTERS:]}"

        names = list(map(kind, distinct.tolist(), type_rows.tolist()))
        numbers = {name: number for number, name in enumerate(sorted(set(names)))}
        kinds = np.array([numbers[name] for name in names])[token_types]
        rows = type_rows[token_types]
        medial = np.r_[False, tokens[:-1] >> 1 >= FIRST_WORD_CODE]
        passages = (np.cumsum(tokens >> 1 >= FIRST_WORD_CODE) - 1) // PASSAGE_TOKENS
        return Contexts(
            _totals(rows, size),
            _table(rows[1:], kinds[:-1], (size, len(numbers))),
            _table(rows[:-1], kinds[1:], (size, len(numbers))),
            _totals(rows[medial], size),
            _totals(rows[medial & (tokens & 1 > 0)], size),
            _table(rows, passages, (size, passages[-1] + 1)),
        )


def _rows(wanted: NDArray, codes: NDArray, commonest_first: NDArray) -> NDArray[np.intp]:
    """The row of the word with each `wanted` code, or -1. Of two with one code, the commoner."""
    distinct, firsts = np.unique(codes[commonest_first], return_index=True)
    places = np.searchsorted(distinct, wanted).clip(max=len(distinct) - 1)
    return np.where(distinct[places] == wanted, commonest_first[firsts[places]], -1)


def _totals(rows: NDArray, size: int) -> NDArray[np.int64]:
    return np.bincount(rows[rows >= 0], minlength=size)


def _table(rows: NDArray, columns: NDArray, shape: tuple[int, int]) -> csr_array:
    known = rows >= 0
    return csr_array((np.ones(known.sum(), np.int32), (rows[known], columns[known])), shape=shape)
