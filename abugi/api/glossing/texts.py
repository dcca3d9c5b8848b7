"""Texts that are kept in the grammar file, to be glossed over many days.

A checked word is stored as it was given. The others are drafted again whenever the text is read,
so that they follow all that has been learned since.
"""

import logging
import os
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, ClassVar

from sqlalchemy import Connection

from abugi.api.glossing.drafts import Draft, drafter_for, read_text
from abugi.api.glossing.edits import Given, Place, glosses_in, no_such_word, validated
from abugi.api.glossing.glossers import checked_analyses
from abugi.api.grammar import Grammar
from abugi.errors import ConflictError, InputError, NotFoundError, UsageError
from abugi.glosses import Sentence, Word, bare, written
from abugi.store.tables import models
from abugi.store.tables import texts as stored
from abugi.store.tables.texts import TextRow, WordRow
from abugi.text.interlinear import files
from abugi.text.interlinear.tiered import Tiers
from abugi.text.io.datasets import described
from abugi.text.io.lines import UNDECODABLE, quoted
from abugi.text.io.streams import Location
from abugi.text.readers.document import Document

log = logging.getLogger("abugi")

MAX_NAME_LENGTH = 255


@dataclass(frozen=True)
class KeptText(Draft):
    """A kept text as it was at `revision`. As a file, it says which of its words are guesses."""

    name: str
    model: str | None
    revision: int
    _marks_guesses: ClassVar[bool] = True

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return {
            "name": self.name,
            "model": self.model,
            "revision": self.revision,
            **super().as_dict(),
        }


def add_text(
    grammar: Grammar,
    source: Location | Iterable[bytes],
    *,
    name: str | None = None,
    model: str | None = None,
    format: str | None = None,
    tiers: Tiers | None = None,
    encoding: str | None = None,
    strict: bool = False,
) -> str:
    """See `Grammar.add_text`."""
    if name is None:
        name = os.path.basename(source) if isinstance(source, str | os.PathLike) else "-"
        name = "text" if name == "-" else name
    if not (0 < len(name) <= MAX_NAME_LENGTH and name.isprintable()):
        raise UsageError(f"{name!a} cannot name a text; give 1 to {MAX_NAME_LENGTH} letters")
    _check_model(grammar, model)
    with Document(source, encoding=encoding, name=name) as document:
        file = read_text(document, format, tiers, strict=strict)
    if file.format == "cldf" and described(file.tiered.path):
        log.info(f"{name}: needs its metadata file to be read, so it is kept as interlinear text")
        lines = files.write(file.tiered, file.tiered.sentences, "interlinear", None)
        file, tiers = files.read([lines.encode(errors="replace")], format="interlinear"), None
    words = [
        WordRow(record, place, word.text, word.morphs, word.glossed and place not in each.guesses)
        for record, each in enumerate(file.tiered.sentences)
        for place, word in enumerate(each.words)
        if bare(word.text) and each.problem != UNDECODABLE
    ]
    if not words:
        raise InputError("has no words to gloss", name)
    content = file.tiered.text
    with grammar.database.write() as conn:
        if (same_name := stored.id_of(conn, name)) is None:
            id = stored.next_revision(conn)
            reading = file.format, dict(tiers or {}), file.encoding, file.bom
            stored.add(conn, TextRow(id, name, model, *reading, content))
            stored.put_words(conn, id, words)
            return name
        earlier = stored.load(conn, same_name)
    if (earlier.content, earlier.format, earlier.tiers) != (content, file.format, tiers or {}):
        raise ConflictError(f"another text is kept as {quoted(name)}; give this one another name")
    log.info(f"{name}: is kept already, and stays as it was edited")
    return name


def list_texts(grammar: Grammar) -> list[dict[str, Any]]:
    """See `Grammar.texts`."""
    if not grammar.database.exists():
        return []
    with grammar.database.read() as conn:
        return stored.listed(conn)


def open_text(grammar: Grammar, name: str) -> KeptText:
    """See `Grammar.text`."""
    with grammar.database.read() as conn:
        text = stored.load(conn, _id_of(conn, grammar, name))
        rows = stored.words(conn, text.id)
        identity, revision = grammar.database.identity(conn), stored.revision(conn)
        if text.model is not None and models.model_digest(conn, text.model) is None:
            log.warning(f"{name}: its model {text.model!r} is gone, so the grammar cuts its words")
            text = text._replace(model=None)
    tiered = files.parse(text.content, name, text.format, text.tiers)
    sentences, rows = _with_stored_words(tiered.sentences, rows, name)
    drafter = drafter_for(grammar, sentences, text.model, checked_analyses(grammar))
    words = list(map(drafter.redraft, sentences))
    new_guesses = []
    for row in rows:
        word = words[row.record][row.place]
        if row.checked and row.revision:
            words[row.record][row.place] = word._replace(source="correction")
        elif not row.checked and word.morphs != row.morphs:
            new_guesses.append(row._replace(morphs=word.morphs))
    if new_guesses:
        grammar.database.write_if_free(
            lambda c: stored.put_guesses(c, text.id, new_guesses), identity
        )
    file = files.Opened(tiered, text.format, text.encoding, text.bom)
    language = grammar.settings.orthography.language
    return KeptText(file, words, language, sentences, name, text.model, revision)


