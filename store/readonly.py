"""Reading without writing: for a read-only file or folder, and for a full disk.

SQLite reads a WAL file through `-wal` and `-shm` files beside it. Such a reader can use those of
a writer, but either cannot make them or cannot remove them. Without them SQLite reads only a file
that cannot change. So for the length of one read it holds a lock on the folder, which a writer
waits for once it has made those files and before it changes anything.
"""

import os
import sqlite3
import stat
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

if sys.platform != "win32":
    import fcntl

_PAUSE = 0.005


class ChangedError(Exception):
    """A program that knows nothing of the lock wrote to the file during a read."""


def is_read_only(file: Path) -> bool:
    """Whether this process may only read the file."""
    # Root may write to any file, but one that is marked read-only should stay as it is.
    marked = not file.stat().st_mode & 0o222
    return marked or not (os.access(file, os.W_OK) and os.access(file.parent, os.W_OK))


@contextmanager
def connect(file: Path, wait: float) -> Iterator[sqlite3.Connection]:
    """A connection for one read, which leaves nothing behind."""
    with ExitStack() as stack:
        with ExitStack() as lock:
            lock.enter_context(_folder_lock(file, wait, shared=True))
            if conn := _beside_writer(file, wait):
                lock.close()
            else:
                stack.enter_context(lock.pop_all())
                stack.enter_context(_unchanged(file))
                conn = _open(file, "immutable=1", wait)
        stack.callback(conn.close)
        yield conn


def wait_for_readers(file: Path, wait: float) -> None:
    """Return once each read that began without the `-wal` file has ended."""
    with _folder_lock(file, wait, shared=False):
        pass


def make_side_files_writable(file: Path) -> None:
    """Make writable what the reader of a read-only file may have left beside it."""
    for side in (Path(f"{file}-wal"), Path(f"{file}-shm")):
        with suppress(OSError):
            if not (mode := side.stat().st_mode) & stat.S_IWUSR:
                side.chmod(mode | stat.S_IWUSR)


def _beside_writer(file: Path, wait: float) -> sqlite3.Connection | None:
    """A connection through the side files, if they are there. It then keeps them there."""
    log, deadline = Path(f"{file}-wal"), time.monotonic() + min(wait, 1)
    while log.exists():
        conn = _open(file, "mode=ro&readonly_shm=1", wait)
        try:
            conn.execute("PRAGMA user_version")
        except sqlite3.OperationalError:  # the writer is just coming or going
            conn.close()
            with suppress(FileNotFoundError):
                if not log.stat().st_size:
                    break
            if time.monotonic() > deadline:
                raise
            time.sleep(_PAUSE)
        else:
            return conn
    return None


def _open(file: Path, options: str, wait: float) -> sqlite3.Connection:
    return sqlite3.connect(f"{file.as_uri()}?{options}", wait, uri=True, isolation_level=None)


@contextmanager
def _unchanged(file: Path) -> Iterator[None]:
    before = file.stat()
    try:
        yield
    finally:
        after = file.stat()
        if (before.st_mtime_ns, before.st_size) != (after.st_mtime_ns, after.st_size):
            raise ChangedError


@contextmanager
def _folder_lock(file: Path, wait: float, *, shared: bool) -> Iterator[None]:
    """Where folders cannot be locked, `_unchanged` is the only protection."""
    with ExitStack() as stack:
        if sys.platform != "win32":
            deadline, kind = time.monotonic() + wait, fcntl.LOCK_SH if shared else fcntl.LOCK_EX
            with suppress(OSError):
                folder = os.open(file.parent, os.O_RDONLY)
                stack.callback(os.close, folder)
                while time.monotonic() <= deadline:
                    with suppress(BlockingIOError):
                        fcntl.flock(folder, kind | fcntl.LOCK_NB)
                        break
                    time.sleep(_PAUSE)
        yield
