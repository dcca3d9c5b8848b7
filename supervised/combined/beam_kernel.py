"""A globally normalised model of tag sequences, searched and trained with a beam.

Letter features score a tag. Morph features score a morph as it ends, so they see its canonical
form and the morphs before it; the simplest of them also feed a hidden layer.
"""

from typing import NamedTuple

import numpy as np

from abugi.compiling import kernel
from abugi.supervised.combined.feature_kernel import (
    ATOMS,
    BEGUN,
    FORM,
    LETTER_FEATURES,
    MORPH_FEATURES,
    SIZE,
    STATE,
    TAG,
    advance,
    count,
    letter_features,
    log_bucket,
    mix,
    morph_features,
    remember,
    substrings,
)

UNITS = 32
# The hidden layer takes steps this many times as long as the other weights do.
HIDDEN_RATE = 5.0
# Paths this far behind the best are dropped, and gradients this small are not applied.
MARGIN, NEGLIGIBLE = 10.0, 5e-3


class Words(NamedTuple):
    """Letter i may take the tags offered[offers[i]:offers[i + 1]]."""

    letters: np.ndarray  # int32[letters]
    ends: np.ndarray  # int64[words]
    evidence: np.ndarray  # int64[letters, 4]: capitals, memory's tag and share, induced confidence
    offers: np.ndarray  # int64[letters + 1]
    offered: np.ndarray  # int32[offers]
    support: np.ndarray  # int64[offers]: on what grounds the tag is offered
    bias: np.ndarray  # float64[offers]: added to the tag's score
    gold: np.ndarray  # int32[letters], read only in training


class HashedNetwork(NamedTuple):
    """Tables whose lengths are powers of two. In training, a last column holds
    AdaGrad's sum of squares."""

    weights: np.ndarray  # float32[n, 2]
    embeddings: np.ndarray  # float32[m, UNITS + 1]
    tally: np.ndarray  # int64[k, 2]
    effects: np.ndarray  # int64[tags, longest + 2]


class Beam(NamedTuple):
    """Row i holds the paths that have passed i letters."""

    widths: np.ndarray  # int64[rows]
    scores: np.ndarray  # float64[rows, paths]
    links: np.ndarray  # int64[rows, paths, 4]: parent, offer, and two features of that step
    states: np.ndarray  # int64[rows, paths, STATE]
    closing: np.ndarray  # int64[rows, paths, MORPH_FEATURES], of the morph if it ended here
    hidden: np.ndarray  # float32[rows, paths, UNITS]
    local: np.ndarray  # int64[rows, LETTER_FEATURES]


@kernel("f8(f4[:, ::1], i8[::1], i8)", _nrt=False)
def _total(weights: np.ndarray, features: np.ndarray, shift: int) -> float:
    total = 0.0
    for feature in features:
        if feature:
            total += weights[(feature + shift) & (len(weights) - 1), 0]
    return total


@kernel("void(f4[:, ::1], i8[:], i8, f8, f8)", _nrt=False)
def _update_weights(
    weights: np.ndarray, features: np.ndarray, shift: int, gradient: float, rate: float
) -> None:
    for feature in features:
        if feature:
            slot = (feature + shift) & (len(weights) - 1)
            weights[slot, 1] += gradient * gradient
            weights[slot, 0] -= rate * gradient / np.sqrt(weights[slot, 1] + 1)


@kernel(_nrt=False)
def _score_morph(net: HashedNetwork, features: np.ndarray, hidden: np.ndarray) -> float:
    """The hidden units count for the morph and against it by turns."""
    for unit in range(UNITS):
        hidden[unit] = 0
    for feature in features[:ATOMS]:
        row = feature & (len(net.embeddings) - 1)
        for unit in range(UNITS):
            hidden[unit] += net.embeddings[row, unit]
    total = _total(net.weights, features[ATOMS:], 0)
    for unit in range(UNITS):
        total += max(hidden[unit], 0) * (0.25 - 0.5 * (unit & 1))
    return total