def edit_text(
    grammar: Grammar,
    name: str,
    words: Mapping[Place, Given | None],
    *,
    revision: int | None = None,
    model: str | None = None,
) -> int:
    """See `Grammar.edit_text`."""
    with grammar.database.read() as conn:
        id = _id_of(conn, grammar, name)
        rows = {place: _word_at(conn, id, place) for place in words}
    _check_model(grammar, model or None)
    known_glosses = cache(lambda: glosses_in(open_text(grammar, name)))
    for place, given in words.items():
        row = rows[place]
        morphs = (
            row.morphs if given is None else validated(row.word, given, row.morphs, known_glosses)
        )
        rows[place] = row._replace(morphs=morphs, checked=given is not None)
    with grammar.database.write() as conn:
        if stored.id_of(conn, name) != id or (revision is not None and id > revision):
            raise ConflictError(f"{quoted(name)} was replaced by another text; open it again")
        for place in words:
            if revision is not None and (row := _word_at(conn, id, place)).revision > revision:
                now = " ".join(written(row.morphs)) if row.checked else "a guess"
                cause = f"{quoted(bare(row.word))} was changed elsewhere, to {now}"
                raise ConflictError(f"{cause}; look at that, and then edit it again")
        if model is not None:
            stored.set_model(conn, id, model or None)
        revision = stored.next_revision(conn)
        stored.put_words(conn, id, (row._replace(revision=revision) for row in rows.values()))
    return revision


def delete_text(grammar: Grammar, name: str, *, revision: int | None = None) -> None:
    """See `Grammar.delete_text`."""
    with grammar.database.read() as conn:  # a write would make or upgrade the file
        _id_of(conn, grammar, name)
    with grammar.database.write() as conn:
        id = _id_of(conn, grammar, name)
        [text] = (each for each in stored.listed(conn) if each["name"] == name)
        if revision is not None and text["revision"] > revision:
            raise ConflictError(f"{quoted(name)} was edited elsewhere; look at it, then delete it")
        stored.delete(conn, id)


def _id_of(conn: Connection, grammar: Grammar, name: str) -> int:
    if not name.isprintable() or (id := stored.id_of(conn, name)) is None:
        cause = f"there is no text {name!r}; `abugi texts` lists them"
        raise NotFoundError(f"{grammar.database.path}: {cause}")
    return id


def _word_at(conn: Connection, text: int, place: Place) -> WordRow:
    record, word = place
    for row in stored.words(conn, text, record) if 0 <= record < sys.maxsize else ():
        if row.place == word:
            return row
    raise no_such_word(place)


def _check_model(grammar: Grammar, model: str | None) -> None:
    if model is not None:
        # Only this case needs NumPy.
        from abugi.api.models.model import load

        load(grammar, model)


def _with_stored_words(
    sentences: list[Sentence], rows: list[WordRow], name: str
) -> tuple[list[Sentence], list[WordRow]]:
    """The sentences with the user's edits, and those of the rows that are words of theirs."""
    texts = {(r, p): w.text for r, each in enumerate(sentences) for p, w in enumerate(each.words)}
    # A later release may divide the file into words differently.
    present = [row for row in rows if texts.get((row.record, row.place)) == row.word]
    if lost := sum(bool(row.revision) for row in rows) - sum(bool(r.revision) for r in present):
        log.warning(
            f"{name}: {lost:,} edits no longer fit its words; the table text_words has them"
        )
    sentences = list(sentences)
    for row in (row for row in present if row.revision):
        sentence = sentences[row.record]
        words, guesses = list(sentence.words), sentence.guesses - {row.place}
        if row.checked:
            words[row.place] = Word(row.word, row.morphs)
        elif words[row.place].glossed:
            guesses |= {row.place}
        problem = "" if row.checked else sentence.problem
        sentences[row.record] = replace(
            sentence, words=tuple(words), guesses=guesses, problem=problem
        )
    return sentences, present
