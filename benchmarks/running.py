"""Cuts on running text in 23 languages, by distinct words and by tokens."""

import gzip
import json
from collections import Counter
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from abugi import Analysis, Entry, read_lexicon
from abugi.analysis import Segmenter
from abugi.evaluate.scores.measures import boundary_rates
from benchmarks.common import DATA

LANGUAGES = (
    *("abq", "arp", "bej", "boa", "ces", "cgc", "dar", "eng", "fpe", "fwe", "jya", "kgv"),
    *("kmr", "lez", "mjk", "mon", "ntu", "nyb", "pnk", "qux", "ssw", "tio", "usp"),
)


def path(language: str) -> Path:
    return DATA / "running" / f"{language}.txt.gz"


def letters(language: str) -> str:
    """The characters that are letters in this language alone."""
    return json.loads((DATA / "running" / "letters.json").read_text("utf-8"))[language]


@cache
def tokens(language: str) -> list[str]:
    return gzip.decompress(path(language).read_bytes()).decode().split()


@cache
def gold(language: str) -> list[Entry]:
    return read_lexicon(DATA / "running" / f"{language}.gold")


def scores(segmenter: Segmenter, language: str) -> tuple[float, float]:
    """Boundary F1 by words and by tokens."""
    return _scores(segmenter.segment_many(entry.word for entry in gold(language)), language)


def _scores(analyses: Sequence[Analysis], language: str) -> tuple[float, float]:
    entries, counts = gold(language), Counter(tokens(language))
    repeats = [item for item, entry in enumerate(entries) for _ in range(counts[entry.word])]
    by_tokens = boundary_rates([entries[i] for i in repeats], [analyses[i] for i in repeats])
    return boundary_rates(entries, analyses).f1, by_tokens.f1
