"""What a comparison of the induced grammar and a supervised model reports."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from abugi.analysis import Analysis
from abugi.evaluate.differences import KINDS, Dispute
from abugi.evaluate.measures import rounded
from abugi.evaluate.statistics import Difference, Score
from abugi.settings import check_choice, check_page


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
    differences: Sequence[Dispute]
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


class Verdict(NamedTuple):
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
class Comparison:
    """Groups and disagreements come most frequent first.

    `by_length` counts words by their letters, and `by_confidence` induced cuts by tenths.
    """

    model: str
    words: int
    agreement: Agreement
    gold: Verdict | None
    groups: Sequence[Group] = field(repr=False)
    disagreements: Sequence[Disagreement] = field(repr=False)
    by_length: Mapping[int, Share] = field(repr=False)
    by_confidence: Mapping[float, Share] = field(repr=False)

    def select(self, *, affix: str | None = None, kind: str | None = None) -> list[Disagreement]:
        """The disagreements about an affix, of a kind, or both."""
        return [
            disagreement
            for disagreement in self.disagreements
            if any(_matches(each, affix, kind) for each in disagreement.differences)
        ]

    def select_groups(self, *, affix: str | None = None, kind: str | None = None) -> list[Group]:
        """The groups about an affix, of a kind, or both."""
        return [group for group in self.groups if _matches(group, affix, kind)]

    def as_dict(
        self,
        *,
        limit: int | None = None,
        offset: int = 0,
        affix: str | None = None,
        kind: str | None = None,
    ) -> dict[str, Any]:
        """The form that JSON output takes, with one page of the `total` disagreements selected.

        `limit` caps the groups too.
        """
        check_page(limit, offset)
        selected = self.select(affix=affix, kind=kind)
        return {
            "model": self.model,
            "words": self.words,
            "agreement": rounded(self.agreement),
            "gold": self.gold and self.gold.as_dict(),
            "groups": rounded(self.select_groups(affix=affix, kind=kind)[:limit]),
            "total": len(selected),
            "disagreements": [each.as_dict() for each in selected[offset:][:limit]],
        }

    def csv(
        self, *, limit: int | None = None, affix: str | None = None, kind: str | None = None
    ) -> Iterator[str]:
        """Lines for a spreadsheet: a row for each word that is cut in two ways."""
        from abugi.formats.spreadsheet import csv_lines

        def row(each: Disagreement) -> list[object]:
            sides = [" ".join(side.surface) for side in (each.induced, each.supervised)]
            affixes, kinds, _ = zip(*each.differences, strict=True)
            verdict = [" ".join(each.gold.surface), each.right] if each.gold else []
            return [each.word, each.tokens, *sides, "; ".join(affixes), "; ".join(kinds), *verdict]

        header = ["word", "count", "induced", "supervised", "affix", "kind"]
        header += ["gold", "right"] if self.gold else []
        return csv_lines(header, map(row, self.select(affix=affix, kind=kind)[:limit]))

    def html(self) -> str:
        """A report with plots, as one page that loads nothing."""
        from abugi.evaluate.report import render

        return render(self)


def _matches(item: Dispute | Group, affix: str | None, kind: str | None) -> bool:
    """An affix may be given without its hyphen, and finds the shifted cuts that involve it."""
    if kind is not None:
        check_choice("kind", kind, KINDS)
    names = {item.affix, *item.affix.split(" / ")}
    named = affix is None or not names.isdisjoint((affix, f"-{affix}"))
    return named and kind in (None, item.kind)
