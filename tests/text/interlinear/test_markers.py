"""Toolbox and SIGMORPHON's format, and the Leipzig rules in both."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from abugi import InputError
from abugi.analysis import PREFIX, STEM, SUFFIX
from abugi.glosses import INFIX, Morph, Sentence, Word, written
from abugi.text.interlinear import columns, files
from abugi.text.interlinear.flextext import Flextext
from abugi.text.interlinear.leipzig import parse_item
from abugi.text.interlinear.toolbox import Sigmorphon, Toolbox
from tests.text.interlinear.helpers import analyses, filled, keeps, opened

WRAPPED = r"""\_sh v3.0  400  Text

\id dogs
\ref 1
\tx Noruni   masuli
\mb noru -ni ma-  sul   -i
\ge dog  -PL NEG- sleep -PRS
\ps n    -sfx pfx- v    -sfx

\tx dalomu.
\mb dalo  -mu
\ge river -LOC

\ft The dogs do not sleep
at the river.
\ref 2
\tx Wéka suli ?
\nt Unsure.
\ft Does the bird sleep?
"""


def test_a_wrapped_record_is_one_sentence():
    first, second = opened(WRAPPED).sentences
    assert (first.name, first.line, second.name) == ("1", 5, "2")
    assert first.translation == "The dogs do not sleep at the river."
    assert analyses(WRAPPED) == [
        ["Noruni noru-ni dog-PL", "masuli ma-sul-i NEG-sleep-PRS", "dalomu. dalo-mu river-LOC"],
        ["Wéka", "suli", "?"],
    ]


@pytest.mark.parametrize("measure", columns.MEASURES)
def test_columns_place_compounds_and_glosses_of_two_words(measure):
    cells = [
        ("ŋɔ̃ŋɔ̃dalo", [("ŋɔ̃ŋɔ̃", "water snake"), ("dalo", "river")]),
        (",", []),
        ("suli", [("sul", "sleep"), ("-i", "-PRS")]),
    ]
    text = "\\tx {}\n\\mb {}\n\\ge {}\n".format(*columns.laid_out(cells, measure))
    assert analyses(text) == [["ŋɔ̃ŋɔ̃dalo ŋɔ̃ŋɔ̃-dalo water.snake-river", ",", "suli sul-i sleep-PRS"]]


@pytest.mark.parametrize(
    ("lines", "problem"),
    [
        (r"\t noruni suli|\m noru-ni|\g dog-PL", "2 words of text, but 1 analysed"),
        (r"\t noruni suli|\m noru-ni sul-i|\g dog-PL", "2 items of morphs, but 1 of glosses"),
        (r"\t noruni|\m noru-ni|\g dog", "'noru-ni' has 2 morphs, but is glossed 'dog'"),
        (r"\t sumul|\m s<um>ul|\g sleep", "the infix of 's<um>ul' has no gloss in <…>"),
        (
            r"\tx noruni|\mb noru -ni sul -i|\ge dog -PL sleep -PRS",
            "1 word of text, but 2 analysed",
        ),
        (r"\tx noruni   suli|\mb noru -ni|\ge dog  -PL", "2 words of text, but 1 analysed"),
        (r"\tx noruni|\mb noru -ni|\ge dog", "2 items of morphs, but 1 of glosses"),
        (r"\tx noru suli|\mb noru sul -i|\ge dog -PL sleep", "the gloss '-PL' stands under 'sul'"),
    ],
)
def test_tiers_that_do_not_line_up_are_named_and_left_alone(lines, problem):
    text = lines.replace("|", "\n")
    (sentence,) = opened(text).sentences
    assert sentence.problem == problem
    assert not any(word.morphs for word in sentence.words)
    assert filled(text) == text


@pytest.mark.parametrize(
    ("item", "morphs"),
    [
        ("su~sul-i IPFV~sleep-PRS", [("su", PREFIX), ("sul", STEM), ("i", SUFFIX)]),
        ("s<um>ul=ke <AF>sleep=Q", [("um", INFIX), ("sul", STEM), ("ke", SUFFIX)]),
        ("bi<n>r-a run<CAUS>-PST", [("bir", STEM), ("n", INFIX), ("a", SUFFIX)]),
        ("o=noru-Ø DEF=dog-SG", [("o", PREFIX), ("noru", STEM), ("Ø", SUFFIX)]),
        ("a-lemi 3sg-DAT", [("a", PREFIX), ("lemi", STEM)]),
    ],
)
def test_the_leipzig_rules(item, morphs):
    parsed = parse_item(*item.split())
    assert [(morph.form, morph.role) for morph in parsed] == morphs
    assert " ".join(written(parsed)) == item


def test_toolbox_infixes_and_clitics():
    text = "\\tx noru sumulke\n\\mb noru -um- sul =ke\n\\ge dog -AF- sleep =Q\n"
    assert analyses(text) == [["noru noru dog", "sumulke s<um>ul=ke <AF>sleep=Q"]]


def test_a_hyphen_of_a_toolbox_gloss_or_word_is_no_cut():
    text = "\\tx loti       hu-hu\n\\mb loti       hu-hu\n\\ge son-in-law owl\n"
    assert opened(text).sentences[0].words[0].morphs == (Morph("loti", "son-in-law"),)
    assert analyses(filled(text, "interlinear")) == [["loti loti son_in_law", "hu-hu hu_hu owl"]]


def test_a_name_that_glosses_itself_does_not_make_a_line_of_morphs():
    text = "\\t Wekalandi\n\\g Wekaland-i\n"
    assert analyses(text) == [["Wekalandi Wekalandi Wekaland-i"]]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (r"\tx noru suli|\mb # noru sul-i|\ge # dog nap-PRS", "noru noru dog|suli sul-i nap-PRS"),
        (r"\t noru , weka|\m noru weka .|\g dog bird .", "noru noru dog|,|weka weka bird"),
        (r"\tx fexuni|\mb *fexu -ni|\ge ***   -PL", "fexuni fexu-ni ???-PL"),
        (r"\tx suli|\mb sul -i|\ge lie, nap -PRS", "suli sul-i lie,.nap-PRS"),
        ("\\tx suli|\\mb sul\t-i|\\ge lie down\t-PRS", "suli sul-i lie.down-PRS"),
        (r"\t noru|# Checked twice|\m noru|\g dog", "noru noru dog"),
        (r"\ref 1|\ft A dog naps|\tx noru||\tx suli", "noru|suli"),
    ],
)
def test_records_as_people_keep_them(lines, expected):
    assert analyses(lines.replace("|", "\n")) == [expected.split("|")]


def test_a_text_that_is_cut_needs_no_line_of_morphs():
    (word,) = opened("\\t noru-ni\n\\g dog-PL\n").sentences[0].words
    assert word.morphs == (Morph("noru", "dog"), Morph("ni", "PL", SUFFIX))


def test_records_whose_text_has_another_marker_are_counted(caplog):
    opened("\\ref 1\n\\trs Noru!\n\\tx noru\n\\ref 2\n\\trs Suli!\n")
    assert "passed over 1 record without \\tx; --tier trs" in caplog.text


def test_a_toolbox_dictionary_has_senses_allomorphs_and_subentries():
    text = r"\lx noru|\a nor|\ge dog ; cur|\t noruni|\se noruweka|\ge bat|\lx|\lx -ni|\ge PL"
    morphs = [s.words[0].morphs[0] for s in opened(text.replace("|", "\n")).sentences]
    assert [f"{m.marked(m.form)} {m.gloss} {m.base}".strip() for m in morphs] == [
        *("noru dog", "noru cur", "nor dog noru", "nor cur noru", "noruweka bat", "-ni PL")
    ]


def test_a_toolbox_file_without_columns_gets_none():
    text = "\\tx suli\n\\mb sul-i\n\\ge nap-PRS\n\n\\tx noruni suli\n"
    assert filled(text) == text + "\\mb noru-ni sul-i\n\\ge dog-PL sleep-PRS\n"


def test_markers_are_found_by_what_they_hold_or_are_named(caplog):
    text = "\\_sh v3.0\n\\no 1\n\\kl noruni\n\\cut noru -ni\n\\en dog -PL\n\\es perro -PL\n"
    assert analyses(text) == [["noruni noru-ni dog-PL"]]
    assert analyses(text, glosses="\\es") == [["noruni noru-ni perro-PL"]]
    with pytest.raises(InputError, match="no marker 'tx'; it has no, kl, cut, en, es"):
        opened(text, text="tx")
    opened(text, glosses="gx")
    assert "has no marker 'gx'" in caplog.text
    with pytest.raises(InputError, match="which marker holds the text; give --tier"):
        opened("\\_sh v3.0\n\\kl noruni\n")


@pytest.mark.parametrize(
    "text", ["\\id GEN\n\\c 1\n\\m\n\\v 1 \\w In\\w*\n\\tr a", "\\documentclass{x}\n\\t a", "a\n"]
)
def test_other_backslashes_are_not_interlinear(text):
    assert files.recognise(text) is None


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_drafts_are_set_in_bytes_under_their_line_and_nothing_is_lost(end):
    draft = "\\tx Wéka suli       ?\n\\mb wéka sul   -i   ?\n\\ge bird  sleep -PRS ?"
    expected = WRAPPED.replace("\\tx Wéka suli ?", draft).replace("\n", end)
    assert filled(WRAPPED.replace("\n", end)) == expected
    assert filled(expected) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"\t Noruni ,|\m |\g|\l Dogs", r"\t Noruni ,|\m noru-ni ,|\g dog-PL ,|\l Dogs"),
        (r"\t noruni|\g |\l Dogs", r"\t noruni|\m noru-ni|\g dog-PL|\l Dogs"),
        (r"\t noruni|\m noru-ni|\p N", r"\t noruni|\m noru-ni|\g dog-PL|\p N"),
        (r"\t noruni|\m noruni|\g hounds", r"\t noruni|\m noruni|\g hounds"),
        (r"\t noruni|\g hound-PL", r"\t noruni|\g hound-PL"),
        (r"\tx noruni ,|\mb noru  -ni", r"\tx noruni ,|\mb noru  -ni|\ge dog   -PL"),
        (r"\tx , noruni|\mb , noru -ni", r"\tx , noruni|\mb , noru -ni|\ge , dog  -PL"),
        (r"\tx noruni|\mb noru - ni", r"\tx noruni|\mb noru - ni|\ge dog  - PL"),
        (r"\t ... !|\t|\l Hm", r"\t ... !|\m ... !|\g ... !|\t|\m|\g|\l Hm"),
        ("noruni||suli", r"\t noruni|\m noru-ni|\g dog-PL||\t suli|\m sul-i|\g sleep-PRS|"),
    ],
)
def test_only_what_is_missing_is_filled(text, expected):
    assert filled(text.replace("|", "\n")) == expected.replace("|", "\n")


def test_another_format_gets_the_other_fields_as_notes():
    assert "\\nt Unsure." in filled(WRAPPED, "interlinear")
    flextext = filled(WRAPPED, "flextext")
    assert "nt: Unsure." in flextext
    assert analyses(flextext)[0][2:] == ["dalomu dalo-mu river-LOC", "."]


forms = st.text("abŋéкि'", min_size=1, max_size=4).map(lambda letters: f"k{letters}")
marks = st.sampled_from("-=")


@st.composite
def words(draw):
    def affixes(role):
        morphs = st.builds(
            Morph,
            forms,
            st.sampled_from(["PL", "3SG.F"]),
            st.just(role),
            marks,
            st.none(),
            st.just(""),
        )
        return draw(st.lists(morphs, max_size=2))

    morphs = (*affixes(PREFIX), Morph(draw(forms), "a&b.c"), *affixes(SUFFIX))
    return Word("".join(morph.form for morph in morphs), morphs)


@given(st.lists(st.lists(words(), min_size=1, max_size=4).map(tuple), min_size=1, max_size=3))
def test_what_is_written_is_read_again(lines):
    sentences = [Sentence(line, "It <is> so.") for line in lines]
    for text in (
        Toolbox.of(sentences),
        Sigmorphon.of(sentences),
        Flextext.of(sentences, "x", "en"),
    ):
        file = opened(text)
        assert [(s.words, s.translation) for s in file.sentences] == [
            (w, "It <is> so.") for w in lines
        ]
        assert file.filled(file.sentences) == text


items = st.sampled_from(["noruni", "suli", "noru", "-ni", "ma-", "-", "=", "<a>", "a<b>", "?", " "])
markers = st.sampled_from(["\\tx", "\\mb", "\\ge", "\\ft", "\\ref", "\\t", "\\m", "\\g", ""])


@given(st.lists(st.tuples(markers, st.lists(items, max_size=3)), max_size=8))
def test_any_fields_are_read_and_kept(fields):
    text = "\\tx noruni\n" + "".join(f"{marker} {' '.join(some)}\n" for marker, some in fields)
    assert keeps("".join(text.split()), filled(text))


def test_real_files_line_up_and_come_back_whole(data):
    for path in [data / "fieldwork" / "pemon.toolbox.txt", *(data / "glossed").glob("*.dev.txt")]:
        file = files.read(path)
        assert all(w.glossed for sentence in file.tiered.sentences for w in sentence.words)
        assert file.encoded(file.tiered.filled(file.tiered.sentences)) == path.read_bytes()
