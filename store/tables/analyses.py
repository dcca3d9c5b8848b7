"""Each word's analysis, and the user's corrections."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

from sqlalchemy import Connection, select
from sqlalchemy.dialects.sqlite import insert

from abugi.analysis import Analysis
from abugi.signatures import Row
from abugi.store import bulk, schema
from abugi.store.bulk import PARAMETERS, rows_among


def profiles(conn: Connection, words: Iterable[str]) -> dict[str, bytes]:
    """The profiles of those words that have one."""
    return dict(bulk.rows_by_word(conn, "word, profile", "analyses", words))


def listed(conn: Connection, stem: str | None = None, limit: int | None = None) -> Sequence[Any]:
    """Rows of (word, count, profile), the most frequent first."""
    table = schema.analyses.c
    query = select(table.word, table["count"], table.profile)
    if stem is not None:
        query = query.where(table.stem == stem)
    return conn.execute(query.order_by(table["count"].desc(), table.word).limit(limit)).all()


def of_words(conn: Connection, words: Iterable[str]) -> list[Row]:
    """The rows of those words that have one."""
    query = "SELECT * FROM analyses WHERE word IN ({})"
    return list(rows_among(conn, query, words))


def of_stems(conn: Connection, stems: Iterable[str]) -> list[Row]:
    """The rows of all the words of those stems."""
    query = "SELECT * FROM analyses WHERE stem IN ({})"
    return list(rows_among(conn, query, stems))


def write(conn: Connection, rows: Iterable[Row], *, replace_all: bool) -> None:
    """Store analyses, quickest in alphabetical order."""
    if replace_all:
        bulk.refill(conn, schema.analyses, rows)
    else:
        bulk.insert(conn, "INSERT OR REPLACE INTO analyses VALUES {}", rows)


def corrections(conn: Connection, words: Collection[str] | None = None) -> dict[str, Analysis]:
    """The pinned analyses: all, or those of `words`."""
    table = schema.corrections.c
    query = select(schema.corrections).order_by(table.word)
    if words is not None:
        pinned = set(conn.exec_driver_sql("SELECT word FROM corrections").scalars())
        if not (wanted := pinned and pinned.intersection(words)):
            return {}
        if len(wanted) <= PARAMETERS:
            query = query.where(table.word.in_(wanted))
    return {
        word: Analysis(word, tuple(morphs), tuple(cuts), tuple(labels))
        for word, morphs, cuts, labels in conn.execute(query)
        if words is None or word in wanted
    }


def pin(conn: Connection, analyses: Iterable[Analysis]) -> None:
    """Add or replace corrections."""
    rows = [
        {"word": each.word, "morphs": each.morphs, "cuts": each.cuts, "labels": each.labels}
        for each in analyses
    ]
    if rows:
        conn.execute(insert(schema.corrections).prefix_with("OR REPLACE"), rows)


def unpin(conn: Connection, words: Sequence[str]) -> None:
    """Drop the corrections of these words."""
    if words:
        conn.exec_driver_sql("DELETE FROM corrections WHERE word = ?", [(word,) for word in words])
