"""A source's text in order, and its members, for whatever reads it from start to end."""

import logging
import os
from collections.abc import Iterator

from abugi.errors import InputError
from abugi.settings import Orthography
from abugi.text.interlinear import files
from abugi.text.interlinear.tiered import Tiers
from abugi.text.io.files import Spool, files_under, is_hidden, spooled
from abugi.text.io.streams import CHUNK, Location, NotTextError
from abugi.text.readers.document import Document, Origin
from abugi.text.readers.packed import xlsx
from abugi.text.readers.table import TEXT, Format, format_of
from abugi.text.words.blocks import word_blocks
from abugi.text.words.tokens import Tokeniser

log = logging.getLogger("abugi")

MAX_NESTING = 4


def extracted(document: Document, format: Format, *, live: bool = False) -> Iterator[bytes]:
    """What a format's `read` yields, as lines of UTF-8. Unless `live`, many make one chunk."""
    assert format.read
    held: list[bytes] = []
    size = 0
    for piece in format.read(document):
        held.append(_encoded(piece))
        size += len(held[-1]) + 1
        if live or size >= CHUNK // 2:
            yield b"\n".join([*held, b""])
            held, size = [], 0
    if held:
        yield b"\n".join([*held, b""])


def _encoded(piece: str) -> bytes:
    try:
        return piece.encode("utf-8", "surrogateescape")
    except UnicodeEncodeError:  # JSON can write half of a surrogate pair.
        return piece.encode("utf-8", "replace")


def members(archive: Document, format: Format) -> Iterator[tuple[str, Spool]]:
    """Each file in an archive with its path there. Its bytes last until the next is asked for."""
    assert format.members
    if archive.depth >= MAX_NESTING:
        message = f"archives are nested over {MAX_NESTING} deep; unpack the outer ones first"
        raise InputError(message, archive.name)
    for path, chunks in format.members(archive):
        parts = [part for part in path.replace("\\", "/").split("/") if part.strip(".")]
        # Hidden files, among them the `._` twin that macOS gives every file.
        if not parts or any(map(is_hidden, parts)):
            archive.pass_over("hidden file")
            continue
        name = "".join(char if char.isprintable() else "?" for char in "/".join(parts))
        with spooled(chunks, archive.name) as spool:
            yield name, spool


def running_text(path: Location, *, encoding: str | None = None) -> Iterator[str]:
    """The text of a file, folder or archive in any format, in pieces that end between words.

    Raises:
        InputError: It cannot be read, or is a list, whose words have no order.
    """
    if not os.path.isdir(path):
        with Document(path, encoding=encoding) as document:
            yield from _text(document, encoding)
        return
    for file in files_under(path):
        yield from _text_if_any(file, encoding)


def _text_if_any(
    origin: Origin, encoding: str | None, name: str | None = None, parent: Document | None = None
) -> Iterator[str]:
    try:
        with Document(origin, name=name, encoding=encoding, parent=parent) as document:
            yield from _text(document, encoding)
    except NotTextError as error:
        log.warning(f"{error}. Skipped")


def _text(document: Document, encoding: str | None) -> Iterator[str]:
    format = format_of(document)
    if format.listed:
        raise InputError(f"is {format.description}, and running text is needed", document.name)
    if format.members:
        for name, spool in members(document, format):
            yield from _text_if_any(spool, encoding, f"{document.name}/{name}", document)
    elif format.rows:
        reader = format.rows(document)
        for first, lines in document.line_batches():
            texts = (line.decode("utf-8", "surrogateescape").rstrip("\n") for line in lines)
            reader.read(list(enumerate(texts, first)))
            yield from getattr(reader, "utterances", ())
    elif format.read:
        yield from format.read(document)
    else:
        for block in word_blocks(document.cursor, Tokeniser(Orthography())):
            yield block.data.decode("utf-8", "surrogateescape")
    document.bad.report()


def text_to_gloss(document: Document, format: str | None, tiers: Tiers | None) -> files.Opened:
    """Interlinear or plain text as it stands, and of any other format its text alone."""
    shown = TEXT if format or tiers else format_of(document)
    if shown is TEXT or shown.listed or shown.name in files.FORMATS:
        return files.decoded("".join(document.texts()), document.stream, format, tiers)
    text = "\n".join(_text(document, None))
    return files.Opened(files.parse(text, document.name, "text"), "text", "utf-8", b"")


def table_lines(path: Location, *, encoding: str | None = None) -> Iterator[str]:
    """A text file's lines, or the rows of a workbook's first sheet with tabs between the cells."""
    with Document(path, encoding=encoding) as document:
        if xlsx.recognises(document):
            yield from xlsx.lines(xlsx.sheet_of(document))
        else:
            yield from document.lines()
