import random
from contextlib import closing
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from abugi.settings import Orthography
from abugi.text import excerpts as module
from abugi.text.excerpts import LONGEST_LINE, Excerpts, lines_of_words
from abugi.text.words.blocks import word_blocks
from abugi.text.words.counting import KERNEL_BYTES, WordCounter
from abugi.text.words.tokens import Tokeniser

TOKENISER = Tokeniser(Orthography())


def taken(text, size=1 << 20, **options):
    """The lines of a text that comes in chunks of `size` bytes, and its words."""
    data, excerpts = text.encode(), Excerpts()
    with closing(WordCounter(TOKENISER, excerpts, **options)) as counter:
        chunks = (data[at : at + size] for at in range(0, len(data), size))
        line = 1
        for block in word_blocks(chunks, TOKENISER):
            counter.add(block.data, "text", line)
            line += module.line_ends(block.data)
        words = counter.drain().words
    return excerpts.drain(), words


@pytest.mark.parametrize("threads", [1, 3])
def test_the_kernel_leads_to_the_lines_that_a_plain_scan_takes(threads):
    rng = random.Random(threads)
    lines = [" ".join(f"w{int(rng.paretovariate(0.5))}" for _ in range(4)) for _ in range(3000)]
    met, expected = set(), []
    for number, line in enumerate(lines, 1):
        if not met.issuperset(line.split()):
            met.update(line.split())
            expected.append((number, line))
    chosen, _ = taken("\n".join(lines), 700, expected=KERNEL_BYTES, threads=threads)
    assert [(line.number, line.text) for line in chosen] == expected
    assert len(expected) < len(lines) / 2


@given(
    st.lists(st.text("abcÉक語ि’", min_size=1, max_size=30), min_size=1, max_size=60),
    st.sampled_from([" ", ". ", "\r\n", "\r", "。", "\t", "\xa0", "\0"]),
    st.integers(50, 2000),
)
def test_every_word_is_in_a_short_line_of_the_text(words, separator, size):
    text = separator.join(words)
    lines, counted = taken(text, size)
    assert all(line.text in text and len(line.text) <= LONGEST_LINE for line in lines)
    assert lines_of_words(lines, TOKENISER, counted).keys() == counted.keys()


def test_a_paragraph_is_cut_between_sentences():
    sentences = [f"“This is sentence {n}, which goes on for a while.”" for n in range(20)]
    lines = [line.text for line in taken(" ".join(sentences))[0]]
    assert len(lines) > 3
    assert " ".join(lines) == " ".join(sentences)
    assert all(line.endswith(".”") for line in lines)


def test_a_line_never_joins_two_sources():
    excerpts = Excerpts()
    excerpts.add(b"one", "a")
    excerpts.add(b"two", "b")
    assert [line[:2] for line in excerpts.drain()] == [("one", "a"), ("two", "b")]


def test_later_lines_serve_only_their_new_words_and_then_stop(monkeypatch):
    monkeypatch.setattr(module, "FEW_RUNS", 3)
    monkeypatch.setattr(module, "MOST_RUNS", 4)
    lines, words = taken("a b\na c\na d\na e\n")
    assert lines_of_words(lines, TOKENISER, words) == {"a": [0, 1], "b": [0], "c": [1], "d": [2]}


@pytest.mark.parametrize("expected", [0, KERNEL_BYTES])
def test_text_with_no_line_ends_gives_every_word_a_line(expected):
    text = " ".join(map("".join, product("abcdefghij", repeat=4)))
    lines, words = taken(text, 7000, expected=expected, threads=2)
    assert len(lines_of_words(lines, TOKENISER, words)) == 10_000
