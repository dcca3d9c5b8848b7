"""Read one source into the batches, from wherever an earlier ingest left it."""

import logging
import os
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from itertools import chain
from typing import Protocol, runtime_checkable

from abugi.api.ingest.commits import Commits
from abugi.api.ingest.jobs import Job, ReadingOptions
from abugi.api.ingest.repeats import past_repeat, remember, rewind
from abugi.errors import InputError
from abugi.store.tables.sources import Source
from abugi.text.excerpts import line_ends
from abugi.text.io.files import Spool, leading
from abugi.text.io.lines import UNDECODABLE
from abugi.text.io.pipes import Cursor, Pump
from abugi.text.readers.document import Document
from abugi.text.readers.guards import TextGuard
from abugi.text.readers.records import Records, WordPerLine
from abugi.text.readers.running import extracted
from abugi.text.readers.table import Format
from abugi.text.words.blocks import Block, line_blocks, word_blocks
from abugi.text.words.hyphens import rejoined
from abugi.text.words.tokens import Tally, Tokeniser

log = logging.getLogger("abugi")


@runtime_checkable
class Delegating(Protocol):
    """A counter that can have files read elsewhere."""

    def delegate(self, source: Source, label: str, line: int | None) -> Iterator[int]: ...

    def has_taken(self, source: Source) -> bool: ...


