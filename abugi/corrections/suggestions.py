"""The questions whose answers should fix the most tokens."""

import heapq
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from abugi.corrections.contexts import EDGE, Context, of_affix
from abugi.lexemes.incremental.links import Link
from abugi.lexemes.members import Member
from abugi.profiles import CERTAIN

# For each confidence, the probability that the place is cut wrongly.
_ERRORS = [min(level, CERTAIN - level) / CERTAIN for level in range(CERTAIN + 1)]
# A place with less doubt than this is not asked about.
_LEAST_ERROR = 0.1
# The weight of the errors at an affix beside a word's own: answers that agree reach further still.
_GENERALISED = 4
# Only the commonest doubtful words are asked about: a user knows them, and they teach as much.
_CANDIDATES = 1000


class Doubt(NamedTuple):
    """Whether two words are `together` in a lexeme now, and the probability that they belong so."""

    word: str
    other: str
    together: bool
    probability: float


def doubtful_cuts(
    known: Iterable[tuple[str, int, bytes]], pinned: Collection[str], limit: int
) -> list[str]:
    """Words from rows of (word, count, profile), by the wrong cuts in tokens that they could fix.

    Those are their own, and those of other words at the same affixes. The commonest rows are first.
    """
    own: dict[str, float] = {}
    doubts: dict[str, list[tuple[Context, float]]] = {}
    at_stake: defaultdict[Context, float] = defaultdict(float)
    for word, count, profile in known:
        errors = [_ERRORS[level] for level in profile[1 : len(word)]]
        if word not in pinned and max(errors, default=0) > _LEAST_ERROR:
            places = ((place, e) for place, e in enumerate(errors, 2) if e > _LEAST_ERROR)
            affixes = [(of_affix(EDGE + word + EDGE, place)[0], error) for place, error in places]
            for affix, error in affixes:
                at_stake[affix] += count * error
            if len(doubts) < max(_CANDIDATES, limit):
                own[word], doubts[word] = count * sum(errors), affixes

    def worth(word: str) -> float:
        return own[word] + _GENERALISED * sum(
            error * at_stake[affix] for affix, error in doubts[word]
        )

    # One answer settles its affixes, so words that only repeat them drop down the list.
    queue = [(-worth(word), word) for word in doubts]
    heapq.heapify(queue)
    chosen: list[str] = []
    while queue and len(chosen) < limit:
        _, word = heapq.heappop(queue)
        if queue and -worth(word) > queue[0][0]:
            heapq.heappush(queue, (-worth(word), word))
            continue
        chosen.append(word)
        at_stake.update((affix, 0) for affix, _ in doubts[word])
    return chosen


def doubtful_lexemes(
    rows: Mapping[str, Member],
    links: Mapping[str, Sequence[Link]],
    stated: Collection[str],
    limit: int,
) -> list[Doubt]:
    """Pairs by the tokens that may have a wrong headword: doubtful joins, and near misses.

    `rows` has the words of the `links` and their partners. A word is asked about once, and not
    if a statement has it.
    """
    doubts = []
    for word, own in links.items():
        row = rows[word]
        if row.partner and row.partner in rows and word != row.headword:
            doubts.append(Doubt(word, row.partner, True, row.probability))
        if not row.partner or word == row.headword:
            apart = (link for link in own if rows[link.partner].headword != row.headword)
            doubts += [Doubt(word, link.partner, False, link.probability) for link in apart][:1]

    def worth(doubt: Doubt) -> float:
        tokens = min(rows[doubt.word].count, rows[doubt.other].count)
        return tokens * min(doubt.probability, 1 - doubt.probability)

    chosen: list[Doubt] = []
    asked = set(stated)
    for doubt in sorted(filter(worth, doubts), key=lambda doubt: (-worth(doubt), doubt)):
        if len(chosen) < limit and asked.isdisjoint(doubt[:2]):
            chosen.append(doubt)
            asked.update(doubt[:2])
    return chosen
