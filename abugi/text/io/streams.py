"""The one place where files and pipes are opened, decompressed and decoded."""

import codecs
import io
import logging
import os
import select
import stat
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from itertools import chain
from typing import IO, Self

from abugi.errors import InputError
from abugi.text.io.compression import ChunkFile, Expansion, decompressor, is_damage
from abugi.text.io.encoding import (
    binary_kind,
    codec_name,
    declared_encoding,
    guess_encoding,
    is_wide,
    looks_binary,
    marked_encoding,
)

log = logging.getLogger("abugi")

Location = str | os.PathLike[str]
CHUNK = 1 << 20
STDIN = "standard input"
_EVIDENCE = 1 << 16
# How long a pipe may take to bring a sample, in seconds.
_PATIENCE = 0.5


class NotTextError(InputError):
    """The file holds no text that abugi can find. In a folder, such a file is skipped."""


class Stream:
    """A file, `-` or an iterable of bytes, read once, in chunks, as soon as they arrive.

    `encoding` stays None for as long as all that was read is ASCII. Bytes that do not decode
    come out as lone surrogates. A `lenient` stream reads as UTF-8 what it would otherwise
    refuse as binary data or as too doubtful to guess. The first chunk has at least `sample`
    bytes, unless the source is shorter or slow. A member of an archive shares its `expansion`.
    """

    def __init__(
        self,
        source: Location | Iterable[bytes],
        *,
        encoding: str | None = None,
        name: str | None = None,
        lenient: bool = False,
        sample: int = 0,
        expansion: Expansion | None = None,
    ) -> None:
        self.encoding = codec_name(encoding) if encoding else None
        self.bom = b""
        self.compressed = False
        self.bytes_read = 0
        self._lenient = lenient
        self._sample = sample
        self._sought = False
        self._file: IO[bytes] | None = None
        self.path: Location | None = None
        if isinstance(source, str | os.PathLike):
            self.path = source
            self.name = name or source_name(source)
            with explained(self.name):
                self._file = _open(source)
            source = _chunks(self._file)
        else:
            self.name = name or "text"
        self._outermost = expansion is None
        self.expansion = expansion or Expansion(self.name)
        self._source = self._counted(source)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._file and self.name != STDIN:
            self._file.close()

    def texts(self) -> Iterator[str]:
        """The text after any byte-order mark, with its line ends as they are."""
        return self.decoded(self._settled())

    def decoded(self, chunks: Iterable[bytes]) -> Iterator[str]:
        """Chunks of this stream as text."""
        decoder = None
        for chunk in chunks:
            if self.encoding is None:
                yield chunk.decode("ascii")
            else:
                decoder = decoder or self._decoder()
                yield decoder(chunk, False)
        if decoder:
            yield decoder(b"", True)

    def utf8(self, start: int = 0) -> Iterator[bytes]:
        """The same text as UTF-8, from its byte `start`. What already is UTF-8 is not decoded."""
        decoder, passed = None, 0
        for chunk in self._settled(start):
            if self.encoding not in (None, "utf-8"):
                decoder = decoder or self._decoder()
                chunk = decoder(chunk, False).encode("utf-8", "surrogateescape")
            yield chunk if self._sought else chunk[max(start - passed, 0) :]
            passed += len(chunk)
        if decoder:
            yield decoder(b"", True).encode("utf-8", "surrogateescape")

    @property
    def seekable(self) -> bool:
        """Whether, from what has been read so far, the text is the bytes of a regular file."""
        plain = not self.compressed and self.encoding in (None, "utf-8")
        return plain and self._is_regular

    @property
    def head(self) -> bytes:
        """The first bytes after decompression, be they text or not."""
        return self._opened[0]

    def unpacked(self) -> Iterator[bytes]:
        """All the bytes after decompression, be they text or not."""
        with explained(self.name):
            yield self.head
            yield from self._opened[1]

    def undecoded(self, start: int = 0) -> Iterator[bytes]:
        """The bytes after decompression and any byte-order mark. Nothing is guessed."""
        head, chunks = self._opened
        self._inspect(head)
        with explained(self.name):
            if start and self._file and self.seekable:
                self.bytes_read, self._sought = self._file.seek(len(self.bom) + start), True
                chunks = self._counted(_chunks(self._file))  # The head may have been all of it.
            else:
                first = head[len(self.bom) :]
                yield from (first[at : at + CHUNK] for at in range(0, len(first) or 1, CHUNK))
            yield from chunks

    @property
    def _is_regular(self) -> bool:
        return self.name != STDIN and self._file is not None and self._file.seekable()

    @cached_property
    def _opened(self) -> tuple[bytes, Iterator[bytes]]:
        with explained(self.name):
            head = self._gather(self._source)
            if not (opener := decompressor(head)):
                return head, self._source
            self.compressed = True
            file = opener(io.BufferedReader(ChunkFile(chain([head], self._source))))
            chunks = self._expanded(file.read if self._is_regular else file.read1)
            return self._gather(chunks), chunks

    def _gather(self, chunks: Iterator[bytes]) -> bytes:
        """Enough of the start to recognise it, without waiting long for a pipe's second line."""
        head, deadline = b"", 0.0
        for chunk in chunks:
            head, deadline = head + chunk, deadline or time.monotonic() + _PATIENCE
            enough = len(head) >= 512 or (b"\n" in head and (head.isascii() or _is_utf8(head)))
            if enough and (len(head) >= self._sample or not self._brings_more(deadline)):
                break
        return head

    def _brings_more(self, deadline: float) -> bool:
        left = deadline - time.monotonic()
        if left <= 0 or self._file is None:
            return left > 0
        try:
            return bool(select.select([self._file], [], [], left)[0])
        except (OSError, ValueError):  # Not every file can be asked, on Windows no pipe.
            return self._file.seekable()

    def _counted(self, chunks: Iterable[bytes]) -> Iterator[bytes]:
        for chunk in chunks:
            self.bytes_read += len(chunk)
            if self._outermost:
                self.expansion.packed = self.bytes_read
            yield chunk

    def _expanded(self, read: Callable[[int], bytes]) -> Iterator[bytes]:
        while chunk := read(CHUNK):
            self.expansion.add(len(chunk))
            yield chunk

    def _inspect(self, head: bytes) -> None:
        kind = binary_kind(head)
        marked, self.bom = marked_encoding(head)
        if self.bom or self.encoding is None or (marked and self.encoding == "utf-16"):
            self.encoding = marked
            if marked and not self.bom and not kind:
                log.warning(f"{self.name}: has no byte-order mark; reading it as {marked}")
        if self.encoding in ("utf-16", "utf-32"):
            self.encoding += "-le"
        if not (kind or self._lenient or is_wide(self.encoding)) and looks_binary(head):
            kind = "binary data"
        if kind:
            raise NotTextError(f"this is {kind}, not text; save it as plain text", self.name)

    def _settled(self, start: int = 0) -> Iterator[bytes]:
        """Chunks, with the encoding decided before the first one that is not ASCII."""
        chunks = self.undecoded(start)
        for chunk in chunks:
            if self.encoding is None and not chunk.isascii():
                chunk = self._decide(chunk, chunks)
            yield chunk

    def _decide(self, sample: bytes, chunks: Iterator[bytes]) -> bytes:
        # A pipe may bring half a character, or too few words to tell code pages apart.
        enough = len(sample) + _EVIDENCE
        while not _is_utf8(sample):
            if len(sample) >= enough or (more := next(chunks, None)) is None:
                self.encoding = self._guess(sample)
                return sample
            sample += more
        self.encoding = "utf-8"
        return sample

    def _guess(self, sample: bytes) -> str:
        if declared := declared_encoding(self.head, sample):
            return declared
        try:
            encoding = guess_encoding(sample, self.name)
        except InputError as doubt:
            if not self._lenient:
                raise
            log.warning(f"{doubt}. Words that do not decode are left whole")
            return "utf-8"
        if encoding != "utf-8":
            log.warning(
                f"{self.name}: not UTF-8; reading it as {_familiar(encoding)}. "
                "If that is wrong, give --encoding"
            )
        return encoding

    def _decoder(self) -> Callable[[bytes, bool], str]:
        encoding = self.encoding or "ascii"
        errors = "strict" if is_wide(encoding) else "surrogateescape"
        decoder = codecs.getincrementaldecoder(encoding)(errors)

        def decode(chunk: bytes, final: bool) -> str:
            try:
                return decoder.decode(chunk, final)
            except UnicodeError:
                message = f"cut short or not {encoding}; name its encoding with --encoding"
                raise InputError(message, self.name) from None

        return decode


