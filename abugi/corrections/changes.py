"""What a correction did to other words."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple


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

    def without(self, words: Collection[str]) -> "Changes":
        """The changes of all other words."""
        kinds = self.recut, self.regrouped
        return Changes(*(tuple(m for m in moved if m.word not in words) for moved in kinds))

    def as_dict(self, examples: int = 10) -> dict[str, Any]:
        """The form that JSON output takes: how many words moved, and the first few."""
        return {
            name: {"words": len(moved), "examples": [each._asdict() for each in moved[:examples]]}
            for name, moved in (("recut", self.recut), ("regrouped", self.regrouped))
        }


def _net(steps: Sequence[Moved]) -> tuple[Moved, ...]:
    net: dict[str, Moved] = {}
    for step in steps:
        net[step.word] = net.get(step.word, step)._replace(after=step.after)
    return tuple(each for each in net.values() if each.before != each.after)
