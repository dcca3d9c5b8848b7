"""Which tags a letter may take.

A lexicon with spelling changes has thousands of tags, nearly all of them bound to a few contexts.
The search tries only those that the lexicon has shown among the same letters.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from abugi.supervised.encoding.windows import slide
from abugi.supervised.learners.information import tally
from abugi.supervised.learners.learner import ranges

# Letters to the left and to the right.
CONTEXTS = ((0, 0), (1, 0), (0, 1), (1, 1), (2, 0), (0, 2), (2, 2))
REACH = 2
MIN_SHARE, MAX_OFFERS = 0.004, 12
LETTERS_AT_ONCE = 50_000


class Offers(NamedTuple):
    """Letter i may take `sizes[i]` of the `tags`, each with its mean share in the contexts."""

    sizes: np.ndarray
    tags: np.ndarray
    shares: np.ndarray


class TagContexts:
    """How often each tag has been given in each small context of letters."""

    def __init__(self, letters: np.ndarray, ends: np.ndarray, tags: np.ndarray) -> None:
        self.base = int(tags.max()) + 1
        self.tables = []
        for keys in _keys(slide(letters, ends, REACH)):
            distinct, ids, totals = np.unique(keys, return_inverse=True, return_counts=True)
            cells, counts = np.unique(ids * self.base + tags, return_counts=True)
            kept = counts >= MIN_SHARE * totals[cells // self.base]
            rows, given = np.divmod(cells[kept], self.base)
            self.tables.append((distinct[rows], given, counts[kept], totals[rows]))

    def offer(
        self, letters: np.ndarray, ends: np.ndarray, always: np.ndarray, own: np.ndarray | None
    ) -> Offers:
        """The likeliest tags of each letter, and those in its row of `always`.

        For the training letters, `own` takes each one's tag out of the counts.
        """
        rows = slide(letters, ends, REACH)
        cuts = [slice(at, at + LETTERS_AT_ONCE) for at in range(0, len(rows), LETTERS_AT_ONCE)]
        parts = [self._offer(rows[c], always[c], None if own is None else own[c]) for c in cuts]
        return Offers(*map(np.concatenate, zip(*parts, strict=True)))

    def _offer(self, rows: np.ndarray, always: np.ndarray, own: np.ndarray | None) -> Offers:
        places = np.arange(len(rows))
        needed = np.unique(places[:, None] * self.base + always)
        cells, shares = [needed], [np.full(len(needed), 1e-9)]
        for keys, (known, tags, counts, totals) in zip(_keys(rows), self.tables, strict=True):
            starts = np.searchsorted(known, keys)
            sizes = np.searchsorted(known, keys, "right") - starts
            at, place = ranges(starts, sizes), np.repeat(places, sizes)
            if own is None:
                share = counts[at] / (totals[at] + 1)
            else:
                share = (counts[at] - (tags[at] == own[place])) / totals[at]
            cells.append((place * self.base + tags[at])[share > 0])
            shares.append(share[share > 0] / len(CONTEXTS))
        cell, share = tally(np.concatenate(cells), np.concatenate(shares))
        kept = np.zeros(len(cell), bool)
        kept[np.searchsorted(cell, needed)] = True
        place, tag = np.divmod(cell, self.base)
        rank = np.arange(len(cell)) - np.searchsorted(place, places)[place]
        kept[np.argsort(2 * place - share, kind="stable")[rank < MAX_OFFERS]] = True
        return Offers(np.bincount(place[kept]), tag[kept].astype(np.int32), share[kept])


def _keys(rows: np.ndarray) -> Iterator[np.ndarray]:
    """A hash of each context of each letter."""
    for left, right in CONTEXTS:
        keys = np.zeros(len(rows), np.int64)
        for column in rows.T[REACH - left : REACH + right + 1]:
            keys = keys * 2_097_169 + column
        yield keys
