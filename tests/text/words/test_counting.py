import random
import re
from collections import Counter
from contextlib import closing

import pytest
from hypothesis import given
from hypothesis import strategies as st

from abugi.settings import Orthography
from abugi.text.words.blocks import word_blocks
from abugi.text.words.counting import KERNEL_BYTES, WordCounter
from abugi.text.words.counting_kernel import RunTable
from abugi.text.words.tokens import Tokeniser

TOKENISER = Tokeniser(Orthography())
PIECES = st.sampled_from(
    [
        *"ab É'’-.,@<>7\n\t\r\0\x1f\u0301\u00a0\u00ad\u200cж語",
        "www.",
        "http://",
        "abcdefgh",
        "x.org",
    ]
)


def counted(chunks, **options):
    with closing(WordCounter(TOKENISER, **options)) as counter:
        for block in word_blocks(chunks, TOKENISER):
            counter.add(block.data)
        return counter.drain().words


def reference(text):
    forms = Counter(TOKENISER.words(text))
    return TOKENISER.tally_whole(forms, forms.values()).words


@given(st.lists(st.binary(max_size=60) | st.text("ab ", max_size=200).map(str.encode)))
def test_the_kernel_counts_runs_exactly_even_when_its_table_fills(blocks):
    table = RunTable(first=1, most=8)
    for block in blocks:
        table.add(block)
    runs = re.findall(rb"[^\0-\x20]+", b" ".join(blocks))
    assert table.drain() == Counter(run.decode("utf-8", "surrogateescape") for run in runs)
    assert table.drain() == {}


@pytest.mark.parametrize("longest", [1, 20, 300])
def test_the_kernel_agrees_with_split_on_long_blocks(longest):
    rng, table = random.Random(longest), RunTable(first=2, most=500)
    runs = ["ж" * rng.randrange(longest) + rng.choice("abcdefg") for _ in range(20_000)]
    text = "".join(run + rng.choice([" ", " ", "\r\n"]) for run in runs).rstrip()
    table.add(text.encode())
    assert table.drain() == Counter(runs)


def test_runs_that_differ_only_in_length_or_late_are_kept_apart():
    runs = [b"a" * size + end for size in range(1, 40) for end in (b"", b"b")]
    table = RunTable()
    table.add(b" ".join(runs * 2))
    assert table.drain() == {run.decode(): 2 for run in runs}


@given(st.lists(PIECES).map("".join), st.integers(1, 9))
def test_counts_do_not_depend_on_where_chunks_end(text, size):
    data = text.encode()
    assert counted(data[at : at + size] for at in range(0, len(data), size)) == reference(text)


@pytest.mark.parametrize("language", ["eng", "hun"])
def test_threads_agree_with_the_plain_tokeniser_on_a_novel(data, language):
    novel = (data / "text" / f"{language}.txt").read_bytes()
    chunks = [novel[at : at + 50_000] for at in range(0, len(novel), 50_000)]
    assert counted(chunks, expected=KERNEL_BYTES, threads=3) == reference(novel.decode())


@pytest.mark.parametrize("unit", [b"walked,talks;", b"!", b"a", "語。".encode()])
def test_blocks_stay_small_in_a_text_without_spaces(unit):
    chunk = unit * (500_000 // len(unit))
    sizes = [len(block.data) for block in word_blocks([chunk] * 12, TOKENISER)]
    assert sum(sizes) == 12 * len(chunk)
    assert max(sizes) < 2_100_000
