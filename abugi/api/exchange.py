"""A way in and out for the files of other tools."""

import codecs
import logging
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import islice

from abugi.analysis import Analysis, Entry, cuttable
from abugi.api import corrections
from abugi.api.grammar import Grammar
from abugi.api.learning import Learning
from abugi.errors import InputError, UsageError
from abugi.formats import FORMATS, timbl
from abugi.formats.writers import WRITERS, Writer
from abugi.settings import MAX_WORD_LENGTH, Orthography, check_choice
from abugi.store import analyses, words
from abugi.text.counts import CountsReader
from abugi.text.lexicon import parse_lexicon
from abugi.text.lines import BadRows, quoted, split_lines
from abugi.text.normalise import normalise_many
from abugi.text.pipes import Cursor
from abugi.text.recognise import SAMPLE_BYTES, recognise
from abugi.text.streams import Location, Stream

log = logging.getLogger("abugi")

_COUNTS_ONLY = ("counts", "linguistica")
_BATCH = 50_000


def export(
    grammar: Grammar,
    format: str = "counts",
    *,
    model: str | None = None,
    corrections_only: bool = False,
    labels: bool = False,
    min_confidence: float | None = None,
    window: int = 5,
) -> Iterator[str]:
    """The vocabulary in another tool's format, as lines with their ends, frequent words first.

    Analyses come from the induced grammar or from `model`. `labels` adds them to Morpho Challenge
    and TiMBL rows; CSV and JSON Lines always have them. `window` is TiMBL's letters a side.
    """
    check_choice("format", format, FORMATS)
    if window < 1:
        raise UsageError(f"the window is {window}; give 1 or more")
    if model is not None and corrections_only:
        raise UsageError("corrections belong to the induced grammar; leave out the model")
    counts = grammar.counts()
    if corrections_only:
        counts = {a.word: counts.get(a.word, 1) for a in grammar.corrections()}
    writer = timbl.writer(window) if format == "timbl" else WRITERS[format]
    held = [word for word in counts if writer.holds(word)]
    if len(held) < len(counts):
        example = quoted(next(word for word in counts if not writer.holds(word)))
        log.warning(f"left out {len(counts) - len(held):,} that {format} cannot hold, as {example}")
    if format in _COUNTS_ONLY:
        return _lines(writer, (Analysis(word, (word,), ()) for word in held), counts)

    from abugi.api.models import segmenter

    cutter, rest = segmenter(grammar, model), iter(held)
    cutter.segment_many(held[:1], min_confidence=min_confidence)  # Fail before the first line.
    keep_labels = labels or format in ("csv", "jsonl")
    found = (
        analysis if keep_labels else replace(analysis, labels=())
        for batch in iter(lambda: list(islice(rest, _BATCH)), [])
        for analysis in cutter.segment_many(batch, min_confidence=min_confidence)
    )
    return _lines(writer, found, counts)


def _lines(writer: Writer, found: Iterator[Analysis], counts: Mapping[str, int]) -> Iterator[str]:
    if writer.header:
        yield writer.header + "\n"
    for analysis in found:
        yield writer.line(analysis, counts[analysis.word]) + "\n"


def import_file(
    grammar: Grammar,
    path: Location,
    *,
    format: str | None = None,
    pin: bool = True,
    encoding: str | None = None,
    strict: bool = False,
) -> int:
    """Take in another tool's words, in one transaction, and say how many there were.

    Each word's count is raised to the file's, so importing twice changes nothing. Its first
    analysis is pinned as a correction, unless `pin` is false.
    """
    if format is not None:
        check_choice("format", format, FORMATS)
    with Stream(path, encoding=encoding) as stream:
        bad = BadRows(stream.name, strict=strict)
        entries = _entries(stream, format, bad)
    counts: Counter[str] = Counter()
    pinned: dict[str, Analysis] = {}
    with grammar.database.writer():
        orthography = grammar.settings.orthography
        forms = normalise_many((entry.word for entry in entries), orthography)
        for form, entry in zip(forms, entries, strict=True):
            first = entry.analyses[0] if pin and entry.analyses else None
            if first and not all(cuttable(entry.word[cut]) for cut in first.cuts or ()):
                bad.add(entry.line or 0, "a cut before a combining mark; keep it with its letter")
            elif 0 < len(form) <= MAX_WORD_LENGTH:
                counts[form] += entry.count
                if first:
                    pinned.setdefault(form, first)
        bad.report()
        if not counts:
            raise InputError("no words found, so nothing was imported", stream.name)
        with grammar.database.write() as conn:
            known = words.counts(conn)
            more = {word: count - known.get(word, 0) for word, count in counts.items()}
            words.add_counts(conn, {word: count for word, count in more.items() if count > 0})
            if new := _not_yet_pinned(pinned, analyses.corrections(conn), orthography):
                corrections.change(conn, pin=new)
            Learning(grammar).finish_within(conn)
    return len(counts)


def _not_yet_pinned(
    given: Mapping[str, Analysis], old: Mapping[str, Analysis], orthography: Orthography
) -> list[Analysis]:
    """Pinning scores every word again, which a repeated import should not do."""
    return [
        analysis
        for form, analysis in given.items()
        if form not in old
        or analysis.labels != old[form].labels
        or tuple(normalise_many(analysis.morphs, orthography)) != old[form].morphs
    ]


def _entries(stream: Stream, format: str | None, bad: BadRows) -> list[Entry]:
    cursor = Cursor(stream.utf8())
    sample = cursor.peek()[:SAMPLE_BYTES].decode(errors="ignore")
    lines = split_lines(codecs.iterdecode(cursor, "utf-8", "surrogateescape"))
    if format == "timbl" or (format is None and timbl.is_columns(sample)):
        return timbl.read_entries(lines, bad)
    if format in _COUNTS_ONLY or (format is None and recognise(sample, stream.name) == "counts"):
        counts = CountsReader(bad).read(list(enumerate(lines, 1)))
        return [Entry(word, (), count=count) for word, count in counts.items()]
    return parse_lexicon(lines, stream.name, strict=bad.strict, layout=format)
