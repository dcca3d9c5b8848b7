"""A made-up corpus, and ways to look at a grammar file."""

import random
import sqlite3
import time
from contextlib import closing

from abugi.analysis import Analysis

STEMS = (
    "walk talk jump look play work call help want need open turn start watch paint clean learn "
    "climb count cook kick pull push lift melt roll mark park hunt wash"
)
WORDS = [stem + suffix for stem in STEMS.split() for suffix in ("", "s", "ed", "ing")]


def corpus(lines=200, seed=0):
    """Inflected verbs, and on each line a word that few other lines have."""
    chance = random.Random(seed)

    def line():
        rare = "".join(chance.choices("bdgklmnprt", k=2)) + chance.choice(["al", "on", "ik"])
        return " ".join([*chance.choices(WORDS, k=8), rare + chance.choice(["", "s"])])

    return "".join(f"{line().capitalize()}.\n" for _ in range(lines))


def dump(path):
    """All that a user can see of a grammar, from a file that passes SQLite's own check."""
    with closing(sqlite3.connect(path)) as conn:
        assert conn.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        return {
            table: sorted(conn.execute(f"SELECT * FROM {table}"))
            for table in ("words", "analyses", "morphemes", "stems", "signatures")
        }


def eventually(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)


class EveryOtherLetter:
    """A segmenter that cuts wherever it can be seen to have been asked."""

    def segment_many(self, words, *, min_confidence=None):
        return [Analysis.from_cuts(word, range(2, len(word), 2)) for word in words]
