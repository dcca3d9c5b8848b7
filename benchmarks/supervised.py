"""The supervised learners' accuracy: `python -m benchmarks.supervised [TABLE...]`."""

import random
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time
from typing import Any

from abugi import Entry, Grammar, evaluate_on
from abugi.api.models.lexicons import read_examples
from abugi.api.models.model import Model
from abugi.api.models.training import fit
from abugi.evaluate.scores.measures import morpheme_rates
from benchmarks import lists
from benchmarks.common import DATA, table

AFFIXES = Path(__file__).resolve().parents[1] / "corpora" / "english-affixes.tsv"
LANGUAGES = ("ces", "mon", "eng")
# Published figures, all measured on CELEX. The 1996 paper gives its other figures only in a plot.
WORDS_1996 = {"ib1-ig": "88.0 / 85.6 / 82.4", "ib1": "– / 84.3 / 81.1", "igtree": "85.7 / – / –"}
WORDS_2006 = {"unigram": ("80.0 / 41.3", "79.0 / 92.8"), "csi": ("85.4 / 51.9", "84.5 / 94.4")}
LEVELS_1999 = {
    "full": "95.9 / 64.6",
    "derivation/inflection": "98.8 / 89.6",
    "segmentation": "99.0 / 90.7",
    "spelling changes": "81.0 / –",
    "word class": "– / 91.2",
}

Row = list[object]


@cache
def split(name: str) -> tuple[list[Entry], list[Entry]]:
    """A language's training and development sets, or nine tenths of a file's words and the rest."""
    if name in LANGUAGES:
        train, dev = (DATA / "supervised" / f"{name}.{part}.tsv" for part in ("train", "dev"))
        return read_examples(train), read_examples(dev)
    entries = read_examples(DATA / name)
    words = sorted({entry.word.lower() for entry in entries})
    held = set(random.Random(0).sample(words, len(words) // 10))
    return (
        [entry for entry in entries if entry.word.lower() not in held],
        [entry for entry in entries if entry.word.lower() in held],
    )


def scores(name: str, **options: Any) -> str:
    """Morpheme F1 and word accuracy."""
    train, dev = split(name)
    return _rates(fit(train, **options), dev)


def _rates(model: Model, gold: list[Entry]) -> str:
    rates = morpheme_rates(gold, model.segment_many(entry.word for entry in gold))
    return f"{rates.f1:.2f} / {rates.words:.1f}"


def learners() -> None:
    train, dev = split("eng")
    method = {"decoder": "unigram", "window": 3, "check": False, "affixes": AFFIXES}

    def accuracy(learner: str, task: str) -> float:
        model = fit(train, learner=learner, task=task, **method)
        given = model.letter_classes(entry.word for entry in dev)
        pairs = zip(given, model.true_classes(dev), strict=True)
        return 100 * sum(guess == true for guess, true in pairs) / len(dev)

    rows = (
        [name, *(accuracy(name, task) for task in ("m1", "m2", "m3")), WORDS_1996.get(name, "–")]
        for name in ("ib1-ig", "ib1", "igtree", "c45", "bp")
    )
    table("Five learners: English words right", ("Learner", "M1", "M2", "M3", "1996 paper"), rows)


def decoders() -> None:
    def rows() -> Iterator[Row]:
        for decoder in ("unigram", "vote", "csi"):
            names = (*LANGUAGES, "pronunciation/nld.tsv")
            measured = [scores(name, decoder=decoder, check=False) for name in names]
            yield [decoder, *measured, *WORDS_2006.get(decoder, ("–", "–"))]
        yield ["csi with the check (default)", *map(scores, LANGUAGES), "–", "–", "–"]

    published = (f"2006 paper: {task}, eng / nld words" for task in ("morphology", "pronunciation"))
    header = ("Decoder", *LANGUAGES, "nld pronunciation", *published)
    table("Three decoders: morpheme or phone F1 / words right", header, rows())


def paradigms() -> None:
    columns = []
    with TemporaryDirectory() as folder, Grammar(Path(folder) / "unused.db") as grammar:
        for language in ("nld", "mon"):
            train, dev = split(f"paradigms/{language}.tsv")
            columns.append(evaluate_on(grammar, dev, model=fit(train)).levels)

    def cell(figures: dict[str, float]) -> str:
        keys = ("instances", "words")
        return " / ".join(f"{figures[key]:.1f}" if key in figures else "–" for key in keys)

    rows = (
        [level, *(cell(levels.get(level, {})) for levels in columns), published]
        for level, published in LEVELS_1999.items()
    )
    table("The full task: letters / words right", ("Level", "nld", "mon", "1999 paper"), rows)


def combined() -> None:
    def row(name: str, language: str, grammar: Grammar | None = None) -> Row:
        (train, dev), start = split(language), process_time()
        model = fit(train, learner="combined", grammar=grammar)
        seconds = round(process_time() - start)
        return [name, _rates(model, dev), seconds]

    def rows() -> Iterator[Row]:
        for language in reversed(LANGUAGES):
            yield row(language, language)
        with TemporaryDirectory() as folder, Grammar(Path(folder) / "eng.db") as grammar:
            grammar.learn_many(lists.counts("eng"))
            yield row("eng, with a grammar induced from eng.counts", "eng", grammar)

    header = ("Data", "Morpheme F1 / words right", "CPU seconds to train")
    table("The combined learner", header, rows())


def main() -> None:
    tables = {make.__name__: make for make in (learners, decoders, paradigms, combined)}
    if unknown := set(sys.argv[1:]) - set(tables):
        sys.exit(f"there is no table {min(unknown)!r}; choose from {', '.join(tables)}")
    for name in sys.argv[1:] or tables:
        tables[name]()


if __name__ == "__main__":
    main()
