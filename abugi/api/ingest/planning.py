"""Decide what is left to read of each source, before any of them is read."""

import logging
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import replace
from pathlib import Path

from abugi.api.ingest.history import History, fingerprint_of
from abugi.api.ingest.jobs import Job, ReadingOptions
from abugi.store.tables.sources import Source
from abugi.text.io.datasets import data_file
from abugi.text.io.files import files_under
from abugi.text.io.lines import quoted
from abugi.text.io.streams import Location, NotTextError, file_size, source_name
from abugi.text.readers.document import Document, Origin
from abugi.text.readers.running import members
from abugi.text.readers.table import TEXT, Format, format_of

log = logging.getLogger("abugi")

_NOTES = 10


class Planner:
    """Sets the sources that are named against those that the grammar has read.

    `skipped` have been read before, and `unread` is the number of files that hold no text.
    """

    def __init__(self, known: list[Source], reading: ReadingOptions, database: Path) -> None:
        self.reading = reading
        self.skipped: list[str] = []
        self.unread = 0
        self._database = str(database.resolve())
        self._history = History(known, reading)
        self._planned: set[Source] = set()
        self._notes = 0

    def jobs(self, paths: Iterable[Location]) -> list[Job]:
        """What is to be read. A path that is missing or is not text is an error."""
        return list(filter(None, (job for path in paths for job in self._expand(path))))

    def pipe(self, origin: Origin, name: str) -> Job:
        """A source that can be read only once. Runs under one name share a row."""
        rows = [s for s in self._history.named(name) if s.size is None and s not in self._planned]
        source = rows[-1] if rows else Source(name)
        self._planned.add(source)
        return Job(origin, source, name)

    def ready_list(self, counts: bytes, name: str) -> list[Job]:
        """A list of counts that is always the same under its name, unless it has been read."""
        if self._history.named(name) and not self.reading.again:
            self._skip(name)
            return []
        return [Job([counts], Source(name, "counts", encoding="utf-8", size=len(counts)), name)]

    def members(self, job: Job, archive: Document, format: Format) -> Iterator[Job]:
        """What is to be read of an archive. Its files are known again as a folder's are."""
        for path, spool in members(archive, format):
            source = Source(f"{job.source.name}/{path}", size=spool.size)
            member = Job(spool, source, f"{job.label}/{path}", parent=archive)
            # A workbook is its one sheet, so what is wrong with that is wrong with the file.
            with nullcontext() if format.options else self._skipping():
                if planned := self._file(member):
                    yield planned

    def format_of(self, document: Document) -> Format:
        """The format to read a source in, with a word to the user if it seems to be another."""
        wanted = self.reading.format
        format = format_of(document, wanted)
        if format is TEXT and wanted:
            with suppress(NotTextError):
                if (recognised := format_of(document)) is not TEXT:
                    hint = f"you may want --format {recognised.name}"
                    log.warning(f"{document.name}: looks like {recognised.description}; {hint}")
        return format

    def format_of_pipe(self, source: Source, document: Document) -> Format:
        """A pipe's format. One that starts as an interrupted plain text did goes on as that."""
        format = self.format_of(document)
        begun = source.format == "text" and source.position and not source.complete
        if (
            begun
            and format.read
            and not (format.binary or self.reading.again or self.reading.format)
        ):
            return TEXT if document.cursor.peek().startswith(source.opening) else format
        return format

    def note_choices(self, document: Document, format: Format) -> None:
        """Say which field or tier a reader has chosen by itself."""
        for name in sorted(set(format.options) - self.reading.options.keys()):
            if value := document.options.get(name):
                what, flag = name.replace("_", " "), name.replace("_", "-")
                self._note(
                    f"{document.name}: took the {what} {quoted(value)}; --{flag} names another"
                )

    def report(self) -> None:
        """Say how many notes were left unsaid."""
        if self._notes > _NOTES:
            log.info(f"and {self._notes - _NOTES:,} more notes like those")

    def _expand(self, path: Location) -> Iterator[Job | None]:
        if os.fspath(path) == "-" or not os.path.isdir(path):
            path = data_file(path)
            size = file_size(path)
            yield self.pipe(path, source_name(path)) if size is None else self._path(path, size)
            return
        for file in files_under(path):
            if os.path.realpath(file).removeprefix(self._database) in ("", "-wal", "-shm", "-lock"):
                continue
            with self._skipping():
                yield self._path(file, file_size(file) or 0)

    @contextmanager
    def _skipping(self) -> Iterator[None]:
        try:
            yield
        except NotTextError as error:
            self.unread += 1
            log.warning(f"{error}. Skipped")

    def _path(self, path: Location, size: int) -> Job | None:
        source = Source(source_name(os.path.realpath(path)), size=size)
        return self._file(Job(path, source, source_name(path)))

    def _file(self, job: Job) -> Job | None:
        """The job for a file as if it were new, less what has been read of it."""
        now, label = job.source, job.label
        now.fingerprint = fingerprint_of(job, now.size or 0)
        source = None if self.reading.again else self._history.earlier(job)
        if source is None:
            self._examine(job)
            if not self.reading.again and self._history.has_counted(now.name):
                log.warning(f"{label}: changed since it was ingested; its earlier counts stay too")
            source = now
        elif source in self._planned or (source.complete and source.size == now.size):
            self._skip(label, "" if source.name == now.name else f" as {source.name}")
            return None
        else:
            job = self._resumed(job, source)
        self._history.add(source)
        self._planned.add(source)
        return job

    def _examine(self, job: Job) -> None:
        """Find a new file's format, encoding and options."""
        source = job.source
        with job.open(self.reading) as document:
            format = self.format_of(document)
            if format.read and (format.options or format.binary):
                with document.muted():  # A reader that finds no text says so at once.
                    next(format.read(document), None)
        source.format, source.speakers = format.name, self.reading.speakers
        source.encoding = document.stream.encoding
        source.options = {k: v for k, v in document.options.items() if k in format.options}

    def _resumed(self, job: Job, source: Source) -> Job:
        now, size = job.source, source.size
        state = "has grown" if source.complete else "was interrupted"
        self._note(f"{job.label}: {state}; resuming after byte {source.position:,}")
        source.encoding = source.encoding or self.reading.encoding
        source.name, source.size, source.fingerprint = now.name, now.size, now.fingerprint
        source.complete = False
        job = replace(job, source=source, earlier_size=None if size == now.size else size)
        if source.format == "text" and self.reading.format != "text":
            with suppress(NotTextError), job.open(self.reading) as document:
                if (recognised := format_of(document)).read:
                    log.warning(
                        f"{job.label}: is {recognised.description}, but goes on as running text, "
                        "as it was begun; ingest it into a new grammar to leave its markup out"
                    )
        return job

    def _skip(self, label: str, alias: str = "") -> None:
        self._note(f"{label}: already ingested{alias}, so skipped; --again counts it again")
        self.skipped.append(label)

    def _note(self, message: str) -> None:
        self._notes += 1
        if self._notes <= _NOTES:
            log.info(message)
