import os
import shutil
import subprocess

import pytest

import abugi
from abugi.formats import hunspell
from tests.helpers import runner

needs_hunspell = pytest.mark.skipif(
    not shutil.which("hunspell"), reason="hunspell is not installed"
)

LEXEMES = {
    "try": "try tries tried",
    "cry": "cry cries",
    "go": "go went",
    "baum": "baum bäume",
    "tulis": "tulis ditulis menulis",
    "baca": "baca dibaca",
    "sagen": "sagt gesagt",
    "dog": "dog dog's dog0 dog/s",
    "cat": "cat cat's cat0 cat/s",
    "and/or": "and/or and/ors",
    "co-op": "co-op co-ops",
    "книга": "книга книги",
    "लड़का": "लड़का लड़कों",
    "사람": "사람 사람이",
    "ሰው": "ሰው ሰውን",
    "ışık": "ışık ışığı",
}


def stems(name, words, asked="-s"):
    """What the real program makes of each word: no stem if it rejects the word."""
    process = subprocess.run(
        ["hunspell", "-i", "UTF-8", "-d", name, asked],
        input="".join(f"{word}\n" for word in words),
        capture_output=True,
        encoding="utf-8",
        check=True,
        env={**os.environ, "LC_ALL": "C.UTF-8"},
    )
    assert not process.stderr
    answers = {}
    for word, *stem in map(str.split, filter(None, process.stdout.splitlines())):
        answers.setdefault(word, []).extend(stem)
    return answers


@needs_hunspell
def test_hunspell_stems_awkward_words_and_accepts_no_others(tmp_path):
    headwords = {word: head for head, forms in LEXEMES.items() for word in forms.split()}
    (tmp_path / "x.aff").write_text("".join(hunspell.affix_file(headwords)), "utf-8")
    (tmp_path / "x.dic").write_text("".join(hunspell.dictionary_file(headwords)), "utf-8")
    # The command skips whatever has a slash, taking it for a path.
    asked = {word: [head] for word, head in headwords.items() if "/" not in word}
    asked |= {"Tries": ["try"], "dog’s": ["dog"], "cried": [], "goes": [], "digo": []}
    assert stems(tmp_path / "x", asked) == asked


@needs_hunspell
def test_hunspell_stems_the_learned_forms_to_our_headwords(verbs, db, tmp_path):
    runner(db)("export", "--format", "hunspell", "-o", tmp_path / "en.dic")
    words = list(verbs.counts())
    expected = {w: [head] for w, head in zip(words, abugi.lemmatize(verbs, words), strict=True)}
    assert stems(tmp_path / "en", words) == expected
    assert int((tmp_path / "en.dic").read_text().split()[0]) < 0.8 * len(words)


@needs_hunspell
def test_hunspell_has_every_spelling_and_marks_the_predicted_forms(spelled, tmp_path):
    run = runner(spelled.database.path)
    run("export", "--format", "hunspell", "-o", tmp_path / "read")
    run("export", "--format", "hunspell", "--predicted", "-o", tmp_path / "more")
    words = ["vaulted", "uaulted", "didn’t", "ev’ry", "jumped"]
    expected = {w: [head] for w, head in zip(words, spelled.lemmatize(words), strict=True)}
    assert stems(tmp_path / "read", [*words, "melted"]) == expected | {"melted": []}
    assert stems(tmp_path / "more", [*words, "melted"]) == expected | {"melted": ["melt"]}
    fields = stems(tmp_path / "more", [*words, "melted"], "-m")
    assert [word for word in fields if "pr:predicted" in fields[word]] == ["melted"]


def test_hunspell_needs_a_name_for_its_two_files(verbs, db):
    assert "-o NAME" in runner(db)("export", "--format", "hunspell", ok=False)


@pytest.mark.parametrize("broad", [False, True])
@pytest.mark.parametrize(
    ("format", "between", "unfit"),
    [("elasticsearch", " => ", {"#tag", "a,b", "a=>b"}), ("solr", "\t", {"#tag"})],
)
def test_override_tables_have_each_word_with_its_headword(
    format, between, unfit, broad, verbs, caplog
):
    verbs.learn_many(["#tag", "a,b", "a=>b", "new york"])
    lines = abugi.export(verbs, format, broad=broad, predicted=False)
    table = dict(line.removesuffix("\n").split(between) for line in lines)
    assert verbs.counts().keys() - table.keys() == unfit
    assert f"left out {len(unfit)} " in caplog.text
    assert list(table.values()) == abugi.lemmatize(verbs, table, broad=broad)
    assert table["walked"] == "walk"


def test_a_flag_that_the_format_ignores_gets_a_warning(verbs, run):
    assert "--window has no effect on csv" in run("export", "--format=csv", "--window=2").stderr
    assert "--broad has no effect on counts" in run("export", "--broad").stderr
    assert "--attested has no effect on counts" in run("export", "--attested").stderr
    assert not run("export", "--format=solr", "--broad", "--attested").stderr
