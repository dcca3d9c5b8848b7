"""A file that is deleted or replaced while it is open, a full disk, and an old SQLite."""

import re
import shutil
import sqlite3

import pytest

import abugi
from abugi import Grammar, NotFoundError, StoreError
from abugi.store import connections
from abugi.store.tables import words
from tests.helpers import SOURCES, STEMS, sql

OTHER_LANGUAGE = [stem + suffix for stem in STEMS.split() for suffix in ("a", "om", "ami", "ach")]


def answers(grammar):
    return (
        [each.morphs for each in grammar.segment_many(["blorfami", "blorfing"])],
        abugi.lemmatize(grammar, ["walkami", "walked"]),
        [each.as_dict() for each in abugi.paradigms(grammar)],
    )


@pytest.fixture(scope="module")
def other(tmp_path_factory):
    """A file with the same revision as `verbs`, and what it answers."""
    path = tmp_path_factory.mktemp("other") / "other.db"
    with Grammar(path) as grammar:
        grammar.learn_many(OTHER_LANGUAGE)
        return path, answers(grammar)


def rename_over(source, db):
    shutil.copy(source, db.with_suffix(".new"))
    db.with_suffix(".new").replace(db)


@pytest.mark.parametrize("replace", [rename_over, shutil.copy])
def test_an_open_grammar_answers_from_the_file_that_took_its_name(verbs, db, other, replace):
    path, expected = other
    revision = verbs.revision
    assert answers(verbs) != expected
    replace(path, db)
    assert (verbs.revision, answers(verbs)) == (revision, expected)


def test_words_go_to_the_new_file_after_the_old_one_is_deleted(verbs, db, cli, write):
    answers(verbs)
    db.unlink()
    cli("ingest", write(" ".join(OTHER_LANGUAGE)))
    verbs.learn_one("blorf")
    assert {word for (word,) in sql(db, "SELECT word FROM words")} == {"blorf", *OTHER_LANGUAGE}
    db.unlink()
    with pytest.raises(NotFoundError):
        verbs.counts()


def test_a_write_to_a_file_that_is_replaced_meanwhile_fails(verbs, db, other):
    with pytest.raises(StoreError, match="deleted or replaced"), verbs.database.write() as conn:
        words.add_counts(conn, {"blorf": 1})
        rename_over(other[0], db)
    assert set(verbs.counts()) == set(OTHER_LANGUAGE)


def test_the_identity_outlasts_writes_but_not_a_return_to_an_earlier_copy(verbs, verbs_file, db):
    def identity():
        with verbs.database.read() as conn:
            return verbs.database.identity(conn)

    first = identity()
    abugi.set_glosses(verbs, {"-ed": "PST"})
    assert identity() == first
    shutil.copy(verbs_file, db)
    assert identity() != first


def test_a_query_needs_no_room_for_side_files(verbs, db, monkeypatch):
    def no_room(_):
        error = sqlite3.OperationalError("disk I/O error")
        error.sqlite_errorcode = sqlite3.SQLITE_IOERR_SHMSIZE
        raise error

    monkeypatch.setattr(connections.ConnectionPool, "connection", no_room)
    assert verbs.segment("walked").morphs == ("walk", "ed")
    assert abugi.paradigms(verbs)
    assert not list(db.parent.glob("*-wal"))


def test_an_sqlite_that_is_too_old_is_named_as_the_cause(verbs, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 22, 0))
    with pytest.raises(StoreError, match=r"SQLite 3\.24 or later"):
        verbs.learn_one("blorf")


def test_no_sql_is_newer_than_the_lowest_version():
    newer = re.compile(r"ON CONFLICT DO UPDATE|RETURNING|->>|\biif\(|OVER \(|NULLS (FIRST|LAST)")
    texts = {name: path.read_text("utf-8") for name, path in SOURCES.items() if "store." in name}
    assert texts
    assert [name for name, text in texts.items() if newer.search(text)] == []
