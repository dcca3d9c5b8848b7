"""Find the stem of each lexeme: the one that spells its forms at the least cost.

The affixes and changes that set the costs are counted from the stems in turn, as in hard
expectation maximisation. Goldsmith (2006) finds allomorphs in signatures likewise.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from operator import itemgetter

from abugi.analysis import ROLES, SUFFIX, shared_start
from abugi.lexemes.lexicon.parts import Parts
from abugi.lexemes.lexicon.spelling import LIMIT, Costs, Speller, Stem
from abugi.profiles import CERTAIN, level_of, undecided

SHORTEST_STEM = 2
# More lexemes than the commonest so many hardly alter the counts.
_COUNTED = 2000
_ROUNDS = 2
# So many forms of a large lexeme choose its stem.
_VOTERS = 6
# An edge of the stem that costs this much more than the word's cheapest is not tried.
_BEAM = 4.0
_MARGIN = 1e-6  # for rounding
_CUT, _SUFFIX = level_of(None), ROLES.index(SUFFIX)


def learn_speller(lexemes: Sequence[Sequence[str]], profiles: Mapping[str, bytes]) -> Speller:
    """The affixes and changes of lexemes of several forms, the commonest of each first."""
    clear, doubtful = [], []
    for forms in lexemes[:_COUNTED]:
        if parts := _at_fork(forms, profiles, shared_start(min(forms), max(forms))):
            clear.append(parts)
        else:
            doubtful.append(forms[:_VOTERS])
    speller = Speller.count(clear, profiles, any_change=True)
    for _ in range(_ROUNDS):
        divided = (divide(forms, profiles, speller) for forms in doubtful)
        speller = Speller.count([*clear, *(parts for parts in divided if parts[1:])], profiles)
    return speller


def divide(forms: Sequence[str], profiles: Mapping[str, bytes], speller: Speller) -> list[Parts]:
    """The parts of those `forms` that the best stem spells."""
    parts = _cheapest(forms, profiles, speller)
    return _on_free_stem(parts, profiles, speller) or parts


def _cheapest(forms: Sequence[str], profiles: Mapping[str, bytes], speller: Speller) -> list[Parts]:
    fork, shortest = shared_start(min(forms), max(forms)), min(forms, key=len)
    if parts := _at_fork(forms, profiles, fork):
        return parts
    prefixed = 2 * fork <= len(shortest)
    costs = [speller.costs(w, profiles[w], prefixed=prefixed) for w in forms]
    voters = costs[:_VOTERS]
    # Branch and bound: no stem spells a form for less than its cheapest edges cost.
    floors = [min(min(form.start.values()) + min(form.end), LIMIT) for form in voters]
    least, best = LIMIT * len(voters), None
    bases = costs[0], costs[forms.index(shortest) or 1]
    for cost, stem, base in sorted(_stems(bases, fork), key=itemgetter(0)):
        others = [pair for pair in zip(voters, floors, strict=True) if pair[0] is not base]
        total = cost + sum([floor for _, floor in others])
        for form, floor in others:
            if total >= least:
                break
            total += (
                speller.spell(stem, form, min(least - total + floor + _MARGIN, LIMIT))[0] - floor
            )
        if total < least:
            least, best = total, stem
    if not best:
        return []
    spans = ((form.word, *speller.spell(best, form)[1:]) for form in costs)
    return [Parts(w[:start], w[start:end], w[end:], best.letters) for w, start, end in spans if end]


def _on_free_stem(
    parts: Sequence[Parts], profiles: Mapping[str, bytes], speller: Speller
) -> list[Parts] | None:
    """The forms on a stem that is one of them, if a rule then spells all with commoner suffixes.

    Where `love` loses its `e` in `loving`, `announc e` needs no inflection class of its own.
    """
    free = next((each for each in parts if each.suffix in speller.changing_ends), None)
    if not free or free.prefix or profiles[free.word][len(free.allomorph)] == CERTAIN:
        return None
    respelled, count = [], speller.suffixes.get
    for old in parts:
        new = speller.attach(free.word, old.word, undecided(old.word))
        if not new or new.prefix != old.prefix or count(new.suffix, 0) < count(old.suffix, 0):
            return None
        if new.suffix and not profiles[old.word][len(old.word) - len(new.suffix)]:
            return None
        respelled.append(new)
    return respelled


def _stems(bases: Sequence[Costs], fork: int) -> Iterator[tuple[float, Stem, Costs]]:
    """The stems that these words may show, each with the cost of its edges."""
    for base in bases:
        word = base.word
        starts = [at for at, cost in base.start.items() if cost <= base.start[0] + _BEAM]
        limit = min(base.end) + _BEAM
        ends = [at for at, cost in enumerate(base.end) if cost <= limit or at == fork]
        for start, end in product(starts, reversed(ends)):
            if end - start >= SHORTEST_STEM or (end and end == fork and not start):
                stem = Stem(word[start:end], base.uncut[start:], end == len(word))
                yield base.start[start] + base.end[end], stem, base


def _at_fork(forms: Sequence[str], profiles: Mapping[str, bytes], fork: int) -> list[Parts] | None:
    """The parts, if every form has a suffix or ends at the `fork`, where the forms part."""
    if fork < SHORTEST_STEM:
        return None
    for word in forms:
        profile = profiles[word]
        if fork < len(word) and (profile[fork] < _CUT or profile[len(word) + fork] != _SUFFIX):
            return None
    stem = forms[0][:fork]
    return [Parts("", stem, word[fork:], stem) for word in forms]


def with_exceptions(parts: Sequence[Parts], words: Sequence[str]) -> list[Parts]:
    """A lexeme's `parts`, and those of `words` that they lack, each as an allomorph by itself."""
    spelled = {each.word for each in parts} if words else ()
    stem = parts[0].stem if parts else words[0] if words else ""
    return [*parts, *(Parts("", word, "", stem) for word in words if word not in spelled)]
