"""The changes that bring the variants of a word to one spelling, before its case is lowered."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache, partial

from abugi.settings import Orthography
from abugi.text.words.languages import Change, language_of, swapped

# Soft hyphen, direction marks, word joiner and byte-order mark: layout, not spelling.
_LAYOUT = "\u00ad\u200e\u200f\u2060\ufeff"
# More direction controls, and Armenian's stress, exclamation and question, which sit on a vowel.
_INTERJECTED = "\u061c\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069\u055b\u055c\u055e"
# Tatweel and its likes in N'Ko and Mongolian, the grapheme joiner, and variation selectors.
_FILLERS = "\u0640\u07fa\u180a\u034f\ufe00-\ufe0f\U000e0100-\U000e01ef"
_APOSTROPHES = "‘‛´′＇՚᾽᾿"
# Ligatures, widths, and positional and mathematical forms. The rest of NFKC is left out, since it
# would spoil the letters of phonetics (tʰ, kʷ), Thai and Korean.
_COMPATIBLE = (
    "µĲĳĿŀŉſǄ-ǌǱ-ǳϐϑϕϖϰϱϵևໜໝẛ\ufb00-\ufdf9\ufe70-\ufefc０-９Ａ-Ｚａ-ｚ\uff66-\uff9f"
    "\U0001d400-\U0001d7cb"
)
_HEBREW = "[\u0591-\u05f2]"
_MARKS: tuple[tuple[str, Change], ...] = (
    ("`", (r"(?<=\w)`(?=\w)", "'")),
    ("'", (f"(?<={_HEBREW})''", "״")),
    ("'", (f"(?<={_HEBREW})'", "׳")),
    *((quote, (f"(?<={_HEBREW}){quote}", "״")) for quote in '"“”'),
)

# wordfreq's lists are case-folded, Serbian is in Latin letters there, and `l'` is a word apart.
_FOLDED = swapped("ß=ss ẞ=SS")
_ROMANISED = swapped(
    "а=a б=b в=v г=g д=d ђ=đ е=e ж=ž з=z и=i ј=j к=k л=l љ=lj м=m н=n њ=nj о=o п=p р=r с=s т=t "
    "ћ=ć у=u ф=f х=h ц=c ч=č џ=dž ш=š"
)
_ELIDING = ("ca", "fr", "it")
_ELIDED = re.compile(r"^(?:[a-z]{1,2}['’](?=[aehiouyà-ïò-üœ]))+", re.IGNORECASE | re.MULTILINE)


def unseen(orthography: Orthography) -> str:
    """The characters that a word may hold, but that are no letters and no part of its spelling."""
    return _LAYOUT if orthography.rules < 2 else _LAYOUT + _INTERJECTED


def apostrophes(orthography: Orthography) -> str:
    """The characters that are typed for an apostrophe."""
    return "'’" if orthography.rules < 2 else "'’`" + _APOSTROPHES


def elided(word: str, orthography: Orthography) -> int:
    """The length of a word's leading `l'` or `qu'`, in a grammar whose words have none."""
    match = orthography.wordfreq in _ELIDING and _ELIDED.match(word)
    return match.end() if match else 0


@lru_cache(maxsize=64)
def unifier(orthography: Orthography) -> Callable[[str], str]:
    """A function from words, one a line, to their composed and unified spelling.

    >>> unifier(Orthography("ru"))("selﬁsh\\nЁлка\u0301")
    'selfish\\nЕлка'
    """
    if orthography.rules < 2:
        return _first_rules
    # What a user has named as a letter stays itself.
    named = set(orthography.letters + orthography.inner) - {"’"}
    plain = partial(_plain, named)
    variant = re.compile(f"[{unseen(orthography)}{_FILLERS}’{_APOSTROPHES}{_COMPATIBLE}]")
    marks = [(mark, re.compile(old), new) for mark, (old, new) in _MARKS if mark not in named]
    changes = [(re.compile(old), new) for old, new in _changes(orthography)]

    def unify(text: str) -> str:
        if not text.isascii():
            text = variant.sub(plain, text)
        for mark, pattern, new in marks:
            if mark in text:
                text = pattern.sub(new, text)
        text = unicodedata.normalize("NFC", text)
        for pattern, new in changes:
            text = pattern.sub(new, text)
        return unicodedata.normalize("NFC", text) if changes else text

    return unify


def _first_rules(text: str) -> str:
    if text.isascii():
        return text
    for char in _LAYOUT:
        text = text.replace(char, "")
    return unicodedata.normalize("NFC", text.replace("’", "'"))


def _plain(named: set[str], match: re.Match[str]) -> str:
    char = match[0]
    if char in named:
        return char
    if char in "’" + _APOSTROPHES:
        return "'"
    plain = unicodedata.normalize("NFKC", char)
    if plain == char:
        return char if "\ufb00" <= char <= "\ufdff" else ""
    # An Arabic mark on its own is drawn over a space or a tatweel.
    return plain.lstrip(" \u0640")


def _changes(orthography: Orthography) -> list[Change]:
    changes = list(language_of(orthography.tag, orthography.rules).changes)
    if orthography.wordfreq:
        changes.append(_FOLDED)
    if orthography.wordfreq == "sh":
        changes.append(_ROMANISED)
    if orthography.wordfreq in _ELIDING:
        changes.append((f"(?im){_ELIDED.pattern}", ""))
    return changes
