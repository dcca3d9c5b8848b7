"""A random token for each recent commit, which tells a file that grew from one that was swapped."""

from sqlalchemy import Column, Connection, Integer, Table

from abugi.store.schema import metadata

# A reader that has missed more commits than this only has to load its caches again.
KEPT = 1000

commits = Table(
    "commits",
    metadata,
    Column("number", Integer, primary_key=True),
    Column("token", Integer, nullable=False),
)


def record(conn: Connection) -> None:
    """Add a token for the transaction that is about to commit."""
    number = conn.exec_driver_sql("INSERT INTO commits (token) VALUES (random())").lastrowid
    conn.exec_driver_sql("DELETE FROM commits WHERE number <= ?", (number - KEPT,))


def latest(conn: Connection) -> tuple[int, int] | None:
    """The last commit's number and token; None in a file of an older format."""
    row = conn.exec_driver_sql("SELECT * FROM commits ORDER BY number DESC LIMIT 1").first()
    return None if row is None else (row[0], row[1])


def includes(conn: Connection, commit: tuple[int, int]) -> bool:
    """Whether the file has been through this commit."""
    query = "SELECT 1 FROM commits WHERE number = ? AND token = ?"
    return conn.exec_driver_sql(query, commit).first() is not None
