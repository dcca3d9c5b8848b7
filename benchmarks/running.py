"""Cuts on running text in 23 languages, by distinct words and by tokens."""

import gzip
import json
from collections import Counter
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from abugi import Analysis, Entry, Grammar, ingest, read_lexicon
from abugi.evaluate.scores.measures import boundary_rates
from abugi.settings import Orthography, Settings
from benchmarks.common import DATA, table
from benchmarks.lists import row
from benchmarks.peers import morfessor

LANGUAGES = (
    *("abq", "arp", "bej", "boa", "ces", "cgc", "dar", "eng", "fpe", "fwe", "jya", "kgv"),
    *("kmr", "lez", "mjk", "mon", "ntu", "nyb", "pnk", "qux", "ssw", "tio", "usp"),
)
MEASURES = "F1 by words", "F1 by tokens", "Tokens right"


class Scores(NamedTuple):
    by_words: float
    by_tokens: float
    tokens_right: float


def path(language: str) -> Path:
    return DATA / "running" / f"{language}.txt.gz"


def letters(language: str) -> str:
    """The characters that are letters in this language alone."""
    return json.loads((DATA / "running" / "letters.json").read_text("utf-8"))[language]


def text(language: str) -> str:
    return gzip.decompress(path(language).read_bytes()).decode()


@cache
def tokens(language: str) -> list[str]:
    return text(language).split()


@cache
def gold(language: str) -> list[Entry]:
    return read_lexicon(DATA / "running" / f"{language}.gold")


def scores(analyses: Sequence[Analysis], language: str) -> Scores:
    """`analyses` are of the words of the gold, in its order."""
    entries, counts = gold(language), Counter(tokens(language))
    pairs = [
        pair for pair in zip(entries, analyses, strict=True) for _ in range(counts[pair[0].word])
    ]
    by_tokens = boundary_rates([entry for entry, _ in pairs], [ours for _, ours in pairs])
    return Scores(boundary_rates(entries, analyses).f1, by_tokens.f1, by_tokens.words)


def words(language: str) -> list[str]:
    return [entry.word for entry in gold(language)]


def _abugi(language: str) -> list[Analysis]:
    settings = Settings(orthography=Orthography(letters=letters(language)))
    with TemporaryDirectory() as folder, Grammar(Path(folder) / "abugi.db") as grammar:
        ingest(grammar, path(language), settings=settings)
        return grammar.segment_many(words(language))


def _morfessor(language: str) -> list[Analysis]:
    pieces = morfessor(Counter(tokens(language)), words(language))
    return list(map(Analysis.from_morphs, words(language), pieces))


def _no_cuts(language: str) -> list[Analysis]:
    return [Analysis.from_cuts(word, ()) for word in words(language)]


def main() -> None:
    for name, system in (("abugi", _abugi), ("Morfessor", _morfessor), ("No cuts", _no_cuts)):
        measured = [scores(system(language), language) for language in LANGUAGES]
        rows = map(row, MEASURES, zip(*measured, strict=True))
        table(f"Cuts in running text: {name}", ("", *LANGUAGES, "Mean"), rows)


if __name__ == "__main__":
    main()
