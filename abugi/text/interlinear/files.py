"""Telling the interlinear formats apart, reading a file of any, and writing it again."""

import logging
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from abugi.errors import InputError
from abugi.glosses import Sentence
from abugi.settings import check_choice
from abugi.text.interlinear.cldf import Cldf, has_header
from abugi.text.interlinear.elan.document import Elan
from abugi.text.interlinear.flextext import ANALYSIS, VERNACULAR, Flextext
from abugi.text.interlinear.lift import Lift
from abugi.text.interlinear.markers import APART, fields_of, find_markers
from abugi.text.interlinear.tiered import TieredFile, Tiers
from abugi.text.interlinear.toolbox import Plain, Sigmorphon, Toolbox
from abugi.text.io.datasets import described
from abugi.text.io.lines import UNDECODABLE, BadRows
from abugi.text.io.streams import Location, Stream

log = logging.getLogger("abugi")

FORMATS: dict[str, type[TieredFile]] = {
    "interlinear": Sigmorphon,
    "toolbox": Toolbox,
    "flextext": Flextext,
    "eaf": Elan,
    "cldf": Cldf,
    "lift": Lift,
    "text": Plain,
}
DESCRIPTIONS = {
    "interlinear": "interlinear text",
    "toolbox": "a Toolbox file",
    "flextext": "a FLEx text",
    "eaf": "an ELAN file",
    "cldf": "CLDF examples",
    "lift": "a LIFT dictionary",
}
WRITTEN = ("interlinear", "toolbox", "flextext")
_SAMPLE = 1 << 15
_CODE_PAGE = re.compile(r"""\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf-?8)""", re.IGNORECASE)


class Opened(NamedTuple):
    """A file that was read whole, and how its bytes spell it."""

    tiered: TieredFile
    format: str
    encoding: str
    bom: bytes

    def encoded(self, text: str) -> bytes:
        """New text for the file, in its encoding if that can hold it and else in UTF-8."""
        xml = self.format in ("flextext", "eaf")
        try:
            return self.bom + text.encode(
                self.encoding, "xmlcharrefreplace" if xml else "surrogateescape"
            )
        except UnicodeError:
            log.warning(f"{self.tiered.source}: {self.encoding} cannot hold the draft; it is UTF-8")
            return text.encode(errors="surrogateescape")


def read(
    source: Location | Iterable[bytes],
    *,
    format: str | None = None,
    tiers: Tiers | None = None,
    encoding: str | None = None,
    name: str | None = None,
) -> Opened:
    """A file of one of `FORMATS`; plain text unless another is named or recognised."""
    with Stream(source, encoding=encoding, name=name) as stream:
        return decoded("".join(stream.texts()), stream, format, tiers)


def decoded(text: str, stream: Stream, format: str | None, tiers: Tiers | None) -> Opened:
    """The file that a stream has given this text of."""
    format = format or recognise(text, tiers, stream.path)
    if format is None and re.match(r"\s*(<[?!\w]|\\\w)", text):
        cause = (
            "this markup is not known as interlinear text; give --format, or --tier for its text"
        )
        raise InputError(cause, stream.name)
    tiered = parse(text, stream.name, format or "text", tiers, stream.path)
    tiered.mention()
    # An ASCII file that declares a code page must stay ASCII, or its declaration would be wrong.
    unmarked = "ascii" if _CODE_PAGE.match(text) else "utf-8"
    return Opened(tiered, format or "text", stream.encoding or unmarked, stream.bom)


def recognise(text: str, tiers: Tiers | None = None, path: Location | None = None) -> str | None:
    r"""The interlinear format that the start of a text shows, if any.

    >>> recognise("\\t Tamuka\n"), recognise("\\ref 1\n\\tx tamuka\n"), recognise("\\v 1 In the")
    ('interlinear', 'toolbox', None)
    """
    sample = text[:_SAMPLE].lstrip("\ufeff")
    if has_header(sample) or described(path):
        return "cldf"
    if sample.lstrip().startswith("<"):
        bare = re.sub(r"<!--.*?(-->|$)|<\?.*?(\?>|$)|<![^>]*>", "", sample, flags=re.DOTALL)
        tags = re.findall(r"<([\w-]+)", bare)[:2]
        if tags == ["document", "interlinear-text"]:
            return "flextext"
        return {"ANNOTATION_DOCUMENT": "eaf", "lift": "lift"}.get(tags[0] if tags else "")
    if not re.search(r"(?:^|[\r\n])[ \t]*\\", sample):
        return None
    fields = fields_of(sample)
    counts = Counter(field.marker for field in fields)
    markers = {**find_markers(fields), **{k: v.lstrip("\\") for k, v in (tiers or {}).items()}}
    # USFM's verses and LaTeX's braces are also written with backslashes.
    foreign = (counts["v"] and markers.get("text") not in ("t", "tx")) or any(
        "{" in marker for marker in counts
    )
    lines = sum(bool(line.strip()) for line in sample.splitlines())
    if not counts["_sh"] and (
        foreign or markers.get("text") not in counts or lines > 5 * len(fields)
    ):
        return None
    cut = " ".join(field.value for field in fields if field.marker == markers.get("morphs"))
    apart = re.search(APART, cut) and re.search(r"\S  ", cut)
    shared_task = markers.get("text") == "t" and not (counts["_sh"] or counts["ref"] or apart)
    return "interlinear" if shared_task else "toolbox"


def parse(
    text: str, source: str, format: str, tiers: Tiers | None = None, path: Location | None = None
) -> TieredFile:
    """A file of one of `FORMATS`."""
    check_choice("format", format, FORMATS)
    return FORMATS[format](text, source, tiers or {}, path)


def report(sentences: Sequence[Sentence], bad: BadRows) -> None:
    """Name the records whose tiers do not line up, which `bad` counts."""
    for sentence in sentences:
        if sentence.problem:
            record = f"record {sentence.name}" if sentence.name else "the record"
            fault = "has" if sentence.problem == UNDECODABLE else "does not line up:"
            bad.add(sentence.line or 0, f"{record} {fault} {sentence.problem}")


def write(
    file: TieredFile,
    drafts: Sequence[Sentence],
    to: str | None,
    language: str | None,
    *,
    mark_guesses: bool = False,
) -> str:
    """The file with these drafts: in its own format, or as a new file in one of `WRITTEN`.

    FLEx always has guesses marked. Another format needs an extra line or tier for that, which it
    gets with `mark_guesses`, or if the file has marked guesses already.
    """
    for_flex = to == "flextext" or (to is None and isinstance(file, Flextext))
    if not (mark_guesses or for_flex or any(sentence.guesses for sentence in file.sentences)):
        drafts = [replace(sentence, guesses=frozenset()) for sentence in drafts]
    if to is None or FORMATS.get(to) is type(file):
        return file.filled(drafts)
    check_choice("output format", to, WRITTEN)
    if to == "flextext":
        return Flextext.of(drafts, language or VERNACULAR, ANALYSIS)
    return (Toolbox if to == "toolbox" else Sigmorphon).of(drafts)
