"""The two evaluations of Ćavar et al. (section 4), taken while a text is learned."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, islice
from statistics import fmean
from typing import NamedTuple, Protocol, Self

from abugi import profiles
from abugi.analysis import Analysis
from abugi.errors import InputError
from abugi.evaluate.scores.measures import nearest, parse_distance
from abugi.evaluate.scores.rules import RuleScore, rule_score

MOST_POINTS = 1000
# Each stage adds this share to the text so far, so all the relearning costs a few times the last.
GROWTH, SHORTEST_STAGE = 0.2, 250


class OnlineInducer(Protocol):
    """What a curve needs of an inducer."""

    def learn_token(self, word: str) -> None: ...

    def parse(self, word: str) -> Analysis: ...

    def refitted(self, counts: Mapping[str, int]) -> Self: ...

    def profiles(self, words: Sequence[str]) -> list[bytes]: ...


class Stage(NamedTuple):
    """A stretch of the text, by the tokens and types read at its end.

    `distance` is the mean parse distance of its `scored` gold tokens. `rules` scores the grammar
    at its end, on all the gold words read so far.
    """

    tokens: int
    types: int
    scored: int
    distance: float
    rules: RuleScore


class CurvePoint(NamedTuple):
    """The mean parse distance in the window that ends after so many tokens."""

    tokens: int
    distance: float


Point = CurvePoint  # its name in the last release


def follow(
    tokens: Iterator[str],
    true: Mapping[str, Sequence[Analysis]],
    inducer: OnlineInducer,
    window: int,
) -> tuple[int, list[Stage], list[CurvePoint]]:
    """Teach the tokens in order, for the window that fits, the stages and the points."""
    counts: Counter[str] = Counter()
    places: list[int] = []
    distances: list[int] = []
    stages = []
    read = 0
    while True:
        first, before = len(distances), read
        size = max(SHORTEST_STAGE, int(GROWTH * read))
        for read, word in enumerate(islice(tokens, size), before + 1):
            counts[word] += 1
            inducer.learn_token(word)
            if word in true:
                places.append(read)
                distances.append(parse_distance(true[word], inducer.parse(word)))
        if read == before:
            break
        inducer = inducer.refitted(counts)
        if scored := distances[first:]:
            known = [word for word in true if word in counts]
            analyses = list(map(profiles.analyse, known, inducer.profiles(known)))
            rules = rule_score([nearest(true[each.word], each) for each in analyses], analyses)
            stages.append(Stage(read, len(counts), len(scored), fmean(scored), rules))
    if not read:
        raise InputError("the text has no words; give running text")
    if not distances:
        raise InputError(f"none of the {read} words of the text is in the gold; give gold for it")
    window = min(window, len(distances))
    return window, stages, moving_means(places, distances, window)


def moving_means(places: Sequence[int], distances: Sequence[int], window: int) -> list[CurvePoint]:
    """The mean of each full window, at the place of its last word.

    A long run is thinned, the more the later, since most is learned at the start.

    >>> [tuple(point) for point in moving_means([1, 5, 6], [4, 2, 0], 2)]
    [(5, 3.0), (6, 1.0)]
    """
    sums = list(accumulate(distances, initial=0))
    ends: Iterable[int] = range(window, len(distances) + 1)
    if len(distances) - window >= MOST_POINTS:
        ratio = (len(distances) / window) ** (1 / (MOST_POINTS - 1))
        ends = sorted({round(window * ratio**step) for step in range(MOST_POINTS)})
    return [CurvePoint(places[end - 1], (sums[end] - sums[end - window]) / window) for end in ends]
