"""A sample of running text, and what it says of each word's neighbours, capitals and passages."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import csr_array

from abugi.token_codes import AFTER, BEFORE, FIRST_WORD_CODE, LINE_EDGE_CODE, word_codes

# These words are neighbours in their own right. Any other is known by its last letters.
COMMON_NEIGHBOURS = 100
ENDING_LETTERS = 2
PASSAGE_TOKENS = 150
# Added to the occurrences that could have a capital, of which a word may have none.
_MEDIAL_SMOOTHING = 0.5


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

    @property
    def capital_shares(self) -> NDArray[np.float64]:
        """The share of each word's medial occurrences that had a capital."""
        return self.capitals / (self.medial + _MEDIAL_SMOOTHING)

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
    """The start of a corpus, as `abugi.token_codes` writes it.

    Attributes:
        tokens: The text that was kept in its order.
        neighbours: Of the text that was not, rows of a token, a side, a neighbour and a count.
    """

    tokens: bytes = field(default=b"", repr=False)
    neighbours: Sequence[Sequence[int]] = field(default=(), repr=False)

    def contexts(self, words: Sequence[str], counts: ArrayLike) -> Contexts:
        """The contexts of normalised `words`, whose `counts` say which are the commonest."""
        ordered = _without_lone_tokens(np.frombuffer(self.tokens, "<u4").astype(np.int64))
        if not (len(words) and (len(ordered) or self.neighbours)):
            return Contexts.empty(len(words))
        size, vocabulary = len(words), _Vocabulary(words, np.asarray(counts))
        unordered = np.array(self.neighbours, np.int64).reshape(-1, 4)
        singles, sides, partners = np.repeat(unordered[:, :3], unordered[:, 3], axis=0).T

        # The kinds of neighbour, and then for each token those on its two sides, or -1.
        types, token_types = np.unique(ordered >> 1, return_inverse=True)
        type_rows = vocabulary.rows(types)
        partner_types, partner_of = np.unique(partners, return_inverse=True)
        names = list(map(vocabulary.kind, types.tolist(), type_rows.tolist()))
        names += map(_kind_of_partner, partner_types.tolist())
        numbers = {name: number for number, name in enumerate(sorted(set(names)))}
        kinds = np.array([numbers[name] for name in names])
        in_order, of_partners = kinds[token_types], kinds[len(types) + partner_of]
        before = np.r_[np.r_[-1, in_order][:-1], np.where(sides == BEFORE, of_partners, -1)]
        after = np.r_[np.r_[in_order, -1][1:], np.where(sides == AFTER, of_partners, -1)]

        rows = np.r_[type_rows[token_types], vocabulary.rows(singles >> 1)]
        is_word = ordered >> 1 >= FIRST_WORD_CODE
        medial = np.r_[
            np.r_[False, is_word][:-1], (sides == BEFORE) & (partners >= FIRST_WORD_CODE)
        ]
        capital = np.r_[ordered, singles] & 1 > 0
        passages = (np.cumsum(is_word) - 1) // PASSAGE_TOKENS
        return Contexts(
            _totals(rows, size),
            _table(rows, before, (size, len(numbers))),
            _table(rows, after, (size, len(numbers))),
            _totals(rows[medial], size),
            _totals(rows[medial & capital], size),
            _table(rows[: len(ordered)], passages, (size, passages.max(initial=-1) + 1)),
        )


class _Vocabulary:
    """Finds words by their codes. Of two words with one code, the commoner is meant."""

    def __init__(self, words: Sequence[str], counts: NDArray) -> None:
        codes = np.array(word_codes(words))
        commonest_first = np.lexsort((codes, -counts))
        self._words, self._common = words, set(commonest_first[:COMMON_NEIGHBOURS].tolist())
        self._codes, firsts = np.unique(codes[commonest_first], return_index=True)
        self._rows = commonest_first[firsts]

    def rows(self, codes: NDArray) -> NDArray[np.intp]:
        """The place in the list of the word with each code, or -1."""
        places = np.searchsorted(self._codes, codes).clip(max=len(self._codes) - 1)
        return np.where(self._codes[places] == codes, self._rows[places], -1)

    def kind(self, code: int, row: int) -> str:
        """A name for the kind of neighbour that a token is."""
        if row < 0:
            return chr(code) if code < FIRST_WORD_CODE else "unlisted"
        word = self._words[row]
        return f"word {word}" if row in self._common else f"ending {word[-ENDING_LETTERS:]}"


def _without_lone_tokens(tokens: NDArray) -> NDArray:
    """A word on a line of its own has no context: a word list is read as such lines."""
    if len(tokens) and tokens[-1] >> 1 != LINE_EDGE_CODE:  # the last line may lack its end
        tokens = np.append(tokens, LINE_EDGE_CODE << 1)
    is_edge = np.r_[True, tokens >> 1 == LINE_EDGE_CODE, True]
    kept = is_edge[1:-1] | ~(is_edge[:-2] & is_edge[2:])
    return tokens[:0] if is_edge[1:-1][kept].all() else tokens[kept]


def _kind_of_partner(code: int) -> str:
    return chr(code) if code < FIRST_WORD_CODE else f"letter {code}"


def _totals(rows: NDArray, size: int) -> NDArray[np.int64]:
    return np.bincount(rows[rows >= 0], minlength=size)


def _table(rows: NDArray, columns: NDArray, shape: tuple[int, int]) -> csr_array:
    known = (rows >= 0) & (columns >= 0)
    return csr_array((np.ones(known.sum(), np.int32), (rows[known], columns[known])), shape=shape)
