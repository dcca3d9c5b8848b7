"""One source as a reader sees it: its start, its text or bytes, and what is said of it."""

import codecs
import io
import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from functools import cached_property
from typing import IO, TYPE_CHECKING, Self

from abugi.text.io.datasets import data_file
from abugi.text.io.files import Spool, opened, spooled
from abugi.text.io.lines import BadRows
from abugi.text.io.pipes import Cursor
from abugi.text.io.streams import Location, Stream, explained, file_size
from abugi.text.io.xml_events import local
from abugi.text.words.blocks import line_blocks

if TYPE_CHECKING:
    from zipfile import ZipFile

Origin = Location | Iterable[bytes]
SAMPLE_BYTES = 1 << 15
_ROOT = r"""(?sx)
    (?: \s++ | <\?.*?\?> | <!--.*?--> | <!(?i:doctype) [^>\[]*+ (?:\[.*?\]\s*)? > )*+
    <([^\W\d][\w.:-]*+) [\s/>]
"""


class Document:
    """A file, a pipe or a member of the archive `parent`, to be read once.

    `options` are those that the user gave, and those that the reader has chosen since.
    """

    def __init__(
        self,
        origin: Origin,
        *,
        name: str | None = None,
        encoding: str | None = None,
        options: Mapping[str, str] | None = None,
        strict: bool = False,
        parent: "Document | None" = None,
    ) -> None:
        origin = data_file(origin) if isinstance(origin, str | os.PathLike) else origin
        expansion = parent.stream.expansion if parent else None
        self.stream: Stream = Stream(
            origin, encoding=encoding, name=name, sample=SAMPLE_BYTES, expansion=expansion
        )
        self.name = self.stream.name
        self.depth: int = parent.depth + 1 if parent else 0
        self.options = dict(options or {})
        self.bad = BadRows(self.name, strict=strict)
        self.passed_over: Counter[str] = Counter()
        self.lines_read = 0
        self._origin = origin
        self._file: IO[bytes] | None = None
        self._open = ExitStack()
        self._open.enter_context(self.stream)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._open.close()

    @cached_property
    def sample(self) -> str:
        """The start of the text. For binary data this raises NotTextError."""
        return self.cursor.peek()[:SAMPLE_BYTES].decode("utf-8", "ignore")

    @cached_property
    def is_short(self) -> bool:
        """Whether the sample is all of the text, or all that a pipe has brought."""
        return len(self.cursor.peek()) < SAMPLE_BYTES

    @cached_property
    def sample_lines(self) -> list[str]:
        """The lines of the sample that are not blank. One that is cut off counts only if alone."""
        lines = self.sample.replace("\r", "\n").split("\n")
        return list(filter(str.strip, lines if self.is_short else lines[:-1] or lines))

    @cached_property
    def root(self) -> str:
        """The first element's name, if the text starts as XML and HTML do."""
        match = "<" in self.sample and re.match(_ROOT, self.sample)
        return local(match[1]) if match else ""

    @cached_property
    def cursor(self) -> Cursor:
        """The text as chunks of UTF-8."""
        return Cursor(self.stream.utf8())

    def texts(self) -> Iterator[str]:
        """The text in chunks, which may end anywhere."""
        return codecs.iterdecode(self.cursor, "utf-8", "surrogateescape")

    def lines(self) -> Iterator[str]:
        """Every line, without its end. One past the limit of a row is refused."""
        for _, batch in self.line_batches():
            for line in batch:
                yield line.decode("utf-8", "surrogateescape").removesuffix("\n")

    def line_batches(self) -> Iterator[tuple[int, list[bytes]]]:
        """As many lines as have arrived, perhaps with their LF, and the number of the first."""
        for block in line_blocks(self.cursor, self.name):
            # The second finds the same lines several times as quickly, if there is no CR.
            data = block.data
            lines = data.splitlines() if b"\r" in data else io.BytesIO(data).readlines()
            self.lines_read += len(lines)
            yield self.lines_read - len(lines) + 1, lines

    def file(self) -> IO[bytes]:
        """The bytes, to seek in. Those of a pipe or a compressed file are copied first."""
        if self._file is None:
            origin = self._origin
            regular = isinstance(origin, str | os.PathLike) and file_size(origin) is not None
            plain = self.stream.head and not self.stream.compressed
            if not (plain and (regular or isinstance(origin, Spool))):
                origin = self._open.enter_context(spooled(self.stream.unpacked(), self.name))
            with explained(self.name):
                self._file = self._open.enter_context(opened(origin))  # type: ignore[arg-type]
                if plain and not self.depth:
                    self.stream.expansion.packed = self._file.seek(0, os.SEEK_END)
                self._file.seek(0)
        return self._file

    @cached_property
    def zip(self) -> "ZipFile | None":
        """The ZIP archive that this is, if it is one."""
        if not self.stream.head.startswith(b"PK\x03\x04"):
            return None
        from zipfile import ZipFile

        with explained(self.name):
            archive = ZipFile(self.file())
        self.stream.expansion.add(sum(member.file_size for member in archive.infolist()))
        return archive

    @property
    def bytes_read(self) -> int:
        """About how far into the source the reader is."""
        if self._file and not self.stream.compressed:
            return self._file.tell()
        return self.stream.bytes_read

    def pass_over(self, what: str, number: int = 1) -> None:
        """Count things that are not learned. `what` is a noun that takes -s."""
        if number:
            self.passed_over[what] += number

    @contextmanager
    def muted(self) -> Iterator[None]:
        """Neither name nor count what is passed over within the block."""
        counted, self.passed_over, self.bad.muted = self.passed_over, Counter(), True
        try:
            yield
        finally:
            self.passed_over, self.bad.muted = counted, False

    def choose(self, option: str, value: str) -> None:
        """Record what was found for an option. A source that is resumed is given it again."""
        self.options.setdefault(option, value)
