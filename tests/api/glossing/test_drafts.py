"""`gloss`, and the other commands on interlinear text."""

import json
import re
import shlex
import shutil
import sqlite3
from contextlib import closing
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

import abugi
from abugi import Analysis, NotFoundError, StoreError, UsageError
from tests.api.glossing.conftest import drafted
from tests.helpers import CORPORA, ROOT
from tests.text.interlinear.helpers import analyses, eaf, keeps, spoken

GOLD = "\\t Noruni suli .\n\\m noru-ni sul-i .\n\\g dog-PL doze-PRS .\n"


def test_the_manuals_commands_run(run, tmp_path, monkeypatch):
    shutil.copytree(CORPORA, tmp_path / "corpora")
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs" / "glossing.md").read_text(encoding="utf-8")
    run("train", "kelu", "corpora/glossed.txt")
    for block in re.findall(r"```sh\n(.*?)```", page, re.DOTALL):
        for line in block.splitlines():
            run(*shlex.split(line.partition(" > ")[0])[1:])


def test_neighbours_choose_and_the_other_analysis_is_an_alternative(kelu, run):
    result = run("gloss", "--model", "kelu", "--json", "-", input="Pana noruta pana .")
    first, _, last, stop = json.loads(result.stdout)["records"][0]["words"]
    assert [word["gloss"] for word in (first, last, stop)] == ["goat", "carry-PST", "."]
    assert [each["gloss"] for each in first["alternatives"]] == ["carry-PST"]
    assert 0.5 < first["confidence"] <= 1 - first["alternatives"][0]["confidence"] + 1e-4


def test_unknown_stems_are_marked_and_the_most_used_comes_first(kelu):
    text = "fexu gudomu gudonita noru"
    assert drafted(kelu, text, "kelu")[1] == "??? ???-LOC ???-PL-ACC dog"
    assert abugi.gloss(kelu, [text.encode()], model="kelu").doubtful() == ["gudomu", "fexu"]


def test_the_grammar_cuts_what_the_model_never_saw(verbs, write):
    abugi.train(verbs, "m", write("\\t walked talks\n\\m walk-ed talk-s\n\\g walk-PST talk-3SG\n"))
    assert drafted(verbs, "walking jumped", "m") == ("walk-ing jump-ed", "walk-??? ???-PST")


def test_a_gloss_needs_no_model_and_holds_in_every_word(verbs, run):
    run("gloss", "--set", "-ed", "PST", "--set", "Walk", "go.on.foot")
    assert drafted(verbs, "Walked, jumped walks")[1] == "go.on.foot-PST ???-PST go.on.foot-???"
    assert run("gloss", "--list").stdout.split()[3:] == [
        "-ed",
        "PST",
        "SUFFIX",
        "walk",
        "go.on.foot",
        "any",
    ]
    run("gloss", "--remove", "ed")
    assert drafted(verbs, "jumped")[1] == "???-???"


def test_glosses_alone_are_enough(grammar):
    with pytest.raises(NotFoundError, match="nothing to draft from"):
        drafted(grammar, "noruni")
    abugi.set_glosses(grammar, {"noru": "dog", "-ni": "PL", "=ke": "Q", "-um-": "AF", "sul": "nap"})
    assert drafted(grammar, "norunike sumul") == ("noru-ni=ke s<um>ul", "dog-PL=Q <AF>nap")


def test_the_users_glosses_and_cuts_outrank_the_model(kelu):
    abugi.set_glosses(kelu, {"ni": "PLURAL", "ta-": "CAUS"})
    abugi.set_glosses(kelu, {"a": "one"}, role="stem")
    kelu.correct([Analysis.from_morphs("miruta", ["mi", "ru", "ta"])])
    assert drafted(kelu, "noruni miruta kesa", "kelu") == (
        "noru-ni mi-ru-ta kes-a",
        "dog-PLURAL ???-???-ACC see-PST",
    )


@pytest.mark.parametrize("pair", [("a b", "x"), ("-", "x"), ("a", " "), ("a", "dog-PL")])
def test_a_bad_gloss_changes_nothing(kelu, pair):
    with pytest.raises(UsageError):
        abugi.set_glosses(kelu, dict([("noru", "hound"), pair]))
    with pytest.raises(NotFoundError, match="'-ni' has no gloss"):
        abugi.set_glosses(kelu, {"noru": "hound", "-ni": None})
    assert not abugi.list_glosses(kelu)


def test_imported_glosses_serve_without_a_model_and_do_not_bind_one(kelu):
    abugi.import_file(kelu, CORPORA / "glossed.txt")
    assert drafted(kelu, "zemini")[1] == "field-PL"
    assert drafted(kelu, "Pana noruta pana.", "kelu")[1] == "goat dog-ACC carry-PST"


def test_given_morphs_are_glossed_and_given_glosses_kept(kelu):
    text = "\\t pana xo\n\\m pan-a xo\n\n" + GOLD
    draft = abugi.gloss(kelu, [text.encode()], model="kelu")
    assert draft.text() == text.replace("xo\n\n", "xo\n\\g carry-PST ???\n\n")


