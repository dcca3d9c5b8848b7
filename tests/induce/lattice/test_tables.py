"""Keys and tables against strings and dictionaries."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from abugi.induce.lattice.places import WHOLE, Places
from abugi.induce.lattice.table import KeyedTable, Layers


@given(st.lists(st.text("ab\0é", min_size=1, max_size=5), min_size=1, max_size=6))
def test_windows_have_equal_keys_exactly_when_they_have_equal_letters(words):
    batch = Places(words)
    for left, right in [(WHOLE, 0), (0, WHOLE), (1, 3)]:
        letters = [
            f"#{word}#"[max(0, place - left) : place + right]
            for word in words
            for place in range(1, len(word) + 2)
        ]
        keys = batch.window(left, right).tolist()
        assert len(set(letters)) == len(set(keys)) == len(set(zip(letters, keys, strict=True)))


@given(st.lists(st.lists(st.integers(0, 2**64 - 2) | st.integers(0, 9), max_size=60), max_size=5))
def test_layers_keep_what_a_dictionary_does(batches):
    layers, expected = Layers(KeyedTable.empty(count=np.float32)), {}
    for keys in batches:
        table, rows = layers.part(np.array(keys, np.uint64))
        np.add.at(table["count"], rows, 1)
        layers = layers.extended([table])
        for key in keys:
            expected[key] = expected.get(key, 0) + 1
    wanted = [*expected, 12345, 2**63 + 1]
    for asked in (wanted, wanted * (1 + 3000 // len(wanted))):
        keys, counts = np.array(asked, np.uint64), [expected.get(key, 0) for key in asked]
        columns, rows = layers.shared_rows(keys)
        assert columns["count"][rows].tolist() == counts
        assert layers.rows(keys)["count"].tolist() == counts
        assert Layers(layers.flat()).rows(keys)["count"].tolist() == counts


def test_the_parts_at_a_place_have_the_keys_of_words():
    words = ["abc", "de"]
    left, right = Places(words).parts()
    splits = [(word[:place], word[place:]) for word in words for place in range(len(word) + 1)]
    for keys, parts in zip((left, right), zip(*splits, strict=True), strict=True):
        assert keys.tolist() == Places(parts).keys().tolist()
