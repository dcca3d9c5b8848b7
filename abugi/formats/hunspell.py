"""A Hunspell dictionary that accepts just the given words, and stems them to their headwords.

Each flag is one way to get a form from its headword. A form that no flag gives has an entry of its
own, which names its stem. A predicted form has a morphological field that says so, in its flag's
rule or in its entry. The format is that of the manual page hunspell(5).
"""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from abugi.analysis import shared_start

# An entry ends at a space, `\` escapes, and `#` may open a comment. Longer words are never checked.
UNFIT = r"[\s\\\x00-\x1f]|^[#/]|^.{100}"
MOST_FLAGS = 65_000
_PREDICTED = " pr:predicted"


class Affix(NamedTuple):
    """Strip these letters from one end of the headword, and add those."""

    side: str
    strip: str
    add: str


def affix_between(headword: str, word: str) -> Affix | None:
    """What turns the headword into the word, if they have one end in common.

    >>> affix_between("try", "tries")
    Affix(side='SFX', strip='y', add='ies')
    """
    start, end = shared_start(headword, word), shared_start(headword[::-1], word[::-1])
    if start >= end:
        affix = Affix("SFX", headword[start:], word[start:])
    else:
        affix = Affix("PFX", headword[:-end], word[:-end])
    # In a rule, `0` stands for no letters and `/` comes before further flags.
    writable = "0" not in affix and not re.search("[/#]", affix.strip + affix.add)
    return affix if (start or end) and writable else None


def affix_file(
    headwords: Mapping[str, str], language: str | None = None, predicted: Collection[str] = ()
) -> Iterator[str]:
    """The lines of the `.aff` file. The `predicted` words are among those with `headwords`."""
    headwords = _with_plain_apostrophes(headwords)
    uses = Counter(letter for word in headwords for letter in word)
    letters = sorted(uses, key=lambda letter: (-uses[letter], letter))
    yield from ("SET UTF-8\n", "FLAG num\n", "BREAK 0\n")
    if language:
        yield f"LANG {language.replace('-', '_')}\n"
    if suggested := "".join(filter(str.isalpha, letters)):
        yield f"TRY {suggested}\n"
    # The command finds words in text by these, and its own idea of a letter is old and narrow.
    typographic = "’" * ("'" in uses and "’" not in uses)
    if further := "".join(sorted(x for x in letters if not (x.isascii() and x.isalpha()))):
        yield f"WORDCHARS {further}{typographic}\n"
    if "'" in uses:
        yield from ("ICONV 1\n", "ICONV ’ '\n")
    for ((side, strip, add), is_predicted), flag in _flags(headwords, predicted).items():
        yield from ("\n", f"{side} {flag} N 1\n")
        yield f"{side} {flag} {strip or 0} {add or 0} .{_PREDICTED * is_predicted}\n"


def dictionary_file(headwords: Mapping[str, str], predicted: Collection[str] = ()) -> Iterator[str]:
    """The lines of the `.dic` file, for the same words."""
    headwords = _with_plain_apostrophes(headwords)
    flags = _flags(headwords, predicted)
    taken: defaultdict[str, list[int]] = defaultdict(list)
    entries = []
    for word, headword in headwords.items():
        own = taken[headword]
        if word == headword:
            continue
        if (affix := affix_between(headword, word)) and (affix, word in predicted) in flags:
            own.append(flags[affix, word in predicted])
        else:
            entries.append(f"{_escaped(word)}\tst:{headword}{_PREDICTED * (word in predicted)}\n")
    for headword, own in taken.items():
        entries.append(f"{_escaped(headword)}{'/' * bool(own)}{','.join(map(str, sorted(own)))}\n")
    yield f"{len(entries)}\n"
    yield from sorted(entries)


def _with_plain_apostrophes(headwords: Mapping[str, str]) -> dict[str, str]:
    """The `ICONV` rule makes a word's apostrophes plain before it is looked up."""
    return {word.replace("’", "'"): head for word, head in headwords.items()} | dict(headwords)


def _flags(
    headwords: Mapping[str, str], predicted: Collection[str]
) -> dict[tuple[Affix, bool], int]:
    """A number for each affix that several lexemes take, attested or else predicted."""
    uses = Counter(
        (affix, word in predicted)
        for word, head in headwords.items()
        if word != head and (affix := affix_between(head, word))
    )
    shared = sorted((affix for affix in uses if uses[affix] > 1), key=lambda a: (-uses[a], a))
    return {affix: flag for flag, affix in enumerate(shared[:MOST_FLAGS], 1)}


def _escaped(word: str) -> str:
    return word.replace("/", "\\/")
