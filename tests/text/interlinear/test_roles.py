"""Which of ELAN's tiers and FLEx's items are taken, when names and marks mislead."""

import pytest

import abugi
from abugi import InputError
from tests.text.interlinear.helpers import LABEL, PARTS, analyses, eaf, filled, opened, spoken

RIGHT = [["gudoka gudo-ka boat-LOC", "wesi wes-i swim-PRS"], ["lomka lom-ka hill-LOC"]]
WORDS = [("w0", "s0", "gudoka"), ("w1", "s0", "wesi", "w0"), ("w2", "s1", "lomka")]
FORMS, GLOSSES = "gudo -ka wes -i lom -ka", "boat -LOC swim -PRS hill -LOC"
SPEECH = spoken("s", "gudoka wesi", "lomka")


def morphs(name, parent, owners="w0 w0 w1 w1 w2 w2", forms=FORMS):
    rows = enumerate(zip(owners.split(), forms.split(), strict=True))
    return name, parent, PARTS, [(f"m{n}", owner, form) for n, (owner, form) in rows]


def labels(name, parent, values, prefix="m"):
    rows = enumerate(values.split() if isinstance(values, str) else values)
    return name, parent, LABEL, [(f"{name}{n}", f"{prefix}{n}", value) for n, value in rows]


def beside(forms=FORMS):
    units = morphs("units", "s", "s0 s0 s0 s0 s1 s1", forms)
    return SPEECH, ("tokens", "s", PARTS, WORDS), units


def test_tiers_whose_names_say_nothing_are_told_by_their_contents():
    numbers = [(f"s{n}", f"p{n}", f"1.{n}") for n in range(2)]
    text = eaf(
        spoken("p", "", ""),
        ("x1", "p", PARTS, numbers),
        labels("x2", "x1", ["He swims by the boat.", "On the hill."], "s"),
        ("x3", "x1", PARTS, WORDS),
        labels("gloss", "x3", "by.boat swims on.hill", "w"),
        morphs("x4", "x3"),
        labels("x5", "x4", "gudo -ka wes -i lom -ka"),
        labels("x6", "x4", "root affix root affix root affix"),
        labels("x7", "x4", GLOSSES),
    )
    assert analyses(text, words="x3") == RIGHT
    assert analyses(text.replace('"x3"', '"words"')) == RIGHT
    assert analyses(text.replace('"k"', '"paragraph"').replace('"x1"', '"phrase"')) == RIGHT


def test_the_types_of_an_import_from_flex_outrank_a_new_name():
    text = eaf(
        SPEECH,
        ("Russian", "s", "word", WORDS),
        morphs("mr", "Russian"),
        labels("mg", "mr", GLOSSES),
    )
    text = text.replace('"Russian" LINGUISTIC_TYPE_REF="k"', '"Russian" LINGUISTIC_TYPE_REF="word"')
    kind = f'<LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="word" CONSTRAINTS="{PARTS}"/>'
    assert analyses(text.replace("</ANNOTATION_DOC", f"{kind}</ANNOTATION_DOC")) == RIGHT


def test_morphs_beside_the_words_find_them_by_marks_or_by_spelling():
    glosses = labels("ge", "units", GLOSSES)
    assert analyses(eaf(*beside(), glosses)) == RIGHT
    assert analyses(eaf(*beside(FORMS.replace("-", "")), glosses), morphs="units") == RIGHT


def test_drafts_go_beside_the_words_too():
    words = ("tokens", "s", PARTS, [("w0", "s0", "noruni"), ("w1", "s0", "suli", "w0")])
    text = eaf(spoken("s", "noruni suli"), words, ("mb", "s", PARTS, []), ("ge", "mb", LABEL, []))
    assert analyses(filled(text)) == [["noruni noru-ni dog-PL", "suli sul-i sleep-PRS"]]


def test_a_named_tier_that_cannot_be_used_is_refused():
    text = eaf(*beside(), spoken("elsewhere", "boat", start=5))
    with pytest.raises(InputError, match="'elsewhere' cannot be the glosses: it is not under 's'"):
        opened(text, text="s", glosses="elsewhere")


def test_a_tier_that_spans_the_speech_is_named_in_a_warning(caplog):
    opened(eaf(spoken("Ann", "gudoka wesi"), spoken("Bo", "lomka", start=1)))
    assert "for speakers" not in caplog.text
    parts = ("parts", "", "", [("k", (0, 8), "the first story")])
    opened(eaf(spoken("Ann", "gudoka wesi", "lomka", start=1), parts))
    assert "took the tiers Ann, parts for speakers" in caplog.text
    assert analyses(eaf(SPEECH, ("sections", *parts[1:]))) == [["gudoka", "wesi"], ["lomka"]]


def flextext(*words):
    return (
        "<document><interlinear-text><paragraphs><paragraph><phrases><phrase><words>"
        f"{''.join(words)}</words></phrase></phrases></paragraph></paragraphs>"
        "</interlinear-text></document>"
    )


def word(text, *forms, lang="qaa", status="humanApproved"):
    parts = "".join(
        f'<morph><item type="txt" lang="qaa">{form}</item>'
        '<item type="gls" lang="en">x</item></morph>'
        for form in forms
    )
    analysis = f'<morphemes analysisStatus="{status}">{parts}</morphemes>' if forms else ""
    return f'<word><item type="txt" lang="{lang}">{text}</item>{analysis}</word>'


def test_words_of_another_writing_system_are_counted(counted, caplog):
    text = flextext(word("gudoka"), word("wesi"), word("lomka", lang="es"))
    assert counted(text) == {"gudoka": 1, "wesi": 1}
    assert "passed over 1 word tagged es" in caplog.text and "--tier es" in caplog.text


def test_an_empty_morph_costs_only_its_word(write, caplog):
    text = flextext(word("suli", "sul", ""), word("wesi", "wes", "-i"), word("noruni"))
    assert [entry.word for entry in abugi.read_lexicon(write(text), strict=True)] == ["wesi"]
    assert "left 1 word unanalysed" in caplog.text
    assert analyses(filled(text)) == [["suli", "wesi wes-i x-x", "noruni noru-ni dog-PL"]]


def test_guesses_are_no_gold_unless_they_are_asked_for(write, run, caplog):
    guess = word("wesi", "wes", "-i", status="guessByHumanApproved")
    mixed = write(flextext(word("lomka", "lom", "-ka"), guess), "mixed.flextext")
    assert [entry.word for entry in abugi.read_lexicon(mixed)] == ["lomka"]
    assert "skipped 1 word marked as guessed" in caplog.text
    guesses = write(flextext(guess), "guesses.flextext")
    assert "--tier analyses=all" in run("train", "m", guesses, ok=False).stderr
    assert "1 lexicon words" in run("train", "m", guesses, "--tier", "analyses=all").stdout
    gold = write(flextext(word("wesi", "wes", "-i")), "gold.flextext")
    assert "100.00" in run("evaluate", gold, "--predictions", guesses).stdout
    assert abugi.score(gold, guesses).boundaries.f1 == 100
