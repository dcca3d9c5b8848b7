"""A line of text with the lines under it, and how a draft is written into those."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from abugi.glosses import MARKS, UNKNOWN, Word, bare, unspaced, written
from abugi.text.interlinear.columns import Cell, Measure, laid_out, measure_of, under
from abugi.text.interlinear.gaps import closed, is_edited
from abugi.text.interlinear.leipzig import Pair
from abugi.text.interlinear.markers import Field

_TIERS = ("text", "morphs", "glosses")
# The start and end of a stretch of the file, and what takes its place.
Edit = tuple[int, int, str]
# What Toolbox writes where it has no value.
_MISSING = "***"


@dataclass
class Bundle:
    """A line of text and the lines under it. Toolbox wraps a long record into several.

    `others` are its further tiers that have an item under each morph, such as parts of speech.
    `groups` has each word's morphs and glosses as they are written, if the lines line up.
    """

    text: Field
    morphs: Field | None = None
    glosses: Field | None = None
    others: list[Field] = field(default_factory=list)
    groups: list[list[Pair]] = field(default_factory=list)

    @property
    def lines(self) -> list[str]:
        """The text, the morphs and the glosses; empty where there are none."""
        return [each.value if each else "" for each in (self.text, self.morphs, self.glosses)]

    @property
    def end(self) -> int:
        """The offset in the file at which its last line ends."""
        return max(f.end for f in (self.text, self.morphs, self.glosses, *self.others) if f)

    def take_if_aligned(self, other: Field) -> None:
        """Count a field among `others` if it stands in the columns of the morphs."""
        morphs, count = self.lines[1], len(other.value.split())
        # Under a single morph, a note of one word would pass too.
        informative = count > 1 or other.marker == "ps"
        if informative and count == len(morphs.split()) and measure_of(morphs, other.value):
            self.others.append(other)

    def drafted(
        self, old: Sequence[Word], words: Sequence[Word], measure: Measure | None
    ) -> dict[str, str]:
        """The lines that a draft changes, by tier. Without a `measure` there are no columns."""
        _, morphs, glosses = self.lines
        if any(map(is_edited, old, words)):
            return self.rewritten(old, words, measure)
        if glosses:
            (line,) = closed([glosses], old, words)
            if line == glosses:
                return {}
            if measure and len(line.split()) == len(morphs.split()):
                line = under(morphs, line.split(), measure)
            return {"glosses": line}
        if _is_undrafted(words) or (measure and not words):
            return {}
        if morphs:
            items = _glosses_of(morphs, words)
            return {"glosses": under(morphs, items, measure) if measure else " ".join(items)}
        lines = zip(_TIERS, lines_of(words, measure), strict=True)
        return {tier: line for tier, line in lines if measure or tier != "text"}

    def rewritten(
        self, old: Sequence[Word], words: Sequence[Word], measure: Measure | None
    ) -> dict[str, str]:
        """All lines anew, by tier or else by marker. Unchanged words stay as they are written."""
        groups = self.groups or [[] for _ in words]
        aligned = measure and sum(map(len, groups)) == len(self.lines[1].split())
        others = self.others if aligned else []
        tiers = [iter(other.value.split()) for other in others]
        columns: list[tuple[str, list[Cell]]] = []
        for was, word, group in zip(old, words, groups, strict=True):
            below = [(form, [next(tier) for tier in tiers]) for form, _ in group]
            if was == word and word.morphs and group and all(map(all, group)):
                cells = [(*pair, *items) for pair, (_, items) in zip(group, below, strict=True)]
            else:
                missing = [_MISSING if bare(word.text) else word.text] * len(others)
                pairs = _cells(word, apart=bool(measure))
                cells = [(*pair, *dict(below).get(pair[0], missing)) for pair in pairs]
            columns.append((unspaced(word.text), cells))
        names = [*_TIERS, *(other.marker for other in others)]
        lines = dict(zip(names, laid_out(columns, measure or len), strict=True))
        return lines if measure else {tier: " ".join(lines[tier].split()) for tier in _TIERS[1:]}

    def edits(self, lines: Mapping[str, str], newline: str) -> list[Edit]:
        """How these whole lines take the place of its own, or come in under them."""
        edits = [(f.start, f.end, lines[f.marker]) for f in self.others if f.marker in lines]
        end = self.text.end
        for tier in _TIERS:
            old: Field | None = getattr(self, tier)
            if tier in lines:
                edits += [
                    (old.start, old.end, lines[tier]) if old else (end, end, newline + lines[tier])
                ]
            end = old.end if old else end
        return edits


def lines_of(words: Sequence[Word], measure: Measure | None) -> list[str]:
    """The lines of text, morphs and glosses: in columns by `measure`, or with one item a word."""
    if _is_undrafted(words) and not any(word.morphs for word in words):
        return [" ".join(word.text for word in words), "", ""]
    cells = [(unspaced(word.text), _cells(word, apart=bool(measure))) for word in words]
    lines = laid_out(cells, measure or len)
    return lines if measure else [" ".join(line.split()) for line in lines]


def _cells(word: Word, *, apart: bool) -> list[Pair]:
    if not word.morphs:
        return [(unspaced(word.text), UNKNOWN if bare(word.text) else word.text)]
    if not apart:
        return [written(word.morphs)]
    return [(each.marked(unspaced(each.form)), each.marked(each.shown)) for each in word.morphs]


def _is_undrafted(words: Sequence[Word]) -> bool:
    """A line of punctuation alone needs no glosses, and so is always written in full."""
    return not any(word.glossed for word in words) and any(bare(word.text) for word in words)


def _glosses_of(line: str, words: Sequence[Word]) -> list[str]:
    """A gloss for each item of a line of morphs, be the item a morph or a whole word."""
    items = line.split()
    glosses: list[str] = []
    for word in words:
        morphs = list(word.morphs)
        while morphs:
            item = items[len(glosses)]
            form = item.strip(MARKS)
            if bare(morphs[0].form) and not bare(item):  # Punctuation that the text lacks.
                glosses.append(item)
                continue
            if item == written(morphs)[0] and len(morphs) == len(word.morphs):
                glosses.append(written(morphs)[1])
                break
            glosses.append(item.replace(form, morphs.pop(0).shown, 1) if form else item)
    return glosses + items[len(glosses) :]
