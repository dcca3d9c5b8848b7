"""Learned words by their letters or by their morphs."""

from typing import Any

from sqlalchemy import Connection

from abugi.store import bulk

_ORDER = "ORDER BY count DESC, word"


def matching(conn: Connection, pattern: str) -> list[Any]:
    """Rows of (word, count) for the words that fit a wildcard, the most frequent first."""
    query = f"SELECT word, count FROM analyses WHERE word GLOB ? {_ORDER}"
    return bulk.rows(conn, query, (pattern,))


def holding(conn: Connection, morph: str, role: str | None) -> list[Any]:
    """The same for the words that hold a morph in a role; with no role, also the word itself.

    A correction may name a morph that is not written, as `try` in `tries`.
    """
    query = f"""
        SELECT word, count, morphs, roles FROM analyses
        WHERE instr(' ' || morphs || ' ', ' ' || ?1 || ' ') OR word = ?1 OR word IN
            (SELECT word FROM corrections, json_each(corrections.morphs) WHERE value = ?1)
        {_ORDER}"""
    return [
        (word, count)
        for word, count, morphs, roles in bulk.rows(conn, query, (morph,))
        if role is None or (morph, role) in zip(morphs.split(" "), roles.split(" "), strict=False)
    ]
