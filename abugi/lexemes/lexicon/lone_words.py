"""The stem of a word that has no other form: it is found among the word's own cuts."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from abugi.analysis import STEM
from abugi.lexemes.lexicon.parts import Parts
from abugi.lexemes.lexicon.stems import SHORTEST_STEM
from abugi.profiles import divide
from abugi.signatures import parts_of

_FEWEST = 2


class UsualAffixes(NamedTuple):
    """The letters that, where they are cut off a word, are mostly all of its prefix or suffix."""

    prefixes: frozenset[str] = frozenset()
    suffixes: frozenset[str] = frozenset()

    @classmethod
    def learn(cls, words: Iterable[Parts], profiles: Mapping[str, bytes]) -> "UsualAffixes":
        """From the words of lexemes that have several."""
        prefixes: Counter[str] = Counter()
        suffixes: Counter[str] = Counter()
        for parts in words:
            word, start = parts.word, len(parts.prefix)
            end = start + len(parts.allomorph)
            for cut in divide(word, profiles[word])[0]:
                # A cut inside the stem counts against those letters, and one inside an affix not.
                if start <= cut < end:
                    prefixes[word[:cut]] += 1 if cut == start else -1
                if start < cut <= end:
                    suffixes[word[cut:]] += 1 if cut == end else -1
        return cls(
            *(
                frozenset(a for a, n in side.items() if n >= _FEWEST)
                for side in (prefixes, suffixes)
            )
        )

    def divide(self, word: str, profile: bytes, *, fixed: bool = False) -> Parts:
        """The word without its longest usual suffix, and then its longest usual prefix.

        If a user has `fixed` its cuts, all that they made a prefix or a suffix is taken off.
        """
        cuts, morphs, roles = divide(word, profile)
        if fixed:
            stem = parts_of(morphs, roles)[1]
            prefix = "".join(morphs[: roles.index(STEM)])
            return Parts(prefix, stem, word[len(prefix + stem) :], stem)
        start, end = 0, len(word)
        for cut in cuts:
            if cut >= SHORTEST_STEM and word[cut:] in self.suffixes:
                end = cut
                break
        for cut in cuts if self.prefixes else ():
            if cut <= end - SHORTEST_STEM and word[:cut] in self.prefixes:
                start = cut
        return Parts(word[:start], word[start:end], word[end:], word[start:end])
