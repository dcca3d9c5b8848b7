"""Spell a word from a stem with the language's affixes and changes, at the least cost.

Costs are negative log probabilities, in nats.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import inf, log
from typing import Any, NamedTuple

from abugi.analysis import cuttable, shared_start
from abugi.lexemes.lexicon.changes import FINAL, INFIX, INITIAL, Change, changes_between
from abugi.lexemes.lexicon.parts import Parts
from abugi.lexemes.lexicon.rates import Rates, change_rates, context_of
from abugi.profiles import CERTAIN

# A word that costs more than this is not spelled.
LIMIT = 9.0
# The inducer has weighed the affixes' counts already, so here they count in part.
_AFFIX_WEIGHT = 0.5
# An affix is the language's if so many lexemes have it. Any other counts as a fraction of one use,
# and costs more for each letter.
_FEWEST, _NEW_AFFIX, _NEW_LETTER = 2, 0.5, 0.7
# What any change costs, and what more it costs before the changes have been counted.
_CHANGE, _UNCOUNTED_CHANGE = 0.3, 1.2
# The rate of a known change in a context where it has not been seen.
_ELSEWHERE = 0.02
# The rate of a change that most stems take.
_MOSTLY = 0.5
# The least confidence of a cut that counts for its affix, and of one that may set off a new affix.
_COUNTED_CUT, _NEW_CUT = CERTAIN // 10, CERTAIN // 25
# A letter that is put after so many different first letters is a mutation, as Irish `h` is.
_FIRST_LETTERS = 4
# The inducer is never quite sure: so much is added to each confidence.
_DOUBT = 4
_COSTS = [-log((level + _DOUBT) / (CERTAIN + _DOUBT)) for level in range(CERTAIN + 1)]
_NO_CUT_COSTS = _COSTS[::-1]


class Costs(NamedTuple):
    """For each place in a word: the cost of a stem starting there, of one ending, and of no cut."""

    word: str
    start: Mapping[int, float]
    end: Sequence[float]
    uncut: Sequence[float]


class Stem(NamedTuple):
    """A stem's letters, the costs of no cut in them, and whether it was seen with no suffix."""

    letters: str
    uncut: Sequence[float]
    free: bool


