"""Learn from files, folders, pipes and strings."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, closing
from dataclasses import asdict, dataclass, field
from functools import partial
from itertools import chain
from typing import Any

from abugi.api.grammar import Grammar
from abugi.api.ingest.commits import BATCH_BYTES, MAX_WORDS, Commits
from abugi.api.ingest.examples import excerpts_for
from abugi.api.ingest.jobs import Job, ReadingOptions
from abugi.api.ingest.planning import Planner
from abugi.api.ingest.sampler import Sampler
from abugi.api.ingest.walk import Walk
from abugi.errors import InputError, UsageError
from abugi.settings import Settings
from abugi.store.tables import sample, sources, words
from abugi.text.excerpts import Excerpts
from abugi.text.io.streams import CHUNK, Location
from abugi.text.readers.table import FORMATS, TEXT
from abugi.text.readers.wordlists import following, wordfreq_list
from abugi.text.words.counting import WordCounter
from abugi.text.words.tokens import Tokeniser

# The stage ("reading" in bytes, or "learning"), how much of it is done, and of how much if known.
Progress = Callable[[str, int, int | None], None]


@dataclass(frozen=True)
class Ingested:
    """What one ingest added, and the size of the grammar after it.

    Attributes:
        new_tokens: The tokens that were counted.
        new_types: The words that the grammar did not have.
        tokens: The grammar's tokens now.
        types: The grammar's words now.
        read: The files, members of archives and pipes that were read.
        skipped: Those that had been read before.
        formats: How many sources were taken in each format.
        passed_over: How many notes, bad rows, other fields and so on were not learned.
    """

    new_tokens: int
    new_types: int
    tokens: int
    types: int
    read: tuple[str, ...]
    skipped: tuple[str, ...]
    formats: dict[str, int] = field(default_factory=dict, hash=False)
    passed_over: dict[str, int] = field(default_factory=dict, hash=False)

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return asdict(self)


def ingest(
    grammar: Grammar,
    paths: Location | Iterable[Location] = (),
    *,
    format: str | None = None,
    encoding: str | None = None,
    speakers: Iterable[str] = (),
    options: Mapping[str, str] | None = None,
    strict: bool = False,
    again: bool = False,
    wordfreq: str | None = None,
    examples: bool | None = None,
    settings: Settings | None = None,
    scheduler: str | None = None,
    batch_bytes: int = BATCH_BYTES,
    max_words: int = MAX_WORDS,
    progress: Progress | None = None,
) -> Ingested:
    """Learn from files, folders and `-`, adding to what is there.

    A file that was read before gives only what is new in it. With nothing to read, words that an
    interrupted ingest has left are learned.

    Args:
        grammar: The grammar to add to.
        paths: Files, folders, archives, or `-` for standard input.
        format: What they hold, such as `text`, `counts` or `jsonl`; by default it is recognised.
        encoding: Their encoding; by default it is recognised.
        speakers: The codes of the CHAT speakers whose words are wanted; by default all.
        options: For the readers, such as `{"field": "body"}`. Each is a flag of `abugi ingest`.
        strict: Whether a bad row is an error, and not just skipped.
        again: Whether to count files that were ingested before.
        wordfreq: A language whose ready word list is read as well.
        examples: Whether to store a few lines of running text for each word, and the sample of
            context in its order. The choice is kept for later ingests; at first, both are stored.
        settings: They replace the stored ones.
        scheduler: The address of a Dask scheduler, whose workers then count.
        batch_bytes: Counts are committed after this much text, or else every ten seconds.
        max_words: Beyond this many words, the rarest new ones are left out.
        progress: Is told the stage, how much of it is done, and of how much if that is known.

    Returns:
        What was added, in which formats, and what was passed over.

    Raises:
        InputError: A source is missing, damaged, in no format that is read, or has no words.
        UsageError: An argument has a value that cannot be used.
        BusyError: Another process keeps writing to the grammar.
    """
    named = [paths] if isinstance(paths, str | os.PathLike) else list(paths)
    reading = ReadingOptions.checked(format, encoding, speakers, options, strict, again)
    if wordfreq:
        settings = following(settings or grammar.settings, wordfreq)

    def plan(planner: Planner) -> list[Job]:
        jobs = planner.jobs(named)
        if wordfreq:
            jobs += planner.ready_list(wordfreq_list(wordfreq).encode(), f"wordfreq:{wordfreq}")
        if named and not (jobs or planner.skipped):
            raise InputError("no text files in it", ", ".join(map(str, named[:3])))
        return jobs

    return _ingest(
        grammar, plan, reading, examples, settings, progress, scheduler, batch_bytes, max_words
    )


def ingest_text(
    grammar: Grammar,
    text: str | bytes | Iterable[str] | Iterable[bytes],
    *,
    name: str = "text",
    format: str | None = None,
    encoding: str | None = None,
    speakers: Iterable[str] = (),
    options: Mapping[str, str] | None = None,
    strict: bool = False,
    examples: bool | None = None,
    settings: Settings | None = None,
    progress: Progress | None = None,
) -> Ingested:
    """Learn from a text, or from its pieces in order, which may end anywhere, even in a word.

    Bytes are decoded as a file's are. The same text given twice is counted twice.

    Args:
        grammar: The grammar to add to.
        text: A string, the bytes of any file that `ingest` reads, or pieces of either.
        name: What messages and the list of sources call it.
        format: As for `ingest`.
        encoding: That of bytes; by default it is recognised.
        speakers: As for `ingest`.
        options: As for `ingest`.
        strict: As for `ingest`.
        examples: As for `ingest`.
        settings: They replace the stored ones.
        progress: As for `ingest`.

    Returns:
        What was added, in which format, and what was passed over.

    Raises:
        InputError: The text is damaged, in no format that is read, or has no words.
        UsageError: An argument has a value that cannot be used.
        BusyError: Another process keeps writing to the grammar.
    """
    pieces = iter([text] if isinstance(text, str | bytes) else text)
    first = next(pieces, b"")
    encoding = "utf-8" if isinstance(first, str) else encoding
    reading = ReadingOptions.checked(format, encoding, speakers, options, strict, again=True)

    def chunks() -> Iterator[bytes]:
        for piece in chain([first], pieces):
            for start in range(0, len(piece), CHUNK):
                part = piece[start : start + CHUNK]
                yield part.encode("utf-8", "surrogatepass") if isinstance(part, str) else part

    return _ingest(
        grammar, lambda plan: [plan.pipe(chunks(), name)], reading, examples, settings, progress
    )


def _ingest(
    grammar: Grammar,
    plan: Callable[[Planner], list[Job]],
    reading: ReadingOptions,
    examples: bool | None,
    settings: Settings | None,
    progress: Progress | None,
    scheduler: str | None = None,
    batch_bytes: int = BATCH_BYTES,
    max_words: int = MAX_WORDS,
) -> Ingested:
    if min(batch_bytes, max_words) < 1:
        raise UsageError("the batch size and the vocabulary's limit must be 1 or more")
    database, report = grammar.database, progress or (lambda *_: None)
    with database.writer(), ExitStack() as stack:
        known, types, sampled = [], 0, {}
        if database.exists():
            with database.read() as conn:
                known, types = sources.load(conn), words.totals(conn)[0]
                sampled = sample.sizes(conn)
        planner = Planner(known, reading, database.path)
        jobs = plan(planner)
        settings = settings or grammar.settings
        if types:
            settings = settings.keeping(grammar.settings)
        tokeniser = Tokeniser(settings.orthography)
        excerpts = excerpts_for(grammar, examples)
        counter = _counter(tokeniser, excerpts, jobs, scheduler, batch_bytes)
        stack.enter_context(closing(counter))
        sampler = Sampler(tokeniser, sampled, ordered=excerpts is not None)
        commits = Commits(
            grammar, settings, counter, sampler, batch_bytes=batch_bytes, max_words=max_words
        )
        if types and (settings.orthography != grammar.settings.orthography or not jobs):
            commits.configure()  # A refusal should come before the reading and not after it.

        walk = Walk(planner, tokeniser, commits)
        walk.run(jobs, partial(report, "reading"))
        commits.commit()
        commits.report()
        stack.close()
        if jobs and not (commits.tokens or walk.resumed or planner.skipped):
            labels = ", ".join(job.label for job in jobs[:3]) + ", …" * (len(jobs) > 3)
            raise InputError("no words found, so nothing was learned", labels)
        commits.finish(partial(report, "learning"))
        commits.close_pipes([job.source for job in jobs if job.source.size is None])
        with database.read() as conn:
            all_types, all_tokens = words.totals(conn)
    return Ingested(
        commits.tokens,
        all_types - types,
        all_tokens,
        all_types,
        tuple(walk.read),
        tuple(planner.skipped),
        dict(walk.formats),
        dict(walk.passed_over),
    )


def _counter(
    tokeniser: Tokeniser,
    excerpts: Excerpts | None,
    jobs: list[Job],
    scheduler: str | None,
    batch_bytes: int,
) -> WordCounter:
    if scheduler:
        from abugi.api.cluster.connection import Cluster

        cluster = Cluster(scheduler)  # First, since it explains a missing Dask.

        from abugi.api.cluster.counting import ClusterCounter

        return ClusterCounter(tokeniser, excerpts, cluster, batch_bytes)
    texts = [job.source for job in jobs if not FORMATS.get(job.source.format, TEXT).rows]
    expected = sum(s.size - s.position for s in texts if s.size)
    return WordCounter(tokeniser, excerpts, expected=expected)
