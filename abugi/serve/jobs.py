"""What the workers run. Each job takes the grammar and gives plain data."""

import json
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from logging.handlers import BufferingHandler
from pathlib import Path
from typing import Any

from pydantic_core import to_json

import abugi
from abugi.analysis import Analysis
from abugi.api.glossing.edits import Given, Place, edited
from abugi.api.grammar import Grammar
from abugi.api.models.model import model_of
from abugi.text.io.streams import CHUNK
from abugi.text.words.languages import check_tag


def ingest(
    grammar: Grammar, body: Path, spelling: dict[str, Any], **options: Any
) -> dict[str, Any]:
    """Learn from an upload, with `spelling` laid over the stored orthography."""
    with _notes() as notes, body.open("rb") as file, grammar.database.writer():
        if spelling.get("language"):
            check_tag(spelling["language"])
        if spelling:
            stored = grammar.settings
            orthography = replace(stored.orthography, **spelling)
            options["settings"] = replace(stored, orthography=orthography)
        result = abugi.ingest_text(grammar, iter(partial(file.read, CHUNK), b""), **options)
    return {**result.as_dict(), "notes": notes}


def correct(grammar: Grammar, analyses: list[Analysis], **reach: bool) -> dict[str, Any]:
    """Pin analyses."""
    changes = grammar.correct(analyses, **reach)
    pinned = grammar.segment_many(each.word for each in analyses)
    return {"analyses": [each.as_dict() for each in pinned], **changes.as_dict()}


def uncorrect(grammar: Grammar, word: str, *, dry_run: bool) -> dict[str, Any]:
    """Drop a correction."""
    changes = grammar.uncorrect([word], dry_run=dry_run)
    learned = grammar.info()["morphemes"]
    return {"analyses": [grammar.segment(word).as_dict()] if learned else [], **changes.as_dict()}


def undo_correction(grammar: Grammar, revision: int | None) -> dict[str, Any]:
    """Take back the last change of corrections."""
    return grammar.undo_correction(revision=revision).as_dict()


def correct_lexemes(grammar: Grammar, **statements: Any) -> dict[str, Any]:
    """Store or drop corrections of lexemes."""
    return abugi.correct_lexemes(grammar, **statements).as_dict()


def import_headwords(grammar: Grammar, body: Path, **options: Any) -> dict[str, Any]:
    """Take an uploaded dictionary's headwords."""
    with _notes() as notes:
        imported = grammar.import_headwords(body, name="upload", **options)
    return {**imported.as_dict(), "notes": notes}


def gloss(grammar: Grammar, body: Path, doubtful: int, **options: Any) -> dict[str, Any]:
    """Draft an uploaded text."""
    with _notes() as notes:
        draft = abugi.gloss(grammar, body, name="upload", **options)
    return {**draft.as_dict(), "doubtful": draft.doubtful(doubtful), "notes": notes}


def glossed_file(
    grammar: Grammar,
    body: Path | list[bytes],
    edits: dict[Place, Given],
    to: str | None,
    **options: Any,
) -> bytes:
    """An uploaded text with its drafts."""
    return edited(abugi.gloss(grammar, body, name="upload", **options), edits).data(to)


def add_text(grammar: Grammar, body: Path, **options: Any) -> dict[str, Any]:
    """Keep an uploaded text."""
    with _notes() as notes:
        name = grammar.add_text(body, **options)
    return {"name": name, "notes": notes}


def open_text(grammar: Grammar, name: str, doubtful: int) -> bytes:
    """A kept text, as JSON."""
    with _notes() as notes:
        text = grammar.text(name)
    answer = {**text.as_dict(), "doubtful": text.doubtful(doubtful), "notes": notes}
    # A file's undecodable bytes stand in its words as halves of surrogate pairs.
    return json.dumps(answer, ensure_ascii=False).encode(errors="replace")


def text_file(grammar: Grammar, name: str, to: str | None) -> bytes:
    """A kept text as a file."""
    return grammar.text(name).data(to)


def set_glosses(
    grammar: Grammar, glosses: dict[str, str | None], role: str | None
) -> dict[str, Any]:
    """Give morphemes glosses, or take them away."""
    abugi.set_glosses(grammar, glosses, role=role)
    return {"morphemes": len(abugi.list_glosses(grammar))}


