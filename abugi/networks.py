"""The small neural networks that abugi ships, and the named features that they read.

Each is a multilayer perceptron with rectified linear units and one output, which is a log odds.
They are stored as JSON, with a row of weights for each feature by its name.
"""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from abugi.threads import in_threads

Array = NDArray[Any]

_BATCH = 4096  # rows whose hidden units fit in the processor's cache
_MARGIN = 0.003  # keeps the log odds of 0 and 1 finite


@dataclass(frozen=True)
class Features:
    """Named columns with a row for each instance. What many instances share is held once."""

    names: tuple[str, ...] = ()
    tables: tuple[tuple[Array, Array | None], ...] = ()

    def plus(self, columns: Mapping[str, Array], rows: Array | None = None) -> "Features":
        """With more columns. Instance i has their item `rows[i]`, or item i without `rows`."""
        # Columns are quickest to copy as they are, and rows to read out of order.
        table = _table(columns) if rows is None else np.ascontiguousarray(_table(columns))
        return Features((*self.names, *columns), (*self.tables, (table, rows)))

    def plus_each(self, columns: Mapping[str, Array], rows: Array) -> "Features":
        """As `plus`, for both members of pairs: `rows` is (2, pairs), and names end in 1 and 2."""
        table = np.ascontiguousarray(_table(columns))
        names = (f"{name} {member}" for member in (1, 2) for name in columns)
        return Features((*self.names, *names), (*self.tables, (table, rows[0]), (table, rows[1])))

    def matrix(self, instances: Array) -> Array:
        """(instances, names)."""
        return np.hstack(
            [
                table[instances] if rows is None else table.take(rows[instances], 0)
                for table, rows in self.tables
            ]
        )


@dataclass(frozen=True)
class Network:
    """Weights and biases for each layer. The first layer's weights have a row for each name."""

    names: tuple[str, ...]
    layers: tuple[tuple[Array, Array], ...]

    def log_odds(self, features: Features, instances: Array) -> Array:
        """The log odds of each of `instances`."""
        (weights, biases), *later = self.layers
        if set(features.names) != set(self.names):
            differing = ", ".join(sorted(set(features.names) ^ set(self.names)))
            raise ValueError(f"the model was fitted on other features ({differing}): refit it")
        weights = weights[[self.names.index(name) for name in features.names]]

        def of_batch(start: int) -> Array:
            units = features.matrix(instances[start : start + _BATCH]) @ weights
            units += biases
            for next_weights, next_biases in later:
                units = np.maximum(units, 0, out=units) @ next_weights
                units += next_biases
            return units[:, 0]

        return np.concatenate(in_threads(of_batch, range(0, len(instances) or 1, _BATCH)))


def read_networks(path: Path) -> dict[str, Network]:
    """The networks in a file that `write_networks` wrote, by their names."""
    return {
        name: Network(
            tuple(stored["inputs"]),
            tuple(
                (np.array(weights, np.float32), np.array(biases, np.float32))
                for weights, biases in zip(
                    [list(stored["inputs"].values()), *stored["weights"]],
                    stored["biases"],
                    strict=True,
                )
            ),
        )
        for name, stored in json.loads(path.read_text("utf-8")).items()
    }


def write_networks(path: Path, networks: Mapping[str, Network]) -> None:
    """Write `networks` as JSON, with a line for each feature."""

    def listed(numbers: Array) -> Any:
        return np.round(numbers.astype(float), 4).tolist()

    stored = {
        name: {
            "inputs": dict(zip(network.names, listed(network.layers[0][0]), strict=True)),
            "weights": [listed(weights) for weights, _ in network.layers[1:]],
            "biases": [listed(biases) for _, biases in network.layers],
        }
        for name, network in networks.items()
    }
    text = json.dumps(stored, separators=(",", ":"))
    path.write_text(text.replace('],"', '],\n"').replace('},"', '},\n"') + "\n", "utf-8")


def sigmoid(log_odds: Array) -> Array:
    """Probabilities from log odds."""
    return (1 + np.tanh(log_odds / 2)) / 2


def logit(probabilities: Array) -> Array:
    """Log odds from probabilities, kept finite."""
    return np.log((probabilities + _MARGIN) / (1 + _MARGIN - probabilities))


def _table(columns: Mapping[str, Array]) -> Array:
    return np.stack(list(columns.values()), dtype=np.float32, casting="unsafe").T
