"""Fit the classifiers of pairs of words, through the same stages as an ingest."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from statistics import fmean

import numpy as np

from abugi.induce.lattice.inducer import LatticeInducer
from abugi.induce.lattice.model import CutModel
from abugi.lexemes.grouping import classifiers as names
from abugi.lexemes.grouping.base_features import of_later_word
from abugi.lexemes.grouping.features import ranks
from abugi.lexemes.grouping.grouper import HOPELESS, CandidatePairs, Grouper
from abugi.lexemes.incremental.probes import rates
from abugi.networks import Array, Features, Network, sigmoid
from abugi.settings import Settings
from benchmarks import treebanks
from benchmarks.common import table
from benchmarks.fit.folds import FOLDS, fold_of
from benchmarks.fit.made_up import made_up
from benchmarks.fit.training import Examples, train
from benchmarks.lexeme_sets import FUNCTION_WORD, Corpus, corpora

# The most pairs that a corpus of each kind gives.
_PAIRS = defaultdict(lambda: 2500, treebank=5000, list=14_000, text=8000, families=6000)
# Large vocabularies are few here and many among users, and English is what most of them try first.
_WEIGHT = defaultdict(lambda: 1, list=4, text=3)
_ENGLISH_WEIGHT = 3
# An error in one of the commonest words is met more often, and weighs more.
_COMMON, _COMMON_WEIGHT = 300, 3
_REPORTED = ("treebank", "list", "text")
# The lemmas of these are roots, so they show families too.
_ROOT_LEMMAS = ("tur", "ind", "tgl")


class Case:
    """A corpus's candidate pairs, with the gold's answers about the `labelled` ones."""

    def __init__(self, corpus: Corpus, profiles: Sequence[bytes]) -> None:
        self.corpus, self.fold = corpus, fold_of(corpus.language) if corpus.language else None
        words, counts = list(corpus.counts), list(corpus.counts.values())
        self.pairs = CandidatePairs(words, counts, profiles, corpus.sample.contexts(words, counts))

        lemmas = defaultdict(set)
        for word, lemma in corpus.gold | corpus.other_lemmas:
            lemmas[word].add(lemma)
        ends = self.pairs.candidates.words
        known = np.array([word in lemmas for word in words])[ends].all(axis=0)
        unsure = np.array([FUNCTION_WORD in lemmas.get(word, ()) for word in words])[ends]
        self.labelled = np.flatnonzero(known & ~unsure.all(axis=0))
        ends = ends[:, self.labelled]
        self.weights = np.where(
            ranks(self.pairs.counts)[ends].min(axis=0) < _COMMON, _COMMON_WEIGHT, 1
        )
        pairs = [(words[a], words[b]) for a, b in ends.T.tolist()]
        shared = [lemmas[a] & lemmas[b] for a, b in pairs]
        self.same = np.array([bool(each) for each in shared], bool)
        self.headed = np.array([any(x in corpus.counts for x in each) for each in shared], bool)
        heads = [(a in each, b in each) for (a, b), each in zip(pairs, shared, strict=True)]
        self.heads = np.array(heads, bool).reshape(-1, 2).T

    def examples(self, features: Features, answers: Array, among: Array | None = None) -> Examples:
        """A weighted sample of the labelled pairs, or of those `among` them."""
        rows = np.arange(len(answers)) if among is None else np.flatnonzero(among)
        repeated = np.repeat(rows, self.weights[rows])
        drawn = np.random.default_rng(0).permutation(repeated)[: _PAIRS[self.corpus.kind]]
        rows, weights = np.unique(drawn, return_counts=True)
        weights *= _WEIGHT[self.corpus.kind]
        weights *= _ENGLISH_WEIGHT if self.corpus.language == "eng" else 1
        matrix = features.matrix(self.labelled[rows])
        return Examples(features.names, matrix, answers[rows], weights)


def fit(cases: Sequence[Case]) -> dict[str, Network]:
    """Each classifier in turn, since the later ones read the answers of the earlier."""
    fitted: dict[str, Network] = {}
    groupers = {case: Grouper(case.pairs, fitted) for case in cases}
    inflected = {case: each for case, each in groupers.items() if case.corpus.kind != "families"}
    examples: Iterable[Examples] = (c.examples(c.pairs.features, c.same) for c in inflected)
    fitted[names.FIRST] = train(examples, (32,), epochs=5, penalty=0.3)

    examples = (
        case.examples(each.second_features, case.same, each.first_odds[case.labelled] > HOPELESS)
        for case, each in inflected.items()
    )
    fitted[names.SECOND] = train(examples, (48,), seeds=3, epochs=7, penalty=0.35)

    examples = (
        case.examples(each.second_features, case.same)
        for case, each in groupers.items()
        if _has_roots(case.corpus)
    )
    fitted[names.FAMILY] = train(examples, (12,), epochs=12, penalty=1)

    heads, later = ([], []), []
    for case, each in inflected.items():
        inside = np.equal(*each.lexemes[each.candidates.words[:, case.labelled]]) & case.headed
        for side, own in enumerate(heads):
            own.append(case.examples(each.headword_features, case.heads[side], inside))
        bits, *of_alternations = rates(each.candidates, sigmoid(each.odds), each.lexemes)
        columns = (
            c[each.candidates.alternation] for c in (*of_alternations, each.candidates.bases)
        )
        later.append(case.examples(of_later_word(bits, *columns), case.same))
        del groupers[case].headword_features
    for name, own in zip(names.HEADWORD, heads, strict=True):
        fitted[name] = train(own, (48,), epochs=8, penalty=0.3)
    fitted[names.INCREMENTAL] = train(later, (8,), epochs=2)
    return fitted


def _has_roots(corpus: Corpus) -> bool:
    rooted = corpus.language in _ROOT_LEMMAS and corpus.kind in ("list", "sample", "treebank")
    return rooted or corpus.kind == "families"


def scores(case: Case, classifiers: Mapping[str, Network]) -> tuple[float, ...]:
    """`treebanks.MEASURES`, or the first two of them."""
    grouper, corpus, words = Grouper(case.pairs, classifiers), case.corpus, case.pairs.words
    rows = grouper.broad_headwords() if corpus.kind == "families" else grouper.headwords
    headwords = dict(zip(words, map(words.__getitem__, rows.tolist()), strict=True))
    if corpus.kind == "treebank":
        return treebanks.scores(corpus.language, headwords)
    return corpus.f1(headwords), corpus.named(headwords)


def prepared(corpus: Corpus, by_fold: Sequence[CutModel]) -> Case:
    """Its cuts come from a model that has not seen its family, as a user's do."""
    corpus.counts = dict(sorted(corpus.counts.items()))
    model = by_fold[fold_of(corpus.language) if corpus.language else 0]
    return Case(corpus, LatticeInducer(Settings(), model=model).learn(corpus.counts))


