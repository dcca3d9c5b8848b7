"""What undoing the spelling rules adds to the cuts."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import abugi
from abugi.evaluate.scores.measures import morpheme_rates
from benchmarks import lists
from benchmarks.common import DATA, table

CANONICAL = {"mon": ("dev",), "eng": ("train", "dev")}


def _morphemes() -> Iterator[list[object]]:
    for language, parts in CANONICAL.items():
        counts = lists.counts(language)
        paths = (DATA / "supervised" / f"{language}.{part}.tsv" for part in parts)
        gold = [e for path in paths for e in abugi.read_lexicon(path) if e.word in counts]
        words = [entry.word for entry in gold]
        with TemporaryDirectory() as folder, abugi.Grammar(Path(folder) / "grammar.db") as grammar:
            grammar.learn_many(counts)
            undone = (abugi.canonical(grammar, words, harmony=each) for each in (False, True))
            guesses = grammar.segment_many(words), *undone
        yield [language, len(gold), *(morpheme_rates(gold, each).f1 for each in guesses)]


def main() -> None:
    header = "Language", "Words", "`segment`", "`--canonical`", "`--canonical --harmony`"
    table("Morpheme F1 against canonical morphemes", header, _morphemes())


if __name__ == "__main__":
    main()
