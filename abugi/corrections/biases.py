"""What corrected cuts teach about other words: a bias on the log odds of a cut, by its context.

This is logistic regression, learned online. A step refits only the contexts of its own wrong cuts,
so it moves no word that lacks them. One wrong cut is evidence about its affix. Any wider context
waits until several words agree on it.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from math import ceil
from operator import attrgetter

import numpy as np

from abugi.corrections.contexts import Biases, Context, letters_of, of_affix
from abugi.corrections.pins import Pin, Scope
from abugi.corrections.places import CutPlaces
from abugi.networks import Array, sigmoid

# How many more words must be wrong one way than the other, for a context of 0, 1 and more letters.
# Every place has the first, so its bias moves the grain.
_AGREEING = 5, 3, 2
# The pull of each bias towards 0, and the cost of a missed cut beside that of a false one. F1 is
# highest where doubtful cuts are made.
_PENALTY, _MISSED_CUT = 0.9, 2.5
# Biases move in such steps, so that a faint change touches no word.
_PRECISION, _ITERATIONS = 1 / 16, 60
# A whole imported lexicon teaches little more than a sample of it.
_MOST_WORDS = 2000


def biased(profiles: Mapping[str, bytes], biases: Biases) -> dict[str, bytes]:
    """The profiles in which the biases make or remove a cut."""
    if not (profiles and biases):
        return {}
    places, words = CutPlaces(profiles), list(profiles)
    levels = places.biased_levels(biases)
    changed = {}
    for row in np.unique(places.word[levels != places.levels]).tolist():
        word, start = words[row], places.starts[row]
        changed[word] = levels[start : start + len(word)].tobytes() + profiles[word][len(word) :]
    return changed


def recut(profiles: Mapping[str, bytes], old: Biases, new: Biases) -> set[str]:
    """The words whose `biased` profiles differ between two sets of biases."""
    places = CutPlaces(profiles)
    differing = np.flatnonzero(places.biased_levels(old) != places.biased_levels(new))
    return set(map(list(profiles).__getitem__, places.word[differing].tolist()))


def learn(biases: Biases, pins: Sequence[Pin], first: int) -> Iterator[tuple[int, Biases]]:
    """The biases that each step from the `first` on changes, given those before it."""
    pins, biases = _examples(pins), dict(biases)
    if not any(pin.step >= first and pin.scope == Scope.GENERAL for pin in pins):
        return
    places = CutPlaces({pin.word: pin.profile for pin in pins})
    signs = -np.ones(len(places.open))
    signs[
        [start + cut for start, pin in zip(places.starts, pins, strict=True) for cut in pin.cuts]
    ] = 1
    steps = np.array([pin.step for pin in pins])[places.word]
    general = places.open & np.array([pin.scope == Scope.GENERAL for pin in pins])[places.word]
    log_odds = places.log_odds + places.bias(biases)
    missed = general & (signs * places.log_odds < 0)
    votes = _votes(places, np.flatnonzero(missed & (steps < first)), signs)
    for step in np.unique(steps[general & (steps >= first)]).tolist():
        own = general & (steps == step)
        votes.update(_votes(places, np.flatnonzero(own & missed), signs))
        opened = set()
        for place in np.flatnonzero(own & (signs * log_odds <= 0)).tolist():
            opened.update(of_affix(places.text, place))
            for context in places.wider_contexts(place):
                least = _AGREEING[min(len(letters_of(context)), len(_AGREEING) - 1)]
                if votes[context] * signs[place] >= least:
                    opened.add(context)
        if not (contexts := sorted(opened)):
            continue
        having = [places.having(context) for context in contexts]
        old = np.array([biases.get(context, 0.0) for context in contexts])
        new = _regress([each[steps[each] <= step] for each in having], log_odds, signs, old)
        changed = {}
        for at in np.flatnonzero(new != old).tolist():
            log_odds[having[at]] += new[at] - old[at]
            changed[contexts[at]] = biases[contexts[at]] = float(new[at])
        yield step, changed


def _examples(pins: Sequence[Pin]) -> list[Pin]:
    """Those that speak of more than their own word, in the order of their steps."""
    shared = sorted(
        (pin for pin in pins if pin.scope != Scope.ONLY), key=attrgetter("step", "word")
    )
    steps = [list(own) for _, own in groupby(shared, attrgetter("step"))]
    return [pin for own in steps for pin in own[:: ceil(len(own) / _MOST_WORDS)]]


def _votes(places: CutPlaces, wrong: Array, signs: Array) -> Counter[Context]:
    """For each context, how many more words lack a cut there than have one too many."""
    by_word: defaultdict[tuple[Context, int], float] = defaultdict(float)
    for place in wrong.tolist():
        for context in places.wider_contexts(place):
            by_word[context, places.word[place]] += signs[place]
    votes: Counter[Context] = Counter()
    for (context, _), net in by_word.items():
        votes[context] += int(net > 0) - int(net < 0)
    return votes


def _regress(having: Sequence[Array], log_odds: Array, signs: Array, old: Array) -> Array:
    """New weights for the contexts that these places have. `log_odds` include the `old` ones."""
    context = np.repeat(np.arange(len(having)), list(map(len, having)))
    used, place = np.unique(np.concatenate(having), return_inverse=True)
    cut, sharing = signs[used] > 0, np.bincount(place)
    costs = np.where(cut, _MISSED_CUT, 1)
    rest, weights = log_odds[used] - np.bincount(place, old[context]), old
    for _ in range(_ITERATIONS):
        probability = sigmoid(rest + np.bincount(place, weights[context]))
        gradient = np.bincount(context, (costs * (probability - cut))[place]) + _PENALTY * weights
        # Newton's step for each weight, divided among the contexts that share a place.
        curvature = np.bincount(context, (sharing * costs * probability * (1 - probability))[place])
        weights = weights - np.clip(gradient / (curvature + _PENALTY), -1, 1)
    return np.round(weights / _PRECISION) * _PRECISION
