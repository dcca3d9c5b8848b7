"""What several corrections of lexemes teach about all the words with the same pair of affixes."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from difflib import SequenceMatcher
from typing import TYPE_CHECKING, NamedTuple

from abugi.corrections.contexts import EDGE
from abugi.lexemes.statements import APART, HEADWORD, TOGETHER, Statement

if TYPE_CHECKING:
    from abugi.lexemes.incremental.model import LexemeModel

# So many corrections must agree, and up to so many more as the corpus has lexemes with the affixes.
# So a few exceptions, such as `new` and `news`, leave the regular plural alone.
_AGREEING, _MORE_IF_REGULAR = 3, 12
# In bits. Words that share less may differ by an affix by chance, as `ha` and `has` do.
_SHORTEST_BASE = 11.0


class Alternation(NamedTuple):
    """A statement about any two words that differ in these affixes alone."""

    kind: str
    prefix: str
    suffix: str
    other_prefix: str
    other_suffix: str

    def other(self, word: str, model: "LexemeModel") -> str | None:
        """The word with the other affixes, if it has the first ones around a long enough base."""
        if word.startswith(self.prefix) and word.endswith(self.suffix):
            base = word[len(self.prefix) : max(len(word) - len(self.suffix), 0)]
            if model.information(base) >= _SHORTEST_BASE:
                return self.other_prefix + base + self.other_suffix
        return None

    def reversed(self) -> "Alternation":
        """From the other word to the first."""
        return Alternation(self.kind, *self[3:], *self[1:3])

    @property
    def letters(self) -> str:
        """The longest affix with its edge of the word. One word of each pair has it."""
        prefixes, suffixes = self[1::2], self[2::2]
        return max([*(EDGE + p for p in prefixes), *(s + EDGE for s in suffixes)], key=len)


def learn(
    statements: Iterable[Statement], headwords: Mapping[str, str], model: "LexemeModel"
) -> list[Alternation]:
    """The alternations on which enough statements agree against the uncorrected `headwords`."""
    votes: Counter[Alternation] = Counter()
    for word, kind, other in (each for each in statements if each.kind != HEADWORD):
        longer, shorter = sorted((word, other), key=lambda each: (-len(each), each))
        if pair := _between(kind, longer, shorter, model):
            votes[pair] += (headwords[word] == headwords[other]) == (kind == APART)
            votes[pair._replace(kind=APART if kind == TOGETHER else TOGETHER)] -= 1
    lexemes: Counter[tuple[str, ...]] = Counter()
    for probe in model.probes:
        lexemes[probe[:4]] = max(lexemes[probe[:4]], round(probe.bases * probe.rate))
    most = max(lexemes.values(), default=0) or 1
    return sorted(
        each
        for each, count in votes.items()
        if count >= _AGREEING + _MORE_IF_REGULAR * lexemes[each[1:]] // most
    )


def implied(
    alternations: Iterable[Alternation], words: Collection[str], model: "LexemeModel"
) -> Iterator[Statement]:
    """The statements that the alternations make of these words. The other word may not exist."""
    for each in alternations:
        back = each.reversed()
        for word in words:
            if other := each.other(word, model):
                yield Statement(word, each.kind, other)
            if other := back.other(word, model):
                yield Statement(other, each.kind, word)


def common_run(word: str, other: str) -> tuple[int, int, int]:
    """Where the longest run of letters that both have starts in each, and its length."""
    return SequenceMatcher(None, word, other, autojunk=False).find_longest_match()


def _between(kind: str, word: str, other: str, model: "LexemeModel") -> Alternation | None:
    start, other_start, size = common_run(word, other)
    if word == other or model.information(word[start : start + size]) < _SHORTEST_BASE:
        return None
    affixes = word[:start], word[start + size :], other[:other_start], other[other_start + size :]
    return Alternation(kind, *affixes)
