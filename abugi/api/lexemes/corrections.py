"""What a user says of lexemes."""

from collections.abc import Iterable, Mapping

from abugi.api.as_written import listed
from abugi.api.corrections import editing
from abugi.api.grammar import Grammar
from abugi.api.lexemes.lookup import require_lexemes
from abugi.corrections.changes import Changes
from abugi.errors import UsageError
from abugi.lexemes.statements import APART, HEADWORD, TOGETHER, Statement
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
    only: bool = False,
    dry_run: bool = False,
) -> Changes:
    """Say which words are one lexeme. That survives every ingest.

    A word takes its forms along. What is said now replaces whatever it contradicts.

    Args:
        grammar: What has been learned. The words need not be in it.
        same: Pairs of words that are one lexeme. Other things being equal, the second names it.
        apart: Pairs of words that are not.
        headwords: For a word, the headword of its lexeme.
        remove: Words of which all that was said earlier is dropped.
        only: Whether the named words move alone.
        dry_run: Whether to store nothing, and only say what would move.

    Returns:
        The other words that moved.

    Raises:
        NotFoundError: If the grammar has no lexemes yet, or nothing was said of a word to remove.
        UsageError: If a word is empty or too long, or is to be apart from itself.
    """
    stated = statements_of(grammar, same=same, apart=apart, headwords=headwords or {})
    edit = editing.Edit(state=stated, unstate=listed(remove), only=only)
    return editing.commit(grammar.database, grammar.loaded, edit, dry_run=dry_run)


def statements_of(
    grammar: Grammar, *, same: Pairs, apart: Pairs, headwords: Mapping[str, str]
) -> list[Statement]:
    """The arguments of `correct_lexemes` as normalised statements, with the same errors."""
    with grammar.database.read() as conn:
        orthography = require_lexemes(conn, grammar.database.path).orthography
    given = {TOGETHER: same, HEADWORD: headwords.items(), APART: apart}
    return [_statement(kind, pair, orthography) for kind, pairs in given.items() for pair in pairs]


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