def train(
    grammar: Grammar, name: str, body: Path, reading: dict[str, Any], **options: Any
) -> dict[str, Any]:
    """Train on an uploaded lexicon or interlinear text, if the upload is not empty."""
    with _notes() as notes:
        empty = not body.stat().st_size
        lexicon = None if empty else abugi.read_lexicon(body, name="uploaded lexicon", **reading)
        model = abugi.train(grammar, name, lexicon, **options)
    return {**model.info(), "notes": notes}


def compare(
    grammar: Grammar, model: str, gold: Path | None, reading: dict[str, Any], **selection: Any
) -> dict[str, Any]:
    """One page of a comparison, on the gold words or else on the vocabulary."""
    with _notes() as notes:
        if gold:
            entries = abugi.read_lexicon(gold, name="uploaded gold", **reading)
            comparison = abugi.compare(grammar, model, gold=entries)
        else:
            trained = model_of(grammar, model)
            with grammar.database.read() as conn:
                identity = grammar.database.identity(conn)
            # Kept for the following pages, until the grammar or the model changes.
            key, load = (
                (identity, grammar.revision, trained),
                partial(abugi.compare, grammar, trained),
            )
            comparison = grammar.loaded.cached("comparison", key, load)
    page = comparison.as_dict(**selection)
    pinned = {analysis.word for analysis in grammar.corrections()}
    for each in page["disagreements"]:
        each["pinned"] = each["word"] in pinned
    return {**page, "notes": notes}


def lemmatize(grammar: Grammar, words: list[str], broad: bool, terms: bool) -> bytes:
    """The headwords of a batch, and if asked its index terms, as JSON."""
    pairs = zip(words, abugi.lemmatize(grammar, words, broad=broad), strict=True)
    lemmas: list[dict[str, Any]] = [{"word": word, "headword": head} for word, head in pairs]
    if terms:
        for lemma, own in zip(lemmas, grammar.index_terms(words), strict=True):
            lemma["terms"] = own
    return to_json({"lemmas": lemmas})


def lemmatize_text(grammar: Grammar, text: str, broad: bool) -> bytes:
    """The headwords of running text, as JSON."""
    headwords = partial(abugi.lemmatize, grammar, broad=broad)
    segmenter = abugi.TextSegmenter(grammar)
    tokens = segmenter.tokens(text)
    pairs = zip(tokens, headwords([token.analysis.word for token in tokens]), strict=True)
    lemmas = [
        {"start": start, "end": end, "word": analysis.word, "headword": headword}
        for (start, end, analysis), headword in pairs
    ]
    return to_json({"text": segmenter.rewrite(text, headwords), "lemmas": lemmas})


def paradigms(grammar: Grammar, lexemes: int | None, **selection: Any) -> list[dict[str, Any]]:
    """Inflection classes, each with at most so many `lexemes`."""
    return [each.as_dict(limit=lexemes) for each in abugi.paradigms(grammar, **selection)]


def forms(grammar: Grammar, word: str) -> dict[str, Any]:
    """`Grammar.forms`, as JSON has it."""
    return grammar.forms(word).as_dict()


def inflect(grammar: Grammar, words: list[str], one_class: bool) -> list[dict[str, Any]]:
    """`Grammar.inflect`, as JSON has it."""
    return [table.as_dict() for table in grammar.inflect(words, one_class=one_class)]


def slots(grammar: Grammar, word: str | None, limit: int, offset: int) -> list[dict[str, Any]]:
    """A page of `Grammar.slots`."""
    return [chart.as_dict() for chart in grammar.slots(word=word)[offset:][:limit]]


def rules(grammar: Grammar, **selection: Any) -> list[dict[str, Any]]:
    """Spelling rules."""
    return [each.as_dict() for each in abugi.rules(grammar, **selection)]


def classes(grammar: Grammar, k: int | None, stems: int | None) -> dict[str, Any]:
    """The word classes and their map."""
    return abugi.word_classes(grammar, k=k).as_dict(limit=stems)


def export(grammar: Grammar, format: str, **options: Any) -> bytes:
    """A whole file."""
    return "".join(abugi.export(grammar, format, **options)).encode()


@contextmanager
def _notes() -> Iterator[list[str]]:
    """The warnings and remarks that the CLI would print, once the block has ended."""
    notes: list[str] = []
    log, handler = logging.getLogger("abugi"), BufferingHandler(capacity=10_000)
    log.setLevel(logging.INFO)
    log.addHandler(handler)
    try:
        yield notes
    finally:
        log.removeHandler(handler)
    notes += [record.getMessage() for record in handler.buffer]
