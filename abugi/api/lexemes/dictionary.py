"""Take a dictionary's headwords, from which every word gets its citation form."""

import logging
from dataclasses import dataclass
from typing import Any

from abugi.api.corrections import editing
from abugi.api.grammar import Grammar
from abugi.api.learning.passes import Learning
from abugi.corrections.changes import Changes
from abugi.errors import InputError
from abugi.settings import learnable
from abugi.store.tables import corrections, words
from abugi.text.io.streams import Location
from abugi.text.lexicons.headwords import read_headwords
from abugi.text.lexicons.reader import opened
from abugi.text.words.normalise import normalise_many

log = logging.getLogger("abugi")


@dataclass(frozen=True, slots=True)
class ImportedHeadwords:
    """How many distinct headwords a file had, and the words that they have moved."""

    headwords: int
    changes: Changes

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return {"headwords": self.headwords, **self.changes.as_dict()}


def import_headwords(
    grammar: Grammar,
    path: Location,
    *,
    replace: bool = False,
    encoding: str | None = None,
    strict: bool = False,
    name: str | None = None,
) -> ImportedHeadwords:
    """Learn the citation form from a dictionary, and give it to every word, listed or not.

    The headwords are kept through later ingests. They do not become words of the corpus.

    Args:
        grammar: Where they go.
        path: A word a line, a LIFT file or a Hunspell `.dic`; or `-`. Phrases are passed over.
        replace: Whether earlier headwords are dropped. The file may then be empty.
        encoding: The file's, if it should not be guessed.
        strict: Whether a bad line is an error, and not skipped with a warning.
        name: What messages call the file; by default, its path.

    Raises:
        InputError: If the file cannot be read or has no words. Nothing is changed then.
    """
    with opened(path, encoding, strict, name=name) as document:
        written = read_headwords(document)
    with grammar.database.writer():
        spelled = normalise_many(written, grammar.settings.orthography)
        given = {word for word in spelled if learnable(word) and len(word.split()) == 1}
        if not (given or (replace and not written)):
            cause = "no headwords found; give a word a line, a LIFT file or a Hunspell .dic"
            raise InputError(cause, document.name)
        with grammar.database.write() as conn:
            Learning(grammar.database).finish_within(conn)
            if given and words.totals(conn)[0] and not words.learned_among(conn, given):
                log.warning(
                    f"{document.name}: the corpus has none of these words; is it the right list?"
                )
            changes = editing.relist(conn, given if replace else given | corrections.listed(conn))
    return ImportedHeadwords(len(given), changes)
