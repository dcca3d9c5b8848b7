"""What a comparison of the induced grammar and a supervised model finds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from abugi.analysis import Analysis
from abugi.evaluate.compare.differences import CutDifference
from abugi.evaluate.scores.measures import rounded
from abugi.evaluate.scores.statistics import Difference, Score

# Words of this many letters or more are counted together.
LONGEST = 14


class Agreement(NamedTuple):
    """Percentages, and then counts of cuts.

    `words` and `tokens` are those cut alike. `boundaries` is the F1 of one side against the other.
    `positions` are the places between letters where both cut or neither does, and `kappa` is
    Cohen's, which corrects that for chance.
    """

    words: float
    tokens: float
    boundaries: float
    positions: float
    kappa: float
    shared_cuts: int
    induced_cuts: int
    supervised_cuts: int


class Disagreement(NamedTuple):
    """A word that is cut in two ways. With gold, `right` says who has the whole word right."""

    word: str
    tokens: int
    induced: Analysis
    supervised: Analysis
    differences: Sequence[CutDifference]
    gold: Analysis | None
    right: str | None

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return {
            "word": self.word,
            "count": self.tokens,
            "induced": self.induced.as_dict(),
            "supervised": self.supervised.as_dict(),
            "differences": rounded(self.differences),
            "gold": self.gold and self.gold.as_dict(),
            "right": self.right,
        }


class Group(NamedTuple):
    """The disagreements of one kind about one affix, and how often each side has that cut right."""

    affix: str
    kind: str
    words: int
    tokens: int
    examples: list[str]
    right: dict[str, int] | None


class GoldScores(NamedTuple):
    """Boundary scores on the gold words, who has how many right, and the supervised side's lead."""

    induced: Score
    supervised: Score
    right: dict[str, int]
    f1_lead: Difference
    word_lead: Difference
    trained_on: int

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        leads = {"f1_lead": self.f1_lead.as_dict(), "word_lead": self.word_lead.as_dict()}
        return {"words": sum(self.right.values()), **rounded(self), **leads}


class Share(NamedTuple):
    """Of so many cases, the number in which the two sides agree."""

    cases: int
    agreed: int


@dataclass(frozen=True, slots=True)
class Findings:
    """Groups and disagreements come most frequent first.

    `by_length` counts words by their letters, and `by_confidence` induced cuts by tenths.
    """

    model: str
    words: int
    agreement: Agreement
    gold: GoldScores | None
    groups: Sequence[Group] = field(repr=False)
    disagreements: Sequence[Disagreement] = field(repr=False)
    by_length: Mapping[int, Share] = field(repr=False)
    by_confidence: Mapping[float, Share] = field(repr=False)
