"""Turn the counts in the store into a grammar.

An ingest only adds counts, batch by batch; learning follows as one transaction. So a grammar
depends on the calls that made it, and not on batches, kills or the number of workers.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from operator import itemgetter
from typing import TYPE_CHECKING, NamedTuple

from sqlalchemy import Connection

from abugi import profiles
from abugi.analysis import Analysis
from abugi.api import inducers, summaries
from abugi.api.inducers import Inducer, Progress
from abugi.api.spelling import analyse_as_given
from abugi.errors import UsageError
from abugi.settings import Settings
from abugi.store import analyses, state, words

if TYPE_CHECKING:
    from abugi.api.grammar import Grammar

# Old words are revisited once the corpus has grown by these factors. Since they are factors, the
# total work stays linear in the vocabulary.
TYPE_GROWTH, TOKEN_GROWTH = 1.1, 2.0


class Size(NamedTuple):
    types: int
    tokens: int

    def outgrows(self, earlier: "Size") -> bool:
        return (
            self.types >= TYPE_GROWTH * earlier.types
            or self.tokens >= TOKEN_GROWTH * earlier.tokens
        )


def configure(grammar: "Grammar", settings: Settings) -> None:
    """Store settings. If they differ from the grammar's, its next learning starts over."""
    with grammar.database.write() as conn:
        old = state.read_settings(conn)
        if old.orthography != settings.orthography and (
            words.totals(conn)[0] or analyses.corrections(conn)
        ):
            raise UsageError(
                f"{grammar.database.path}: its words were read with another language, case or "
                "letters option; leave those options out, or ingest into a new file"
            )
        state.write_settings(conn, settings)


def retract(conn: Connection, counts: Mapping[str, int]) -> None:
    """Take back counts. The inducer cannot forget a word, so losing one makes it start over."""
    learned = words.learned_among(conn, counts)
    words.subtract_counts(conn, counts)
    if learned != words.learned_among(conn, counts):
        state.put(conn, "revisited at", None)


def learned_settings(conn: Connection) -> Settings | None:
    """The settings that the stored analyses were made with, which a kill may have left behind."""
    values = state.get(conn, "previewed with") or state.get(conn, "learned with")
    return values and Settings.from_dict(values)


class Learning:
    """The learning phase of one ingest."""

    def __init__(self, grammar: "Grammar") -> None:
        self._database = grammar.database
        self._inducer: Inducer | None = None
        self._revisited = Size(0, 0)
        self._seen: dict[str, int] = {}

    def preview(self) -> None:
        """Make the pending words queryable now. What `finish` gives does not depend on this."""
        with self._database.write() as conn:
            self._learn(conn, None, preview=True)

    def finish(self, progress: Progress | None = None) -> None:
        """Learn every pending word, the most frequent first, and commit the grammar."""
        if self._database.exists():
            with self._database.write() as conn:
                self.finish_within(conn, progress)

    def finish_within(self, conn: Connection, progress: Progress | None = None) -> None:
        """`finish`, as part of the caller's transaction."""
        self._inducer, self._seen = None, {}
        self._learn(conn, progress, preview=False)

    def _learn(self, conn: Connection, progress: Progress | None, *, preview: bool) -> None:
        settings = state.read_settings(conn)
        size = Size(*words.totals(conn))
        pending = words.unlearned(conn)
        changed = {word: count for word, count in pending.items() if self._seen.get(word) != count}
        restart = False
        if self._inducer is None:
            revisited = state.get(conn, "revisited at")
            self._revisited = Size(*revisited or (0, 0))
            finished = state.get(conn, "learned with")
            restart = not revisited or not (
                settings == Settings.from_dict(finished) == learned_settings(conn)
            )
        if not size.types or not (changed or restart):
            return

        pinned = analyses.corrections(conn)
        restart |= settings.method == "lattice" and size.outgrows(self._revisited)
        if restart:
            changed = pending if len(pending) == size.types else words.counts(conn)
            inducer, self._revisited = inducers.fresh(settings), size
            found = learn_all(inducer, changed, list(pinned.values()), progress)
        else:
            inducer = self._inducer or inducers.load(conn, settings, preview=False)
            old = set(self._seen) | words.learned_among(conn, changed)
            new = {word: count for word, count in changed.items() if word not in old}
            found = analyses.profiles(conn, changed)
            found.update(zip(new, inducer.learn(new, progress), strict=True))
        summaries.record(conn, with_corrections(found, pinned), changed, replace_all=restart)
        inducers.save(conn, inducer, preview=preview)
        state.put(conn, "previewed with", settings.as_dict() if preview else None)
        if preview:
            self._inducer, self._seen = inducer, pending
        else:
            words.mark_learned(conn)
            state.write_settings(conn, settings)
            state.put(conn, "learned with", settings.as_dict())
            state.put(conn, "revisited at", self._revisited)


def learn_all(
    inducer: Inducer,
    counts: Mapping[str, int],
    corrections: list[Analysis],
    progress: Progress | None = None,
) -> dict[str, bytes]:
    """Teach a fresh inducer a whole vocabulary, for each word's profile."""
    inducer.heed(corrections)
    return dict(zip(counts, inducer.learn(counts, progress), strict=True))


def with_corrections(found: dict[str, bytes], pinned: Mapping[str, Analysis]) -> dict[str, bytes]:
    """Overrule, in place, the profiles of the words that the user has corrected."""
    for word in pinned.keys() & found.keys():
        found[word] = profiles.imposed(found[word], pinned[word].cuts or (), pinned[word].labels)
    return found


class Induced:
    """A grammar that lives in memory alone, for trying settings."""

    def __init__(self, inducer: Inducer, settings: Settings, known: dict[str, bytes]) -> None:
        self._inducer = inducer
        self._settings = settings
        self._known = known

    def segment_many(
        self, words: Iterable[str], *, min_confidence: float | None = None
    ) -> list[Analysis]:
        """One analysis per word, as a stored grammar would give it."""
        level = profiles.level_of(min_confidence)
        return analyse_as_given(words, self._settings.orthography, level, self._profiles)

    def reweighted(self, weights: Mapping[str, float]) -> "Induced":
        """The same counts scored under other weights: far quicker than learning again."""
        from abugi.induce.inducer import LatticeInducer

        if not isinstance(self._inducer, LatticeInducer):
            raise UsageError("only the default method can be reweighted without learning again")
        settings = replace(self._settings, weights=weights)
        return Induced(LatticeInducer(settings, self._inducer.arrays()), settings, {})

    def _profiles(self, words: list[str]) -> tuple[dict[str, bytes], dict[str, Analysis]]:
        found = {word: self._known[word] for word in words if word in self._known}
        unseen = [word for word in words if word not in found]
        found.update(zip(unseen, self._inducer.profiles(unseen), strict=True))
        return found, {}


def induce(counts: Mapping[str, int], settings: Settings | None = None) -> "Induced":
    """Learn normalised words as one ingest would, with no database."""
    settings = settings or Settings()
    ordered = dict(sorted(sorted(counts.items()), key=itemgetter(1), reverse=True))
    inducer = inducers.fresh(settings)
    return Induced(inducer, settings, learn_all(inducer, ordered, []))
