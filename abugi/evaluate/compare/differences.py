"""Where two analyses of a word part ways, named by the affix at stake."""

from collections.abc import Sequence
from typing import NamedTuple

from abugi.analysis import Analysis
from abugi.evaluate.scores.measures import match_cuts
from abugi.evaluate.scores.rules import Span

INDUCED_ONLY, SUPERVISED_ONLY, SHIFTED = KINDS = ("induced only", "supervised only", "shifted")
INDUCED, SUPERVISED, BOTH, NEITHER = SIDES = ("induced", "supervised", "both", "neither")
COMPOUND = "(compound)"
LONGEST_SHIFT = 2


class CutDifference(NamedTuple):
    """One cut that the two sides do not share. With gold, `right` says whose choice it bears out.

    `affix` is as in `-ed` or `un-`; for a shifted cut it is `-ed / -d`, the induced one first.
    """

    affix: str
    kind: str
    right: str | None


class WrittenAnalysis(NamedTuple):
    """An analysis of the written word, and where its stem lies."""

    analysis: Analysis
    stem: Span

    def affix_at(self, cut: int) -> str:
        """The affix that this cut takes off."""
        start, end = self.stem
        if start < cut < end:
            return COMPOUND
        place, pieces = (self.analysis.cuts or ()).index(cut), self.analysis.surface
        return (f"{pieces[place]}-" if cut <= start else f"-{pieces[place + 1]}").lower()


def disputes(
    induced: WrittenAnalysis, supervised: WrittenAnalysis, gold: Sequence[Analysis]
) -> list[CutDifference]:
    """The differences in one word. Cuts a letter or two apart count as one shifted cut.

    >>> ours = WrittenAnalysis(Analysis.from_cuts("unbaked", [5]), (0, 5))
    >>> theirs = WrittenAnalysis(Analysis.from_cuts("unbaked", [2, 6]), (2, 6))
    >>> [dispute[:2] for dispute in disputes(ours, theirs, [])]
    [('-ed / -d', 'shifted'), ('un-', 'supervised only')]
    """
    ours, theirs = (set(side.analysis.cuts or ()) for side in (induced, supervised))
    ours, theirs = ours - theirs, theirs - ours
    true = {cut for analysis in gold for cut in analysis.cuts or ()}
    differences = []

    def add(affix: str, kind: str, induced_is_right: bool, supervised_is_right: bool) -> None:
        right = side_of(induced_is_right, supervised_is_right) if gold else None
        differences.append(CutDifference(affix, kind, right))

    for one, other in match_cuts(sorted(ours), sorted(theirs))[1]:
        if abs(one - other) <= LONGEST_SHIFT:
            affixes = f"{induced.affix_at(one)} / {supervised.affix_at(other)}"
            add(affixes, SHIFTED, one in true, other in true)
            ours.remove(one)
            theirs.remove(other)
    for cut in sorted(ours):
        add(induced.affix_at(cut), INDUCED_ONLY, cut in true, cut not in true)
    for cut in sorted(theirs):
        add(supervised.affix_at(cut), SUPERVISED_ONLY, cut not in true, cut in true)
    return differences


def side_of(induced_is_right: bool, supervised_is_right: bool) -> str:
    """Who is right, in a word."""
    if induced_is_right:
        return BOTH if supervised_is_right else INDUCED
    return SUPERVISED if supervised_is_right else NEITHER
