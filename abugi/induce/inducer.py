"""The default inducer: align words to gather evidence, then let the six metrics weigh it."""

import math
import sys
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from itertools import chain

import numpy as np

from abugi.analysis import Analysis, Hypothesis
from abugi.compiling import announced
from abugi.induce import hypotheses, lattice, nudges
from abugi.induce.batch import Array, Batch
from abugi.induce.constants import Alignment, Scoring
from abugi.induce.evidence import Evidence, Observed
from abugi.induce.metrics import Metrics
from abugi.induce.table import Table
from abugi.settings import METRICS, Settings
from abugi.threads import in_threads

# Up to this many substrings, plain Python is done before numba would have loaded.
_FEW_SUBSTRINGS = 5000
# Arrays for this many words stay in the processor's cache.
_CHUNK = 5000
# Fitting is slow, and a whole imported lexicon teaches little more than a sample of it.
_MOST_CORRECTIONS = 2000
_HALVINGS = 10


class LatticeInducer:
    """Works on normalised words and answers in profiles. `arrays` is what `arrays()` gave."""

    def __init__(self, settings: Settings, arrays: Mapping[str, Array] | None = None) -> None:
        groups: dict[str, dict[str, Array]] = defaultdict(dict)
        for name, array in (arrays or {}).items():
            group, _, column = name.partition(".")
            groups[group][column] = array
        self._weights = settings.weights
        self._evidence = Evidence(groups, Alignment())
        self._metrics = Metrics(self._evidence, Scoring())
        self._nudges = Table(groups["nudges"]) if "nudges" in groups else nudges.empty()
        self._corrections: Sequence[Analysis] = ()

    def arrays(self) -> dict[str, Array]:
        """The whole state, which does not depend on the weights unless there are corrections."""
        groups = {**self._evidence.groups(), "nudges": self._nudges.columns}
        return {
            f"{group}.{column}": array
            for group, columns in groups.items()
            for column, array in columns.items()
        }

    def learn(
        self, counts: Mapping[str, int], progress: Callable[[int, int], None] | None = None
    ) -> list[bytes]:
        """Add new words, for their profiles."""
        if not counts:
            return []
        # Frequent words are the simplest, and among equals short ones are: they seed the morphs.
        words = sorted(counts, key=len)
        words.sort(key=counts.__getitem__, reverse=True)
        first = not self._evidence.alternations
        tokens = np.array([counts[word] for word in words], np.float64)
        self._evidence.add(Batch(words), tokens, progress)
        self._metrics = Metrics(self._evidence, Scoring())
        if first:
            self.heed(self._corrections)
        return self.profiles(list(counts))

    def heed(self, corrections: Sequence[Analysis]) -> None:
        """Let these corrections, and no earlier ones, inform other words."""
        self._corrections, self._nudges = corrections, nudges.empty()
        if corrections and self._evidence.alternations:
            corrections = corrections[:: math.ceil(len(corrections) / _MOST_CORRECTIONS)]
            seen = self._evidence.observe(Batch([analysis.word for analysis in corrections]))
            self._nudges = nudges.fit(
                seen.batch, corrections, lambda pushes: self._weigh(seen, pushes)[0]
            )

    def profiles(self, words: Sequence[str]) -> list[bytes]:
        """Score words, known or not, without learning them."""
        chunks = [words[start : start + _CHUNK] for start in range(0, len(words), _CHUNK)]
        return list(chain.from_iterable(in_threads(self._profiles, chunks)))

    def explain(self, word: str, chosen: Analysis, limit: int) -> list[Hypothesis]:
        """The `chosen` analysis with its metrics, then its strongest rivals."""
        seen = self._evidence.observe(Batch([word]))
        pushes, nothing = nudges.at_places(self._nudges, seen.batch), dict.fromkeys(METRICS, 0.0)
        parts = {
            name: hypotheses.logarithms(
                self._metrics.odds(seen, nothing | {name: 1.0}, pushes), len(word), weight
            )
            for name, weight in self._weights.items()
        }
        return hypotheses.explain(chosen, limit, parts)

    def _profiles(self, words: Sequence[str]) -> list[bytes]:
        seen = self._evidence.observe(Batch(words))
        return seen.batch.profiles(*self._weigh(seen, nudges.at_places(self._nudges, seen.batch)))

    def _weigh(self, seen: Observed, pushes: Array | float) -> tuple[Array, Array]:
        """Each place's chance of a cut, and the role that would start there."""
        batch, weights = seen.batch, self._weights
        starts, sizes = batch.starts, batch.sizes
        cuts, roles = np.zeros(len(batch.open)), np.zeros(len(batch.open), np.uint8)
        for _ in range(_HALVINGS):
            with np.errstate(all="ignore"):  # keys wrap round, and odds may overflow
                _weigh(self._metrics.odds(seen, weights, pushes), starts, sizes, cuts, roles)
            # A very long word under heavy weights can leave the range of floating point. Halving
            # them keeps the order of its hypotheses.
            lost = ~np.isfinite(np.add.reduceat(cuts, batch.starts))
            if not lost.any():
                return cuts, roles
            starts, sizes = batch.starts[lost], batch.sizes[lost]
            weights = {name: weight / 2 for name, weight in weights.items()}
        return np.nan_to_num(cuts, posinf=0), roles


def _weigh(odds: lattice.Odds, starts: Array, sizes: Array, cuts: Array, roles: Array) -> None:
    few = sizes @ sizes < 2 * _FEW_SUBSTRINGS
    if few and "abugi.induce.lattice_kernel" not in sys.modules:
        lattice.weigh(odds, starts, sizes, cuts, roles)
    else:
        from abugi.induce.lattice_kernel import weigh

        with announced("the inducer's scoring"):
            weigh(odds, starts, sizes, cuts, roles)
