"""Fitting a log-linear model that chooses among candidates (Berger et al., 1996)."""

from array import array
from collections.abc import Mapping, Sequence

import numpy as np
from scipy.optimize import minimize
from scipy.sparse import csr_array

from abugi.supervised.glossing.candidates import Features

# The L2 penalty on a weight's distance from its prior, and the least weight worth storing.
PENALTY, NEGLIGIBLE = 2.0, 0.01
ITERATIONS = 60
# About p(1 - p) for a typical candidate. It only preconditions the search.
CURVATURE = 0.02


class TrainingSet:
    """Examples in which some of several candidates were right."""

    def __init__(self) -> None:
        self.names: dict[str, int] = {}
        self._columns, self._values = array("i"), array("f")
        self._rows, self._starts, self._right = array("i", [0]), array("i"), array("b")

    def __len__(self) -> int:
        """The number of candidates."""
        return len(self._right)

    def add(self, rows: Sequence[Features], right: Sequence[bool]) -> None:
        """One example: each candidate's features, and whether it was right."""
        names = self.names
        self._starts.append(len(self._right))
        self._right.extend(right)
        for row in rows:
            self._columns.extend([names.setdefault(name, len(names)) for name in row])
            self._values.extend(row.values())
            self._rows.append(len(self._columns))

    def fit(self, prior: Mapping[str, float]) -> dict[str, float]:
        """The weights that make the right candidates likeliest, without straying from `prior`."""
        if not self._starts:
            return dict(prior)
        parts = (np.asarray(self._values, float), np.asarray(self._columns), np.asarray(self._rows))
        features = csr_array(parts, shape=(len(self._right), len(self.names)))
        starts, right = np.asarray(self._starts), np.asarray(self._right, bool)
        case = np.repeat(np.arange(len(starts)), np.diff([*starts, len(right)]))
        centre = np.array([prior.get(name, 0.0) for name in self.names])
        # Steps are scaled to each feature's frequency, or the rare ones would take for ever.
        scale = 1 / np.sqrt(PENALTY + CURVATURE * features.power(2).sum(axis=0))

        def loss(steps: np.ndarray) -> tuple[float, np.ndarray]:
            change = steps * scale
            scores = features @ (centre + change)
            odds = np.exp(scores - np.maximum.reduceat(scores, starts)[case]) + 1e-300
            total, good = np.add.reduceat(odds, starts), np.add.reduceat(odds * right, starts)
            gradient = features.T @ (odds / total[case] - odds * right / good[case])
            cost = np.log(total / good).sum() + PENALTY / 2 * (change * change).sum()
            return cost, (gradient + PENALTY * change) * scale

        options = {"maxiter": ITERATIONS, "maxcor": 5}
        best = minimize(loss, np.zeros(len(centre)), jac=True, method="L-BFGS-B", options=options)
        fitted = zip(self.names, (centre + best.x * scale).round(3).tolist(), strict=True)
        return {name: w for name, w in {**prior, **dict(fitted)}.items() if abs(w) >= NEGLIGIBLE}
