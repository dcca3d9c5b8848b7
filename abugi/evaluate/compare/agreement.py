"""The induced grammar beside a supervised model: how far they agree, and who is right."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeVar

from abugi.analysis import Analysis
from abugi.evaluate.compare.comparison import Comparison
from abugi.evaluate.compare.differences import INDUCED, SIDES, WrittenAnalysis, disputes, side_of
from abugi.evaluate.compare.findings import (
    LONGEST,
    Agreement,
    Disagreement,
    GoldScores,
    Group,
    Share,
)
from abugi.evaluate.scores.measures import nearest, overlap, percent, written_boundaries
from abugi.evaluate.scores.rules import stem_spans
from abugi.evaluate.scores.statistics import bootstrap, paired_bootstrap

EXAMPLES = 5

Bin = TypeVar("Bin", int, float)


class Pair(NamedTuple):
    """One word as both sides cut it, with its count and any gold alternatives."""

    induced: Analysis
    supervised: Analysis
    tokens: int
    gold: Sequence[Analysis] = ()

    @property
    def agreed(self) -> bool:
        return self.induced.cuts == self.supervised.cuts

    @property
    def right(self) -> str:
        true = [analysis.cuts for analysis in self.gold]
        return side_of(self.induced.cuts in true, self.supervised.cuts in true)


def contrast(model: str, pairs: Sequence[Pair], trained_on: int = 0, seed: int = 0) -> Comparison:
    """Sum up the pairs. `trained_on` is how many of the gold words the model learned from."""
    disagreements = _disagreements(pairs)
    with_gold = [pair for pair in pairs if pair.gold]
    lengths = ((min(len(pair.induced.word), LONGEST), pair.agreed) for pair in pairs)
    confidences = (
        (min(int(confidence * 10), 9) / 10, cut in (supervised.cuts or ()))
        for induced, supervised, *_ in pairs
        for cut, confidence in zip(induced.cuts or (), induced.confidences, strict=False)
    )
    return Comparison(
        model,
        len(pairs),
        _agreement(pairs),
        _gold_scores(with_gold, trained_on, seed) if with_gold else None,
        _groups(disagreements, bool(with_gold)),
        disagreements,
        _shares(lengths),
        _shares(confidences),
    )


def _agreement(pairs: Sequence[Pair]) -> Agreement:
    cuts = [overlap(pair.supervised.cuts or (), pair.induced.cuts or ()) for pair in pairs]
    shared, ours, theirs = map(sum, zip(*cuts, strict=True))
    places = sum(len(pair.induced.word) - 1 for pair in pairs)
    disputed = ours + theirs - 2 * shared
    by_chance = ours + theirs - 2 * ours * theirs / (places or 1)
    differing = [pair for pair in pairs if not pair.agreed]
    return Agreement(
        words=100 - percent(len(differing), len(pairs)),
        tokens=100 - percent(*(sum(p.tokens for p in some) for some in (differing, pairs))),
        boundaries=100 - percent(disputed, ours + theirs),
        positions=100 - percent(disputed, places),
        kappa=1 - percent(disputed, by_chance) / 100,
        shared_cuts=shared,
        induced_cuts=ours,
        supervised_cuts=theirs,
    )


def _disagreements(pairs: Sequence[Pair]) -> list[Disagreement]:
    ours = stem_spans([pair.induced for pair in pairs])
    theirs = stem_spans([pair.supervised for pair in pairs])
    disagreements = []
    for pair, our_stem, their_stem in zip(pairs, ours, theirs, strict=True):
        if pair.agreed:
            continue
        induced, supervised, tokens, gold = pair
        differences = disputes(
            WrittenAnalysis(induced, our_stem), WrittenAnalysis(supervised, their_stem), gold
        )
        right = pair.right if gold else None
        true = nearest(gold, induced if right == INDUCED else supervised) if gold else None
        disagreements.append(
            Disagreement(induced.word, tokens, induced, supervised, differences, true, right)
        )
    return sorted(disagreements, key=lambda each: (-each.tokens, each.word))


def _groups(disagreements: Sequence[Disagreement], has_gold: bool) -> list[Group]:
    members = defaultdict(list)
    for each in disagreements:
        for key, right in {(affix, kind): right for affix, kind, right in each.differences}.items():
            members[key].append((each, right))
    groups = [
        Group(
            *key,
            len(rows),
            sum(each.tokens for each, _ in rows),
            _examples(each for each, _ in rows),
            _tally(right for _, right in rows) if has_gold else None,
        )
        for key, rows in members.items()
    ]
    return sorted(groups, key=lambda group: (-group.words, -group.tokens, group.affix, group.kind))


def _examples(disagreements: Iterable[Disagreement]) -> list[str]:
    """The most frequent of the words in which least else is in dispute."""
    clearest = sorted(disagreements, key=lambda each: len(each.differences))
    return [each.word for each in clearest[:EXAMPLES]]


def _gold_scores(pairs: Sequence[Pair], trained_on: int, seed: int) -> GoldScores:
    ours = [written_boundaries(pair.gold, pair.induced) for pair in pairs]
    theirs = [written_boundaries(pair.gold, pair.supervised) for pair in pairs]
    return GoldScores(
        bootstrap(ours, seed),
        bootstrap(theirs, seed),
        _tally(pair.right for pair in pairs),
        paired_bootstrap(theirs, ours, "f1", seed),
        paired_bootstrap(theirs, ours, "words", seed),
        trained_on,
    )


def _tally(sides: Iterable[str | None]) -> dict[str, int]:
    counts = Counter(sides)
    return {side: counts[side] for side in SIDES}


def _shares(cases: Iterable[tuple[Bin, bool]]) -> dict[Bin, Share]:
    counts = Counter(cases)
    return {
        key: Share(counts[key, True] + counts[key, False], counts[key, True])
        for key in sorted({key for key, _ in counts})
    }
