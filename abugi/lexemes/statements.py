"""What users say of lexemes, kept free of contradictions."""

from collections import defaultdict
from collections.abc import Iterable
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


def amended(old: Iterable[Statement], new: Iterable[Statement]) -> list[Statement]:
    """All statements in order, less those that later ones repeat or contradict.

    >>> said = [Statement("went", "same", "go"), Statement("go", "same", "goes")]
    >>> amended(said, [Statement("went", "apart", "goes")])[0].word
    'go'
    """
    kept: dict[tuple[str, ...], Statement] = {}
    lexeme: dict[str, set[str]] = {}
    apart_from: defaultdict[str, set[str]] = defaultdict(set)
    for each in reversed([*old, *new]):
        word, kind, other = each
        subject = (kind, word) if kind == HEADWORD else (kind, *sorted(each.words))
        ours, theirs = (lexeme.setdefault(one, {one}) for one in (word, other))
        if subject in kept or (kind == APART and ours is theirs):
            continue
        if kind == APART:
            apart_from[word].add(other)
            apart_from[other].add(word)
        elif any(apart_from[one] & theirs for one in ours):
            continue
        else:
            lexeme.update(dict.fromkeys(ours | theirs, ours | theirs))
        kept[subject] = each
    return list(reversed(kept.values()))
