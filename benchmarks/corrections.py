"""What corrections do to other words, in the running texts, and what one costs.

With the argument `accuracy`, nothing is timed.
"""

import random
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from statistics import fmean, median
from tempfile import TemporaryDirectory
from typing import NamedTuple

from abugi import Analysis, Entry, Grammar, Settings
from abugi.analysis import cuttable
from abugi.corrections.changes import Changes
from abugi.evaluate.scores.measures import Counts, boundaries, rates
from abugi.settings import Orthography
from abugi.text.readers.wordlists import wordfreq_list
from benchmarks import running
from benchmarks.common import table

CONFIRMED, SINGLE, LABELLED, DRAWS, TIMED = 16, 20, 50, 3, 11
SIZES = 50_000, 500_000


class Gain(NamedTuple):
    """In points of boundary F1: on the other words, on their tokens, and on all tokens."""

    words: float
    tokens: float
    all_tokens: float


class _Trial:
    """One language's grammar, to which each measure returns."""

    def __init__(self, grammar: Grammar, language: str) -> None:
        self._grammar, self._counts = grammar, grammar.counts()
        gold = {entry.word: entry for entry in running.gold(language) if _sound(entry)}
        self._gold = {word: gold[word] for word in self._counts if word in gold}
        self._before = grammar.segment_many(self._gold)

    def moved_by_confirmations(self) -> int:
        """Half are of the commonest words and half of doubtful ones, one after another."""
        given = {*self._before[: CONFIRMED // 2], *self._grammar.uncertain(CONFIRMED // 2)}
        changes = [self._grammar.correct([each]) for each in sorted(given, key=str)]
        self._grammar.uncorrect([each.word for each in given])
        return sum(len(each.recut) + len(each.regrouped) for each in changes)

    def fixed_and_broken(self) -> tuple[int, int]:
        """By each of the commonest wrong words, corrected by itself."""
        wrong = [a.word for a in self._before if not self._right(a.word, " ".join(a.morphs))]
        outcomes = Counter(
            (self._right(word, before), self._right(word, after))
            for corrected in wrong[:SINGLE]
            for word, before, after in self._grammar.correct(
                [self._answer(corrected)], dry_run=True
            ).recut
            if word in self._gold
        )
        return outcomes[False, True], outcomes[True, False]

    def random_gain(self) -> Gain:
        draws = (random.Random(seed).sample(list(self._gold), LABELLED) for seed in range(DRAWS))
        return Gain(*map(fmean, zip(*map(self._gain, draws), strict=True)))

    def suggested_gain(self) -> Gain:
        suggested = (each.word for each in self._grammar.uncertain(3 * LABELLED))
        return self._gain([word for word in suggested if word in self._gold][:LABELLED])

    def _gain(self, words: Sequence[str]) -> Gain:
        self._grammar.correct(map(self._answer, words))
        after = self._grammar.segment_many(self._gold)
        self._grammar.undo_correction()
        others = [row for row, word in enumerate(self._gold) if word not in words]
        return Gain(
            *(
                self._f1(after, rows, by_tokens) - self._f1(self._before, rows, by_tokens)
                for rows, by_tokens in ((others, False), (others, True), (range(len(after)), True))
            )
        )

    def _f1(self, analyses: Sequence[Analysis], rows: Sequence[int], by_tokens: bool) -> float:
        counted = []
        for analysis in map(analyses.__getitem__, rows):
            weight = self._counts[analysis.word] if by_tokens else 1
            own = boundaries(self._gold[analysis.word].analyses, analysis)
            counted.append(Counts(*(weight * each for each in own)))
        return rates(counted).f1

    def _answer(self, word: str) -> Analysis:
        return Analysis.from_cuts(word, self._gold[word].analyses[0].cuts or ())

    def _right(self, word: str, morphs: str) -> bool:
        return any(" ".join(each.surface) == morphs for each in self._gold[word].analyses)


def _sound(entry: Entry) -> bool:
    cuts = entry.analyses[0].cuts
    return cuts is not None and all(cuttable(entry.word[cut]) for cut in cuts)


def _measured(folder: Path, language: str) -> list[float]:
    settings = Settings(orthography=Orthography(letters=running.letters(language)))
    with Grammar(folder / f"{language}.db") as grammar:
        grammar.ingest(running.path(language), settings=settings)
        trial = _Trial(grammar, language)
        counted = trial.moved_by_confirmations(), *trial.fixed_and_broken()
        return [*counted, *trial.random_gain(), *trial.suggested_gain()]


def _accuracy(folder: Path) -> Iterator[list[object]]:
    rows = []
    for language in running.LANGUAGES:
        rows.append(_measured(folder, language))
        yield [language, *rows[-1]]
    columns = list(zip(*rows, strict=True))
    yield ["Sum or mean", *map(sum, columns[:3]), *map(fmean, columns[3:])]


def _seconds(correct: Callable[[], Changes]) -> tuple[float, int]:
    """With the number of other words that it moves."""
    start = time.process_time()
    changes = correct()
    return time.process_time() - start, len({m.word for m in changes.recut + changes.regrouped})


def _overruled(grammar: Grammar, doubt: Analysis) -> Analysis:
    """With the opposite decision at its most doubtful place."""
    [confidences] = grammar.boundary_confidences([doubt.word])
    place = 1 + min(range(len(confidences)), key=lambda at: abs(confidences[at] - 0.5))
    return Analysis.from_cuts(doubt.word, sorted({*(doubt.cuts or ())} ^ {place}))


def _timed(grammar: Grammar) -> Iterator[list[object]]:
    """Suggestions are overruled, since they reach the furthest."""
    given = [_overruled(grammar, doubt) for doubt in grammar.uncertain(TIMED)]
    cuts = [partial(grammar.correct, [each]) for each in given]
    lexemes = [
        partial(grammar.correct_lexemes, **{"apart" if pair.together else "same": [pair[:2]]})
        for pair in grammar.uncertain_lexemes(TIMED)
    ]
    kinds = {"A cut": cuts, "A lexeme": lexemes, "Accumulating cuts": cuts}
    for turn, (kind, corrections) in enumerate(kinds.items(), 1):
        costs = []
        for correct in corrections:
            costs.append(_seconds(correct))
            if turn < len(kinds):
                grammar.undo_correction()
        slowest, moved = max(costs)
        yield [kind, f"{median(s for s, _ in costs):.2f}", f"{slowest:.2f}", f"{moved:,}"]


def _costs(folder: Path) -> Iterator[list[object]]:
    for size in SIZES:
        with Grammar(folder / f"{size}.db") as grammar:
            rows = (row.split(" ", 1) for row in wordfreq_list("fi", size).splitlines())
            grammar.learn_many({word: int(count) for count, word in rows})
            yield from ([f"{size:,}", *row] for row in _timed(grammar))


def main(part: str = "") -> None:
    gains = [f"{how}: {on}" for how in ("Random", "Suggested") for on in ("words", "tokens", "all")]
    with TemporaryDirectory() as folder:
        header = "Text", "Moved by confirmations", "Fixed", "Broken", *gains
        table("Corrections in running text", header, _accuracy(Path(folder)))
        if part != "accuracy":
            header = "Words", "Correction", "Median", "Slowest", "Words that it moved"
            table("Seconds of CPU for a correction", header, _costs(Path(folder)))


if __name__ == "__main__":
    main(*sys.argv[1:])
