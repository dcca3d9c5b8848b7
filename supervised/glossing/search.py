"""The likeliest ways to build a word from known morphs and at most one new stem."""

import heapq
from collections.abc import Iterator, Sequence
from operator import itemgetter

from abugi.analysis import STEM
from abugi.glosses import UNKNOWN, Morph, Morphs
from abugi.supervised.glossing.inventory import EDGE, AlignedAnalysis, Inventory, kind_of

BEAM = 10
# Any piece may be a new stem, so only the best few paths are given one, and fewer of those go on.
NEW_STEM_STARTS, NEW_STEM_BEAM = 2, 3
# A known stem may compound with a new one only if so many words have it.
FEWEST_WORDS_TO_COMPOUND = 3
# How many readings of the rest of a word are tried around an infix.
MOST_HOSTS = 3
NEW_STEM = Morph("", UNKNOWN)
# A log probability, the morphs so far, and their pieces.
Path = tuple[float, Morphs, tuple[str, ...]]
_SCORE = itemgetter(0)


def parses(inventory: Inventory, word: str) -> tuple[list[AlignedAnalysis], list[AlignedAnalysis]]:
    """By beam search, the best readings of known morphs alone, and the best with a new stem."""
    known: list[list[Path]] = [[(0, (EDGE,), ())], *([] for _ in word)]
    new: list[list[Path]] = [[] for _ in known]
    for start in range(len(word) + 1):
        known[start] = _pruned(inventory, known[start], BEAM)
        new[start] = _pruned(inventory, new[start], NEW_STEM_BEAM)
        for end in range(start + 1, len(word) + 1):
            piece = word[start:end]
            for morph, score in inventory.spelled.get(piece, {}).items():
                known[end] += _extended(inventory, known[start], morph, piece, score)
                if morph.role != STEM or inventory.morphs[morph] >= FEWEST_WORDS_TO_COMPOUND:
                    new[end] += _extended(inventory, new[start], morph, piece, score)
            if len(piece) > 1 or len(word) == 1:
                score = inventory.spelling(piece)
                new[end] += _extended(
                    inventory, known[start][:NEW_STEM_STARTS], NEW_STEM, piece, score
                )
    return _finished(inventory, known[-1]), _finished(inventory, new[-1])


def infixed(inventory: Inventory, word: str) -> Iterator[AlignedAnalysis]:
    """The readings in which a known infix interrupts a known morph."""
    for infix in inventory.infixes:
        start = word.find(infix.form, 1)
        if start < 0:
            continue
        hosts, _ = parses(inventory, word[:start] + word[start + len(infix.form) :])
        for morphs, pieces in hosts[:MOST_HOSTS]:
            at = start
            for place, piece in enumerate(pieces):
                if 0 < at < len(piece):
                    # Its gloss goes on the side of its host that it was seen on.
                    after = (infix.at or 0) < 0
                    morph, place = infix._replace(at=at - len(piece) * after), place + after
                    yield AlignedAnalysis(
                        (*morphs[:place], morph, *morphs[place:]),
                        (*pieces[:place], infix.form, *pieces[place:]),
                    )
                at -= len(piece)


def glossings(inventory: Inventory, given: Morphs, pieces: Sequence[str]) -> list[AlignedAnalysis]:
    """The best readings that have these morphs, whatever their roles."""
    paths: list[Path] = [(0, (EDGE,), ())]
    for morph, piece in zip(given, pieces, strict=True):
        listed = inventory.by_form.get(morph.form.lower()) or list(inventory.spelled.get(piece, ()))
        options = listed or [morph._replace(gloss=UNKNOWN)]
        longer = (path for each in options for path in _extended(inventory, paths, each, piece, 0))
        paths = heapq.nlargest(BEAM, longer, key=_SCORE)
    return _finished(inventory, paths)


def _extended(
    inventory: Inventory, paths: Sequence[Path], morph: Morph, piece: str, score: float
) -> list[Path]:
    return [
        (
            total + score + inventory.log_transition(morphs[-1], morph),
            (*morphs, morph),
            (*pieces, piece),
        )
        for total, morphs, pieces in paths
    ]


def _pruned(inventory: Inventory, paths: list[Path], beam: int) -> list[Path]:
    """The best paths, some with a morph that has no letters where such a one has been seen."""
    paths = heapq.nlargest(beam, paths, key=_SCORE)
    silent = []
    for morph, score in inventory.spelled.get("", {}).items():
        kind = kind_of(morph)
        fitting = [path for path in paths if inventory.kinds.count(kind_of(path[1][-1]), kind)]
        silent += _extended(inventory, fitting, morph, "", score) if morph.role != STEM else []
    return heapq.nlargest(beam, paths + silent, key=_SCORE)


def _finished(inventory: Inventory, paths: Sequence[Path]) -> list[AlignedAnalysis]:
    ranked = sorted(paths, key=lambda path: -path[0] - inventory.log_transition(path[1][-1], EDGE))
    return [
        AlignedAnalysis(morphs[1:], pieces)
        for _, morphs, pieces in ranked
        if any(morph.role == STEM for morph in morphs)
    ]
