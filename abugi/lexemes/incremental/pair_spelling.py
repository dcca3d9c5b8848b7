"""Find the parts of an unseen word from one other form of its lexeme, with no help from cuts."""

from collections.abc import Callable
from functools import lru_cache

from abugi.analysis import shared_start
from abugi.lexemes.lexicon.parts import Parts
from abugi.lexemes.lexicon.spelling import Speller
from abugi.lexemes.lexicon.stems import SHORTEST_STEM, divide
from abugi.profiles import undecided

# Only the last so many letters that two forms share are looked at, and a filler stands for those
# before them. So most pairs are like an earlier one, and are answered from a cache.
_CONTEXT, _FILLER = 2, "\0" * SHORTEST_STEM
_CACHED = 1 << 16


class PairSpeller:
    """Each method gives None if no stem spells the word."""

    def __init__(self, speller: Speller) -> None:
        self._speller = speller
        self._attached = lru_cache(_CACHED)(self._attach)
        self._divided = lru_cache(_CACHED)(self._divide)

    def on_stem(self, word: str, stem: str) -> Parts | None:
        """Where the stem is settled."""
        return _by_endings(self._attached, word, stem)

    def beside(self, word: str, other: str) -> Parts | None:
        """With the stem that best spells both words."""
        return _by_endings(self._divided, word, other)

    def _attach(self, word: str, stem: str) -> Parts | None:
        return self._speller.attach(stem, word, undecided(word))

    def _divide(self, word: str, other: str) -> Parts | None:
        both = divide([word, other], {w: undecided(w) for w in (word, other)}, self._speller)
        return both[0] if both[1:] else None


def _by_endings(spell: Callable[[str, str], Parts | None], word: str, other: str) -> Parts | None:
    skipped = shared_start(other, word) - _CONTEXT
    if skipped < len(_FILLER):
        return spell(word, other)
    parts = spell(_FILLER + word[skipped:], _FILLER + other[skipped:])
    if not parts or parts.prefix:
        return None
    start, (_, allomorph, suffix, stem) = word[:skipped], parts
    return Parts("", start + allomorph[len(_FILLER) :], suffix, start + stem[len(_FILLER) :])
