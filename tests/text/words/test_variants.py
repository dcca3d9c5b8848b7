"""Spellings of one word, marks inside words, and what is said when the rules do not suit a text."""

import unicodedata
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from abugi.analysis import Analysis, cuttable
from abugi.settings import Orthography
from abugi.text.words.blocks import word_blocks
from abugi.text.words.counting import WordCounter
from abugi.text.words.languages import LANGUAGES
from abugi.text.words.normalise import normalise, normalise_analysis, normalise_many, restore
from abugi.text.words.tokens import Tokeniser

PLAIN = Orthography()


def tally(text, orthography=PLAIN, size=1 << 20):
    tokeniser, data = Tokeniser(orthography), text.encode()
    counter = WordCounter(tokeniser)
    for block in word_blocks((data[at : at + size] for at in range(0, len(data), size)), tokeniser):
        counter.add(block.data)
    return counter.drain()


@pytest.mark.parametrize(
    "text",
    [
        "צה״ל צה\"ל צה”ל צה''ל",
        "ג׳ירפה ג'ירפה ג’ירפה",
        "g'oya g‘oya G`oya g´oya",
        "ինչու ինչո՞ւ ինչո՛ւ",
        "office oﬃce ofﬁce ｏｆｆｉｃｅ 𝐨𝐟𝐟𝐢𝐜𝐞 of\u202afice",
        "ijs ĳs Ĳs",
        "wasser waſſer",
        "ガス ｶﾞｽ",
        "سلام سـلـام ﺳﻼﻡ",
        "葛飾 葛\U000e0100飾",
    ],
)
def test_variants_in_any_language_are_one_word_and_were_not_under_the_first_rules(text):
    assert tally(text).words == {text.split()[0]: len(text.split())}
    assert len(tally(text, Orthography(rules=1)).words) > 1


@pytest.mark.parametrize("word", ["tʰakʷa", "น้ำ", "ㅋㅋ", "ʻokina", "nº", "ᠬᠠᠷ\u180eᠠ"])
def test_letters_that_only_look_like_variants_stay(word):
    assert tally(word).words == {word: 1}


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("fa", "کتابی كتابي کِتابی"),
        ("fas-IR", "خانه خانهٔ خانۀ"),
        ("ar", "احمد أحمد أَحْمَد"),
        ("ur", "کہانی كهاني"),
        ("ckb", "کوردی كوردي"),
        ("he", "שלום שָׁלוֹם"),
        ("yi", "צוויי צװײ"),
        ("ru", "елка ёлка Ёлка е\u0301лка ëлка"),
        ("russian", "вода вода\u0301 водá"),
        ("uk", "м'ясні мʼясні м’яснi"),
        ("ro", "țări ţări Ţări"),
        ("tr", "şikayet şikâyet ŞİKÂYET șikayet"),
        ("uz", "tog' togʻ tog‘ tog` togʼ"),
        ("haw", "ʻāina 'āina ‘āina"),
        ("ca", "col·legi col.legi coŀlegi"),
        ("lez", "кӏвал кIвал к1вал кӀвал"),
        ("cv", "чӑваш чăваш"),
        ("la", "iuuenis juvenis iŭvĕnis"),
        ("el", "ανθρωπος ΑΝΘΡΩΠΟΣ άνθρωπος Άνθρωπός"),
        ("el", "μαιος Μάιος ΜΑΪΟΣ"),
        ("ga", "n-oileán nOileán N-OILEÁN n\u2011oileán"),
        ("ga", "t-úll tÚll"),
        ("ga", "héireann hÉireann h-Éireann"),
        ("grc", "καί καὶ"),
        ("hi", "जमीन ज़मीन \u095bमीन"),
        ("ml", "അവൻ അവന്\u200d"),
        ("am", "ጸሃይ ፀሓይ"),
        ("vi", "hòa hoà"),
        ("th", "ทำ ท\u0e4dา"),
        ("fi", "eu:n EU:n"),
    ],
)
def test_variants_in_one_language(language, text):
    assert tally(text, Orthography(language)).words == {text.split()[0]: len(text.split())}
    assert tally(text).words != {text.split()[0]: len(text.split())}


def test_what_a_language_tells_apart_stays_apart():
    for language, text in {"ru": "мой мои", "hi": "पड़ा पडा", "ar": "على علي", "bg": "ѝ и"}.items():
        assert len(tally(text, Orthography(language)).words) == 2


def test_irish_keeps_other_hyphens_and_other_words_apart():
    words = tally("nathair nAthair an-óg t-léine", Orthography("ga")).words
    assert set(words) == {"nathair", "n-athair", "an", "óg", "t", "léine"}


def test_a_grammar_of_the_second_rules_keeps_its_greek_and_irish():
    assert set(tally("ΟΔΟΣ οδός", Orthography("el", rules=2)).words) == {"οδος", "οδός"}
    assert set(tally("tÚll t-úll", Orthography("ga", rules=2)).words) == {"túll", "t", "úll"}


def test_a_replacement_character_is_not_blamed_on_the_encoding(counted, caplog):
    assert counted("hens caf\ufffd hens", strict=True) == {"hens": 2}
    assert "1 word with U+FFFD" in caplog.text
    assert "decode" not in caplog.text and "--strict" not in caplog.text


