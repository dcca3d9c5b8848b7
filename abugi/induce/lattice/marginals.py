"""What the hypotheses of a word say together about each place in it."""

from collections.abc import Mapping

import numpy as np

from abugi.induce.lattice.loops import loops
from abugi.induce.lattice.loops.paths import AFTER, LENGTH, PREFIX, STEM, SUFFIX
from abugi.induce.lattice.metrics import Metrics
from abugi.induce.lattice.places import Array
from abugi.induce.lattice.statistics.tables import Observed
from abugi.settings import METRICS

_HALVINGS = 10
# Keeps log odds finite, and above the rounding of single precision.
_MARGIN = 1e-6
# Neighbouring cuts compete, so a bias is matched in damped steps. Surer cuts than this need not be.
_MATCHING_STEPS, _DAMPING, _SURE = 12, 0.5, 8


class Marginals:
    """The lattice's answer for a batch, under these weights of the metrics.

    Attributes:
        expected: As `paths.marginals` gives it.
        cuts: The probability of a cut at each place.
        log_odds: The same as log odds.
    """

    def __init__(
        self,
        metrics: Metrics,
        seen: Observed,
        weights: Mapping[str, float],
        bias: Array | float = 0,
    ) -> None:
        batch, pending = seen.batch, np.ones(len(seen.batch.sizes), bool)
        self.expected = np.empty((len(batch.open), 2, LENGTH + 1), np.float32)
        for _ in range(_HALVINGS):
            words = batch.starts[pending], batch.firsts[pending], batch.sizes[pending]
            with np.errstate(all="ignore"):
                potentials = metrics.potentials(seen, weights, bias)
                loops(batch.spans).marginals(potentials, *words, self.expected)
            # A very long word under heavy weights can leave the range of floating point. Halving
            # them keeps the order of its hypotheses.
            pending = np.isnan(self.expected[batch.starts, AFTER, STEM])
            if not pending.any():
                break
            weights = {name: weight / 2 for name, weight in weights.items()}
        else:
            np.nan_to_num(self.expected, copy=False)
        prefix, stem, suffix = self._after = self.expected[:, AFTER, : SUFFIX + 1].T
        self.cuts = np.minimum(prefix + stem + suffix, 1) * batch.open
        self.log_odds = np.log((self.cuts + _MARGIN) / (1 - self.cuts + _MARGIN))

    def roles(self) -> Array:
        """The likeliest role of a morph that starts at each place."""
        prefix, stem, suffix = self._after
        others = np.where(prefix > stem, PREFIX, STEM)
        return np.where(suffix > np.maximum(prefix, stem), SUFFIX, others).astype(np.uint8)


def matching_bias(metrics: Metrics, seen: Observed, log_odds: Array) -> Array:
    """The bias at each place under which the lattice, with equal weights, has these log odds."""
    bias, wanted = np.zeros(len(log_odds)), np.clip(log_odds, -_SURE, _SURE)
    for _ in range(_MATCHING_STEPS):
        reached = Marginals(metrics, seen, dict.fromkeys(METRICS, 1.0), bias).log_odds
        bias += _DAMPING * (wanted - np.clip(reached, -_SURE, _SURE)) * seen.batch.open
    return bias
