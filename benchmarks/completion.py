"""Paradigm completion from raw text, as in SIGMORPHON 2020's task 2."""

import gzip
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory

import numpy as np
from scipy.optimize import linear_sum_assignment

import abugi
from benchmarks.common import DATA, table

# The task's best entry or baseline for each language.
BEST_ENTRIES = {"eng": 66.2, "por": 40.4, "tur": 15.5, "mlt": 20.0, "fas": 6.7}

Row = tuple[str, str, str]


def gold(language: str) -> list[Row]:
    """Rows of a lemma, a form and its cell."""
    text = gzip.decompress((DATA / "completion" / f"{language}.gold.gz").read_bytes()).decode()
    return [tuple(line.split("\t")[:3]) for line in text.splitlines() if line]


def accuracy(true: Iterable[Row], predicted: Iterable[Row]) -> float:
    """The task's measure: cells are paired off one to one, and surplus cells count as wrong."""
    right, guessed = _cells(true), _cells(predicted)
    shares = np.array([[len(a & b) / len(dict(a)) for b in guessed] for a in right])
    return 100 * shares[linear_sum_assignment(shares, maximize=True)].sum() / max(shares.shape)


def _cells(rows: Iterable[Row]) -> set[frozenset[tuple[str, str]]]:
    cells = defaultdict(set)
    for lemma, form, cell in rows:
        cells[cell].add((lemma, form))
    return set(map(frozenset, cells.values()))


def _scores(language: str) -> Iterator[float]:
    true = gold(language)
    lemmas = list(dict.fromkeys(lemma for lemma, _, _ in true))
    with TemporaryDirectory() as folder, abugi.Grammar(Path(folder) / "grammar.db") as grammar:
        grammar.ingest([DATA / "completion" / f"{language}.txt.gz"])
        forms = [
            (t.word, form) for t in grammar.inflect(lemmas, one_class=True) for form in t.forms
        ]
    yield accuracy(true, [(lemma, lemma, "") for lemma in lemmas])
    yield accuracy(true, [(lemma, f.form, f.cell) for lemma, f in forms if f.count])
    yield accuracy(true, [(lemma, f.form, f.cell) for lemma, f in forms])


def main() -> None:
    names = "The lemma alone", "Attested forms only", "`inflect --one-class`", "The task's best"
    rows = [*zip(*map(_scores, BEST_ENTRIES), strict=True), BEST_ENTRIES.values()]
    table(
        "Paradigm completion",
        ("System", *BEST_ENTRIES, "Mean"),
        ([name, *row, fmean(row)] for name, row in zip(names, rows, strict=True)),
    )


if __name__ == "__main__":
    main()
