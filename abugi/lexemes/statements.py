"""What users say of lexemes, kept free of contradictions."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

TOGETHER, APART, HEADWORD = "same", "apart", "headword"


class Statement(NamedTuple):
    """Two words are the `same` lexeme or `apart`, or the other is the first one's `headword`."""

    word: str
    kind: str
    other: str

    @property
    def words(self) -> set[str]:
        """The one or two words that it speaks of."""
        return {self.word, self.other}


@dataclass(frozen=True)
class Corrections:
    """Statements by their kind. Of two pairs that cannot both hold, the one in `apart` does.

    Attributes:
        together: Pairs of words that are one lexeme.
        apart: Pairs of words that are not.
        headwords: For a word, the headword of its lexeme. Of two for one lexeme, the last holds.
    """

    together: Sequence[tuple[str, str]] = ()
    apart: Sequence[tuple[str, str]] = ()
    headwords: Mapping[str, str] = field(default_factory=dict)

    def words(self) -> set[str]:
        """All that are named."""
        return {
            word for pair in (*self.together, *self.apart, *self.headwords.items()) for word in pair
        }


def amended(old: Iterable[Statement], new: Iterable[Statement]) -> list[Statement]:
    """All statements in order, less those that later ones repeat or contradict.

    >>> said = [Statement("went", "same", "go"), Statement("go", "same", "goes")]
    >>> amended(said, [Statement("went", "apart", "goes")])[0].word
    'go'
    """
    kept: dict[tuple[str, ...], Statement] = {}
    lexeme: dict[str, set[str]] = {}
    enemies: defaultdict[str, set[str]] = defaultdict(set)
    for each in reversed([*old, *new]):
        word, kind, other = each
        subject = (kind, word) if kind == HEADWORD else (kind, *sorted(each.words))
        ours, theirs = (lexeme.setdefault(one, {one}) for one in (word, other))
        if subject in kept or (kind == APART and ours is theirs):
            continue
        if kind == APART:
            enemies[word].add(other)
            enemies[other].add(word)
        elif any(enemies[one] & theirs for one in ours):
            continue
        else:
            lexeme.update(dict.fromkeys(ours | theirs, ours | theirs))
        kept[subject] = each
    return list(reversed(kept.values()))


def as_corrections(statements: Iterable[tuple[str, str, str]]) -> Corrections:
    """The statements as grouping takes them."""
    pairs = defaultdict(list)
    for word, kind, other in statements:
        pairs[kind].append((word, other))
    return Corrections(pairs[TOGETHER], pairs[APART], dict(pairs[HEADWORD]))
