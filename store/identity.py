"""Tell a file that has only been written to from another one that took its place."""

import itertools
import threading
from typing import NamedTuple

from sqlalchemy import Connection

from abugi.store import commits
from abugi.store.connections import FileState

_numbers = itertools.count(1)


class Seen(NamedTuple):
    """The newest state of a file that this process knows, and the identity that it gave it."""

    identity: int = 0
    commit: tuple[int, int] | None = None
    # A file of an older format records no commits, so any change to it counts as a replacement.
    file: FileState | None = None


class Tracker:
    """Gives out the identities of one path."""

    def __init__(self) -> None:
        self.seen = Seen()
        self._lock = threading.Lock()

    def identify(self, conn: Connection, before: Seen, file: FileState | None) -> int:
        """The identity of a snapshot. `before` is what had been seen when it began."""
        commit = commits.latest(conn)
        with self._lock:
            # Another thread may have seen a later commit since, which this snapshot lacks.
            for known in (self.seen, before):
                if known.commit is None:
                    same = commit is None and file is not None and file == known.file
                else:
                    same = commit == known.commit or commits.includes(conn, known.commit)
                if same:
                    if known is self.seen:
                        self.seen = Seen(known.identity, commit, file)
                    return known.identity
            self.seen = Seen(next(_numbers), commit, file)
            return self.seen.identity
