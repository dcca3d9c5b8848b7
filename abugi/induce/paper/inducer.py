"""The paper's loop as an `Inducer`."""

import copy
import json
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any, Self

from abugi import profiles
from abugi.analysis import Analysis, Hypothesis
from abugi.induce.interface import Inducer, Known, Progress, Search, by_frequency
from abugi.induce.paper.loop import PaperLoop
from abugi.induce.paper.sharing import Addition, SharedLoop
from abugi.settings import Settings

# Other weights mean learning again, so a trial of them gets only the commonest words.
_TRIAL_WORDS = 2000


class PaperInducer(Inducer):
    """Ćavar et al.'s one-pass method. It never goes back over a word, and its winner takes all."""

    VERSION = 1
    GROWTH = math.inf, math.inf
    SEARCH = Search(generations=4, doubt=0.001)
    REVISES = False

    def __init__(
        self, settings: Settings, arrays: Mapping[str, Any] | None = None, known: Known = ()
    ) -> None:
        analysed = ((profiles.analyse(word, profile), count) for word, count, profile in known)
        self._settings, self._shared = settings, SharedLoop(PaperLoop(settings, analysed))
        self._additions: tuple[Addition, ...] = ()

    def arrays(self) -> dict[str, Any]:
        return {}

    def learn(self, counts: Mapping[str, int], progress: Progress | None = None) -> list[bytes]:
        learned = {}
        with self._shared.holding(self._additions) as loop:
            for word, count in by_frequency(counts).items():
                learned[word] = _profile(loop.learn_one(word, count))
                if progress and len(learned) % 200 == 0:
                    progress(len(learned), len(counts))
        return [learned[word] for word in counts]

    def increment(self, counts: Mapping[str, int]) -> dict[str, Any]:
        import numpy as np  # the method itself needs none

        with self._shared.holding(self._additions) as loop:
            new = {word: count for word, count in counts.items() if word not in loop}
            try:
                rows = [(w, n, _profile(loop.learn_one(w, n)).hex()) for w, n in new.items()]
            finally:
                for word in filter(loop.__contains__, new):
                    loop.forget(word)
        return {"rows": np.frombuffer(json.dumps(rows).encode(), np.uint8)}

    def extended(self, increments: Iterable[Mapping[str, Any]]) -> Self:
        rows = [row for each in increments for row in json.loads(each["rows"].tobytes())]
        with self._shared.holding(self._additions) as loop:
            # An inducer that was loaded from learned words has met the stored increments already.
            addition = [
                (profiles.analyse(word, bytes.fromhex(profile)), count)
                for word, count, profile in rows
                if word not in loop
            ]
        other = copy.copy(self)
        other._additions = (*self._additions, addition)
        return other

    def profiles(self, words: Sequence[str]) -> list[bytes]:
        with self._shared.holding(self._additions) as loop:
            return [_profile(loop.segment(word)) for word in words]

    def explain(self, word: str, chosen: Analysis, limit: int) -> list[Hypothesis]:
        with self._shared.holding(self._additions) as loop:
            hypotheses = loop.explain(word, 1000)
        return sorted(hypotheses, key=lambda each: each.analysis.cuts != chosen.cuts)[:limit]

    def reweighted(self, weights: Mapping[str, float], focus: Sequence[str] | None = None) -> Self:
        with self._shared.holding(self._additions) as loop:
            counts = loop.counts()
        if focus is not None:
            words = [*islice(counts, _TRIAL_WORDS), *filter(counts.__contains__, focus)]
            counts = {word: counts[word] for word in words}
        other = type(self)(replace(self._settings, weights=weights))
        other.learn(counts)
        return other

    def learn_token(self, word: str) -> None:
        self.learn({word: 1})

    def refitted(self, counts: Mapping[str, int]) -> Self:
        return self


def _profile(analysis: Analysis) -> bytes:
    return profiles.imposed(
        profiles.whole(analysis.word), analysis.cuts or (), analysis.labels, analysis.confidences
    )


METHOD = PaperInducer
