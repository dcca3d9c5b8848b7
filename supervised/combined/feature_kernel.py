"""The combined learner's features, as hashes, and the lexicon counts that they draw on.

A state is an int64 row that sums up a word's tags so far. `tally` is an open-addressed table of
(key, count). `effects[tag]` holds 1 + its label if the tag starts a morph (else 0), then the
symbols that it writes, where COPY is the letter itself, up to a 0.
"""

import numpy as np

from abugi.compiling import kernel

COPY = -1
# FORM hashes the current morph's canonical letters; HEAD and TAIL hold its first and last five, at
# 12 bits each. LAST and OLDER are the two morphs before it, and PATH hashes all the earlier ones.
FORM, SIZE, START, HEAD, TAIL, LABEL, TAG, EDITS, MORPHS, PATH = range(10)
LAST, LAST_NAME, LAST_TAIL, LAST_KIND, LAST_LABEL, OLDER, OLDER_NAME, OLDER_KIND = range(10, 18)
STATE = 18
# What is counted: morphemes and their contexts, then written words and their edges.
MORPH, PLACED, SPELLED, PAIR, TRIPLE, BEGUN, OPENING, LABELLED = range(1, 9)
WORD, BEGINS, ENDS, CUT_AFTER, CUT_BEFORE, WRITTEN, INSIDE, CORPUS = range(9, 17)
# The first ATOMS of the morph features go to the hidden layer.
LETTER_FEATURES, MORPH_FEATURES, ATOMS = 50, 89, 30
# Substrings of these lengths are counted wherever they occur.
SHORTEST, LONGEST = 3, 7
# A morpheme seen in fewer other words than this is scored by its counts and shape alone.
FREQUENT = 3


@kernel("i8(i8, i8)")
def mix(a: int, b: int) -> int:
    """One hash for two numbers."""
    h = (a * -7046029254386353131 ^ b ^ 1469598103934665603) * -4658895280553007687
    return h ^ (h >> 31 & 0x1FFFFFFFF)


@kernel("i8(i8[:, ::1], i8, i8, i8)", _nrt=False)
def count(tally: np.ndarray, kind: int, item: int, change: int) -> int:
    """How often `item` of this kind has been seen, after adding `change`."""
    key = mix(item, kind) | 1
    slot = (key >> 8) & (len(tally) - 1)
    while tally[slot, 0] != key:
        if tally[slot, 0] == 0:
            if change == 0:
                return 0
            tally[slot, 0] = key
            break
        slot = (slot + 1) & (len(tally) - 1)
    if change:
        tally[slot, 1] += change
    return tally[slot, 1]


@kernel()
def log_bucket(n: int) -> int:
    """0, 1, 2, 3-4, 5-8, 9-16... as 0, 1, 2, 3, 4, 5..."""
    level = min(n, 1)
    while n > 1 and level < 9:
        n = (n + 1) >> 1
        level += 1
    return level


@kernel()
def substrings(word: np.ndarray) -> np.ndarray:
    """`spans[i, j]` is the hash of word[i:j], and equals FORM for a morph of those letters."""
    spans = np.zeros((len(word) + 1, len(word) + 1), np.int64)
    for i in range(len(word)):
        for j in range(i, len(word)):
            spans[i, j + 1] = mix(spans[i, j], np.int64(word[j]))
    return spans


@kernel(_nrt=False)
def advance(
    state: np.ndarray, letter: int, place: int, tag: int, effects: np.ndarray, name: int, kind: int
) -> None:
    """Move `state` past one letter. `name` and `kind` describe the morph that may end before it."""
    if effects[tag, 0] and place:
        state[OLDER] = state[LAST]
        state[OLDER_NAME], state[OLDER_KIND] = state[LAST_NAME], state[LAST_KIND]
        state[LAST], state[LAST_NAME], state[LAST_KIND] = state[FORM], name, kind
        state[LAST_TAIL], state[LAST_LABEL] = state[TAIL], state[LABEL]
        state[PATH] = mix(state[PATH], state[FORM])
        state[MORPHS] += 1
        state[FORM] = state[SIZE] = state[HEAD] = state[TAIL] = state[EDITS] = 0
        state[START] = place
    if effects[tag, 0]:
        state[LABEL] = effects[tag, 0]
    state[TAG] = tag
    if effects[tag, 1] != COPY or effects[tag, 2]:
        state[EDITS] = mix(state[EDITS], tag)
    for column in range(1, effects.shape[1]):
        symbol = np.int64(letter if effects[tag, column] == COPY else effects[tag, column])
        if symbol == 0:
            break
        state[FORM] = mix(state[FORM], symbol)
        state[TAIL] = state[TAIL] << 12 | symbol & 0xFFF
        if state[SIZE] < 5:
            state[HEAD] |= (symbol & 0xFFF) << 12 * state[SIZE]
        state[SIZE] += 1


