"""The places between the letters of many words, as arrays that are searched by context."""

from collections.abc import Mapping

import numpy as np

from abugi.analysis import cuttable
from abugi.corrections import contexts
from abugi.corrections.contexts import EDGE, MORPH_EDGE, Biases, Context
from abugi.networks import Array, sigmoid
from abugi.profiles import CERTAIN, level_of

_CUT = level_of(None)
# The grammar is never quite sure: so much is added to the confidence of a cut, and of none.
_DOUBT = 2.0
_LOG_ODDS = np.log((np.arange(CERTAIN + 1) + _DOUBT) / (np.arange(CERTAIN, -1, -1) + _DOUBT))


class CutPlaces:
    """The letters of some words in one array. Each stands for the place before it."""

    def __init__(self, profiles: Mapping[str, bytes]) -> None:
        self.text = EDGE.join(["", *profiles, ""])
        self._codes = np.frombuffer(self.text.encode("utf-32-le", "surrogatepass"), np.uint32)
        sizes = np.fromiter(map(len, profiles), int, len(profiles)) + 1
        self.starts = np.cumsum(sizes) - sizes + 1
        self.word = np.repeat(np.arange(-1, len(sizes)), [1, *sizes])
        levels = b"\0".join([b"", *(each[: len(each) // 2] for each in profiles.values()), b""])
        self.levels = np.frombuffer(levels, np.uint8)
        self.log_odds = _LOG_ODDS[self.levels]
        marks = [ord(letter) for letter in set(self.text) if not cuttable(letter)]
        self.open = ~np.isin(self._codes, marks)
        self.open[self.starts] = self.open[self.starts - 1] = self.open[-1] = False
        morph_edges = (self.levels >= _CUT) | (self._codes == ord(EDGE))
        morph_edges[self.starts] = True
        self._morph_edges = np.flatnonzero(morph_edges)
        self._occurrences: dict[str, Array] = {}

    def wider_contexts(self, place: int) -> set[Context]:
        """Those of one place."""
        start, end = self._morph_start(place), self._morph_end(place)
        return contexts.wider(self.text, place, int(start), int(end))

    def having(self, context: Context) -> Array:
        """The places with this context at which a cut is possible."""
        before, after = (side.strip(MORPH_EDGE) for side in context)
        places = self._find(before + after) + len(before)
        places = places[places < len(self.open)]
        places = places[self.open[places]]
        if context[0].startswith(MORPH_EDGE):
            places = places[self._morph_start(places) == places - len(before)]
        if context[1].endswith(MORPH_EDGE):
            places = places[self._morph_end(places) == places + len(after)]
        return places

    def bias(self, biases: Biases) -> Array:
        """For each place, the sum of the biases of its contexts."""
        total = np.zeros(len(self.open))
        for context, weight in biases.items():
            total[self.having(context)] += weight
        return total

    def biased_levels(self, biases: Biases) -> Array:
        """The confidences. A bias changes one only where it makes or removes a cut."""
        log_odds = self.log_odds + self.bias(biases)
        flipped = np.flatnonzero((log_odds > 0) != (self.levels >= _CUT))
        levels = self.levels.copy()
        levels[flipped] = np.maximum(np.ceil(CERTAIN * sigmoid(log_odds[flipped]) - 0.5), 1)
        return levels

    def _morph_start(self, places: Array | int) -> Array:
        return self._morph_edges[self._morph_edges.searchsorted(places) - 1]

    def _morph_end(self, places: Array | int) -> Array:
        return self._morph_edges[self._morph_edges.searchsorted(places, "right")]

    def _find(self, letters: str) -> Array:
        if letters not in self._occurrences:
            if letters:
                starts = self._find(letters[:-1])
                if len(starts):
                    ends = self._codes.take(starts + len(letters) - 1, mode="clip")
                    starts = starts[ends == ord(letters[-1])]
            else:
                starts = np.arange(len(self._codes))
            self._occurrences[letters] = starts
        return self._occurrences[letters]