# The processes that fit the folds inherit these, which are too large to send.
_CASES: list[Case] = []


def _fit_without(fold: int) -> tuple[dict[str, Network], dict[int, tuple[float, ...]]]:
    """The classifiers, and the scores of the fold's cases by their numbers."""
    classifiers = fit([case for case in _CASES if case.fold != fold])
    tested = (n for n, c in enumerate(_CASES) if c.fold == fold and c.corpus.kind in _REPORTED)
    return classifiers, {number: scores(_CASES[number], classifiers) for number in tested}


def fit_and_report(by_fold: Sequence[CutModel]) -> list[dict[str, Network]]:
    """The classifiers that are fitted on everything, and then those that leave out each fold."""
    _CASES[:] = [prepared(corpus, by_fold) for corpus in (*corpora(), *made_up())]
    with ProcessPoolExecutor(2, get_context("fork")) as pool:
        folds = list(pool.map(_fit_without, range(-1, len(FOLDS))))
    left_out = {_CASES[number]: own for _, tested in folds for number, own in tested.items()}
    for kind in _REPORTED:
        rows = sorted((c.corpus.language, *s) for c, s in left_out.items() if c.corpus.kind == kind)
        means = list(map(fmean, list(zip(*rows, strict=True))[1:]))
        header = "Language", *treebanks.MEASURES[: len(means)]
        table(f"Lexemes, each family left out: {kind}", header, [*rows, ("Mean", *means)])
    return [classifiers for classifiers, _ in folds]
