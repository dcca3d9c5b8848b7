"""Words gathered under their stems or their lexemes, with the affixes that those take."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from abugi.analysis import PREFIX, SUFFIX, Analysis
from abugi.signatures import NULL, stem_and_affixes


class LexemeAndStem(NamedTuple):
    """A word's lexeme, and its stem in the signatures."""

    headword: str
    stem: str


Lexemes = Mapping[str, LexemeAndStem]
CountedWords = Sequence[tuple[Analysis, int]]


@dataclass(slots=True)
class WordGroup:
    """The words of a stem or a lexeme: their places in the list, and their tokens by affix."""

    rows: list[int] = field(default_factory=list)
    tokens: int = 0
    affixes: Counter[str] = field(default_factory=Counter)

    @property
    def is_affixed(self) -> bool:
        """Whether any of the words has an affix."""
        return self.affixes.keys() != {NULL}

    def add(self, row: int, count: int, *affixes: str) -> None:
        """Count a word in."""
        self.rows.append(row)
        self.tokens += count
        for affix in filter(None, affixes):
            self.affixes[affix] += count


def by_stem(words: CountedWords, lexemes: Lexemes | None) -> dict[str, WordGroup]:
    """The stems with the affixes next to them, the most frequent first."""
    groups: defaultdict[str, WordGroup] = defaultdict(WordGroup)
    for row, (analysis, count) in enumerate(words):
        prefix, stem, suffix = stem_and_affixes(analysis)
        groups[lexemes[analysis.word].stem if lexemes else stem].add(row, count, prefix, suffix)
    return _by_frequency(groups)


def by_lexeme(words: CountedWords, lexemes: Lexemes) -> dict[str, WordGroup]:
    """The headwords with the outermost affixes of their forms, the most frequent first."""
    groups: defaultdict[str, WordGroup] = defaultdict(WordGroup)
    for row, (analysis, count) in enumerate(words):
        groups[lexemes[analysis.word].headword].add(row, count, _outermost(analysis))
    return _by_frequency(groups)


def affixed(groups: Mapping[str, WordGroup]) -> dict[str, WordGroup]:
    """Those groups that take an affix."""
    return {name: group for name, group in groups.items() if group.is_affixed}


def _outermost(analysis: Analysis) -> str:
    if analysis.labels[-1] == SUFFIX:
        return analysis.morphs[-1]
    return f"{analysis.morphs[0]}-" if analysis.labels[0] == PREFIX else NULL


def _by_frequency(groups: Mapping[str, WordGroup]) -> dict[str, WordGroup]:
    return dict(sorted(groups.items(), key=lambda item: (-item[1].tokens, item[0])))
