"""What corrections teach about other words: a bias for or against a cut, by its letters."""

from collections.abc import Sequence

import numpy as np

from abugi.analysis import Analysis
from abugi.induce.lattice.places import WHOLE, Array, Places
from abugi.induce.lattice.table import Layers, Table

# Letters to the left and right. The empty window is every place: it moves the threshold.
WINDOWS = (
    *((0, 0), (0, 1), (1, 0), (1, 1), (0, 2), (2, 0), (1, 2), (2, 1), (0, 3), (3, 0), (2, 2)),
    *((1, 3), (0, 4), (4, 0), (0, WHOLE), (WHOLE, 0)),
)
# The pull of the weights towards 0.
_PENALTY = 1.5


def empty() -> Table:
    """A weight per window of letters."""
    return Table.empty(weight=np.float32)


def at_places(table: Table, batch: Places) -> Array | float:
    """The sum of each place's weights."""
    if len(table) == 1:
        return 0.0
    return sum(table["weight"][table.find(_keys(batch, kind))] for kind in range(len(WINDOWS)))


def fit(batch: Places, corrections: Sequence[Analysis], log_odds: Array) -> Table:
    """Logistic regression on what the grammar, which gives `batch` these log odds, gets wrong."""
    from scipy.optimize import minimize
    from scipy.special import expit

    wanted = np.zeros(len(batch.open))
    for start, analysis in zip(batch.starts, corrections, strict=True):
        wanted[[start + cut for cut in analysis.cuts or ()]] = 1
    wanted = wanted[batch.open]
    keys = np.array([_keys(batch, kind)[batch.open] for kind in range(len(WINDOWS))])
    table, rows = Layers(empty()).part(keys.ravel())
    rows = rows.reshape(keys.shape)

    def loss(weights: Array) -> tuple[float, Array]:
        odds = log_odds[batch.open] + weights[rows].sum(axis=0)
        errors = np.tile(expit(odds) - wanted, len(rows))
        value = (np.logaddexp(0, odds) - wanted * odds).sum() + _PENALTY / 2 * weights @ weights
        return value, np.bincount(rows.ravel(), errors, len(weights)) + _PENALTY * weights

    start, options = np.zeros(len(table)), {"maxiter": 50}
    table["weight"][:] = minimize(loss, start, method="L-BFGS-B", jac=True, options=options).x
    return table


def _keys(batch: Places, kind: int) -> Array:
    """The same letters in another kind of window get another key."""
    return batch.window(*WINDOWS[kind]) + np.uint64(0x2545F4914F6CDD1D * (kind + 1) % 2**64)