class Intake:
    """One job. `progress` is told how many bytes of the file or pipe have been read."""

    def __init__(
        self,
        job: Job,
        document: Document,
        format: Format,
        tokeniser: Tokeniser,
        commits: Commits,
        progress: Callable[[int], None],
    ) -> None:
        self._job, self._source, self._document, self._format = job, job.source, document, format
        self._tokeniser, self._commits, self._progress = tokeniser, commits, progress
        self._records: Records | None = None
        if format.rows or format.listed:
            reader = format.rows(document) if format.rows else WordPerLine()
            self._records = Records(reader, document, tokeniser, listed=format.listed)
        self._guard = TextGuard()
        # The number of the line that comes next, where the text has the lines of its file.
        self._line = 1 if format.keeps_lines else None
        self.resumed = bool(job.source.size and job.source.position)

    def run(self, reading: ReadingOptions) -> None:
        """Count all that has not been counted."""
        if self._source.size is None:
            self._read_pipe(reading)
        elif self._format.read:
            self._read_extracted_file(reading)
        elif self._records:
            self._read_record_file(self._records)
        else:
            self._read_text_file()
        self._document.bad.report(self._document.lines_read)
        if self._records:
            self._records.report()
        for doubt in self._guard.doubts():
            self._document.bad.warn(doubt)

    def _read_text_file(self) -> None:
        source, counter, stream = self._source, self._commits.counter, self._document.stream
        if source.tail:
            with self._job.open(ReadingOptions()) as document:
                tail = self._take_tail(Cursor(document.stream.utf8(source.position - source.tail)))
            self._retract(tail)
        if source.position and self._line:
            with self._job.open(ReadingOptions()) as document:
                self._skip(Cursor(document.stream.utf8()).take(source.position))
        if isinstance(counter, Delegating) and not (self._document.bad.strict or self._job.parent):
            with self._job.open(ReadingOptions()) as document:
                self._guard.watch(document.sample.encode())
            for size in counter.delegate(source, self._job.label, self._line):
                self._sample_span(None if counter.has_taken(source) else size)
                self._commits.advance(source, size)
                self._progress(min(source.position, source.size or 0))
            if counter.has_taken(source):
                return
        self._count_file(stream.utf8(source.position))

    def _sample_span(self, size: int | None) -> None:
        """Sample what a worker counts: the next `size` bytes, or else all the rest."""
        source, sampler = self._source, self._commits.sampler
        if not sampler.room(source):
            return
        with self._job.open(ReadingOptions()) as document:
            cursor = Cursor(document.stream.utf8(source.position))
            for block in self._blocks(cursor if size is None else cursor.take(size)):
                # The end of a span is not that of the file.
                self._sample(block if size is None else block._replace(tail=False))
                if not sampler.room(source):
                    return

    def _read_record_file(self, records: Records) -> None:
        cursor = self._document.cursor
        records.replay(cursor.take(self._source.position - self._source.tail))
        tail = self._take_tail(cursor)
        self._retract(tail)
        self._count_file(chain([tail], cursor))

    def _read_extracted_file(self, reading: ReadingOptions) -> None:
        """The position is one in the extracted text, so that is extracted again up to there."""
        cursor = Cursor(extracted(self._document, self._format))
        if self._job.earlier_size is None:
            for chunk in cursor.take(self._source.position):
                self._skip([chunk])
                self._progress(self._document.bytes_read)
            self._count_file(cursor)
        else:
            self._count_file(chain([self._past_shorter_self(cursor, reading)], cursor))

    def _past_shorter_self(self, cursor: Cursor, reading: ReadingOptions) -> bytes:
        """Skip the text that a grown file gave before, and take back what it no longer gives.

        The old end may have cut a record in half. Returns what was taken of the new text beyond
        the point where the two part.
        """
        job, source, ahead, parted = self._job, self._source, b"", False
        assert isinstance(job.origin, str | os.PathLike | Spool)
        shorter = replace(job, origin=leading(job.origin, job.earlier_size or 0))
        with shorter.open(reading) as document, document.muted():
            counted = Cursor(extracted(document, self._format)).take(source.position)
            for block in self._blocks(counted):
                if not parted:
                    ahead = b"".join(cursor.take(len(block.data)))
                    parted = ahead != block.data
                if parted:
                    self._retract(block.data)
                    self._commits.sampler.expect_again(source, self._text_to_sample(block))
                    source.position -= len(block.data)
                else:
                    self._skip([block.data])
                self._progress(self._document.bytes_read)
        return ahead if parted else b""

    def _retract(self, data: bytes) -> None:
        tally = self._records.trial(data) if self._records else self._tokeniser.tally_block(data)
        self._commits.add(tally.negated())

    def _take_tail(self, cursor: Cursor) -> bytes:
        """What ended the file when it was shorter. It is counted again with what now follows."""
        source = self._source
        tail = b"".join(cursor.take(source.tail))
        source.position, source.tail = source.position - source.tail, 0
        return tail

    def _count_file(self, chunks: Iterable[bytes]) -> None:
        for block in self._blocks(chunks):
            self._count(block)
            self._commits.advance(self._source, len(block.data))
            self._progress(self._document.bytes_read)
        self._source.complete = True
        self._commits.advance(self._source, 0)

    def _read_pipe(self, reading: ReadingOptions) -> None:
        source, document, format = self._source, self._document, self._format
        live = isinstance(self._job.origin, str | os.PathLike)
        source.format, source.speakers = format.name, reading.speakers
        if source.complete or reading.again or not live:
            rewind(source)
        source.complete = False
        cursor = Cursor(extracted(document, format, live=live)) if format.read else document.cursor
        blocks = self._blocks(past_repeat(source, cursor, self._resume_pipe))
        if not live:
            # A caller's generator is pulled in the caller's thread, where it expects to be.
            self._count_pipe(blocks)
            return
        with closing(Pump(blocks)) as pump:
            self._count_pipe(pump)

    def _count_pipe(self, blocks: Iterable[Block | None]) -> None:
        source = self._source
        for block, waited in self._awaited(iter(blocks)):
            if block:
                self._count(block)
                remember(source, block.data)
                self._commits.advance(source, len(block.data), live=True)
                self._progress(self._document.bytes_read)
            self._commits.idle(waited)

    def _awaited(self, blocks: Iterator[Block | None]) -> Iterator[tuple[Block | None, float]]:
        """Each block, or None while there is none, and how long that took."""
        while True:
            start = time.monotonic()
            try:
                block = next(blocks)
            except StopIteration:
                return
            except KeyboardInterrupt:
                # This is how an endless pipe is ended, and what it gave cannot be read again.
                self._commits.commit()
                raise
            yield block, time.monotonic() - start

    def _resume_pipe(self, repeated: Iterable[bytes]) -> None:
        self.resumed = True
        log.info(
            f"{self._job.label}: repeats an interrupted ingest; resuming after byte "
            f"{self._source.position:,} (--again counts it all)"
        )
        if self._records:
            self._records.replay(repeated)
        self._skip(repeated)

    def _skip(self, chunks: Iterable[bytes]) -> None:
        """Move the number of the line past some text."""
        if self._line:
            self._line += sum(map(line_ends, chunks))

    def _blocks(self, chunks: Iterable[bytes]) -> Iterator[Block]:
        if self._records:
            return line_blocks(chunks, self._job.label, cells=self._format.listed)
        return word_blocks(chunks, self._tokeniser)

    def _count(self, block: Block) -> None:
        self._source.encoding = self._document.stream.encoding
        self._source.tail = len(block.data) if block.tail else 0
        if self._records:
            self._commits.add(self._records.tally(block.data))
            self._sample(block)
            excerpts = self._commits.counter.excerpts
            if excerpts and (text := self._records.running_text):
                excerpts.add(text, self._job.label)
            return
        self._guard.watch(block.data)
        if self._document.bad.strict:
            self._check_decodes(block.data)
        self._commits.counter.add(block.data, self._job.label, self._line)
        self._skip([block.data])
        self._sample(block)
        if block.torn and self._tokeniser.words(block.data[-200:].decode(errors="ignore")):
            self._commits.add(Tally(overlong=-1))  # Its next part is the same word.

    def _sample(self, block: Block) -> None:
        if self._commits.sampler.room(self._source):
            self._commits.sampler.add(self._source, self._text_to_sample(block))

    def _text_to_sample(self, block: Block) -> bytes:
        """A tail is left out, since it is read again if its file grows."""
        if block.tail:
            return b""
        if self._records:
            return self._records.running_text
        return rejoined(block.data, self._tokeniser.orthography)

    def _check_decodes(self, data: bytes) -> None:
        try:
            data.decode()
        except UnicodeDecodeError as error:
            line = self._line and self._line + line_ends(data[: error.start])
            raise InputError(UNDECODABLE, self._job.label, line) from None