@kernel("void(i8[:, ::1], i4[::1], i4[::1], i8[:, ::1], i8)")
def remember(
    tally: np.ndarray, word: np.ndarray, tags: np.ndarray, effects: np.ndarray, change: int
) -> None:
    """Add one analysed word to the counts, or with `change` -1 take it out."""
    n, spans, state = len(word), substrings(word), np.zeros(STATE, np.int64)
    count(tally, WORD, spans[0, n], change)
    for i in range(n + 1):
        cut = i == n or effects[tags[i], 0] > 0
        if i and cut:
            form = state[FORM]
            count(tally, MORPH, form, change)
            count(tally, PLACED, mix(form, (state[START] == 0) * 2 + (i == n)), change)
            count(tally, SPELLED, mix(form, spans[state[START], i]), change)
            count(tally, LABELLED, mix(form, state[LABEL]), change)
            count(tally, PAIR, mix(state[LAST], form), change)
            count(tally, TRIPLE, mix(mix(state[OLDER], state[LAST]), form), change)
            count(tally, OPENING, mix(state[PATH], form), change)
            count(tally, WRITTEN, spans[state[START], i], change)
            count(tally, CUT_AFTER, spans[0, i], change)
            count(tally, CUT_BEFORE, spans[state[START], n], change)
        if i < n:
            advance(state, word[i], i, np.int64(tags[i]), effects, i, i)
            count(tally, BEGUN, state[FORM], change)
            count(tally, BEGINS, spans[0, i + 1], change)
            count(tally, ENDS, spans[i, n], change)
            for j in range(i + SHORTEST, min(i + LONGEST, n) + 1):
                count(tally, INSIDE, spans[i, j], change)


