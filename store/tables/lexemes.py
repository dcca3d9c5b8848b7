"""Each word's lexeme and parts, users' corrections of lexemes, and the model for later words."""

import json
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from sqlalchemy import Column, Connection, Float, Index, Integer, Table, Text, text

from abugi.store import bulk
from abugi.store.schema import metadata

forms = Table(
    "forms",
    metadata,
    Column("word", Text, primary_key=True),
    Column("headword", Text, nullable=False),
    Column("broad", Text, nullable=False),
    Column("partner", Text),
    Column("chance", Float, nullable=False),
    Index("forms_by_headword", "headword"),
    Index("derived_forms", "broad", sqlite_where=text("broad != headword")),
    sqlite_with_rowid=False,
)

parts = Table(
    "parts",
    metadata,
    Column("word", Text, primary_key=True),
    Column("prefix", Text, nullable=False),
    Column("stem", Text, nullable=False),
    Column("suffix", Text, nullable=False),
    sqlite_with_rowid=False,
)

lexeme_corrections = Table(
    "lexeme_corrections",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("word", Text, nullable=False),
    Column("kind", Text, nullable=False),
    Column("other", Text, nullable=False),
)

lexeme_model = Table(
    "lexeme_model",
    metadata,
    Column("part", Text, primary_key=True),
    Column("value", Text, nullable=False),
)

# A format 2 file has no parts, so each word counts as its own stem.
_COLUMNS = (
    "word, count, headword, broad, partner, chance, "
    "ifnull(prefix, ''), ifnull(stem, word), ifnull(suffix, '')"
)
_TABLES = "forms JOIN words USING (word) LEFT JOIN parts USING (word)"
_ROWS = f"SELECT {_COLUMNS} FROM {_TABLES}"


def of_words(conn: Connection, words: Collection[str]) -> Iterable[Any]:
    """Rows with the fields of a `Member`, for the words that have one."""
    return bulk.rows_by_word(conn, _COLUMNS, _TABLES, dict.fromkeys(words))


def of_headwords(conn: Connection, headwords: Collection[str]) -> Iterable[Any]:
    """Such rows for all the forms of those lexemes."""
    return bulk.rows_among(conn, f"{_ROWS} WHERE headword IN ({{}})", headwords)


def derived_from(conn: Connection, headwords: Collection[str]) -> Iterable[Any]:
    """Such rows for the forms of the other lexemes in the families with those broad headwords."""
    return bulk.rows_among(conn, f"{_ROWS} WHERE broad != headword AND broad IN ({{}})", headwords)


def has_parts(conn: Connection) -> bool:
    """Whether the words have stems and affixes. A format 2 file's get them at its next ingest."""
    return bool(bulk.rows(conn, "SELECT 1 FROM parts LIMIT 1"))


def everything(conn: Connection) -> list[Any]:
    """Such rows for every word, the most frequent first."""
    return bulk.rows(conn, f"{_ROWS} ORDER BY count DESC, word")


def unordered(conn: Connection) -> list[Any]:
    """Such rows for every word, in any order."""
    return bulk.rows(conn, _ROWS)


def write(conn: Connection, rows: Sequence[tuple[Any, ...]], *, replace_all: bool) -> None:
    """Store such rows, quickest in alphabetical order. Their counts are in `words` already."""
    for table, columns in (forms, slice(2, 6)), (parts, slice(6, 9)):
        values = ((row[0], *row[columns]) for row in rows)
        if replace_all:
            bulk.refill(conn, table, values)
        else:
            bulk.insert(conn, f"INSERT OR REPLACE INTO {table.name} VALUES {{}}", values)


def size(conn: Connection) -> int:
    """How many lexemes there are."""
    return int(conn.exec_driver_sql("SELECT count(DISTINCT headword) FROM forms").scalar_one())


def read_model(conn: Connection) -> dict[str, Any]:
    """The parts that `write_model` was given."""
    return {part: json.loads(data) for part, data in bulk.rows(conn, "SELECT * FROM lexeme_model")}


def write_model(conn: Connection, model: Mapping[str, Any]) -> None:
    """Store anything that JSON can hold, under the name of each part."""
    rows = [(part, json.dumps(value)) for part, value in model.items()]
    bulk.refill(conn, lexeme_model, rows)


def corrections(conn: Connection) -> list[tuple[str, str, str]]:
    """Rows of (word, kind, other), the oldest first."""
    query = "SELECT word, kind, other FROM lexeme_corrections ORDER BY id"
    return list(map(tuple, bulk.rows(conn, query)))


def write_corrections(conn: Connection, rows: Sequence[tuple[str, str, str]]) -> None:
    """Replace all corrections."""
    conn.execute(lexeme_corrections.delete())
    bulk.insert(conn, "INSERT INTO lexeme_corrections (word, kind, other) VALUES {}", rows)
