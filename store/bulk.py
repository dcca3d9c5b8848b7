"""Many rows in and out, in few statements."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from sqlalchemy import Connection, Table

# SQLite before 3.32 takes at most 999 parameters in a statement.
PARAMETERS = 960


def rows(conn: Connection, query: str, values: tuple[Any, ...] = ()) -> list[Any]:
    """The rows of `query`."""
    return list(conn.exec_driver_sql(query, values).all())


def rows_among(conn: Connection, query: str, values: Iterable[str]) -> Iterator[Any]:
    """The rows of `query`, whose `{}` stands for the list of `values`."""
    for statement, some in _in_parts(query, values):
        yield from rows(conn, statement, some)


def rows_by_word(
    conn: Connection, columns: str, tables: str, words: Iterable[str]
) -> Iterator[Any]:
    """The rows of `tables` for distinct words. Where most are missing, it is quicker than `IN`."""
    query = f"SELECT {columns} FROM (VALUES {{}}) CROSS JOIN {tables} WHERE word = column1"
    for statement, some in _in_parts(query, words, "(?)"):
        yield from rows(conn, statement, some)


def run_among(conn: Connection, statement: str, values: Iterable[str]) -> None:
    """Run `statement`, whose `{}` stands for the list of `values`."""
    for part, some in _in_parts(statement, values):
        conn.exec_driver_sql(part, some)


def insert(conn: Connection, statement: str, values: Iterable[tuple[Any, ...]]) -> None:
    """Run `statement`, whose `{}` stands for rows of values. Key order is the quickest."""
    rest = iter(values)
    for first in rest:
        some = [first, *islice(rest, PARAMETERS // len(first) - 1)]
        marks = ",".join([f"({','.join('?' * len(first))})"] * len(some))
        conn.exec_driver_sql(statement.format(marks), tuple(chain.from_iterable(some)))


def refill(conn: Connection, table: Table, values: Iterable[tuple[Any, ...]]) -> None:
    """Replace all of a table's rows. Indexing at the end is quicker than row by row."""
    indexes = sorted(table.indexes, key=lambda index: str(index.name))
    for index in indexes:
        index.drop(conn, checkfirst=True)  # an older format may lack it
    conn.execute(table.delete())
    insert(conn, f"INSERT INTO {table.name} VALUES {{}}", values)
    for index in indexes:
        index.create(conn)


def _in_parts(
    statement: str, values: Iterable[str], mark: str = "?"
) -> Iterator[tuple[str, tuple[str, ...]]]:
    values = list(values)
    for start in range(0, len(values), PARAMETERS):
        some = tuple(values[start : start + PARAMETERS])
        yield statement.format(",".join([mark] * len(some))), some
