"""Find the stem of each lexeme: the one that spells its forms at the least cost.

The affixes and changes that set the costs are counted from the stems in turn, as in hard
expectation maximisation. Goldsmith (2006) finds allomorphs in signatures likewise.
"""

from collections.abc import Mapping, Sequence

from abugi.analysis import ROLES, SUFFIX, shared_start
from abugi.lexemes.lexicon.parts import Parts
from abugi.lexemes.lexicon.spelling import LIMIT, Speller, Stem
from abugi.profiles import level_of

SHORTEST_STEM = 2
# More lexemes than the commonest so many hardly alter the counts.
_COUNTED = 3000
_ROUNDS = 2
# So many forms of a large lexeme choose its stem.
_VOTERS = 8
# An edge of the stem that costs this much more than the word's cheapest is not tried.
_BEAM = 4.0
_CUT, _SUFFIX = level_of(None), ROLES.index(SUFFIX)


def learn_speller(lexemes: Sequence[Sequence[str]], profiles: Mapping[str, bytes]) -> Speller:
    """The affixes and changes of lexemes of several forms, the commonest of each first."""
    clear, doubtful = [], []
    for forms in lexemes[:_COUNTED]:
        if parts := _at_fork(forms, profiles):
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
    if parts := _at_fork(forms, profiles):
        return parts
    fork, shortest = shared_start(min(forms), max(forms)), min(forms, key=len)
    prefixed = 2 * fork <= len(shortest)
    costs = [speller.costs(w, profiles[w], prefixed=prefixed) for w in forms]
    voters = costs[:_VOTERS]
    least, best = LIMIT * len(voters), None
    for base in costs[0], costs[forms.index(shortest) or 1]:
        word = base.word
        starts = [at for at, cost in base.start.items() if cost <= base.start[0] + _BEAM]
        limit = min(base.end) + _BEAM
        ends = [at for at, cost in enumerate(base.end) if cost <= limit or at == fork]
        for start in starts:
            for end in reversed(ends):
                if end - start < SHORTEST_STEM and (start or end != fork or not end):
                    break
                stem = Stem(word[start:end], base.uncut[start:], free=end == len(word))
                total = base.start[start] + base.end[end]
                for form in voters:
                    if total >= least:
                        break
                    if form is not base:
                        total += speller.spell(stem, form)[0]
                if total < least:
                    least, best = total, stem
    if not best:
        return []
    spans = ((form.word, *speller.spell(best, form)[1:]) for form in costs)
    return [Parts(w[:start], w[start:end], w[end:], best.letters) for w, start, end in spans if end]


def _at_fork(forms: Sequence[str], profiles: Mapping[str, bytes]) -> list[Parts] | None:
    """The parts, if every form has a suffix or ends where the forms part."""
    fork = shared_start(min(forms), max(forms))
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
