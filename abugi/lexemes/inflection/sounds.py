"""Which letters are vowels, and the letters that a rule applies beside."""

from collections import Counter
from collections.abc import Collection, Iterable
from itertools import islice, pairwise

from abugi.analysis import cuttable
from abugi.lexemes.inflection.attested import AttestedForms

# A context names the commonest letters that together account for this share of the cases.
COVERED = 0.93
MOST_NAMED, MOST_LETTERS = 8, 60
# So many headwords are enough to find the vowels.
FITTED = 6000


def find_vowels(words: Iterable[str]) -> frozenset[str]:
    """The letters that mostly stand beside letters of the other kind (Sukhotin 1962).

    >>> sorted(find_vowels(["banana", "lemon", "melon", "salami", "kilo", "robot"]))
    ['a', 'e', 'i', 'o']
    """
    beside: Counter[tuple[str, str]] = Counter()
    for (first, second), count in Counter(p for word in words for p in pairwise(word)).items():
        if first != second and "'" not in (first, second):
            beside[first, second] += count
            beside[second, first] += count
    lead: Counter[str] = Counter()
    for (letter, _), count in sorted(beside.items()):
        lead[letter] += count
    total, vowels = lead.copy(), set()
    # A letter that is barely ahead, as `t` is in many languages, is no vowel.
    while ahead := [letter for letter in lead if lead[letter] > total[letter] / 4]:
        vowel = max(ahead, key=lead.__getitem__)
        vowels.add(vowel)
        del lead[vowel]
        for letter in lead:
            lead[letter] -= 2 * beside[letter, vowel]
    # In a script of syllables, the method finds hundreds, and none is a vowel.
    return frozenset(filter(cuttable, vowels) if len(commonest(total)) <= MOST_LETTERS else ())


def vowels_of(lexemes: Iterable[AttestedForms]) -> frozenset[str]:
    """The vowels, as the most frequent headwords show them."""
    return find_vowels(lexeme.forms[0].word for lexeme in islice(lexemes, FITTED))


def last_among(stem: str, letters: Collection[str]) -> str:
    """The stem's last letter that is one of `letters`; empty if it has none."""
    return next((letter for letter in reversed(stem) if letter in letters), "")


def commonest(uses: Counter[str]) -> list[str]:
    """The items that account for nearly all uses, the commonest first."""
    items, left = [], COVERED * uses.total()
    for item, count in sorted(uses.items(), key=lambda pair: (-pair[1], pair[0])):
        if left > 0:
            items.append(item)
        left -= count
    return items


def named(letters: Collection[str], vowels: Collection[str]) -> str:
    """A few letters as a list, and many as their kind; empty if they have nothing in common.

    >>> named("xsh", "aeiou"), named("bdgklmnpr", "aeiou")
    ('h/s/x', 'a consonant')
    """
    among = sum(letter in vowels for letter in letters)
    if among == len(letters) > MOST_NAMED // 2:
        return "a vowel"
    if len(letters) <= MOST_NAMED:
        return "/".join(sorted(letters))
    return "" if among else "a consonant"
