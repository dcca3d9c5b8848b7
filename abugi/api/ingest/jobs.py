"""What the user asked for, and the sources that there are to read."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Self

from abugi.errors import UsageError
from abugi.settings import check_choice
from abugi.store.tables.sources import Source
from abugi.text.io.encoding import codec_name
from abugi.text.readers.document import Document, Origin
from abugi.text.readers.table import FORMATS, OPTIONS


@dataclass(frozen=True)
class ReadingOptions:
    """How the user asked for sources to be read. What is None is found out."""

    format: str | None = None
    encoding: str | None = None
    speakers: str = ""
    options: Mapping[str, str] = field(default_factory=dict)
    strict: bool = False
    again: bool = False

    @classmethod
    def checked(
        cls,
        format: str | None,
        encoding: str | None,
        speakers: Iterable[str],
        options: Mapping[str, str] | None,
        strict: bool,
        again: bool = False,
    ) -> Self:
        """The arguments of an ingest in one spelling, or a UsageError."""
        named = speakers if isinstance(speakers, str) else " ".join(speakers)
        codes = " ".join(sorted(set(named.upper().replace(",", " ").replace("*", "").split())))
        if format is not None:
            check_choice("format", format, FORMATS)
        if codes and format not in (None, "chat"):
            raise UsageError(f"only CHAT has speakers, and the format is {format}; drop --speaker")
        for name in options or {}:
            check_choice("option", name, OPTIONS)
        given = {name: str(value) for name, value in (options or {}).items() if value}
        encoding = encoding and codec_name(encoding)
        return cls("chat" if codes else format, encoding, codes, given, strict, again)

    def options_of(self, format: str) -> dict[str, str]:
        """The options that were given and that apply to a format."""
        applicable = FORMATS[format].options if format in FORMATS else ()
        return {name: value for name, value in self.options.items() if name in applicable}


@dataclass(frozen=True)
class Job:
    """A source to read on from its position.

    Attributes:
        origin: What to open.
        label: What messages call it.
        earlier_size: The size of a file when it was last read, if it has grown since.
        parent: The archive that it came out of.
    """

    origin: Origin
    source: Source
    label: str
    earlier_size: int | None = None
    parent: Document | None = None

    def open(self, reading: ReadingOptions) -> Document:
        """The source as a document. One that has been begun is read on as it was begun."""
        source = self.source
        known = source.size is not None and source.format
        options = source.options if known else reading.options
        return Document(
            self.origin,
            name=self.label,
            encoding=source.encoding if known else reading.encoding,
            options={**options, "speakers": reading.speakers} if reading.speakers else options,
            strict=reading.strict,
            parent=self.parent,
        )
