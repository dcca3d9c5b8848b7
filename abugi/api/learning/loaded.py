"""The inducer and the lexeme model: into the store, and out of it only as far as they changed."""

import logging
import threading
from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar, cast

from sqlalchemy import Connection

from abugi.induce.interface import Inducer, Known, method_of
from abugi.settings import Settings
from abugi.store.database import Database
from abugi.store.tables import analyses, inducer_state, lexemes, state

if TYPE_CHECKING:
    from abugi.lexemes.incremental.model import LexemeModel

log = logging.getLogger("abugi")
T = TypeVar("T")


class _Held(NamedTuple):
    inducer: Inducer
    stamp: tuple[int, int]
    increments: int
    # Set for an inducer that read the stored words, which any write may change.
    revision: int | None


class Loaded:
    """What one open grammar keeps in memory. It must only be asked about committed states."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._held: _Held | None = None
        self._cached: dict[str, tuple[Hashable, Any]] = {}
        self._locks: dict[str, threading.Lock] = {}

    def inducer(self, conn: Connection, settings: Settings) -> Inducer:
        """The stored inducer. Threads share it, so it is not to be changed."""
        revision = state.get(conn, "revision")
        stamp = Database.identity(conn), state.get(conn, "saved at", revision)
        increments = state.get(conn, "increments", 0)
        with self._lock:
            held = self._held
            if not held or held.stamp != stamp or held.revision not in (None, revision):
                held = self._held = _load(conn, settings, stamp, revision)
            if held.increments < increments:
                more = inducer_state.read_increments(conn, range(held.increments, increments))
                held = held._replace(inducer=held.inducer.extended(more), increments=increments)
                self._held = held
            return held.inducer

    def lexeme_model(self, conn: Connection) -> "LexemeModel":
        """What the last full pass kept for later words."""
        from abugi.lexemes.incremental.model import LexemeModel

        stamp = Database.identity(conn), state.get(conn, "saved at")
        return self.cached(
            "lexeme model", stamp, lambda: LexemeModel.from_dict(lexemes.read_model(conn))
        )

    def cached(self, name: str, stamp: Hashable, compute: Callable[[], T]) -> T:
        """What `compute` gives, which is called again only when the `stamp` is another."""
        with self._locks.setdefault(name, threading.Lock()):
            if name not in self._cached or self._cached[name][0] != stamp:
                self._cached[name] = stamp, compute()
            return cast(T, self._cached[name][1])


def save(conn: Connection, inducer: Inducer) -> None:
    """Store a whole inducer. The same transaction must store the analyses that it gives."""
    state.advance(conn)
    inducer_state.write(conn, inducer.arrays())
    state.put(conn, "saved at", state.get(conn, "revision"))
    state.put(conn, "increments", 0)


def save_increment(conn: Connection, increment: inducer_state.Arrays) -> None:
    """Store what an addition has added to the inducer."""
    number = state.get(conn, "increments")
    inducer_state.write_increment(conn, number, increment)
    state.put(conn, "increments", number + 1)


def _load(conn: Connection, settings: Settings, stamp: tuple[int, int], revision: int) -> _Held:
    read_at = None

    def known() -> Known:
        nonlocal read_at
        read_at = revision
        yield from analyses.listed(conn)

    method = method_of(settings)
    if state.get(conn, "inducer version", 1) != method.VERSION:
        log.info("an earlier release made this grammar; `abugi ingest` brings it up to date")
    inducer = method(settings, inducer_state.read(conn), known())
    return _Held(inducer, stamp, 0, read_at)
