"""Go through the jobs in order and into their archives, and keep account of what they held."""

import logging
from collections import Counter
from collections.abc import Callable

from abugi.api.ingest.commits import Commits
from abugi.api.ingest.intake import Intake
from abugi.api.ingest.jobs import Job
from abugi.api.ingest.planning import Planner
from abugi.text.readers.table import FORMATS
from abugi.text.words.tokens import Tokeniser

log = logging.getLogger("abugi")


class Walk:
    """Reads jobs. `resumed` is whether any went on from an earlier ingest."""

    def __init__(self, planner: Planner, tokeniser: Tokeniser, commits: Commits) -> None:
        self.read: list[str] = []
        self.formats: Counter[str] = Counter()
        self.passed_over: Counter[str] = Counter()
        self.resumed = False
        self._planner, self._tokeniser, self._commits = planner, tokeniser, commits

    def run(self, jobs: list[Job], progress: Callable[[int, int | None], None]) -> None:
        """Read them all. `progress` is told how many bytes are done, and of how many if known."""
        sizes = [job.source.size for job in jobs]
        total = None if None in sizes else sum(filter(None, sizes))
        done = 0

        def advance(size: int) -> None:
            progress(done + size, total)

        for job in jobs:
            self._take(job, advance)
            done += job.source.size or job.source.position
            advance(0)
        self.passed_over += Counter({"unread file": self._planner.unread})
        self._planner.report()
        self._report_idle_options()
        self._report_doubles()

    def _take(self, job: Job, progress: Callable[[int], None]) -> None:
        planner = self._planner
        with job.open(planner.reading) as document:
            if job.source.size is None:
                format = planner.format_of_pipe(job.source, document)
            else:
                format = FORMATS[job.source.format]
            if format.members:
                for member in planner.members(job, document, format):
                    self._take(member, lambda _: progress(document.bytes_read))
            else:
                intake = Intake(job, document, format, self._tokeniser, self._commits, progress)
                intake.run(planner.reading)
                self.resumed |= intake.resumed
                self.read.append(job.label)
        planner.note_choices(document, format)
        document.pass_over("bad row", document.bad.count)
        self.formats[format.name] += 1
        self.passed_over += document.passed_over

    def _report_doubles(self) -> None:
        """A Leipzig download has its sentences, and a list that was counted from them."""
        read = set(self.read)
        for name in self.read:
            if name.endswith("-words.txt") and f"{name[:-9]}sentences.txt" in read:
                log.warning(
                    f"{name}: lists the words of the sentences beside it, so each was counted "
                    "twice; for true counts, ingest one of the two into a new grammar"
                )

    def _report_idle_options(self) -> None:
        applicable = {name for format in self.formats for name in FORMATS[format].options}
        if self.read:
            kinds = " or ".join(FORMATS[format].description for format in self.formats)
            for name in sorted(self._planner.reading.options.keys() - applicable):
                log.warning(f"--{name.replace('_', '-')} has no effect on {kinds}")
