"""The file's format version, and the way up from an older one.

Each format only adds tables, so an older file is read as it is, and is upgraded by its next write.
"""

import importlib
import pkgutil
from functools import cache

from sqlalchemy import Connection, MetaData
from sqlalchemy.dialects import sqlite
from sqlalchemy.schema import CreateTable

from abugi.store import tables
from abugi.store.commits import commits

APPLICATION_ID = int.from_bytes(b"abug", "big")
VERSION = 3


def upgrade(conn: Connection) -> None:
    """Bring an empty or older file to the current format, inside the caller's transaction."""
    _declared().create_all(conn)
    conn.exec_driver_sql(f"PRAGMA application_id = {APPLICATION_ID}")
    conn.exec_driver_sql(f"PRAGMA user_version = {VERSION}")


def add_temporary_tables(conn: Connection) -> None:
    """Give a read of an older file the tables that it lacks, empty, until its transaction ends."""
    present = set(conn.exec_driver_sql("SELECT name FROM sqlite_master").scalars())
    for name in _declared().tables.keys() - present:
        conn.exec_driver_sql(_temporary_table(name))


def version(conn: Connection) -> int:
    """The format that the file has now."""
    return int(conn.exec_driver_sql("PRAGMA user_version").scalar_one())


@cache
def _temporary_table(name: str) -> str:
    table = _declared().tables[name].to_metadata(MetaData(), schema="temp")
    return str(CreateTable(table).compile(dialect=sqlite.dialect()))


@cache
def _declared() -> MetaData:
    """Each module declares its own tables."""
    for module in pkgutil.iter_modules(tables.__path__):
        importlib.import_module(f"{tables.__name__}.{module.name}")
    return commits.metadata