@kernel(_nrt=False)
def _learn_morph(
    net: HashedNetwork, features: np.ndarray, hidden: np.ndarray, gradient: float, rate: float
) -> None:
    _update_weights(net.weights, features[ATOMS:], 0, gradient, rate)
    for feature in features[:ATOMS]:
        row = feature & (len(net.embeddings) - 1)
        net.embeddings[row, UNITS] += gradient * gradient
        step = HIDDEN_RATE * rate * gradient / np.sqrt(net.embeddings[row, UNITS] + 1)
        for unit in range(UNITS):
            net.embeddings[row, unit] -= step * (hidden[unit] > 0) * (1 - 2 * (unit & 1))


@kernel()
def _learn(
    net: HashedNetwork,
    words: Words,
    beam: Beam,
    first: int,
    top: int,
    ended: bool,
    mass: np.ndarray,
    rate: float,
) -> None:
    """Descend the gradient, given each path's probability in row `top`, less 1 if it is right."""
    closed = mass * ended
    for row in range(top, 0, -1):
        for b in range(beam.widths[row]):
            if abs(closed[b]) > NEGLIGIBLE:
                _learn_morph(net, beam.closing[row, b], beam.hidden[row, b], closed[b], rate)
        low, high = words.offers[first + row - 1], words.offers[first + row]
        earlier, shares = np.zeros(len(mass)), np.zeros(high - low)
        closed.fill(0)
        cut = 0.0
        for b in range(beam.widths[row]):
            parent, offer = beam.links[row, b, 0], beam.links[row, b, 1]
            earlier[parent] += mass[b]
            shares[offer - low] += mass[b]
            if net.effects[words.offered[offer], 0]:
                closed[parent] += mass[b]
                cut += mass[b]
            if abs(mass[b]) > NEGLIGIBLE:
                _update_weights(net.weights, beam.links[row, b, 2:], 0, mass[b], rate)
        if abs(cut) > NEGLIGIBLE:
            _update_weights(net.weights, beam.local[row - 1], 0, cut, rate)
        for offer in range(low, high):
            share, tag = shares[offer - low], np.int64(words.offered[offer])
            if abs(share) > NEGLIGIBLE:
                _update_weights(net.weights, words.support[offer : offer + 1], 0, share, rate)
                if tag:
                    _update_weights(net.weights, beam.local[row - 1], tag, share, rate)
        mass = earlier


@kernel(_nrt=False)
def _extend(
    net: HashedNetwork,
    words: Words,
    beam: Beam,
    place: int,
    i: int,
    closed: np.ndarray,
    names: np.ndarray,
    right: int,
) -> tuple[int, bool]:
    """Fill row i + 1 with the best ways past letter i, the `place`th of all letters.

    Returns the slot of the path that goes on from `right` by the gold tag (-1 if `right` is), and
    whether it is there only because it was put back.
    """
    scores, links, mask = beam.scores[i + 1], beam.links[i + 1], len(net.weights) - 1
    room, width, right_score, right_offer = len(scores) - 1, 0, 0.0, -1
    cut = _total(net.weights, beam.local[i], 0)
    for offer in range(words.offers[place], words.offers[place + 1]):
        tag = np.int64(words.offered[offer])
        opens = net.effects[tag, 0] > 0
        own = cut * opens + words.bias[offer] + net.weights[words.support[offer] & mask, 0]
        if tag:
            own += _total(net.weights, beam.local[i], tag)
        for b in range(beam.widths[i]):
            score = beam.scores[i, b] + own + (closed[b] if opens and i else 0.0)
            score += net.weights[mix(beam.states[i, b, TAG], tag) & mask, 0]
            if b == right and tag == words.gold[place]:
                right_score, right_offer = score, offer
            if width < room or score > scores[room - 1]:
                slot = min(width, room - 1)
                width = slot + 1
                while slot and scores[slot - 1] < score:
                    scores[slot] = scores[slot - 1]
                    links[slot, 0], links[slot, 1] = links[slot - 1, 0], links[slot - 1, 1]
                    slot -= 1
                scores[slot], links[slot, 0], links[slot, 1] = score, b, offer
    while scores[width - 1] < scores[0] - MARGIN:
        width -= 1
    slot = -1 if right < 0 else 0
    while 0 <= slot < width and (links[slot, 0] != right or links[slot, 1] != right_offer):
        slot += 1
    lost = slot == width
    if lost:
        scores[slot], links[slot, 0], links[slot, 1] = right_score, right, right_offer
    beam.widths[i + 1] = width + lost
    for b in range(width + lost):
        parent, tag, state = (
            links[b, 0],
            np.int64(words.offered[links[b, 1]]),
            beam.states[i + 1, b],
        )
        for field in range(STATE):
            state[field] = beam.states[i, parent, field]
        links[b, 2] = mix(state[TAG], tag)
        advance(
            state, words.letters[place], i, tag, net.effects, names[parent, 0], names[parent, 1]
        )
        links[b, 3] = mix(
            log_bucket(count(net.tally, BEGUN, state[FORM], 0)), -min(state[SIZE], 8) - 1
        )
        scores[b] += net.weights[links[b, 3] & mask, 0]
    return slot, lost


