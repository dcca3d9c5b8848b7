"""The texts that are kept for glossing, and the analysis of each of their words."""

import json
from collections.abc import Iterable
from typing import Any, NamedTuple

from sqlalchemy import Boolean, Column, Connection, Integer, LargeBinary, Table, Text

from abugi.glosses import Morph, Morphs, Word
from abugi.store import bulk
from abugi.store.schema import metadata
from abugi.store.tables import state

texts = Table(
    "texts",
    metadata,
    # The revision at which it was added, so no two texts ever have the same.
    Column("text", Integer, primary_key=True, autoincrement=False),
    Column("name", Text, nullable=False, unique=True),
    Column("model", Text),
    Column("format", Text, nullable=False),
    Column("tiers", Text, nullable=False),
    Column("encoding", Text, nullable=False),
    Column("bom", LargeBinary, nullable=False),
    # The file as it was read, in UTF-8. It is a blob because it may hold undecodable bytes.
    Column("content", LargeBinary, nullable=False),
)

text_words = Table(
    "text_words",
    metadata,
    Column("text", Integer, primary_key=True),
    Column("record", Integer, primary_key=True),
    Column("place", Integer, primary_key=True),
    Column("word", Text, nullable=False),
    Column("morphs", Text, nullable=False),
    Column("checked", Boolean, nullable=False),
    # That of its last edit; 0 if it has had none.
    Column("revision", Integer, nullable=False),
    sqlite_with_rowid=False,
)


class TextRow(NamedTuple):
    """A text without its words."""

    id: int
    name: str
    model: str | None
    format: str
    tiers: dict[str, str]
    encoding: str
    bom: bytes
    content: str


class WordRow(NamedTuple):
    """A word of a text."""

    record: int
    place: int
    word: str
    morphs: Morphs
    checked: bool
    revision: int = 0


def revision(conn: Connection) -> int:
    """A number that grows with each text that is added and each edit."""
    return int(state.get(conn, "text revision", 0))


def next_revision(conn: Connection) -> int:
    """Advance `revision`, and give it."""
    state.put(conn, "text revision", following := revision(conn) + 1)
    return following


def add(conn: Connection, text: TextRow) -> None:
    """Store a text."""
    content = text.content.encode(errors="surrogateescape")
    row = (*text[:4], json.dumps(text.tiers), text.encoding, text.bom, content)
    conn.exec_driver_sql("INSERT INTO texts VALUES (?, ?, ?, ?, ?, ?, ?, ?)", row)


def load(conn: Connection, text: int) -> TextRow:
    """The text of this id."""
    [row] = bulk.rows(conn, "SELECT * FROM texts WHERE text = ?", (text,))
    id, name, model, format, tiers, encoding, bom, data = row
    content = data.decode(errors="surrogateescape")
    return TextRow(id, name, model, format, json.loads(tiers), encoding, bom, content)


def id_of(conn: Connection, name: str) -> int | None:
    """The id of the text of this name, if there is one."""
    return conn.exec_driver_sql("SELECT text FROM texts WHERE name = ?", (name,)).scalar()


def listed(conn: Connection) -> list[dict[str, Any]]:
    """Each text's description and counts, the one that changed last first."""
    query = """
        SELECT name, format, model, count(word) AS words, coalesce(sum(checked), 0) AS checked,
            max(text, coalesce(max(revision), 0)) AS revision
        FROM texts LEFT JOIN text_words USING (text) GROUP BY text ORDER BY 6 DESC"""
    return [dict(row) for row in conn.exec_driver_sql(query).mappings()]


def set_model(conn: Connection, text: int, model: str | None) -> None:
    """Name the model that drafts a text."""
    conn.exec_driver_sql("UPDATE texts SET model = ? WHERE text = ?", (model, text))


def delete(conn: Connection, text: int) -> None:
    """Drop a text and its words."""
    for table in ("texts", "text_words"):
        conn.exec_driver_sql(f"DELETE FROM {table} WHERE text = ?", (text,))


def put_words(conn: Connection, text: int, words: Iterable[WordRow]) -> None:
    """Store words, in place of those at the same places."""
    rows = [(text, *word[:3], _packed(word.morphs), *word[4:]) for word in words]
    bulk.insert(conn, "INSERT OR REPLACE INTO text_words VALUES {}", rows)


def put_guesses(conn: Connection, text: int, words: Iterable[WordRow]) -> None:
    """Store the morphs of words, but not of one that has been edited since it was read."""
    conn.exec_driver_sql(
        "UPDATE text_words SET morphs = ? WHERE (text, record, place, revision) = (?, ?, ?, ?)",
        [(_packed(word.morphs), text, word.record, word.place, word.revision) for word in words],
    )


def words(conn: Connection, text: int, record: int | None = None) -> list[WordRow]:
    """The words of a text, or of one of its records."""
    query = "SELECT * FROM text_words WHERE text = ?" + " AND record = ?" * (record is not None)
    rows = bulk.rows(conn, query, (text,) if record is None else (text, record))
    return [
        WordRow(record, place, word, _unpacked(morphs), bool(checked), revision)
        for _, record, place, word, morphs, checked, revision in rows
    ]


def checked(conn: Connection) -> list[tuple[Word, bool, int]]:
    """Each checked analysis in all texts, whether an edit gave it, and its number of tokens."""
    query = (
        "SELECT word, morphs, max(revision) > 0, count(*) FROM text_words WHERE checked "
        "GROUP BY word, morphs"
    )
    return [
        (Word(word, _unpacked(morphs)), bool(edited), count)
        for word, morphs, edited, count in bulk.rows(conn, query, ())
    ]


def _packed(morphs: Morphs) -> str:
    return json.dumps(morphs, ensure_ascii=False, separators=(",", ":"))


def _unpacked(text: str) -> Morphs:
    return tuple(Morph(*fields) for fields in json.loads(text))
