"""Tell the changes that are rules of the language from accidents, and how often each applies."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from abugi.lexemes.lexicon.changes import FINAL, INFIX, INITIAL, Change, sites
from abugi.lexemes.lexicon.parts import Parts

# For each change, the share of stems that take it in each context.
Rates = Mapping[Change, Mapping[str, float]]

# A rule is seen in so many lexemes, in contexts where it has at least this rate.
_FEWEST, _RAREST = 3, 0.04
# Any word less its last letter may begin another by chance, so such a loss needs a higher rate.
_RAREST_LOSS = 0.15
# A change that is so many times rarer than its inverse comes of taking an allomorph for the stem.
_INVERTED = 5
# So many unchanged stems are added to each context, so that one example does not make a law.
_SMOOTHING = 2
_COMMONEST_FORMS = 3


def context_of(change: Change, stem: str, prefix: str, suffix: str) -> str:
    """The letters that change, a space, and the nearest letter of the affix on their side.

    >>> context_of(Change("final", "y", "i"), "try", "", "ed")
    'y e'
    """
    return f"{change.site(stem)[1]} {prefix[-1:] if change.at_start else suffix[:1]}"


def change_rates(lexemes: Sequence[Sequence[Parts]]) -> Rates:
    """The rates of the changes that are rules."""
    changed: defaultdict[Change, Counter[str]] = defaultdict(Counter)
    for change, context in _supported(lexemes):
        changed[change][context] += 1
    # A stem is counted once for each letter that its affixes have beside it.
    beside: dict[tuple[str, str], Counter[str]] = {
        (change.place, context.rpartition(" ")[0]): Counter()
        for change, contexts in changed.items()
        for context in contexts
    }
    for forms in lexemes:
        before, after = {f.prefix[-1:] for f in forms}, {f.suffix[:1] for f in forms}
        for site in beside.keys() & sites(forms[0].stem):
            beside[site].update(before if site[0] in (INITIAL, INFIX) else after)
    rules = {}
    for change, counts in sorted(changed.items()):
        rates = {}
        for context, count in sorted(counts.items()):
            letters, _, neighbour = context.rpartition(" ")
            rate = count / (max(beside[change.place, letters][neighbour], count) + _SMOOTHING)
            if rate >= (_RAREST_LOSS if change.place == FINAL and not change.new else _RAREST):
                rates[context] = round(rate, 3)
        if sum(map(counts.__getitem__, rates)) >= _FEWEST:
            rules[change] = rates
    return {
        change: rates
        for change, rates in rules.items()
        if changed[change].total() * _INVERTED > changed[_inverse(change)].total()
    }


def _inverse(change: Change) -> Change:
    return change._replace(old=change.new, new=change.old)


def _supported(lexemes: Sequence[Sequence[Parts]]) -> Iterator[tuple[Change, str]]:
    """Each lexeme's changes with their contexts, where unchanged stems take the same two endings.

    `love` and `loving` are as `walk` and `walking`. Latin `amat` and `amare` would drop a `t`
    likewise, but hardly a stem takes both nothing and `re`.
    """
    unchanged: Counter[tuple[str, str]] = Counter()
    uses: defaultdict[tuple[Change, str, str], list[tuple[int, str]]] = defaultdict(list)
    for number, forms in enumerate(lexemes):
        endings = [form.ending for form in forms if form.allomorph == form.stem]
        unchanged.update(product(endings[:_COMMONEST_FORMS], endings))
        for form in forms if endings else ():
            for change in form.changes:
                context = context_of(change, form.stem, form.prefix, form.suffix)
                uses[change, endings[0], form.ending].append((number, context))
    kept = {
        (number, change, context)
        for (change, one, other), own in uses.items()
        if unchanged[one, other] >= len(own)
        for number, context in own
    }
    return ((change, context) for _, change, context in kept)
