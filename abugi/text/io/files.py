"""Finding the files in a folder, keeping a stream as a file, and knowing a file again."""

import hashlib
import logging
import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from abugi.errors import InputError
from abugi.text.io.datasets import example_tables
from abugi.text.io.streams import CHUNK, Location, explained, source_name

log = logging.getLogger("abugi")

_HEAD, _TAIL = 4 << 20, 64 << 10


@dataclass(frozen=True)
class Spool:
    """Bytes that came as a stream, in memory or in a file with no name, to be read at will."""

    file: IO[bytes]
    size: int

    def __iter__(self) -> Iterator[bytes]:
        return leading(self, self.size)


@contextmanager
def spooled(chunks: Iterable[bytes], name: str) -> Iterator[Spool]:
    """Keep the chunks until the block ends. Not even a kill leaves them on the disk."""
    with tempfile.SpooledTemporaryFile(16 * CHUNK) as file:
        try:
            size = sum(map(file.write, chunks))
        except OSError as error:
            remedy = "free some space, or name another folder in TMPDIR"
            raise InputError(f"cannot be unpacked: {error.strerror}; {remedy}", name) from None
        yield Spool(file, size)


def leading(origin: Location | Spool, size: int) -> Iterator[bytes]:
    """The first `size` bytes. Several of these can go through one spool at a time."""
    with opened(origin) as file:
        for start in range(0, size, CHUNK):
            file.seek(start)
            yield file.read(min(CHUNK, size - start))


def opened(origin: Location | Spool) -> AbstractContextManager[IO[bytes]]:
    """A regular file or a spool, to read and seek in."""
    return nullcontext(origin.file) if isinstance(origin, Spool) else open(origin, "rb")


def is_hidden(name: str) -> bool:
    """Whether Unix or Windows hides a file of this name."""
    return name.startswith(".") or name.lower() in ("desktop.ini", "thumbs.db")


def files_under(folder: Location) -> Iterator[Path]:
    """The regular files at any depth, in order of name, but for hidden ones.

    Links to folders are not followed, since they may lead in a circle. Of a CLDF dataset only the
    examples are given, since its other files are about the language and not in it.
    """
    if tables := [table.path for table in example_tables(folder)]:
        log.info(f"{source_name(folder)}: is a CLDF dataset, so only {tables[0].name} is read")
        yield from tables
        return
    with explained(source_name(folder)):
        entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
    for entry in entries:
        if is_hidden(entry.name):
            continue
        if entry.is_dir(follow_symlinks=False):
            yield from files_under(entry.path)
        elif entry.is_file():
            yield Path(entry.path)


def fingerprint(origin: Location | Spool, size: int) -> str:
    """A digest of a file's first `size` bytes that takes no longer for a terabyte.

    It covers the length, the first 4 MB and the last 64 kB. An edit that changes the length of
    anything in between moves the last part, and so is noticed too.
    """
    digest = hashlib.sha256(b"%d:" % size)
    name = "archive" if isinstance(origin, Spool) else source_name(origin)
    with explained(name), opened(origin) as file:
        file.seek(0)
        digest.update(file.read(min(size, _HEAD)))
        if size > _HEAD:
            file.seek(size - _TAIL)
            digest.update(file.read(_TAIL))
    return digest.hexdigest()[:32]