@kernel(_nrt=False)
def letter_features(
    out: np.ndarray, tally: np.ndarray, spans: np.ndarray, i: int, evidence: np.ndarray
) -> None:
    """Fill `out` with what is known at letter i whatever the tags, and then with zeros."""
    n, size = len(spans) - 1, 0
    starting = ending = 0  # the longest known morphs on either side, by length and frequency
    for j in range(i + 1, n + 1):
        seen = count(tally, WRITTEN, spans[i, j], 0)
        if seen:
            starting = min(j - i, 8) * 16 + (log_bucket(seen) + 1) // 2 * 2 + (j == n)
    for j in range(i - 1, -1, -1):
        seen = count(tally, WRITTEN, spans[j, i], 0)
        if seen:
            ending = min(i - j, 8) * 16 + (log_bucket(seen) + 1) // 2 * 2 + (j == 0)
    before, after = spans[0, i], spans[i, n]
    begins, ends = count(tally, BEGINS, before, 0), count(tally, ENDS, after, 0)
    cut_after, cut_before = count(tally, CUT_AFTER, before, 0), count(tally, CUT_BEFORE, after, 0)
    head = min(count(tally, WORD, before, 0), 1) * 2 + min(count(tally, MORPH, before, 0), 1)
    rest = min(count(tally, WORD, after, 0), 1) * 2 + min(count(tally, MORPH, after, 0), 1)
    going = count(tally, BEGINS, spans[0, i + 1], 0)
    coming = count(tally, ENDS, spans[max(i - 1, 0), n], 0)
    near, far = min(i, 8), min(n - i, 8)
    capital, voted, share, hint = evidence[0], evidence[1], evidence[2], evidence[3]
    for template, value in enumerate(
        (
            mix(near, far),
            mix(mix(log_bucket(cut_after), log_bucket(begins - cut_after)), near),
            mix(mix(log_bucket(cut_before), log_bucket(ends - cut_before)), far),
            mix(head, near),
            mix(rest, far),
            mix(log_bucket(going), log_bucket(begins - going)),
            mix(log_bucket(coming), log_bucket(ends - coming)),
            mix(starting, 0),
            mix(ending, 0),
            mix(capital, min(far, 4)),
            mix(hint, 0),
            mix(count(tally, CORPUS, before, 0), near),
            mix(count(tally, CORPUS, after, 0), far),
            mix(log_bucket(count(tally, INSIDE, spans[max(i - 2, 0), min(i + 2, n)], 0)), 0),
            mix(log_bucket(count(tally, INSIDE, spans[i, min(i + 5, n)], 0)), min(far, 5)),
            mix(starting // 16, ending // 16),
            mix(mix(head, rest), min(near, 4) * 8 + min(far, 4)),
            mix(capital, after if far < 5 else 0),
            mix(voted, share),
            mix(share, 0),
            mix(hint // 3, after if far < 4 else 0),
            mix(hint // 3, spans[i, i + 1]),
        )
    ):
        out[size] = mix(value, 1000 + template)
        size += 1
    for left in range(7):
        for right in range(7):
            if (left and right and left + right > 6) or left > i + 1 or right > n - i + 1:
                continue
            edges = (left > i) * 2 + (right > n - i)
            out[size] = mix(
                spans[max(i - left, 0), min(i + right, n)], left * 32 + right * 4 + edges
            )
            size += 1
    for unused in range(size, LETTER_FEATURES):
        out[unused] = 0


@kernel(_nrt=False)
def morph_features(
    out: np.ndarray, tally: np.ndarray, spans: np.ndarray, end: int, state: np.ndarray, capital: int
) -> tuple[int, int]:
    """Fill `out` with the features of the morph that ends before letter `end`.

    Returns the morph's name and kind, by which the next one knows it.
    """
    n, form, start, label = len(spans) - 1, state[FORM], state[START], state[LABEL]
    size, edits, tail, head = min(state[SIZE], 12), state[EDITS], state[TAIL], state[HEAD]
    place = (start == 0) * 2 + (end == n)
    seen = count(tally, MORPH, form, 0)
    level, short = log_bucket(seen), min(size, 7)
    name = mix(form, label) if seen >= FREQUENT else mix(label, 1)
    kind = mix(min(level, 4), (size > 2) + (size > 4))
    last, last_name, last_kind = state[LAST], state[LAST_NAME], state[LAST_KIND]
    placed = log_bucket(count(tally, PLACED, mix(form, place), 0))
    spelled = log_bucket(count(tally, SPELLED, mix(form, spans[start, end]), 0))
    labelled = log_bucket(count(tally, LABELLED, mix(form, label), 0))
    pair = log_bucket(count(tally, PAIR, mix(last, form), 0))
    triple = log_bucket(count(tally, TRIPLE, mix(mix(state[OLDER], last), form), 0))
    opening = log_bucket(count(tally, OPENING, mix(state[PATH], form), 0))
    word = min(count(tally, WORD, form, 0), 1)
    begins = log_bucket(count(tally, BEGINS, form, 0) - count(tally, CUT_AFTER, form, 0))
    ends = log_bucket(count(tally, ENDS, form, 0) - count(tally, CUT_BEFORE, form, 0))
    inside = log_bucket(count(tally, INSIDE, form, 0)) if SHORTEST <= size <= LONGEST else -1
    listed = count(tally, CORPUS, form, 0)
    rare, new, changed = min(level, 3), min(seen, 1), np.int64(edits != 0)
    following = spans[end, min(end + 3, n)]
    ending = spans[n - 1, n]
    context = (
        mix(name, 0),
        mix(name, place),
        mix(name, edits),
        mix(name, capital * 4 + place),
        mix(last_name, name),
        mix(mix(last_name, name), end == n),
        mix(mix(state[OLDER_NAME], last_name), name),
        mix(name, spans[end, min(end + 1, n)]),
        mix(name, following),
        mix(name, last_kind),
        mix(last_name, kind),
        mix(name, state[LAST_TAIL] & 0xFFF),
        mix(name, state[LAST_TAIL] & 0xFFFFFF),
        mix(name, state[LAST_TAIL] & 0xFFFFFFFFF),
        mix(last_name, head & 0xFFFFFF),
        mix(mix(last_name, tail & 0xFFFFFF), rare),
        mix(state[LAST_LABEL], mix(label, place)),
        mix(mix(state[OLDER_KIND], last_kind), mix(name, end == n)),
        mix(mix(state[OLDER_NAME], last_kind), name),
        mix(mix(name, state[MORPHS]), end == n),
        mix(mix(last_name, kind), ending),
        mix(mix(last_kind, kind), ending),
        mix(name, state[LAST_TAIL] & 0xFFFFFFFFFFFF),
        mix(mix(last_name, head & 0xFFF), rare),
        mix(mix(mix(level, short), changed), following),
        mix(mix(edits, min(level, 2)), following),
        mix(mix(rare, size), mix(place, ending)),
    )
    counts = (
        mix(mix(inside, level), short),
        mix(mix(inside, new), mix(short, changed)),
        mix(mix(listed, rare), mix(short, changed)),
        mix(mix(min(listed, 1), new), mix(size, place)),
        mix(mix(min(listed, 1), new), edits),
        mix(mix(level, size), place),
        mix(mix(level, short), capital * 4 + place),
        mix(mix(level, placed), place),
        mix(mix(level, spelled), changed),
        mix(level, labelled),
        mix(rare, edits),
        mix(mix(pair, level), start == 0),
        mix(mix(pair, last_kind), kind),
        mix(mix(triple, pair), min(state[MORPHS], 2)),
        mix(mix(opening, min(end, 8)), min(state[MORPHS], 3)),
        mix(mix(word, rare), mix(short, changed)),
        mix(mix(begins, level), short),
        mix(mix(ends, level), short),
        mix(mix(min(begins, 2), min(ends, 2)), mix(mix(rare, changed), short)),
        mix(mix(last_kind, kind), place),
        mix(mix(state[OLDER_KIND], last_kind), kind),
        mix(mix(state[MORPHS], place), min(n, 14) if end == n else 0),
    )
    shape = (
        mix(mix(tail & 0xFFF, new), label),
        mix(mix(tail & 0xFFFFFF, new), label),
        mix(mix(tail & 0xFFFFFFFFF, new), label),
        mix(tail & 0xFFFFFFFFFFFF, new),
        mix(tail & 0xFFFFFFFFFFFFFFF, new),
        mix(mix(tail & 0xFFFFFF, new), following),
        mix(mix(tail & 0xFFFFFFFFF, new), place),
        mix(mix(head & 0xFFFFFF, new), start == 0),
        mix(mix(head & 0xFFFFFFFFF, new), start == 0),
        mix(mix(head & 0xFFFFFFFFFFFF, new), start == 0),
    )
    atoms = (
        inside, listed, name, last_name, state[OLDER_NAME], last_kind, state[OLDER_KIND],
        place * 4 + capital, size,
        level, placed, spelled, pair, opening * 2 + word, begins, ends, edits, state[MORPHS],
        tail & 0xFFF, tail & 0xFFFFFF, tail & 0xFFFFFFFFF, head & 0xFFFFFF,
        state[LAST_TAIL] & 0xFFFFFF, spans[end, min(end + 1, n)], following, ending,
        spans[max(n - 3, 0), n], min(n - end, 12),
        log_bucket(count(tally, MORPH, spans[end, n], 0)),
        tail & 0xFFFFFFFFFFFF,
    )  # fmt: skip
    values = atoms + context + counts + shape
    for template, value in enumerate(values):
        out[template] = mix(value, 2000 + template)
    return name, kind


@kernel()
def remember_all(
    tally: np.ndarray, letters: np.ndarray, ends: np.ndarray, tags: np.ndarray, effects: np.ndarray
) -> None:
    """Count every training word."""
    first = 0
    for end in ends:
        remember(tally, letters[first:end], tags[first:end], effects, 1)
        first = end


@kernel()
def remember_corpus(
    tally: np.ndarray, letters: np.ndarray, ends: np.ndarray, levels: np.ndarray
) -> None:
    """Note the words of a corpus, each with a small number for its frequency."""
    first = 0
    for word, end in enumerate(ends):
        count(tally, CORPUS, substrings(letters[first:end])[0, end - first], levels[word])
        first = end


def empty_tally(letters: int, morphs: int, corpus_words: int) -> np.ndarray:
    """A table that cannot fill up, since `count` looks for a free slot until it finds one."""
    keys = (4 + LONGEST - SHORTEST) * letters + 11 * morphs + corpus_words
    return np.zeros((1 << int(1.1 * keys).bit_length(), 2), np.int64)
