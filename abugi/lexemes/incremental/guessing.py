"""Guess the headword of a word whose lexeme is unknown, from known words that look like it."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from abugi.lexemes.grouping.pairs.affixes import rewrite

_LONGEST_CONTEXT = 7
_FEWEST_VOTES = 3
# An end of the word gets no rules unless one word in so many changes there.
_RAREST_CHANGE = 50
_NO_CHANGE = 0, "", 1.0

# For some last letters: how many letters to take off, what to put on, and the share who agree.
Rules = dict[str, tuple[int, str, float]]


@dataclass(frozen=True)
class Guesser:
    """Ripple-down rules, in which the longest context wins (Plisson et al. 2004).

    The rules for beginnings are those for the endings of words written backwards.
    """

    endings: Rules
    beginnings: Rules

    @classmethod
    def learn(cls, examples: Iterable[tuple[str, str]]) -> "Guesser":
        """From words and their headwords."""
        endings, beginnings = [], []
        for word, headword in examples:
            affixes = ("", "", "", "") if word == headword else rewrite(word, headword)
            endings.append((word, len(affixes[1]), affixes[3]))
            beginnings.append((word[::-1], len(affixes[0]), affixes[2][::-1]))
        return cls(_rules(endings), _rules(beginnings))

    def guess(self, word: str) -> tuple[str, str, float]:
        """The likely headword, the part of it that the word has too, and the share who agree."""
        endings, beginnings = self._trees
        base, ending, share = _apply(endings, word)
        if not beginnings:
            return base + ending, base, share
        backwards, beginning, other_share = _apply(beginnings, base[::-1])
        return (backwards + beginning)[::-1] + ending, backwards[::-1], min(share, other_share)

    @cached_property
    def _trees(self) -> list[Rules]:
        """The rules with a rule for each end of a context too, so that a search can stop early."""
        return [
            {end[at:]: _rule(rules, end[at:]) for end in rules for at in range(len(end))}
            for rules in (self.endings, self.beginnings)
        ]


def _rules(votes: list[tuple[str, int, str]]) -> Rules:
    rules: Rules = {}
    if sum(bool(cut or added) for _, cut, added in votes) < max(
        _FEWEST_VOTES, len(votes) / _RAREST_CHANGE
    ):
        return rules
    for size in range(1, _LONGEST_CONTEXT + 1):
        tally = Counter([(word[-size:], cut, added) for word, cut, added in votes])
        voters: Counter[str] = Counter()
        best: dict[str, tuple[int, int, str]] = {}
        # A rule that undoes a doubling must see both letters, or `carping` would give `car`.
        blind = {
            (w[-size:], cut, added) for w, cut, added in votes if cut == size and _doubles(w, cut)
        }
        for (context, cut, added), count in tally.items():
            voters[context] += count
            if (
                count >= _FEWEST_VOTES
                and cut <= size == len(context)
                and (context, cut, added) not in blind
            ):
                best[context] = max(best.get(context, (0, 0, "")), (count, -cut, added))
        for context, (count, cut, added) in best.items():
            inherited = _rule(rules, context)[:2]
            if count > tally[context, *inherited] + 1:
                rules[context] = -cut, added, round(count / (voters[context] + 1), 2)
        votes = [v for v in votes if len(v[0]) > size and voters[v[0][-size:]] >= _FEWEST_VOTES]
    return rules


def _doubles(word: str, cut: int) -> bool:
    """Whether the last `cut` letters, of which there are several, start with the one before."""
    return 1 < cut < len(word) and word[-cut] == word[-cut - 1]


def _rule(rules: Rules, word: str) -> tuple[int, str, float]:
    for size in range(min(len(word), _LONGEST_CONTEXT), 0, -1):
        if rule := rules.get(word[-size:]):
            return rule
    return _NO_CHANGE


def _apply(tree: Rules, word: str) -> tuple[str, str, float]:
    at, (cut, added, share) = len(word) - 1, _NO_CHANGE
    while at >= 0 and (rule := tree.get(word[at:])):
        at, (cut, added, share) = at - 1, rule
    return word[: len(word) - cut], added, share
