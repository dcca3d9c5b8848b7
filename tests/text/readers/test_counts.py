import pytest
from hypothesis import given
from hypothesis import strategies as st

from abugi.text.readers.count_layouts import CountLayout

LAYOUTS = [
    CountLayout(None, None, 0),
    CountLayout(None, None, -1),
    CountLayout("\t", 1, 0),
    CountLayout("\t", 0, 1),
]


@pytest.mark.parametrize("layout", LAYOUTS, ids=str)
@given(st.lists(st.tuples(st.text('aé1"\u00a0 ', min_size=1, max_size=3), st.integers(1, 10**11))))
def test_reading_regular_rows_at_once_is_reading_each(layout, pairs):
    shape = str(layout).replace("<TAB>", "\t").replace("word", "{0}").replace("count", "{1}")
    lines = [shape.format(*pair) for pair in pairs]
    expected = {}
    for word, count in map(layout.split, lines):
        expected[word] = expected.get(word, 0) + int(count or 0) if count.isdigit() else 0
    regular = pairs and all(word.isalnum() for word, _ in pairs)
    assert layout.read_regular(lines) in ([expected] if regular else [expected, None])


COUNTS = {"the": 500, "hens": 40, "cats": 40, "purred": 7, "clucked": 1}


@pytest.mark.parametrize("ranks", [(1, 2, 4, 5, 9), (1, 2, 2, 4, 5), (101, 102, 103, 104, 140)])
@pytest.mark.parametrize(
    "row", ["{0}\t{1}\t{2}", "{0} {1} {2}", "{1};{0};{2}", "{0}\t{1}\t{1}\t{2}"]
)
@pytest.mark.parametrize("order", [1, -1])
def test_a_rank_is_never_taken_for_the_count(ranks, row, order, read):
    rows = [row.format(rank, *pair) for rank, pair in zip(ranks, COUNTS.items(), strict=True)]
    assert read("\n".join(rows[::order])) == ("counts", COUNTS)


def test_counts_may_rise_and_ranks_alone_are_no_counts(read):
    assert read("1 a\n1 b\n1 c\n2 d\n9 e\n")[1] == {"a": 1, "b": 1, "c": 1, "d": 2, "e": 9}
    assert read("1 a\n2 b\n4 c\n5 d\n7 e\n")[1] == dict.fromkeys("abcde", 1)


def test_a_header_is_no_word(read):
    assert read("word,count\n") == ("counts", {})
    assert read("word\nhens\ncats\n") == ("counts", {"hens": 1, "cats": 1})


def test_quotation_marks_of_two_words_make_no_cell(read):
    assert read('"so\t9\nhens\t8\nsaid"\t3\n')[1] == {'"so': 9, "hens": 8, 'said"': 3}


@pytest.mark.parametrize("row", ["{1} {0} nn1 {3}", "{2} {1} 0.5 {0}", "noun\t{0}\t{1}"])
def test_the_word_is_found_among_tags_and_other_numbers(row, read):
    counts = {f"hen{letter}": 1000 // rank for rank, letter in enumerate("abcdefghijkl", 1)}
    rows = [row.format(*pair, rank, 50 // rank) for rank, pair in enumerate(counts.items(), 1)]
    assert read("\n".join(rows)) == ("counts", counts)
