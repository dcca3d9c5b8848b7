"""The compiled parts, held against plain Python."""

from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from abugi.lexemes.grouping.graph import Graph
from abugi.lexemes.grouping.pairs import candidates as module
from abugi.lexemes.grouping.pairs.affixes import SHORTEST_BASE
from abugi.lexemes.grouping.pairs.cuts import Cuts
from abugi.profiles import whole

# No letter is doubled or marked, so all affixes are plain.
WORDS = st.builds(
    "{}{}{}".format,
    st.sampled_from(["", "u", "re"]),
    st.sampled_from(["walk", "talk", "wal", "jump"]),
    st.sampled_from(["", "s", "ed", "er", "ing"]),
)
LINKS = st.dictionaries(
    st.sampled_from(list(combinations(range(9), 2))), st.integers(0, 999), max_size=25
)


def recurring_pairs(words, bits):
    """Pairs of words, with the count of bases of each alternation that they show."""
    shown = []
    for step in (1, -1):
        for pair in combinations(sorted(word[::step] for word in words), 2):
            size = max(n for n in range(len(pair[0]) + 1) if pair[0][:n] == pair[1][:n])
            base, *rests = (
                sum(float(bits[ord(letter)]) for letter in part)
                for part in (pair[0][:size], pair[0][size:], pair[1][size:])
            )
            if base >= SHORTEST_BASE and (step == 1 or max(rests) <= max(base, 20)):
                affixes = step, pair[0][size:], pair[1][size:]
                shown.append((frozenset(word[::step] for word in pair), affixes))
    bases = Counter(affixes for _, affixes in shown)
    return {(pair, bases[affixes]) for pair, affixes in shown if bases[affixes] >= 2}


@given(st.sets(WORDS, min_size=8, max_size=30).map(sorted))
def test_candidates_are_the_pairs_whose_affixes_recur(words):
    cuts = Cuts(list(map(whole, words)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(module, "_PAIRS", 40)
        candidates = module.candidates(words, cuts)
    pairs = [frozenset(words[row] for row in pair) for pair in candidates.words.T]
    assert len(set(pairs)) == len(pairs)
    expected = recurring_pairs(words, candidates.bits)
    assert set(pairs) == {pair for pair, _ in expected}
    assert (
        set(zip(pairs, candidates.bases[candidates.alternation].tolist(), strict=True)) <= expected
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(module, "_PAIRS", 2)
        few = module.candidates(words, cuts)
    assert len(few.alternation) <= 2 * len(words)
    assert set(few.words.ravel()) >= set(candidates.words[1])


def graph_of(links):
    weights = {pair: float(np.float32((n + 0.37) / 1000)) for pair, n in links.items()}
    return Graph(9, np.reshape(list(weights), (-1, 2)).T, list(weights.values())), weights


@given(LINKS)
def test_shared_neighbours(links):
    graph, weights = graph_of(links)
    both = Counter(weights | {pair[::-1]: weight for pair, weight in weights.items()})
    expected = [sum(min(both[a, n], both[b, n]) for n in range(9)) for a, b in weights]
    assert graph.shared() == pytest.approx(expected, abs=1e-5)


@given(LINKS, st.lists(st.sampled_from([1.0, 2.0, 7.0]), min_size=9, max_size=9))
def test_average_linkage(links, importance):
    graph, weights = graph_of(links)
    groups = {node: frozenset([node]) for node in range(9)}
    for level in np.linspace(0.85, 0.4, 4):
        for a, b in sorted(weights, key=weights.get, reverse=True):
            if weights[a, b] >= level and groups[a] != groups[b]:
                two = {groups[a], groups[b]}
                between = [(c, d) for c, d in weights if {groups[c], groups[d]} == two]
                products = [importance[c] * importance[d] for c, d in between]
                total = np.average([weights[pair] for pair in between], weights=products)
                missing = len(groups[a]) * len(groups[b]) - len(between)
                if total * len(between) / (len(between) + 0.12 * missing**0.7) >= level:
                    groups |= dict.fromkeys(groups[a] | groups[b], groups[a] | groups[b])
    labels = graph.groups(0.4, np.array(importance))
    assert {frozenset(np.flatnonzero(labels == each)) for each in labels} == set(groups.values())
