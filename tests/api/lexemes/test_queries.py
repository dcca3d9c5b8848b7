import json
import sqlite3
from contextlib import closing

import pytest

import abugi


def test_the_forms_of_a_word_share_its_headword(learned):
    words = ["walk", "Walked", "WALKING", "walks", "talked", "", "x" * 200]
    assert abugi.lemmatize(learned, words) == [*["walk"] * 4, "talk", "", "x" * 200]


def test_an_unseen_form_finds_its_lexeme_and_a_new_one_joins_it(learned):
    learned.learn_many({"blorf": 9, "blorfs": 8})
    assert abugi.lemmatize(learned, ["blorfs", "blorfing"]) == ["blorf", "blorf"]
    assert "blorfing" not in [form.word for form in abugi.forms(learned, "blorfing").forms]
    learned.learn_one("blorfing", 7)
    lexeme = abugi.forms(learned, "Blorfs")
    assert [(form.word, form.count) for form in lexeme.forms] == [
        ("blorf", 9),
        ("blorfs", 8),
        ("blorfing", 7),
    ]
    assert [form.ending for form in lexeme.forms[1:]] == ["s", "ing"]


def test_the_commands_print_what_the_functions_give(learned, run):
    assert run("lemmatize", "--words", "-", input="Walked\n\ntalks\tx\n").stdout == (
        "Walked\twalk\n\ntalks\ttalk\n"
    )
    assert json.loads(run("lemmatize", "walks", "--json").stdout) == [
        {"word": "walks", "headword": "walk"}
    ]
    shown = json.loads(run("forms", "walks", "--json").stdout)
    assert shown == abugi.forms(learned, "walk").as_dict()
    assert {form["word"] for form in shown["forms"]} == {"walk", "walks", "walked", "walking"}
    assert "Lexeme walk: beside walk" in run("explain", "walked").stdout


def test_plain_sql_reads_lexemes(learned, db):
    with closing(sqlite3.connect(db)) as conn:
        assert conn.execute("SELECT count(*) FROM forms WHERE headword = 'walk'").fetchone() == (4,)


def test_there_are_no_lexemes_before_an_ingest(grammar, db):
    with pytest.raises(abugi.NotFoundError, match="abugi ingest"):
        abugi.correct_lexemes(grammar, same=[("went", "go")])
    assert not db.exists()


@pytest.mark.parametrize(
    "gold",
    [
        "walked\twalk\nwalks\twalk\ntalked\twalk\ntalk\ttalk\n",
        "lemma\tform\nwalk\twalked\nwalk\twalks\nwalk\ttalked\ntalk\ttalk\n",
        "# text\n"
        + "".join(
            f"{n}\t{word}\t{lemma}\tVERB" + "\t_" * 6 + "\n"
            for n, (word, lemma) in enumerate(
                map(str.split, ["Walked walk", "walks walk", "talked walk", "talk talk", ". ."])
            )
        ),
    ],
    ids=["table", "header", "conllu"],
)
def test_evaluate_knows_lemmas_when_it_sees_them(learned, run, write, gold):
    scored = json.loads(run("evaluate", write(gold), "--json", "--errors").stdout)
    assert (scored["words"], scored["f1"]) == (4, 75)
    assert scored["errors"] == [{"word": "talked", "lemma": "walk", "headword": "talk"}]


def test_best_match_f1_is_the_reference_scorers(grammar, data, reference):
    path = data / "lexemes" / "deu.gold"
    gold = reference.read(path)
    keys = {word: word[:5] for word, _ in gold}
    ours = abugi.evaluate_lemmas(grammar, path, predictions=keys.items())
    assert round(ours.f1, 2) == reference.lexemes(gold, keys)["f1"]


def test_running_text_gets_headwords_and_keeps_the_rest(learned, run):
    text = "Walked, talks: 42 #jumped\r\n"
    shown = run("lemmatize", "--text", "-", "--protect", r"#\w+", input=text).stdout_bytes
    assert shown == b"walk, talk: 42 #jumped\r\n"
    rows = json.loads(run("lemmatize", "--text", "-", "--json", input=text).stdout)
    assert rows[1] == {"start": 8, "end": 13, "word": "talks", "headword": "talk"}


def test_a_file_given_as_a_word_gets_a_warning(learned, run, write):
    assert "give --text or --words" in run("lemmatize", write("walked")).stderr
