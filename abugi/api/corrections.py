"""Pin a user's analyses, let them inform the other words, and pick the next words to label."""

import heapq
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import accumulate
from math import log1p

from sqlalchemy import Connection

from abugi import profiles
from abugi.analysis import Analysis, cuttable
from abugi.api import inducers, learning, summaries
from abugi.errors import UsageError
from abugi.settings import MAX_WORD_LENGTH, Orthography
from abugi.store import analyses, state
from abugi.text.normalise import normalise, normalise_many


def change(conn: Connection, pin: Iterable[Analysis] = (), unpin: Iterable[str] = ()) -> None:
    """Add and drop corrections, then score every word again in their light."""
    orthography = state.read_settings(conn).orthography
    analyses.unpin(conn, normalise_many(unpin, orthography))
    analyses.pin(conn, [_normalised(analysis, orthography) for analysis in pin])
    state.put(conn, "revision", state.get(conn, "revision", 0) + 1)
    settings = learning.learned_settings(conn)
    if settings is None:
        return
    pinned = analyses.corrections(conn)
    inducer = inducers.load(conn, settings, preview=True)
    inducer.heed(list(pinned.values()))
    rows = analyses.listed(conn)
    stored = {word: profile for word, _, profile in rows}
    # The paper's learner never goes back over a word.
    again = list(stored) if settings.method == "lattice" else normalise_many(unpin, orthography)
    again = [word for word in again if word in stored]
    found = stored | dict(zip(again, inducer.profiles(again), strict=True))
    found = learning.with_corrections(found, pinned)
    changed = {word: profile for word, profile in found.items() if profile != stored[word]}
    everything = len(changed) > len(found) // 3
    counts = {word: count for word, count, _ in rows}
    summaries.record(conn, found if everything else changed, counts, replace_all=everything)
    inducers.save(conn, inducer, preview=bool(state.get(conn, "previewed with")))


def most_uncertain(conn: Connection, limit: int) -> list[Analysis]:
    """Frequent words with doubtful cuts, each in letters that many other doubts share."""
    pinned = analyses.corrections(conn)
    doubts: dict[str, dict[str, float]] = {}
    shared: Counter[str] = Counter()
    rows = {word: (count, profile) for word, count, profile in analyses.listed(conn)}
    for word, (_, profile) in rows.items():
        if word not in pinned:
            doubts[word] = {
                f" {word} "[place - 1 : place + 3]: 1 - abs(2 * confidence - 1)
                for place, confidence in enumerate(profiles.confidences(profile), 1)
                if 0.1 < confidence < 0.9
            }
            shared.update(doubts[word])

    def worth(word: str) -> float:
        doubt = sum(amount * log1p(shared[context]) for context, amount in doubts[word].items())
        return (1 + doubt) * (5 + log1p(rows[word][0]))

    # One label settles its contexts, so words that only repeat them drop down the list.
    queue = [(-worth(word), word) for word in doubts]
    heapq.heapify(queue)
    chosen: list[Analysis] = []
    while queue and len(chosen) < limit:
        _, word = heapq.heappop(queue)
        if queue and -worth(word) > queue[0][0]:
            heapq.heappush(queue, (-worth(word), word))
            continue
        chosen.append(profiles.analyse(word, rows[word][1]))
        for context in doubts[word]:
            shared[context] = 0
    return chosen


def _normalised(analysis: Analysis, orthography: Orthography) -> Analysis:
    """The correction on the normalised word, with cuts even if its morphs are canonical."""
    word = normalise(analysis.word, orthography)
    shown = repr(analysis.word[:40])
    if not inducers.learnable(word):
        raise UsageError(f"cannot correct {shown}: a word has 1 to {MAX_WORD_LENGTH} letters")
    morphs = normalise_many(analysis.morphs, orthography)
    if not morphs or not all(morphs) or len(analysis.labels) not in (0, len(morphs)):
        raise UsageError(f"cannot correct {shown}: give its morphs, with a label each or none")
    spelled = Analysis.from_morphs(word, morphs, analysis.labels)
    if spelled.cuts is None and analysis.cuts is not None and len(word) == len(analysis.word):
        spelled = replace(spelled, cuts=analysis.cuts)
        if analysis.morphs == analysis.surface:
            spelled = Analysis.from_cuts(word, analysis.cuts, analysis.labels)
    if spelled.cuts is None:
        return Analysis(word, analysis.morphs, _projected(word, morphs), analysis.labels)
    if not all(0 < cut < len(word) and cuttable(word[cut]) for cut in spelled.cuts):
        raise UsageError(f"cannot correct {shown}: keep each combining mark with its letter")
    return spelled


def _projected(word: str, morphs: list[str]) -> tuple[int, ...]:
    """Where canonical morphs meet in the written word: at the next letter that both share."""
    blocks = SequenceMatcher(None, "".join(morphs), word, autojunk=False).get_matching_blocks()
    cuts = set()
    for edge in accumulate(map(len, morphs[:-1])):
        block = next((block for block in blocks if edge < block.a + block.size), blocks[-1])
        cuts.add(block.b + max(edge - block.a, 0))
    return tuple(sorted(cut for cut in cuts if 0 < cut < len(word) and cuttable(word[cut])))
