"""Edited words and the marks of guesses, written into each format and read again."""

import random
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from abugi.glosses import Word, bare, written
from abugi.text.interlinear import files
from abugi.text.interlinear.leipzig import parse_item
from tests.helpers import CORPORA
from tests.text.interlinear.helpers import LABEL, PARTS, eaf, opened, spoken
from tests.text.interlinear.test_xml import HIERARCHIES

TOOLBOX = """\\_sh v3.0  400  Text

\\ref 1
\\tx Noruni   suli       weka
\\mb noru -ni sul      -i   weka
\\ge dog  -PL lie down -PRS bird
\\ps n    -sx v        -sx  n
\\ft The dogs sleep.
""".replace("suli       ", "suli          ")
FLEX = """<document><interlinear-text><paragraphs><paragraph><phrases><phrase><words>
<word guid="1"><item type="txt" lang="qaa">noruni</item>
  <morphemes analysisStatus="guess">
    <morph type="stem"><item type="txt" lang="qaa">noru</item><item type="cf" lang="qaa">noru</item>
      <item type="gls" lang="en">dog</item><item type="msa" lang="en">n</item></morph>
    <morph type="suffix"><item type="txt" lang="qaa">-ni</item>
      <item type="gls" lang="en">PL</item></morph>
  </morphemes>
  <item type="gls" lang="en" analysisStatus="guess">dogs</item></word>
<word><item type="txt" lang="qaa">suli</item></word>
</words></phrase></phrases></paragraph></paragraphs></interlinear-text></document>"""
LINES = eaf(
    spoken("tx", "sipani suli"),
    ("mb", "tx", LABEL, [("a4", "tx0", "sipa-ni sul-i")]),
    ("ge", "tx", LABEL, [("a6", "tx0", "child-PL sleep-PRS")]),
)


def with_edits(text, edits, guesses=(), to=None):
    """The file with some words of its first record replaced, as in `{0: "no-ru dog-PL"}`."""
    file = opened(text)
    first, *rest = file.sentences
    words = [
        Word(word.text, parse_item(*edits[place].split())) if place in edits else word
        for place, word in enumerate(first.words)
    ]
    draft = replace(first, words=tuple(words), guesses=frozenset(guesses), problem="")
    return files.write(file, [draft, *rest], to, None, mark_guesses=True)


def edited_at_random(sentence, rng):
    if sentence.problem:
        return sentence
    words = []
    for word in sentence.words:
        text = bare(word.text)
        if text.isalpha() and (rng.random() < 0.3 or not word.morphs):
            cut = rng.randrange(len(text))
            item = (f"{text[:cut]}-{text[cut:]}", "eat-PST") if cut else (text, "eat")
            word = Word(word.text, parse_item(*item))
        words.append(word)
    guesses = {
        n for n, word in enumerate(words) if bare(word.text).isalpha() and rng.random() < 0.5
    }
    return replace(sentence, words=tuple(words), guesses=frozenset(guesses))


def glosses(sentences):
    return [
        [
            (written(word.morphs)[1], place in sentence.guesses)
            for place, word in enumerate(sentence.words)
            if bare(word.text).isalpha()
        ]
        for sentence in sentences
    ]


def check_two_rounds_of_edits(text, seed):
    rng = random.Random(seed)
    for _ in range(2):
        file = opened(text)
        drafts = [edited_at_random(sentence, rng) for sentence in file.sentences]
        text = files.write(file, drafts, None, None, mark_guesses=True)
        assert glosses(opened(text).sentences) == glosses(drafts)
        if text.startswith("<ANNOTATION_DOCUMENT"):
            annotations = ElementTree.fromstring(text).findall("TIER/ANNOTATION/*")
            ids = {None, *(each.get("ANNOTATION_ID") for each in annotations)}
            for link in ("ANNOTATION_REF", "PREVIOUS_ANNOTATION"):
                assert {each.get(link) for each in annotations} <= ids


