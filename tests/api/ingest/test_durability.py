import gzip
import os
import signal
import subprocess
import sys

import pytest

from abugi.api.concordance import examples
from abugi.api.grammar import Grammar
from abugi.api.ingest.run import ingest, ingest_text
from abugi.errors import BusyError, NotFoundError
from tests.helpers import ROOT, corpus, dump, eventually

KILLS = 20


class Crash(Exception):
    pass


def crash_after(size):
    def progress(stage, done, total):
        if stage == "learning" or done > size:
            raise Crash

    return progress


@pytest.fixture
def small_chunks(monkeypatch):
    monkeypatch.setattr("abugi.text.io.streams.CHUNK", 700)


@pytest.fixture
def piped(db):
    """Start `abugi ingest -` on a pipe that stays open."""
    started = []

    def piped(text):
        command = [sys.executable, "-m", "abugi", "ingest", "--db", db, "-"]
        process = subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.PIPE)
        started.append(process)
        process.stdin.write(text.encode())
        process.stdin.flush()
        return process

    yield piped
    for process in started:
        process.kill()
        process.wait()


def analysed(grammar):
    try:
        return {analysis.word for analysis in grammar.analyses()}
    except NotFoundError:
        return set()


def test_killed_at_twenty_moments_and_resumed(write, tmp_path):
    sources = [
        write(corpus(100, 1).replace("ft", "ｆt"), "in/a.txt"),
        write(gzip.compress(corpus(60, 2).encode("utf-16")), "in/b.gz"),
        write("".join(f"{n % 7 + 1} {w}\n" for n, w in enumerate(corpus(15).split())), "c.counts"),
    ]
    command = [sys.executable, "-m", "tests.api.ingest.killer", tmp_path, str(KILLS), *sources]
    environment = {**os.environ, "NUMBA_THREADING_LAYER": "workqueue"}
    subprocess.run(command, check=True, cwd=ROOT, env=environment)
    written = set((corpus(100, 1) + corpus(60, 2)).replace(".", "").split())
    whole, left = dump(tmp_path / "whole.db"), set()
    assert whole["spellings"]
    for kill in range(KILLS):
        with Grammar(tmp_path / f"{kill}.db") as grammar:
            left.add(grammar.info()["tokens"] if grammar.database.exists() else 0)
            ingest(grammar, sources)
            assert all(examples(grammar, word, exact=True) for word in written)
        assert dump(tmp_path / f"{kill}.db") == whole
    assert len(left) > KILLS // 2


def test_a_file_is_skipped_unless_the_user_insists(counted, caplog):
    counted("one two")
    assert counted("one two") == {"one": 1, "two": 1}
    assert "already ingested" in caplog.text
    assert counted("one two", again=True) == {"one": 2, "two": 2}


def test_a_file_is_known_under_another_name(grammar, write):
    book, note = write(corpus(), "book"), write("yes", "note")
    tokens = ingest(grammar, [book, book, note]).tokens
    assert tokens == len(corpus().split()) + 1
    moved = note.rename(note.with_name("moved"))
    assert ingest(grammar, [write(corpus(), "copy"), moved]).tokens == tokens


def test_short_files_may_be_the_same_by_chance(grammar, write):
    assert ingest(grammar, [write("yes", "1"), write("yes", "2")]).tokens == 2


@pytest.mark.parametrize(
    ("before", "added", "counts"),
    [
        (b"one two\n", b"two three\n", {"one": 1, "two": 2, "three": 1}),
        (b"one two", b" two", {"one": 1, "two": 2}),
        (b"one walk", b"ed", {"one": 1, "walked": 1}),
        ("one\n".encode("utf-16"), "é".encode("utf-16")[2:], {"one": 1, "é": 1}),
        (gzip.compress(b"one\n", mtime=0), gzip.compress(b"two\n", mtime=0), {"one": 1, "two": 1}),
        (b"word,n\na,5\nb,9\nc,1", b"2\nd,4\n", {"a": 5, "b": 9, "c": 12, "d": 4}),
        (b"@Begin\n*A:\tone\n%mor:\tx\n", b"\ty\n*A:\ttwo\n", {"one": 1, "two": 1}),
    ],
)
def test_a_grown_file_gives_only_its_new_part(before, added, counts, counted, grammar):
    counted(before)
    assert counted(before + added) == counts
    assert analysed(grammar) == set(counts)
    assert counted(before + added) == counts


def test_a_rewritten_file_is_read_again_with_a_warning(counted, caplog):
    counted("one two")
    assert counted("six two") == {"one": 1, "two": 2, "six": 1}
    assert "changed since it was ingested" in caplog.text


def test_bad_rows_keep_their_line_numbers_after_a_resume(counted, caplog):
    counted("x bad\n5 one\n4 two\n", format="counts")
    caplog.clear()
    counted("x bad\n5 one\n4 two\n0 worse\n", format="counts")
    assert "input.txt:4: " in caplog.text and "input.txt:1: " not in caplog.text


@pytest.mark.parametrize("second", [corpus(), corpus()[:100] + corpus(seed=5), "other words"])
def test_a_pipe_resumes_only_if_it_repeats_itself(second, grammar, run, monkeypatch, small_chunks):
    read, written = os.pipe()
    os.write(written, corpus().encode())
    with pytest.raises(Crash), open(read) as stdin, monkeypatch.context() as patch:
        patch.setattr(sys, "stdin", stdin)
        ingest(grammar, "-", batch_bytes=1, progress=crash_after(3000))
    os.close(written)
    first = grammar.info()["tokens"]
    assert 0 < first < len(corpus().split())
    run("ingest", "-", input=second)
    tokens = len(second.split()) + (0 if second == corpus() else first)
    assert grammar.info()["tokens"] == tokens
    run("ingest", "-", input=second)
    assert grammar.info()["tokens"] == tokens + len(second.split())


def test_a_silent_pipes_words_can_be_queried_and_a_second_writer_is_told(
    piped, grammar, db, tmp_path
):
    process = piped(corpus(20))
    eventually(lambda: corpus(20).split()[1] in analysed(grammar))
    grammar.database.wait = 0.1
    with pytest.raises(BusyError, match="another writer"):
        ingest_text(grammar, "more")
    process.stdin.write(b"latecomer\n")
    process.stdin.flush()
    eventually(lambda: "latecomer" in analysed(grammar))
    process.communicate()
    assert process.returncode == 0
    with Grammar(tmp_path / "at-once.db") as at_once:
        ingest_text(at_once, corpus(20) + "latecomer\n")
    assert dump(db) == dump(tmp_path / "at-once.db")


def test_ctrl_c_ends_a_pipe_and_loses_nothing(piped, grammar):
    process = piped("one two two\n")
    eventually(lambda: "two" in analysed(grammar))
    process.send_signal(signal.SIGINT)
    assert process.wait() == 130
    assert b"Traceback" not in process.stderr.read()
    ingest(grammar)
    assert grammar.counts() == {"two": 2, "one": 1}
    assert grammar.info()["pending"] == 0
