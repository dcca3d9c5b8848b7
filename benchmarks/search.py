"""Retrieval with BM25, from grammars that are learned from each collection's documents alone."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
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

    def reciprocal_rank(self, terms: Mapping[str, Sequence[str]]) -> float:
        """The mean, in percent, for each question's first right document."""
        index = CountVectorizer(analyzer=lambda words: [t for word in words for t in terms[word]])
        weights = index.fit_transform(self._documents).astype(float)
        lengths = np.asarray(weights.sum(axis=1)).ravel()
        holders = np.bincount(weights.indices)[weights.indices]
        idf = np.log1p((len(lengths) - holders + 0.5) / (holders + 0.5))
        damping = np.repeat(_K1 * (1 - _B + _B * lengths / lengths.mean()), np.diff(weights.indptr))
        weights.data *= idf / (weights.data + damping)
        scores = (index.transform(self._questions) @ weights.T).toarray()
        ranked = np.argsort(-scores, kind="stable")[:, :_RANKS].tolist()
        return 100 * fmean(
            next((1 / rank for rank, at in enumerate(top, 1) if at in right and own[at]), 0)
            for own, top, right in zip(scores, ranked, self._answers, strict=True)
        )

    def _rows(self, name: str) -> list[list[str]]:
        lines = (FOLDER / self._language / name).read_text("utf-8").split("\n")
        return [line.split("\t") for line in lines if line]

    def _tokens(self, text: str) -> list[str]:
        capital_i = "ı" if self._language == "tr" else "i"
        return _TOKEN.findall(text.replace("I", capital_i).replace("İ", "i").lower())


def _systems(
    language: str, grammar: abugi.Grammar, words: list[str]
) -> Iterator[tuple[str, Callable[[str], Sequence[str]]]]:
    """Each way to get a word's terms."""
    attested, stems = (_solr_table(grammar, predicted) for predicted in (False, True))
    headwords = dict(zip(words, grammar.lemmatize(words), strict=True))
    terms = dict(zip(words, grammar.index_terms(words), strict=True))
    yield "The word itself", lambda word: [word]
    yield "Character 4-grams", lambda word: grams_of(word, 4)
    yield "Character 3-grams", lambda word: grams_of(word, 3)
    yield "`lemmatize`", lambda word: [headwords[word]]
    yield "The stemmer's table", lambda word: [stems.get(word, word)]
    yield "The same, `--attested`", lambda word: [attested.get(word, word)]
    yield "`lemmatize --terms`", terms.__getitem__
    # It has rows for the same words as the stemmer's table, which spares a second export.
    yield "The synonym table", lambda word: terms[word] if word in stems else [word]
    if language in SNOWBALL:
        stem = Stemmer.Stemmer(SNOWBALL[language]).stemWord
        yield "Snowball", lambda word: [stem(word)]
        yield "The table, then Snowball", lambda word: [stems.get(word) or stem(word)]
        yield "`--attested`, then Snowball", lambda word: [attested.get(word) or stem(word)]


def _solr_table(grammar: abugi.Grammar, predicted: bool) -> dict[str, str]:
    lines = grammar.export("solr", predicted=predicted)
    return dict(line.removesuffix("\n").split("\t") for line in lines if line[0] != "#")


def _scores(language: str) -> dict[str, float]:
    collection = Collection(language)
    settings = abugi.Settings(orthography=abugi.Orthography(language))
    with TemporaryDirectory() as folder, abugi.Grammar(Path(folder) / "grammar.db") as grammar:
        grammar.ingest_text("\n".join(collection.texts), settings=settings)
        return {
            name: collection.reciprocal_rank({word: terms(word) for word in collection.words})
            for name, terms in _systems(language, grammar, collection.words)
        }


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
