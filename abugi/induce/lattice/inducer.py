"""The default inducer: align words, weigh their hypotheses by six metrics, and classify places."""

import copy
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain, pairwise
from typing import Self

import numpy as np

from abugi.analysis import Analysis, Hypothesis
from abugi.induce.interface import Inducer, Known, Progress, Search
from abugi.induce.lattice import classifier, hypotheses
from abugi.induce.lattice.marginals import Marginals, matching_bias
from abugi.induce.lattice.metrics import Metrics
from abugi.induce.lattice.model import CutModel, shipped
from abugi.induce.lattice.places import Array, Places
from abugi.induce.lattice.statistics import older_files, tables
from abugi.induce.lattice.statistics.counting import Counting
from abugi.induce.lattice.statistics.tables import Groups, Observed, Statistics
from abugi.networks import sigmoid
from abugi.profiles import whole
from abugi.settings import METRICS, Settings
from abugi.threads import in_threads

# In substrings, of which a word has about 40. Affixes have settled after the first batch, and the
# rarer words follow in others, which bounds the memory. A chunk's arrays stay in the cache.
_BATCH, _CHUNK = 3_000_000, 250_000
_EQUAL_WEIGHTS = dict.fromkeys(METRICS, 1.0)
# The arrays in which formats 1 and 2 have what corrections taught.
_OLD_BIASES = "nudges"


class LatticeInducer(Inducer):
    """The loop of Ćavar et al., with roles for morphs and all of a word's hypotheses weighed."""

    VERSION = 3
    # Since these are factors, the total work stays linear in the vocabulary.
    GROWTH = 1.1, 2.0
    SEARCH = Search(generations=25, doubt=0.25)
    REVISES = True

    def __init__(
        self,
        settings: Settings,
        arrays: Mapping[str, Array] | None = None,
        known: Known = (),
        model: CutModel | None = None,
    ) -> None:
        """As `Inducer`, with another `model` than the shipped one if it is given."""
        groups = older_files.completed(_grouped(arrays)) if arrays else tables.empty()
        self._settings, self._weights = settings, settings.weights
        self._model = model or shipped()
        groups.pop(_OLD_BIASES, None)
        self._use(Statistics(groups))

    def arrays(self) -> dict[str, Array]:
        """The whole state, which does not depend on the weights."""
        return _flattened(self._statistics.groups())

    def learn(self, counts: Mapping[str, int], progress: Progress | None = None) -> list[bytes]:
        """Learn a whole vocabulary, for its profiles."""
        if not counts:
            return []
        report, constants = progress or (lambda *_: None), self._model.constants
        first, *others = _split(in_order(counts), _BATCH)
        counting, done = count(Statistics(tables.empty()), first, counts), len(first)
        statistics = Statistics(
            counting.aligned(constants, lambda part: report(int(part * len(first)), len(counts)))
        )
        del counting
        for words in others:
            statistics = statistics.extended([count(statistics, words, counts).aligned(constants)])
            done += len(words)
            report(done, len(counts))
        self._use(Statistics(statistics.groups()))
        del statistics
        return self.profiles(list(counts))

    def increment(self, counts: Mapping[str, int]) -> dict[str, Array]:
        """The rows of the tables that these words touch, as they stand after them."""
        if not counts:
            return {}
        counting = count(self._statistics, in_order(counts), counts)
        return _flattened(counting.aligned(self._model.constants))

    def extended(self, increments: Iterable[Mapping[str, Array]]) -> Self:
        other = copy.copy(self)
        other._use(self._statistics.extended([_grouped(each) for each in increments if each]))
        return other

    def profiles(self, words: Sequence[str]) -> list[bytes]:
        """Score words, known or not, without learning them."""
        if not (words and self._statistics.sides):
            return list(map(whole, words))
        return list(chain.from_iterable(in_threads(self._profiles, _split(words, _CHUNK))))

    def explain(self, word: str, chosen: Analysis, limit: int) -> list[Hypothesis]:
        """The `chosen` analysis with its metrics, then its strongest rivals."""
        seen = self._metrics.observe([word])
        lattice = Marginals(self._metrics, seen, _EQUAL_WEIGHTS)
        log_odds = classifier.log_odds(self._model.network, seen, lattice)
        bias, zeros = matching_bias(self._metrics, seen, log_odds), dict.fromkeys(METRICS, 0.0)
        alone = {n: self._metrics.potentials(seen, zeros | {n: 1.0}, bias) for n in METRICS}
        return hypotheses.explain(chosen, limit, alone, self._weights)

    def reweighted(self, weights: Mapping[str, float], focus: Sequence[str] | None = None) -> Self:
        other = copy.copy(self)
        other._settings = replace(self._settings, weights=weights)
        other._weights, other._parses = other._settings.weights, {}
        return other

    def learn_token(self, word: str) -> None:
        """Learning waits for the next pause."""

    def parse(self, word: str) -> Analysis:
        if word not in self._parses:
            self._parses[word] = super().parse(word)
        return self._parses[word]

    def refitted(self, counts: Mapping[str, int]) -> Self:
        refitted = type(self)(self._settings, model=self._model)
        refitted.learn(counts)
        return refitted

    def _use(self, statistics: Statistics) -> None:
        self._statistics = statistics
        self._parses: dict[str, Analysis] = {}
        if statistics.sides:
            self._metrics = Metrics(statistics, self._model.constants)

    def _profiles(self, words: Sequence[str]) -> list[bytes]:
        seen = self._metrics.observe(words)
        log_odds, roles = self._predict(seen)
        return seen.batch.profiles(sigmoid(log_odds) * seen.batch.open, roles)

    def _predict(self, seen: Observed) -> tuple[Array, Array]:
        """For each place, the log odds of a cut, and the role that would start.

        The classifier was fitted under equal weights, so it always reads the lattice under those.
        What it adds to that lattice's log odds counts as part of the boundary frequency.
        """
        lattice = Marginals(self._metrics, seen, _EQUAL_WEIGHTS)
        log_odds = classifier.log_odds(self._model.network, seen, lattice)
        if self._weights != _EQUAL_WEIGHTS:
            added = self._weights["frequency"] * (log_odds - lattice.log_odds)
            lattice = Marginals(self._metrics, seen, self._weights)
            log_odds = lattice.log_odds + added
        return log_odds, lattice.roles()


