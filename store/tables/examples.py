"""Lines of the corpus, and which of them are each word's examples."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from sqlalchemy import Column, Connection, Integer, Table, Text

from abugi.store import bulk
from abugi.store.schema import metadata
from abugi.store.tables import state

lines = Table(
    "lines",
    metadata,
    Column("line", Integer, primary_key=True),
    Column("text", Text, nullable=False),
    Column("source", Text, nullable=False),
)

line_numbers = Table(
    "line_numbers",
    metadata,
    Column("line", Integer, primary_key=True),
    Column("number", Integer, nullable=False),
)

examples = Table(
    "examples",
    metadata,
    Column("word", Text, primary_key=True),
    Column("line", Integer, primary_key=True),
    sqlite_with_rowid=False,
)


def are_kept(conn: Connection) -> bool:
    """Whether an ingest may store lines."""
    return bool(state.get(conn, "examples", True))


def exist(conn: Connection) -> bool:
    """Whether any line is stored."""
    return bool(bulk.rows(conn, "SELECT 1 FROM lines LIMIT 1"))


def keep(conn: Connection, kept: bool) -> None:
    """Say whether later ingests may store lines."""
    state.put(conn, "examples", kept)


def add(
    conn: Connection, new: Sequence[Sequence[Any]], uses: Mapping[str, Sequence[int]], most: int
) -> None:
    """Give words further lines, until each has `most`. A line that no word takes is not stored.

    Each line of `new` starts with its text, source and number; `uses` has each word's lines.
    """
    first = conn.exec_driver_sql("SELECT coalesce(max(line), 0) + 1 FROM lines").scalar_one()
    words = sorted(uses)
    query = "SELECT word, count(*) FROM examples WHERE word IN ({}) GROUP BY word"
    had = dict(bulk.rows_among(conn, query, words if first > 1 else ()))
    rows = [(word, first + at) for word in words for at in uses[word][: most - had.get(word, 0)]]
    taken = [(line, *new[line - first][:3]) for line in sorted({line for _, line in rows})]
    bulk.insert(conn, "INSERT INTO lines VALUES {}", (row[:3] for row in taken))
    numbers = ((line, number) for line, _, _, number in taken if number)
    bulk.insert(conn, "INSERT INTO line_numbers VALUES {}", numbers)
    bulk.insert(conn, "INSERT INTO examples VALUES {}", rows)


def of_words(conn: Connection, words: Iterable[str]) -> list[Any]:
    """Rows of (word, text, source, number), in the order in which they were read."""
    query = (
        "SELECT word, text, source, number FROM examples JOIN lines USING (line) "
        "JOIN words USING (word) LEFT JOIN line_numbers USING (line) "
        "WHERE word IN ({}) ORDER BY line"
    )
    return list(bulk.rows_among(conn, query, words))


def sweep(conn: Connection) -> None:
    """Drop the lines of words that have left the vocabulary."""
    conn.exec_driver_sql("DELETE FROM examples WHERE word NOT IN (SELECT word FROM words)")
    for table in ("lines", "line_numbers"):
        conn.exec_driver_sql(f"DELETE FROM {table} WHERE line NOT IN (SELECT line FROM examples)")


def drop(conn: Connection) -> int:
    """Delete every line and the first bytes of ended pipes, and say how many lines there were."""
    conn.exec_driver_sql("UPDATE sources SET opening = x'' WHERE complete")
    conn.execute(examples.delete())
    conn.execute(line_numbers.delete())
    return conn.execute(lines.delete()).rowcount
