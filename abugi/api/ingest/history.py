"""The sources that a grammar has read, so that a file is known again."""

import os
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from abugi.api.ingest.jobs import Job, ReadingOptions
from abugi.store.tables.sources import Source
from abugi.text.io.files import Spool, fingerprint
from abugi.text.readers.table import FORMATS, TEXT

# Shorter files are the same by chance, as are the prompts of a speech corpus.
SHORTEST_COPY = 1024


class History:
    """Finds the earlier reading that a new one would repeat."""

    def __init__(self, known: Iterable[Source], reading: ReadingOptions) -> None:
        self._reading = reading
        self._by_name: defaultdict[str, list[Source]] = defaultdict(list)
        self._by_content: defaultdict[str, list[Source]] = defaultdict(list)
        for source in known:
            self.add(source)

    def named(self, name: str) -> list[Source]:
        """The rows under a name, the oldest first."""
        return self._by_name[name]

    def has_counted(self, name: str) -> bool:
        """Whether anything under this name was counted as is now asked."""
        return any(source.position for source in self._alike(self._by_name[name]))

    def earlier(self, job: Job) -> Source | None:
        """The row of this very file, of its shorter self, or of a copy."""
        size, digest = job.source.size or 0, job.source.fingerprint
        for source in reversed(self._alike(self._by_name[job.source.name])):
            then = source.size
            if then is None or then > size:
                continue
            if source.fingerprint == (digest if then == size else fingerprint_of(job, then)):
                return source
        for source in reversed(self._alike(self._by_content[digest])):
            is_copy = size >= SHORTEST_COPY or (size and _has_moved(source.name))
            if source.fingerprint == digest and is_copy:
                return source
        return None

    def _alike(self, sources: list[Source]) -> list[Source]:
        """Those that were read as is now asked. Another speaker's words have not been counted."""
        wanted = self._reading
        # What a reader would take out of a file has been counted, if all of the file has.
        takes_less = wanted.format is not None and FORMATS[wanted.format].read
        return [
            source
            for source in sources
            if (wanted.format in (None, source.format) or takes_less or _is_binary(source))
            and wanted.speakers == source.speakers
            and wanted.options_of(source.format).items() <= source.options.items()
        ]

    def add(self, source: Source) -> None:
        """Know a source, by its name and content as they now are."""
        self._by_name[source.name].append(source)
        self._by_content[source.fingerprint].append(source)


def fingerprint_of(job: Job, size: int) -> str:
    """That of the first `size` bytes of a file, or of a member of an archive."""
    assert isinstance(job.origin, str | os.PathLike | Spool)
    return fingerprint(job.origin, size)


def _is_binary(source: Source) -> bool:
    return FORMATS.get(source.format, TEXT).binary


def _has_moved(name: str) -> bool:
    """Whether a file is gone, and so is any archive that it was in."""
    path = Path(name)
    return path.is_absolute() and not any(map(os.path.isfile, [path, *path.parents]))
