"""The two induction methods behind one interface, and their way into and out of the store."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Protocol

from sqlalchemy import Connection

from abugi import profiles
from abugi.analysis import Analysis, Hypothesis
from abugi.settings import MAX_WORD_LENGTH, Settings
from abugi.store import analyses, learner

Progress = Callable[[int, int], None]
FINISHED, PREVIEW = "finished", "preview"


class Inducer(Protocol):
    """Works on normalised words of 1 to `MAX_WORD_LENGTH` letters, and answers in profiles."""

    def learn(self, counts: Mapping[str, int], progress: Progress | None = None) -> list[bytes]:
        """Add new words, in the order given."""
        ...

    def heed(self, corrections: Sequence[Analysis]) -> None:
        """Let these corrections, and no earlier ones, inform other words."""
        ...

    def profiles(self, words: Sequence[str]) -> list[bytes]:
        """Score words, known or not, without learning them."""
        ...

    def explain(self, word: str, chosen: Analysis, limit: int) -> list[Hypothesis]:
        """The `chosen` analysis with its metrics, then its strongest rivals."""
        ...


class PaperInducer:
    """The published learner as an `Inducer`. Its whole state is the stored analyses."""

    def __init__(self, settings: Settings, known: Iterable[tuple[Analysis, int]] = ()) -> None:
        from abugi.induce.paper import PaperLearner

        self._learner = PaperLearner(settings, known)

    def learn(self, counts: Mapping[str, int], progress: Progress | None = None) -> list[bytes]:
        found = []
        for word, count in counts.items():
            found.append(_profile(self._learner.learn_one(word, count)))
            if progress and len(found) % 200 == 0:
                progress(len(found), len(counts))
        return found

    def heed(self, corrections: Sequence[Analysis]) -> None:
        """A one-pass learner meets corrections as stored analyses, when it is next loaded."""

    def profiles(self, words: Sequence[str]) -> list[bytes]:
        return [_profile(self._learner.segment(word)) for word in words]

    def explain(self, word: str, chosen: Analysis, limit: int) -> list[Hypothesis]:
        hypotheses = self._learner.explain(word, 1000)
        return sorted(hypotheses, key=lambda each: each.analysis.cuts != chosen.cuts)[:limit]


def fresh(settings: Settings) -> Inducer:
    """An inducer that knows no words."""
    if settings.method == "paper":
        return PaperInducer(settings)
    from abugi.induce.inducer import LatticeInducer

    return LatticeInducer(settings)


def load(conn: Connection, settings: Settings, *, preview: bool) -> Inducer:
    """The inducer as the last finished ingest left it, or with what a running one has added."""
    if settings.method == "paper":
        rows = analyses.listed(conn) if preview else analyses.learned(conn)
        known = ((profiles.analyse(word, profile), count) for word, count, profile in rows)
        return PaperInducer(settings, known)
    from abugi.induce.inducer import LatticeInducer
    from abugi.store.arrays import unpack

    data = (preview and learner.read(conn, PREVIEW)) or learner.read(conn, FINISHED)
    return LatticeInducer(settings, unpack(data) if data else None)


def save(conn: Connection, inducer: Inducer, *, preview: bool) -> None:
    """Store what `load` needs."""
    from abugi.induce.inducer import LatticeInducer
    from abugi.store.arrays import pack

    data = pack(inducer.arrays()) if isinstance(inducer, LatticeInducer) else b""
    learner.write(conn, PREVIEW, data if preview else b"")
    if not preview:
        learner.write(conn, FINISHED, data)


def learnable(word: str) -> bool:
    """Whether an inducer takes this word. Others pass through whole."""
    return 0 < len(word) <= MAX_WORD_LENGTH


def _profile(analysis: Analysis) -> bytes:
    return profiles.imposed(
        profiles.whole(analysis.word), analysis.cuts or (), analysis.labels, analysis.confidences
    )
