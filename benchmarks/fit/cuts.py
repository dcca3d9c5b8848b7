"""Fit the default inducer's model, and score each language with its family left out of the fit."""

from collections import Counter
from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

import numpy as np

from abugi.api.contexts import sample_of
from abugi.api.learning.in_memory import Induced
from abugi.contexts import Sample
from abugi.induce.lattice import classifier
from abugi.induce.lattice.constants import Constants
from abugi.induce.lattice.inducer import LatticeInducer
from abugi.induce.lattice.marginals import Marginals
from abugi.induce.lattice.metrics import Metrics
from abugi.induce.lattice.model import CutModel
from abugi.networks import Network
from abugi.settings import Orthography, Settings
from abugi.threads import in_threads
from benchmarks import lists, running
from benchmarks.common import table
from benchmarks.fit import lattice
from benchmarks.fit.cut_corpora import Corpus, corpora, normalised
from benchmarks.fit.folds import FAMILIES, FOLDS, fold_of
from benchmarks.fit.training import Examples, train

_EXAMPLES, _HIDDEN, _SEEDS, _EPOCHS, _PENALTY = 200_000, (32, 16), 2, 3, 1.0
# F1 is best if a cut is made a little before it is likelier than not, so cuts weigh more. This
# fades as a word is more frequent, and is reversed from the given share of the tokens on.
_CUT_WEIGHT, _FREQUENT_SHARE = 1.6, 0.001
# Places under these log odds are many and easy, so they are drawn less often.
_EASY, _EASY_RATE = -4, 0.35


class Models(NamedTuple):
    """The model that is fitted on everything, and one for each of `FOLDS` that leaves it out."""

    shipped: CutModel
    by_fold: tuple[CutModel, ...]


def fit(chosen: Sequence[Corpus]) -> CutModel:
    """Each part in turn, on the output of those before it."""
    constants = lattice.search_alignment(chosen)
    data = in_threads(lambda corpus: lattice.align(corpus, constants), chosen)
    constants = lattice.fit_scoring(data, constants)
    return CutModel(constants, fit_network(data, constants))


def fit_network(data: Sequence[lattice.Aligned], constants: Constants) -> Network:
    """The network is told each example's language, and those inputs are then fixed at their means.

    Without them it would learn to tell the languages apart, to suit each gold's grain.
    """
    total = sum(each.corpus.weight for each in data)
    parts = [_examples(each, constants, each.corpus.weight / total) for each in data]
    languages = sorted({each.corpus.language for each in data})
    language_inputs = [
        np.tile(np.float32(np.equal(languages, each.corpus.language)), (len(part.rows), 1))
        for each, part in zip(data, parts, strict=True)
    ]
    examples = (
        e._replace(rows=np.hstack((e.rows, t))) for e, t in zip(parts, language_inputs, strict=True)
    )
    network = train(examples, _HIDDEN, seeds=_SEEDS, epochs=_EPOCHS, penalty=_PENALTY)
    (weights, biases), *later = network.layers
    kept, dropped = np.split(weights, [len(network.names)])
    return Network(
        network.names, ((kept, biases + np.vstack(language_inputs).mean(axis=0) @ dropped), *later)
    )


def _examples(aligned: lattice.Aligned, constants: Constants, share: float) -> Examples:
    """Places of one corpus, drawn by their weights, which add up to this share of all."""
    corpus, statistics, seen = aligned
    marginals = Marginals(Metrics(statistics, constants), seen, Settings().weights)
    places, true = classifier.candidates(seen, marginals), corpus.truth(marginals.log_odds > 0)
    rarity = (_FREQUENT_SHARE - seen.share) / (_FREQUENT_SHARE + seen.share)
    weights = corpus.weights[places] * share / corpus.weights[places].sum()
    rates = weights * _EXAMPLES * np.where(marginals.log_odds[places] < _EASY, _EASY_RATE, 1)
    drawn = np.random.default_rng(0).random(len(places)) < rates
    weights = (weights / np.minimum(rates, 1) * _CUT_WEIGHT ** (true * rarity)[places])[drawn]
    features = classifier.features(seen, marginals)
    return Examples(features.names, features.matrix(places[drawn]), true[places[drawn]], weights)


def fit_models() -> Models:
    every = list(corpora())
    others = ([c for c in every if fold_of(c.language) != fold] for fold in range(len(FOLDS)))
    return Models(fit(every), tuple(map(fit, others)))


def report(by_fold: Sequence[CutModel], classifiers: Sequence[Mapping[str, Network]]) -> None:
    """The constants' defaults were searched on the lists, so other families get a mean apart."""

    def induced(language: str, counts: Mapping[str, int], sample: Sample | None = None) -> Induced:
        fold, counts = fold_of(language), normalised(counts)
        inducer = LatticeInducer(Settings(), model=by_fold[fold])
        inducer.learn(counts)
        return Induced(inducer, Orthography(), counts, True, sample, classifiers[fold])

    texts = {}
    for language in running.LANGUAGES:
        sample = sample_of([running.text(language)], Orthography(letters=running.letters(language)))
        grammar = induced(language, Counter(running.tokens(language)), sample)
        texts[language] = running.scores(grammar.segment_many(running.words(language)), language)
    families = [set(each.split()) for each in FAMILIES.values()]
    searched = set().union(*(family for family in families if family & set(lists.LANGUAGES)))
    rows = [[language, *scores] for language, scores in texts.items()]
    for name, chosen in (("Mean", texts), ("Families with no list", texts.keys() - searched)):
        rows.append([name, *map(fmean, zip(*(texts[x] for x in chosen), strict=True))])
    table("Cuts in running text, each family left out", ("", *running.MEASURES), rows)
    scores = (lists.rates(induced(x, lists.counts(x)), lists.gold(x)).f1 for x in lists.LANGUAGES)
    table("Cuts in word lists", ("", *lists.LANGUAGES, "Mean"), [lists.row("Left out", scores)])
