import json
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

import abugi
from abugi.analysis import Analysis
from abugi.api.lexemes import derived
from abugi.lexemes.inflection import learning
from tests.helpers import runner


@pytest.fixture(scope="module")
def novels_file(data, tmp_path_factory):
    path = tmp_path_factory.mktemp("novels") / "novels.db"
    runner(path)("ingest", data / "text" / "eng.txt")
    return path


@pytest.fixture
def novels(novels_file, db):
    shutil.copy(novels_file, db)
    with abugi.Grammar(db) as opened:
        yield opened


def test_english_novels_show_the_regular_verb_and_its_spelling(novels):
    assert {"NULL", "s", "ed", "ing"} in [set(p.endings) for p in abugi.paradigms(novels, limit=5)]
    assert {"e → ∅", "y → i", "C → CC"} <= {rule.name for rule in abugi.rules(novels, limit=5)}
    words = ["loved", "Tries", "stopping", "happiness", "walked", ""]
    morphs = [" ".join(each.morphs) for each in abugi.canonical(novels, words)]
    assert morphs[:5] == ["love ed", "try s", "stop ing", "happy ness", "walk ed"]
    assert [each.word for each in abugi.canonical(novels, words)] == words


def test_a_verb_has_one_stem_and_its_cuts_agree(novels):
    for stem, past in ("love", "loved"), ("try", "tried"), ("stop", "stopped"):
        forms = {past, *(form.word for form in abugi.forms(novels, stem).forms)}
        assert {each.word for each in novels.analyses(stem=stem)} >= forms
    bare, past = novels.segment_many(["remember", "remembered"])
    assert past.morphs == (*bare.morphs, "ed")
    assert [a.morphs for a in novels.segment_many(["has", "tries"])] == [("has",), ("tri", "es")]


def test_a_word_leads_to_its_paradigm_and_that_to_its_lexemes(verbs, db):
    run = runner(db)
    [own] = run("paradigms", "Walking", "--json")
    assert {"ed", "ing"} <= set(own["endings"])
    assert own["examples"][0]["headword"] == "walk"
    assert own["examples"][0]["forms"][own["endings"].index("ed")] == "walked"
    listed = run("paradigms", "--json")[own["paradigm"] - 1]
    assert listed["lexemes"] == own["lexemes"]
    assert run("paradigms", "--number", own["paradigm"], "--json") == [listed]
    assert "\twalked\t" in run("paradigms", "walk")
    assert run("paradigms", "zzzz", "--json") == []
    assert "no paradigm 99" in run("paradigms", "--number", 99, ok=False)


def test_the_rules_command(novels, db):
    run = runner(db)
    assert len(run("rules", "--limit", 2, "--json")) == 2
    assert "\ny → i\tsubstitution\tat the stem's end, after a consonant, with " in run("rules")


def test_the_tables_are_filled_once_and_again_after_a_change(verbs, db, monkeypatch):
    calls, learn = [], learning.learn_inflection
    monkeypatch.setattr(learning, "learn_inflection", lambda *a: calls.append(1) or learn(*a))
    first = abugi.paradigms(verbs), abugi.rules(verbs)
    with abugi.Grammar(db) as other:
        assert (abugi.paradigms(other), abugi.rules(other), len(calls)) == (*first, 1)
    with closing(sqlite3.connect(db)) as conn:
        query = "SELECT stem, ending, paradigm FROM endings JOIN lexeme_stems USING (lexeme)"
        stored = conn.execute(f"{query} WHERE word = 'walked'").fetchall()
    assert stored == [("walk", "ed", abugi.paradigms(verbs, word="walk")[0].number)]
    verbs.learn_many(["glorp", "glorps", "glorped", "glorping"])
    assert abugi.paradigms(verbs, word="glorped")[0].examples[0].stem == "glorp"


def test_a_large_grammar_keeps_its_tables_through_an_addition(verbs, monkeypatch):
    monkeypatch.setattr(derived, "_MANY_FORMS", 10)
    monkeypatch.setattr(derived, "_MANY_WORDS", 10)
    before = abugi.paradigms(verbs)
    verbs.learn_many(["glorp", "glorps", "glorped", "glorping"])
    assert abugi.paradigms(verbs) == before
    verbs.correct([Analysis.from_morphs("glorped", ["glorp", "ed"])])
    assert abugi.paradigms(verbs, word="glorped")


def test_a_read_only_file_answers(verbs, db):
    db.chmod(0o444)
    assert abugi.paradigms(verbs, word="walk")
    assert abugi.canonical(verbs, ["walked"])[0].morphs == ("walk", "ed")


def test_a_correction_comes_back_as_given(verbs):
    verbs.correct([Analysis.from_morphs("boxes", ["box", "es"], ["N", "PL"])])
    [analysis] = abugi.canonical(verbs, ["boxes"], harmony=True)
    assert (analysis.morphs, analysis.labels) == (("box", "es"), ("N", "PL"))


def test_stored_tables_are_read_without_numpy(verbs, db):
    abugi.rules(verbs)
    code = (
        f"import abugi, sys; g = abugi.Grammar({str(db)!r}); abugi.paradigms(g, word='walk');"
        "abugi.canonical(g, ['walked']); print('numpy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"


def test_too_few_words_give_nothing(grammar, run):
    grammar.learn_many(["one"])
    assert "No paradigm" in run("paradigms").stderr
    assert "No rule" in run("rules").stderr
    assert abugi.canonical(grammar, ["ones"])[0].word == "ones"


def test_inflect_prints_four_columns_and_marks_what_it_predicts(verbs, run):
    verbs.learn_many({"glorped": 2, "glorping": 1})
    rows = [line.split("\t") for line in run("inflect", "glorped").stdout.splitlines()]
    assert {word for word, _, _, _ in rows} == {"glorped"}
    counts = {form: int(count) for _, form, _, count in rows}
    assert counts.items() >= {("glorped", 2), ("glorping", 1), ("glorps", 0)}
    [table] = json.loads(run("inflect", "glorped", "--json").stdout)
    for form in table["forms"]:
        assert form["predicted"] == (not counts[form["form"]]) == (form["probability"] < 1)
    cells = {form: cell for _, form, cell, _ in rows}
    walk = {form.word: form.cell for form in verbs.forms("walk").forms}
    assert (cells["glorped"], cells["glorps"]) == (walk["walked"], walk["walks"])


def test_a_user_confirms_replaces_or_rejects_a_predicted_form(verbs):
    def table():
        return {f.form: (f.cell, f.predicted) for f in verbs.inflect(["glorped"])[0].forms}

    verbs.learn_many(["glorped", "glorping"])
    before = table()
    verbs.correct_lexemes(same=[("glirps", "glorped")], apart=[("glorps", "glorped")])
    assert table()["glirps"] == (before["glorps"][0], False)
    verbs.correct_lexemes(apart=[("glirps", "glorped")])
    assert table().keys() == before.keys() - {"glorps"}
