"""Ingesting text and JSON Lines against plain Python, each stage's rate, and a terabyte's cost.

An argument scales the files: `python -m benchmarks.counting 0.1` reads a tenth as much.
"""

import json
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import regex

from abugi.api.cluster.counting import HELD_WORDS, SPAN_BYTES
from abugi.api.grammar import Grammar
from abugi.api.ingest.commits import MAX_WORDS
from abugi.api.learning.passes import Learning
from abugi.settings import Orthography
from abugi.store.tables import words
from abugi.text.io.streams import Stream
from abugi.text.words.blocks import word_blocks
from abugi.text.words.counting import KERNEL_BYTES, WordCounter
from abugi.text.words.tokens import Tokeniser, merged
from abugi.threads import cores
from benchmarks.common import ABUGI, DATA, RELEASE, measure, released, table
from benchmarks.loopback import loopback_cluster
from benchmarks.texts import as_json_lines, repeated

SIZE, JSON_SIZE = 500_000_000, 1_000_000_000
# A rate is the same on every repeat of the text, so these are timed on less.
PLAIN_SIZE, STAGE_SIZE = 20_000_000, 150_000_000
TERABYTE = 1e12
# Assumed, since real text keeps bringing new words and repeated text does not.
WORDS_IN_A_SPAN, BYTES_IN_A_BATCH = 500_000, 1e10


class Rates(NamedTuple):
    """Bytes a second for counting, and words a second for the rest."""

    one_core: float
    all_cores: float
    tokenising: float
    merging: float
    storing: float
    learning: float


def _seconds(step: Callable[[], object]) -> float:
    start = time.perf_counter()
    step()
    return time.perf_counter() - start


def _plain_rate(corpus: Path) -> float:
    def count() -> None:
        with corpus.open("rb") as file:
            text = file.read(PLAIN_SIZE).decode(errors="ignore")
        Counter(regex.findall(r"[\p{L}\p{M}]+", text.lower()))

    return PLAIN_SIZE / _seconds(count)


def _ingest_row(
    name: str, corpus: Path, plain: float, *options: str, command: Sequence[str] = ABUGI
) -> list[object]:
    with TemporaryDirectory() as folder:
        cost = measure(*command, "ingest", "--db", f"{folder}/g.db", *options, corpus)
        with Grammar(f"{folder}/g.db") as grammar:
            types = grammar.info()["types"]
    rate = corpus.stat().st_size / cost.seconds
    speeds = rate / 1e6, plain / 1e6, rate / plain
    return [name, f"{types:,}", cost.seconds, *speeds, round(cost.megabytes)]


def _ingest_rows(english: Path, mixed: Path, plain: float) -> Iterator[list[object]]:
    english_rate = _plain_rate(english)
    yield _ingest_row("eng.txt", english, english_rate)
    yield _ingest_row("All seven languages", mixed, plain)
    old = released(mixed.parent)
    _ingest_row("Compiling", english, english_rate, command=old)
    yield _ingest_row(f"The same at {RELEASE}", mixed, plain, command=old)
    with loopback_cluster(workers=2) as cluster:
        yield _ingest_row(
            "eng.txt, on two workers", english, english_rate, "--scheduler", cluster.address
        )


def _json_row(folder: Path, size: int) -> list[object]:
    records = as_json_lines(DATA / "text" / "eng.txt", folder / "once.jsonl")
    corpus = repeated([records], size, folder / "corpus.jsonl")

    def parse() -> None:
        with corpus.open(encoding="utf-8") as lines:
            for line in lines:
                json.loads(line)

    bare, cost = _seconds(parse), measure(*ABUGI, "ingest", "--db", folder / f"{size}.db", corpus)
    corpus.unlink()
    return [f"{size // 10**6:,}", cost.seconds, bare, cost.seconds / bare, round(cost.megabytes)]


def _count(corpus: Path, threads: int) -> tuple[float, float, dict[str, int]]:
    """Seconds for reading and counting runs, seconds for making words of them, and the words."""
    tokeniser = Tokeniser(Orthography())
    counter = WordCounter(tokeniser, expected=KERNEL_BYTES, threads=threads)
    with closing(counter), Stream(corpus) as stream:
        counter.add(b" " * 1000)  # Loads the kernel.
        start = time.perf_counter()
        for block in word_blocks(stream.utf8(), tokeniser):
            counter.add(block.data)
        counted = time.perf_counter()
        words = counter.drain().words
        return counted - start, time.perf_counter() - counted, words


