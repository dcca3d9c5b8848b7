"""Infixes and initial mutations: the changes at a stem's start that mark a form by themselves."""

from abugi.lexemes.lexicon.changes import INFIX, INITIAL, Change
from abugi.lexemes.lexicon.rates import Rates


def onset_names(rates: Rates) -> dict[Change, str]:
    """A name for each such change. Those of one mutation share that of the most regular of them.

    A mutation treats each letter in one way: it adds a letter after it, adds one before it, or
    replaces it. A change that only occurs after a prefix is a spelling rule of that prefix.

    >>> changes = [Change(INITIAL, *each) for each in (("c", "ch"), ("t", "th"), ("c", "gc"))]
    >>> list(onset_names({change: {f"{change.old} ": 0.5} for change in changes}).values())
    ['c→ch', 'c→ch', 'c→gc']
    """
    names = {change: change.new for change in rates if change.place == INFIX}
    alone = {c: own.get(f"{c.old} ", 0) for c, own in rates.items() if c.place == INITIAL}
    mutations: list[list[Change]] = []
    for change in sorted(filter(alone.__getitem__, alone), key=lambda c: (-alone[c], c)):
        fitting = (own for own in mutations if all(_alike(change, other) for other in own))
        if mutation := next(fitting, None):
            mutation.append(change)
        else:
            mutations.append([change])
    return names | {change: f"{own[0].old}→{own[0].new}" for own in mutations for change in own}


def _alike(one: Change, other: Change) -> bool:
    """Whether they do the same to different letters. Replacements must not undo each other."""
    kinds = [(c.new[:-1] == c.old and c.new[-1], c.new[1:] == c.old) for c in (one, other)]
    return kinds[0] == kinds[1] and one.old != other.old and (one.old, one.new) != other[:0:-1]
