"""A word of a draft, and which of a draft's words are most worth correcting."""

import heapq
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

from abugi.glosses import UNKNOWN, Morphs, Word, bare, written
from abugi.supervised.glossing.glosser import GlossGuess

# A word is not worth checking if that is expected to fix fewer tokens than this.
LEAST_GAIN = 0.1


class Drafted(NamedTuple):
    """An item of a sentence with its analysis, and the next best.

    `source` is `file` for an analysis that was there, `correction` for a cut that the user
    pinned, `model`, `grammar`, `morphemes` for a word built of glossed ones, or empty for
    punctuation and what was not drafted. `given` is what of it the file will not have changed:
    its `glosses` and all, its `morphs`, or nothing. It is `checked` if its analysis is a user's.
    """

    text: str
    morphs: Morphs = ()
    source: str = ""
    confidence: float = 1.0
    alternatives: tuple[GlossGuess, ...] = ()
    given: str = ""
    checked: bool = False

    @classmethod
    def as_given(cls, word: Word, *, guess: bool, locked: bool = False) -> "Drafted":
        """The word as its file has it."""
        given = "glosses" if word.glossed or locked else "morphs" * bool(word.morphs)
        checked = word.glossed and not guess
        return cls(word.text, word.morphs, "file" * word.glossed, given=given, checked=checked)

    @property
    def unknown(self) -> bool:
        """Whether some morph's meaning is not known."""
        return any(morph.gloss == UNKNOWN for morph in self.morphs)

    @property
    def is_guess(self) -> bool:
        """Whether it is a word with an analysis that nobody has checked."""
        return not self.checked and bool(bare(self.text)) and any(m.gloss for m in self.morphs)

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return {
            "text": self.text,
            "word": bare(self.text),
            **_described(GlossGuess(self.morphs, self.confidence), self.text),
            "unknown": self.unknown,
            "source": self.source,
            "given": self.given,
            "checked": self.checked,
            "alternatives": [_described(guess, self.text) for guess in self.alternatives],
        }


def most_doubtful(words: Iterable[Drafted], limit: int) -> list[str]:
    """The words whose correction would fix most tokens, were each corrected in its turn.

    An unknown morph is fixed in every word that holds it, and a doubtful choice in its own word.
    """
    errors: dict[tuple[str, str], float] = defaultdict(float)
    fixes: dict[str, dict[tuple[str, str], None]] = defaultdict(dict)
    for word in words:
        if word.morphs and (text := bare(word.text).lower()):
            unknown = [(m.form.lower(), m.role) for m in word.morphs if m.gloss == UNKNOWN]
            for error in unknown or [(text, "")]:
                errors[error] += 1 if unknown else 1 - word.confidence
                fixes[text][error] = None

    def gain(text: str) -> float:
        return sum(errors[error] for error in fixes[text])

    # A gain can only fall, so it is computed again only when its word comes to the top.
    queue = sorted((-gain(text), order, text) for order, text in enumerate(fixes))
    chosen: list[str] = []
    while queue and len(chosen) < limit and -queue[0][0] >= LEAST_GAIN:
        last_gain, order, text = heapq.heappop(queue)
        if gain(text) < -last_gain:
            heapq.heappush(queue, (-gain(text), order, text))
        else:
            chosen.append(text)
            errors |= dict.fromkeys(fixes[text], 0.0)
    return chosen


def _described(guess: GlossGuess, text: str) -> dict[str, Any]:
    cut, gloss = written(guess.morphs) if guess.morphs else (text, UNKNOWN if bare(text) else text)
    morphs = [morph.as_dict() for morph in guess.morphs]
    return {"cut": cut, "gloss": gloss, "morphs": morphs, "confidence": round(guess.confidence, 4)}
