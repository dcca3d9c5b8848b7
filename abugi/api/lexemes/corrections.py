"""What a user says of lexemes."""

from collections.abc import Iterable, Mapping

from abugi.api.as_written import listed
from abugi.api.grammar import Grammar
from abugi.api.learning import corrections
from abugi.api.lexemes.lookup import require_lexemes
from abugi.errors import NotFoundError, UsageError
from abugi.induce.corrections import Changes
from abugi.lexemes.statements import APART, HEADWORD, TOGETHER, Statement, amended
from abugi.settings import MAX_WORD_LENGTH, Orthography, learnable
from abugi.store.tables import lexemes
from abugi.text.words.normalise import normalise_many

Pairs = Iterable[tuple[str, str]]


def correct_lexemes(
    grammar: Grammar,
    *,
    same: Pairs = (),
    apart: Pairs = (),
    headwords: Mapping[str, str] | None = None,
    remove: Iterable[str] = (),
) -> Changes:
    """Say which words are one lexeme. That survives every ingest, and informs like words.

    What is said now replaces whatever it contradicts.

    Args:
        grammar: What has been learned. The words need not be in it.
        same: Pairs of words that are one lexeme.
        apart: Pairs of words that are not.
        headwords: For a word, the headword of its lexeme.
        remove: Words of which all that was said earlier is dropped.

    Returns:
        The other words that moved.

    Raises:
        NotFoundError: If the grammar has no lexemes yet, or nothing was said of a word to remove.
        UsageError: If a word is empty or too long, or is to be apart from itself.
    """
    with grammar.database.read() as conn:  # a write would make the file
        orthography = require_lexemes(conn, grammar.database.path).orthography
    given = {TOGETHER: same, HEADWORD: (headwords or {}).items(), APART: apart}
    new = [_statement(kind, pair, orthography) for kind, pairs in given.items() for pair in pairs]
    dropped = set(normalise_many(listed(remove), orthography))
    with grammar.database.write() as conn:
        old = list(map(Statement._make, lexemes.corrections(conn)))
        if unknown := dropped.difference(*(each.words for each in old)):
            message = "has no correction of its lexeme; `abugi correct --list-lexemes` has them"
            raise NotFoundError(f"{min(unknown)!r} {message}")
        kept = [each for each in old if dropped.isdisjoint(each.words)]
        lexemes.write_corrections(conn, amended(kept, new))
        return corrections.relearn(conn, dropped.union(*(each.words for each in new)))


def lexeme_corrections(grammar: Grammar) -> list[Statement]:
    """What `correct_lexemes` has been told.

    Args:
        grammar: Where it is stored.

    Returns:
        Rows of (word, kind, other), the oldest first. The kind is `same`, `apart` or `headword`.

    Raises:
        NotFoundError: If there is no grammar.
    """
    with grammar.database.read() as conn:
        return list(map(Statement._make, lexemes.corrections(conn)))


def _statement(kind: str, pair: Iterable[str], orthography: Orthography) -> Statement:
    words = normalise_many(listed(pair), orthography)
    if len(words) != 2 or not all(map(learnable, words)):
        raise UsageError(f"{kind} takes two words of 1 to {MAX_WORD_LENGTH} letters each")
    if kind == APART and words[0] == words[1]:
        raise UsageError(f"{words[0]!r} cannot be apart from itself; name two words")
    return Statement(words[0], kind, words[1])
