"""Train a network on weighted examples."""

import warnings
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.linalg import block_diag
from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPClassifier

from abugi.networks import Array, Network


class Examples(NamedTuple):
    """Rows of named features, with the answer and the weight of each."""

    names: tuple[str, ...]
    rows: Array
    answers: Array
    weights: Array


def train(
    examples: Iterable[Examples],
    hidden: Sequence[int],
    *,
    seeds: int = 1,
    epochs: int = 8,
    penalty: float = 0.1,
) -> Network:
    """The mean of so many fits, each with `hidden` units in its layers and an L2 `penalty`."""
    (names, *_), *parts = zip(*examples, strict=True)
    rows, answers, weights = map(np.concatenate, parts)
    centre, scale = rows.mean(axis=0), rows.std(axis=0) + 1e-3
    rows, weights = (rows - centre) / scale, (weights / weights.mean()).astype(np.float32)
    fits = []
    for seed in range(seeds):
        net = MLPClassifier(
            tuple(hidden),
            alpha=penalty,
            batch_size=512,
            learning_rate_init=0.005,
            max_iter=epochs,
            random_state=seed,
        )
        with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
            net.fit(rows, answers, sample_weight=weights)
            # Small steps at the end, so that the last few batches do not decide the weights.
            net.set_params(warm_start=True, learning_rate_init=0.0006, max_iter=2)
            net.fit(rows, answers, sample_weight=weights)
        # The standardisation is folded into the first layer.
        first = net.coefs_[0] / scale[:, None]
        layers = [(first, net.intercepts_[0] - centre @ first)]
        fits.append(layers + list(zip(net.coefs_[1:], net.intercepts_[1:], strict=True)))
    return Network(names, _side_by_side(fits))


def _side_by_side(fits: list[list[tuple[Array, Array]]]) -> tuple[tuple[Array, Array], ...]:
    """The layers of one network whose log odds are the mean of those of `fits`."""
    first, *middle, last = (tuple(zip(*layer, strict=True)) for layer in zip(*fits, strict=True))
    layers = [
        (np.hstack(first[0]), np.concatenate(first[1])),
        *((block_diag(*weights), np.concatenate(biases)) for weights, biases in middle),
        (np.vstack(last[0]) / len(fits), np.mean(last[1], axis=0)),
    ]
    return tuple((w.astype(np.float32), b.astype(np.float32)) for w, b in layers)