def test_a_quoted_hebrew_word_is_no_acronym():
    assert tally('ה"בית" "צה"ל"').words == {"ה": 1, "בית": 1, "צה״ל": 1}


def test_named_characters():
    assert tally("-a-b- c--d", Orthography(inner="-")).words == {"a-b": 1, "c--d": 1}
    assert len(tally("ma‘a ma'a", Orthography(letters="‘")).words) == 2


LETTERS = "aeIİijlL'’‘`\"·.1ﬁßœāёеѐи\u0301\u0300Ӏәدهيىأـَٔﻻוװָכ\u200c\u200dकज़ँന്ทําоàὰ "
ORTHOGRAPHIES = [
    *(Orthography(tag) for tag in {id(row): tag for tag, row in LANGUAGES.items()}.values()),
    *(Orthography(wordfreq=tag) for tag in ("de", "fr", "sh")),
]


@given(st.lists(st.text(LETTERS, max_size=6), max_size=4))
def test_under_any_rules_cuts_go_there_and_back(words):
    for orthography in ORTHOGRAPHIES:
        forms = normalise_many(words, orthography)
        assert forms == [normalise(word, orthography) for word in words]
        for word, form in zip(words, forms, strict=True):
            cuts = [cut for cut in range(1, len(form)) if cuttable(form[cut])]
            restored = restore(
                word, Analysis.from_cuts(form, cuts, "x" * (len(cuts) + 1)), orthography
            )
            assert list(restored.cuts) == sorted(set(restored.cuts) & set(range(1, len(word))))
            assert len(restored.labels) == len(restored.morphs)
            back = normalise_analysis(Analysis.from_cuts(word, restored.cuts), orthography)
            assert "".join(back.morphs) == form


@pytest.mark.parametrize(
    ("written", "plain"),
    [("diﬀer ent", "differ ent"), ("معلمــ ون", "معلم ون"), ("ｗａｌｋ ｅｄ", "walk ed")],
)
def test_a_variant_is_cut_at_the_same_letters(written, plain):
    analysis = Analysis.from_morphs(plain.replace(" ", ""), plain.split())
    assert restore(written.replace(" ", ""), analysis, PLAIN).surface == tuple(written.split())


def test_a_cut_inside_a_ligature_shows_in_the_morphs_only():
    restored = restore(
        "Unselﬁsh", Analysis.from_cuts("unselfish", [2, 6], "abc", [0.7, 0.8]), PLAIN
    )
    assert (restored.morphs, restored.labels) == (("Un", "self", "ish"), ("a", "b", "c"))
    assert (restored.surface, restored.confidences) == (("Un", "selﬁsh"), (0.7,))


@pytest.mark.parametrize(
    "analysis",
    ["학교 에서", "먹 었 다", "மரத்த ோடு", "ছেল ের", "বইগুল ো", "ಮನೆಯ ೊಳಗೆ", "पेड़ ों", "việt s"],
)
def test_composed_and_decomposed_words_are_cut_alike(analysis):
    morphs = unicodedata.normalize("NFC", analysis).split()
    apart = tuple(unicodedata.normalize("NFD", morph) for morph in morphs)
    assert (
        restore("".join(apart), Analysis.from_morphs("".join(morphs), morphs), PLAIN).morphs
        == apart
    )
    assert (
        list(normalise_analysis(Analysis.from_morphs("".join(apart), apart), PLAIN).morphs)
        == morphs
    )


@pytest.mark.parametrize("size", [1, 2, 3, 7, 1000])
def test_words_broken_at_line_ends_are_whole_wherever_chunks_end(size):
    text = (
        "a parlia-\nment sat\u00ad\r\n  ting, пра\u2010 \nвда CAPI-\nTAL Anglo-\nSaxon "
        "son-in-\nlaw x -\ny end-\n\nnext un-\nre-\n"
    )
    words = "a parliament satting правда capital anglo saxon son in law x y end next un re"
    assert tally(text, size=size).words == dict.fromkeys(words.split(), 1)
    assert "parlia" in tally(text, Orthography(rules=1)).words


@pytest.mark.parametrize(
    ("text", "warning", "remedy"),
    [
        ("ma3 ni2hao3 de", "split 2 of 3 words for their digits", {"letters": "23"}),
        ("ma³ ni²hao³ de", "--letters ²³", {"letters": "²³"}),
        ("བོད་ཡིག ཁ་ལག་", "split 2 of 2 words at '་'", {"inner": "་"}),
        ("ka:ta ta:ka mi", "--inner :", {"inner": ":"}),
        ("12 34 56 78 90 a", "passed over 5 of 6", {"letters": "0123456789"}),
    ],
)
def test_a_loss_is_counted_and_the_remedy_ends_it(text, warning, remedy):
    (line,) = tally(text).losses.warnings()
    assert warning in line
    assert not list(tally(text, replace(PLAIN, **remedy)).losses.warnings())


def test_prose_gives_no_warning():
    text = "In 1990, the 2nd well-known author — so they say — wrote: “it’s 3.5 km.” And/or more."
    assert not list(tally(text * 3).losses.warnings())
