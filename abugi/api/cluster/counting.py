"""Count words on a Dask cluster. Only counting is spread: learning stays in one process."""

import logging
import os
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from abugi.api.cluster import tasks
from abugi.api.cluster.connection import Cluster
from abugi.store.tables.sources import Source
from abugi.text.excerpts import Excerpts
from abugi.text.io.pipes import Cursor
from abugi.text.io.streams import Stream
from abugi.text.words.blocks import after_last_space
from abugi.text.words.counting import WordCounter
from abugi.text.words.hyphens import before_broken_word, rejoined
from abugi.text.words.tokens import Tally, Tokeniser

log = logging.getLogger("abugi")

# A task returns its whole vocabulary, so it must be long for merging to be a small share.
SPAN_BYTES = 256 << 20
# Dask warns of tasks that carry 10 MB.
BATCH_BYTES = 6 << 20
# Storing a word costs several times as much as merging it, and no worker can help with either.
HELD_WORDS = 5_000_000


class _Task(NamedTuple):
    """A task, with the label of the file that it reads, or the blocks that it was sent and theirs.

    `to_end` is the source that it reads to its end, if any. `line` is where the workers' share of
    its file starts.
    """

    future: Any
    label: str = ""
    line: int | None = None
    sent: Sequence[tuple[bytes, str, int | None]] = ()
    to_end: Source | None = None


class ClusterCounter(WordCounter):
    """Counts on a cluster. Workers read the files that they can see, and are sent the rest."""

    def __init__(
        self, tokeniser: Tokeniser, excerpts: Excerpts | None, cluster: Cluster, batch_bytes: int
    ) -> None:
        super().__init__(tokeniser, excerpts)
        self._cluster = cluster
        self._span = max(1, min(SPAN_BYTES, batch_bytes // (2 * self._cluster.threads)))
        self._orthography = tokeniser.orthography
        self._running: deque[_Task] = deque()
        self._batch = bytearray()
        self._sent: list[tuple[bytes, str, int | None]] = []
        self._tally = Tally()
        self._taken: set[Source] = set()
        # By label, the lines that workers have read, which the caller's numbers leave out.
        self._lines_read: Counter[str] = Counter()
        self._seen_folders: dict[str, bool] = {}

    @property
    def full(self) -> bool:
        """Whether the merged counts should go to the store."""
        return self._tally.size > HELD_WORDS

    def add(self, block: bytes, source: str = "", line: int | None = None) -> None:
        """Send a block, once enough of them have gathered."""
        self._batch += block + b"\n\n"  # A file's last word must not run into the next file.
        self._sent.append((block, source, line))
        if len(self._batch) >= min(BATCH_BYTES, self._span):
            self._send_batch()

    def delegate(self, source: Source, label: str, line: int | None) -> Iterator[int]:
        """Have workers read as much of a file as they can, yielding the size of each span.

        The caller moves the source's position on, and reads what is left unless `has_taken`.
        """
        size = source.size or 0
        if size < min(BATCH_BYTES // 4, self._span) or not self._is_shared(source):
            return
        with Stream(source.name, encoding=source.encoding) as stream:
            Cursor(stream.utf8()).peek()
            seekable, size = stream.seekable, size - len(stream.bom)
        if not seekable:
            # Compressed or in another encoding: one worker reads it all, and says where it ended.
            self._start(source, label, line, None)
            self._taken.add(source)
            yield 0
            return
        step = min(self._span, max(BATCH_BYTES, size // self._cluster.threads + 1))
        with open(source.name, "rb") as file:
            while True:
                near = max(source.position, min(source.position + step, size) - 4096)
                file.seek(len(stream.bom) + near)
                window = file.read(4096)
                # At a line's end if there is one, so that examples are whole lines.
                end = window.rfind(b"\n") + 1 or after_last_space(window) * (len(window) == 4096)
                end = before_broken_word(window, end)
                if not end:
                    return
                self._start(source, label, line, near + end - source.position)
                yield near + end - source.position

    def has_taken(self, source: Source) -> bool:
        """Whether a worker reads the file to its end."""
        return source in self._taken

    def drain(self) -> Tally:
        """Wait for all tasks, and hand over their counts."""
        self._send_batch()
        self._collect(0)
        tally, self._tally = self._tally, Tally()
        return tally

    def close(self) -> None:
        """Leave the cluster."""
        self._cluster.close()

    def _is_shared(self, source: Source) -> bool:
        folder = os.path.dirname(source.name)
        if folder not in self._seen_folders:
            with self._cluster.explained():
                file = source.name, source.size, source.fingerprint
                seen = self._cluster.client.run(tasks.has_file, *file, on_error="ignore")
            self._seen_folders[folder] = all(seen.values())
            if not all(seen.values()):
                log.info(
                    f"{folder}: the workers cannot see it, so its text is sent; that is slower"
                )
        return self._seen_folders[folder]

    def _start(self, source: Source, label: str, line: int | None, size: int | None) -> None:
        self._send_batch()
        self._collect(2 * self._cluster.threads)
        place = source.name, source.encoding, source.position, size
        future = self._cluster.submit(
            tasks.count_span, *place, self._orthography, bool(self.excerpts)
        )
        self._running.append(_Task(future, label, line, to_end=source if size is None else None))

    def _send_batch(self) -> None:
        if self._batch:
            self._collect(2 * self._cluster.threads)
            future = self._cluster.submit(tasks.count_text, bytes(self._batch), self._orthography)
            self._running.append(_Task(future, sent=self._sent))
            self._sent = []
            self._batch.clear()

    def _collect(self, left: int) -> None:
        while len(self._running) > left:
            future, label, start, sent, source = self._running.popleft()
            counted: tasks.Counted = self._cluster.result(future)
            self._tally.add(counted.tally)
            if self.excerpts:
                for block, name, line in sent:
                    line = line and line + self._lines_read[name]
                    self.excerpts.add(rejoined(block, self._orthography), name, None, line)
                if counted.lines:
                    self.excerpts.offer(
                        counted.lines, label, start and start + self._lines_read[label]
                    )
            self._lines_read[label] += counted.line_ends
            if source:
                source.position += counted.size
                source.tail, source.encoding, source.complete = counted.tail, counted.encoding, True
