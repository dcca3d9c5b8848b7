"""Join lexemes that are two halves of one, as Finnish `pöytä, pöytää` and `pöydän, pöydällä` are.

Their stems differ by one change, and they are in complementary distribution: throughout the
language, some endings go with the one stem and the rest with the other. Stems that are alike by
chance, as `talo` and `valo` are, take the same endings.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import combinations, product, starmap

from abugi.lexemes.lexicon.changes import REACH, Change, change_between
from abugi.lexemes.lexicon.parts import Parts
from abugi.lexemes.lexicon.rates import change_rates
from abugi.lexemes.lexicon.spelling import Speller
from abugi.signatures import NULL

# Two lexemes by their places in a list.
Pair = tuple[int, int]

# Shorter stems differ in one letter by chance.
_SHORTEST_STEM = 3
# A change needs so many complementary pairs, and they must be this share of its pairs.
_FEWEST, _COMPLEMENTARY = 5, 0.4
# In a complementary pair, this share of the forms have the stem that their ending usually has.
_AS_USUAL = 0.75
# Two lexemes could be one if this share of their endings meet in other lexemes, at least at this
# share of the rate of chance. So many commonest forms of each are compared.
_MEETING, _LIFT, _COMPARED = 0.5, 0.8, 4


def join_alternants(
    lexemes: Sequence[list[Parts]], speller: Speller
) -> tuple[list[list[Parts]], Speller]:
    """The lexemes of several forms with their halves joined, and a speller that knows how."""
    known = speller.changes or {}
    pairs = dict(_halves(lexemes, known))
    if not pairs:
        return list(lexemes), speller
    rates = change_rates(_joined(lexemes, list(pairs)))
    ruled = {pair: change for pair, change in pairs.items() if change in rates}
    learned = {change: rates[change] for change in ruled.values()}
    return _joined(lexemes, list(ruled)), replace(speller, changes={**known, **learned})


def _joined(lexemes: Sequence[list[Parts]], pairs: Sequence[Pair]) -> list[list[Parts]]:
    """A form that would take two changes stays behind."""
    joined = list(lexemes)
    for first, second in pairs:
        moved = {form: form._replace(stem=lexemes[first][0].stem) for form in lexemes[second]}
        joined[first] = [*lexemes[first], *(new for new in moved.values() if new.regular)]
        joined[second] = [old for old, new in moved.items() if not new.regular]
    return [forms for forms in joined if forms[1:]]


def _halves(
    lexemes: Sequence[Sequence[Parts]], known: Collection[Change]
) -> Iterator[tuple[Pair, Change]]:
    """The first of each pair has the basic stem, and no lexeme is in two pairs."""
    stems = [forms[0].stem for forms in lexemes]
    endings = [list(dict.fromkeys(form.ending for form in forms)) for forms in lexemes]
    takers = defaultdict(set)
    for number, own in enumerate(endings):
        for ending in own:
            takers[ending].add(number)

    @cache
    def meet(one: str, other: str) -> bool:
        by_chance = len(takers[one]) * len(takers[other]) / len(lexemes)
        return len(takers[one] & takers[other]) >= max(_LIFT * by_chance, 2)

    def of_one_class(pair: Pair) -> bool:
        met = list(starmap(meet, product(*(endings[number][:_COMPARED] for number in pair))))
        return sum(met) >= _MEETING * len(met)

    def is_basic(side: int, halves: Sequence[Pair]) -> tuple[bool, bool, int]:
        """Best is a side from which a known change starts, and then one that stands alone."""
        change = change_between(stems[halves[0][side]], stems[halves[0][1 - side]])
        return bool(change), change in known, sum(NULL in endings[pair[side]] for pair in halves)

    taken: set[int] = set()
    for alike in _minimal_pairs(stems):
        pairs = list(filter(of_one_class, alike))
        halves = list(_complementary(pairs, endings))
        if len(halves) < max(_FEWEST, _COMPLEMENTARY * len(pairs)):
            continue
        if is_basic(1, halves) > is_basic(0, halves):
            halves = [(second, first) for first, second in halves]
        for first, second in halves:
            change = change_between(stems[first], stems[second])
            if change and taken.isdisjoint((first, second)):
                taken |= {first, second}
                yield (first, second), change


def _minimal_pairs(stems: Sequence[str]) -> list[list[Pair]]:
    """Sets of pairs of stems that differ in the same inner letters, the largest set first."""
    frames = defaultdict(list)
    for number, stem in enumerate(stems):
        size = len(stem)
        for end in range(max(size - REACH, 1), size) if size >= _SHORTEST_STEM else ():
            for start in range(max(end - 2, 1), end + 1):
                frames[stem[:start], stem[end:]].append((stem[start:end], number))
    pairs = defaultdict(list)
    for (before, _), own in frames.items():
        for (one, first), (other, second) in combinations(sorted(own), 2) if own[1:] else ():
            # Each pair is found in the frame that has all that the stems share.
            if one[:1] != other[:1] and one[-1:] != other[-1:] and len(one + other) < 4:
                pairs[one, other, one + other == before[-1]].append((first, second))
    return sorted((own for own in pairs.values() if len(own) >= _FEWEST), key=len, reverse=True)


def _complementary(pairs: Sequence[Pair], endings: Sequence[Sequence[str]]) -> Iterator[Pair]:
    """The pairs that share no ending, and that divide their endings as the other pairs do."""
    lead: Counter[str] = Counter()
    for first, second in pairs:
        lead.update(endings[first])
        lead.subtract(endings[second])
    for first, second in pairs:
        if set(endings[first]).isdisjoint(endings[second]):
            # A form's own vote is left out.
            leads = [lead[e] - 1 for e in endings[first]], [-lead[e] - 1 for e in endings[second]]
            usual = [sum(each > 0 for each in own) for own in leads]
            unusual = sum(each < 0 for own in leads for each in own)
            if all(usual) and sum(usual) >= _AS_USUAL * (sum(usual) + unusual):
                yield first, second
