"""The treebanks: running text in many languages, with each word's lemmas and parts of speech."""

import gzip
from collections import Counter, defaultdict
from collections.abc import Mapping
from statistics import fmean
from typing import NamedTuple

from abugi.api.contexts import sample_of
from abugi.contexts import Sample
from abugi.evaluate.scores.lemmas import score_lemmas
from abugi.settings import Orthography
from abugi.text.words.counting import WordCounter
from abugi.text.words.tokens import Tokeniser
from benchmarks.common import DATA

FOLDER = DATA / "treebanks"
OPEN_CLASSES = ("NOUN", "VERB", "ADJ")
_COMMONEST = 200
MEASURES = ("F1", "Headwords", "By tokens", "False joins")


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


def content_words(gold: Gold) -> list[tuple[str, str]]:
    """The nouns, verbs and adjectives, each with its commonest lemma."""
    return [
        (word, lemmas.most_common(1)[0][0])
        for word, lemmas in gold.lemmas.items()
        if gold.tags[word].most_common(1)[0][0] in OPEN_CLASSES
    ]


def scores(language: str, headwords: Mapping[str, str]) -> tuple[float, ...]:
    """The `MEASURES`. A word that `headwords` lacks is its own.

    F1 and right headwords are of nouns, verbs and adjectives. A false join is one of the commonest
    words whose headword is a word of another lexeme.
    """
    lemmas, content = (own := gold(language)).lemmas, content_words(own)
    heads = {word: headwords.get(word, word) for word in lemmas}
    commonest = sorted(lemmas, key=lambda word: (-lemmas[word].total(), word))[:_COMMONEST]
    related = ({heads[word], *lemmas.get(heads[word], ())} for word in commonest)
    return (
        score_lemmas(content, heads).f1,
        100 * fmean(heads[word] == lemma for word, lemma in content),
        100 * sum(lemmas[w][heads[w]] for w in lemmas) / sum(map(Counter.total, lemmas.values())),
        float(
            sum(
                heads[w] != w and r.isdisjoint(lemmas[w])
                for w, r in zip(commonest, related, strict=True)
            )
        ),
    )
