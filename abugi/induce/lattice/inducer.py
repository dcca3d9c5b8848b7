"""The default inducer: align words to gather evidence, then let the six metrics weigh it."""

import copy
import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain, pairwise
from typing import Self

import numpy as np

from abugi.analysis import Analysis, Hypothesis
from abugi.induce.interface import Inducer, Known, Progress, Search
from abugi.induce.lattice import hypotheses, nudges, version_1
from abugi.induce.lattice.constants import Constants
from abugi.induce.lattice.evidence import tables
from abugi.induce.lattice.evidence.counting import Counting
from abugi.induce.lattice.evidence.tables import Evidence, Groups, Observed
from abugi.induce.lattice.loops import loops
from abugi.induce.lattice.loops.paths import PREFIX, STEM, SUFFIX
from abugi.induce.lattice.metrics import Metrics
from abugi.induce.lattice.places import Array, Places
from abugi.induce.lattice.table import Table
from abugi.profiles import whole
from abugi.settings import METRICS, Settings
from abugi.threads import in_threads

# In substrings, of which a word has about 40. Affixes have settled after the first batch, and the
# rarer words follow in others, which bounds the memory. A chunk's arrays stay in the cache.
_BATCH, _CHUNK = 3_000_000, 250_000
# Fitting is slow, and a whole imported lexicon teaches little more than a sample of it.
_MOST_CORRECTIONS = 2000
_HALVINGS = 10


class LatticeInducer(Inducer):
    """The loop of Ćavar et al., with roles for morphs and all of a word's hypotheses weighed."""

    VERSION = 2
    # Since these are factors, the total work stays linear in the vocabulary.
    GROWTH = 1.1, 2.0
    SEARCH = Search(generations=25, doubt=0.25)
    REVISES = True
    CONSTANTS = Constants()

    def __init__(
        self, settings: Settings, arrays: Mapping[str, Array] | None = None, known: Known = ()
    ) -> None:
        groups = _grouped(arrays) if arrays else tables.empty()
        self._settings, self._weights = settings, settings.weights
        self._nudges = Table(groups.pop("nudges")) if "nudges" in groups else nudges.empty()
        self._corrections: Sequence[Analysis] = ()
        self._use(Evidence(groups))

    def arrays(self) -> dict[str, Array]:
        """The whole state, which does not depend on the weights unless there are corrections."""
        return _flattened({**self._evidence.groups(), "nudges": self._nudges.columns})

    def learn(self, counts: Mapping[str, int], progress: Progress | None = None) -> list[bytes]:
        """Learn a whole vocabulary, for its profiles."""
        if not counts:
            return []
        report, done = progress or (lambda *_: None), 0
        first, *others = _split(in_order(counts), _BATCH)
        counting = count(Evidence(tables.empty()), first, counts)
        evidence = Evidence(
            counting.aligned(
                self.CONSTANTS, lambda part: report(int(part * len(first)), len(counts))
            )
        )
        del counting
        for words in others:
            evidence = evidence.extended([count(evidence, words, counts).aligned(self.CONSTANTS)])
            done += len(words)
            report(len(first) + done, len(counts))
        self._use(Evidence(evidence.groups()))
        del evidence
        self.apply_corrections(self._corrections)
        return self.profiles(list(counts))

    def increment(self, counts: Mapping[str, int]) -> dict[str, Array]:
        """The rows of the tables that these words touch, as they stand after them."""
        if not counts:
            return {}
        return _flattened(count(self._evidence, in_order(counts), counts).aligned(self.CONSTANTS))

    def extended(self, increments: Iterable[Mapping[str, Array]]) -> Self:
        other = copy.copy(self)
        other._use(self._evidence.extended([_grouped(each) for each in increments if each]))
        return other

    def apply_corrections(self, corrections: Sequence[Analysis]) -> None:
        """Let these corrections, and no earlier ones, inform other words."""
        self._corrections, self._nudges = corrections, nudges.empty()
        if corrections and self._evidence.sides:
            corrections = corrections[:: math.ceil(len(corrections) / _MOST_CORRECTIONS)]
            seen = self._metrics.observe([analysis.word for analysis in corrections])
            self._nudges = nudges.fit(
                seen.batch,
                corrections,
                lambda pushes: self._weigh(seen, pushes)[0],
                self._metrics.NUDGE_PENALTY,
            )

    def profiles(self, words: Sequence[str]) -> list[bytes]:
        """Score words, known or not, without learning them."""
        if not (words and self._evidence.sides):
            return list(map(whole, words))
        return list(chain.from_iterable(in_threads(self._profiles, _split(words, _CHUNK))))

    def explain(self, word: str, chosen: Analysis, limit: int) -> list[Hypothesis]:
        """The `chosen` analysis with its metrics, then its strongest rivals."""
        seen = self._metrics.observe([word])
        pushes, nothing = nudges.at_places(self._nudges, seen.batch), dict.fromkeys(METRICS, 0.0)
        odds = {name: self._metrics.odds(seen, nothing | {name: 1.0}, pushes) for name in METRICS}
        return hypotheses.explain(chosen, limit, odds, self._weights)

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
        refitted = type(self)(self._settings)
        refitted.learn(counts)
        return refitted

    def _use(self, evidence: Evidence) -> None:
        self._evidence = evidence
        self._parses: dict[str, Analysis] = {}
        self._metrics: Metrics | version_1.Metrics
        if "settled" in evidence.arrays:
            self._metrics = Metrics(evidence, self.CONSTANTS)
        elif evidence.sides:
            self._metrics = version_1.Metrics(evidence)

    def _profiles(self, words: Sequence[str]) -> list[bytes]:
        seen = self._metrics.observe(words)
        return seen.batch.profiles(*self._weigh(seen, nudges.at_places(self._nudges, seen.batch)))

    def _weigh(self, seen: Observed, pushes: Array | float) -> tuple[Array, Array]:
        return weigh(self._metrics, seen, self._weights, pushes)