def _chunks(file: IO[bytes]) -> Iterator[bytes]:
    while chunk := file.read(CHUNK):
        yield chunk


def source_name(source: Location) -> str:
    """What messages call a path. A name that is not valid Unicode is made printable."""
    if os.fspath(source) == "-":
        return STDIN
    return os.fsencode(source).decode("utf-8", "backslashreplace")


def file_size(source: Location) -> int | None:
    """The size of a regular file; None for a pipe."""
    if os.fspath(source) == "-":
        return None
    with explained(source_name(source)):
        status = os.stat(source)
    return status.st_size if stat.S_ISREG(status.st_mode) else None


def _open(source: Location) -> IO[bytes]:
    # Unbuffered: a read returns what has arrived, and a thread waiting in one holds no lock.
    if os.fspath(source) != "-":
        return open(source, "rb", buffering=0)
    if sys.stdin is None:
        raise InputError("it is closed; name a file instead", STDIN)
    return getattr(sys.stdin.buffer, "raw", sys.stdin.buffer)


@contextmanager
def explained(name: str) -> Iterator[None]:
    """Turn the errors of opening and reading into one plain line."""
    try:
        yield
    except FileNotFoundError:
        raise InputError("no such file or folder", name) from None
    except IsADirectoryError:
        raise InputError("this is a folder; name a file", name) from None
    except Exception as error:
        if not (isinstance(error, OSError | EOFError) or is_damage(error)):
            raise
        cause = getattr(error, "strerror", None) or (
            f"the archive is damaged or cut short ({error}); fetch or pack it again"
        )
        raise InputError(f"cannot be read: {cause}", name) from None


def _is_utf8(data: bytes) -> bool:
    """Whether the bytes are UTF-8 beyond ASCII, allowing for half a character at the end."""
    try:
        return not codecs.getincrementaldecoder("utf-8")().decode(data).isascii()
    except UnicodeDecodeError:
        return False


def _familiar(encoding: str) -> str:
    if encoding.startswith("cp125"):
        return f"Windows-{encoding[2:]} ({encoding})"
    return "Latin-2 (iso-8859-2)" if encoding == "iso8859-2" else encoding
