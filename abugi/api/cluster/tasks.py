"""What runs on a cluster's workers."""

import json
import shutil
import tempfile
import uuid
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path
from typing import Any, NamedTuple

from distributed import WorkerPlugin, get_worker

from abugi.api.grammar import Grammar
from abugi.api.models.model import segmenter
from abugi.errors import InputError
from abugi.settings import Orthography
from abugi.text.excerpts import Excerpts, line_ends
from abugi.text.io.files import fingerprint
from abugi.text.io.pipes import Cursor
from abugi.text.io.streams import CHUNK, Stream
from abugi.text.words.blocks import word_blocks
from abugi.text.words.counting import KERNEL_BYTES, WordCounter
from abugi.text.words.tokens import Tally, Tokeniser


class Counted(NamedTuple):
    """A task's counts, and its `lines` for examples, each with its number in the task's text.

    It read `size` bytes, of which the last `tail` ended in no space.
    """

    tally: Tally
    lines: list[tuple[str, int | None]]
    line_ends: int
    size: int
    tail: int
    encoding: str | None = None


def has_file(path: str, size: int, digest: str) -> bool:
    """Whether this machine has the same file under the same path."""
    try:
        return fingerprint(path, size) == digest
    except InputError:
        return False


def count_span(
    path: str,
    encoding: str | None,
    start: int,
    size: int | None,
    orthography: Orthography,
    examples: bool,
) -> Counted:
    """Count `size` bytes of a file's text, or all that follows `start`."""
    with Stream(path, encoding=encoding) as stream:
        cursor = Cursor(stream.utf8(start))
        counted = _count(
            cursor if size is None else cursor.take(size),
            orthography,
            Excerpts() if examples else None,
        )
    if size is not None and (counted.size != size or stream.encoding not in (None, "utf-8")):
        raise InputError("changed while it was read, or is not UTF-8; give --encoding", path)
    return counted._replace(encoding=stream.encoding)


def count_text(text: bytes, orthography: Orthography) -> Counted:
    """Count text that came with the task."""
    return _count((text[at : at + CHUNK] for at in range(0, len(text), CHUNK)), orthography)


def _count(
    chunks: Iterable[bytes], orthography: Orthography, excerpts: Excerpts | None = None
) -> Counted:
    tokeniser, tally, size, tail, ends = Tokeniser(orthography), Tally(), 0, 0, 0
    # A worker has a task for each of its cores, and lives long enough to repay loading the kernel.
    with closing(WordCounter(tokeniser, excerpts, expected=KERNEL_BYTES, threads=1)) as counter:
        for block in word_blocks(chunks, tokeniser):
            counter.add(block.data, line=1 + ends)
            ends += line_ends(block.data)
            size += len(block.data)
            tail = len(block.data) if block.tail else 0
            if counter.full:
                tally.add(counter.drain())
        tally.add(counter.drain())
    lines = [(line.text, line.number) for line in excerpts.drain()] if excerpts else []
    return Counted(tally, lines, ends, size, tail)


class GrammarCopy(WorkerPlugin):
    """Gives each worker a copy of a grammar file, also a worker that joins later."""

    def __init__(self, content: bytes) -> None:
        self.name = f"abugi-{uuid.uuid4().hex}"
        self._content = content

    def setup(self, worker: Any) -> None:
        """Write the copy into the worker's scratch folder."""
        path = Path(tempfile.mkdtemp(dir=worker.local_directory), "grammar.db")
        path.write_bytes(self._content)
        self.grammar = Grammar(path)

    def teardown(self, worker: Any) -> None:
        """Delete the copy."""
        self.grammar.close()
        shutil.rmtree(self.grammar.database.path.parent, ignore_errors=True)


def segment(
    copy: str, model: str | None, min_confidence: float | None, words: str
) -> list[tuple[Any, ...]]:
    """The fields of the analysis of each word in a JSON list."""
    plugin: Any = get_worker().plugins[copy]
    analyses = segmenter(plugin.grammar, model).segment_many(
        json.loads(words), min_confidence=min_confidence
    )
    return [(a.word, a.morphs, a.cuts, a.labels, a.confidences) for a in analyses]
