import io
import lzma
from pathlib import Path

import numpy as np
import pytest

from abugi import Grammar, Model, StoreError
from abugi.store.arrays import unpack
from tests.helpers import sql


def test_plain_sql_reads_the_grammar(verbs_file):
    assert sql(verbs_file, "PRAGMA journal_mode") == [("wal",)]
    assert sql(
        verbs_file, "SELECT morphs, roles, stem, suffix FROM analyses WHERE word = 'walked'"
    ) == [("walk ed", "STEM SUFFIX", "walk", "ed")]
    assert sql(verbs_file, "SELECT stems > 20 FROM signatures WHERE signature = 'NULL/s'") == [(1,)]


def truncate(path):
    path.write_bytes(path.read_bytes()[:20_000])


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (truncate, "damaged or cut short"),
        (lambda path: path.write_text("walk walked\n" * 50), "not an abugi database"),
        (lambda path: sql(path, "PRAGMA application_id = 7"), "not an abugi database"),
        (lambda path: sql(path, "PRAGMA user_version = 99"), "upgrade abugi"),
        (lambda path: path.chmod(0o444), "read-only"),
    ],
)
def test_a_file_that_cannot_be_used_is_named_and_untouched(verbs, db, spoil, cause):
    spoil(db)
    before = db.read_bytes()
    with pytest.raises(StoreError, match=cause):
        verbs.learn_one("blorf")
    verbs.close()
    assert db.read_bytes() == before


def test_a_reader_sees_what_another_commits(verbs, db):
    assert "blorf" not in verbs.counts()
    with Grammar(db) as other:
        other.learn_one("blorf", 3)
    assert verbs.counts()["blorf"] == 3


def test_stored_arrays_are_never_unpickled():
    buffer = io.BytesIO()
    np.savez(buffer, keys=np.array([{}], object))
    with pytest.raises(StoreError, match="damaged"):
        unpack(buffer.getvalue())


def test_a_file_of_format_1_still_answers_and_grows(db):
    """Made from walk, talk, jump and look with their four forms, one correction and two models."""
    db.write_bytes(lzma.decompress(Path(__file__).with_name("format1.db.xz").read_bytes()))
    with Grammar(db) as grammar:
        assert grammar.signatures()[0].name == "NULL/ed/ing/s"
        for segmenter in (grammar, Model(grammar, "ib1-ig"), Model(grammar, "combined")):
            analyses = segmenter.segment_many(["walked", "parking"])
            assert [each.morphs for each in analyses] == [("walk", "ed"), ("park", "ing")]
        assert grammar.segment("tries").morphs == ("try", "s")
        grammar.learn_one("parks")
        assert grammar.info()["types"] == 17
