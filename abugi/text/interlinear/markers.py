"""Files of backslash markers: their fields, and which marker holds which tier."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

# The marker that starts an entry of a dictionary.
HEADWORD = "lx"
# The usual markers of each tier, the likeliest first.
USUAL = {
    "text": ("tx", "t", "txt", "text", "trs", "tr", "utt", "wd", "w", HEADWORD),
    "morphs": ("mb", "m", "mr", "morph", "mph", "mor", "mo", "mrph"),
    "glosses": ("ge", "g", "gl", "gls", "gloss", "eg", "gn", "mg", "mgl", "gr"),
    "translation": ("ft", "l", "f", "fte", "fe", "ftn", "fn", "tn", "trans", "e", "eng"),
}
# Morphs that stand apart, as Toolbox sets them: `noru -ni`.
APART = r"\w[ \t]+[-=]\w|\w[-=][ \t]+\w"
_NOT_GLOSSES = ("ps", "p", "pos", "ref", "id", "nt")
_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n|$)")
_MARKER = re.compile(r"[ \t\ufeff]*\\([^\s\\]+)")


class Field(NamedTuple):
    """A marker and its value, which may run over several lines.

    `start` and `end` are its offsets in the file, without the last line end. It is `apart` if a
    blank line stands before it.
    """

    marker: str
    value: str
    line: int
    start: int
    end: int
    apart: bool


def fields_of(text: str) -> list[Field]:
    r"""The fields of a file. Whatever stands before the first marker is passed over.

    >>> [field[:3] for field in fields_of("\\tx a\nb\n\n\\ft c")]
    [('tx', 'a b', 1), ('ft', 'c', 4)]
    """
    fields: list[Field] = []
    values: list[list[str]] = []
    apart = False
    for number, line in enumerate(_LINE.finditer(text), 1):
        content = line[0].rstrip("\r\n")
        end = line.start() + len(content)
        if marker := _MARKER.match(content):
            fields.append(Field(marker[1], "", number, line.start(), end, apart))
            values.append([content[marker.end() :].strip()])
        elif fields and content.strip() and not content.startswith("#" if apart else "# "):
            fields[-1] = fields[-1]._replace(end=end)
            values[-1].append(content.strip())
        apart = not content.strip() or (apart and not marker)
    return [f._replace(value=" ".join(v).strip()) for f, v in zip(fields, values, strict=True)]


def find_markers(fields: Sequence[Field]) -> dict[str, str]:
    """The marker of each tier that can be told: by its name, or by what its fields hold."""
    present = {field.marker.lower(): field.marker for field in fields}
    markers = {
        tier: next(present[name] for name in names if name in present)
        for tier, names in USUAL.items()
        if not present.keys().isdisjoint(names)
    }
    if HEADWORD in present and next(f.marker for f in fields if f.marker[0] != "_") == HEADWORD:
        return {**markers, "text": HEADWORD}
    # A line of morphs stands under the line that it spells, whatever else looks like text.
    spelling = Counter((a.marker, b.marker) for a, b in pairwise(fields) if _spells(a, b))
    filled = Counter(field.marker for field in fields if field.value)
    for (text, morphs), count in spelling.most_common():
        free = morphs not in (markers.get(tier) for tier in ("text", "glosses", "translation"))
        if free and 3 * count >= filled[morphs] and markers.setdefault("morphs", morphs) == morphs:
            markers["text"] = text
            break
    if "morphs" in markers and "glosses" not in markers:
        cut = [(a, b) for a, b in pairwise(fields) if a.marker == markers["morphs"] and a.value]
        below = Counter(
            b.marker
            for a, b in cut
            if len(a.value.split()) == len(b.value.split())
            and not b.apart
            and b.marker not in (*_NOT_GLOSSES, *markers.values())
        )
        markers.update(("glosses", name) for name, n in below.most_common(1) if 2 * n > len(cut))
    return markers


def other_texts(fields: Sequence[Field], text: str) -> Counter[str]:
    """The usual markers of text, with the number of records that have them but not `text`."""
    records: list[set[str]] = []
    for field in fields:
        if field.marker == "ref":
            records.append(set())
        elif records and field.value:
            records[-1].add(field.marker)
    return Counter(m for each in records if text not in each for m in USUAL["text"] if m in each)


def _spells(text: Field, morphs: Field) -> bool:
    """Whether the second field cuts up the first: more marks, and mostly the same letters."""
    if morphs.apart or morphs.value.count("-") <= text.value.count("-"):
        return False
    first, second = ("".join(filter(str.isalpha, f.value.lower())) for f in (text, morphs))
    pairs, others = set(pairwise(first)), set(pairwise(second))
    return len(pairs & others) > 0.6 * max(len(pairs), len(others))
