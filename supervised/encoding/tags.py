"""The class of one letter, and how a word's classes spell out its analysis.

The classes are those of Van den Bosch and Daelemans (1999), "Memory-based morphological analysis".
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from abugi.analysis import Analysis

# Stand-ins for the focus letter, so that one class serves every letter and either case.
KEEP, UPPER, LOWER = "\x01", "\x02", "\x03"


class Tag(NamedTuple):
    """What one written letter adds to the analysis.

    `label` is None inside a morph, and otherwise the label of the morph that starts here ("" if
    the task has none). `text` stands for the letter in that morph. `extra` holds the (label, form)
    of morphs that follow and have no letter of their own.

    >>> [str(tag) for tag in (Tag(), Tag(""), Tag("N"), Tag(None, "a" + KEEP), Tag(None, "y"))]
    ['0', '1', 'N', '0+Da', '0+Ry']
    """

    label: str | None = None
    text: str = KEEP
    extra: tuple[tuple[str, str], ...] = ()

    @property
    def change(self) -> str:
        """The spelling change, named as MBMA does by what happened to the written word.

        `+Da`: an a was deleted before this letter; `+D>a`: after it. `+I`: this letter was
        inserted. `+Ry`: it replaced y. `+U`, `+L`: the morpheme has it in upper, lower case.
        `+[∅]PST`: a morpheme without letters follows.
        """
        before, letter, after = self.text.replace(UPPER, KEEP).replace(LOWER, KEEP).partition(KEEP)
        if letter:
            case = "+U" * (UPPER in self.text) + "+L" * (LOWER in self.text)
            change = f"+D{before}" * bool(before) + case + f"+D>{after}" * bool(after)
        else:
            change = f"+R{before}" if before else "+I"
        return change + "".join(f"+[{form}]{label}" for label, form in self.extra)

    @property
    def phones(self) -> str:
        """A letter's phones as the CSI paper writes them, with a dash for none."""
        return "+".join([self.text, *(form for _, form in self.extra)]) or "-"

    def __str__(self) -> str:
        return ("0" if self.label is None else self.label or "1") + self.change

    def spell(self, letter: str) -> str:
        """What `letter` becomes under this class."""
        text = self.text.replace(UPPER, letter.upper()).replace(LOWER, letter.lower())
        return text.replace(KEEP, letter)

    @classmethod
    def from_json(cls, fields: Sequence[Any]) -> "Tag":
        """The inverse of writing a tag as JSON, which turns its tuples into lists."""
        label, text, extra = fields
        return cls(label, text, tuple((name, form) for name, form in extra))


PLAIN = Tag()


class Piece(NamedTuple):
    """A morph, with the offset of its first written letter (None if it has no letters)."""

    start: int | None
    form: str
    label: str


def pieces(word: str, tags: Iterable[Tag]) -> list[Piece]:
    """The morphs that the tags spell. A word's first letter starts one whatever its tag says."""
    starts: list[int | None] = []
    forms: list[str] = []
    labels: list[str] = []
    for position, (letter, tag) in enumerate(zip(word, tags, strict=True)):
        if tag.label is not None or not forms:
            starts.append(position)
            forms.append("")
            labels.append(tag.label or "")
        forms[-1] += letter if tag.text == KEEP else tag.spell(letter)
        for label, form in tag.extra:
            starts.append(None)
            forms.append(form)
            labels.append(label)
    parts = [piece for piece in map(Piece, starts, forms, labels) if piece.form]
    return parts or [Piece(0, word, "")]


def written(word: str, parts: Sequence[Piece]) -> list[str]:
    """The letters of the word that each piece covers."""
    end, spelled = len(word), []
    for piece in reversed(parts):
        start = end if piece.start is None else piece.start
        spelled.append(word[start:end])
        end = start
    return spelled[::-1]


def uncut(word: str, parts: Sequence[Piece], keep: Callable[[int], bool]) -> list[Piece]:
    """Undo the cuts that `keep` turns down. What they divided is spelled as it is written."""
    kept: list[Piece] = []
    joined = False
    for piece, spelled in zip(parts, written(word, parts), strict=True):
        if kept and piece.start and not keep(piece.start):
            while kept[-1].start is None and len(kept) > 1:
                kept.pop()
            form = word[kept[-1].start : piece.start] + spelled
            longer = kept[-1] if 2 * len(spelled) <= len(form) else piece
            kept[-1], joined = Piece(kept[-1].start, form, longer.label), True
        elif piece.start is not None or not joined:
            kept.append(piece)
            joined = False
    return kept


def assemble(word: str, parts: Sequence[Piece], confidences: Sequence[float] = ()) -> Analysis:
    """The analysis made of these pieces; `confidences` has one item per letter."""
    cuts = tuple([piece.start for piece in parts[1:] if piece.start])
    _, forms, labels = zip(*parts, strict=True)
    sure = tuple([confidences[cut] for cut in cuts]) if confidences else ()
    return Analysis(word, forms, cuts, labels if any(labels) else (), sure)


def morpheme_classes(tags: Sequence[Tag]) -> list[str]:
    """The classes as the MBMA paper writes them: a morph's changes go on its first letter.

    >>> morpheme_classes([Tag("A"), Tag(), Tag(None, "a" + KEEP), Tag("m")])
    ['A+Da', '0', '0', 'm']
    """
    classes = [str(Tag(tag.label)) for tag in tags]
    start = 0
    for position, tag in enumerate(tags):
        if tag.label is not None:
            start = position
        classes[start] += tag.change
    return classes
