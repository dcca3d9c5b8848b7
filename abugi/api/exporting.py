"""Write the grammar as other tools read it."""

import logging
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

from abugi.analysis import Analysis
from abugi.api.grammar import Grammar
from abugi.api.lexemes.search import (
    HeadwordTable,
    Predictor,
    TableRow,
    by_inflection,
    by_swaps,
    headword_table,
    terms_in,
)
from abugi.errors import UsageError
from abugi.formats import hunspell, stemmers, timbl
from abugi.formats.writers import WRITERS, Writer
from abugi.settings import check_choice
from abugi.store.tables import lexemes
from abugi.text.io.lines import quoted

log = logging.getLogger("abugi")

_BATCH = 50_000


class _Request(NamedTuple):
    grammar: Grammar
    format: str
    model: str | None = None
    corrections_only: bool = False
    labels: bool = False
    min_confidence: float | None = None
    window: int = 5
    broad: bool = False
    predicted: bool | None = None


class ExportFormat(NamedTuple):
    """What writes a format's lines, and the parameters of `export` that it uses."""

    write: Callable[[_Request], Iterator[str]]
    parameters: tuple[str, ...]


def export(
    grammar: Grammar,
    format: str = "counts",
    *,
    model: str | None = None,
    corrections_only: bool = False,
    labels: bool = False,
    min_confidence: float | None = None,
    window: int = 5,
    broad: bool = False,
    predicted: bool | None = None,
) -> Iterator[str]:
    """The vocabulary in another tool's format. Words that it cannot hold are left out.

    Args:
        grammar: What has been learned.
        format: One of those in docs/formats.md. Hunspell's two files are `hunspell-aff` and
            `hunspell-dic`.
        model: Take the analyses from this trained model, not from the induced grammar.
        corrections_only: Write only the pinned words.
        labels: Add labels to Morpho Challenge and TiMBL rows. CSV and JSON Lines always have them.
        min_confidence: Keep only cuts that are this sure.
        window: TiMBL's letters a side.
        broad: In a format of headwords, give derived words one headword too.
        predicted: Whether to add forms that the corpus lacks. By default a search engine's tables
            have them, and Hunspell's files do not.

    Returns:
        Lines with their ends. Errors are raised before the first.

    Raises:
        UsageError: If the format is unknown, or the options contradict each other.
        NotFoundError: If there is no such model, or the grammar lacks what the format holds.
    """
    check_choice("format", format, FORMATS)
    if window < 1:
        raise UsageError(f"the window is {window}; give 1 or more")
    if model is not None and corrections_only:
        raise UsageError("corrections belong to the induced grammar; leave out the model")
    options = model, corrections_only, labels, min_confidence, window, broad, predicted
    return FORMATS[format].write(_Request(grammar, format, *options))


def hunspell_files(
    grammar: Grammar, *, broad: bool = False, predicted: bool | None = None
) -> dict[str, Iterator[str]]:
    """The lines of both of Hunspell's formats, from one table, since they share their flags."""
    return _hunspell(_Request(grammar, "hunspell", broad=broad, predicted=predicted))


def _counts(request: _Request) -> Iterator[str]:
    writer = WRITERS[request.format]
    counts = _vocabulary(request, writer)
    return _lines(writer, (Analysis(word, (word,), ()) for word in counts), counts)


def _analyses(request: _Request, *, labelled: bool = False) -> Iterator[str]:
    from abugi.api.models.model import segmenter

    writer = timbl.writer(request.window) if request.format == "timbl" else WRITERS[request.format]
    counts = _vocabulary(request, writer)
    cutter, rest = segmenter(request.grammar, request.model), iter(counts)
    cut = partial(cutter.segment_many, min_confidence=request.min_confidence)
    first = cut(list(islice(rest, 1)))  # Fail before the first line.
    analyses = chain(
        first, chain.from_iterable(map(cut, iter(lambda: list(islice(rest, _BATCH)), [])))
    )
    keep = labelled or request.labels
    return _lines(writer, (each if keep else replace(each, labels=()) for each in analyses), counts)


def _vocabulary(request: _Request, writer: Writer) -> dict[str, int]:
    counts = request.grammar.counts()
    if request.corrections_only:
        counts = {a.word: counts.get(a.word, 1) for a in request.grammar.corrections()}
    _warn_of([word for word in counts if not writer.holds(word)], request.format)
    return {word: count for word, count in counts.items() if writer.holds(word)}


