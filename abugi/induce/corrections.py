"""A user's corrections among the induced analyses, and the words most worth correcting."""

import heapq
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import accumulate
from math import log1p
from typing import Any, NamedTuple

from abugi import profiles
from abugi.analysis import Analysis, cuttable
from abugi.induce.interface import Known


class Moved(NamedTuple):
    """A word, with its morphs or its headword before a correction and after it."""

    word: str
    before: str
    after: str


@dataclass(frozen=True, slots=True)
class Changes:
    """The other words that a correction has moved, the most frequent first.

    Attributes:
        recut: Those that are now cut otherwise, with their morphs parted by spaces.
        regrouped: Those that now have another headword.
    """

    recut: tuple[Moved, ...] = ()
    regrouped: tuple[Moved, ...] = ()

    def __repr__(self) -> str:
        return f"<Changes: {len(self.recut)} recut, {len(self.regrouped)} regrouped>"

    def then(self, later: "Changes") -> "Changes":
        """What these changes and the `later` ones come to together."""
        return Changes(_net(self.recut + later.recut), _net(self.regrouped + later.regrouped))

    def as_dict(self, examples: int = 10) -> dict[str, Any]:
        """The form that JSON output takes: how many words moved, and the first few."""
        return {
            name: {"words": len(moved), "examples": [each._asdict() for each in moved[:examples]]}
            for name, moved in (("recut", self.recut), ("regrouped", self.regrouped))
        }


def changes(before: Sequence[Sequence[Any]], after: Sequence[Sequence[Any]]) -> Changes:
    """What differs between two lists of (word, morphs, headword), of the same words in order."""
    pairs = list(zip(before, after, strict=True))
    recut, regrouped = (
        tuple(Moved(old[0], old[at], new[at]) for old, new in pairs if old[at] != new[at])
        for at in (1, 2)
    )
    return Changes(recut, regrouped)


def _net(steps: Sequence[Moved]) -> tuple[Moved, ...]:
    net: dict[str, Moved] = {}
    for step in steps:
        net[step.word] = net.get(step.word, step)._replace(after=step.after)
    return tuple(each for each in net.values() if each.before != each.after)


def with_corrections(by_word: dict[str, bytes], pinned: Mapping[str, Analysis]) -> dict[str, bytes]:
    """Overrule, in place, the profiles of the words that the user has corrected."""
    for word in pinned.keys() & by_word.keys():
        by_word[word] = profiles.imposed(
            by_word[word], pinned[word].cuts or (), pinned[word].labels
        )
    return by_word


def with_roles(pinned: Mapping[str, Analysis], by_word: Mapping[str, bytes]) -> dict[str, Analysis]:
    """The corrections as given, with the grammar's roles where they came without labels."""
    answers = {}
    for word in pinned.keys() & by_word.keys():
        given, induced = pinned[word], profiles.analyse(word, by_word[word])
        roles = induced.labels if len(induced.labels) == len(given.morphs) else ()
        answers[word] = replace(
            given, labels=given.labels or roles, confidences=induced.confidences
        )
    return answers


def written_cuts(word: str, morphs: list[str]) -> tuple[int, ...]:
    """Where canonical morphs meet in the written word: at the next letter that both share."""
    blocks = SequenceMatcher(None, "".join(morphs), word, autojunk=False).get_matching_blocks()
    cuts = set()
    for edge in accumulate(map(len, morphs[:-1])):
        block = next((block for block in blocks if edge < block.a + block.size), blocks[-1])
        cuts.add(block.b + max(edge - block.a, 0))
    return tuple(sorted(cut for cut in cuts if 0 < cut < len(word) and cuttable(word[cut])))


def most_uncertain(known: Known, limit: int) -> list[Analysis]:
    """Frequent words with doubtful cuts, each in letters that many other doubts share."""
    doubts: dict[str, dict[str, float]] = {}
    shared: Counter[str] = Counter()
    rows = {word: (count, profile) for word, count, profile in known}
    for word, (_, profile) in rows.items():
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
