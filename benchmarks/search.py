"""Retrieval with BM25, from grammars that are learned from each collection's documents alone."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory

import numpy as np
import regex
import Stemmer
from sklearn.feature_extraction.text import CountVectorizer

import abugi
from abugi.lexemes.terms import grams_of
from benchmarks.common import DATA, table

FOLDER = DATA / "search"
SNOWBALL = {"ar": "arabic", "de": "german", "fi": "finnish", "tr": "turkish"}
# Lucene's parameters of BM25, and the ranks that count.
_K1, _B, _RANKS = 1.2, 0.75, 10
_TOKEN = regex.compile(r"[\p{L}\p{M}\p{N}\u200c\u200d]+(?:['’״׳][\p{L}\p{M}]+)*")

# What gives a word's terms in one field of an index.
Field = Callable[[str], Sequence[str]]


class Collection:
    """Documents and questions, split and lower-cased as an engine would, and no more."""

    def __init__(self, language: str) -> None:
        self._language = language
        self.texts = [text for _, text in self._rows("docs.tsv")]
        answers = defaultdict(set)
        for question, document in self._rows("queries.tsv"):
            answers[question].add(int(document))
        self._documents = list(map(self._tokens, self.texts))
        self._questions, self._answers = list(map(self._tokens, answers)), list(answers.values())
        self.words = sorted({word for text in self._documents + self._questions for word in text})

    def reciprocal_rank(self, fields: Iterable[Field]) -> float:
        """The mean, in percent, for each question's first right document. Fields' scores add up."""
        scores = sum(map(self._bm25, fields))
        ranked = np.argsort(-scores, kind="stable")[:, :_RANKS].tolist()
        return 100 * fmean(
            next((1 / rank for rank, at in enumerate(top, 1) if at in right and own[at]), 0)
            for own, top, right in zip(scores, ranked, self._answers, strict=True)
        )

    def _bm25(self, field: Field) -> np.ndarray:
        terms = {word: field(word) for word in self.words}
        index = CountVectorizer(analyzer=lambda words: [t for word in words for t in terms[word]])
        weights = index.fit_transform(self._documents).astype(float)
        lengths = np.asarray(weights.sum(axis=1)).ravel()
        holders = np.bincount(weights.indices)[weights.indices]
        idf = np.log1p((len(lengths) - holders + 0.5) / (holders + 0.5))
        damping = np.repeat(_K1 * (1 - _B + _B * lengths / lengths.mean()), np.diff(weights.indptr))
        weights.data *= idf / (weights.data + damping)
        return (index.transform(self._questions) @ weights.T).toarray()

    def _rows(self, name: str) -> list[list[str]]:
        lines = (FOLDER / self._language / name).read_text("utf-8").split("\n")
        return [line.split("\t") for line in lines if line]

    def _tokens(self, text: str) -> list[str]:
        capital_i = "ı" if self._language == "tr" else "i"
        return _TOKEN.findall(text.replace("I", capital_i).replace("İ", "i").lower())


def _systems(language: str, grammar: abugi.Grammar, words: list[str]) -> dict[str, list[Field]]:
    attested, stems = (_solr_table(grammar, predicted) for predicted in (False, True))
    headwords = dict(zip(words, grammar.lemmatize(words), strict=True))
    terms = dict(zip(words, grammar.index_terms(words), strict=True))
    stemmed, trigrams = (lambda word: [stems.get(word, word)]), partial(grams_of, size=3)
    systems: dict[str, list[Field]] = {
        "The word itself": [lambda word: [word]],
        "Character 4-grams": [partial(grams_of, size=4)],
        "Character 3-grams": [trigrams],
        "`lemmatize`": [lambda word: [headwords[word]]],
        "The `solr` table": [stemmed],
        "With `--attested`": [lambda word: [attested.get(word, word)]],
        "The table, and a field of 3-grams": [stemmed, trigrams],
        "`lemmatize --terms`": [terms.__getitem__],
        # It has rows for the same words as the other table, which spares a second export.
        "The `synonyms` table": [lambda word: terms[word] if word in stems else [word]],
    }
    if language in SNOWBALL:
        stem = Stemmer.Stemmer(SNOWBALL[language]).stemWord
        systems |= {
            "Snowball": [lambda word: [stem(word)]],
            "The table, then Snowball": [lambda word: [stems.get(word) or stem(word)]],
            "`--attested`, then Snowball": [lambda word: [attested.get(word) or stem(word)]],
        }
    return systems


def _solr_table(grammar: abugi.Grammar, predicted: bool) -> dict[str, str]:
    lines = grammar.export("solr", predicted=predicted)
    return dict(line.removesuffix("\n").split("\t") for line in lines if line[0] != "#")


def _scores(language: str) -> dict[str, float]:
    collection = Collection(language)
    settings = abugi.Settings(orthography=abugi.Orthography(language))
    with TemporaryDirectory() as folder, abugi.Grammar(Path(folder) / "grammar.db") as grammar:
        grammar.ingest_text("\n".join(collection.texts), settings=settings)
        systems = _systems(language, grammar, collection.words)
    return {name: collection.reciprocal_rank(fields) for name, fields in systems.items()}


def main() -> None:
    languages = sorted(path.name for path in FOLDER.iterdir() if path.is_dir())
    scores: defaultdict[str, dict[str, float]] = defaultdict(dict)
    for language in languages:
        for name, score in _scores(language).items():
            scores[name][language] = score
    table(
        "Search",
        ("Terms", *languages, "Mean", "Snowball's four"),
        (
            [
                name,
                *(row.get(language, "") for language in languages),
                fmean(row.values()) if len(row) == len(languages) else "",
                fmean(row[language] for language in SNOWBALL),
            ]
            for name, row in scores.items()
        ),
    )


if __name__ == "__main__":
    main()
