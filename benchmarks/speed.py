"""Whole processes on lists of 50,000 words, timed beside the last release's and Morfessor's."""

import random
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.common import ABUGI, DATA, RELEASE, Cost, measure, released, script, table
from benchmarks.lists import counts, path

UNSEEN = 500_000
RUNS = 3
QUERIES = (
    "segment walked",
    "segment blorfing",
    "lemmatize blorfing",
    "forms walked",
    "explain walked",
)


def _unseen() -> str:
    """The start of one known word and the end of another."""
    known, rng, made = counts("eng"), random.Random(0), {}
    words = [word for word in known if len(word) > 3]
    while len(made) < UNSEEN:
        first, second = rng.choices(words, k=2)
        if (word := first[: len(first) // 2 + 1] + second[len(second) // 2 :]) not in known:
            made[word] = None
    return "\n".join(made) + "\n"


def _row(job: str, ours: list[Cost], old: list[Cost], peer: Cost | None = None) -> list[object]:
    seconds, before = (median(cost.seconds for cost in costs) for costs in (ours, old))
    memory = round(max(cost.megabytes for cost in ours))
    theirs = (peer.seconds, peer.seconds / seconds) if peer else ("", "")
    return [job, f"{seconds:.2f}", memory, f"{before:.2f}", f"{before / seconds:.2f}", *theirs]


def _rows(folder: Path) -> Iterator[list[object]]:
    cache = {"NUMBA_CACHE_DIR": str(folder / "kernels")}
    versions = {"now": ABUGI, "released": released(folder)}

    def both(*arguments: object, db: str = "eng0", runs: int = RUNS) -> tuple[list[Cost], ...]:
        """Today's costs and the release's, which take turns."""
        costs: tuple[list[Cost], ...] = [], []
        for run, (own, version) in product(range(runs), zip(costs, versions, strict=True)):
            file = folder / f"{version}-{db.format(run)}.db"
            own.append(measure(*versions[version], *arguments, "--db", file, env=cache))
        return costs

    yield _row("First ingest, compiling", *both("ingest", path("eng"), db="first", runs=1))
    model, words = folder / "model.txt", folder / "words.txt"
    options = "-e", "utf-8", "--traindata-list", "-d", "ones", "-r", "1", "-S", model
    for name, listed in (("fin", DATA / "lexemes" / "fin.counts"), ("eng", path("eng"))):
        costs = both("ingest", listed, db=name + "{}")
        peer = measure(script("morfessor-train"), *options, listed)
        yield _row(f"Ingest of {name}", *costs, peer)

    words.write_text(_unseen(), "utf-8")
    peer = measure(script("morfessor-segment"), "-e", "utf-8", "-L", model, words)
    for command, theirs in ("lemmatize", None), ("segment", peer):
        job = f"`{command} --words`, {UNSEEN:,} unseen words"
        yield _row(job, *both(command, "--words", words), theirs)

    for query in QUERIES:
        yield _row(f"`{query}`", *both(*query.split()))


def main() -> None:
    header = "Job", "Seconds", "Peak MB", f"At {RELEASE}", "Ratio", "Morfessor", "Ratio"
    with TemporaryDirectory() as folder:
        table("Speed", header, _rows(Path(folder)))


if __name__ == "__main__":
    main()
