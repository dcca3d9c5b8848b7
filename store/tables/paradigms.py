"""Stems, endings, rules and paradigms, with the revision of the grammar that they were found in."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import JSON, Column, Connection, Integer, Table, Text

from abugi.store import bulk
from abugi.store.schema import metadata
from abugi.store.tables import state

# The rows of each table, by its name.
Rows = Mapping[str, Sequence[tuple[Any, ...]]]

paradigms = Table(
    "paradigms",
    metadata,
    Column("paradigm", Integer, primary_key=True),
    Column("endings", JSON, nullable=False),
    Column("lexemes", Integer, nullable=False),
)

lexeme_stems = Table(
    "lexeme_stems",
    metadata,
    Column("lexeme", Integer, primary_key=True),
    Column("headword", Text, nullable=False),
    Column("stem", Text, nullable=False),
    Column("paradigm", Integer),
    # 0 for the best example of its paradigm.
    Column("place", Integer),
)

endings = Table(
    "endings",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("lexeme", Integer, nullable=False),
    Column("word", Text, nullable=False),
    Column("ending", Text, nullable=False),
    Column("prefix", Text, nullable=False),
    Column("variant", Text, nullable=False),
    Column("suffix", Text, nullable=False),
    Column("change", JSON, nullable=False),
)

rules = Table(
    "rules",
    metadata,
    Column("rule", Integer, primary_key=True),
    Column("kind", Text, nullable=False),
    Column("base", Text, nullable=False),
    Column("variants", JSON, nullable=False),
    Column("context", Text, nullable=False),
    Column("count", Integer, nullable=False),
    Column("examples", JSON, nullable=False),
)

inflection_model = Table(
    "inflection_model",
    metadata,
    Column("part", Text, primary_key=True),
    Column("revision", Integer, nullable=False),
    Column("value", Text, nullable=False),
)

_TABLES = paradigms, lexeme_stems, endings, rules


def revision(conn: Connection) -> int | None:
    """The revision that the tables describe; None while they are empty."""
    return state.get(conn, "paradigms at")


def size(conn: Connection) -> int:
    """How many forms the tables describe."""
    return int(conn.exec_driver_sql("SELECT max(id) FROM endings").scalar() or 0)


def write(conn: Connection, rows: Rows, revision: int) -> None:
    """Replace the tables. The rows lack their first column, which numbers them from 1."""
    for table in _TABLES:
        columns = _converted(table, _as_json, rows[table.name])
        bulk.refill(conn, table, [(n, *row) for n, row in enumerate(columns, 1)])
    state.put(conn, "paradigms at", revision)


def read(conn: Connection) -> Rows:
    """The rows that `write` was given."""
    by_table = {}
    for table in _TABLES:
        rows = bulk.rows(conn, f"SELECT * FROM {table.name} ORDER BY 1")
        by_table[table.name] = _converted(table, _from_json, [row[1:] for row in rows])
    return by_table


def part_revision(conn: Connection, part: str) -> int | None:
    """The revision that a part of the model was learned from, if it is stored."""
    query = "SELECT revision FROM inflection_model WHERE part = ?"
    return conn.exec_driver_sql(query, (part,)).scalar()


def read_part(conn: Connection, part: str) -> Any:
    """What `write_part` was given, or None."""
    query = "SELECT value FROM inflection_model WHERE part = ?"
    return _from_json(conn.exec_driver_sql(query, (part,)).scalar() or "null")


def write_part(conn: Connection, part: str, revision: int, value: Any) -> None:
    """Store anything that JSON can hold."""
    query = "INSERT OR REPLACE INTO inflection_model VALUES (?, ?, ?)"
    conn.exec_driver_sql(query, (part, revision, _as_json(value)))


def _converted(table: Table, convert: Any, rows: Sequence[tuple[Any, ...]]) -> list[Any]:
    kinds = [isinstance(column.type, JSON) for column in table.c][1:]
    columns = zip(kinds, zip(*rows, strict=True), strict=False)
    return list(zip(*(map(convert, own) if kind else own for kind, own in columns), strict=True))


def _as_json(value: Any) -> str:
    return "null" if value is None else json.dumps(value, ensure_ascii=False)


def _from_json(text: str) -> Any:
    return None if text == "null" else json.loads(text)
