"""Both methods take new words without changing what others are reading."""

from concurrent.futures import ThreadPoolExecutor
from itertools import islice

import pytest

from abugi import profiles
from abugi.induce.interface import by_frequency, method_of
from abugi.settings import Settings
from abugi.store.arrays import pack, unpack
from tests.languages import english

COUNTS = by_frequency(english())
WORDS = list(COUNTS)


def part(start, stop):
    return dict(islice(COUNTS.items(), start, stop))


@pytest.fixture(scope="module", params=["lattice", "paper"])
def grown(request):
    """An inducer of 900 words, three increments, and the inducer after each."""
    settings = Settings(method=request.param)
    inducers, increments = [method_of(settings)(settings)], []
    inducers[0].learn(part(0, 900))
    before = inducers[0].profiles(WORDS[:1100])
    for start in (900, 930, 960):
        increments.append(inducers[-1].increment(part(start, start + 30)))
        inducers.append(inducers[-1].extended(increments[-1:]))
    return inducers, increments, before


def test_the_old_inducer_answers_as_before_while_the_new_is_read(grown):
    inducers, _, before = grown
    after = inducers[-1].profiles(WORDS[:1100])
    assert after != before
    with ThreadPoolExecutor(2) as pool:
        answers = pool.map(
            lambda each: each.profiles(WORDS[:1100]), [inducers[0], inducers[-1]] * 2
        )
        assert list(answers) == [before, after] * 2


def test_stored_increments_given_at_once_make_the_same_inducer(grown):
    inducers, increments, _ = grown
    loaded = inducers[0].extended(unpack(pack(each)) for each in increments)
    assert loaded.profiles(WORDS[850:1100]) == inducers[-1].profiles(WORDS[850:1100])


def test_new_words_inform_each_other(grown):
    words = ["blorf", "blorfs", "blorfed"]
    old = grown[0][-1]
    new = old.extended([old.increment(dict.fromkeys(words, 1))])
    answers = map(profiles.analyse, words, new.profiles(words))
    assert [each.morphs for each in answers] == [("blorf",), ("blorf", "s"), ("blorf", "ed")]
