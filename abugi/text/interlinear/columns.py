"""Lining up a line of words with its lines of morphs and glosses, and laying them out again."""

import re
import unicodedata
from bisect import bisect_right
from collections import deque
from collections.abc import Callable, Sequence
from itertools import compress, pairwise

from abugi.glosses import MARKS, bare
from abugi.text.interlinear.leipzig import MisalignedError, Pair
from abugi.text.io.lines import quoted, some

Measure = Callable[[str], int]
# A morph and what stands under it.
Cell = tuple[str, ...]


def in_bytes(text: str) -> int:
    """The width that Toolbox itself gives a text."""
    return len(text.encode(errors="surrogateescape"))


def in_letters(text: str) -> int:
    """The width that an editor shows."""
    return sum(unicodedata.category(char) not in ("Mn", "Cf") for char in text)


MEASURES: tuple[Measure, ...] = (in_bytes, len, in_letters)


def line_up(text: str, morphs: str, glosses: str, *, columns: bool) -> list[list[Pair]]:
    """For each item of a line of text, its morphs with their glosses. Only punctuation has none.

    Morphs find their words by their marks or, if the lines are set in `columns`, by position.

    >>> line_up("Tamuka, seli", "tamu -ka seli", "goat -PL jump", columns=True)
    [[('tamu', 'goat'), ('-ka', '-PL')], [('seli', 'jump')]]

    Raises:
        MisalignedError: If there is no sure way to pair them.
    """
    items = text.split()
    if not (morphs or glosses):
        return [[] for _ in items]
    if not morphs:
        return _one_each(items, [[("", gloss)] for gloss in glosses.split()], "glossed")
    pairs = _paired(morphs, glosses, columns)
    if not columns and len(pairs) == len(items):
        return _one_each(items, [[pair] for pair in pairs], "analysed")
    placed = _by_columns(text, morphs, pairs) if columns else None
    return placed or _one_each(items, _by_marks(pairs), "analysed")


def by_words(items: Sequence[str], pairs: Sequence[Pair]) -> list[list[Pair]]:
    """For each item of a sentence, its share of the sentence's morphs: by marks, or by spelling.

    >>> by_words(["Tamuka,", "seli"], [("tamu", "goat"), ("ka", "PL"), ("seli", "jump")])
    [[('tamu', 'goat'), ('ka', 'PL')], [('seli', 'jump')]]

    Raises:
        MisalignedError: If there is no sure way to pair them.
    """
    try:
        return _one_each(items, _by_marks(pairs), "analysed")
    except MisalignedError:
        if groups := _by_spelling(items, pairs):
            return groups
        raise


def measure_of(text: str, morphs: str) -> Measure | None:
    """The first way of counting by which every word stands above a morph."""
    for measure in MEASURES:
        starts = set(_starts(morphs, measure))
        places = zip(text.split(), _starts(text, measure), strict=True)
        if all(start in starts for item, start in places if bare(item)):
            return measure
    return None


def laid_out(words: Sequence[tuple[str, Sequence[Cell]]], measure: Measure) -> list[str]:
    """The lines of words, morphs, glosses and any further tiers, set in columns.

    >>> laid_out([("tamuka", [("tamu", "goat"), ("-ka", "-PL")]), ("o", [("o", "and")])], len)
    ['tamuka   o', 'tamu -ka o', 'goat -PL and']
    """
    lines = [""] * (1 + max((len(cell) for _, cells in words for cell in cells), default=2))
    for text, cells in words:
        lines = _level(lines, measure)
        lines[0] += text + " "
        for cell in cells:
            below = zip(_level(lines[1:], measure), cell, strict=True)
            lines[1:] = (f"{line}{item} " for line, item in below)
    return [line.rstrip() for line in lines]


def under(line: str, items: Sequence[str], measure: Measure) -> str:
    """A line with these items under those of `line`, as far as there is room."""
    aligned = ""
    for start, item in zip(_starts(line, measure), items, strict=True):
        aligned += " " * (start - measure(aligned)) + item + " "
    return aligned.rstrip()


def _level(lines: Sequence[str], measure: Measure) -> list[str]:
    width = max(map(measure, lines))
    return [line + " " * (width - measure(line)) for line in lines]


def _starts(line: str, measure: Measure) -> list[int]:
    starts, width = [], 0
    for item in re.findall(r"\S+\s*", line):
        starts.append(width)
        width += measure(item)
    return starts