def _rates(corpus: Path, folder: Path) -> Rates:
    one_core, tokenising, words = _count(corpus, 1)
    all_cores, _, again = _count(corpus, cores())
    merging = _seconds(lambda: merged(again, words))
    with Grammar(folder / "stored.db") as grammar:
        _store(grammar, words)  # Most words of a later batch are in the file already.
        storing = _seconds(lambda: _store(grammar, words))
    with Grammar(folder / "learned.db") as grammar:
        one_language = _count(DATA / "text" / "hun.txt", 1)[2]
        _store(grammar, one_language)
        learning = len(one_language) / _seconds(Learning(grammar.database).finish)
    size, n = corpus.stat().st_size, len(words)
    return Rates(
        size / one_core, size / all_cores, n / tokenising, n / merging, n / storing, learning
    )


def _store(grammar: Grammar, counts: dict[str, int]) -> None:
    with grammar.database.write() as conn:
        words.add_counts(conn, counts)


def _print_rates(rates: Rates, plain: float) -> None:
    def speed(rate: float) -> str:
        return f"{rate / 1e6:,.0f} MB ({rate / plain:.0f} times plain Python)"

    rows = [
        ("Reading and counting, one thread", speed(rates.one_core)),
        (f"Reading and counting, {cores()} threads", speed(rates.all_cores)),
    ]
    stages = ("tokenising", "merging", "storing", "learning")
    rows += [
        (s.capitalize(), f"{round(getattr(rates, s), -3):,.0f} distinct words") for s in stages
    ]
    table(
        "Each stage, on the seven languages; learning, on hun.txt", ("Stage", "In a second"), rows
    )


def _print_terabyte(rates: Rates) -> None:
    returned = TERABYTE / SPAN_BYTES * WORDS_IN_A_SPAN
    workers = TERABYTE / rates.one_core + returned / rates.tokenising
    gathering = returned / rates.merging + TERABYTE / BYTES_IN_A_BATCH * HELD_WORDS / rates.storing
    learning = MAX_WORDS / rates.learning
    table(
        "Minutes for 1 TB, worked out from those rates",
        ("Worker cores", "Counting and tokenising", "Merging and storing", "Learning", "At most"),
        (
            [n, *(seconds / 60 for seconds in (*stages, sum(stages)))]
            for n in (1, 4, 16, 64)
            for stages in [(workers / n, gathering, learning)]
        ),
    )
    print(
        f"\nThis assumes {WORDS_IN_A_SPAN:,} distinct words in {SPAN_BYTES >> 20} MB, "
        f"{HELD_WORDS:,} in {BYTES_IN_A_BATCH / 1e9:.0f} GB, {MAX_WORDS:,} learned, and disks that "
        "keep up. The one `ingest` process is the limit from "
        f"{workers / (gathering + learning):.0f} worker cores on; "
        f"its learning alone would be from {workers / learning:.0f}."
    )


def main(scale: float = 1) -> None:
    size, json_size = int(scale * SIZE), int(scale * JSON_SIZE)
    with TemporaryDirectory() as name:
        folder, novels = Path(name), list((DATA / "text").glob("*.txt"))
        english = repeated([DATA / "text" / "eng.txt"], size, folder / "english.txt")
        mixed = repeated(novels, size, folder / "mixed.txt")
        warming = repeated([DATA / "text" / "lat.txt"], KERNEL_BYTES, folder / "warming.txt")
        measure(*ABUGI, "ingest", "--db", folder / "warming.db", warming)
        plain = _plain_rate(mixed)
        table(
            f"`abugi ingest` of {size // 10**6} MB of repeated text, as a whole process",
            ("Text", "Words", "Seconds", "MB/s", "`Counter(regex.findall)`", "Ratio", "Peak MB"),
            _ingest_rows(english, mixed, plain),
        )
        english.unlink()
        table(
            "`abugi ingest` of English as JSON Lines, 3,000 characters a record",
            ("MB", "Seconds", "A bare `json.loads` loop", "Times that loop", "Peak MB"),
            (_json_row(folder, each) for each in (json_size // 4, json_size)),
        )
        rates = _rates(repeated(novels, min(size, STAGE_SIZE), mixed), folder)
    _print_rates(rates, plain)
    _print_terabyte(rates)


if __name__ == "__main__":
    main(*map(float, sys.argv[1:]))
