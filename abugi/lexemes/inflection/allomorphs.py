"""Affixes that are one affix: `lar` and `ler`, or `s` and `es`.

Allomorphs are spelled alike and stand in complementary distribution (Harris 1942, "Morpheme
alternants in linguistic analysis"): no lexeme takes both, and a stem's letters tell which it takes.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from functools import cache
from heapq import nlargest
from itertools import combinations, product
from math import sqrt
from statistics import fmean

from abugi.lexemes.inflection.attested import AttestedForms
from abugi.lexemes.inflection.sounds import last_among

# For each affix, the stem as written beside it, by the number of the lexeme.
Hosts = dict[str, dict[int, str]]
# Sets of affixes that differ by harmony alone. The first of the first set is the base form.
Shapes = list[list[str]]

COMPARED_AFFIXES = 1000
# Each affix of a pair needs so many lexemes to prove anything.
FEWEST = 6
# The share of the rarer affix's lexemes that may take the other too, being wrongly grouped.
BOTH = 0.15
# How well the stem must tell a pair apart; if they have other consonants, better than that.
ACCURACY, FOR_CONSONANTS = 0.84, 0.9
# Two vowels are in harmony if they alternate in this share of the affixes that have the rarer.
HARMONIC = 0.4
# An allomorph has at least this share of the other's lexemes, and this overlap in their company.
RAREST, COOCCURRENCE = 0.04, 0.4
# A linking consonant follows a vowel so much more often than the affix without it does.
LINKING = 0.7


def suffix_hosts(lexemes: Sequence[AttestedForms]) -> Hosts:
    """The stems of each suffix."""
    hosts: Hosts = defaultdict(dict)
    for number, lexeme in enumerate(lexemes):
        for prefix, variant, suffix, _ in lexeme.regular:
            if suffix and not prefix and variant:
                hosts[suffix][number] = variant
    return hosts


def prefix_hosts(lexemes: Sequence[AttestedForms]) -> Hosts:
    """The stems of each prefix, both spelled backwards so that they can be treated as suffixes."""
    hosts: Hosts = defaultdict(dict)
    for number, lexeme in enumerate(lexemes):
        for form in lexeme.forms:
            if form.prefix:
                hosts[form.prefix[::-1]][number] = lexeme.stem[::-1]
    return hosts


def find_allomorphs(hosts: Hosts, vowels: Collection[str]) -> list[Shapes]:
    """The shapes of each affix that has several."""
    common = sorted(hosts, key=lambda affix: (-len(hosts[affix]), affix))[:COMPARED_AFFIXES]
    sets = _with_bases_first(_by_harmony(common, hosts, vowels), hosts, vowels)
    pooled = {own[0]: {n: s for affix in own for n, s in hosts[affix].items()} for own in sets}
    shapes = {own[0]: [own] for own in sets}
    for first, second in _by_first_letter(sets, pooled, vowels):
        free = first in shapes and len(shapes.get(second, ())) == 1
        if free and all(_apart(pooled, own[0], second) for own in shapes[first]):
            shapes[first] += shapes.pop(second)
    varying = [own for own in shapes.values() if own[1:] or own[0][1:]]
    return [sorted(own, key=lambda shape: _linked(shape[0], own, vowels)) for own in varying]


def _linked(affix: str, shapes: Shapes, vowels: Collection[str]) -> bool:
    """Whether it is another shape with a consonant before it. Such a one is not the base."""
    return affix[0] not in vowels and any(affix[1:] in shape for shape in shapes)


def _by_harmony(affixes: Sequence[str], hosts: Hosts, vowels: Collection[str]) -> Shapes:
    """All the affixes, in sets that differ only by vowels that alternate throughout."""
    frames = defaultdict(list)
    for affix in affixes:
        frames["".join("\0" if letter in vowels else letter for letter in affix)].append(affix)
    pairs = [p for own in frames.values() for p in combinations(own, 2) if _apart(hosts, *p)]
    alternating: defaultdict[frozenset[str], set[str]] = defaultdict(set)
    for pair in pairs:
        stems = [list(hosts[affix].values()) for affix in pair]
        if len(stems[1]) >= max(FEWEST, RAREST * len(stems[0])) and _told_by_vowel(stems, vowels):
            for swap in _swaps(*pair):
                alternating[swap].update(pair)
    uses = Counter(x for affix in affixes if len(hosts[affix]) >= FEWEST for x in set(affix))
    rates = {
        swap: len(own) / 2 / min(map(uses.__getitem__, swap)) for swap, own in alternating.items()
    }
    # Turkish `da` and `di` seem to alternate, but `a` and `ı` never do, so `a` is not with `i`.
    series = {vowel: {vowel} for vowel in vowels}
    for swap in sorted(rates, key=lambda swap: (-len(alternating[swap]), sorted(swap))):
        own, other = map(series.__getitem__, swap)
        across = [rates.get(frozenset(pair), 0) for pair in product(own, other)]
        # Portuguese `í` always alternates with `e`, but `e` hardly ever with `í`.
        mutual = len(alternating[swap]) / 2 >= HARMONIC / 4 * max(map(uses.__getitem__, swap))
        if rates[swap] >= HARMONIC and min(across) >= HARMONIC / 4 and mutual:
            series.update(dict.fromkeys(own | other, own | other))
    sets = defaultdict(list)
    for affix in affixes:
        sets["".join(min(series.get(letter, letter)) for letter in affix)].append(affix)
    return list(sets.values())


def _by_first_letter(sets: Shapes, hosts: Hosts, vowels: Collection[str]) -> list[tuple[str, str]]:
    """Pairs of sets that differ by an added first letter, or in their first consonant."""
    tails = defaultdict(set)
    affixes_of: defaultdict[int, list[str]] = defaultdict(list)
    for own in (own for own in sets if len(hosts[own[0]]) >= FEWEST):
        for number in hosts[own[0]]:
            affixes_of[number].append(own[0])
        for affix in own:
            tails[affix].add((own[0], ""))
            if affix[1:]:
                tails[affix[1:]].add((own[0], affix[0]))

    def size(affix: str) -> tuple[int, str]:
        return -len(hosts[affix]), affix

    @cache
    def cooccurring(affix: str) -> Counter[str]:
        return Counter(other for n in hosts[affix] for other in affixes_of[n] if other != affix)

    def proven(first: str, second: str) -> bool:
        own, other = cooccurring(first), cooccurring(second)
        shared = sum(sqrt(count * other[affix]) for affix, count in own.items())
        return (
            len(hosts[second]) >= RAREST * len(hosts[first])
            and _is_natural(first, second, hosts, vowels)
            and shared >= COOCCURRENCE * sqrt(own.total() * other.total())
            and _accuracy(*([s[-1] for s in hosts[a].values()] for a in (first, second)))
            >= (ACCURACY if "" in alike[first, second] else FOR_CONSONANTS)
        )

    alike = {
        (min(first, second, key=size), max(first, second, key=size)): frozenset((x, y))
        for group in tails.values()
        for (first, x), (second, y) in combinations(sorted(group), 2)
        if first != second and not (x and y and (x in vowels or y in vowels))
    }
    pairs = [pair for pair in alike if _apart(hosts, *pair) and proven(*pair)]
    # One consonant for another is a rule of the language only if several affixes show it.
    swaps = Counter(alike[pair] for pair in pairs)
    pairs = [pair for pair in pairs if "" in alike[pair] or swaps[alike[pair]] > 1]
    return sorted(pairs, key=lambda pair: (size(pair[1]), size(pair[0])))


def _is_natural(first: str, second: str, hosts: Hosts, vowels: Collection[str]) -> bool:
    """Whether an added consonant keeps two vowels apart, and a changed one follows a consonant.

    Finnish `o` and `ko` both follow vowels, so that is not what the `k` is for.
    """
    after_vowel = {a: fmean(s[-1] in vowels for s in hosts[a].values()) for a in (first, second)}
    if len(first) == len(second):
        return after_vowel[second] <= 1 - LINKING
    shorter, longer = sorted((first, second), key=len)
    linking = after_vowel[longer] - after_vowel[shorter] >= LINKING
    return linking or longer[0] in vowels or not vowels


def _swaps(first: str, second: str) -> set[frozenset[str]]:
    return {frozenset(pair) for pair in zip(first, second, strict=True) if pair[0] != pair[1]}


def _apart(hosts: Hosts, first: str, second: str) -> bool:
    own, other = hosts[first].keys(), hosts[second].keys()
    return len(own & other) <= BOTH * min(len(own), len(other))


def _told_by_vowel(stems: Sequence[Collection[str]], vowels: Collection[str]) -> bool:
    return any(
        _accuracy(*([last_among(stem, among) for stem in own] for own in stems)) >= ACCURACY
        for among in (vowels, deciding_vowels(stems, vowels))
    )


def _accuracy(first: list[str], second: list[str]) -> float:
    """How often a clue tells which list it is in, when it is left out of the counts itself."""

    def recall(own: Counter[str], other: Counter[str]) -> float:
        rest, others = own.total() - 1, other.total()
        return sum(n for c, n in own.items() if (n - 1) / rest > other[c] / others) / own.total()

    own, other = Counter(first), Counter(second)
    return (recall(own, other) + recall(other, own)) / 2


def deciding_vowels(stems: Sequence[Collection[str]], vowels: Collection[str]) -> set[str]:
    """The vowels less those that harmony sees through, as it does Finnish `e` and `i`."""
    tallies = [Counter(last_among(stem, vowels) for stem in own) for own in stems]
    shares = {vowel: [own[vowel] / own.total() for own in tallies] for vowel in vowels}
    return {vowel for vowel, own in shares.items() if min(own) <= BOTH * max(own)}


def _with_bases_first(sets: Shapes, hosts: Hosts, vowels: Collection[str]) -> Shapes:
    """The base is what the most decisive vowel calls for, so that all bases agree in harmony."""
    after: dict[str, Counter[str]] = defaultdict(Counter)
    leads: Counter[str] = Counter()
    for own in (own for own in sets if own[1:]):
        after |= {a: Counter(last_among(stem, vowels) for stem in hosts[a].values()) for a in own}
        for vowel in sorted(vowels):
            most, next_most = nlargest(2, (after[affix][vowel] for affix in own))
            leads[vowel] += most - next_most
    usual = max(leads, key=leads.__getitem__, default="")
    return [sorted(own, key=lambda affix: -after[affix][usual]) for own in sets]
