"""The analyses that a word may have, each with the features that do not depend on its sentence.

A feature's name is its key among a stored model's weights, so it must not change. Most start with
whether the word was `seen` with this analysis, or the analysis is `built` from known morphs.

| Features | Measure |
| --- | --- |
| `seen`, `share`, `count`, `other of` | How often the word had this analysis, and others |
| `order`, `spelling` | The log probability of the morphs' sequence, and of their letters |
| `behind`, `rank` | How far that is below the best candidate's |
| `elsewhere` | How often other words had the same morphs |
| `morphs`, `stems`, `exact` | Its size, and whether its morphs spell the word |
| `unknown`, `name` | The case and length of a new stem, without a gloss or as its own |
| ROLE `in`, `spelled so`, `of` | Each known morph's count, that of its spelling, and its length |
| ROLE ROLE, `kinds`, `with` | Pairs of adjacent morphs, and of any two glosses |
| `morph`, `piece`, `after`, `before` | Each morph itself, and the letters beside it |
"""

import math
from collections import Counter
from itertools import combinations, pairwise
from typing import NamedTuple

from abugi.analysis import STEM
from abugi.glosses import UNKNOWN, Morph, Morphs
from abugi.supervised.glossing.inventory import EDGE, AlignedAnalysis, Inventory, kind_of
from abugi.supervised.glossing.search import NEW_STEM, glossings, infixed, parses
from abugi.supervised.glossing.surfaces import plain, stretch, surfaces

# A word that was glossed this often is not searched for other readings, unless it is ambiguous.
FREQUENT_COUNT = 4
# How many readings the search adds: of known morphs to a word that was seen, and with a new stem.
MOST_RIVALS, MOST_WITH_NEW_STEM = 6, 3
# Brings log probabilities to the size of the other features, which share one penalty with them.
LOG_SCALE = 5
Features = dict[str, float]


class Candidate(NamedTuple):
    """An analysis. Each of its `labels` is conjoined with each feature of the context."""

    morphs: Morphs
    glosses: tuple[str, ...]
    features: Features
    labels: tuple[str, ...]


def reading_of(word: str, morphs: Morphs) -> AlignedAnalysis:
    """A known analysis of a word."""
    forms = [plain(morph.form.lower()) for morph in morphs]
    if not word:
        return AlignedAnalysis(morphs, tuple(forms))
    return AlignedAnalysis(
        morphs, surfaces(plain(word), forms, [morph.role == STEM for morph in morphs])
    )


def candidates(inventory: Inventory, word: str, text: str, given: Morphs = ()) -> list[Candidate]:
    """The candidates for a word that is written as `text`, the likeliest on its own first.

    If its morphs are `given`, they are only glossed, unless they have glosses too.
    """
    seen = inventory.words.get(word, Counter())
    if any(morph.gloss for morph in given):
        return [Candidate(given, tuple(morph.gloss for morph in given), {}, _labels(given))]
    if given:
        forms = _forms(given)
        seen = Counter({r: count for r, count in seen.items() if _forms(r.morphs) == forms})
        built = glossings(inventory, *reading_of(word, given))
    elif seen.total() >= FREQUENT_COUNT and len(seen) == 1:
        built = []
    else:
        known, new = parses(inventory, plain(word))
        built = [*infixed(inventory, plain(word)), *known[: MOST_RIVALS if seen else None]]
        built += (
            []
            if seen
            else [each for r in new[:MOST_WITH_NEW_STEM] for each in _named(r, word, text)]
        )
    readings = {r.morphs: r for r in [*reversed(built), *seen]}
    readings = dict(reversed(readings.items()))
    scores = {morphs: _scores(inventory, reading) for morphs, reading in readings.items()}
    ranked = sorted(readings.values(), key=lambda r: (-seen[r], -sum(scores[r.morphs])))
    best = max(map(sum, scores.values()), default=0)
    scored = []
    for rank, reading in enumerate(ranked):
        order, spelling = scores[reading.morphs]
        features = _features(inventory, reading, word, text, seen)
        state = "seen" if seen[reading] else "other" if seen else "new"
        features |= {
            f"{state} order": order / LOG_SCALE,
            f"{state} spelling": spelling / LOG_SCALE,
            f"{state} behind": math.log1p(best - order - spelling),
            f"{state} rank {min(rank, 4)}": 1,
        }
        glosses = tuple(morph.gloss for morph in reading.morphs)
        scored.append(Candidate(reading.morphs, glosses, features, _labels(reading.morphs)))
    return scored


def count_bin(count: float) -> int:
    """A count's bin: 0, 1, 2-3, 4-7 and so on, up to 32 or more."""
    return min(int(count).bit_length(), 6)


