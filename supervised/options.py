"""The choices that shape a supervised model, and so are stored with it."""

from dataclasses import dataclass

from abugi.errors import UsageError
from abugi.settings import MAX_WORD_LENGTH, check_choice

LEARNERS = ("ib1-ig", "ib1", "igtree", "c45", "bp", "combined")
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
