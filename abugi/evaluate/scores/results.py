"""What an evaluation and a cross-validation report."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations
from statistics import fmean, stdev
from typing import Any, NamedTuple

from abugi.analysis import Analysis
from abugi.evaluate.scores.levels import Levels
from abugi.evaluate.scores.measures import rounded
from abugi.evaluate.scores.rules import RuleScore
from abugi.evaluate.scores.statistics import Score, TTest, paired_t_test

TESTED = ("word_accuracy", "morpheme_f1", "boundary_f1")


class Mistake(NamedTuple):
    """A word that was analysed wrongly, beside its nearest gold analysis."""

    gold: Analysis
    predicted: Analysis
    kind: str
    line: int | None

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        analyses = {"gold": self.gold.as_dict(), "predicted": self.predicted.as_dict()}
        return {"word": self.gold.word, "kind": self.kind, "line": self.line, **analyses}


@dataclass(frozen=True, slots=True)
class Evaluation:
    """Analyses held against gold. Figures are percentages, but for `parse_distance`.

    What does not apply is None: a pronunciation has no boundaries, and `written_boundaries` is
    given only where some morphemes do not spell their word.
    """

    words: int
    morphemes: Score
    levels: Levels
    errors: Sequence[Mistake] = field(repr=False)
    boundaries: Score | None = None
    written_boundaries: Score | None = None
    parse_distance: float | None = None
    rules: RuleScore | None = None
    known_words: int | None = None
    free_text: Levels | None = None

    @property
    def word_accuracy(self) -> float:
        """The share of words whose morphemes are all right."""
        return self.morphemes.words

    @property
    def instance_accuracy(self) -> float:
        """The share of letters that are in the right class, at the finest level."""
        return next(iter(self.levels.values()))["instances"]

    def headline(self) -> dict[str, float]:
        """The few figures by which learners are compared."""
        figures = {"word_accuracy": self.word_accuracy, "instance_accuracy": self.instance_accuracy}
        figures["morpheme_f1"] = self.morphemes.f1
        if cuts := self.written_boundaries or self.boundaries:
            figures["boundary_f1"] = cuts.f1
        return figures

    def as_dict(self, *, errors: bool = False) -> dict[str, Any]:
        """The form that JSON output takes."""
        names = (
            *("words", "known_words", "boundaries", "written_boundaries", "morphemes"),
            *("word_accuracy", "instance_accuracy", "parse_distance", "rules"),
            *("levels", "free_text"),
        )
        fields = {name: rounded(getattr(self, name)) for name in names}
        if errors:
            fields["errors"] = [mistake.as_dict() for mistake in self.errors]
        return fields


@dataclass(frozen=True, slots=True)
class CrossValidation:
    """For each learner, its evaluation on each fold, and on all the held-out words together."""

    task: str
    folds: dict[str, list[Evaluation]]
    pooled: dict[str, Evaluation]

    def figures(self, learner: str) -> dict[str, list[float]]:
        """Each headline figure, fold by fold."""
        rows = [evaluation.headline() for evaluation in self.folds[learner]]
        return {name: [row[name] for row in rows] for name in rows[0]}

    def summary(self, learner: str) -> dict[str, tuple[float, float]]:
        """Each headline figure's mean and standard deviation over the folds."""
        return {name: (fmean(row), stdev(row)) for name, row in self.figures(learner).items()}

    def tests(self) -> dict[tuple[str, str, str], TTest]:
        """The first learner's lead over the second, for each pair of learners and each figure."""
        figures = {learner: self.figures(learner) for learner in self.folds}
        return {
            (first, second, name): paired_t_test(figures[first][name], figures[second][name])
            for first, second in combinations(figures, 2)
            for name in TESTED
            if name in figures[first]
        }

    def as_dict(self, *, errors: bool = False) -> dict[str, Any]:
        """The form that JSON output takes."""
        learners = {}
        for learner, pooled in self.pooled.items():
            figures = self.figures(learner)
            learners[learner] = {
                name: rounded({"mean": mean, "sd": deviation, "folds": figures[name]})
                for name, (mean, deviation) in self.summary(learner).items()
            } | {"pooled": pooled.as_dict(errors=errors)}
        tests = [
            {"first": first, "second": second, "figure": name, **rounded(test, 6)}
            for (first, second, name), test in self.tests().items()
        ]
        folds = len(next(iter(self.folds.values())))
        return {"task": self.task, "folds": folds, "learners": learners, "tests": tests}
