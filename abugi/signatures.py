"""Morphemes and signatures: the grammar as a linguist reads it."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass
from functools import cache, lru_cache
from math import log
from typing import Any, Protocol

from abugi import profiles
from abugi.analysis import STEM, Analysis

NULL = "NULL"
# word, count, morphs, roles, prefix, stem, suffix, profile
Row = tuple[str, int, str, str, str, str, str, bytes]
# stem, signature, words, tokens
Stem = tuple[str, str, int, int]
# The change in words and in tokens of each form in each role.
Tally = dict[tuple[str, str], list[int]]

# A stem is listed from this probability on, and as the only stem of a signature from the second.
# Over the treebanks, each tenth more buys a few points of precision with a fifth of the stems.
LISTED_PROBABILITY, SURE_PROBABILITY = 0.7, 0.9
# The best examples have this share of the tokens: rarer stems are unfamiliar to a reader, and
# commoner ones are mostly function words.
FAMILIAR_SHARE, FAMILIARITY_WEIGHT = 1 / 2000, 0.06


@dataclass(frozen=True, slots=True)
class Morpheme:
    """A form in one role, with the number of words and of tokens that it occurs in."""

    form: str
    role: str
    words: int
    tokens: int

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return asdict(self)


@dataclass(frozen=True, slots=True)
class Signature:
    """The stems, most typical first, that take exactly these affixes.

    A suffix is written `ed`, a prefix `un-`, and `NULL` says that the stem is a word by itself.
    """

    affixes: tuple[str, ...]
    stems: tuple[str, ...]
    words: int
    tokens: int

    @property
    def name(self) -> str:
        """As in `NULL/ed/ing/s`."""
        return "/".join(self.affixes)

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return {
            "name": self.name,
            "affixes": list(self.affixes),
            "stems": list(self.stems),
            "words": self.words,
            "tokens": self.tokens,
        }


def typicality(probability: float, share: float) -> float:
    """How good an example of its signature a stem is, given its share of the corpus's tokens."""
    return probability - FAMILIARITY_WEIGHT * abs(log(share / FAMILIAR_SHARE))


def stem_and_affixes(analysis: Analysis) -> tuple[str, str, str]:
    """The prefix next to the stem, the stem, and the suffix next to it, as a signature has them.

    A compound counts as one stem, since its affixes belong to all of it.

    >>> stem_and_affixes(Analysis.from_cuts("unkind", [2], ["PREFIX", "STEM"]))
    ('un-', 'kind', '')
    """
    return parts_of(analysis.morphs, analysis.labels)


def parts_of(morphs: tuple[str, ...], roles: tuple[str, ...]) -> tuple[str, str, str]:
    """`stem_and_affixes`, given the morphs and their roles."""
    if len(morphs) == 1:
        return "", morphs[0], NULL
    first = roles.index(STEM)
    after = len(roles) - roles[::-1].index(STEM)
    prefix = _written(morphs[first - 1]) + "-" if first else ""
    suffix = _written(morphs[after]) if after < len(roles) else "" if first else NULL
    return prefix, "".join(morphs[first:after]), suffix


def stem_of(analysis: Analysis) -> str:
    """A word without its outer affixes; its longest morph if none is labelled as a stem.

    >>> stem_of(Analysis.from_cuts("unkindly", [2, 6], ["PREFIX", "STEM", "SUFFIX"]))
    'kind'
    """
    stems = [index for index, label in enumerate(analysis.labels) if label == STEM]
    if stems:
        return "".join(analysis.morphs[stems[0] : stems[-1] + 1])
    return max(analysis.morphs, key=len, default=analysis.word)


def name_of(affixes: Iterable[str]) -> str:
    """The signature's name: `NULL`, then suffixes, then prefixes."""
    return "/".join(sorted(affixes, key=lambda affix: (affix != NULL, is_prefix(affix), affix)))


def affixes_of(name: str) -> tuple[str, ...]:
    """The inverse of `name_of`."""
    return tuple(re.findall(r"(?:\\.|[^\\/])+", name, re.DOTALL))


