"""What tuning on 200 labelled words does for the other gold words."""

import random
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory

from abugi.api.grammar import Grammar
from abugi.api.ingest import ingest
from abugi.api.tuning import tune
from abugi.evaluate.measures import boundary_rates
from abugi.text.lexicon import read_lexicon
from benchmarks.common import DATA, table

LANGUAGES = ("eng", "hun", "ces", "mon", "lat")
LABELLED = 200


def _rows(folder: Path) -> Iterator[list[object]]:
    scores = []
    for language in LANGUAGES:
        gold = read_lexicon(DATA / "induce" / f"{language}.gold")
        random.Random(0).shuffle(gold)
        others = gold[LABELLED:]
        words = [entry.word for entry in others]
        with Grammar(folder / f"{language}.db") as grammar:
            ingest(grammar, [DATA / "induce" / f"{language}.counts"], format="counts")
            before = boundary_rates(others, grammar.segment_many(words)).f1
            weights = tune(grammar, gold[:LABELLED], store=True).weights
            after = boundary_rates(others, grammar.segment_many(words)).f1
        scores.append((before, after, after - before))
        yield [language, *scores[-1], " ".join(f"{value:g}" for value in weights.values())]
    yield ["Mean", *map(fmean, zip(*scores, strict=True)), ""]


def main() -> None:
    header = ("Language", "Before", "After", "Gain", "dl mi re frequency boundaries length")
    with TemporaryDirectory() as folder:
        table(f"Boundary F1 after `tune` on {LABELLED} words", header, _rows(Path(folder)))


if __name__ == "__main__":
    main()
