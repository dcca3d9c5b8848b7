"""The rules for words, through the commands: in new grammars, old ones and wordfreq's lists."""

import json
import lzma
import sqlite3
from contextlib import closing

import pytest

from abugi import Analysis, Model, Orthography, Settings, ingest_text, train
from abugi.errors import UsageError
from abugi.text.readers import wordlists
from abugi.text.readers.wordlists import wordfreq_list
from tests.helpers import ROOT


@pytest.fixture
def old(grammar, db):
    """A grammar and a model that were stored before the rules had a version."""
    first = Orthography("russisch", rules=1)
    ingest_text(grammar, "oﬃce office o‘q gov-\nernment", settings=Settings(orthography=first))
    train(grammar, "m", [Analysis.from_morphs("oﬃces", ["oﬃce", "s"], ["N", "PL"])])
    unknown = "'$.orthography.rules', '$.orthography.inner', '$.orthography.wordfreq'"
    with closing(sqlite3.connect(db)) as conn, conn:
        conn.execute(f"UPDATE settings SET value = json_remove(value, {unknown})")
        conn.execute(f"UPDATE models SET description = json_remove(description, {unknown})")
    return grammar


@pytest.mark.parametrize("settings", [None, Settings(orthography=Orthography("russisch"))])
def test_an_old_grammar_keeps_its_spelling(old, settings):
    before = old.counts()
    assert set(before) == {"oﬃce", "office", "o", "q", "gov", "ernment"}
    ingest_text(old, "oﬃce office o‘q gov-\nernment", settings=settings)
    old.configure(settings or old.settings)
    assert old.counts() == {word: 2 * count for word, count in before.items()}
    assert old.settings.orthography.rules == 1
    with pytest.raises(UsageError, match="another language"):
        old.configure(Settings())


def test_so_does_a_file_of_the_first_release(grammar, db, run, write):
    db.write_bytes(lzma.decompress((ROOT / "tests/store/c7bdb98.db.xz").read_bytes()))
    before = grammar.counts()
    run("ingest", write("oﬃce zo‘r zy-\nzz"))
    assert grammar.counts().keys() - before.keys() == {"oﬃce", "zo", "r", "zy", "zz"}


def test_an_old_model_keeps_its_spelling(old):
    assert Model(old, "m").segment("oﬃces").morphs == ("oﬃce", "s")
    assert len(Model(old, "m").letter_classes(["oﬃces"])[0]) == 5


def test_a_model_follows_its_grammars_language(run, write):
    run("ingest", "--language", "ru", write("рука руками"))
    run("train", "m", write("ёлками\tёлк:N ами:INS\nрука\tрук:N а:NOM", "lexicon"))
    printed = run("segment", "--model", "m", "--labels", "е\u0301лками").stdout
    assert printed.endswith("\tе\u0301лк:N ами:INS\n")


def test_an_unknown_tag_gets_a_warning(run, write):
    assert "'xx' is an unknown language" in run("ingest", "--language", "xx", write("a b")).stderr


def test_a_loss_is_reported_and_its_option_is_kept(run, write, grammar):
    assert "--letters 13" in run("ingest", write("ka1 ta3 ni")).stderr
    assert "another language" in run("ingest", "--inner", "-", write("a-b", "b"), ok=False).stderr
    assert grammar.counts() == {"ni": 1}


def test_inner_characters(run, write, grammar):
    assert "Warning" not in run("ingest", "--inner", "-", write("anak-anak -nya a-b")).stderr
    assert set(grammar.counts()) == {"anak-anak", "nya", "a-b"}


def test_a_broken_word_at_the_end_of_a_growing_file(counted):
    counted("a " * 600 + "gov-\nern")
    assert counted("a " * 600 + "gov-\nernment b") == {"a": 600, "government": 1, "b": 1}


def test_a_morph_may_start_with_a_vowel_sign(run, write):
    run("import", write("बातों\tबात ों\nமரத்தோடு\tமரத்த ோடு\n"))
    text = "बातों, மரத்த\u0bc7\u0bbeடு"
    marked = run("segment", "--text", "-", input=text).stdout
    assert marked == "बात@@ ों, மரத்த@@ \u0bc7\u0bbeடு"
    assert run("join", "-", input=marked).stdout == text


@pytest.fixture
def short_lists(monkeypatch):
    pytest.importorskip("wordfreq")
    monkeypatch.setattr(wordlists, "WORDFREQ_WORDS", 400)


@pytest.mark.parametrize(
    ("language", "written", "listed", "morphs"),
    [
        ("de", "Große", "gross e", ["Groß", "e"]),
        ("fr", "L’autres", "autre s", ["L’", "autre", "s"]),
        ("tr", "YILLAR", "yıl lar", ["YIL", "LAR"]),
        ("sh", "људи", "ljud i", ["људ", "и"]),
    ],
)
def test_a_wordfreq_grammar_spells_as_its_list(short_lists, run, language, written, listed, morphs):
    run("ingest", "--wordfreq", language)
    run("correct", listed.replace(" ", ""), listed)
    assert json.loads(run("segment", "--json", written).stdout)[0]["morphs"] == morphs


def test_wordfreq_leaves_the_spelling_of_earlier_words(short_lists, run, write, grammar):
    run("ingest", write("Maße"))
    run("ingest", "--wordfreq", "de")
    run("ingest", write("Maße und", "more"))
    assert grammar.counts()["maße"] == 2


def test_foreign_words_are_left_out_and_a_list_of_morphemes_is_named(short_lists, caplog):
    listed = wordlists.wordfreq_list("ko", 3000).split()[1::2]
    assert len(listed) == 3000 and not any(map(str.isascii, listed))
    assert "already cut into morphemes" in caplog.text


def test_a_common_word_with_a_look_alike_letter_is_not_foreign():
    words = {line.split()[1] for line in wordfreq_list("mk", 5000).splitlines()}
    assert "с\u00e8" in words
    assert not any(word.isascii() and word.isalpha() for word in words)
