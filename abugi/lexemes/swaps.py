"""Rank the forms that a corpus lacks, by the swaps of affixes that its lexemes show.

If many lexemes have forms in `-ed` and in `-ing`, each word in `-ed` suggests one in `-ing`. This
covers more of a new text than the tables of `inflect` do, at the cost of many strings that are no
words. It only proposes: the lexicon says which lexeme each one would belong to.
"""

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from math import sqrt
from operator import itemgetter

from abugi.lexemes.grouping.pairs.affixes import rewrite

# These bound the work: only the commonest words are looked at, each is paired only with its
# lexeme's commonest forms, and only the most widely attested swaps are applied.
_WORDS, _PARTNERS, _SWAPS = 100_000, 4, 200_000
_SHORTEST_BASE = 2
# A swap's rate is estimated as if so many more words had its old affixes, and not the new ones.
_SMOOTHING = 5
# Several words suggest the same form, so more suggestions are summed than forms are wanted.
_SUGGESTIONS = 3

Affixes = tuple[str, str]
# A beginning, an ending, and the last letter between them or else "" for any letter.
Context = tuple[str, str, str]


def likely_forms(counts: Mapping[str, int], headwords: Mapping[str, str], most: int) -> list[str]:
    """At most so many strings that are not among the counted words, the likeliest first.

    >>> words = dict.fromkeys(["walk", "walks", "talk", "talks", "jump"], 1)
    >>> "jumps" in likely_forms(words, {word: word[:4] for word in words}, 5)
    True
    """
    words = sorted(counts, key=lambda word: (-counts[word], word))[:_WORDS]
    swaps = _count_swaps(words, headwords).most_common(_SWAPS)
    bases = _bases(words, counts, (context for (context, _), _ in swaps))
    suggestions = [
        _suggest(bases[context], new, uses / (len(bases[context]) + _SMOOTHING))
        for (context, new), uses in swaps
    ]
    ranked = heapq.merge(*suggestions, key=itemgetter(1), reverse=True)
    scores: defaultdict[str, float] = defaultdict(float)
    for form, score in islice((x for x in ranked if x[0] not in counts), _SUGGESTIONS * most):
        scores[form] += score
    return sorted(scores, key=scores.__getitem__, reverse=True)[:most]


def _count_swaps(
    words: Iterable[str], headwords: Mapping[str, str]
) -> Counter[tuple[Context, Affixes]]:
    """For each context, how many of its words have a form with each other pair of affixes."""
    lexemes = defaultdict(list)
    for word in words:
        lexemes[headwords[word]].append(word)
    swaps: Counter[tuple[Context, Affixes]] = Counter()
    for forms in lexemes.values():
        pairs = ((a, b) for at, a in enumerate(forms[:_PARTNERS], 1) for b in forms[at:])
        for word, other in pairs:
            change = rewrite(word, other)
            base = word[len(change.old_beginning) : len(word) - len(change.old_ending)]
            if len(base) >= _SHORTEST_BASE:
                for letter in ("", base[-1]):
                    swaps[(*change[:2], letter), change[2:]] += 1
                    swaps[(*change[2:], letter), change[:2]] += 1
    return swaps


def _bases(
    words: Iterable[str], counts: Mapping[str, int], contexts: Iterable[Context]
) -> dict[Context, list[tuple[str, float]]]:
    """What each context's words have between its affixes, with their weights, in their order."""
    bases: dict[Context, list[tuple[str, float]]] = {context: [] for context in contexts}
    beginnings = {beginning for beginning, _, _ in bases}
    for word in words:
        # A word that is twice as common has less than twice as many forms still to come.
        weight = sqrt(counts[word])
        for start in (at for at in range(len(word)) if word[:at] in beginnings):
            for end in range(start + _SHORTEST_BASE, len(word) + 1):
                for letter in ("", word[end - 1]):
                    if (context := (word[:start], word[end:], letter)) in bases:
                        bases[context].append((word[start:end], weight))
    return bases


def _suggest(
    bases: Sequence[tuple[str, float]], affixes: Affixes, rate: float
) -> Iterator[tuple[str, float]]:
    beginning, ending = affixes
    return ((beginning + base + ending, weight * rate) for base, weight in bases)
