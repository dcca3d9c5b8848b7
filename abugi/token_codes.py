"""How a sample of running text is written: four bytes a token, the low byte first.

The lowest bit says that the token has a capital, and the others are its code. A word's code is a
hash of its normalised spelling, whose low bits are those of its last letter. Any other token's
code is the code point of its first character.
"""

from collections import Counter
from collections.abc import Iterable
from struct import iter_unpack
from zlib import crc32

TOKEN_BYTES = 4
LINE_EDGE_CODE = ord("\n")
FIRST_WORD_CODE = 0x110000
# Enough to tell the letters of an alphabet apart, and too few to give away a logogram.
_LETTER_CODES = 128
_HASHES = ((1 << 31) - FIRST_WORD_CODE) // _LETTER_CODES
BEFORE, AFTER = 0, 1

# A word's token, a side, and the neighbour on that side, of which a word keeps its last letter.
Neighbour = tuple[int, int, int]


def word_codes(words: Iterable[str]) -> list[int]:
    """The code of each normalised word."""
    return [
        FIRST_WORD_CODE
        + crc32(word.encode()) % _HASHES * _LETTER_CODES
        + ord(word[-1:] or " ") % _LETTER_CODES
        for word in words
    ]


def token(code: int, capital: bool = False) -> bytes:
    """One token as it is stored."""
    return (code << 1 | capital).to_bytes(TOKEN_BYTES, "little")


LINE_EDGE = token(LINE_EDGE_CODE)


def without_order(tokens: bytes) -> tuple[Counter[Neighbour], bytes]:
    """What may be kept of private text, and the last token if it still waits for its pair.

    Each line is cut into pairs of tokens, and a word is given only its partner as a neighbour.
    So nothing leads from one pair to the next, even where a line is repeated.
    """
    pairs, waiting = [], None
    for (current,) in iter_unpack("<I", tokens):
        if current >> 1 == LINE_EDGE_CODE:
            waiting = None
        elif waiting is None:
            waiting = current
        else:
            pairs.append((waiting, current))
            waiting = None
    neighbours: Counter[Neighbour] = Counter()
    for (first, second), count in Counter(pairs).items():
        for own, side, other in ((first, AFTER, second >> 1), (second, BEFORE, first >> 1)):
            if own >> 1 >= FIRST_WORD_CODE:
                bucket = min(other, FIRST_WORD_CODE + other % _LETTER_CODES)
                neighbours[own, side, bucket] += count
    return neighbours, b"" if waiting is None else tokens[-TOKEN_BYTES:]
