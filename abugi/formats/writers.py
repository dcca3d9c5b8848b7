"""Other tools' formats, written from analyses and their counts."""

import json
import re
from collections.abc import Callable
from typing import NamedTuple

from abugi.analysis import Analysis
from abugi.formats.spreadsheet import csv_line


class Writer(NamedTuple):
    """A format: a word's line without its end, and what in a word the format cannot hold."""

    line: Callable[[Analysis, int], str]
    unfit: str = "(?!)"
    header: str = ""

    def holds(self, word: str) -> bool:
        """Whether the format's own readers would get the word back."""
        return not re.search(self.unfit, word)


def _morphs(analysis: Analysis) -> str:
    """`walk ed`, or `walk:STEM ed:SUFFIX` with Morpho Challenge's escapes."""
    if len(analysis.labels) != len(analysis.morphs):
        return " ".join(analysis.morphs)
    escaped = (re.sub(r"[:,\\~]", r"\\\g<0>", morph) for morph in analysis.morphs)
    return " ".join(map(":".join, zip(escaped, analysis.labels, strict=True)))


def _csv(analysis: Analysis, count: int) -> str:
    cells = analysis.word, " ".join(analysis.morphs), " ".join(analysis.labels), count
    return csv_line(cells).removesuffix("\n")


def _json(analysis: Analysis, count: int) -> str:
    return json.dumps({**analysis.as_dict(), "count": count}, ensure_ascii=False)


# Morfessor rebuilds a word from its morphs, so it is given those of the written word.
WRITERS = {
    "counts": Writer(lambda a, count: f"{count} {a.word}"),
    "linguistica": Writer(lambda a, count: f"{a.word} {count}", r"\s|^#"),
    "morfessor": Writer(lambda a, count: f"{count} {' + '.join(a.surface)}", r"\s\+|\+\s"),
    "annotations": Writer(lambda a, _: f"{a.word} {' '.join(a.surface)}", r"[\s,]|^#"),
    "morpho-challenge": Writer(lambda a, _: f"{a.word}\t{_morphs(a)}", r"[\s,]|^#"),
    "sigmorphon": Writer(lambda a, _: f"{a.word}\t{' @@'.join(a.morphs)}", "@@"),
    "csv": Writer(_csv, header="word,analysis,labels,count"),
    "jsonl": Writer(_json),
}
