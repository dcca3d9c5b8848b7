"""Split words into a base and an affix, wherever they part ways in a tree of letters.

These are the forks that Harris (1955) counts, taken from both ends of the word.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from abugi.lexemes.grouping.pairs.affixes import (
    BEGINNING,
    CIRCUMFIX,
    DOUBLING,
    LENGTHENING,
    LONGEST_AFFIX,
    SHORTEST_BASE,
)
from abugi.lexemes.grouping.pairs.candidates_kernel import forks, trie
from abugi.lexemes.grouping.pairs.variants import Variants, variants
from abugi.networks import Array

_PREFIX_BITS = 4.3  # a letter
_ORDINARY_PREFIX_BITS = 20.0


class Splits(NamedTuple):
    """Columns with an item for each split of a word, by base and then by affix."""

    word: Array
    cut: Array  # how many letters come before it
    kind: Array
    base: Array
    affix: Array  # numbered from the commonest
    branch: Array  # the affix's letter next to the base
    edge: Array  # the base's letter next to the affix
    change: Array  # numbers the mutation or prefix that goes with an ending; 0 for none
    base_bits: Array
    affix_bits: Array
    affix_words: Array  # how many words have the affix, whether they are split there or not
    base_words: Array  # how many words have the base


class _Tree(NamedTuple):
    """Strings end to end, with a *place* before each letter and one after the last."""

    letters: Array
    starts: Array
    nodes: Array  # of each place
    strings: Array  # how many pass through each node
    words: Array  # how many of those are words

    @classmethod
    def of(cls, strings: list[str], words: int) -> "_Tree":
        letters = _letters("\0".join([*strings, ""]))
        starts = np.cumsum([0, *map(len, strings)]) + np.arange(len(strings) + 1)
        order = np.array(sorted(range(len(strings)), key=strings.__getitem__), np.int64)
        return cls(letters, starts, *trie(letters, starts, order, words))


def information(words: Sequence[str]) -> Array:
    """The bits that each code point carries in these words; 0 if they do not have it."""
    counts = np.bincount(_letters("".join(words)), minlength=1)
    return (np.log2((counts.sum() + 1) / np.maximum(counts, 1)) * (counts > 0)).astype(np.float32)


def split(words: Sequence[str], stem_starts: Array, bits: Array, fewest: int) -> Splits:
    """The splits whose affix has at least `fewest` bases. `words` are in alphabetical order."""
    varied = variants(words, stem_starts)
    forward = _Tree.of(varied.strings, len(words))
    backward = _Tree.of([string[::-1] for string in varied.strings], len(words))
    varied.strings.clear()  # the trees have their letters, and memory is at its peak here
    endings = _side(varied, forward, backward, bits, fewest, len(varied.word))
    mirrored = _side(varied, backward, forward, bits, fewest, len(words))
    # Behind a long beginning, what words share is their suffixes.
    sound = mirrored.affix_bits <= np.maximum(mirrored.base_bits, _ORDINARY_PREFIX_BITS)
    mirrored = Splits(*(column[sound] for column in mirrored))
    beginnings = mirrored._replace(
        cut=(np.diff(forward.starts)[mirrored.word] - 1 - mirrored.cut).astype(np.int16),
        kind=np.full_like(mirrored.kind, BEGINNING),
        base=mirrored.base + len(forward.words),
        affix=mirrored.affix + endings.affix.max(initial=0) + 1,
    )
    del forward, backward
    return Splits(*map(np.concatenate, zip(endings, beginnings, strict=True)))


def _side(
    varied: Variants, bases: _Tree, affixes: _Tree, bits: Array, fewest: int, strings: int
) -> Splits:
    """Split the first `strings` variants at the forks of `bases`, whose mirror is `affixes`."""
    starts = bases.starts[: strings + 1]
    string, place, base_bits, affix_bits = forks(
        bases.letters, starts, bases.nodes, bases.strings, np.ascontiguousarray(varied.bounds),
        bits, SHORTEST_BASE, LONGEST_AFFIX,
    )  # fmt: skip
    node = affixes.nodes[starts[string + 1] - 1 - (place - starts[string])]
    change = varied.change[string]
    doubled = change == DOUBLING
    change[doubled & (place - starts[string] == varied.bounds[string, 1])] = LENGTHENING
    affix, sizes = _ranked(node, change)
    kept = np.flatnonzero(sizes[affix] >= fewest)
    kept = kept[np.argsort(bases.nodes[place[kept]].astype(np.int64) << 32 | affix[kept])]
    string, place = string[kept], place[kept]
    base, change, lost = bases.nodes[place], change[kept], varied.lost[string]
    alike = np.bincount(varied.change)[varied.change[string]]
    affix_words = np.minimum(affixes.words[node[kept]], alike)
    return Splits(
        word=varied.word[string],
        cut=(place - starts[string] + lost + doubled[kept]).astype(np.int16),
        kind=np.minimum(change, CIRCUMFIX).astype(np.int8),
        base=base,
        affix=affix[kept],
        branch=bases.letters[place],
        edge=bases.letters[place - 1],
        change=change,
        base_bits=base_bits[kept],
        affix_bits=affix_bits[kept] + (_PREFIX_BITS * lost).astype(np.float32),
        affix_words=np.maximum(affix_words, 1).astype(np.float32),
        base_words=np.maximum(bases.words[base], 1).astype(np.float32),
    )


def _ranked(nodes: Array, changes: Array) -> tuple[Array, Array]:
    """Number the distinct pairs of a node and a change from the commonest, and count each."""
    keys, changed = nodes.copy(), np.flatnonzero(changes)
    both = changes[changed].astype(np.int64) << 32 | nodes[changed]
    keys[changed] = nodes.max(initial=0) + 1 + np.unique(both, return_inverse=True)[1]
    sizes = np.bincount(keys)
    order = np.flatnonzero(sizes)
    order = order[np.argsort(-sizes[order], kind="stable")]
    ranks = np.zeros(len(sizes), np.int32)
    ranks[order] = np.arange(len(order))
    return ranks[keys], sizes[order]


def _letters(text: str) -> Array:
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.int32)
