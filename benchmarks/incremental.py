"""What an addition costs, and how far additions stray from one batch."""

import random
import shutil
import subprocess
import time
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import abugi
from abugi.api.learning.passes import Size
from abugi.induce.interface import method_of
from abugi.text.lexicons.lemmas import read_lemmas
from abugi.text.readers.wordlists import wordfreq_list
from benchmarks.common import ABUGI, DATA, measure, table
from benchmarks.lists import gold, rates

SIZES, PAGE, PAGES, CALLS = (50_000, 500_000), 500, 9, 200
# Before this, few gold words have been read, and batches of nearly the same words differ as much.
SETTLED = 10_000

Score = Callable[[abugi.Grammar, Mapping[str, int]], float]


def _counts(text: str) -> dict[str, int]:
    return {word: int(count) for count, word in (row.split(" ", 1) for row in text.splitlines())}


def _milliseconds(step: Callable[[int], object]) -> float:
    """The median of all calls but the first, which loads what an open grammar keeps."""
    times = []
    for number in range(PAGES + 1):
        start = time.perf_counter()
        step(number)
        times.append(time.perf_counter() - start)
    return 1000 * median(times[1:])


def _costs(folder: Path, counts: dict[str, int], unseen: list[str]) -> list[float]:
    tokens = (DATA / "text" / "fin.txt").read_text("utf-8").split()
    pages = [" ".join(tokens[n * PAGE : (n + 1) * PAGE]) for n in range(3 * PAGES)]
    first, db = folder / f"{len(counts)}.db", folder / "copy.db"
    with abugi.Grammar(first) as grammar:
        grammar.learn_many(counts)

    def opened(step: Callable[[abugi.Grammar, int], object]) -> float:
        with abugi.Grammar(shutil.copy(first, db)) as grammar:
            return _milliseconds(lambda number: step(grammar, number))

    times = [
        opened(lambda grammar, n: abugi.ingest_text(grammar, pages[n])),
        opened(lambda grammar, n: grammar.learn_many(unseen[n * PAGE : (n + 1) * PAGE])),
        opened(lambda grammar, n: grammar.learn_one(unseen[n])),
    ]
    fresh = []
    for page in pages[-3:]:
        (folder / "page.txt").write_text(page, "utf-8")
        fresh.append(1000 * measure(*ABUGI, "ingest", "--db", db, folder / "page.txt").seconds)
    return [*times, median(fresh), _pipe_delay(db, unseen[::-1])]


def _pipe_delay(db: Path, words: list[str]) -> float:
    """From a line's entering a pipe until another process has its word in a lexeme."""
    command = [*ABUGI, "ingest", "--db", str(db), "-"]
    with (
        subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.DEVNULL) as process,
        abugi.Grammar(db) as grammar,
    ):

        def feed(number: int) -> None:
            revision = grammar.revision
            process.stdin.write(f"ja {words[number]} on\n".encode())
            process.stdin.flush()
            while grammar.revision == revision and process.poll() is None:
                time.sleep(0.01)
            assert words[number] in [
                form.word for form in grammar.forms(words[number], cells=False).forms
            ]

        return _milliseconds(feed)


def _cost_rows() -> Iterator[list[object]]:
    listed = list(_counts(wordfreq_list("fi", SIZES[-1] + PAGE * (PAGES + 1))).items())
    unseen = [word for word, _ in listed[SIZES[-1] :] if word.isalpha()]
    with TemporaryDirectory() as folder:
        costs = [_costs(Path(folder), dict(listed[:size]), unseen) for size in SIZES]
    jobs = ["A page of running text", f"{PAGE} new words", "`learn_one`"]
    jobs += ["A fresh `abugi ingest` of a page", "A line on a pipe, until it can be queried"]
    for job, small, large in zip(jobs, *costs, strict=True):
        yield [job, round(small), round(large), large / small]


def _gaps(counts: dict[str, int], score: Score) -> dict[int, float]:
    """By the words read just before each full pass: the F1, less that of one batch."""
    items, growth = list(counts.items()), method_of(abugi.Settings()).GROWTH
    edges = [len(items) * call // CALLS for call in range(CALLS + 1)]
    gaps, revisited, size = {}, Size(), Size()
    with TemporaryDirectory() as folder, abugi.Grammar(Path(folder, "calls.db")) as grammar:
        for start, end in zip(edges, [*edges[1:], None], strict=True):
            grown = Size(end or 0, sum(count for _, count in items[:end]))
            due = end is None or grown.outgrows(revisited, growth)
            if due and size != revisited:
                read = dict(items[:start])
                with abugi.Grammar(Path(folder, f"{start}.db")) as batch:
                    batch.learn_many(read)
                    gaps[start] = score(grammar, read) - score(batch, read)
            grammar.learn_many(dict(items[start : end or start]))
            size, revisited = grown, grown if due else revisited
    return gaps


def _cuts(language: str) -> Score:
    return lambda grammar, read: rates(grammar, [e for e in gold(language) if e.word in read]).f1


def _lexemes(language: str) -> Score:
    pairs = read_lemmas(DATA / "lexemes" / f"{language}.gold")
    return lambda grammar, read: (
        abugi.evaluate_lemmas(grammar, (p for p in pairs if p[0] in read)).f1
    )


def _gap_rows() -> Iterator[list[object]]:
    for name, folder, language, score in (
        ("Boundaries", "induce", "mon", _cuts),
        ("Lexemes", "lexemes", "eng", _lexemes),
    ):
        counts = _counts((DATA / folder / f"{language}.counts").read_text("utf-8"))
        # Words that come in order of frequency stray less.
        shuffled = dict(random.Random(0).sample(list(counts.items()), len(counts)))
        gaps = _gaps(shuffled, score(language))
        late = (gap for words, gap in gaps.items() if words >= SETTLED)
        figures = median(gaps.values()), max(gaps.values()), min(gaps.values()), min(late)
        yield [f"{name}, {language}", len(gaps), *(f"{gap:+.1f}" for gap in figures)]


def main() -> None:
    sizes = [f"At {size:,} words, ms" for size in SIZES]
    table("The cost of an addition", ("Job", *sizes, "Ratio"), _cost_rows())
    header = ("F1", "Moments", "Median", "Best", "Worst", f"Worst from {SETTLED:,} words on")
    table(f"{CALLS} calls against one batch", header, _gap_rows())


if __name__ == "__main__":
    main()
