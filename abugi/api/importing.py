"""Take in the words and analyses of other tools."""

import re
from collections import Counter
from collections.abc import Mapping

from abugi.analysis import Analysis, Entry, cuttable
from abugi.api.corrections import editing
from abugi.api.glossing.glossers import fold_of
from abugi.api.glossing.morphemes import import_glosses
from abugi.api.grammar import Grammar
from abugi.api.learning.loaded import Loaded
from abugi.api.learning.passes import Learning
from abugi.errors import InputError
from abugi.formats import COUNTS_ONLY
from abugi.glosses import GlossedEntries
from abugi.settings import MAX_WORD_LENGTH, Orthography, check_choice
from abugi.store.tables import analyses, words
from abugi.text.io.streams import Location
from abugi.text.lexicons import formats
from abugi.text.lexicons.reader import opened, to_pin
from abugi.text.readers import counts, lexicon
from abugi.text.readers.document import Document
from abugi.text.words.normalise import normalise_analysis, normalise_many, other_spellings

# The last three are layouts that `lexicon` tells apart by itself.
FORMATS = (*COUNTS_ONLY, *formats.FORMATS, "morpho-challenge", "sigmorphon", "csv")


def import_file(
    grammar: Grammar,
    path: Location,
    *,
    format: str | None = None,
    pin: bool = True,
    encoding: str | None = None,
    strict: bool = False,
    tiers: Mapping[str, str] | None = None,
) -> int:
    """Take in another tool's words, in one transaction.

    Each word's count is raised to the file's, so importing twice changes nothing.

    Args:
        grammar: Where the words go.
        path: A list of counts or any lexicon, or `-`.
        format: As for `export`, if it should not be recognised.
        pin: Whether each word's first analysis becomes a correction, and glosses are stored.
        encoding: The file's, if it should not be guessed.
        strict: Whether a bad row is an error, and not skipped with a warning.
        tiers: For interlinear text, the names of its tiers by their kinds.

    Returns:
        How many distinct words the file has.

    Raises:
        InputError: If the file cannot be read or has no words. Nothing is changed then.
        UsageError: If the format is unknown.
    """
    if format is not None:
        check_choice("format", format, FORMATS)
    with opened(path, encoding, strict, tiers) as document:
        entries, bad = _entries(document, format), document.bad
    sentences = entries.sentences if pin and isinstance(entries, GlossedEntries) else ()
    entries = to_pin(entries) if pin else entries
    listed: Counter[str] = Counter()
    pinned: dict[str, Analysis] = {}
    with grammar.database.writer():
        orthography = grammar.settings.orthography
        written = [entry.word for entry in entries]
        forms = normalise_many(written, orthography)
        spellings = other_spellings(written, forms, (each.count for each in entries), orthography)
        for form, entry in zip(forms, entries, strict=True):
            first = entry.analyses[0] if pin and entry.analyses else None
            if first and not all(cuttable(entry.word[cut]) for cut in first.cuts or ()):
                bad.add(entry.line or 0, "a cut before a combining mark; keep it with its letter")
            elif 0 < len(form) <= MAX_WORD_LENGTH:
                listed[form] += entry.count
                if first:
                    pinned.setdefault(form, first)
        bad.report()
        if not (listed or sentences):
            raise InputError("no words found, so nothing was imported", document.name)
        fold = fold_of(grammar)
        with grammar.database.write() as conn:
            words.add_counts(conn, listed - Counter(words.counts(conn)))
            words.add_spellings(conn, Counter(spellings) - Counter(words.spellings(conn)))
            if sentences:
                import_glosses(conn, sentences, fold)
            Learning(grammar.database).finish_within(conn)
            if new := _not_yet_pinned(pinned, analyses.corrections(conn), orthography):
                editing.apply(conn, Loaded(), editing.Edit(pin=new))
    return len(listed)


def _not_yet_pinned(
    given: Mapping[str, Analysis], old: Mapping[str, Analysis], orthography: Orthography
) -> list[Analysis]:
    """A repeated import should leave the grammar as it is."""
    return [
        analysis
        for form, analysis in given.items()
        if form not in old
        or analysis.labels != old[form].labels
        or normalise_analysis(analysis, orthography).morphs != old[form].morphs
    ]


def _entries(document: Document, format: str | None) -> list[Entry]:
    name = format or formats.format_of(document)
    if format in COUNTS_ONLY or (not format and name == "lexicon" and _lists_counts(document)):
        counted = counts.reader(document).read(list(enumerate(document.lines(), 1)))
        return [Entry(word, (), count=count) for word, count in counted.items()]
    return formats.FORMATS.get(name, formats.FORMATS["lexicon"]).read(document)


def _lists_counts(document: Document) -> bool:
    named = re.search(r"\.(counts|dx1)(\.\w+)?$", document.name, re.IGNORECASE)
    return not lexicon.recognises(document) and bool(named or counts.recognises(document))
