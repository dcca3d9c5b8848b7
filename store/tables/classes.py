"""The lexical classes, with the revision of the grammar that they were found in."""

from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import JSON, Column, Connection, Float, Integer, Table, Text, select

from abugi.store import bulk
from abugi.store.schema import metadata
from abugi.store.tables import state

classes = Table(
    "classes",
    metadata,
    Column("class", Integer, primary_key=True),
    Column("name", Text, nullable=False),
    Column("affixes", JSON, nullable=False),
    Column("words", Integer, nullable=False),
    Column("tokens", Integer, nullable=False),
    Column("x", Float, nullable=False),
    Column("y", Float, nullable=False),
)

stem_classes = Table(
    "stem_classes",
    metadata,
    Column("stem", Text, primary_key=True),
    Column("class", Integer, nullable=False),
    # 0 for the most typical stem of its class.
    Column("place", Integer, nullable=False),
    sqlite_with_rowid=False,
)

lexeme_classes = Table(
    "lexeme_classes",
    metadata,
    Column("headword", Text, primary_key=True),
    Column("class", Integer, nullable=False),
    Column("place", Integer, nullable=False),
    sqlite_with_rowid=False,
)

_MEMBERS = {"stems": stem_classes, "lexemes": lexeme_classes}


def headwords_and_stems(conn: Connection) -> list[Any]:
    """Rows of (word, headword, stem); none in a grammar that has no lexemes."""
    return bulk.rows(conn, "SELECT word, headword, stem FROM analyses JOIN forms USING (word)")


def write(conn: Connection, rows: Sequence[Mapping[str, Any]], summary: Mapping[str, Any]) -> None:
    """Replace the classes. A row has the columns of `classes`, its `stems` and its `lexemes`."""
    conn.execute(classes.delete())
    conn.execute(classes.insert(), [{c.name: row[c.name] for c in classes.c} for row in rows])
    for key, table in _MEMBERS.items():
        members = ((name, row["class"], n) for row in rows for n, name in enumerate(row[key]))
        bulk.refill(conn, table, sorted(members))
    state.put(conn, "classes", summary)


def summary(conn: Connection) -> dict[str, Any] | None:
    """What was stored beside the classes; None if there are none."""
    return state.get(conn, "classes")


def read(conn: Connection) -> list[dict[str, Any]]:
    """The rows that `write` was given."""
    stored = conn.execute(select(classes).order_by(classes.c["class"])).mappings()
    rows = {row["class"]: {**row, "stems": [], "lexemes": []} for row in stored}
    for key, table in _MEMBERS.items():
        for name, number, _ in bulk.rows(conn, f"SELECT * FROM {table.name} ORDER BY place"):
            rows[number][key].append(name)
    return list(rows.values())