@pytest.mark.parametrize("to", ["interlinear", "toolbox", "flextext", "eaf"])
def test_a_gloss_that_is_set_later_closes_the_gaps_of_a_draft(kelu, to):
    text = "fexu gudomu noru"
    source = eaf(spoken("tx", text)) if to == "eaf" else text
    first = abugi.gloss(kelu, [source.encode()], model="kelu").text(None if to == "eaf" else to)
    first = first.replace("dog", "cur").replace("???", "***", 1)
    assert abugi.gloss(kelu, [first.encode()], model="kelu").text() == first
    abugi.set_glosses(kelu, {"gudo": "big boat", "noru": "hound", "-mu": "IN"})
    second = abugi.gloss(kelu, [first.encode()], model="kelu").text()
    assert analyses(second) == [["fexu fexu ???", "gudomu gudo-mu big.boat-LOC", "noru noru cur"]]
    assert "***" in second


def test_text_that_was_never_cut_gives_drafts_that_line_up(grammar, write):
    abugi.train(grammar, "m", write("\\t noruni suli\n\\g dog-PL sleep-PRS\n"))
    draft = abugi.gloss(grammar, [b"\\t suli noruni\n\\g \n"], model="m").text()
    assert analyses(draft) == [["suli suli sleep-PRS", "noruni noruni dog-PL"]]


def test_a_folder_of_texts_trains_as_one(run, write, grammar):
    write(b"RIFF\0\0\0\0WAVE", "texts/a.wav")
    write(eaf(spoken("tx", "weka")), "texts/a.eaf")
    write("\\tx gudo\n\\mb gudo\n\\ge boat\n", "texts/more/b.txt")
    folder = write(GOLD, "texts/c.txt").parent
    assert "passed over 1 file without" in run("train", "m", folder).stderr
    assert drafted(grammar, "gudoni", "m")[1] == "boat-PL"


@pytest.mark.parametrize(
    "text",
    [
        "WEBVTT\n\n00:01.000 --> 00:02.000\n<i>noru</i>\n",
        '{"id": 1, "text": "noru"}\n',
        "<html><head><title>Dogs</title></head><body><p>noru</p></body></html>",
    ],
)
def test_only_the_text_of_other_formats_is_glossed(kelu, text):
    draft = abugi.gloss(kelu, [text.encode()], model="kelu")
    assert draft.text() == "\\t noru\n\\m noru\n\\g dog\n"


@pytest.mark.parametrize(
    "text",
    [
        "@Begin\n*MOT:\tnoru suli\n\tnoru .\n",
        "".join(f"{n}\t{w}" + "\t_" * 8 + "\n" for n, w in enumerate(["noru", "suli", "noru"], 1)),
    ],
)
def test_an_utterance_keeps_the_order_of_its_words(kelu, text):
    assert drafted(kelu, text, "kelu")[1] == "dog sleep-PRS dog"


def test_the_text_may_have_the_usual_marker_of_another_tier(kelu):
    draft = abugi.gloss(kelu, [b"\\ref 1\n\\mb noru\n"], model="kelu", tiers={"text": "mb"})
    assert draft.text() == "\\ref 1\n\\mb noru\n\\mb2 noru\n\\ge dog\n"


def test_a_bad_record_is_named_and_left(kelu, run, write):
    text = "\\ref 7\n\\tx noru suli\n\\mb noru\n\n\\ref 8\n\\tx noru\n"
    path = write(text)
    result = run("gloss", "--model", "kelu", path)
    assert result.stdout == text + "\\mb noru\n\\ge dog\n"
    assert ":2: record 7 does not line up: 2 words of text, but 1 analysed" in result.stderr
    assert "record 7" in run("gloss", "--model", "kelu", "--strict", path, ok=False).stderr
    assert "record 7" in run("train", "m", write(result.stdout, "draft.txt")).stderr


def test_bytes_that_do_not_decode_spoil_only_their_record(run, write):
    data = GOLD.encode() + b"\n\\t w\xffka\n\\m w\xffka\n\\g bird\n"
    options = write(data), "--encoding", "utf-8"
    assert ":5: the record has bytes that do not decode" in run("train", "m", *options).stderr
    assert run("gloss", "--model", "m", *options).stdout_bytes == data


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_keeps_its_encoding_and_line_ends(kelu, run, write, tmp_path, encoding):
    text = "\\t noru\r\n{}\\l Le chien était là.\r\n"
    path, output = write(text.format("").encode(encoding)), tmp_path / "draft.txt"
    named = ["--encoding", encoding] * (encoding == "cp1252")
    run("gloss", "--model", "kelu", path, "-o", output, *named)
    assert output.read_bytes() == text.format("\\m noru\r\n\\g dog\r\n").encode(encoding)
    assert "being read" in run("gloss", "--model", "kelu", path, "-o", path, ok=False).stderr


def test_xml_keeps_the_encoding_that_it_declares(kelu):
    abugi.set_glosses(kelu, {"noru": "cão.犬"})
    text = abugi.gloss(kelu, [b"noru"]).text("flextext").replace("utf-8", "ISO-8859-1")
    text = re.sub(r"(?s)<morphemes.*</morphemes>", "", text)
    assert b">c&#227;o.&#29356;<" in abugi.gloss(kelu, [text.encode("ascii")]).data()


