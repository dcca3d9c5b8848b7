"""Turn the counts in the store into a grammar: by a full pass, or by an addition.

An ingest only adds counts, commit by commit; learning follows as one transaction. So a grammar
depends on the calls that made it, and not on commits, kills or the number of workers.
"""

import ctypes
import logging
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from sqlalchemy import Connection

from abugi import compiling
from abugi.api.learning import lexicon, loaded
from abugi.api.learning.loaded import Loaded
from abugi.errors import NotFoundError, UsageError
from abugi.induce.interface import Progress, method_of
from abugi.settings import Settings
from abugi.store.database import Database
from abugi.store.tables import corrections, lexemes, state, words
from abugi.text.words.languages import check_tag

log = logging.getLogger("abugi")

_M_ARENA_MAX = -8


class Size(NamedTuple):
    types: int = 0
    tokens: int = 0

    def outgrows(self, earlier: "Size", growth: tuple[float, float]) -> bool:
        return not earlier.types or any(
            now >= factor * then for now, then, factor in zip(self, earlier, growth, strict=True)
        )


def configure(database: Database, settings: Settings) -> None:
    """Store settings. If they differ from the grammar's, its next learning starts over."""
    with database.write() as conn:
        old = state.read_settings(conn)
        if words.totals(conn)[0] or corrections.any_stored(conn):
            settings = settings.keeping(old)
            if old.orthography != settings.orthography:
                raise UsageError(
                    f"{database.path}: its words were read with another language, case, letters "
                    "or inner option; leave those options out, or ingest into a new file"
                )
        if (tag := settings.orthography.language) and tag != old.orthography.language:
            check_tag(tag)
        state.write_settings(conn, settings)


def retract(conn: Connection, counts: Mapping[str, int]) -> None:
    """Take back counts. The inducer cannot forget a word, so losing one makes it start over."""
    learned = words.learned_among(conn, counts)
    words.subtract_counts(conn, counts)
    if learned != words.learned_among(conn, counts):
        state.put(conn, "revisited at", None)


def learned_settings(conn: Connection) -> Settings | None:
    """The settings that the stored analyses were made with, which a kill may have left behind."""
    values = state.get(conn, "previewed with") or state.get(conn, "learned with")
    return values and Settings.from_dict(values)


def is_outdated(conn: Connection) -> bool:
    """Whether an earlier release learned the grammar, so that it must be learned anew to change."""
    if (settings := learned_settings(conn)) is None:
        return False
    current = state.get(conn, "inducer version") == method_of(settings).VERSION
    return not (current and lexemes.has_parts(conn))


def require_learned(conn: Connection, path: Path) -> Settings:
    """`learned_settings`, or an error that says how to get some."""
    if settings := learned_settings(conn):
        return settings
    if words.totals(conn)[0]:
        cause = "its first ingest has not finished; wait for it, or run it again"
    else:
        cause = "there is no induced grammar yet; run `abugi ingest` first"
    raise NotFoundError(f"{path}: {cause}")


class Learning:
    """The learning phase of one ingest. With the grammar's `memory`, it need not load it again."""

    def __init__(self, database: Database, memory: Loaded | None = None) -> None:
        self._database = database
        self._memory = memory or Loaded()

    def preview(self) -> None:
        """Learn the pending words of a pipe that has not ended."""
        with self._database.write() as conn:
            if state.get(conn, "previewed from") is None:
                state.put(conn, "previewed from", _revisited(conn))
            self._learn(conn, _revisited(conn), None)

    def finish(self, progress: Progress | None = None) -> None:
        """Learn every pending word, the most frequent first, and commit the grammar."""
        if self._database.exists():
            with self._database.write() as conn:
                self.finish_within(conn, progress)

    def finish_within(self, conn: Connection, progress: Progress | None = None) -> None:
        """`finish`, as part of the caller's transaction."""
        # A pipe that is worth a full pass ends in one, wherever its pauses fell.
        start = state.get(conn, "previewed from") or _revisited(conn)
        state.put(conn, "previewed from", None)
        self._learn(conn, Size(*start), progress)

    def _learn(self, conn: Connection, start: Size, progress: Progress | None) -> None:
        settings, size = state.read_settings(conn), Size(*words.totals(conn))
        if not size.types:
            return
        method, earlier, last = method_of(settings), learned_settings(conn), _revisited(conn)
        outdated = settings == earlier and is_outdated(conn)
        if outdated:
            log.info(f"{self._database.path}: made by an earlier inducer, so it is learned anew")
        grown = size != last and size.outgrows(min(start, last), method.GROWTH)
        if outdated or grown or settings != earlier:
            _full_pass(conn, settings, progress)
            state.put(conn, "revisited at", size)
        elif changed := words.unlearned(conn):
            self._add(conn, settings, changed)
        else:
            return
        words.mark_learned(conn)

    def _add(self, conn: Connection, settings: Settings, changed: dict[str, int]) -> None:
        old = words.learned_among(conn, changed)
        profiles = {}
        if new := {word: count for word, count in changed.items() if word not in old}:
            inducer = self._memory.inducer(conn, settings)
            increment = inducer.increment(new)
            extended = inducer.extended([increment])
            profiles = dict(zip(new, extended.profiles(list(new)), strict=True))
            loaded.save_increment(conn, increment)
        model = self._memory.lexeme_model(conn)
        lexicon.add(conn, changed, profiles, model, revise=method_of(settings).REVISES)


def _full_pass(conn: Connection, settings: Settings, progress: Progress | None) -> None:
    method = method_of(settings)
    if compiling.own_process:
        # Or what each thread has freed stays in an arena of its own, where no other can use it.
        _glibc("mallopt", _M_ARENA_MAX, 1)
    counts, inducer = words.alphabetical(conn), method(settings)
    profiles = dict(zip(counts, inducer.learn(counts, progress), strict=True))
    loaded.save(conn, inducer)
    del inducer
    # glibc keeps what arrays have freed, where grouping's many small objects cannot use it.
    _glibc("malloc_trim", 0)
    lexicon.replace(conn, counts, profiles, revise=method.REVISES)
    state.write_settings(conn, settings)
    state.put(conn, "learned with", settings.as_dict())
    state.put(conn, "previewed with", None)
    state.put(conn, "inducer version", method.VERSION)
    state.put(conn, "undo", None)
    if corrections.any_stored(conn):
        from abugi.api.corrections.relearning import after_full_pass

        after_full_pass(conn, settings)


def _glibc(name: str, *arguments: int) -> None:
    """Call a function of glibc's allocator, if that is the allocator."""
    if sys.platform == "linux" and (function := getattr(ctypes.CDLL(None), name, None)):
        function(*arguments)


def _revisited(conn: Connection) -> Size:
    """The corpus at the last full pass; nothing if one is due."""
    return Size(*state.get(conn, "revisited at") or ())
