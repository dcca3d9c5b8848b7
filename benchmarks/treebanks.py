"""The treebanks: running text in many languages, with each word's lemmas and parts of speech."""

import gzip
from collections import Counter, defaultdict
from typing import NamedTuple

from abugi.api.contexts import sample_of
from abugi.contexts import Sample
from abugi.settings import Orthography
from abugi.text.words.counting import WordCounter
from abugi.text.words.tokens import Tokeniser
from benchmarks.common import DATA

FOLDER = DATA / "treebanks"
OPEN_CLASSES = ("NOUN", "VERB", "ADJ")


class Gold(NamedTuple):
    """How often each word has each lemma, and each part of speech."""

    lemmas: dict[str, Counter[str]]
    tags: dict[str, Counter[str]]


def languages() -> list[str]:
    return sorted(path.name.removesuffix(".txt.gz") for path in FOLDER.glob("*.txt.gz"))


def corpus(language: str) -> tuple[dict[str, int], Sample]:
    """The counts and the sample that an ingest of the language's text stores."""
    text = gzip.decompress((FOLDER / f"{language}.txt.gz").read_bytes())
    tokeniser = Tokeniser(Orthography())
    counter = WordCounter(tokeniser)
    counter.add(text)
    return counter.drain().words, sample_of([text.decode()], tokeniser.orthography)


def lines(language: str) -> list[str]:
    return gzip.decompress((FOLDER / f"{language}.txt.gz").read_bytes()).decode().splitlines()


def gold(language: str) -> Gold:
    lemmas, tags = defaultdict(Counter), defaultdict(Counter)
    with gzip.open(FOLDER / f"{language}.gold.gz", "rt", encoding="utf-8") as rows:
        for row in rows:
            word, lemma, tag, _, count = row.rstrip("\n").split("\t")
            lemmas[word][lemma] += int(count)
            tags[word][tag] += int(count)
    return Gold(dict(lemmas), dict(tags))
