"""The stem under which a grammar lists a word."""

from abugi.analysis import ROLES, STEM
from abugi.api.grammar import Grammar
from abugi.api.lexemes.lookup import members_of
from abugi.signatures import stem_and_affixes
from abugi.store.tables import analyses, lexemes


def listed_stem(grammar: Grammar, word: str) -> str | None:
    """The `stem` that finds a normalised word in `analyses` and `signatures`: `love` for `loved`.

    An unseen word of no known lexeme has the stem that it is cut with, or None if its morphs have
    no roles.
    """
    with grammar.database.read() as conn:
        for *_, stem, _, _ in analyses.of_words(conn, [word]):
            return stem
        if (
            lexemes.has_parts(conn)
            and (row := members_of(conn, grammar.loaded, [word])[word]).partner
        ):
            return row.stem
    analysis = grammar.segment(word)
    has_roles = STEM in analysis.labels and set(analysis.labels) <= set(ROLES)
    return stem_and_affixes(analysis)[1] if has_roles else None
