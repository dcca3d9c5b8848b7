"""`abugi ingest` as a command: settings, messages, and surroundings that are not kind."""

import json
import os
import pty
import resource
import sqlite3
import subprocess
import sys
from contextlib import closing, suppress

import pytest

from tests.helpers import corpus, dump

ABUGI = [sys.executable, "-m", "abugi"]


def test_settings_stay_until_they_are_given_again(run, write, grammar):
    run("ingest", write("kIlavuz a7a"), "--keep-case", "--letters", "7", "--weight", "dl=2")
    run("ingest", "-", "--weight", "mi=0.5,re=3", input="kIlavuz b7")
    assert grammar.counts() == {"kIlavuz": 2, "a7a": 1, "b7": 1}
    assert [grammar.settings.weights[name] for name in ("dl", "mi", "re")] == [2, 0.5, 3]
    run("ingest", "--method", "paper", "--generator", "alignment,lcs", "--seed", "0")
    assert (grammar.settings.method, grammar.settings.generators) == ("paper", ("alignment", "lcs"))
    assert grammar.info()["pending"] == 0


def test_another_orthography_is_refused_before_anything_is_counted(run, learned, db):
    before = dump(db)
    assert "another language" in run("ingest", "-", "--keep-case", input="X", ok=False).stderr
    assert dump(db) == before


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--weight", "dl"], "METRIC=NUMBER"),
        (["--weight", "beauty=1"], "unknown metric"),
        (["--weight", "dl=nan"], "the weight of dl"),
        (["--pointer", "rank"], "--method paper"),
        (["--encoding", "klingon"], "unknown encoding"),
        (["--batch-size", "nan"], "batch"),
        (["--wordfreq", "xx"], "wordfreq has no language"),
    ],
)
def test_a_bad_option_makes_no_file(options, message, run, db):
    assert message in run("ingest", "-", *options, input="word", ok=False).stderr
    assert not db.exists()


def test_results_go_to_standard_output_only_as_json(run):
    plain = run("ingest", "-", input="a b a")
    assert plain.stdout == "" and "3 tokens" in plain.stderr
    assert json.loads(run("ingest", "-", "--json", input="a c").stdout)["types"] == 3


def test_wordfreq(run, grammar, monkeypatch):
    monkeypatch.setattr("abugi.text.readers.wordlists.WORDFREQ_WORDS", 300)
    run("ingest", "--wordfreq", "el")
    counts = grammar.counts()
    # A few Greek words differ only in their accents, and are counted as one.
    assert 280 < len(counts) <= 300 and counts["της"] > 10 * min(counts.values())
    assert "already ingested" in run("ingest", "--wordfreq", "el").stderr
    assert grammar.counts() == counts


@pytest.mark.parametrize("command", ["signatures", "export", "segment --text -", "segment a"])
def test_a_query_before_any_ingest_makes_no_file(command, run, tmp_path):
    assert "abugi ingest" in run(*command.split(), input="", ok=False).stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("cause", ["cut short", "not an abugi database", "read-only", "newer"])
def test_an_unusable_database_is_left_untouched(cause, learned, db, run):
    learned.close()
    if cause == "cut short":
        db.write_bytes(db.read_bytes()[:10_000])
    elif cause == "read-only":
        db.chmod(0o444)
    else:
        with closing(sqlite3.connect(db)) as conn:
            conn.execute(f"PRAGMA {'user_version' if cause == 'newer' else 'application_id'} = 99")
    before = db.read_bytes()
    message = run("ingest", "-", input="more words", ok=False).stderr
    assert cause in message and message.count("\n") == 1
    assert db.read_bytes() == before


def test_a_full_disk_keeps_what_was_committed(learned, db, write):
    before = dump(db)
    learned.close()
    words = write(" ".join(f"{a}{b}" for a in learned.counts() for b in "abcdefghij" * 3))
    limit = (40_000, resource.RLIM_INFINITY)
    result = subprocess.run(
        [*ABUGI, "ingest", "--db", db, words],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, limit),
    )
    assert result.returncode == 1 and "disk" in result.stderr and result.stderr.count("\n") == 1
    assert dump(db) == before


def test_a_bare_locale(cli, write):
    bare = {"LANG": "C", "LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    cli("ingest", write("čaj·e", "čaj.txt"), "--letters", "·", env=bare)
    assert cli("export", env=bare).stdout == "1 čaj·e\n"


def test_a_reader_that_leaves_early(learned, db, write):
    command = [*ABUGI, "segment", "--db", db, "--text", write(corpus() * 100)]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    assert process.stdout.readline()
    process.stdout.close()
    assert process.stderr.read() == b""
    process.wait()


def test_a_terminal_gets_a_progress_bar(db, write):
    ours, theirs = pty.openpty()
    command = [*ABUGI, "ingest", "--db", db, write(corpus())]
    process = subprocess.Popen(command, stderr=theirs, env={**os.environ, "TERM": "xterm"})
    os.close(theirs)
    shown = b""
    with suppress(OSError):
        while chunk := os.read(ours, 4096):
            shown += chunk
    os.close(ours)
    assert process.wait() == 0
    assert b"Reading" in shown and b"100%" in shown