def in_order(counts: Mapping[str, int]) -> list[str]:
    """Frequent words are the simplest, and among equals short ones are: they seed the morphs."""
    return sorted(sorted(sorted(counts), key=len), key=counts.__getitem__, reverse=True)


def count(statistics: Statistics, words: Sequence[str], counts: Mapping[str, int]) -> Counting:
    """These words, ready to be aligned."""
    return Counting(statistics, Places(words), np.array([counts[word] for word in words], float))


def _split(words: Sequence[str], most: int) -> list[Sequence[str]]:
    """Runs of words with about so many substrings."""
    sizes = np.fromiter(map(len, words), np.int64, len(words))
    runs = np.cumsum(sizes * (sizes + 1) // 2) // most
    edges = [0, *(np.flatnonzero(np.diff(runs)) + 1).tolist(), len(words)]
    return [words[start:stop] for start, stop in pairwise(edges)]


def _flattened(groups: Groups) -> dict[str, Array]:
    return {f"{group}.{name}": array for group in groups for name, array in groups[group].items()}


def _grouped(arrays: Mapping[str, Array]) -> dict[str, dict[str, Array]]:
    groups: dict[str, dict[str, Array]] = defaultdict(dict)
    for name, array in arrays.items():
        group, _, column = name.partition(".")
        groups[group][column] = array
    return dict(groups)


METHOD = LatticeInducer
