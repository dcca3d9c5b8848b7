"""How two words differ: in a beginning, in an ending, or by a mutation of the base."""

import re
import unicodedata
from difflib import SequenceMatcher
from functools import cache
from typing import NamedTuple

# In bits of information, since a syllable says as much as two or three letters.
SHORTEST_BASE = 7.0
LONGEST_AFFIX = 48.0
# The kinds of affix. An ending may go with a mark on a letter of the base (H-ä-us-er), with the
# doubling of its last letter (sto-pp-ed) or of the one before (b-oo-m), or with a prefix
# (ge-mach-t).
ENDING, MARKING, DOUBLING, LENGTHENING, CIRCUMFIX, BEGINNING = range(6)
MUTATIONS = (MARKING, DOUBLING, LENGTHENING)
_END_OF_KANA = 0x3100


class Rewrite(NamedTuple):
    """What to take off a word and what to put on, to get another."""

    old_beginning: str
    old_ending: str
    new_beginning: str
    new_ending: str


def rewrite(word: str, other: str) -> Rewrite:
    """The rewrite that keeps the longest stretch that the two words share.

    >>> rewrite("gemacht", "machen")
    Rewrite(old_beginning='ge', old_ending='t', new_beginning='', new_ending='en')
    """
    here, there, size, shorter = 0, 0, 0, min(len(word), len(other))
    while size < shorter and word[size] == other[size]:
        size += 1
    if 2 * size < shorter:
        here, there, size = SequenceMatcher(None, word, other, False).find_longest_match()
    return Rewrite(word[:here], word[here + size :], other[:there], other[there + size :])


@cache
def mutation(kind: int) -> re.Pattern[str]:
    """Matches a word up to its last marked letter, or its last doubled one but for the end."""
    if kind != MARKING:
        return re.compile(r".+(.)(?=\1.)")
    return re.compile(f".*([{''.join(_plain_letters())}])")


def unmutated(word: str, kind: int) -> str:
    """The word as it would be if an ending of that kind left its base alone.

    >>> unmutated("häuser", MARKING), unmutated("stopped", DOUBLING)
    ('hauser', 'stoped')
    """
    match = mutation(kind).match(word) if kind in MUTATIONS else None
    return undone(word, match.start(1), kind) if match else word


def can_mutate(word: str, ending: str, kind: int) -> bool:
    """Whether the word has that kind of mutation, where such an ending would put it."""
    match = mutation(kind).match(word)
    after = len(word) - len(ending) - match.end(1) if match else 0
    return after > 0 if kind == MARKING else after == {DOUBLING: 1, LENGTHENING: 2}[kind]


def undone(word: str, at: int, kind: int) -> str:
    """The word without the mutation of that kind which it has at that index."""
    return word[:at] + (_plain_letters()[word[at]] if kind == MARKING else "") + word[at + 1 :]


@cache
def _plain_letters() -> dict[str, str]:
    """For each letter that is another with marks on it, that other. Kana are the last of them."""
    parts = ((chr(code), unicodedata.normalize("NFD", chr(code))) for code in range(_END_OF_KANA))
    return {
        letter: each[0] for letter, each in parts if each[1:] and unicodedata.combining(each[1])
    }
