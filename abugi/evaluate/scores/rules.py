"""The ABUGI paper's rule-level precision and recall. A rule is a stem with its affixes."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from abugi.analysis import STEM, Analysis
from abugi.evaluate.scores.measures import percent

Span = tuple[int, int]


class RuleScore(NamedTuple):
    """`found` and `true` count rules. The rest are percentages.

    `true_stems` and `true_affixes` are the shares of the rules found that pass each check alone.
    """

    precision: float
    recall: float
    f1: float
    true_stems: float
    true_affixes: float
    found: int
    true: int


def rule_score(gold: Sequence[Analysis], guesses: Sequence[Analysis]) -> RuleScore:
    """Score the rules that the guesses make; `gold` has one analysis for each, with its cuts.

    A rule is right if, in all its words, the stem and each affix is one morph of the gold. A gold
    rule is recalled if a right rule covers one of its words.
    """
    predicted, true = _rules(guesses), _rules(gold)
    stems = affixes = right = 0
    covered: set[int] = set()
    for members in predicted:
        wrong = {
            start <= span[0] < end
            for row, (start, end) in members.items()
            for span in set(_spans(guesses[row])) - set(_spans(gold[row]))
        }
        stems += True not in wrong
        affixes += False not in wrong
        if not wrong:
            right += 1
            covered.update(members)
    precision = percent(right, len(predicted))
    recall = percent(sum(not covered.isdisjoint(members) for members in true), len(true))
    f1 = 2 * precision * recall / (precision + recall or 1)
    checks = percent(stems, len(predicted)), percent(affixes, len(predicted))
    return RuleScore(precision, recall, f1, *checks, len(predicted), len(true))


def stem_spans(analyses: Sequence[Analysis]) -> list[Span]:
    """Where each word's stem lies: by its labels, or else at the piece least like an affix.

    Affixes are short, and recur in many of the words.

    >>> stem_spans([Analysis.from_cuts(word, [3]) for word in ("eating", "seeing", "prefix")])
    [(0, 3), (0, 3), (0, 3)]
    """
    uses = Counter(piece for analysis in analyses for piece in analysis.surface)
    chosen = []
    for analysis in analyses:
        spans, pieces = _spans(analysis), analysis.surface
        if STEM in analysis.labels and len(analysis.labels) == len(spans):
            stems = [s for s, label in zip(spans, analysis.labels, strict=True) if label == STEM]
            chosen.append((stems[0][0], stems[-1][1]))
        else:
            stem = max(pieces, key=lambda piece: len(piece) - uses[piece].bit_length())
            chosen.append(spans[pieces.index(stem)])
    return chosen


def _rules(analyses: Sequence[Analysis]) -> list[dict[int, Span]]:
    """For each stem that takes an affix: the rows of its affixed words, and its place in each."""
    by_stem: defaultdict[str, dict[int, Span]] = defaultdict(dict)
    for row, (start, end) in enumerate(stem_spans(analyses)):
        word = analyses[row].word
        if end - start < len(word):
            by_stem[word[start:end].casefold()][row] = start, end
    return list(by_stem.values())


def _spans(analysis: Analysis) -> list[Span]:
    return list(pairwise((0, *(analysis.cuts or ()), len(analysis.word))))
