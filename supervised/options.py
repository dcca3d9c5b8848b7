"""The choices that shape a supervised model, and so are stored with it."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from abugi.errors import UsageError
from abugi.settings import MAX_WORD_LENGTH, check_choice


class LearnerSpec(NamedTuple):
    """A learner's classes, as paths under `abugi.supervised`, and what it can do.

    It `takes` some of the options `neighbours` and `weighting`.
    An `incremental` one takes further examples. One of `whole_words` weighs the known morphemes
    and the induced grammar itself, so it needs no decoder and no check.
    """

    classifier: str
    takes: tuple[str, ...] = ()
    tagger: str = "decoding.window_tagger:WindowTagger"
    incremental: bool = False
    whole_words: bool = False


METHODS = {
    "ib1-ig": LearnerSpec("learners.memory:IB1IG", ("neighbours", "weighting"), incremental=True),
    "ib1": LearnerSpec("learners.memory:IB1", ("neighbours",), incremental=True),
    "igtree": LearnerSpec("learners.trees:IGTree", ("weighting",)),
    "c45": LearnerSpec("learners.trees:C45"),
    "bp": LearnerSpec("learners.backprop:BackPropagation"),
    "combined": LearnerSpec(
        "learners.memory:IB1IG",
        ("neighbours", "weighting"),
        "combined.tagger:CombinedTagger",
        whole_words=True,
    ),
}
LEARNERS = tuple(METHODS)
DECODERS = ("csi", "vote", "unigram")
TASKS = ("auto", "m1", "m2", "m3", "full", "phonemes")
WEIGHTINGS = ("gain", "gain-ratio")
FORMATS = ("auto", "lexicon", "paradigms")
MAX_NEIGHBOURS = 50


@dataclass(frozen=True, slots=True)
class Options:
    """How a model is trained. `window` is letters a side; `neighbours` is TiMBL's k;
    `check` holds proposed morphemes against the known ones."""

    learner: str = "ib1-ig"
    decoder: str = "csi"
    window: int = 5
    task: str = "auto"
    weighting: str = "gain"
    neighbours: int = 1
    check: bool = True

    def __post_init__(self) -> None:
        check_choice("learner", self.learner, LEARNERS)
        check_choice("decoder", self.decoder, DECODERS)
        check_choice("task", self.task, TASKS)
        check_choice("weighting", self.weighting, WEIGHTINGS)
        if not 0 <= self.window <= MAX_WORD_LENGTH:
            raise UsageError(f"the window is {self.window}; give 0 to {MAX_WORD_LENGTH} letters")
        if not 1 <= self.neighbours <= MAX_NEIGHBOURS:
            raise UsageError(f"neighbours is {self.neighbours}; give 1 to {MAX_NEIGHBOURS}")

    @property
    def method(self) -> LearnerSpec:
        """What the learner is made of."""
        return METHODS[self.learner]

    @property
    def hinted(self) -> bool:
        """Whether the model consults an induced grammar, if there is one."""
        return self.method.whole_words and self.task != "phonemes"

    def ignored(self, *, seeded: bool) -> list[str]:
        """The options that have no effect on such a model."""
        applies = {name: name in self.method.takes for name in ("neighbours", "weighting")}
        applies["decoder"] = not self.method.whole_words
        applies["check"] = not (seeded or self.method.whole_words or self.task == "phonemes")
        return [name for name in applies if not applies[name]]

    def settled(self, richest: str, *, seeded: bool) -> Self:
        """With the `richest` task in place of `auto`, and no check where it cannot help."""
        options = replace(self, task=richest) if self.task == "auto" else self
        return replace(options, check=self.check and "check" not in options.ignored(seeded=seeded))

    def __str__(self) -> str:
        return self.learner if self.method.whole_words else f"{self.learner}, {self.decoder}"