@kernel()
def search(
    net: HashedNetwork,
    words: Words,
    beam: Beam,
    order: np.ndarray,
    rate: float,
    paths: np.ndarray,
    probabilities: np.ndarray,
) -> None:
    """Learn from the words in `order`, or with a `rate` of 0 tag them.

    Tagging fills paths, int32[letters, k], and probabilities, float64[words, k], with each word's k
    best tag sequences and their probabilities.
    """
    closed = np.zeros(beam.scores.shape[1])
    names = np.zeros((len(closed), 2), np.int64)
    for word in order:
        first, end = words.ends[word - 1] if word else 0, words.ends[word]
        text, n = words.letters[first:end], end - first
        spans, right, lost = substrings(text), np.int64(0 if rate else -1), False
        if rate:
            # No word may vouch for itself, or the counts would look faultless.
            remember(net.tally, text, words.gold[first:end], net.effects, -1)
        beam.widths[0] = 1
        for i in range(n + 1):
            width = beam.widths[i]
            for b in range(width if i else 0):
                features, capital = beam.closing[i, b], words.evidence[first, 0] & 1
                names[b, 0], names[b, 1] = morph_features(
                    features, net.tally, spans, i, beam.states[i, b], capital
                )
                closed[b] = _score_morph(net, features, beam.hidden[i, b])
            if i == n or lost:
                mass, top, total = np.zeros(len(closed)), -np.inf, 0.0
                for b in range(width):
                    mass[b] = beam.scores[i, b] + closed[b] * (i == n)
                    top = max(top, mass[b])
                for b in range(width):
                    mass[b] = np.exp(mass[b] - top)
                    total += mass[b]
                for b in range(width):
                    mass[b] = mass[b] / total - (b == right)
                if rate:
                    _learn(net, words, beam, first, i, i == n, mass, rate)
                for k in range(0 if rate else min(width, probabilities.shape[1])):
                    b = int(mass.argmax())
                    probabilities[word, k], mass[b] = mass[b], -1
                    for row in range(n, 0, -1):
                        paths[first + row - 1, k] = words.offered[beam.links[row, b, 1]]
                        b = beam.links[row, b, 0]
            if i < n:
                letter_features(beam.local[i], net.tally, spans, i, words.evidence[first + i])
                right, lost = _extend(net, words, beam, first + i, i, closed, names, right)
        if rate:
            remember(net.tally, text, words.gold[first:end], net.effects, 1)


def empty_beam(words: Words, width: int) -> Beam:
    """Room for the longest of the words. One slot more than `width` is for the right path."""
    letters = int(np.diff(words.ends, prepend=0).max())
    shape = letters + 1, width + 1
    return Beam(
        np.zeros(letters + 1, np.int64),
        np.zeros(shape),
        np.zeros((*shape, 4), np.int64),
        np.zeros((*shape, STATE), np.int64),
        np.zeros((*shape, MORPH_FEATURES), np.int64),
        np.zeros((*shape, UNITS), np.float32),
        np.zeros((letters + 1, LETTER_FEATURES), np.int64),
    )
