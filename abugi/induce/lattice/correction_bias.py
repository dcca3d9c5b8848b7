"""What corrections teach about other words: a bias for or against a cut, by the letters around it.

One wrong place gives a bias only to the same ending or beginning. A wider context gets one when
more wrong words agree on it.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence

import numpy as np

from abugi.analysis import Analysis
from abugi.induce.interface import Context
from abugi.induce.lattice.places import WHOLE, Array, Places
from abugi.induce.lattice.table import Table

# Letters to the left and right. The empty window is every place: it moves the grain. Stored keys
# depend on this order.
WINDOWS = (
    *((0, 0), (0, 1), (1, 0), (1, 1), (0, 2), (2, 0), (1, 2), (2, 1), (0, 3), (3, 0), (2, 2)),
    *((1, 3), (0, 4), (4, 0), (0, WHOLE), (WHOLE, 0), (1, WHOLE), (WHOLE, 1)),
)
# How many more words must be wrong one way than the other: in a context, and anywhere.
_AGREEING, _AGREEING_ON_GRAIN = 2, 5
# One word is enough for its own affix with the letter beside it. But a single character ends or
# begins too many words by chance: its bias breaks nearly as many as it fixes.
_GRAIN, _ENDING, _BEGINNING = map(WINDOWS.index, ((0, 0), (1, WHOLE), (WHOLE, 1)))
_SHORTEST_AFFIX = 2
# The pull of the biases towards 0, and the steps in which they are kept.
_PENALTY, _PRECISION = 0.8, 1 / 64


def empty() -> Table:
    """A bias for each context, under its key."""
    return Table.empty(weight=np.float32)


def at_places(table: Table, batch: Places) -> Array | float:
    """The sum of the biases of each place's contexts."""
    if len(table) == 1:
        return 0.0
    return sum(table["weight"][table.find(_keys(batch, kind))] for kind in range(len(WINDOWS)))


def fit(
    corrections: Sequence[Analysis], log_odds: Array, confirmed: Collection[str]
) -> tuple[Table, dict[Context, float]]:
    """The biases as a table, and by context. The grammar gives the corrected words `log_odds`."""
    batch = Places([analysis.word for analysis in corrections])
    signs = -np.ones(len(batch.open))
    for start, analysis in zip(batch.starts, corrections, strict=True):
        signs[[start + cut for cut in analysis.cuts or ()]] = 1
    margins, word = signs * log_odds, batch.spread(np.arange(len(corrections)))
    right = batch.open & (margins > 0)
    wrong = (
        batch.open & ~right & batch.spread(np.array([a.word not in confirmed for a in corrections]))
    )
    keys = np.array([_keys(batch, kind) for kind in range(len(WINDOWS))])
    opened = _opened(batch, keys, signs, np.flatnonzero(wrong), word)
    if not opened:
        return empty(), {}

    table = Table.of(np.array(list(opened), np.uint64), {})
    used, in_wrong_word = wrong | right, np.isin(word, word[wrong])
    rows = table.find(keys[:, used].ravel()).reshape(len(WINDOWS), -1)
    weights = _regress(rows, len(table), signs[used], margins[used], in_wrong_word[used])
    table.columns["weight"] = weights
    biases: dict[Context, float] = defaultdict(float)
    for key, weight in zip(table["keys"].tolist(), weights.tolist(), strict=True):
        if weight:
            kind, place = opened[key]
            letters = corrections[word[place]].word
            biases[_context(letters, int(batch.before[place]), *WINDOWS[kind])] += weight
    return table, dict(biases)


def _opened(
    batch: Places, keys: Array, signs: Array, wrong: Array, word: Array
) -> dict[int, tuple[int, int]]:
    """The key of each context that may have a bias, with its window and a place that has it."""
    opened = {}
    votes: dict[int, dict[int, float]] = defaultdict(lambda: defaultdict(float))
    for place in wrong.tolist():
        # Of the two parts of the word, the stem is taken to be in the longer.
        before, after = batch.before[place], batch.after[place]
        if min(before, after) >= _SHORTEST_AFFIX:
            kind = _ENDING if after <= before else _BEGINNING
            opened[int(keys[kind, place])] = kind, place
        for key in keys[:, place].tolist():
            votes[key][word[place]] += signs[place]
    for place in wrong.tolist():
        for kind, key in enumerate(keys[:, place].tolist()):
            agreeing = abs(np.sign(list(votes.pop(key, {}).values())).sum())
            if agreeing >= (_AGREEING_ON_GRAIN if kind == _GRAIN else _AGREEING):
                opened[key] = kind, place
    return opened


def _regress(rows: Array, size: int, signs: Array, margins: Array, in_wrong_word: Array) -> Array:
    """Logistic regression over the places of the words that were wrong.

    Any other word costs nothing unless the biases would make it wrong, so it moves none of them.
    """
    from scipy.optimize import minimize
    from scipy.special import expit

    def loss(weights: Array) -> tuple[float, Array]:
        after = margins + signs * np.append(weights, 0)[rows].sum(axis=0)
        shortfall = np.maximum(-after, 0)
        costs = np.where(
            in_wrong_word, np.logaddexp(0, -after), np.hypot(1, 2 * shortfall) / 2 - 0.5
        )
        slopes = np.where(in_wrong_word, expit(-after), 2 * shortfall / np.hypot(1, 2 * shortfall))
        gradient = np.bincount(rows.ravel(), np.tile(-signs * slopes, len(rows)), size)[:-1]
        return costs.sum() + _PENALTY / 2 * weights @ weights, gradient + _PENALTY * weights

    best = minimize(loss, np.zeros(size - 1), method="L-BFGS-B", jac=True).x
    return np.append(np.round(best / _PRECISION) * _PRECISION, 0).astype(np.float32)


def _context(word: str, place: int, left: int, right: int) -> Context:
    before, after = word[max(place - left, 0) : place], word[place : place + right]
    return Context(before, after, len(before) < left, len(after) < right)


def _keys(batch: Places, kind: int) -> Array:
    """The same letters in another kind of window get another key."""
    return batch.window(*WINDOWS[kind]) + np.uint64(0x2545F4914F6CDD1D * (kind + 1) % 2**64)
