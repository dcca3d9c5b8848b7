"""The connection to a Dask cluster, and bulk segmenting on it."""

import json
import logging
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from abugi.analysis import Analysis, Segmenter
from abugi.api.as_written import listed
from abugi.api.cluster.version import mismatch, run_as, version
from abugi.api.grammar import Grammar
from abugi.errors import AbugiError, UsageError

log = logging.getLogger("abugi")

CONNECT_SECONDS = 10
WORKER_SECONDS = 60
BATCH_WORDS = 5_000


class Cluster:
    """A connection to a scheduler. Each task holds all that it needs, so it can be run again."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise UsageError(
                "--scheduler needs the cluster extra; run `pip install distributed`"
            ) from None

        self._address = address
        with self.explained():
            self.client: Any = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        try:
            self._await_worker()
            self._check_versions()
        except AbugiError:
            self.close()
            raise
        self.threads = max(1, sum(self.client.nthreads().values()))

    def submit(self, function: Any, *arguments: Any) -> Any:
        """Start a task."""
        with self.explained():
            return self.client.submit(run_as, version(), function, *arguments, pure=False)

    def result(self, future: Any) -> Any:
        """Wait for a task, for as long as there is a worker to do it."""
        with self.explained():
            while True:
                try:
                    return future.result(timeout=5)
                except TimeoutError:
                    self._await_worker()

    @contextmanager
    def explained(self) -> Iterator[None]:
        """Turn whatever a remote machine raises into one line."""
        try:
            yield
        except AbugiError:
            raise
        except Exception as error:
            cause = (str(error).splitlines() or [type(error).__name__])[0]
            raise AbugiError(
                f"{self._address}: {cause}; check that the scheduler runs there "
                "and that its workers have this version of abugi"
            ) from error

    def close(self) -> None:
        """Disconnect, which cancels what is still running."""
        self.client.close()

    def _check_versions(self) -> None:
        with self.explained():
            answers = self.client.run(_their_version(), on_error="return")
        for worker, theirs in sorted(answers.items()):
            if theirs != version():
                theirs = (
                    f"version {theirs}" if isinstance(theirs, str) else "an older version, or none,"
                )
                raise mismatch(f"the worker at {worker}", theirs, version())

    def _await_worker(self) -> None:
        with self.explained():
            if not self.client.nthreads():
                log.info(f"{self._address}: waiting for a worker")
                self.client.wait_for_workers(1, timeout=WORKER_SECONDS)


def _their_version() -> Callable[[], str]:
    """A function that is sent as code and not by name, so that any worker can try to run it."""

    def ask() -> str:
        from abugi.api.cluster import version as theirs

        return theirs.version()

    return ask


class _ClusterSegmenter:
    def __init__(self, cluster: Cluster, copy: str, model: str | None) -> None:
        self._cluster, self._copy, self._model = cluster, copy, model

    def segment_many(
        self, words: Iterable[str], *, min_confidence: float | None = None
    ) -> list[Analysis]:
        from abugi.api.cluster import tasks

        words = listed(words)
        distinct = list(dict.fromkeys(words))
        size = max(100, min(BATCH_WORDS, len(distinct) // self._cluster.threads + 1))
        task = tasks.segment, self._copy, self._model, min_confidence
        # As one string, since Dask would search a list for the keys of other tasks.
        futures = [
            self._cluster.submit(*task, json.dumps(distinct[start : start + size]))
            for start in range(0, len(distinct), size)
        ]
        analyses = {row[0]: Analysis(*row) for f in futures for row in self._cluster.result(f)}
        return [analyses[word] for word in words]


@contextmanager
def on_cluster(segmenter: Segmenter, address: str) -> Iterator[Segmenter]:
    """A grammar or a stored model whose `segment_many` runs on the cluster's workers.

    Each worker is sent a copy of the grammar file, so none needs to see the original.

    Args:
        segmenter: A grammar, or a model that is stored in one.
        address: That of the Dask scheduler, such as `tcp://127.0.0.1:8786`.

    Yields:
        A segmenter that gives the same analyses, until the block ends.

    Raises:
        UsageError: The segmenter is not stored in a grammar, or Dask is not installed.
        AbugiError: The scheduler does not answer, or a worker has another version of abugi.
    """
    grammar = getattr(segmenter, "grammar", segmenter)
    if not isinstance(grammar, Grammar):
        raise UsageError("only a grammar, or a model stored in one, can be sent to a cluster")
    segmenter.segment_many([])
    with tempfile.TemporaryDirectory() as folder:
        grammar.database.copy_to(Path(folder, "copy.db"))
        content = Path(folder, "copy.db").read_bytes()
    with closing(Cluster(address)) as cluster:
        from abugi.api.cluster import tasks

        copy = tasks.GrammarCopy(content)
        with cluster.explained():
            cluster.client.register_plugin(copy)
        try:
            yield _ClusterSegmenter(cluster, copy.name, getattr(segmenter, "name", None))
        finally:
            with cluster.explained():
                cluster.client.unregister_worker_plugin(copy.name)
