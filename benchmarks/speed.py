"""Whole processes on the English list, timed beside Morfessor's."""

import random
import shutil
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.common import ABUGI, DATA, Cost, measure, script, table
from benchmarks.lists import counts, path

UNSEEN = 500_000
RUNS = 5


def _unseen() -> str:
    """The start of one known word and the end of another."""
    known, rng, made = counts("eng"), random.Random(0), {}
    words = [word for word in known if len(word) > 3]
    while len(made) < UNSEEN:
        first, second = rng.choices(words, k=2)
        if (word := first[: len(first) // 2 + 1] + second[len(second) // 2 :]) not in known:
            made[word] = None
    return "\n".join(made) + "\n"


def _row(job: str, ours: list[Cost], peer: Cost | None = None) -> list[object]:
    seconds = median(cost.seconds for cost in ours)
    theirs = (peer.seconds, peer.seconds / seconds) if peer else ("", "")
    return [job, f"{seconds:.2f}", round(max(cost.megabytes for cost in ours)), *theirs]


def _rows(folder: Path) -> Iterator[list[object]]:
    cache = {"NUMBA_CACHE_DIR": str(folder / "kernels")}

    def abugi(*arguments: object, db: str = "0.db") -> Cost:
        return measure(*ABUGI, *arguments, "--db", folder / db, env=cache)

    listed = "ingest", "--format", "counts", path("eng")
    yield _row("First ingest of the list, compiling", [abugi(*listed, db="first.db")])
    model, words, page = folder / "model.txt", folder / "words.txt", folder / "page.txt"
    options = "-e", "utf-8", "--traindata-list", "-d", "ones", "-S", model
    peer = measure(script("morfessor-train"), *options, path("eng"))
    yield _row("Ingest of the list", [abugi(*listed, db=f"{run}.db") for run in range(RUNS)], peer)

    words.write_text(_unseen(), "utf-8")
    peer = measure(script("morfessor-segment"), "-e", "utf-8", "-L", model, words)
    ours = [abugi("segment", "--words", words) for _ in range(RUNS)]
    yield _row(f"`segment --words`, {UNSEEN:,} unseen words", ours, peer)

    for query in ("segment walked", "segment blorfing", "signatures --limit 20", "explain walked"):
        yield _row(f"`{query}`", [abugi(*query.split()) for _ in range(RUNS)])

    text = (DATA / "text" / "eng.txt").read_text("utf-8")
    page.write_text(" ".join(text.split()[5000:5500]), "utf-8")
    for run in range(RUNS):
        shutil.copy(folder / "0.db", folder / f"page{run}.db")
    ours = [abugi("ingest", page, db=f"page{run}.db") for run in range(RUNS)]
    yield _row("Adding a page of 500 words", ours)


def main() -> None:
    header = ("Job", "Seconds", "Peak MB", "Morfessor's seconds", "Ratio")
    with TemporaryDirectory() as folder:
        table("Speed of the inducer", header, _rows(Path(folder)))


if __name__ == "__main__":
    main()
