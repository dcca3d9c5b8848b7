"""The inducer's own state, as opaque bytes under the name of each part."""

from sqlalchemy import Connection

# SQLite refuses a value of over a gigabyte.
_PIECE = 64 << 20


def read(conn: Connection, part: str) -> bytes | None:
    """The part's bytes, if it is stored."""
    rows = conn.exec_driver_sql("SELECT data FROM learner WHERE part = ? ORDER BY piece", (part,))
    return b"".join(rows.scalars()) or None


def write(conn: Connection, part: str, data: bytes) -> None:
    """Replace the part; no bytes remove it."""
    conn.exec_driver_sql("DELETE FROM learner WHERE part = ?", (part,))
    for piece, start in enumerate(range(0, len(data), _PIECE)):
        row = (part, piece, data[start : start + _PIECE])
        conn.exec_driver_sql("INSERT INTO learner VALUES (?,?,?)", row)
