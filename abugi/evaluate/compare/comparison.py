"""A comparison's findings as rows, JSON, CSV and a page."""

from collections.abc import Iterator
from typing import Any

from abugi.evaluate.compare.differences import KINDS, CutDifference
from abugi.evaluate.compare.findings import Disagreement, Findings, Group
from abugi.evaluate.scores.measures import rounded
from abugi.formats.spreadsheet import csv_lines
from abugi.settings import check_choice, check_page


class Comparison(Findings):
    """The findings of a comparison, to select from and to write out."""

    __slots__ = ()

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
        from abugi.evaluate.compare.report import render

        return render(self)


def _matches(item: CutDifference | Group, affix: str | None, kind: str | None) -> bool:
    """An affix may be given without its hyphen, and finds the shifted cuts that involve it."""
    if kind is not None:
        check_choice("kind", kind, KINDS)
    names = {item.affix, *item.affix.split(" / ")}
    named = affix is None or not names.isdisjoint((affix, f"-{affix}"))
    return named and kind in (None, item.kind)
