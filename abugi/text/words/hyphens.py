"""Words that a line end has broken, as OCR and PDF leave them: `gov-` and then `ernment`."""

import re
import unicodedata

from abugi.settings import Orthography

_SOFT = "\u00ad"
# The plain and the soft hyphen, Unicode's own, Armenian's, and what OCR makes of Fraktur's.
_HYPHENS = f"-{_SOFT}\u2010\u058a¬⸗"
_HYPHEN = b"|".join(char.encode() for char in _HYPHENS)
_LAST_BYTES = bytes(char.encode()[-1] for char in _HYPHENS)
_LINE_END = re.compile(rb"(?:\r\n?+|\n)[ \t]{0,80}+")
_OPEN = re.compile(rb"(?<=[\0- ])[^\0- ]+(?:%b) ?(?:(?:\r\n?|\n)[ \t]*)?\Z" % _HYPHEN)
_HALF = re.compile(rb"[^\0- ]{1,400}+")
_REACH = 500


def before_broken_word(data: bytes, end: int) -> int:
    """`end`, or if a block that ended there might part the halves of a word, an earlier offset."""
    start = max(end - _REACH, 0)
    if data[start:end].rstrip()[-1:] not in _LAST_BYTES:
        return end
    match = _OPEN.search(b" " * (not start) + data[start:end])
    return end - len(match[0]) if match else end


def rejoined(block: bytes, orthography: Orthography) -> bytes:
    """UTF-8 with its broken words whole again, each on its first line, so that lines keep numbers.

    >>> rejoined(b"gov-\\nernment Anglo-\\nSaxon", Orthography())
    b'government\\n Anglo-\\nSaxon'
    """
    if orthography.rules < 2:
        return block
    pieces, done = [], 0
    for end in _hyphen_ends(block):
        gap = _LINE_END.match(block, end)
        second = gap and _HALF.match(block, gap.end())
        line = block[max(end - _REACH, 0) : end].removesuffix(b" ")
        if gap and second and _is_broken(_text(line.split()[-1]), _text(second[0]), orthography):
            hyphen = _text(line[-4:])[-1].encode()
            pieces.append(block[done : block.rindex(hyphen, 0, end)])
            pieces += [second[0], gap[0]]
            done = second.end()
    return b"".join([*pieces, block[done:]]) if pieces else block


def _hyphen_ends(block: bytes) -> list[int]:
    """The ends of the lines whose last byte, but for one space, is that of a hyphen."""
    import numpy as np

    data = np.frombuffer(block, np.uint8)
    ends = np.flatnonzero(data[2:] <= ord("\r")) + 2
    last = data[ends - 1 - (data[ends - 1] == ord(" "))]
    hyphens = np.zeros(256, bool)
    hyphens[list(_LAST_BYTES)] = True
    return ends[hyphens[last]].tolist()


def _is_broken(first: str, second: str, orthography: Orthography) -> bool:
    start, hyphen = first[:-1], first[-1]
    if not (start and hyphen in _HYPHENS and second[0].isalpha()):
        return False
    # Lines that all end in hyphens are a list of prefixes or stems.
    if unicodedata.category(start[-1])[0] not in "LM" or second[-1] in _HYPHENS:
        return False
    if hyphen == _SOFT:
        return True
    # `mother-in-` and `Anglo-` before `Saxon` end in hyphens of their own.
    own = hyphen in orthography.letters + orthography.inner or hyphen in start.lstrip(hyphen)
    return not own and (not second[0].isupper() or (start + second).isupper())


def _text(data: bytes) -> str:
    return data.decode("utf-8", "surrogateescape")
