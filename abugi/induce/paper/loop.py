"""The paper's loop: propose hypotheses for a word, score them, and keep the best."""

from collections import Counter
from collections.abc import Iterable
from math import exp, isclose

from abugi.analysis import PREFIX, STEM, SUFFIX, Analysis, Hypothesis, cuttable, split_at
from abugi.induce.paper.counts import MorphemeCounts
from abugi.induce.paper.generators import GENERATORS, Cuts
from abugi.induce.paper.metrics import measure
from abugi.settings import MAX_WORD_LENGTH, Settings

# A lead of one whole metric makes a hypothesis e**SHARPNESS times as probable.
SHARPNESS = 4.0


class PaperLoop:
    """Learns in one pass; the winning hypothesis takes all of a word's count.

    Its whole state follows from `known`, the analyses so far with their counts, in any order.

    >>> loop = PaperLoop(Settings(method="paper"))
    >>> for word in ["walk", "talk", "jump", "walked", "talked"]:
    ...     _ = loop.learn_one(word)
    >>> loop.segment("jumped").morphs
    ('jump', 'ed')
    """

    def __init__(self, settings: Settings, known: Iterable[tuple[Analysis, int]] = ()) -> None:
        self.settings = settings
        self.grammar = MorphemeCounts()
        self._known: dict[str, tuple[Analysis, int]] = {}
        for analysis, count in known:
            self.keep(analysis, count)

    def __contains__(self, word: str) -> bool:
        return word in self._known

    def keep(self, analysis: Analysis, count: int) -> None:
        """Add a new word to the grammar, analysed as given."""
        self._known[analysis.word] = (analysis, count)
        self.grammar.add(analysis.surface, count)

    def forget(self, word: str) -> int:
        """Take a word out of the grammar, for its count."""
        analysis, count = self._known.pop(word)
        self.grammar.add(analysis.surface, -count)
        return count

    def learn_one(self, word: str, count: int = 1) -> Analysis:
        """Parse `word` with the grammar as it stands, and add the winner to the grammar.

        A word that comes again is parsed afresh, and its earlier count moves to the new winner.
        """
        if not 0 < len(word) <= MAX_WORD_LENGTH:
            return Analysis.from_cuts(word, (), [STEM])
        if word in self:
            count += self.forget(word)
        analysis = self.segment(word)
        self.keep(analysis, count)
        return analysis

    def segment(self, word: str) -> Analysis:
        """A learned word as it was learned; any other as it would be. Nothing is learned."""
        if word in self._known:
            return self._known[word][0]
        return self.explain(word, 1)[0].analysis

    def explain(self, word: str, limit: int = 5) -> list[Hypothesis]:
        """The best hypotheses under today's grammar; a learned word's own analysis comes first."""
        proposals = self._propose(word)
        kept = self._known[word][0] if word in self._known else None
        if kept:
            proposals.setdefault(kept.cuts or (), 1)
        values = measure(word, proposals, self.grammar, self.settings.pointer)
        shares = {name: _scale(values[name], w) for name, w in self.settings.weights.items()}
        candidates = list(proposals)
        scores = [sum(row) for row in zip(*shares.values(), strict=True)]
        order = sorted(range(len(scores)), key=lambda i: (-scores[i], not candidates[i]))
        if kept:
            order.sort(key=lambda i: candidates[i] != (kept.cuts or ()))
        odds = [exp(SHARPNESS * score) for score in scores]
        total = sum(odds)

        def hypothesis(i: int) -> Hypothesis:
            cuts = candidates[i]
            confidences = [
                sum([odd for odd, other in zip(odds, candidates, strict=True) if cut in other])
                / total
                for cut in cuts
            ]
            analysis = Analysis.from_cuts(word, cuts, self._roles(word, cuts), confidences)
            if kept and cuts == kept.cuts:
                analysis = kept
            return Hypothesis(analysis, {name: shares[name][i] for name in shares}, odds[i] / total)

        return [hypothesis(i) for i in order[:limit]]

    def counts(self) -> dict[str, int]:
        """The learned words, in the order of their learning."""
        return {word: count for word, (_, count) in self._known.items()}

    def _propose(self, word: str) -> Counter[Cuts]:
        """The ways to cut the word, and how many times the generators came upon each."""
        proposals: Counter[Cuts] = Counter({(): 1})
        if len(word) > MAX_WORD_LENGTH:
            return proposals
        allowed = {cut for cut in range(1, len(word)) if cuttable(word[cut])}
        for name, generate in GENERATORS.items():
            if name in self.settings.generators:
                generated = generate(word, self.grammar, self.settings.seed)
                proposals.update([tuple(sorted(allowed.intersection(cuts))) for cuts in generated])
        if self.grammar.total and not self.grammar.pairs and len(proposals) > 1:
            # The metrics are blind to a cut's worth until the grammar holds one: take the first.
            del proposals[()]
        return proposals

    def _roles(self, word: str, cuts: Cuts) -> list[str]:
        """Affixes are the frequent morphemes, so the stem is the rarest, or else the longest.

        A leftover of one or two letters is no stem if something longer is at hand.
        """
        morphs = split_at(word, cuts)
        counts = self.grammar.counts
        stem = morphs.index(min(morphs, key=lambda m: (len(m) < 3, counts[m], -len(m))))
        return [PREFIX] * stem + [STEM] + [SUFFIX] * (len(morphs) - stem - 1)


def _scale(values: list[float], weight: float) -> list[float]:
    """0 for the word's worst hypothesis and `weight` for its best, since the units all differ."""
    low, high = min(values), max(values)
    if isclose(low, high):
        return [0.0] * len(values)
    return [weight * ((value - low) / (high - low)) for value in values]
