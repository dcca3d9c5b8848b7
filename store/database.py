"""The SQLite file: transactions and the writer's lock."""

import logging
import os
import sqlite3
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

from sqlalchemy import Connection

from abugi.errors import NotFoundError, StoreError
from abugi.store import commits, connections, failures, migrations, readonly
from abugi.store.connections import ConnectionPool, state_of
from abugi.store.identity import Tracker

if TYPE_CHECKING:
    from filelock import BaseFileLock

log = logging.getLogger("abugi")

WAIT_SECONDS = 30.0
# Long enough for quick queries to end. A slow one only puts the checkpoint off.
CHECKPOINT_WAIT_MS = 50

_trackers: WeakKeyDictionary[ConnectionPool, Tracker] = WeakKeyDictionary()


class _Job(threading.local):
    """What a thread has done since it took the writer's lock."""

    inode: tuple[int, int] | None = None


class Database:
    """One grammar file. Threads may share it, and readers never wait for the writer.

    Each transaction is on the file that has the name when it begins.
    """

    def __init__(self, path: str | os.PathLike[str], *, wait: float = WAIT_SECONDS) -> None:
        self.path = Path(path)
        self.wait = wait
        self._file = self.path.resolve()
        self._pool = connections.pool_of(self._file)
        self._tracker = _trackers.setdefault(self._pool, Tracker())
        self._job = _Job()

    @staticmethod
    def identity(conn: Connection) -> int:
        """A number for caches to be keyed on, beside a revision. It means nothing in the file.

        It stays the same through every write, by any process. It changes when another file takes
        this one's place, even an earlier copy of it or one with the same revision.
        """
        if callable(identity := conn.info["identity"]):
            identity = conn.info["identity"] = identity(conn)
        return int(identity)

    def exists(self) -> bool:
        """Whether there is a grammar to read. A file that is something else is an error."""
        try:
            with self.read():
                return True
        except NotFoundError:
            return False

    @contextmanager
    def read(self) -> Iterator[Connection]:
        """One snapshot of the file. Never creates or changes it, and needs no free space."""
        if self._file.exists():
            with failures.explained(self.path, self._file), ExitStack() as stack:
                conn, version = self._snapshot(stack)
                if version:
                    if version < migrations.VERSION:
                        migrations.add_temporary_tables(conn)
                    yield conn
                    return
        else:
            self._pool.close()
        raise NotFoundError(f"{self.path}: there is no grammar yet; run `abugi ingest` first")

    @contextmanager
    def write(self, *, upgrade: bool = True) -> Iterator[Connection]:
        """One transaction, on disk when the block ends. With `upgrade`, it creates the file too."""
        with self.writer(), self._writing("BEGIN IMMEDIATE") as conn:
            readonly.wait_for_readers(self._file, self.wait)
            if self._version(conn) < migrations.VERSION:
                if not upgrade:
                    raise StoreError(f"{self.path}: {failures.REPLACED}")
                migrations.upgrade(conn)
            yield conn
            commits.record(conn)
            self._check_same_file()
            conn.commit()
            self._check_same_file()

    def write_if_free(self, write: Callable[[Connection], None], identity: int) -> None:
        """Keep the result of a query on the file with this `identity`, if that is harmless.

        A query does not wait for an ingest, fail on a read-only file, or upgrade an older format.
        """
        database = Database(self._file, wait=0)
        with suppress(StoreError, NotFoundError):
            with database.read() as conn:
                if migrations.version(conn) < migrations.VERSION:
                    return
            with database.write(upgrade=False) as conn:
                if self.identity(conn) == identity:
                    write(conn)

    @contextmanager
    def writer(self) -> Iterator[None]:
        """Be the only writer for a job of many transactions. A thread may nest this."""
        from filelock import Timeout

        if outermost := not self._lock.is_locked:
            self._check_writable()
        try:
            try:
                self._lock.acquire(timeout=min(1, self.wait))
            except Timeout:
                if self.wait:
                    log.info("%s: waiting for another writer to finish", self.path)
                self._lock.acquire(timeout=max(self.wait - 1, 0))
        except Timeout:
            raise failures.busy(self.path) from None
        except OSError as error:
            raise StoreError(f"{self.path}: {failures.CAUSES[sqlite3.SQLITE_CANTOPEN]}") from error
        try:
            if outermost and not self._file.exists():
                self._pool.remove_side_files()
            yield
        finally:
            try:
                if outermost and self._job.inode:
                    self._empty_log()
            finally:
                if outermost:
                    self._job.inode = None
                self._lock.release()

    def compact(self) -> None:
        """Write the file anew, so that nothing that was deleted stays in it or in its log."""
        with self.writer(), self._writing("VACUUM") as conn:
            if conn.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)").scalar():
                raise failures.busy(self.path)

    def copy_to(self, path: Path) -> None:
        """Write a snapshot to a new file."""
        with self.read() as conn, closing(sqlite3.connect(path)) as copy:
            _driver(conn).backup(copy)

    def close(self) -> None:
        """Close the connections; the next use opens new ones."""
        self._pool.close()

    @cached_property
    def _lock(self) -> "BaseFileLock":
        from filelock import FileLock

        return FileLock(f"{self._file}-lock")

    def _check_writable(self) -> None:
        if not self._file.parent.is_dir():
            raise StoreError(f"{self.path}: its folder does not exist; create it first")
        read_only = self._file.is_file() and readonly.is_read_only(self._file)
        if not read_only:
            readonly.make_side_files_writable(self._file)
        self.exists()  # A foreign file is named as such, writable or not.
        if read_only:
            raise StoreError(f"{self.path}: {failures.READ_ONLY}")

    def _check_same_file(self) -> None:
        """A job that has written to one file must not go on in another, or in none."""
        state = state_of(self._file)
        if self._job.inode is None:
            self._job.inode = state.inode if state else None
        elif state is None or state.inode != self._job.inode:
            raise StoreError(f"{self.path}: {failures.REPLACED}")

    def _snapshot(self, stack: ExitStack) -> tuple[Connection, int]:
        """Begin a read that lasts as long as `stack`, and give the file's format version."""

        def begin(*, read_only: bool) -> tuple[Connection, int]:
            with ExitStack() as attempt:
                conn = attempt.enter_context(
                    connections.read_only(self._file, self.wait)
                    if read_only
                    else self._pool.connection()
                )
                self._begin(conn, "BEGIN")
                version = self._version(conn)
                stack.enter_context(attempt.pop_all())
                return conn, version

        if readonly.is_read_only(self._file):
            return begin(read_only=True)
        try:
            return begin(read_only=False)
        except failures.SQLITE_ERRORS as error:
            self._pool.close()
            if failures.code(error) in failures.NO_ROOM:
                return begin(read_only=True)
            if failures.code(error) == sqlite3.SQLITE_CORRUPT and self._remove_stale_index():
                return begin(read_only=False)
            raise

    def _remove_stale_index(self) -> bool:
        """Another process may keep a `-shm` file alive that has the size of a replaced file."""
        from filelock import Timeout

        if self._pool.has_empty_log():
            with suppress(Timeout, OSError), self._lock.acquire(timeout=min(1, self.wait)):
                if self._pool.has_empty_log():
                    self._pool.remove_side_files()
                return True
        return False

    @contextmanager
    def _writing(self, begin: str) -> Iterator[Connection]:
        self._check_same_file()
        with failures.explained(self.path, self._file), self._pool.connection() as conn:
            self._check_same_file()
            self._begin(conn, begin)
            yield conn

    def _begin(self, conn: Connection, begin: str) -> None:
        conn.info["identity"] = partial(
            self._tracker.identify, before=self._tracker.seen, file=state_of(self._file)
        )
        driver = _driver(conn)
        driver.execute(f"PRAGMA busy_timeout = {int(self.wait * 1000)}")
        driver.execute("PRAGMA cache_size = -32000")
        # A query sorts in memory, since the disk may be full. A write may index too much for that.
        driver.execute(f"PRAGMA temp_store = {'MEMORY' if begin == 'BEGIN' else 'DEFAULT'}")
        if begin != "BEGIN":
            driver.execute("PRAGMA journal_mode = WAL")
            # The commits of one ingest touch the same pages. Checkpoint once for several.
            driver.execute("PRAGMA wal_autocheckpoint = 10000")
        conn.exec_driver_sql(begin)

    def _empty_log(self) -> None:
        """Leave the whole grammar in the one file, so that it is safe to copy or replace."""
        with suppress(StoreError, *failures.SQLITE_ERRORS):
            self._check_same_file()
            with self._pool.connection() as conn:
                _driver(conn).execute(f"PRAGMA busy_timeout = {CHECKPOINT_WAIT_MS}")
                _driver(conn).execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchall()

    def _version(self, conn: Connection) -> int:
        """The file's format version; 0 while it is empty."""
        owner, version, pages = conn.exec_driver_sql(
            "SELECT * FROM pragma_application_id, pragma_user_version, pragma_page_count"
        ).one()
        if owner != migrations.APPLICATION_ID:
            # SQLite takes a file of one byte for an empty one.
            if owner or version or pages > 1 or self._file.stat().st_size == 1:
                raise StoreError(f"{self.path}: {failures.FOREIGN}")
            return 0
        if version > migrations.VERSION:
            raise StoreError(
                f"{self.path}: has format {version}, newer than this abugi reads "
                f"({migrations.VERSION}); upgrade abugi"
            )
        return int(version)


def _driver(conn: Connection) -> sqlite3.Connection:
    driver: sqlite3.Connection | None = conn.connection.driver_connection
    assert driver is not None
    return driver