def _lines(
    writer: Writer, analyses: Iterable[Analysis], counts: Mapping[str, int]
) -> Iterator[str]:
    if writer.header:
        yield writer.header + "\n"
    for analysis in analyses:
        yield writer.line(analysis, counts[analysis.word]) + "\n"


def _table(request: _Request, predictor: Predictor | None, unfit: str) -> HeadwordTable:
    """The rows whose spelling and headword do not match `unfit`."""
    table, is_unfit = headword_table(request.grammar, predictor), re.compile(unfit).search
    held = HeadwordTable._make(
        {
            s: row
            for s, row in rows.items()
            if not (is_unfit(s) or is_unfit(_headword(request, row)))
        }
        for rows in table
    )
    # The dictionary speaks for both of Hunspell's files.
    if request.format != "hunspell-aff":
        _warn_of([word for word in table.attested if word not in held.attested], request.format)
    return held


def _headword(request: _Request, row: TableRow) -> str:
    return row.broad if request.broad else row.headword


def _headwords(request: _Request, rows: Mapping[str, TableRow]) -> dict[str, str]:
    return {spelling: _headword(request, row) for spelling, row in rows.items()}


def _swaps(request: _Request) -> Predictor | None:
    """Unless it is asked for more, a format 2 file gives the table that its release gave."""
    with request.grammar.database.read() as conn:
        wanted = lexemes.has_parts(conn) if request.predicted is None else request.predicted
    return by_swaps if wanted else None


def _stemmer(layout: stemmers.Layout, request: _Request) -> Iterator[str]:
    table = _table(request, _swaps(request), layout.unfit)
    return layout.lines(*(_headwords(request, rows).items() for rows in table))


def _synonyms(request: _Request) -> Iterator[str]:
    layout, request = stemmers.SYNONYMS, request._replace(broad=True)
    table = _table(request, _swaps(request), layout.unfit)
    terms = (map(" ".join, terms_in(request.grammar, rows.values())) for rows in table)
    return layout.lines(*map(zip, table, terms))


def _hunspell(request: _Request) -> dict[str, Iterator[str]]:
    table = _table(request, by_inflection if request.predicted else None, hunspell.UNFIT)
    headwords = _headwords(request, table.attested | table.predicted)
    language = request.grammar.settings.orthography.tag
    return {
        "hunspell-dic": hunspell.dictionary_file(headwords, table.predicted),
        "hunspell-aff": hunspell.affix_file(headwords, language, table.predicted),
    }


def _warn_of(left_out: list[str], format: str) -> None:
    if left_out:
        example = quoted(left_out[0])
        log.warning(f"left out {len(left_out):,} that {format} cannot hold, as {example}")


def _dictionary(request: _Request) -> Iterator[str]:
    from abugi.api.glossing.dictionary import dictionary

    return dictionary(request.grammar, request.model)


_CUTS = "corrections_only", "model", "min_confidence"
_HEADWORDS = "broad", "predicted"
FORMATS = {
    "counts": ExportFormat(_counts, ("corrections_only",)),
    "linguistica": ExportFormat(_counts, ("corrections_only",)),
    "morfessor": ExportFormat(_analyses, _CUTS),
    "annotations": ExportFormat(_analyses, _CUTS),
    "morpho-challenge": ExportFormat(_analyses, (*_CUTS, "labels")),
    "sigmorphon": ExportFormat(_analyses, _CUTS),
    "timbl": ExportFormat(_analyses, (*_CUTS, "labels", "window")),
    "csv": ExportFormat(partial(_analyses, labelled=True), (*_CUTS, "labels")),
    "jsonl": ExportFormat(partial(_analyses, labelled=True), (*_CUTS, "labels")),
    "elasticsearch": ExportFormat(partial(_stemmer, stemmers.ELASTICSEARCH), _HEADWORDS),
    "solr": ExportFormat(partial(_stemmer, stemmers.SOLR), _HEADWORDS),
    "synonyms": ExportFormat(_synonyms, ("predicted",)),
    "hunspell-dic": ExportFormat(lambda request: _hunspell(request)["hunspell-dic"], _HEADWORDS),
    "hunspell-aff": ExportFormat(lambda request: _hunspell(request)["hunspell-aff"], _HEADWORDS),
    "lift": ExportFormat(_dictionary, ("model",)),
}
