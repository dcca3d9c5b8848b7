"""The glosser on made-up languages."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from abugi.glosses import Sentence, Word, written
from abugi.supervised.glossing.glosser import Glosser
from abugi.supervised.glossing.surfaces import surfaces
from abugi.supervised.glossing.training import fit
from abugi.supervised.glossing.weights import PENALTY, TrainingSet
from abugi.text.interlinear.leipzig import parse_item


def trained(*words):
    """From sentences of one word, each as `text morphs glosses`."""
    rows = [word.split() for word in words]
    return fit([Sentence((Word(text, parse_item(*item)),)) for text, *item in rows], str.lower)


def best(glosser, text):
    return " ".join(written(glosser.rank(glosser.tokens([Word(text)], str.lower), 0)[0].morphs))


@pytest.mark.parametrize(
    ("known", "new", "expected"),
    [
        (
            ["gatna gatun-na enter-AOR", "kesna kesun-na see-AOR", "birun birun run"],
            "birna",
            "birun-na run-AOR",
        ),
        (["sumul s<um>ul <AF>sleep", "kes kes see"], "kumes", "k<um>es <AF>see"),
        (["binr bi<n>r run<CAUS>", "hul hul call"], "hunl", "hu<n>l call<CAUS>"),
        (["susul su~sul IPFV~sleep", "sulke sul=ke sleep=Q"], "susulke", "su~sul=ke IPFV~sleep=Q"),
        (["ɔ́kɔ́ ɔ́kɔ́ place", "noruni noru-ni dog-PL"], "ɔkɔni", "ɔ́kɔ́-ni place-PL"),
        (
            [f"{v}a {v}-Ø-a {v}-3-PST" for v in ("kes", "hul", "pan", "sul")] + ["bir bir run"],
            "bira",
            "bir-Ø-a run-3-PST",
        ),
        (["noruni noru-ni dog-PL"], "gúdoni", "gúdo-ni ???-PL"),
    ],
)
def test_new_words_are_built_as_known_ones_were(known, new, expected):
    assert best(trained(*known), new) == expected


def test_names_gloss_themselves_only_where_the_text_does_so():
    stems = [a + b + c for a in "bdfg" for b in "aeiou" for c in "klmn"]
    nouns = [f"{stem}u {stem}u thing{n}" for n, stem in enumerate(stems)]
    names = [" ".join([f"{stem}o".title()] * 3) for stem in stems]
    glosser = trained(*(word for pair in zip(nouns, names, strict=True) for word in pair))
    assert (best(glosser, "Zarpo"), best(glosser, "zarpo")) == ("Zarpo Zarpo", "zarpo ???")
    assert best(trained(*nouns[:5]), "Zarpo") == "zarpo ???"
    assert Glosser.unpack(glosser.pack()).pack() == glosser.pack()


texts = st.text("abc", min_size=1, max_size=6)


@given(texts, st.lists(st.tuples(texts, st.booleans()), min_size=1, max_size=4))
def test_the_pieces_of_a_word_spell_it(word, morphs):
    pieces = surfaces(word, *zip(*morphs, strict=True))
    assert ("".join(pieces), len(pieces)) == (word, len(morphs))


def test_a_weight_balances_its_evidence_and_its_penalty():
    training_set = TrainingSet()
    for right in [True] * 30 + [False] * 10:
        training_set.add([{"cue": 1}, {}], [right, not right])
    weight = training_set.fit({})["cue"]
    assert 30 - 40 / (1 + math.exp(-weight)) == pytest.approx(PENALTY * weight, abs=0.02)
