"""The terms under which a search engine indexes a word."""

from collections.abc import Iterable

# With the headword and the morphs beside them, 3-grams retrieve better than 4-grams do.
_GRAM = 3


def terms_of(word: str, headword: str, morphs: Iterable[str]) -> list[str]:
    """The headword, the morphs and the word's n-grams. None holds a space.

    The n-grams match names that are spelled otherwise, and forms that the grammar keeps apart.
    A term may come twice, and then counts twice: that is how a stem outweighs an affix.

    >>> terms_of("cats", "cat", ["cat", "s"])
    ['cat', 'cat', 's', '_ca', 'cat', 'ats', 'ts_']
    """
    return [*" ".join([headword, *morphs]).split(), *grams_of(word, _GRAM)]


def grams_of(word: str, size: int) -> list[str]:
    """The word's character n-grams, with `_` for its edges and spaces.

    >>> grams_of("a", 4), grams_of("", 4)
    (['_a_'], [])
    """
    padded = "_".join(["", *word.split(), ""])
    return [padded[at : at + size] for at in range(max(len(padded) - size, 0) + 1) if padded[1:]]
