"""SQLite's errors as one line each, with the cause and the remedy."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy.exc import DBAPIError

from abugi.errors import BusyError, StoreError
from abugi.store.readonly import ChangedError

# The first with `ON CONFLICT (column) DO UPDATE`.
LOWEST_SQLITE = (3, 24)
DAMAGED = "is damaged or cut short; restore it from a copy, or ingest into a new file"
FOREIGN = "is not an abugi database; name another file with --db"
READ_ONLY = "is read-only, or its folder is; make it writable or work on a copy"
REPLACED = "was deleted or replaced during this write, which is not in it; run it again"
CAUSES = {
    sqlite3.SQLITE_NOTADB: FOREIGN,
    sqlite3.SQLITE_CORRUPT: DAMAGED,
    sqlite3.SQLITE_READONLY: READ_ONLY,
    sqlite3.SQLITE_CANTOPEN: "cannot be opened; check that its folder exists and may be used",
    sqlite3.SQLITE_FULL: "cannot grow, for the disk is full; free some space and run this again",
    sqlite3.SQLITE_IOERR: "cannot be read or written; check the disk and its free space",
}
# What SQLite says when it has no room for its side files.
NO_ROOM = (sqlite3.SQLITE_IOERR, sqlite3.SQLITE_FULL, sqlite3.SQLITE_CANTOPEN)
# What it says of SQL that its version or its build lacks.
_UNSUPPORTED = ("syntax error", "no such function", "no such module", "no such table: json_")
SQLITE_ERRORS = (DBAPIError, sqlite3.Error)


@contextmanager
def explained(path: Path, file: Path) -> Iterator[None]:
    """Around any use of `file`, which the user knows as `path`."""
    if file.is_dir():
        raise StoreError(f"{path}: is a folder; name a file with --db")
    if sqlite3.sqlite_version_info < LOWEST_SQLITE:
        raise _unsupported("is too old")
    try:
        yield
    except ChangedError:
        raise BusyError(f"{path}: changed while it was read; ask again") from None
    except SQLITE_ERRORS as error:
        original = getattr(error, "orig", error)
        if code(error) == sqlite3.SQLITE_BUSY:
            raise busy(path) from error
        if code(error) not in CAUSES and any(part in str(original) for part in _UNSUPPORTED):
            raise _unsupported(f"cannot run this ({original})") from error
        cause = CAUSES.get(code(error), f"cannot be used ({original}); restore it from a copy")
        raise StoreError(f"{path}: {cause}") from error


def busy(path: Path) -> BusyError:
    """The error for a file that another writer holds."""
    return BusyError(f"{path}: another writer is busy with it; try again when it is done")


def code(error: Exception) -> int:
    """SQLite's primary result code."""
    return getattr(getattr(error, "orig", error), "sqlite_errorcode", 0) & 0xFF


def _unsupported(cause: str) -> StoreError:
    lowest = ".".join(map(str, LOWEST_SQLITE))
    return StoreError(
        f"this Python's SQLite {sqlite3.sqlite_version} {cause}; use a Python that has "
        f"SQLite {lowest} or later, with its JSON functions"
    )
