"""Counts on their way to the store. Each batch commits together with its places in the sources."""

import logging
import time
from collections.abc import Callable

from abugi.api.grammar import Grammar
from abugi.api.ingest.examples import store_examples
from abugi.api.ingest.sampler import Sampler
from abugi.api.learning import passes
from abugi.settings import MAX_WORD_LENGTH, Settings
from abugi.store.tables import examples, sources, words
from abugi.store.tables.sources import Source
from abugi.text.io.lines import some
from abugi.text.words.counting import WordCounter
from abugi.text.words.losses import Losses
from abugi.text.words.tokens import Tally

log = logging.getLogger("abugi")

# By default it is the clock that ends a batch.
BATCH_BYTES = 1 << 40
MAX_WORDS = 2_000_000
FEW_WORDS = 1000
BATCH_SECONDS = 10.0
# A pipe that never pauses has its words made queryable this often.
LIVE_SECONDS = 3.0
# How long a pipe must keep abugi waiting before its words are made queryable.
IDLE_SECONDS = 0.5
_HELD_WORDS = 1_000_000


class Commits:
    """Gathers counts, and commits them when they are many or old."""

    def __init__(
        self,
        grammar: Grammar,
        settings: Settings,
        counter: WordCounter,
        sampler: Sampler,
        *,
        batch_bytes: int,
        max_words: int,
    ) -> None:
        self.counter, self.sampler = counter, sampler
        self.tokens = 0
        self._grammar = grammar
        self._settings: Settings | None = settings
        self._learning = passes.Learning(grammar.database, grammar.loaded)
        self._batch_bytes, self._max_words = batch_bytes, max_words
        self._tally, self._losses = Tally(), Losses()
        self._sources: dict[Source, None] = {}
        self._bytes = self._overlong = self._damaged = self._replaced = self._pruned = 0
        self._since, self._waited, self._cost = time.monotonic(), 0.0, 0.0
        self._unseen, self._last_cost = False, 0.0

    def add(self, tally: Tally) -> None:
        """Add counts that did not go through the counter."""
        self._tally.add(tally)

    def advance(self, source: Source, size: int, *, live: bool = False) -> None:
        """Note that the counts of `size` more bytes have been added, and commit if it is time."""
        source.position += size
        self._sources[source] = None
        self._bytes += size
        self._unseen |= size > 0
        # Waiting a multiple of the last commit's cost keeps commits a small share of the time.
        seconds = LIVE_SECONDS if live else BATCH_SECONDS
        late = time.monotonic() - self._since > max(seconds, 5 * self._cost)
        large = self._bytes >= self._batch_bytes or self._tally.size > _HELD_WORDS
        if late and live:
            self._timed(self._publish)
        elif late or large or self.counter.full:
            self._timed(self.commit)

    def idle(self, seconds: float) -> None:
        """Note that a pipe kept abugi waiting, and make its words queryable if it is time."""
        if self._unseen:
            self._waited += seconds
            if self._waited >= max(IDLE_SECONDS, self._cost):
                self._timed(self._publish)

    def commit(self) -> None:
        """Store the counts and the places. No file is made until there is a word to put in it."""
        self._tally.add(self.counter.drain())
        tally, self._tally, self._bytes = self._tally, Tally(), 0
        self._overlong += tally.overlong
        self._damaged += tally.damaged
        self._replaced += tally.replaced
        self._losses.add(tally.losses)
        if not (tally.words or (self.tokens and self._sources)):
            return
        self.configure()
        lost = {word: -count for word, count in tally.words.items() if count < 1}
        for word in lost:
            del tally.words[word]
        with self._grammar.database.write() as conn:
            words.add_counts(conn, tally.words)
            words.add_spellings(conn, tally.spellings)
            store_examples(conn, self.counter, tally.words)
            if any(lost.values()):
                passes.retract(conn, {word: count for word, count in lost.items() if count})
            sources.save(conn, self._sources)
            self.sampler.store(conn)
        self.tokens += sum(tally.words.values())
        self._sources.clear()

    def configure(self) -> None:
        """Store the settings, once."""
        if self._settings:
            passes.configure(self._grammar.database, self._settings)
            self._settings = None

    def finish(self, progress: Callable[[int, int], None]) -> None:
        """Learn all that has been committed."""
        self._prune()
        self._learning.finish(progress)
        if self.tokens:
            self._mention_thin_evidence()
        if self._pruned:
            log.warning(
                f"left out the {self._pruned:,} rarest new words, to keep the vocabulary within "
                f"{self._max_words:,}; --max-words raises that limit"
            )

    def close_pipes(self, pipes: list[Source]) -> None:
        """Mark pipes as ended. Until then, one that is repeated is taken to resume."""
        for source in pipes:
            source.complete, source.opening = True, b""
        if stored := [source for source in pipes if source.id is not None]:
            with self._grammar.database.write() as conn:
                sources.save(conn, stored)

    def report(self) -> None:
        """Say what was left out of the counts."""
        if self._overlong > 0:
            log.warning(
                f"skipped {some(self._overlong, 'word')} longer than {MAX_WORD_LENGTH} letters"
            )
        if self._damaged:
            log.warning(
                f"skipped {some(self._damaged, 'word')} with bytes that do not decode; "
                "--strict names the line, and --encoding another encoding"
            )
        if self._replaced:
            log.warning(
                f"skipped {some(self._replaced, 'word')} with U+FFFD (\ufffd), which stands in the "
                "text for a letter that was lost before; a cleaner copy may have it"
            )
        for line in self._losses.warnings():
            log.warning(line)

    def _mention_thin_evidence(self) -> None:
        with self._grammar.database.read() as conn:
            types, _ = words.totals(conn)
        if types < FEW_WORDS:
            log.info(
                f"the grammar has {some(types, 'distinct word')}, too few to learn well from; "
                f"ingest more text, to pass {FEW_WORDS:,}, or teach it with `abugi correct`"
            )

    def _publish(self) -> None:
        self.commit()
        if self.tokens:
            self._prune()
            self._learning.preview()
        self._unseen, self._waited = False, 0.0

    def _prune(self) -> None:
        with self._grammar.database.read() as conn:
            excess = words.totals(conn)[0] - self._max_words
        if excess > 0:
            with self._grammar.database.write() as conn:
                self._pruned += words.prune(conn, excess)
                examples.sweep(conn)

    def _timed(self, step: Callable[[], None]) -> None:
        start = time.monotonic()
        step()
        self._since = time.monotonic()
        # Loading the inducer, or a full pass, says nothing about the next step.
        self._cost, self._last_cost = min(self._since - start, self._last_cost), self._since - start