def test_evaluate_scores_a_model_and_predictions(kelu, run, write):
    gold = write(GOLD)
    figures = json.loads(run("evaluate", gold, "--model", "kelu", "--json").stdout)
    assert (figures["words"], figures["morphemes"], figures["items"]) == (66.67, 75, 3)
    draft = write(run("gloss", "--model", "kelu", "-", input="Noruni suli .").stdout, "draft.txt")
    errors = run("evaluate", gold, "--predictions", draft, "--errors").stdout
    assert errors.splitlines()[1:] == ["1\tsuli\tdoze-PRS\tsleep-PRS"]
    twice = write(GOLD + GOLD, "twice.txt")
    assert (
        "1 records, and the predictions 2"
        in run("evaluate", gold, "--predictions", twice, ok=False).stderr
    )


def test_word_accuracy_is_the_reference_scorers(data, reference, grammar, write):
    gold = data / "glossed" / "nyb.dev.txt"
    records = gold.read_text("utf-8").split("\n\n")
    abugi.train(grammar, "m", write("\n\n".join(records[:60])))
    lines = [record.splitlines()[0] for record in records if record.strip()]
    draft = write(abugi.gloss(grammar, ["\n\n".join(lines).encode()], model="m").data(), "draft")
    expected = reference.glosses(reference.gloss_lines(gold), reference.gloss_lines(draft))
    assert abugi.score_glosses(grammar, gold, model="m").as_dict()["words"] == expected["words"]


def test_a_glosser_follows_its_model(kelu, write):
    abugi.update_model(kelu, "kelu", write("\\t gudo\n\\m gudo\n\\g boat\n"))
    assert drafted(kelu, "gudomu noru", "kelu")[1] == "boat-LOC dog"
    abugi.train(kelu, "kelu", write("noruni\tno runi\n"))
    assert drafted(kelu, "noruni", "kelu") == ("no-runi", "???-???")
    abugi.delete_model(kelu, "kelu")
    with pytest.raises(NotFoundError, match="no model 'kelu'"):
        drafted(kelu, "noru", "kelu")


def test_a_damaged_glosser_is_named(kelu, db):
    with closing(sqlite3.connect(db)) as conn, conn:
        conn.execute("UPDATE glossers SET data = substr(data, 1, 50)")
    with pytest.raises(StoreError, match="'kelu' is damaged"):
        drafted(kelu, "noru", "kelu")


@pytest.mark.parametrize("to", ["interlinear", "toolbox", "flextext"])
def test_every_format_ingests_and_trains_alike(kelu, counted, write, to):
    text = abugi.gloss(kelu, [b"\\t Noruni suli, noruni\n\\l Dogs sleep"], model="kelu").text(to)
    assert counted(text) == {"noruni": 2, "suli": 1}
    entries = abugi.read_lexicon(write(text), tiers={"analyses": "all"})
    assert [(e.word, e.count, e.analyses[0].morphs, e.analyses[0].labels) for e in entries] == [
        ("noruni", 2, ("noru", "ni"), ("dog", "PL")),
        ("suli", 1, ("sul", "i"), ("sleep", "PRS")),
    ]


def test_tiers_are_named_on_the_command_line(run, write, grammar):
    path = write("\\_sh v3.0\n\\tx noru\n\\ph nolu\n\\mb noru\n\\ge dog\n\\gn perro\n")
    run("ingest", path, "--tier", "ph")
    assert grammar.counts() == {"nolu": 1}
    run("train", "m", path, "--tier", "glosses=gn")
    assert drafted(grammar, "noru", "m")[1] == "perro"
    assert "no tier 'gloss'" in run("gloss", path, "--tier", "gloss=gn", ok=False).stderr
    assert "no word has an analysis" in run("train", "m", write("\\t noru\n"), ok=False).stderr


ITEMS = ["noruni", "noru", "-ni", "ma-", "-", "=", "s<um>ul", "noru-ni", "?", "́", "İ9", "a" * 300]
FIELDS = st.tuples(
    st.sampled_from(["\\tx", "\\mb", "\\ge", "\\ft", "\\ref", "\\t", "\\m", "\\g", ""]),
    st.lists(st.sampled_from(ITEMS), max_size=3).map(" ".join),
)


@given(st.sampled_from(["\\t", "\\tx"]), st.lists(FIELDS, max_size=6))
def test_any_record_is_drafted_once_and_loses_nothing(kelu_file, marker, fields):
    text = f"{marker} suli\n" + "".join(f"{name} {value}\n" for name, value in fields)
    with abugi.Grammar(kelu_file) as grammar:
        draft = abugi.gloss(grammar, [text.encode()], model="kelu")
        assert keeps("".join(text.split()), draft.text())
        assert abugi.gloss(grammar, [draft.data()], model="kelu").text() == draft.text()
        assert ElementTree.fromstring(draft.data("flextext")).find(".//phrase") is not None
