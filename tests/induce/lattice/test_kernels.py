"""Each compiled loop against a list of every hypothesis, made in plain Python."""

import math
from collections import Counter
from itertools import pairwise, product

import numpy as np
import pytest

from abugi.induce.lattice import hypotheses, paths_kernel
from abugi.induce.lattice.constants import Constants, Priors
from abugi.induce.lattice.inducer import count, in_order
from abugi.induce.lattice.loops import paths
from abugi.induce.lattice.metrics import Metrics
from abugi.induce.lattice.places import Places
from abugi.induce.lattice.statistics import alignment_kernel, priors, tables
from abugi.settings import METRICS
from tests.languages import english

EDGE = 3


def every_path(size):
    """The (start, end, role) of each morph, for each way to cut a word and give roles."""
    for cut in product((False, True), repeat=size - 1):
        ends = (*(place + 1 for place in range(size - 1) if cut[place]), size)
        for roles in product(range(3), repeat=len(ends)):
            if all(priors.ALLOWED[move] for move in pairwise((EDGE, *roles, EDGE))):
                yield tuple((*span, r) for span, r in zip(pairwise((0, *ends)), roles, strict=True))


def pieces(word):
    return [word[i:j] for i in range(len(word)) for j in range(i + 1, len(word) + 1)]


def spelled(letters, i, j, role):
    return math.prod(letters[int(role == 1 and (k > i or i == 0)), k] for k in range(i, j))


def test_substrings_are_numbered_in_order_of_arrival():
    words = ["abab", "ba", "cab"]
    listed = [piece for word in words for piece in pieces(word)]
    distinct, keys = list(dict.fromkeys(listed)), Places(words).substrings()
    rows = np.empty(len(keys), np.uint32)
    number = alignment_kernel.number(keys, np.zeros(32, np.int32), rows)
    assert rows.tolist() == list(map(distinct.index, listed))
    assert keys[:number].tolist() == Places(distinct).keys().tolist()


def test_alignment_counts_every_hypothesis_by_its_probability_leaving_the_word_out():
    words, rng = ["pots", "pot", "cats", "repot", "cat"], np.random.default_rng(0)
    batch, listed = Places(words), [piece for word in words for piece in pieces(word)]
    rows, places = np.array(list(map(listed.index, listed)), np.uint32), len(batch.open)
    letters = rng.uniform(0.05, 0.2, (2, places)).astype(np.float32)
    cut_prior = np.where(batch.before == 0, 1, np.linspace(1, 9, places)).astype(np.float32)
    prior = priors.morph_prior(Priors(lone_affix=0.3), 5, 5)
    own_states, moves = {("s", 2): 4, ("re", 0): 5}, rng.uniform(0.1, 1, (6, 6))
    moves *= priors.ALLOWED[np.ix_(*[[0, 1, 2, 3, 2, 0]] * 2)]
    counts, states = np.zeros((len(rows), 3), np.float32), np.zeros((len(rows), 3), np.uint8)
    for (morph, role), state in own_states.items():
        states[listed.index(morph), role] = state
    given = (
        batch.starts,
        batch.firsts,
        batch.sizes,
        rows,
        letters,
        4 * np.arange(places, dtype="i4"),
    )
    morphs = counts, states, np.zeros(3), np.zeros((len(rows), 2), np.float32)
    cuts, pairs = np.zeros(places, np.float32), np.zeros((6, 6))
    results = np.zeros((5, 99), np.int32), np.zeros((5, 99), np.float32), cuts, pairs
    for _ in range(2):
        alignment_kernel.sweep(given, cut_prior, morphs, tuple(prior), moves, results)

    own, expected_cuts, expected_pairs = {}, np.zeros(places), np.zeros((6, 6))
    for word, at in [*zip(words, batch.starts, strict=True)] * 2:
        others = sum((own[other] for other in own if other != word), Counter())
        totals = [sum(n for (_, r), n in others.items() if r == role) for role in range(3)]
        odds, visited, known = {}, {}, {}
        for path in every_path(len(word)):
            visited[path] = [EDGE, *(own_states.get((word[i:j], r), r) for i, j, r in path), EDGE]
            odds[path] = math.prod(moves[move] for move in pairwise(visited[path]))
            for i, j, role in path:
                n, length = others[word[i:j], role], 4 * (j - i)
                old = n * n / (n + prior.discount[role])
                mass = old + prior.novel[length, role] * spelled(letters[:, at:], i, j, role)
                known[i, j, role] = old and old / mass
                odds[path] *= mass * prior.short[length, role] * cut_prior[at + i]
                odds[path] /= totals[role] + prior.concentration[role]
        total, arcs = sum(odds.values()), Counter()
        for path, weight in odds.items():
            arcs.update(dict.fromkeys(path, weight / total))
            for move in pairwise(visited[path]):
                expected_pairs[move] += weight / total
        arcs = {arc: share for arc, share in arcs.items() if share > alignment_kernel.LEAST_SHARE}
        stems = {arc: share for arc, share in arcs.items() if arc[2] == 1}
        trust = 0.3 + 0.7 * sum(known[arc] * stems[arc] for arc in stems) / sum(stems.values())
        own[word], expected_cuts[at : at + len(word)] = Counter(), 0
        for (i, j, role), share in arcs.items():
            own[word][word[i:j], role] += share * (1 if role == 1 else trust)
            expected_cuts[at + i] += share * (i > 0)

    assert cuts == pytest.approx(expected_cuts, abs=1e-4)
    assert pairs == pytest.approx(expected_pairs, abs=1e-4)
    expected = sum(own.values(), Counter())
    assert expected["s", 2] > 0.5
    assert counts.sum() == pytest.approx(sum(expected.values()), abs=1e-4)
    for (morph, role), number in expected.items():
        assert counts[listed.index(morph), role] == pytest.approx(number, abs=1e-4)


