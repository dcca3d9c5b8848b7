"""The sample of running text: its tokens in order, or for private text their neighbours alone."""

from typing import Any

from sqlalchemy import Column, Connection, Integer, LargeBinary, Table

from abugi.store import bulk
from abugi.store.schema import metadata
from abugi.store.tables import state
from abugi.token_codes import TOKEN_BYTES, without_order

# An addition writes the last piece again, so a piece must be small.
PIECE_BYTES = 1 << 16

sample = Table(
    "sample",
    metadata,
    Column("source", Integer, primary_key=True),
    Column("piece", Integer, primary_key=True),
    Column("tokens", LargeBinary, nullable=False),
)

# One table for all sources, since the words of a short source would give its line away.
sample_neighbours = Table(
    "sample_neighbours",
    metadata,
    Column("token", Integer, primary_key=True),
    Column("side", Integer, primary_key=True),
    Column("neighbour", Integer, primary_key=True),
    Column("count", Integer, nullable=False),
    sqlite_with_rowid=False,
)

sample_sources = Table(
    "sample_sources",
    metadata,
    Column("source", Integer, primary_key=True),
    Column("tokens", Integer, nullable=False),
    Column("unpaired", LargeBinary, nullable=False),
)


def sizes(conn: Connection) -> dict[int, int]:
    """How many tokens each source has given."""
    return dict(bulk.rows(conn, "SELECT source, tokens FROM sample_sources"))


def add(conn: Connection, source: int, tokens: bytes, *, ordered: bool) -> None:
    """Store a source's next tokens."""
    query = "SELECT tokens, unpaired FROM sample_sources WHERE source = ?"
    size, unpaired = conn.exec_driver_sql(query, (source,)).first() or (0, b"")
    if ordered:
        _append(conn, source, tokens)
    unpaired = b"" if ordered else _add_neighbours(conn, unpaired + tokens)
    row = source, size + len(tokens) // TOKEN_BYTES, unpaired
    conn.exec_driver_sql("INSERT OR REPLACE INTO sample_sources VALUES (?, ?, ?)", row)


def tokens(conn: Connection) -> bytes:
    """The tokens that were kept in order, source after source."""
    query = "SELECT tokens FROM sample ORDER BY source, piece"
    return b"".join(conn.exec_driver_sql(query).scalars())


def neighbours(conn: Connection) -> list[tuple[Any, ...]]:
    """Rows of (token, side, neighbour, count), for the rest."""
    return list(map(tuple, bulk.rows(conn, "SELECT * FROM sample_neighbours")))


def forget_order(conn: Connection) -> None:
    """Keep only the neighbours of the tokens that were kept in order."""
    _add_neighbours(conn, tokens(conn))
    if conn.execute(sample.delete()).rowcount:
        state.put(conn, "classes", None)  # They were found with the order.


def _append(conn: Connection, source: int, tokens: bytes) -> None:
    query = "SELECT piece, tokens FROM sample WHERE source = ? ORDER BY piece DESC LIMIT 1"
    last, held = conn.exec_driver_sql(query, (source,)).first() or (0, b"")
    tokens = held + tokens
    starts = enumerate(range(0, len(tokens), PIECE_BYTES), last)
    rows = ((source, piece, tokens[start : start + PIECE_BYTES]) for piece, start in starts)
    bulk.insert(conn, "INSERT OR REPLACE INTO sample VALUES {}", rows)


def _add_neighbours(conn: Connection, tokens: bytes) -> bytes:
    counts, unpaired = without_order(tokens)
    bulk.insert(
        conn,
        "INSERT INTO sample_neighbours VALUES {} "
        "ON CONFLICT (token, side, neighbour) DO UPDATE SET count = count + excluded.count",
        [(*key, counts[key]) for key in sorted(counts)],
    )
    return unpaired
