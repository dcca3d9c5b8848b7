"""Store what a user says of cuts and of lexemes, and learn every word again in its light."""

from collections.abc import Iterable
from dataclasses import replace

from sqlalchemy import Connection

from abugi.analysis import Analysis, cuttable
from abugi.api.learning import lexicon, loaded, passes, summaries
from abugi.errors import UsageError
from abugi.induce.corrections import Changes, changes, with_corrections, written_cuts
from abugi.settings import MAX_WORD_LENGTH, Orthography, learnable
from abugi.store.tables import analyses, lexemes, state
from abugi.text.words.normalise import normalise, normalise_analysis, normalise_many


def change(conn: Connection, pin: Iterable[Analysis] = (), unpin: Iterable[str] = ()) -> Changes:
    """Add and drop corrections of cuts."""
    orthography = state.read_settings(conn).orthography
    dropped = normalise_many(unpin, orthography)
    pinned = [_normalised(analysis, orthography) for analysis in pin]
    analyses.unpin(conn, dropped)
    analyses.pin(conn, pinned)
    return relearn(conn, {*dropped, *(analysis.word for analysis in pinned)})


def relearn(conn: Connection, corrected: set[str]) -> Changes:
    """Cut and group the learned words under the stored corrections, and say which others moved."""
    settings = passes.learned_settings(conn)
    if settings is None:
        state.advance(conn)
        return Changes()
    pinned = analyses.corrections(conn)
    inducer = loaded.Loaded().inducer(conn, settings)  # not the one that threads share
    inducer.apply_corrections(list(pinned.values()))
    before = _others(conn, corrected)
    counts = dict(sorted((word, count) for word, count, _ in analyses.listed(conn)))
    profiles = dict(zip(counts, inducer.profiles(list(counts)), strict=True))
    if lexicon.has_lexemes(conn):
        lexicon.replace(conn, counts, profiles, revise=inducer.REVISES)
    else:
        summaries.replace(conn, with_corrections(profiles, pinned), counts, {})
    loaded.save(conn, inducer)
    return changes(before, _others(conn, corrected))


def _others(conn: Connection, corrected: set[str]) -> list[tuple[str, str, str | None]]:
    return [row for row in lexemes.with_morphs(conn) if row[0] not in corrected]


def _normalised(analysis: Analysis, orthography: Orthography) -> Analysis:
    """The correction on the normalised word, with cuts even if its morphs are canonical."""
    word = normalise(analysis.word, orthography)
    shown = repr(analysis.word[:40])
    if not learnable(word):
        raise UsageError(f"cannot correct {shown}: a word has 1 to {MAX_WORD_LENGTH} letters")
    morphs = normalise_many(analysis.morphs, orthography)
    if not morphs or not all(morphs) or len(analysis.labels) not in (0, len(morphs)):
        raise UsageError(f"cannot correct {shown}: give its morphs, with a label each or none")
    spelled = normalise_analysis(analysis, orthography)
    if spelled.cuts is None and analysis.cuts is not None and len(word) == len(analysis.word):
        spelled = replace(spelled, cuts=analysis.cuts)
    if spelled.cuts is None:
        return Analysis(word, analysis.morphs, written_cuts(word, morphs), analysis.labels)
    if not all(0 < cut < len(word) and cuttable(word[cut]) for cut in spelled.cuts):
        raise UsageError(
            f"cannot correct {shown}: keep an accent, virama or like combining mark with its letter"
        )
    return spelled
