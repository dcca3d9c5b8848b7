"""Many rows in and out, in few statements."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

from sqlalchemy import Connection

# SQLite before 3.32 takes at most 999 parameters in a statement.
PARAMETERS = 960


def rows(conn: Connection, query: str, values: tuple[Any, ...] = ()) -> list[Any]:
    """The rows of `query`."""
    return list(conn.exec_driver_sql(query, values).all())


def rows_among(conn: Connection, query: str, values: Iterable[str]) -> Iterator[Any]:
    """The rows of `query`, whose `{}` stands for the list of `values`."""
    values = list(values)
    for start in range(0, len(values), PARAMETERS):
        batch = tuple(values[start : start + PARAMETERS])
        yield from rows(conn, query.format(",".join("?" * len(batch))), batch)


def insert(conn: Connection, statement: str, values: Sequence[tuple[Any, ...]]) -> None:
    """Run `statement`, whose `{}` stands for rows of values. Key order is the quickest."""
    if not values:
        return
    width = len(values[0])
    row, step = f"({','.join('?' * width)})", PARAMETERS // width
    for start in range(0, len(values), step):
        batch = values[start : start + step]
        conn.exec_driver_sql(
            statement.format(",".join([row] * len(batch))), tuple(chain.from_iterable(batch))
        )
