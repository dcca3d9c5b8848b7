"""Which letters of a word each of its morphs stands for."""

import unicodedata
from collections.abc import Sequence
from itertools import accumulate, pairwise

# Edit costs. An affix costs a little more to change than a stem, which breaks ties; and a
# substitution costs more than one insertion or deletion, but less than both.
_GAP, _AFFIX_GAP, _SUBSTITUTION_EXTRA = 10, 11, 4


def plain(text: str) -> str:
    """The letters without accents, tone marks and hyphens, which writers often leave out.

    >>> plain("ɔ́kɔ̃"), plain("किताब")
    ('ɔkɔ', 'किताब')
    """
    text = text.replace("-", "")
    if text.isascii():
        return text
    letters = unicodedata.normalize("NFD", text)
    return "".join(char for char in letters if not "\u0300" <= char <= "\u036f")


def stretch(text: str, start: int, end: int) -> str:
    """The part of a text that has these offsets once its accents are gone."""
    kept, place = [], -1
    for char in text:
        place += len(plain(char))
        if start <= max(place, 0) < end:
            kept.append(char)
    return "".join(kept)


def surfaces(word: str, forms: Sequence[str], stems: Sequence[bool]) -> tuple[str, ...]:
    """The word in one piece for each morph, by the cheapest edits (Wagner and Fischer, 1974).

    Where there is a choice, a stem changes and an affix does not. A piece may be empty.

    >>> surfaces("tries", ["try", "s"], [True, False])
    ('trie', 's')
    >>> surfaces("gatna", ["gatun", "na", "0"], [True, False, False])
    ('gat', 'na', '')
    """
    letters = "".join(forms)
    if letters == word:
        return tuple(forms)
    gap_costs = [
        _GAP if stem else _AFFIX_GAP for form, stem in zip(forms, stems, strict=True) for _ in form
    ]
    costs = [list(range(0, _GAP * len(word) + 1, _GAP))]
    for letter, gap in zip(letters, gap_costs, strict=True):
        above, row = costs[-1], [costs[-1][0] + gap]
        for place, char in enumerate(word):
            changed = above[place] + (0 if char == letter else gap + _SUBSTITUTION_EXTRA)
            row.append(min(changed, above[place + 1] + gap, row[-1] + _GAP))
        costs.append(row)
    # Walking back, each letter of the morphs notes how much of the word lies before the next.
    reached, place = [0] * (len(letters) + 1), len(word)
    for index in range(len(letters), 0, -1):
        reached[index], gap = place, gap_costs[index - 1]
        while place and costs[index][place] == costs[index][place - 1] + _GAP:
            place -= 1
        if not place or costs[index][place] != costs[index - 1][place] + gap:
            place = max(place - 1, 0)
    cuts = [reached[end] for end in accumulate(map(len, forms))]
    return tuple(word[start:end] for start, end in pairwise([0, *cuts]))