def is_prefix(affix: str) -> bool:
    """Whether an affix of a signature stands before the stem: it ends in an unescaped hyphen."""
    return affix.endswith("-") and (len(affix) - len(affix[:-1].rstrip("\\"))) % 2 == 1


class Stemmed(Protocol):
    """A word's lexeme's stem, and all that the word has before and after its allomorph."""

    @property
    def prefix(self) -> str: ...
    @property
    def stem(self) -> str: ...
    @property
    def suffix(self) -> str: ...


def tallied(
    word: str, tokens: int, profile: bytes, parts: Stemmed | None, tally: Tally, sign: int = 1
) -> Row:
    """The word's row, after adding its morphemes to `tally` or taking them out.

    With no `parts` from a lexicon, the stem is what the roles of its morphs say.
    """
    cuts, morphs, roles = profiles.divide(word, profile)
    for morpheme in set(zip(morphs, roles, strict=True)):
        if change := tally.get(morpheme):
            change[0] += sign
            change[1] += sign * tokens
        else:
            tally[morpheme] = [sign, sign * tokens]
    if parts is None:
        prefix, stem, suffix = parts_of(morphs, roles)
    else:
        prefix, stem, suffix = parts.prefix, parts.stem, parts.suffix
        prefix = prefix and _written(morphs[cuts.index(len(prefix))]) + "-"
        suffix = suffix and _written(morphs[cuts.index(len(word) - len(suffix)) + 1])
        suffix = suffix or ("" if prefix else NULL)
    return word, tokens, " ".join(morphs), " ".join(roles), prefix, stem, suffix, profile


class StemSums:
    """Sums up stems from the rows of all their words."""

    def __init__(self) -> None:
        self._sums: dict[str, tuple[tuple[str, ...], int, int]] = {}

    def add(self, row: Row) -> Row:
        """Count a row, and hand it on."""
        _, count, _, _, prefix, stem, suffix, _ = row
        affixes, words, tokens = self._sums.get(stem, ((), 0, 0))
        if prefix not in affixes or suffix not in affixes:
            affixes += prefix, suffix
        self._sums[stem] = affixes, words + 1, tokens + count
        return row

    def stems(self) -> Iterator[Stem]:
        """Each stem with its signature, words and tokens, in alphabetical order."""
        name = cache(lambda affixes: name_of(set(affixes) - {""}))
        for stem in sorted(self._sums):
            affixes, words, tokens = self._sums[stem]
            yield stem, name(affixes), words, tokens


def restemmed(
    stems: Iterable[Stem],
    old: Mapping[str, Row],
    new: Iterable[Row],
    rows_of: Callable[[set[str]], Iterable[Row]],
) -> list[Stem]:
    """The stems once the `new` rows have replaced the `old` of the same words.

    Only a stem that has lost a word or an affix is summed up again, from `rows_of` such stems.
    """
    sums = {stem: ({*affixes_of(name)}, words, tokens) for stem, name, words, tokens in stems}
    shrunk = set()
    for word, count, _, _, prefix, stem, suffix, _ in new:
        affixes, words, tokens = sums.get(stem, (set(), 0, 0))
        was = old.get(word)
        if was and was[4:7] == (prefix, stem, suffix):
            sums[stem] = affixes, words, tokens + count - was[1]
            continue
        sums[stem] = affixes | {prefix, suffix} - {""}, words + 1, tokens + count
        if was:
            shrunk.add(was[5])
    grown = [(s, name_of(own[0]), own[1], own[2]) for s, own in sums.items() if s not in shrunk]
    again = StemSums()
    for row in rows_of(shrunk):
        again.add(row)
    return [*grown, *again.stems()]


@lru_cache(maxsize=4096)
def _written(form: str) -> str:
    """A backslash keeps letters from being read as the notation."""
    return re.sub(r"[\\/]|-$|^NULL$", r"\\\g<0>", form)