@dataclass(frozen=True)
class Speller:
    """The number of lexemes with each affix, and the rates of changes. None allows any change."""

    prefixes: Mapping[str, int] = field(default_factory=dict)
    suffixes: Mapping[str, int] = field(default_factory=dict)
    changes: Rates | None = None

    @classmethod
    def count(
        cls,
        lexemes: Sequence[Sequence[Parts]],
        profiles: Mapping[str, bytes],
        *,
        any_change: bool = False,
    ) -> "Speller":
        """What recurs in these lexemes. An affix counts where the inducer finds it likely too."""
        prefixes: Counter[str] = Counter()
        suffixes: Counter[str] = Counter()
        for forms in lexemes:
            edges = [(f.prefix, f.suffix, profiles[f.word], len(f.word)) for f in forms]
            prefixes.update({a for a, _, p, _ in edges if not a or p[len(a)] >= _COUNTED_CUT})
            suffixes.update({a for _, a, p, n in edges if not a or p[n - len(a)] >= _COUNTED_CUT})
        return cls(
            {prefix: n for prefix, n in sorted(prefixes.items()) if n >= _FEWEST},
            {suffix: n for suffix, n in sorted(suffixes.items()) if n >= _FEWEST},
            None if any_change else change_rates(lexemes),
        )

    def as_dict(self) -> dict[str, Any]:
        """Plain data, for JSON."""
        changes = [[*change, rates] for change, rates in (self.changes or {}).items()]
        return {"prefixes": self.prefixes, "suffixes": self.suffixes, "changes": changes}

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Speller":
        """The reverse of `as_dict`."""
        changes = {Change(*change): rates for *change, rates in data["changes"]}
        return cls(data["prefixes"], data["suffixes"], changes)

    def costs(self, word: str, profile: bytes, *, prefixed: bool) -> Costs:
        """The costs of a word's edges. A stem starts later only if it may be `prefixed`."""
        size, (prefix_cost, suffix_cost) = len(word), self._affix_costs
        levels = profile[:size]
        if not word.isascii():
            levels = bytes([level * cuttable(x) for x, level in zip(word, levels, strict=True)])
        start = {0: prefix_cost.of("", CERTAIN)}
        if prefixed:
            start.update((i, prefix_cost.of(word[:i], levels[i])) for i in range(1, size - 1))
        end = [suffix_cost.of(word[i:], levels[i]) if levels[i] else inf for i in range(1, size)]
        uncut = [0, *map(_NO_CUT_COSTS.__getitem__, profile[1:size]), 0]
        return Costs(word, start, [inf, *end, suffix_cost.of("", CERTAIN)], uncut)

    def attach(self, stem: str, word: str, profile: bytes) -> Parts | None:
        """The word as a form of a lexeme whose stem is settled, if that spells it."""
        costs = self.costs(word, profile, prefixed=not word.startswith(stem[:2]))
        _, start, end = self.spell(Stem(stem, bytes(len(stem) + 1), free=True), costs)
        return Parts(word[:start], word[start:end], word[end:], stem) if end else None

    def spell(self, base: Stem, form: Costs, limit: float = LIMIT) -> tuple[float, int, int]:
        """The least cost of a word from a stem, and the allomorph's span; or `limit`, 0 and 0."""
        stem, uncut, free = base
        word, size, ends = form.word, len(stem), form.end
        best, span = limit, (0, 0)
        for start, before in form.start.items():
            if before >= best:
                continue
            if word.startswith(stem, start):
                if (cost := before + ends[start + size]) < best:
                    best, span = cost, (start, start + size)
            elif word[start] != stem[0] and stem[1:2] not in word[start : start + 4]:
                continue
            for end in range(start + size - 1, min(start + size + 2, len(word)) + 1):
                cost = before + ends[end] + _CHANGE
                if cost < best and (changes := changes_between(stem, word[start:end])):
                    for change in changes:
                        cost += self._change_cost(change, stem, word[:start], word[end:])
                    if cost < best and not self._is_inserted(changes[-1]):
                        cost += _no_affix_cost(changes[-1], stem, uncut, form, start, end)
                    # If one form has no suffix, that is the one to show the stem unchanged.
                    if cost < best and (free or end < len(word) or changes[-1].at_start):
                        best, span = cost, (start, end)
        return best, *span

    @cached_property
    def changing_ends(self) -> set[str]:
        """The last letters of stems that mostly change before some suffix."""
        rules = (self.changes or {}).items()
        return {c.old for c, rates in rules if c.place == FINAL and max(rates.values()) > _MOSTLY}

    def _change_cost(self, change: Change, stem: str, prefix: str, suffix: str) -> float:
        # What changes at an edge with no affix beside it is an affix itself.
        if (change.place == FINAL and not suffix) or (
            change.place == INITIAL and not prefix + change.new
        ):
            return inf
        if self.changes is None:
            return _UNCOUNTED_CHANGE
        if not (rates := self.changes.get(change)):
            return inf
        return -log(rates.get(context_of(change, stem, prefix, suffix), _ELSEWHERE))

    def _is_inserted(self, change: Change) -> bool:
        """Whether it puts letters after the first, as is done after many first letters."""
        if change.place == INITIAL and change.new[:-1] == change.old:
            return self.changes is None or self._inserted[change.new[-1]] >= _FIRST_LETTERS
        return change.place == INFIX

    @cached_property
    def _inserted(self) -> Counter[str]:
        initial = (change for change in self.changes or () if change.place == INITIAL)
        return Counter(change.new[-1] for change in initial if change.new[:-1] == change.old)

    @cached_property
    def _affix_costs(self) -> tuple["_AffixCosts", "_AffixCosts"]:
        return _AffixCosts(self.prefixes), _AffixCosts(self.suffixes)


class _AffixCosts:
    def __init__(self, counts: Mapping[str, int]) -> None:
        commonest = max(counts.values(), default=1)
        self._known = {affix: _AFFIX_WEIGHT * log(commonest / n) for affix, n in counts.items()}
        self._new = log(commonest / _NEW_AFFIX)

    def of(self, affix: str, confidence: int) -> float:
        """The cost of an affix beyond the commonest one's, with that of the cut beside it."""
        if (cost := self._known.get(affix)) is not None:
            # A cut that is ruled out, as by a correction, is no edge of a stem.
            return cost + _COSTS[confidence] if confidence else inf
        if confidence < _NEW_CUT:
            return inf
        return _AFFIX_WEIGHT * (self._new + _NEW_LETTER * len(affix)) + _COSTS[confidence]


def _no_affix_cost(
    change: Change, stem: str, uncut: Sequence[float], form: Costs, start: int, end: int
) -> float:
    """The cost of the changed letters being no affixes: of no cut between them and the rest."""
    if change.place == INITIAL and change.new[1:] == change.old:
        return form.uncut[start + 1]
    if change.place == INITIAL:
        return uncut[1] + (form.uncut[start + len(change.new)] if change.new else 0)
    fork = shared_start(stem, form.word[start:end])
    in_stem = uncut[fork] if fork < len(stem) else 0
    return in_stem + (form.uncut[start + fork] if start + fork < end else 0)