@pytest.mark.parametrize(
    "text",
    [(CORPORA / "glossed.txt").read_text("utf-8"), "noruni suli", TOOLBOX, FLEX, LINES]
    + [eaf(*tiers) for tiers in HIERARCHIES.values()],
    ids=["interlinear", "text", "toolbox", "flextext", "ELAN lines", *HIERARCHIES],
)
def test_edits_and_guesses_are_read_back(text):
    for seed in range(8):
        check_two_rounds_of_edits(text, seed)


@pytest.mark.parametrize(
    "name", ["fieldwork/apalai.flextext", "fieldwork/pemon.toolbox.txt", "glossed/lez.dev.txt"]
)
def test_the_same_in_real_files(data, name):
    check_two_rounds_of_edits((data / name).read_text("utf-8"), 0)


@pytest.mark.parametrize("to", files.WRITTEN)
def test_guesses_stay_marked_in_another_format(to):
    assert opened(with_edits(LINES, {}, [1], to)).sentences[0].guesses == {1}


def test_toolbox_keeps_parts_of_speech_under_their_morphs():
    assert with_edits(TOOLBOX, {0: "no-ru-ni DEF-dog-PL"}, [2]).splitlines()[3:] == [
        "\\tx Noruni       suli          weka",
        "\\mb no-  ru  -ni sul      -i   weka",
        "\\ge DEF- dog -PL lie down -PRS bird",
        "\\ps ***  *** -sx v        -sx  n",
        "\\unchecked bird",
        "\\ft The dogs sleep.",
    ]


def test_a_guess_that_is_corrected_in_another_program_is_the_users():
    text = with_edits(TOOLBOX, {}, [0, 2]).replace("-PRS bird", "-PRS hawk")
    assert opened(text).sentences[0].guesses == {0}


def test_lines_that_did_not_line_up_are_kept_as_notes():
    text = with_edits("\\t noruni suli\n\\m noru-ni\n", {0: "noru-ni dog-PL", 1: "suli sleep"})
    assert text == "\\t noruni suli\n\\m noru-ni suli\n\\g dog-PL sleep\n\\nt m: noru-ni\n"


def test_elan_drops_what_hung_on_a_morph_that_is_gone():
    text = eaf(
        spoken("tx", "sipani"),
        ("words", "tx", PARTS, [("a1", "tx0", "sipani")]),
        ("mb", "words", PARTS, [("a2", "a1", "sipa"), ("a3", "a1", "-ni", "a2")]),
        ("ge", "mb", LABEL, [("a4", "a2", "child"), ("a5", "a3", "PL")]),
        ("ps", "mb", LABEL, [("a6", "a2", "noun")]),
    )
    assert "noun" in with_edits(text, {0: "sipa-ni kid-PL"})
    assert "noun" not in with_edits(text, {0: "sipani kids"})


def taken_by_flex(text):
    """Each morph's entry and gloss, of the words that meet the importer's conditions."""
    return [
        [(m.findtext("item[@type='cf']"), m.findtext("item[@type='gls']")) for m in morphemes]
        for word in ElementTree.fromstring(text).iter("word")
        for morphemes in word.findall("morphemes[@analysisStatus='humanApproved']")
        if any(not gloss.get("analysisStatus") for gloss in word.findall("item[@type='gls']"))
    ]


def test_flex_is_given_checked_words_in_the_form_that_it_imports():
    dogs = [[("noru", "dog"), ("-ni", "PL")]]
    assert taken_by_flex(FLEX) == []
    confirmed = with_edits(FLEX, {1: "sul-i sleep-PRS"}, [1])
    assert taken_by_flex(confirmed) == dogs
    assert all(kept in confirmed for kept in (">dogs<", 'type="msa"'))
    assert "guid" not in confirmed
    assert ">dogs<" not in with_edits(FLEX, {0: "noru-ni cat-PL"})
    assert taken_by_flex(with_edits(TOOLBOX, {}, [1, 2], "flextext")) == dogs
