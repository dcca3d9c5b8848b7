from functools import cache
from itertools import product
from math import prod

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from abugi.analysis import Analysis
from abugi.supervised.encoding import tagging_kernel as kernel
from abugi.supervised.encoding.tagging import tag_morphs, tag_phones
from abugi.supervised.encoding.tags import assemble, pieces
from abugi.supervised.encoding.windows import code_points, ends_of
from tests.supervised.conftest import analysed

LETTERS = st.text("abAé-İ", min_size=1, max_size=6)


@pytest.mark.parametrize(
    ("word", "morphs", "classes"),
    [
        ("tries", "try s", "1 0 0+Ry 1+I 0"),
        ("stopped", "stop ed", "1 0 0 0 0+I 1 0"),
        ("baking", "bake ing", "1 0 0+D>e 1 0 0"),
        ("baked", "bake ed", "1 0 0+D>e 1 0"),
        ("huizen", "huis:N en:m", "N 0 0 0+Rs m 0"),
        ("Southville", "south ville", "1+L 0 0 0 0 1 0 0 0 0"),
        ("put", "put:V ∅:PST", "V 0 0+[∅]PST"),
    ],
)
def test_spelling_changes(word, morphs, classes):
    [tags] = tag_morphs([analysed(word, morphs)])
    assert " ".join(map(str, tags)) == classes


@given(LETTERS, st.lists(LETTERS, min_size=1, max_size=4))
def test_tags_spell_any_analysis(word, morphs):
    labels = tuple(f"L{i}" for i in range(len(morphs)))
    [tags] = tag_morphs([Analysis.from_morphs(word, morphs, labels)])
    assembled = assemble(word, pieces(word, tags))
    assert (assembled.morphs, assembled.labels) == (tuple(morphs), labels)


@given(st.lists(st.tuples(LETTERS, st.lists(st.sampled_from(["p", "aː", "t͡s"]), min_size=1))))
def test_tags_spell_any_pronunciation(rows):
    tagged = tag_phones([Analysis.from_morphs(*row) for row in rows])
    for (word, phones), tags in zip(rows, tagged, strict=True):
        assert [piece.form for piece in pieces(word, tags)] == phones


@given(LETTERS, LETTERS)
def test_links_cost_the_least_edit_distance(word, canonical):
    drop = kernel.DROP + kernel.AT_EDGE

    @cache
    def distance(a, b):
        if not (a and b):
            return len(a) * drop + len(b) * kernel.RESTORE
        paired = distance(a[1:], b[1:]) + kernel.SUBSTITUTE * (a[0] != b[0])
        return min(paired, distance(a[1:], b) + drop, distance(a, b[1:]) + kernel.RESTORE)

    sides = [make([text]) for text in (word, canonical) for make in (code_points, ends_of)]
    links = kernel.edit_links(*sides, np.zeros(len(canonical) + 1, bool))
    pairs = [(word[i], canonical[j]) for i, j in enumerate(links) if j >= 0]
    unpaired = (len(word) - len(pairs)) * drop + (len(canonical) - len(pairs)) * kernel.RESTORE
    assert unpaired + kernel.SUBSTITUTE * sum(a != b for a, b in pairs) == distance(word, canonical)


@pytest.mark.parametrize(("n", "m"), [(1, 2), (4, 3), (5, 7), (6, 6)])
def test_the_e_step_sums_over_every_alignment(n, m):
    random = np.random.default_rng(n)
    letters, chunks = random.integers(3, size=n), np.arange(3 * (m + 1)).reshape(-1, 3)
    table = random.random((3, chunks.size))
    paths = {
        sizes: [(letters[i], chunks[sum(sizes[:i]), sizes[i]]) for i in range(n)]
        for sizes in product(range(3), repeat=n)
        if sum(sizes) == m
    }
    odds = {sizes: prod(table[cell] for cell in cells) for sizes, cells in paths.items()}
    expected = np.zeros_like(table)
    for sizes, cells in paths.items():
        for cell in cells:
            expected[cell] += odds[sizes] / sum(odds.values())
    counts, taken = np.zeros_like(table), np.zeros(n, np.int8)
    kernel.phone_pass(letters, np.array([n]), chunks, np.array([m + 1]), table, counts, taken)
    assert counts == pytest.approx(expected)
    assert tuple(taken) == max(odds, key=odds.get)
