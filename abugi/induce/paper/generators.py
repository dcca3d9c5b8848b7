"""Five ways to propose where a word might be cut (section 3.1 of the paper)."""

import random
from bisect import bisect_left
from collections.abc import Callable, Iterator
from itertools import accumulate, product

from abugi.induce.paper.counts import MorphemeCounts

Cuts = tuple[int, ...]
Generator = Callable[[str, MorphemeCounts, int], Iterator[Cuts]]

PATTERNS = ("AA", "AAB", "ABB", "ABA", "ABAB", "ABBA")
# Shorter matches turn up by chance in nearly every word, and then outvote the true ones.
SHORTEST_MATCH = 3
RANDOM_HYPOTHESES = 4


def alignment(word: str, grammar: MorphemeCounts, seed: int) -> Iterator[Cuts]:
    """Cut at the edges of a known morpheme, or after a known beginning and before a known end.

    A morpheme of one or two letters is aligned only with the end of the word.
    """
    size, known = len(word), grammar.counts
    matches = [
        (start, end)
        for start in range(size)
        for end in range(min(start + SHORTEST_MATCH, size), size + 1)
        if word[start:end] in known
    ]
    yield from matches
    beginnings = [end for start, end in matches if start == 0]
    endings = [start for start, end in matches if end == size]
    yield from ((end, start) for end, start in product(beginnings, endings) if end < start)


def lcs(word: str, grammar: MorphemeCounts, seed: int) -> Iterator[Cuts]:
    """Cut where the longest common subsequence with a similar morpheme starts and stops.

    Similar are the morphemes that sort next to the word, read forwards or backwards: those that
    share its longest beginning or its longest end.
    """
    similar = _around(grammar.alphabetical, word)
    similar += [morph[::-1] for morph in _around(grammar.backwards, word[::-1])]
    for morph in dict.fromkeys(similar):
        shared = _shared_letters(word, morph)
        if sum(shared) >= SHORTEST_MATCH:
            yield tuple(cut for cut in range(1, len(word)) if shared[cut - 1] != shared[cut])


def pattern(word: str, grammar: MorphemeCounts, seed: int) -> Iterator[Cuts]:
    """Cut a word that repeats a part of itself, as in ABA or ABAB, between the parts."""
    for shape in PATTERNS:
        for a in range(1, len(word) // shape.count("A") + 1):
            b = (len(word) - a * shape.count("A")) // max(shape.count("B"), 1)
            starts = [0, *accumulate(a if part == "A" else b for part in shape)]
            if starts[-1] != len(word) or ("B" in shape and not b):
                continue
            pieces = {(part, word[starts[i] : starts[i + 1]]) for i, part in enumerate(shape)}
            if len(pieces) == len(set(shape)):
                yield tuple(starts)


def randomised(word: str, grammar: MorphemeCounts, seed: int) -> Iterator[Cuts]:
    """Cut in one or two places drawn by lot. The lot depends on the seed and the word alone."""
    if len(word) < 2:
        return
    # Only random() is promised to give the same numbers in every version of Python.
    draw = random.Random(f"{seed} {word}".encode(errors="surrogatepass")).random
    for number in range(RANDOM_HYPOTHESES):
        yield tuple(1 + int(draw() * (len(word) - 1)) for _ in range(1 + number % 2))


def statistical(word: str, grammar: MorphemeCounts, seed: int) -> Iterator[Cuts]:
    """Cut where a letter predicts the next one worse than its neighbours predict theirs."""
    probabilities = [
        grammar.letter_pairs[word[start : start + 2]] / max(grammar.letters[word[start]], 1)
        for start in range(len(word) - 1)
    ]
    padded = [1.0, *probabilities, 1.0]
    dips = tuple(
        cut
        for cut in range(1, len(word))
        if 0 < padded[cut] < min(padded[cut - 1], padded[cut + 1])
    )
    yield from ((cut,) for cut in dips)
    if len(dips) > 1:
        yield dips


GENERATORS: dict[str, Generator] = {
    "alignment": alignment,
    "lcs": lcs,
    "pattern": pattern,
    "random": randomised,
    "statistical": statistical,
}


def _around(ordered: list[str], word: str) -> list[str]:
    place = bisect_left(ordered, word)
    return [other for other in ordered[max(place - 1, 0) : place + 2] if other != word][:2]


def _shared_letters(word: str, other: str) -> list[bool]:
    """For each letter of `word`, whether it is in a longest common subsequence with `other`."""
    longest = [[0] * (len(other) + 1) for _ in range(len(word) + 1)]
    for i in reversed(range(len(word))):
        row, below = longest[i], longest[i + 1]
        for j in reversed(range(len(other))):
            row[j] = below[j + 1] + 1 if word[i] == other[j] else max(below[j], row[j + 1])
    shared = [False] * len(word)
    i = j = 0
    while i < len(word) and j < len(other):
        if word[i] == other[j]:
            shared[i] = True
            i, j = i + 1, j + 1
        elif longest[i + 1][j] > longest[i][j + 1]:
            i += 1
        else:
            j += 1
    return shared
