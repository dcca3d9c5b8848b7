"""Connections to whichever file has the grammar's name now.

An open connection stays with its file when that is deleted or replaced, and keeps the `-wal` and
`-shm` files beside it alive, which SQLite would then apply to the new file. So idle connections
are closed as soon as the file looks different, and side files that are out of date are removed.
"""

import os
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple
from weakref import WeakValueDictionary

from sqlalchemy import Connection, NullPool, QueuePool, create_engine

from abugi.store import readonly


class FileState(NamedTuple):
    """What the file system says of a file. `inode` changes only if another takes its name."""

    inode: tuple[int, int]
    size: int
    modified: int
    changed: int


def state_of(file: str | Path) -> FileState | None:
    """None if there is no such file."""
    try:
        stat = os.stat(file)
    except (FileNotFoundError, NotADirectoryError):
        return None
    return FileState((stat.st_dev, stat.st_ino), stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns)


class ConnectionPool:
    """The idle connections to one file. A process has one pool for it, as SQLite has one `-shm`."""

    def __init__(self, file: Path) -> None:
        self._file = file
        self._lock = threading.Lock()
        self._file_state: FileState | None = None
        self._index_inode: tuple[int, int] | None = None
        self._engine = create_engine(
            "sqlite://", creator=self._connect, poolclass=QueuePool, max_overflow=-1
        )

    @contextmanager
    def connection(self) -> Iterator[Connection]:
        """A connection that may write, and that makes the file if there is none."""
        with self._lock:
            file_state = state_of(self._file)
            if (file_state, self._index()) != (self._file_state, self._index_inode):
                self._engine.dispose()
                self._file_state, self._index_inode = file_state, self._index()
            pool, conn = self._engine.pool, self._engine.connect()
        try:
            with conn:
                yield conn
        finally:
            if pool is not self._engine.pool:
                pool.dispose()
            elif self._index_inode is None:  # the first read has just made it
                self._index_inode = self._index()

    def close(self) -> None:
        """Close the idle connections; the next use opens new ones."""
        with self._lock:
            self._engine.dispose()
            self._file_state = None

    def remove_side_files(self) -> None:
        """Remove what belongs to an earlier file of this name. Only the writer may do this."""
        self.close()
        for suffix in ("-wal", "-shm"):
            with suppress(OSError):
                os.unlink(f"{self._file}{suffix}")

    def has_empty_log(self) -> bool:
        """Whether there are side files that hold no commit."""
        log = state_of(f"{self._file}-wal")
        return log is not None and not log.size

    def _index(self) -> tuple[int, int] | None:
        index = state_of(f"{self._file}-shm")
        return index.inode if index else None

    def _connect(self) -> sqlite3.Connection:
        return sqlite3.connect(self._file, isolation_level=None, check_same_thread=False)


_pools: WeakValueDictionary[tuple[int, Path], ConnectionPool] = WeakValueDictionary()


def pool_of(file: Path) -> ConnectionPool:
    """This process's pool for a file. A forked child must not use its parent's connections."""
    return _pools.setdefault((os.getpid(), file), ConnectionPool(file))


@contextmanager
def read_only(file: Path, wait: float) -> Iterator[Connection]:
    """A connection for one read that writes nothing, not even beside the file."""
    with readonly.connect(file, wait) as driver:
        engine = create_engine("sqlite://", creator=lambda: driver, poolclass=NullPool)
        with engine.connect() as conn:
            yield conn
