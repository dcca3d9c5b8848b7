"""How a sample of running text is written: four bytes a token, the low byte first.

The lowest bit says that the token has a capital, and the others are its code. A word's code is a
hash of its normalised spelling. Any other token's is the code point of its first character.
"""

from collections.abc import Iterable
from zlib import crc32

TOKEN_BYTES = 4
FIRST_WORD_CODE = 0x110000
_WORD_CODES = (1 << 31) - FIRST_WORD_CODE


def word_codes(words: Iterable[str]) -> list[int]:
    """The code of each normalised word."""
    return [FIRST_WORD_CODE + crc32(word.encode()) % _WORD_CODES for word in words]


def token(code: int, capital: bool = False) -> bytes:
    """One token as it is stored."""
    return (code << 1 | capital).to_bytes(TOKEN_BYTES, "little")


LINE_EDGE = token(ord("\n"))
