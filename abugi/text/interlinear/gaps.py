"""What a file leaves open: `???` or `***` where a gloss is lacking, and unchecked guesses."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from abugi.glosses import UNKNOWN, Sentence, Word, unspaced, written

# Toolbox's marker and ELAN's tier for `guesses_line`.
UNCHECKED = "unchecked"
_GAP = re.compile(r"(?<![^\s=~<>-])(?:\?\?\?|\*\*\*)(?![^\s=~<>-])")


def is_edited(old: Word, new: Word) -> bool:
    """Whether a draft changes what the file has of a word, and does not just add to it."""
    if len(old.morphs) != len(new.morphs):
        return bool(old.morphs)
    return any(
        after != (before._replace(gloss=after.gloss) if before.gloss in ("", UNKNOWN) else before)
        for before, after in zip(old.morphs, new.morphs, strict=True)
    )


def closed(glosses: Sequence[str], old: Iterable[Word], new: Iterable[Word]) -> list[str]:
    """A sentence's glosses as its file writes them, with a draft's in place of their gaps.

    >>> from abugi.text.interlinear.leipzig import parse_item
    >>> old, new = ([Word("gudomu", parse_item("gudo-mu", g))] for g in ("???-LOC", "boat-LOC"))
    >>> closed(["***", "-LOC"], old, new)
    ['boat', '-LOC']
    """
    fillers = [
        now.gloss
        for was, word in zip(old, new, strict=True)
        if was.glossed
        for then, now in zip(was.morphs, word.morphs, strict=True)
        if then.gloss == UNKNOWN
    ]
    if len(fillers) != sum(len(_GAP.findall(text)) for text in glosses):
        return list(glosses)  # Some are not a morph's, so there is no telling which is which.
    rest = (unspaced(gloss) if gloss != UNKNOWN else "" for gloss in fillers)
    return [_GAP.sub(lambda gap: next(rest) or gap[0], text) for text in glosses]


def guesses_line(sentence: Sentence) -> str:
    """The line that names a record's guesses, in a format that has no other way to mark them.

    It names each by its glosses. So a word that a user corrects in another program is no longer
    named, and counts as theirs.

    >>> from abugi.text.interlinear.leipzig import parse_item
    >>> dogs = Word("noruni", parse_item("noru-ni", "dog-PL"))
    >>> guesses_line(Sentence((dogs, dogs, dogs), guesses=frozenset({0, 2})))
    'dog-PL dog-PL#3'
    """
    labels = _labels(sentence.words)
    return " ".join(labels[place] for place in sorted(sentence.guesses))


def guesses_in(line: str, words: Sequence[Word]) -> frozenset[int]:
    """The places of the words that such a line names."""
    if not (named := set(line.split())):
        return frozenset()
    return frozenset(place for place, label in enumerate(_labels(words)) if label in named)


def _labels(words: Sequence[Word]) -> list[str]:
    seen: Counter[str] = Counter()
    labels = []
    for word in words:
        gloss = written(word.morphs)[1]
        seen[gloss] += 1
        labels.append(f"{gloss}#{seen[gloss]}" if seen[gloss] > 1 else gloss)
    return labels
