"""Boundary F1 of the paper's one-pass learner, by generator and by pointer cost."""

from collections.abc import Iterator
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory

from abugi.api.grammar import Grammar
from abugi.api.ingest import ingest
from abugi.evaluate.measures import boundary_rates
from abugi.settings import GENERATORS, Settings
from abugi.text.lexicon import read_lexicon
from benchmarks.common import DATA, table

LANGUAGES = ("eng", "hun", "ces", "mon", "lat")
CHOICES = {
    "The defaults: alignment, entropy pointers": Settings("paper"),
    "`--pointer rank`": Settings("paper", pointer="rank"),
    **{f"`--generator {name}`": Settings("paper", generators=(name,)) for name in GENERATORS[1:]},
    "All five generators": Settings("paper", generators=GENERATORS),
}


def _f1(language: str, settings: Settings) -> float:
    gold = read_lexicon(DATA / "induce" / f"{language}.gold")
    with TemporaryDirectory() as folder, Grammar(Path(folder) / "paper.db") as grammar:
        grammar.configure(settings)
        ingest(grammar, [DATA / "induce" / f"{language}.counts"], format="counts")
        return boundary_rates(gold, grammar.segment_many(entry.word for entry in gold)).f1


def _rows() -> Iterator[list[object]]:
    for name, settings in CHOICES.items():
        scores = [_f1(language, settings) for language in LANGUAGES]
        yield [name, *scores, fmean(scores)]


def main() -> None:
    table("Boundary F1 of `--method paper`", ("Options", *LANGUAGES, "Mean"), _rows())


if __name__ == "__main__":
    main()
