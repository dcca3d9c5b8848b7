from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from abugi import contexts
from abugi.api.contexts import sample_of
from abugi.contexts import Sample
from abugi.settings import Orthography
from abugi.text.words.sampling import TokenEncoder
from abugi.text.words.tokens import Tokeniser
from abugi.token_codes import FIRST_WORD_CODE, without_order, word_codes

TEXT = "The dog saw Rex, and the cat saw Tom.\nRex ran to the cats in 1999"
WORDS = ["the", "saw", "rex", "dog", "cat", "tom", "cats", "unread"]
COUNTS = [3, 2, 2, 1, 1, 1, 1, 1]


def unordered(text):
    counts, _ = without_order(sample_of([text], Orthography()).tokens)
    return [(*key, count) for key, count in counts.items()]


def test_tokens_capitals_and_passages(monkeypatch):
    monkeypatch.setattr(contexts, "PASSAGE_TOKENS", 6)
    counted = sample_of([TEXT], Orthography()).contexts(WORDS, COUNTS)
    assert counted.tokens.tolist() == [3, 2, 2, 1, 1, 1, 1, 0]
    assert counted.medial.tolist() == [2, 2, 1, 1, 1, 1, 1, 0]
    assert counted.capitals.tolist() == [0, 0, 1, 0, 0, 1, 0, 0]
    assert counted.of([0, 2]).passages.toarray().tolist() == [[2, 0, 1], [1, 1, 0]]


def test_a_rare_neighbour_is_known_by_its_ending(monkeypatch):
    monkeypatch.setattr(contexts, "COMMON_NEIGHBOURS", 1)
    words = ["bed", "a", "b", "c", "d", "walked", "jumped"]
    sample = sample_of(["a walked", "b jumped", "c bed", "d, bed"], Orthography())
    counted = sample.contexts(words, [2, 1, 1, 1, 1, 1, 1])
    a, b, c, d = counted.after.toarray()[1:5].argmax(1)
    assert a == b and len({b, c, d}) == 3
    assert len(set(counted.before.toarray()[1:5].argmax(1))) == 1


@pytest.mark.parametrize(
    "sample",
    [Sample(), sample_of(WORDS, Orthography()), Sample(neighbours=unordered("\n".join(WORDS)))],
)
def test_a_bare_list_has_no_contexts(sample):
    counted = sample.contexts(WORDS, COUNTS)
    assert counted.tokens.tolist() == [0] * 8
    assert counted.before.shape == counted.passages.shape == (8, 0)


def test_without_order_a_token_has_one_neighbour_and_no_passage():
    counted = Sample(neighbours=unordered(TEXT)).contexts(WORDS, COUNTS)
    assert counted.tokens.tolist() == [3, 2, 2, 1, 1, 1, 1, 0]
    assert (counted.before.sum(1) + counted.after.sum(1) == counted.tokens).all()
    assert counted.passages.shape == (8, 0)
    assert counted.capitals.tolist() == [0, 0, 1, 0, 0, 1, 0, 0]


@pytest.mark.parametrize("other", ["e f c d a b\ng h\n", "a b g h\ne f c d\n"])
def test_without_order_pairs_cannot_be_put_in_a_row(other):
    assert sorted(unordered("a b c d e f\ng h\n" * 3)) == sorted(unordered(other * 3))


def test_without_order_a_neighbour_is_only_its_last_letter():
    assert sorted(unordered("red cats\nmad dogs")) == sorted(unordered("red dogs\nmad cats"))


@given(st.lists(st.text("aB é'-,.7@\n\0\u0301ि", max_size=12)))
def test_the_sample_has_the_words_that_are_counted_wherever_blocks_end(blocks):
    tokeniser, blocks = Tokeniser(Orthography()), [f"{block} ".encode() for block in blocks]
    encoder, whole = TokenEncoder(tokeniser), b"".join(blocks)
    tokens = TokenEncoder(tokeniser).encode(whole, 10_000)
    assert b"".join(encoder.encode(block, 10_000) for block in blocks) == tokens
    assert encoder.encode(whole, 3) == tokens[:12]
    codes = (np.frombuffer(tokens, "<u4") >> 1).tolist()
    counts = tokeniser.tally(Counter(run.decode() for run in whole.split())).words
    assert Counter(code for code in codes if code >= FIRST_WORD_CODE) == dict(
        zip(word_codes(counts), counts.values(), strict=True)
    )
