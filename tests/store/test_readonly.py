"""Readers who may not write."""

import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import threading
from contextlib import closing
from pathlib import Path

import pytest

from abugi import BusyError, Grammar
from abugi.store import readonly

# Counts the words for each line that it is given, as another user.
OTHER_USER = """
import os, sys
from abugi import Grammar
with Grammar(sys.argv[1]) as grammar:
    grammar.counts()  # for the imports, which another user may not be able to read
    grammar.close()
    os.setuid(65534)
    for _ in sys.stdin:
        print(len(grammar.counts()), flush=True)
"""


def test_reading_a_read_only_file_leaves_nothing_behind(verbs, db):
    db.chmod(0o444)
    assert verbs.segment("walked").morphs == ("walk", "ed")
    assert [path.name for path in db.parent.iterdir()] == [db.name]
    db.chmod(0o644)
    verbs.learn_one("blorf")


def test_side_files_that_another_reader_left_are_made_writable(verbs, db):
    sides = [Path(f"{db}-wal"), Path(f"{db}-shm")]
    for side in sides:
        side.touch(0o444)
    verbs.learn_one("blorf")
    assert all(side.stat().st_mode & 0o200 for side in sides)


@pytest.mark.skipif(os.name != "posix" or os.geteuid() != 0, reason="only root can be two users")
def test_another_user_sees_each_ingest(verbs_file):
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o755)
        db = shutil.copy(verbs_file, folder)
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        with subprocess.Popen([sys.executable, "-c", OTHER_USER, db], **pipes) as reader:

            def seen():
                print(file=reader.stdin, flush=True)
                return int(reader.stdout.readline())

            first = seen()
            for added, word in enumerate(["blorf", "glorp", "snarf"], 1):
                with Grammar(db) as owner:
                    owner.learn_one(word)
                    assert seen() == first + added
                assert seen() == first + added


def test_a_writer_waits_for_a_read_that_began_before_it(verbs, db):
    def write():
        with Grammar(db) as other:
            other.learn_one("blorf")

    writer = threading.Thread(target=write)
    with readonly.connect(db, 30) as conn:
        writer.start()
        writer.join(1)
        assert writer.is_alive()
        assert not conn.execute("SELECT * FROM words WHERE word = 'blorf'").fetchall()
    writer.join()
    assert "blorf" in verbs.counts()


def test_a_read_under_which_another_program_wrote_is_not_trusted(verbs, db):
    db.chmod(0o444)
    with pytest.raises(BusyError, match="changed while"), verbs.database.read():
        db.chmod(0o644)
        with closing(sqlite3.connect(db)) as conn, conn:
            conn.execute("CREATE TABLE filler AS SELECT zeroblob(100000)")
