"""A spelling rule or a set of allomorphs, as users read it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

NOTHING = "∅"


@dataclass(frozen=True, slots=True)
class Rule:
    """A change in the spelling of stems, or the shapes that one affix takes.

    Attributes:
        kind: `dropping`, `doubling`, `insertion`, `substitution`, `infix` or `mutation` in
            stems; `harmony` or `allomorphy` in affixes.
        base: The letters as the headword has them, or the affix's base form. `C` stands for any
            of the letters that are doubled.
        variants: What is written instead.
        context: Where that happens, in words.
        count: The number of lexemes that show it.
        examples: Words, each with the stem and the base form of the affix that it is made of.
    """

    kind: str
    base: str
    variants: Sequence[str]
    context: str
    count: int
    examples: Mapping[str, Sequence[str]]

    @property
    def name(self) -> str:
        """As in `y → i`, `lar ~ ler` or `<um>`."""
        if self.kind == "infix":
            return f"<{self.variants[0]}>"
        between = " ~ " if self.kind in ("harmony", "allomorphy") else " → "
        return between.join(form or NOTHING for form in (self.base, *self.variants))

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        return {
            "name": self.name,
            "kind": self.kind,
            "base": self.base,
            "variants": list(self.variants),
            "context": self.context,
            "count": self.count,
            "examples": [{"word": w, "morphs": list(own)} for w, own in self.examples.items()],
        }