def _forms(morphs: Morphs) -> list[str]:
    return [morph.form.lower() for morph in morphs]


def _named(reading: AlignedAnalysis, word: str, text: str) -> list[AlignedAnalysis]:
    """A reading with its new stem spelled out. A name or a number may be its own gloss."""
    place = reading.morphs.index(NEW_STEM)
    start = sum(map(len, reading.pieces[:place]))
    spans = (start, start + len(reading.pieces[place]))
    form, as_written = stretch(word, *spans), stretch(text, *spans)
    stems = [Morph(form, UNKNOWN)]
    if as_written[:1].isupper() or as_written[:1].isdigit():
        stems.append(Morph(as_written, as_written))
    before, after = reading.morphs[:place], reading.morphs[place + 1 :]
    return [AlignedAnalysis((*before, stem, *after), reading.pieces) for stem in stems]


def _scores(inventory: Inventory, reading: AlignedAnalysis) -> tuple[float, float]:
    """The log probabilities of the morphs in this order, and of their being spelled so."""
    chain, spelling = [EDGE], 0.0
    for morph, piece in zip(*reading, strict=True):
        known = morph in inventory.morphs or morph.role != STEM
        chain.append(morph if known else NEW_STEM)
        spelled = inventory.spelled.get(piece, {})
        spelling += spelled.get(morph, -1) if known else inventory.spelling(piece)
    return sum(inventory.log_transition(*pair) for pair in pairwise([*chain, EDGE])), spelling


def _features(
    inventory: Inventory,
    reading: AlignedAnalysis,
    word: str,
    text: str,
    seen: Counter[AlignedAnalysis],
) -> Features:
    morphs, count, total = reading.morphs, seen[reading], seen.total()
    features: Counter[str] = Counter()
    extra: Features = {}
    if count:
        extra = {"share": math.log(count / total), "count": math.log(count)}
        features.update(["seen", f"seen {count_bin(count)} of {count_bin(total)}"])
    elif total:
        features[f"other of {count_bin(total)} in {min(len(seen), 3)}"] = 1
    state = "seen" if count else "built"
    features[f"{state} elsewhere {count_bin(inventory.tokens[morphs] - count)}"] = 1
    features[f"{state} morphs"] = len(morphs)
    features[f"{state} stems {sum(morph.role == STEM for morph in morphs)}"] = 1
    features[f"{state} exact"] = "".join(_forms(morphs)) == word
    case = "upper" if text[:1].isupper() else "digit" if text[:1].isdigit() else "lower"
    features[f"{case} for {morphs[0].form[:1].isupper()}"] = 1
    for morph, piece in zip(*reading, strict=True):
        if morph not in inventory.morphs and morph.role == STEM:
            new = "unknown" if morph.gloss == UNKNOWN else "name"
            features.update([new, f"{new} {case}", f"{new} of {min(len(piece), 9)}"])
            features[f"{new} is spelled like a morph"] = piece in inventory.spelled
            continue
        role = f"{state} {morph.role}"
        features[f"{role} in {count_bin(inventory.morphs[morph])}"] += 1
        features[f"{role} spelled so {count_bin(inventory.pieces.count(morph, piece))}"] += 1
        features[f"{role} of {min(len(piece), 6)}"] += 1
        features[f"{role} accents differ"] += morph.form.lower() not in word
        if not count:
            features.update([f"morph {morph.form} {morph.gloss}", f"piece {piece} {morph.gloss}"])
    chain = [EDGE, *morphs, EDGE]
    for before, morph in pairwise(chain):
        roles = f"{state} {before.role} {morph.role}"
        features[f"{roles} {count_bin(inventory.following.count(before, morph))}"] += 1
        features[f"{roles} kind {count_bin(inventory.kinds.count(before, kind_of(morph)))}"] += 1
        if not count:
            features[f"kinds {kind_of(before)} {kind_of(morph)}"] += 1
    if not count:
        # Circumfixes and agreement tie affixes that do not touch.
        for a, b in combinations(morphs, 2):
            features[f"with {a.gloss} {b.gloss}"] = 1
        for (a, first), (b, second) in pairwise(zip(*reading, strict=True)):
            features[f"after {first[-1:]} {second} {kind_of(b)}"] += 1
            features[f"before {second[:1]} {first if a.role != STEM else ''} {kind_of(a)}"] += 1
    return {name: value for name, value in features.items() if value} | extra


def _labels(morphs: Morphs) -> tuple[str, ...]:
    """Its glosses, those of its affixes alone, and its first and its last."""
    glosses = [morph.gloss for morph in morphs]
    shape = [morph.gloss if morph.role != STEM else "_" for morph in morphs]
    return "-".join(glosses), "-".join(shape), f"{glosses[0]}-", f"-{glosses[-1]}"
