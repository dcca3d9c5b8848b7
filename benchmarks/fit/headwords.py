"""Fit the classifiers of citation forms, and score each language with its family left out."""

import random
from collections import defaultdict
from collections.abc import Mapping, Sequence
from statistics import fmean

import numpy as np

from abugi.api.learning.in_memory import induce
from abugi.lexemes.citation import choice
from abugi.lexemes.citation.candidates import CitationEvidence, HeadwordCandidates
from abugi.lexemes.learning import learn_lexicon
from abugi.lexemes.members import Member
from abugi.networks import Network, write_networks
from benchmarks import treebanks
from benchmarks.common import table
from benchmarks.fit.folds import FOLDS, fold_of
from benchmarks.fit.training import Examples, train

# A larger lexicon is cut down to so many words, and so many rows of each trial are trained on.
_WORDS, _ROWS = 5000, 2500
_HIDDEN = (24,)


class Trial:
    """A language with some random examples, or a random share of its lemmas, or both."""

    def __init__(
        self, language: str, lexemes: Sequence[Sequence[Member]], examples: int, share: float
    ) -> None:
        self.language, self.size = language, (examples, share)
        gold, self._random = (
            treebanks.gold(language),
            random.Random(f"{language} {examples} {share}"),
        )
        self._lemmas = {word: own.most_common(1)[0][0] for word, own in gold.lemmas.items()}
        self._learned = {row.word: row.headword for forms in lexemes for row in forms}
        self._content = [w for w, _ in treebanks.content_words(gold) if w in self._learned]
        words = self._random.sample(self._content, min(examples, len(self._content) // 2))
        self._examples = {word: self._lemmas[word] for word in words}
        lemmas = sorted(set(self._lemmas.values()))
        listed = self._random.sample(lemmas, round(share * len(lemmas)))
        self.evidence = CitationEvidence(lexemes, self._examples, listed)

    def rows(self, candidates: HeadwordCandidates) -> Examples:
        """A sample of the candidates, each with whether it is its word's lemma."""
        words = [self.evidence.rows[word].word for word in candidates.words]
        usable = [at for at, w in enumerate(words) if w in self._lemmas and w not in self._examples]
        rows = np.array(self._random.sample(usable, min(_ROWS, len(usable))))
        right = np.array([candidates.headwords[at] == self._lemmas[words[at]] for at in rows])
        features = candidates.features
        return Examples(features.names, features.matrix(rows), right, np.ones(len(rows)))

    def scores(self, candidates: HeadwordCandidates, classifier: Network) -> tuple[float, float]:
        """The right headwords among the other content words: as learned, and as predicted."""
        odds = choice.probabilities(classifier, candidates)
        predicted = choice.chosen(self.evidence, candidates, odds)
        others = [word for word in self._content if word not in self._examples]
        before, after = (
            fmean(h[w] == self._lemmas[w] for w in others) for h in (self._learned, predicted)
        )
        return 100 * before, 100 * after


def lexemes_of(language: str) -> list[list[Member]]:
    counts, sample = treebanks.corpus(language)
    profiles = dict(zip(counts, induce(counts).inducer.profiles(list(counts)), strict=True))
    lexemes = defaultdict(list)
    for row in learn_lexicon(counts, profiles, sample).members:
        lexemes[row.headword].append(row)
    return list(lexemes.values())


def _trials(language: str, number: int) -> list[Trial]:
    lexemes = sorted(lexemes_of(language), key=lambda forms: forms[0].stem)
    # A stretch of the alphabet keeps the lexemes that are forms of one lemma together.
    while sum(map(len, lexemes)) > _WORDS:
        lexemes = lexemes[len(lexemes) // 20 :]
    others = (4, 0), (10, 0), (30, 0), (400, 0), (0, 0.1), (0, 0.95), (20, 0.7), (0, 0.8)
    return [
        Trial(language, lexemes, *size)
        for size in ((100, 0), (0, 0.5), others[number % len(others)])
    ]


def _fitted(rows: Mapping[Trial, Examples]) -> tuple[Network, list[Network]]:
    """A classifier from all trials, and one without each fold."""

    def without(fold: int | None) -> Network:
        return train(
            (own for trial, own in rows.items() if fold_of(trial.language) != fold),
            _HIDDEN,
            epochs=6,
        )

    return without(None), list(map(without, range(len(FOLDS))))


def main(write: bool) -> None:
    """The lexemes come from the shipped models, so only these classifiers are left out."""
    trials = [t for n, each in enumerate(treebanks.languages()) for t in _trials(each, n)]
    first, by_fold = _fitted({trial: trial.rows(trial.evidence.first_round) for trial in trials})
    candidates = {}
    for trial in trials:
        evidence, classifier = trial.evidence, by_fold[fold_of(trial.language)]
        candidates[trial] = evidence.second_round(
            choice.probabilities(classifier, evidence.first_round)
        )
        del evidence.first_round
    second, by_fold = _fitted({trial: trial.rows(own) for trial, own in candidates.items()})
    if write:
        write_networks(choice.WEIGHTS, {choice.FIRST: first, choice.SECOND: second})
    scores = defaultdict(list)
    for trial, own in candidates.items():
        scores[trial.size].append(trial.scores(own, by_fold[fold_of(trial.language)]))
    table(
        "Right headwords, with each family left out",
        ("Examples", "Lemmas listed", "Languages", "As learned", "Predicted"),
        (
            [n, f"{share:.0%}", len(own), *map(fmean, zip(*own, strict=True))]
            for (n, share), own in sorted(scores.items())
        ),
    )
