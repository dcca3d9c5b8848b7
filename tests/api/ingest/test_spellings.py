import pytest

from abugi import Grammar, Orthography, Settings, ingest, ingest_text
from abugi.store.tables import words
from tests.helpers import sql


def spellings(path):
    return sql(path, "SELECT word, spelling, count FROM spellings ORDER BY word, spelling")


@pytest.mark.parametrize(
    ("orthography", "text", "expected"),
    [
        (Orthography(), "Don’t don’t DON'T Walk", [("don't", "don’t", 2)]),
        (Orthography(keep_case=True), "Don’t Walk", [("Don't", "Don’t", 1)]),
        (Orthography(), "Cafe\u0301 café", [("café", "cafe\u0301", 1)]),
        (Orthography("la"), "Venit, uenit; VENIT", [("uenit", "venit", 2)]),
        (Orthography("ar"), "كَتَبَ كتب", [("كتب", "كَتَبَ", 1)]),
        (Orthography("tr"), "IŞIK İyi Irâk", [("ırak", "ırâk", 1)]),
        (Orthography("ga"), "nAthair nathair", [("n-athair", "nAthair", 1)]),
    ],
)
def test_spellings_are_kept_if_they_differ_in_more_than_case(
    orthography, text, expected, grammar, db
):
    ingest_text(grammar, text, settings=Settings(orthography=orthography))
    assert spellings(db) == expected


def test_pipes_lists_imports_and_single_words_keep_theirs(grammar, db, run, write):
    run("ingest", "-", input="don’t\n")
    ingest(grammar, write("3 don’t\n2 can’t\n", "list.counts"))
    grammar.learn_one("Don’t", 2)
    for _ in range(2):
        grammar.import_file(write("5 can’t\n1 don’t\n", "other.counts"))
    assert spellings(db) == [("can't", "can’t", 5), ("don't", "don’t", 6)]


def test_the_broken_end_of_a_grown_file_is_taken_back(counted, db):
    counted("one don’t oﬃc")
    counted("one don’t oﬃce")
    assert spellings(db) == [("don't", "don’t", 1), ("office", "oﬃce", 1)]


def test_a_word_keeps_its_shortest_spellings_whatever_the_batches(tmp_path, write, monkeypatch):
    monkeypatch.setattr("abugi.text.io.streams.CHUNK", 100)
    monkeypatch.setattr(words, "MOST_SPELLINGS", 3)
    stretched = ["ك" + "ـ" * size + "تب" for size in range(1, 20)]
    source = write("\n".join([*reversed(stretched), *stretched, ""]))
    for name, batch_bytes in ("small", 1), ("large", 10**6):
        with Grammar(tmp_path / name) as grammar:
            ingest(grammar, source, batch_bytes=batch_bytes)
        assert set(spellings(tmp_path / name)) == {("كتب", each, 2) for each in stretched[:3]}


def test_a_word_that_is_left_out_has_no_spellings(counted, db):
    assert counted("don’t don’t can’t", max_words=1) == {"don't": 2}
    assert spellings(db) == [("don't", "don’t", 2)]
