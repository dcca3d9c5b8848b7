"""IB1-IG's speed beside TiMBL's, and what training costs."""

import re
import subprocess
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

import numpy as np

from abugi import read_lexicon
from abugi.formats.timbl import writer
from abugi.supervised.learners.memory import IB1IG
from abugi.supervised.learners.trees import IGTree
from benchmarks.common import ABUGI, DATA, measure, table

WINDOW = 5


def _instances(part: str, folder: Path) -> np.ndarray:
    """Write TiMBL's file, and return the same rows as code points."""
    entries = read_lexicon(DATA / "supervised" / f"ces.{part}.tsv")
    analyses = (entry.analyses[0] for entry in entries if entry.word.isalpha())
    text = "".join(writer(WINDOW).line(analysis, 1) + "\n" for analysis in analyses)
    (folder / part).write_text(text, encoding="utf-8")
    return np.array([list(map(ord, row.split())) for row in text.splitlines()])


def _classifying(folder: Path) -> Iterator[list[object]]:
    train, dev = _instances("train", folder), _instances("dev", folder)
    for name, learner, algorithm in (("IB1-IG", IB1IG(), "-a0"), ("IGTree", IGTree(), "-a1")):
        command = f"timbl {algorithm} -w2 -F Columns -f train -t dev -o out".split()
        log = subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True)
        # TiMBL's own figure, which leaves out its reading and indexing of the training file.
        theirs = float(re.findall(r"\(([\d.]+) p/s\)", log.stdout + log.stderr)[-1])
        classes = [ord(row[-1]) for row in (folder / "out").read_text("utf-8").splitlines()]
        learner.fit(train[:, :-1], train[:, -1]).predict(train[:10, :-1])
        start = perf_counter()
        predicted = learner.predict(dev[:, :-1])
        ours = len(dev) / (perf_counter() - start)
        agreed = f"{np.sum(predicted == classes):,} of {len(dev):,}"
        yield [name, f"{ours:,.0f}", f"{theirs:,.0f}", ours / theirs, agreed]


def _training(folder: Path) -> Iterator[list[object]]:
    database = ("--db", folder / "models.db")
    train, dev = (DATA / "supervised" / f"eng.{part}.tsv" for part in ("train", "dev"))
    for name, command in (
        ("`train` on eng.train.tsv", ("train", "m", train)),
        ("`segment --model` on eng.dev.tsv", ("segment", "--model", "m", "--words", dev)),
    ):
        # The first run may have kernels to compile.
        cost = min(measure(*ABUGI, *command, *database) for _ in range(2))
        yield [name, cost.seconds, round(cost.megabytes)]


def main() -> None:
    with TemporaryDirectory() as folder:
        header = ("Learner", "abugi", "TiMBL", "Ratio", "Same class")
        table("Czech instances classified a second", header, _classifying(Path(folder)))
        header = ("Command", "Seconds", "Peak MB")
        table("The default model, as whole commands", header, _training(Path(folder)))


if __name__ == "__main__":
    main()
