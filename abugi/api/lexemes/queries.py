"""Headwords, and the forms of a lexeme."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from itertools import chain
from typing import Any

from abugi.api.as_written import listed
from abugi.api.grammar import Grammar
from abugi.api.lexemes.inflecting import inflect
from abugi.api.lexemes.lookup import members_of, require_lexemes, whole_lexemes
from abugi.text.words.normalise import normalise, normalise_many


@dataclass(frozen=True, slots=True)
class Form:
    """An attested form of a lexeme, with its tokens and its whole ending: `ed`, `di-` or `NULL`.

    `prefix`, `stem` and `suffix` spell it, so `stem` is the allomorph that this form has.
    `cell` is its place in the table that `inflect` gives. An `exception` is in the lexeme by a
    correction, though the lexeme's stem does not spell it.
    """

    word: str
    count: int
    ending: str
    prefix: str = ""
    stem: str = ""
    suffix: str = ""
    cell: str = ""
    exception: bool = False


@dataclass(frozen=True, slots=True)
class Lexeme:
    """The forms of one word, the most frequent first.

    `broad` is the headword that it shares with the words that are derived from the same one.
    """

    headword: str
    broad: str
    forms: tuple[Form, ...]

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return {**asdict(self), "forms": list(map(asdict, self.forms))}


def lemmatize(grammar: Grammar, words: Iterable[str], *, broad: bool = False) -> list[str]:
    """The headword of each word, known or not.

    Args:
        grammar: What has been learned.
        words: As they are written.
        broad: Whether derived words share a headword too, as `happy` and `happiness` would.

    Returns:
        One headword a word, in normalised spelling.

    Raises:
        NotFoundError: If the grammar has no lexemes yet.
        UsageError: If `words` is one string.
    """
    with grammar.database.read() as conn:
        orthography = require_lexemes(conn, grammar.database.path).orthography
        spelled = normalise_many(listed(words), orthography)
        rows = members_of(conn, grammar.loaded, spelled)
    return [rows[word].broad if broad else rows[word].headword for word in spelled]


def forms(grammar: Grammar, word: str, *, cells: bool = True) -> Lexeme:
    """The lexeme of a word, known or not.

    Args:
        grammar: What has been learned.
        word: As it is written.
        cells: Whether to give each form's cell. The first call then finds the cells, in seconds.

    Returns:
        Its headword, and the forms that the grammar has read; of a new lexeme there are none.

    Raises:
        NotFoundError: If the grammar has no lexemes yet.
    """
    with grammar.database.read() as conn:
        word = normalise(word, require_lexemes(conn, grammar.database.path).orthography)
        own = members_of(conn, grammar.loaded, [word])[word]
        members = list(chain(*whole_lexemes(conn, [own.headword])))
    table = inflect(grammar, [word])[0].forms if cells else ()
    cell_of = {each.form: each.cell for each in reversed(table) if each.count}
    attested = (
        Form(
            r.word,
            r.count,
            r.parts.ending,
            *r.parts[:3],
            cell_of.get(r.word, ""),
            not r.parts.regular,
        )
        for r in members
    )
    return Lexeme(own.headword, own.broad, tuple(attested))
