"""The paper's measures against their definitions."""

import numpy as np
import pytest
from scipy.stats import entropy

from abugi.induce.lattice.metrics import UNSEEN, divergence
from abugi.induce.lattice.statistics import priors


@pytest.mark.parametrize("count", [0, 1, 40])
def test_relative_entropy_is_the_divergence_of_the_new_grammar_from_the_old(count):
    old = np.array([count + UNSEEN, 7, 300, 12])
    new = old + np.array([1, 0, 0, 0])
    nats = divergence(np.array([count]), old.sum(keepdims=True))
    assert nats == pytest.approx(entropy(new, old) * new.sum())


def test_affinity_is_the_pointwise_mutual_information_of_neighbours():
    roles, pairs = np.array([0, 1, 2, 3, 2, 2]), np.zeros((6, 6))
    pairs[4:, 4:] = [[1e6, 8e6], [3e6, 2e6]]
    joint = pairs[4:, 4:] / pairs.sum()
    expected = np.log(joint / np.outer(joint.sum(axis=1), joint.sum(axis=0)))
    assert priors.affinity(pairs, roles)[4:, 4:] == pytest.approx(expected, abs=1e-4)
