"""Trees of letters, and the pairs of words that differ in a recurring pair of affixes."""

import numpy as np

from abugi.compiling import kernel
from abugi.networks import Array

# The columns of the `splits` that `propose` takes.
_WORD, _AFFIX, _BRANCH, _CHANGE, _FIRST = range(5)


@kernel()
def trie(letters: Array, starts: Array, order: Array, words: int) -> tuple[Array, Array, Array]:
    """A node for each place, shared by the places that have the same letters before them.

    String i has the places from `starts[i]` up to `starts[i + 1]`, and `order` is alphabetical.
    Also gives how many strings pass through each node, and how many of the first `words` do.
    """
    nodes = np.empty(len(letters), np.int32)
    passing, passing_words = np.zeros(len(letters), np.int32), np.zeros(len(letters), np.int32)
    before, shared, fresh = 0, 0, 0
    for string in order:
        start, size = starts[string], starts[string + 1] - starts[string]
        for depth in range(size):
            if depth < shared:
                node = nodes[before + depth]
                if letters[start + depth] != letters[before + depth]:
                    shared = 0
            else:
                node, fresh = fresh, fresh + 1
            nodes[start + depth] = node
            passing[node] += 1
            passing_words[node] += string < words
        before, shared = start, size
    return nodes, passing[:fresh], passing_words[:fresh]


@kernel()
def forks(
    letters: Array,
    starts: Array,
    nodes: Array,
    passing: Array,
    bounds: Array,
    bits: Array,
    least: float,
    most: float,
) -> tuple[Array, Array, Array, Array]:
    """The places where a string parts from others, `least` bits in and `most` from its end.

    `bounds` (strings, 2) limits the letters before a place. Gives each one's string, its index,
    and the bits before and after it.
    """
    strings, places = np.empty(len(letters), np.int32), np.empty(len(letters), np.int32)
    befores, afters = np.empty(len(letters), np.float32), np.empty(len(letters), np.float32)
    count = 0
    for string in range(len(starts) - 1):
        start, last = starts[string], starts[string + 1] - 1
        before, total = 0.0, 0.0
        for place in range(start, last):
            total += bits[letters[place]]
        for place in range(start, last + 1):
            going_on = passing[nodes[place + 1]] if place < last else 1
            bounded = bounds[string, 0] <= place - start <= bounds[string, 1]
            sound = bounded and before >= least and total - before <= most
            if sound and passing[nodes[place]] > going_on:
                strings[count], places[count] = string, place
                befores[count], afters[count] = before, total - before
                count += 1
            before += bits[letters[place]]
    return strings[:count], places[:count], befores[:count], afters[:count]


@kernel()
def propose(
    splits: Array,
    merit: Array,
    by_affix: Array,
    reach: int,
    fewest: int,
    slots: Array,
    scores: Array,
) -> None:
    """Offer each word the pairs of splits whose two affixes share at least `fewest` bases.

    `splits` (splits, 5) has the word, affix, branch, change and the base's first split. Each is
    paired with those before it among its base's first `reach`. A pair's score is the two merits
    times that count of bases. `scores` (words, k) keeps each word's best in descending order, and
    `slots` (words, k, 3) the word's own split, the other word's, and the count. A word is not
    offered its own extensions, which are many and choose it themselves: it keeps its slots for
    changes of its stem.
    """
    bases, counted_for = np.zeros(len(splits), np.int32), np.full(len(splits), -1, np.int32)
    floors = np.zeros(len(scores), np.float32)
    first = 0
    while first < len(by_affix):
        affix, end = splits[by_affix[first], _AFFIX], first
        while end < len(by_affix) and splits[by_affix[end], _AFFIX] == affix:
            end += 1
        # One affix at a time is counted and then offered, so rare pairs take no memory.
        for offering in (False, True):
            for one in by_affix[first:end]:
                word, branch, change = (
                    splits[one, _WORD],
                    splits[one, _BRANCH],
                    splits[one, _CHANGE],
                )
                for other in range(splits[one, _FIRST], min(one, splits[one, _FIRST] + reach)):
                    if branch == splits[other, _BRANCH] or change == splits[other, _CHANGE] != 0:
                        continue
                    partner, theirs = splits[other, _WORD], splits[other, _AFFIX]
                    count = bases[theirs] if counted_for[theirs] == affix else np.int32(0)
                    if not offering:
                        bases[theirs], counted_for[theirs] = count + 1, affix
                    elif count >= fewest and word != partner:
                        score = np.float32(count) * merit[one] * merit[other]
                        if branch and score > floors[word]:
                            floors[word] = _keep(splits, slots, scores, score, one, other, count)
                        if splits[other, _BRANCH] and score > floors[partner]:
                            floors[partner] = _keep(splits, slots, scores, score, other, one, count)
        first = end


@kernel(inline="always")
def _keep(
    splits: Array, slots: Array, scores: Array, score: float, own: int, other: int, count: int
) -> float:
    """Put a pair among a word's best, in place of the worst or of one with the same partner."""
    word, at = splits[own, _WORD], scores.shape[1] - 1
    for slot in range(at):
        if not scores[word, slot] or splits[slots[word, slot, 1], _WORD] == splits[other, _WORD]:
            at = slot
            break
    if score > scores[word, at]:
        while at and scores[word, at - 1] < score:
            scores[word, at] = scores[word, at - 1]
            for field in range(3):
                slots[word, at, field] = slots[word, at - 1, field]
            at -= 1
        scores[word, at] = score
        slots[word, at, 0], slots[word, at, 1], slots[word, at, 2] = own, other, count
    return scores[word, -1]


@kernel()
def distinct(partners: Array, scores: Array) -> Array:
    """Which of `partners` (words, k) have a score, and are not named by an earlier word too."""
    chosen = np.zeros(scores.shape, np.bool_)
    for word in range(len(partners)):
        for slot in range(scores.shape[1]):
            partner = partners[word, slot]
            chosen[word, slot] = scores[word, slot] > 0
            if chosen[word, slot] and partner < word:
                for theirs in range(scores.shape[1]):
                    if partners[partner, theirs] == word and scores[partner, theirs]:
                        chosen[word, slot] = False
    return chosen
