import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from abugi.analysis import Analysis, cuttable
from abugi.errors import UsageError
from abugi.settings import Orthography
from abugi.text.words.normalise import normalise, normalise_many, restore
from abugi.text.words.tokens import Tokeniser

PLAIN = Orthography()
AWKWARD = "aeIİıßẞΣσς'’\u00ad\u0301\u0307\u200c\u1100\u1161\u11a8कि"


def counts(text, **orthography):
    return Tokeniser(Orthography(**orthography)).tally({text: 1}).words


@pytest.mark.parametrize(
    ("text", "word"),
    [("café cafe\u0301", "café"), ("don’t Don't", "don't"), ("walk\u00aded walked", "walked")],
)
def test_spellings_of_one_word(text, word):
    assert counts(text) == {word: 2}


@pytest.mark.parametrize(
    "word",
    [
        *("किताबें", "புத்தகங்கள்", "בְּרֵאשִׁית", "צה״ל", "می\u200cخواهم", "ශ්\u200dරී"),
        *("അവന്\u200d", "hawaiʻi", "ʻokina", "kʼan", "col·lecció"),
    ],
)
def test_marks_and_joiners_stay_in_the_word(word):
    assert counts(f"«{word}», {word}") == {unicodedata.normalize("NFC", word): 2}


def test_what_is_not_a_word():
    text = "426ms x86 1990's 3.14 <UNK> </s> [CLS] &amp; www.a.com/b x.org/talking me@x.org 👍️"
    assert counts(text) == counts("(@kennel_club) @someone’s") == {}
    assert counts("\x1b[1;32mgreen\x1b[0m") == {"green": 1}
    assert counts("'tis well-known_so.And") == dict.fromkeys(
        ["tis", "well", "known", "so", "and"], 1
    )


def test_case():
    assert counts("İstanbul ISPARTA") == {"istanbul": 1, "isparta": 1}
    assert counts("İstanbul ISPARTA", language="tr") == {"istanbul": 1, "ısparta": 1}
    assert counts("Straße STRAẞE ΟΔΟΣ οδος") == {"straße": 2, "οδος": 2}
    assert counts("kIlavuz kilavuz", keep_case=True) == {"kIlavuz": 1, "kilavuz": 1}


def test_further_letters():
    counted = counts("'a7a: sq7, ’a7a: 1970 a]^\\b", letters="'7:]^\\")
    assert counted == {"'a7a:": 2, "sq7": 1, "a]^\\b": 1}
    with pytest.raises(UsageError, match="space"):
        counts("a", letters="a b")


@pytest.mark.parametrize(
    ("word", "cut", "morphs"),
    [
        ("İSTANBULDA", 8, ("İSTANBUL", "DA")),
        ("STRAẞEN", 6, ("STRAẞE", "N")),
        ("ΛΟΓΟΣ", 3, ("ΛΟΓ", "ΟΣ")),
        ("Cafe\u0301s", 4, ("Cafe\u0301", "s")),
        ("Walk\u00aded", 4, ("Walk\u00ad", "ed")),
        ("\u1100\u1161\u11a8\u1100\u1161", 1, ("\u1100\u1161\u11a8", "\u1100\u1161")),
    ],
)
def test_cuts_land_on_the_right_letters(word, cut, morphs):
    analysis = Analysis.from_cuts(normalise(word, PLAIN), [cut], ["STEM", "SUFFIX"], [0.9])
    assert restore(word, analysis, PLAIN) == Analysis.from_cuts(
        word, [len(morphs[0])], ["STEM", "SUFFIX"], [0.9]
    )


@given(st.text(AWKWARD, min_size=1, max_size=8), st.sampled_from([None, "tr"]))
def test_restored_morphs_spell_the_word_and_none_starts_with_a_mark(word, language):
    orthography = Orthography(language)
    form = normalise(word, orthography)
    cuts = [cut for cut in range(1, len(form)) if cuttable(form[cut])]
    restored = restore(word, Analysis.from_cuts(form, cuts, "x" * (len(cuts) + 1)), orthography)
    assert "".join(restored.morphs) == word
    assert len(restored.labels) == len(restored.morphs)
    assert all(cuttable(morph[0]) for morph in restored.morphs[1:])


@given(st.lists(st.text(AWKWARD + "\n", max_size=5)))
def test_normalising_many_is_normalising_each(words):
    assert normalise_many(words, PLAIN) == [normalise(word, PLAIN) for word in words]
