"""The default inducer."""

import numpy as np

from abugi import profiles
from abugi.analysis import Hypothesis, cuttable
from abugi.compiling import announced
from abugi.settings import METRICS


class LatticeInducer:
    def __init__(self, settings, arrays=None):
        self.settings = settings
        self._arrays = dict(arrays or {})

    def arrays(self):
        return self._arrays

    def heed(self, corrections):
        pass

    def learn(self, counts, progress=None):
        if self._arrays:
            return self.profiles(list(counts))
        size = 1 << (12 * len(counts) + 64).bit_length()
        letters = np.frombuffer("".join(counts).encode("utf-32-le"), np.uint32)
        self._arrays = {
            "keys": np.zeros(size, np.uint64),
            "counts": np.zeros((size, 3), np.float32),
            "moves": np.zeros((4, 4)),
            "unigram": np.bincount(letters % 4096, minlength=4096) / len(letters),
        }
        steps, done = [], 0
        while done < len(counts):
            grown = min(len(counts), max(200, done * 3 // 2))
            steps += [(done, grown)] + [(0, grown)] * 3
            done = grown
        return self._run(list(counts), steps, True)

    def profiles(self, words):
        return self._run(words, [(0, len(words))], False) if words else []

    def explain(self, word, chosen, limit):
        rival = profiles.analyse(word, profiles.whole(word))
        return [Hypothesis(a, dict.fromkeys(METRICS, -1.0), 0.5) for a in (chosen, rival)][:limit]

    def _run(self, words, steps, learn):
        from abugi.induce import kernel

        text, a = "".join(words), self._arrays
        letters = np.frombuffer(text.encode("utf-32-le"), np.uint32)
        starts = np.cumsum([0, *map(len, words)])
        barred = np.isin(letters, [ord(c) for c in set(text) if not cuttable(c)])
        slots = np.zeros((len(words), kernel.WIDTH), np.int64)
        shares = np.zeros((len(words), kernel.WIDTH), np.float32)
        out = np.zeros(2 * len(letters), np.uint8)
        weights = np.array(list(self.settings.weights.values()))
        with announced("the inducer"):
            for first, last in steps:
                kernel.sweep(letters, starts, first, last, barred, a["unigram"][letters % 4096], a["keys"], a["counts"], a["moves"], slots, shares, weights, learn, out)
        data, edges = out.tobytes(), (2 * starts).tolist()
        return [data[i:j] for i, j in zip(edges, edges[1:])]
