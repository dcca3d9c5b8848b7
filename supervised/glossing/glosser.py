"""A model that ranks the analyses of each word of a sentence."""

import json
import math
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple, Self

from abugi.analysis import STEM
from abugi.glosses import UNKNOWN, Morph, Morphs, Word, bare
from abugi.settings import MAX_WORD_LENGTH
from abugi.supervised.glossing.candidates import Candidate, candidates, reading_of
from abugi.supervised.glossing.context import SentenceItem, candidate_features
from abugi.supervised.glossing.inventory import AlignedAnalysis, Inventory

# The weights before any training, which a few sentences leave nearly as they are.
PRIOR = {
    "seen": 5.0,
    "share": 1.0,
    "new order": 2.0,
    "new spelling": 2.0,
    "name": -1.0,
    "none": -4.0,
}
# A gloss that may be right is worth more than none, so none must be this much likelier.
UNKNOWN_DISCOUNT = 2.0
# The spelling under which a word is known.
Fold = Callable[[str], str]
# A word, an analysis of it and how often it had that. A dictionary's morph has no word.
Row = tuple[str, AlignedAnalysis, int]


class GlossGuess(NamedTuple):
    """An analysis, and the probability that its glosses are right."""

    morphs: Morphs
    confidence: float


Guess = GlossGuess  # its name in the last release


class Glosser:
    """Known words and morphs, and weights for the features of their candidates."""

    def __init__(self, rows: Iterable[Row] = (), weights: Mapping[str, float] = PRIOR) -> None:
        self.rows, self.weights = list(rows), weights
        self.inventory = Inventory(self.rows)
        self._candidates: dict[tuple[str, str, Morphs], list[Candidate]] = {}

    def knowing(self, morphs: Iterable[Morph]) -> "Glosser":
        """A glosser that also has these morphs, unless it has their forms in those roles."""
        known = self.inventory.by_form
        new = [
            morph._replace(role=morph.role or STEM)
            for morph in morphs
            if all(morph.role not in ("", each.role) for each in known.get(morph.form, ()))
        ]
        rows = [("", reading_of("", (morph,)), 1) for morph in new]
        return Glosser([*self.rows, *rows], self.weights) if rows else self

    def tokens(self, words: Sequence[Word], fold: Fold) -> list[SentenceItem]:
        """The candidates of each word. One that has morphs keeps them, and its glosses too."""
        if len(self._candidates) > 50_000:
            self._candidates = {}
        tokens = []
        for word in words:
            text = bare(word.text)
            key = fold(text), text, word.morphs
            cached = self._candidates.get(key, [])
            if not cached and key[0] and len(text) <= MAX_WORD_LENGTH:
                cached = self._candidates[key] = candidates(self.inventory, *key)
            tokens.append(
                SentenceItem(word.text, key[0], word.text.rpartition(text or " ")[2], cached)
            )
        return tokens

    def rank(self, tokens: Sequence[SentenceItem], place: int) -> list[GlossGuess]:
        """The analyses of one word, the best first; of those with the same glosses, one."""
        weight = self.weights.get
        scores = [
            sum(weight(name, 0) * value for name, value in features.items())
            for features in candidate_features(tokens, place)
        ]
        odds = [math.exp(score - max(scores)) for score in scores]
        best: dict[tuple[str, ...], Morphs] = {}
        probabilities: dict[tuple[str, ...], float] = defaultdict(float)
        for odd, each in sorted(zip(odds, tokens[place].candidates, strict=False), key=_likeliest):
            best.setdefault(each.glosses, each.morphs)
            probabilities[each.glosses] += odd / sum(odds)
        order = sorted(
            best, key=lambda g: -probabilities[g] / (UNKNOWN_DISCOUNT if UNKNOWN in g else 1)
        )
        return [GlossGuess(best[glosses], probabilities[glosses]) for glosses in order]

    def pack(self) -> bytes:
        """The model as compressed JSON."""
        state = {"rows": self.rows, "weights": self.weights}
        return zlib.compress(json.dumps(state, separators=(",", ":")).encode())

    @classmethod
    def unpack(cls, data: bytes) -> Self:
        """The inverse of `pack`. Damaged data is a ValueError."""
        try:
            state = json.loads(zlib.decompress(data))
            rows = [
                (
                    word,
                    AlignedAnalysis(tuple([Morph(*each) for each in morphs]), tuple(pieces)),
                    count,
                )
                for word, (morphs, pieces), count in state["rows"]
            ]
            return cls(rows, state["weights"])
        except (zlib.error, KeyError, TypeError) as error:
            raise ValueError("not a glosser") from error


def _likeliest(pair: tuple[float, Candidate]) -> float:
    return -pair[0]