def _paired(morphs: str, glosses: str, columns: bool) -> list[Pair]:
    """Each item of the line of morphs with its gloss, which in columns may be several words."""
    forms, meanings = morphs.split(), glosses.split()
    if not meanings:
        return [(form, "") for form in forms]
    if len(meanings) > len(forms) and columns:
        if "\t" in glosses:
            meanings = re.split(r" *\t\s*", glosses)
        elif measure := measure_of(morphs, glosses):
            places = _places(morphs, glosses, measure)
            meanings = [" ".join(meanings[place] for place in column) for column in places]
        else:
            meanings = re.split(r"(?<!\w[,;]) +", glosses)
    if len(meanings) != len(forms):
        counts = f"{some(len(forms), 'item')} of morphs, but {len(meanings):,} of glosses"
        raise MisalignedError(counts)
    for form, gloss in zip(forms, meanings, strict=True):
        # An affix's gloss may go without its mark, but a stem's has none.
        if columns and bare(form) == form.strip(MARKS) == form and gloss.startswith(tuple(MARKS)):
            raise MisalignedError(f"the gloss {quoted(gloss)} stands under {quoted(form)}")
    return list(zip(forms, meanings, strict=True))


def _places(upper: str, lower: str, measure: Measure) -> list[list[int]]:
    """For each item of the upper line, the places of the items in its column of the lower."""
    starts = _starts(upper, measure)
    places: list[list[int]] = [[] for _ in starts]
    for place, start in enumerate(_starts(lower, measure)):
        places[bisect_right(starts, start) - 1].append(place)
    return places


def _by_columns(text: str, morphs: str, pairs: Sequence[Pair]) -> list[list[Pair]] | None:
    if not (text and (measure := measure_of(text, morphs))):
        return None
    groups = [[pairs[place] for place in column] for column in _places(text, morphs, measure)]
    for item, group in zip(text.split(), groups, strict=True):
        # A compound has no marks; the morphs of a word that is missing would be far too many.
        letters = sum(len(form.strip(MARKS)) for form, _ in group)
        if len(_by_marks(group)) > 1 and letters > 1.5 * len(item):
            return None
    # An affix at the head of a column shows that the lines only happen to agree.
    split = any(_joined(a[-1][0], b[0][0]) for a, b in pairwise(groups) if a and b)
    return None if split and len(_by_marks(pairs)) == len(groups) else groups


def _by_marks(pairs: Sequence[Pair]) -> list[list[Pair]]:
    groups: list[list[Pair]] = []
    for pair in pairs:
        if groups and _joined(groups[-1][-1][0], pair[0]):
            groups[-1].append(pair)
        else:
            groups.append([pair])
    return groups


def _by_spelling(items: Sequence[str], pairs: Sequence[Pair]) -> list[list[Pair]] | None:
    """The morphs that spell each item, if all the sentence's letters are accounted for."""

    def letters(text: str) -> str:
        return "".join(filter(str.isalnum, text.lower()))

    rest = deque(pair for pair in pairs if bare(pair[0]))
    groups: list[list[Pair]] = []
    for item in map(letters, items):
        groups.append([])
        while rest and item and item.startswith(form := letters(rest[0][0])):
            groups[-1].append(rest.popleft())
            item = item.removeprefix(form)
        if item:
            return None
    return None if rest else groups


def _joined(first: str, second: str) -> bool:
    """Whether two items belong to one word. An infix goes with the morph that follows it."""
    infix = len(second) > 2 and second[0] == second[-1] == "-"
    return first[-1] in MARKS or (second[0] in MARKS and not infix)


def _one_each(items: Sequence[str], groups: list[list[Pair]], verb: str) -> list[list[Pair]]:
    """Either line may have punctuation that the other lacks, or has in another place."""
    is_word = [bool(bare(item)) for item in items]
    has_word = [any(bare(form) or not form for form, _ in group) for group in groups]
    if len(groups) == len(items) and (is_word == has_word or sum(is_word) != sum(has_word)):
        return groups
    words = groups if len(groups) == sum(is_word) else list(compress(groups, has_word))
    if len(words) != sum(is_word):
        raise MisalignedError(f"{some(len(items), 'word')} of text, but {len(groups):,} {verb}")
    rest = iter(words)
    return [next(rest) if word else [] for word in is_word]
