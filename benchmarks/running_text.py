"""Running text: headwords, stems and cuts of a long English text, beside PyStemmer.

The size in megabytes may be given as an argument.
"""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.common import ABUGI, DATA, measure, table
from benchmarks.texts import drawn, repeated

MEGABYTES = 200
PEER = r"""
import re, sys, Stemmer
stem, words = Stemmer.Stemmer("english").stemWords, re.compile(r"\w+").findall
with open(sys.argv[1], encoding="utf-8") as text:
    for line in text:
        sys.stdout.write(" ".join(stem(words(line.lower()))) + "\n")
"""
COMMANDS = (("lemmatize", "--text"), ("segment", "--stems", "--text"), ("segment", "--text"))


def _rows(folder: Path, megabytes: int) -> Iterator[list[object]]:
    novel, db = DATA / "text" / "eng.txt", ("--db", folder / "eng.db")
    measure(*ABUGI, "ingest", *db, novel)
    # Once on a shorter text, so that compiling is not timed.
    measure(*ABUGI, *COMMANDS[0], repeated([novel], 8_000_000, folder / "short.txt"), *db)
    size, path = megabytes * 1_000_000, folder / "long.txt"
    yield from _timed("The novel, repeated", repeated([novel], size, path), COMMANDS, db)
    yield from _timed("Drawn words", drawn("en", size, path), COMMANDS[:1], db)


def _timed(
    name: str, text: Path, commands: Sequence[Sequence[str]], db: Sequence[object]
) -> Iterator[list[object]]:
    with text.open("rb") as lines:
        runs = len({run for line in lines for run in line.split()})
    peer = measure(sys.executable, "-c", PEER, text)
    for command in commands:
        seconds, memory = measure(*ABUGI, *command, text, *db)
        figures = seconds, round(memory), peer.seconds, peer.seconds / seconds
        yield [name, f"{runs:,}", f"`{' '.join(command)}`", *figures]


def main(megabytes: int = MEGABYTES) -> None:
    with TemporaryDirectory() as folder:
        table(
            f"{megabytes} MB of English, whole processes",
            ["Text", "Distinct tokens", "Command", "Seconds", "Peak MB", "PyStemmer", "Ratio"],
            _rows(Path(folder), megabytes),
        )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
