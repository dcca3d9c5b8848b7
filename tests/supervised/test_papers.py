"""The worked examples of Van den Bosch and others (1996, 1999, 2006)."""

import numpy as np
import pytest

from abugi.api.models.lexicons import read_examples
from abugi.api.models.training import fit
from abugi.supervised.encoding.windows import PAD, slide, windows
from tests.supervised.conftest import analysed


def taught(*rows, **options):
    """A model of `word morph morph` rows, which leaves the learner's answers as they are."""
    return fit([analysed(*row.split(" ", 1)) for row in rows], check=False, **options)


def classified(model, word):
    """What the model says of a word that it cannot look up."""
    [details] = model.details([word])
    assert not details["known"]
    return details


def instances(word, width):
    return ["".join("_" if c == PAD else chr(c) for c in row) for row in windows([word], width)]


def trigrams(classes):
    rows = slide(np.arange(len(classes)), np.array([len(classes)]), 1)
    return [" ".join("_" if i == PAD else classes[i] for i in row) for row in rows]


def test_1996_table_1_windows():
    assert instances("abnormalities", 3) == [
        *("___abno", "__abnor", "_abnorm", "abnorma", "bnormal", "normali", "ormalit"),
        *("rmaliti", "malitie", "alities", "lities_", "ities__", "ties___"),
    ]


@pytest.mark.parametrize(
    ("task", "column"), [("m1", "1010001010010"), ("m2", "d0d000d0d00i0"), ("m3", "10s00010200i0")]
)
@pytest.mark.parametrize("learner", ["ib1", "ib1-ig", "igtree", "bp"])
def test_1996_table_1_classes(learner, task, column):
    rows = ["abnormalise ab:1 norm:s al:1 ise:1", "normalities norm:s al:1 iti:2 es:i"]
    model = taught(*rows, learner=learner, task=task, window=3, decoder="unigram")
    assert classified(model, "abnormalities")["classes"] == list(column)


def test_1999_table_1():
    rows = ["abnormaliteit abnormaal:A iteit:N_A*", "formaliteiten formaal:A iteit:N_A* en:m"]
    details = classified(taught(*rows, decoder="unigram"), "abnormaliteiten")
    assert details["mbma"] == ["A+Da", *"0000000", "N_A*", *"0000", "m", "0"]
    assert details["morphs"] == ["abnormaal", "iteit", "en"]
    assert details["word_class"] == "N"
    assert instances("abnormaliteiten", 5)[::7] == ["_____abnorm", "normaliteit", "teiten_____"]


def test_1999_ambiguous_labels_are_joined_and_unpacked():
    model = taught("hakken hak:V en:tm", "hakken hak:V en:i", "hakken hak:N en:m")
    details = classified(model, "bakken")
    assert (details["morphs"], details["labels"]) == (["bak", "en"], ["N/V", "i/m/tm"])
    unpacked = {tuple(reading["labels"]) for reading in details["readings"]}
    assert unpacked == {("V", "tm"), ("V", "i"), ("N", "m")}


def test_1999_a_word_keeps_both_of_its_segmentations():
    model = fit([analysed("kwartslagen", each) for each in ("kwart slagen", "kwarts lagen")])
    readings = model.details(["kwartslagen"])[0]["readings"]
    assert [each["morphs"] for each in readings] == [["kwart", "slagen"], ["kwarts", "lagen"]]
    assert classified(model, "zwartslagen")["morphs"] == ["zwart", "slagen"]


def test_2006_table_1_morphology():
    model = taught("books book:s s:i", "looking look:s ing:i", window=3)
    classes = classified(model, "booking")["classes"]
    assert instances("booking", 3)[::3] == ["___book", "booking", "king___"]
    assert trigrams(classes) == ["_ s 0", "s 0 0", "0 0 0", "0 0 i", "0 i 0", "i 0 0", "0 0 _"]


def test_2006_table_1_phonemes_and_a_double_phoneme():
    spoken = {
        **{"looking": "l u k I N", "book": "b u k", "boot": "b u t", "to": "t u", "do": "d u"},
        **{"kin": "k I n", "ink": "I N k", "sink": "s I N k", "bit": "b I t", "kit": "k I t"},
        **{"maxi": "m A k s I", "tax": "t A k s", "ax": "A k s", "at": "A t", "bat": "b A t"},
    }
    model = fit([analysed(*pair) for pair in spoken.items()])
    booking, taxi = (classified(model, word)["classes"] for word in ("booking", "taxi"))
    assert model.task == "phonemes"
    assert trigrams(booking) == ["_ b u", "b u -", "u - k", "- k I", "k I N", "I N -", "N - _"]
    assert taxi == ["t", "A", "k+s", "I"]
    assert model.segment("bax").morphs == ("b", "A", "k", "s")


def test_2006_table_2():
    rows = "abnormaliteit abnormaal:A iteit:A_→N", "formaliteiten formaal:A iteit:A_→N en:plural"
    assert trigrams(classified(taught(*rows), "abnormaliteiten")["classes"]) == [
        *("_ A 0", "A 0 0", "0 0 0", "0 0 0", "0 0 0", "0 0 0", "0 0 0+Da", "0 0+Da A_→N"),
        *("0+Da A_→N 0", "A_→N 0 0", "0 0 0", "0 0 0", "0 0 plural", "0 plural 0", "plural 0 _"),
    ]


def test_csi_gets_more_words_right_than_single_classes(data):
    entries = read_examples(data / "supervised" / "ces.train.tsv")
    learned, held = entries[:4000], entries[-1000:]

    def right(decoder):
        predicted = fit(learned, decoder=decoder, check=False).segment_many(e.word for e in held)
        return sum(a.morphs == e.analyses[0].morphs for a, e in zip(predicted, held, strict=True))

    assert right("csi") > right("unigram")