def weigh(
    metrics: Metrics | version_1.Metrics,
    seen: Observed,
    weights: Mapping[str, float],
    pushes: Array | float = 0.0,
) -> tuple[Array, Array]:
    """Each place's chance of a cut, and the role that would start there."""
    batch, lost = seen.batch, np.ones(len(seen.batch.sizes), bool)
    chances = np.zeros((3, len(batch.open)))
    for _ in range(_HALVINGS):
        words = batch.starts[lost], batch.firsts[lost], batch.sizes[lost]
        with np.errstate(all="ignore"):
            loops(batch.spans).weigh(metrics.odds(seen, weights, pushes), *words, chances)
        # A very long word under heavy weights can leave the range of floating point. Halving
        # them keeps the order of its hypotheses.
        cuts = chances.sum(axis=0)
        lost = ~np.isfinite(np.add.reduceat(cuts, batch.starts))
        if not lost.any():
            break
        weights = {name: weight / 2 for name, weight in weights.items()}
    cuts[batch.starts], cuts[~np.isfinite(cuts)] = 0, 0
    prefix, stem, suffix = chances
    roles = np.where(
        suffix > np.maximum(prefix, stem), SUFFIX, np.where(prefix > stem, PREFIX, STEM)
    )
    return cuts, roles.astype(np.uint8)


def in_order(counts: Mapping[str, int]) -> list[str]:
    """Frequent words are the simplest, and among equals short ones are: they seed the morphs."""
    return sorted(sorted(sorted(counts), key=len), key=counts.__getitem__, reverse=True)


def count(evidence: Evidence, words: Sequence[str], counts: Mapping[str, int]) -> Counting:
    """These words, ready to be aligned."""
    return Counting(evidence, Places(words), np.array([counts[word] for word in words], float))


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
