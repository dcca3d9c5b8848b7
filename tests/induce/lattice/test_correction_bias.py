"""Which other words a correction moves."""

import pytest

from abugi import profiles
from abugi.analysis import Analysis
from abugi.induce.interface import Context
from abugi.induce.lattice.inducer import LatticeInducer
from abugi.settings import Settings
from tests.languages import english

WORDS = list(english())


def ending_in(suffix, *stems):
    return [Analysis.from_morphs(stem + suffix, [stem, suffix]) for stem in stems]


def whole(*words):
    return [Analysis.from_cuts(word, ()) for word in words]


@pytest.fixture
def corrected(inducer):
    """The biases that some corrections give, and each word's profile under them."""

    def apply(corrections, confirmed=()):
        other = LatticeInducer(Settings(), inducer.arrays())
        biases = other.apply_corrections(corrections, confirmed)
        return biases, dict(zip(WORDS, other.profiles(WORDS), strict=True))

    return apply


def test_confirming_the_present_analyses_moves_nothing(corrected):
    def confirmations(state):
        return [profiles.analyse(word, state[1][word]) for word in others]

    others = [word for word in WORDS[:300] if word not in ("walked", "asked")]
    assert corrected(confirmations(corrected([]))) == corrected([])
    earlier = whole("walked", "asked")
    state = corrected(earlier)
    assert corrected(earlier + confirmations(state), set(others)) == state


def test_a_word_that_is_said_to_be_confirmed_teaches_nothing(corrected):
    assert corrected(whole("walked"), {"walked"}) == corrected([]) != corrected(whole("walked"))


def test_one_correction_moves_only_words_with_its_affix_in_that_place(corrected):
    (_, before), (biases, after) = corrected([]), corrected(whole("walked"))
    assert list(biases) == [Context("k", "ed", at_start=False, at_end=True)]
    moved = {word for word in WORDS if before[word] != after[word]}
    assert len(moved) > 3
    assert all(word.endswith("ked") for word in moved)


def test_an_affix_of_one_letter_waits_for_a_second_correction(corrected):
    assert not corrected(whole("days"))[0]
    assert Context("", "s", at_start=False, at_end=True) in corrected(whole("days", "years"))[0]


def test_the_grain_waits_until_several_corrections_agree(corrected):
    wrong = whole("walked", "looking", "slowly", "days", "painter", "called")
    anywhere = Context("", "", at_start=False, at_end=False)
    assert anywhere not in corrected(wrong[:4])[0]
    assert corrected(wrong)[0][anywhere] < 0


def test_a_confirmation_holds_back_what_would_contradict_it(corrected):
    wrong = whole(*[word for word in WORDS if word.endswith("ed")][1:40])
    ending = Context("", "ed", at_start=False, at_end=True)
    confirmed = ending_in("ed", "blorf", "glorp", "zonk")
    assert corrected(wrong)[0][ending] < corrected(wrong + confirmed)[0][ending] < 0


def test_corrections_inform_similar_words_until_they_are_dropped(inducer):
    def morphs():
        words = "blorfeth", "walked"
        return [a.morphs for a in map(profiles.analyse, words, taught.profiles(words))]

    taught = LatticeInducer(Settings(), inducer.arrays())
    before = morphs()
    assert before[0] != ("blorf", "eth")
    stems = "dark", "fresh", "white", "short", "length", "strength", "damp", "tight"
    taught.apply_corrections(ending_in("eth", *stems))
    assert morphs() == [("blorf", "eth"), ("walk", "ed")]
    taught.apply_corrections([])
    assert morphs() == before
