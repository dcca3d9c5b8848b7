"""What is kept of a lexicon's learning, by which later words find their lexemes."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import repeat
from typing import Any, NamedTuple

from abugi.lexemes.incremental.guessing import Guesser
from abugi.lexemes.incremental.pair_spelling import PairSpeller
from abugi.lexemes.lexicon.cuts import AffixCuts
from abugi.lexemes.lexicon.lone_words import UsualAffixes
from abugi.lexemes.lexicon.spelling import Speller

# More probes than these for a word find hardly any more of its forms.
_PROBES = 14
_UNKNOWN_LETTER_BITS = 8.0

# Rates and probabilities are kept to so many places.
DECIMALS = 3


class Probe(NamedTuple):
    """A way to spell another form of a word, and what the corpus showed of it."""

    old_beginning: str
    old_ending: str
    new_beginning: str
    new_ending: str
    undoes: int  # a kind of mutation, or 0
    hit_rate: float  # the share of words with the old affixes that it leads to another form
    heads: float  # how often a word with the old affixes is the better headword of the two
    rate: float  # how often the two words are one lexeme
    mean_base: float  # in spare bits
    bases: int


@dataclass(frozen=True)
class LexemeModel:
    """A corpus's inflection in brief. Its size is bounded.

    Attributes:
        words: How many words were grouped.
        bits: What each letter carries.
        probes: Those with the highest hit rate first.
        guesser: For the words of unknown lexemes.
        speller, affix_cuts, usual: The language's affixes, the cuts inside them, and those that
            are taken off a word with no other form.
    """

    words: int = 0
    bits: dict[str, float] = field(default_factory=dict)
    probes: list[Probe] = field(default_factory=list)
    guesser: Guesser = field(default_factory=lambda: Guesser({}, {}))
    speller: Speller = field(default_factory=Speller)
    affix_cuts: AffixCuts = field(default_factory=lambda: AffixCuts({}, {}))
    usual: UsualAffixes = field(default_factory=UsualAffixes)

    def as_dict(self) -> dict[str, Any]:
        """Plain data, for JSON."""
        pairs = {name: getattr(self, name) for name in ("words", "bits", "probes")}
        return {
            "pairs": pairs | {"guesser": [self.guesser.endings, self.guesser.beginnings]},
            "speller": self.speller.as_dict(),
            "affix cuts": [
                {a: cuts.hex() for a, cuts in side.items()} for side in self.affix_cuts[:2]
            ],
            "dropped letters": self.affix_cuts.dropped,
            "usual affixes": [sorted(side) for side in self.usual],
        }

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "LexemeModel":
        """The reverse of `as_dict`. A format 2 file has only the `pairs`."""
        pairs, cuts = data["pairs"], data.get("affix cuts", ({}, {}))
        prefixes, suffixes = ({a: bytes.fromhex(text) for a, text in side.items()} for side in cuts)
        return cls(
            pairs["words"],
            pairs["bits"],
            list(map(Probe._make, pairs["probes"])),
            Guesser(*pairs["guesser"]),
            Speller.from_dict(data["speller"]) if "speller" in data else Speller(),
            AffixCuts(prefixes, suffixes, tuple(data.get("dropped letters", ()))),
            UsualAffixes(*map(frozenset, data.get("usual affixes", ()))),
        )

    def information(self, letters: str) -> float:
        """The bits that these letters carry."""
        return sum(map(self.bits.get, letters, repeat(_UNKNOWN_LETTER_BITS)))

    def by_probes(self, words: Iterable[str]) -> list[tuple[list[Probe], list[str]]]:
        """The words in groups, each with the best few probes whose old affixes they have."""
        _, beginnings, endings, _ = self._index
        groups = defaultdict(list)
        for word in words:
            start, end = 0, len(word)
            while word[: start + 1] in beginnings and start < end:
                start += 1
            while end and word[end - 1 :] in endings:
                end -= 1
            groups[word[:start], word[end:]].append(word)
        return [(self._probes_for(*affixes), group) for affixes, group in groups.items()]

    @cached_property
    def pair_speller(self) -> PairSpeller:
        """Spells an unseen word beside another form."""
        return PairSpeller(self.speller)

    def _probes_for(self, beginning: str, ending: str) -> list[Probe]:
        index, _, _, chosen = self._index
        if (beginning, ending) not in chosen:
            fitting = [
                rank
                for size in range(len(beginning) + 1)
                for cut in range(len(ending) + 1)
                for rank in index.get((beginning[:size], ending[cut:]), ())[:_PROBES]
            ]
            chosen[beginning, ending] = [self.probes[rank] for rank in sorted(fitting)[:_PROBES]]
        return chosen[beginning, ending]

    @cached_property
    def _index(self) -> "_Index":
        ranks = defaultdict(list)
        for rank, probe in enumerate(self.probes):
            ranks[probe.old_beginning, probe.old_ending].append(rank)
        beginnings = {old[: size + 1] for old, _ in ranks for size in range(len(old))}
        endings = {old[cut:] for _, old in ranks for cut in range(len(old))}
        return _Index(ranks, beginnings, endings, {})


class _Index(NamedTuple):
    ranks: dict[tuple[str, str], list[int]]
    beginnings: set[str]
    endings: set[str]
    chosen: dict[tuple[str, str], list[Probe]]
