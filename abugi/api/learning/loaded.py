"""The inducer and the lexeme model: into the store, and out of it only as far as they changed."""

import logging
import threading
from typing import Any, NamedTuple

from sqlalchemy import Connection

from abugi.induce.interface import Inducer, Known, method_of
from abugi.settings import Settings
from abugi.store.database import Database
from abugi.store.tables import analyses, inducer_state, lexemes, state

log = logging.getLogger("abugi")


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
        self._lexeme_model: tuple[tuple[int, int], dict[str, Any]] | None = None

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

    def lexeme_model(self, conn: Connection) -> dict[str, Any]:
        """What the last grouping left behind, by the name of each part."""
        from abugi.lexemes.grouping.model import Model

        stamp = Database.identity(conn), state.get(conn, "saved at")
        with self._lock:
            if not self._lexeme_model or self._lexeme_model[0] != stamp:
                parts = lexemes.read_model(conn)
                self._lexeme_model = stamp, parts | {"pairs": Model.from_dict(parts["pairs"])}
            return self._lexeme_model[1]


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