@pytest.fixture(scope="module")
def metrics():
    counts = english()
    counting = count(tables.Statistics(tables.empty()), in_order(counts), counts)
    return Metrics(tables.Statistics(counting.aligned(Constants())), Constants())


@pytest.mark.parametrize("word", ["a", "asked", "undos", "ne\u0301es", "кот"])
@pytest.mark.parametrize("weight", [0.0, 1.0, 10.0])
def test_the_lattice_sums_every_hypothesis(metrics, word, weight):
    seen, size = metrics.observe([word]), len(word)
    odds = metrics.potentials(seen, dict.fromkeys(METRICS, 1.0) | {"dl": weight, "mi": weight})
    rows = dict(zip(pieces(word), odds.rows, strict=True))

    def score(path):
        states = [odds.states[rows[word[i:j]], role] or role for i, j, role in path]
        total = math.prod(odds.moves[move] for move in pairwise((EDGE, *states, EDGE)))
        for i, j, role in path:
            pointer, fit = odds.morphs[:, rows[word[i:j]], role]
            novel, length = odds.lengths[:, odds.offsets[j] - odds.offsets[i], role]
            total *= max(pointer, novel * spelled(odds.letters, i, j, role))
            total *= fit * length * odds.cuts[role, i]
        return math.log(total) if total else -math.inf

    scored = {path: score(path) for path in every_path(size)}
    whole, expected = np.logaddexp.reduce(list(scored.values())), np.zeros((size + 1, 2, 5))
    for path, value in scored.items():
        for i, j, role in path:
            uses, length = odds.counts[rows[word[i:j]], role], odds.offsets[j] - odds.offsets[i]
            morph = math.exp(value - whole) * np.array([*np.eye(3)[role], uses, length])
            expected[i, paths.AFTER] += morph
            expected[j, paths.BEFORE] += morph

    for marginals in (paths.marginals, paths_kernel.marginals):
        summed = np.ones(expected.shape, np.float32)
        marginals(odds, seen.batch.starts, seen.batch.firsts, seen.batch.sizes, summed)
        assert summed == pytest.approx(expected, abs=1e-3)

    lattice = hypotheses.Paths(*hypotheses.logarithms(odds, size, 1), hypotheses.states(odds, size))
    best = sorted((value for value in scored.values() if value > -1e20), reverse=True)[:6]
    assert [lattice.score(path) for path in lattice.best(6)] == pytest.approx(best, abs=1e-4)
    assert lattice.log_total() == pytest.approx(whole, abs=1e-4)


def test_partners_are_the_bits_of_a_mask_but_for_those_with_the_same_letter():
    rng = np.random.default_rng(0)
    masks, ranks = (
        rng.integers(2**64, size=20, dtype=np.uint64),
        rng.integers(5, size=20, dtype="u2"),
    )
    letters, initials = (rng.integers(3, size=size, dtype=np.int32) for size in (20, 64))
    scores, summary = rng.random((5, 64, 2), np.float32), np.zeros((3, 20), np.float32)
    paths_kernel.partners(masks, ranks, letters, initials, scores, summary)
    together, expected = np.zeros((2, 5, 64), np.float32)
    paths_kernel.tally(masks, ranks.astype(np.int64), together)
    for place, mask in enumerate(masks.tolist()):
        bits = [bit for bit in range(64) if mask >> bit & 1]
        expected[ranks[place], bits] += 1
        own = scores[ranks[place], [bit for bit in bits if initials[bit] != letters[place]]]
        assert summary[:, place] == pytest.approx([own[:, 0].max(), own[:, 1].mean(), len(own)])
    assert (together == expected).all()
