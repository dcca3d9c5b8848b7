"""Interlinear text and dictionaries, read for their vernacular words or for their analyses."""

import logging
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import replace

from abugi.errors import InputError
from abugi.glosses import GlossedEntries, Sentence, Word
from abugi.text.interlinear import files
from abugi.text.interlinear.entries import entries_of, words_of
from abugi.text.interlinear.tiered import TieredFile, parse_tiers
from abugi.text.io.files import files_under
from abugi.text.io.lines import some
from abugi.text.io.streams import Location, NotTextError, source_name
from abugi.text.readers.document import Document

log = logging.getLogger("abugi")

Opener = Callable[[Location], AbstractContextManager[Document]]


def recognises(format: str) -> Callable[[Document], bool]:
    """The test for one of the interlinear formats."""
    return lambda document: format_of(document) == format


def format_of(document: Document) -> str | None:
    """The interlinear format that a document shows, if any."""
    format = files.recognise(document.sample, _tiers(document), document.stream.path)
    # With --field, CLDF is a table like any other.
    return None if format == "cldf" and "field" in document.options else format


def reader(format: str) -> Callable[[Document], Iterator[str]]:
    """What yields each sentence's words, without markers, analyses or translations."""

    def read(document: Document) -> Iterator[str]:
        sentences = _parsed(document, format).sentences
        document.pass_over("annotation", sum(bool(w.morphs) for s in sentences for w in s.words))
        document.pass_over("translation", sum(bool(each.translation) for each in sentences))
        # A dictionary has each of its forms once for every sense.
        lines = (
            (sentence.line if sentence.listed else number, text)
            for number, sentence in enumerate(sentences)
            if (text := " ".join(word.text for word in words_of(sentence)))
        )
        yield from (text for _, text in dict.fromkeys(lines))

    return read


def entries(document: Document) -> GlossedEntries:
    """The analysed words with their glosses. Records that do not line up are its bad rows."""
    sentences, guesses = _analysed(document)
    return _entries(sentences, guesses, document.name)


def entries_of_folder(folder: Location, opened: Opener) -> GlossedEntries:
    """Those of all its interlinear texts and dictionaries, since ELAN has a file a recording."""
    sentences, guesses, others = [], 0, 0
    for path in files_under(folder):
        try:
            with opened(path) as document:
                analysed, guessed = _analysed(document) if format_of(document) else ([], 0)
            document.bad.report()
        except NotTextError:  # A recording, say.
            analysed, guessed = [], 0
        sentences += analysed
        guesses += guessed
        others += not analysed
    if not sentences:
        raise InputError("this is a folder, with no interlinear text; name a file", str(folder))
    if others:
        log.info(f"{folder}: passed over {some(others, 'file')} without interlinear text")
    return _entries(sentences, guesses, source_name(folder))


def _analysed(document: Document) -> tuple[list[Sentence], int]:
    """The sentences, and how many of their words have lost an analysis that was only a guess."""
    file = _parsed(document, format_of(document) or "toolbox")
    files.report(file.sentences, document.bad)
    if file.filters.get("analyses") == "all":
        return file.sentences, 0
    guesses = sum(len(sentence.guesses) for sentence in file.sentences)
    return list(map(_without_guesses, file.sentences)), guesses


def _without_guesses(sentence: Sentence) -> Sentence:
    words = (Word(w.text) if n in sentence.guesses else w for n, w in enumerate(sentence.words))
    return replace(sentence, words=tuple(words), guesses=frozenset())


def _entries(sentences: list[Sentence], guesses: int, source: str) -> GlossedEntries:
    remedy = "--tier analyses=all takes guesses too"
    if guesses:
        log.warning(f"{source}: skipped {some(guesses, 'word')} marked as guessed; {remedy}")
    if not any(word.morphs for sentence in sentences for word in sentence.words):
        if guesses:
            raise InputError(f"all its analyses are guesses; {remedy}", source)
        cause = "no word has an analysis; if some do, give --tier morphs=NAME --tier glosses=NAME"
        raise InputError(cause, source)
    return entries_of(sentences, source)


def _tiers(document: Document) -> dict[str, str]:
    return parse_tiers([document.options.get("tier", "")])


def _parsed(document: Document, format: str) -> TieredFile:
    text = "".join(document.texts())
    file = files.parse(text, document.name, format, _tiers(document), document.stream.path)
    if not document.bad.muted:
        file.mention()
    return file
