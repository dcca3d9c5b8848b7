"""A made-up corpus, and ways to look at a grammar file."""

import json
import random
import sqlite3
import time
from contextlib import closing
from pathlib import Path

from click.testing import CliRunner

from abugi.analysis import Analysis
from abugi.cli.main import cli

ROOT = Path(__file__).resolve().parent.parent
CORPORA = ROOT / "corpora"
SHARED = ROOT.parent / "shared"
SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removeprefix("abugi."): path
    for folder in ("abugi", "store", "supervised")
    for path in sorted((ROOT / folder).rglob("*.py"))
    if path.stem not in ("__init__", "__main__")
}

STEMS = (
    "walk talk jump look play work call help want need open turn start watch paint clean learn "
    "climb count cook kick pull push lift melt roll mark park hunt wash"
)
WORDS = [stem + suffix for stem in STEMS.split() for suffix in ("", "s", "ed", "ing")]
TABLES = [
    "words",
    "spellings",
    "analyses",
    "morphemes",
    "stems",
    "signatures",
    "forms",
    "sample",
    "sample_neighbours",
]


def corpus(lines=200, seed=0):
    """Inflected verbs, and on each line a word that few other lines have."""
    rng = random.Random(seed)

    def line():
        rare = "".join(rng.choices("bdgklmnprt", k=2)) + rng.choice(["al", "on", "ik"])
        return " ".join([*rng.choices(WORDS, k=8), rare + rng.choice(["", "s"])])

    return "".join(f"{line().capitalize()}.\n" for _ in range(lines))


def sql(path, query):
    with closing(sqlite3.connect(path)) as conn, conn:
        return conn.execute(query).fetchall()


def dump(path):
    """All that a user can see of a grammar, from a file that passes SQLite's own check."""
    with closing(sqlite3.connect(path)) as conn:
        assert conn.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        return {
            table: sorted(conn.execute(f"SELECT * FROM {table}"))
            for table in TABLES
            if conn.execute(f"PRAGMA table_info({table})").fetchall()
        }


def runner(path):
    """Run commands on one database in this process. `--json` output comes back parsed."""

    def run(*args, ok=True):
        result = CliRunner().invoke(
            cli, list(map(str, args)), env={"ABUGI_DB": str(path)}, catch_exceptions=False
        )
        assert (result.exit_code == 0) == ok, result.output
        if not ok:
            return result.stderr
        return json.loads(result.stdout) if "--json" in args else result.stdout

    return run


def eventually(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)


class EveryOtherLetter:
    """A segmenter that cuts wherever it can be seen to have been asked."""

    def segment_many(self, words, *, min_confidence=None):
        return [Analysis.from_cuts(word, range(2, len(word), 2)) for word in words]
