"""The tiers of an ELAN file: how their annotations nest, and what each tier holds."""

import math
import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from abugi.text.interlinear.elan.names import meaning
from abugi.text.interlinear.elements import Element
from abugi.text.interlinear.gaps import UNCHECKED

_DIVIDING = ("Symbolic_Subdivision", "Time_Subdivision", "Included_In")
# The types that an import from FLEx makes, which stay when a user renames the tiers.
_FLEX_TYPES = {"word": "words", "morph": "morphs"}
# What SayMore and the DoReCo corpora write for a stretch without words.
_SILENCE = re.compile(r"%ignore%|<.*>")


@dataclass(eq=False)
class Annotation:
    """A value of a tier. `span` is in milliseconds, for one that has times of its own."""

    id: str
    value: str
    element: Element
    span: tuple[float, float] | None

    @property
    def speech(self) -> str:
        """The value, as text or as a word."""
        return "" if _SILENCE.fullmatch(self.value) else self.value


@dataclass(eq=False)
class Tier:
    """A tier, with its annotations in order under each annotation of its parent."""

    id: str
    kind: str
    constraint: str
    element: Element
    parent: "Tier | None" = None
    children: list["Tier"] = field(default_factory=list)
    annotations: list[Annotation] = field(default_factory=list)
    under: dict[str, list[Annotation]] = field(default_factory=lambda: defaultdict(list))

    @property
    def divides(self) -> bool:
        """Whether it cuts its parent's annotations into parts, as words do a sentence."""
        return self.constraint in _DIVIDING or any(len(a) > 1 for a in self.under.values())

    @property
    def names(self) -> tuple[str, str, str]:
        """What a user may call it: its id, that without the speaker, or its type."""
        return self.id, self.id.partition("@")[0], self.kind

    @property
    def holds(self) -> str:
        """What its name, or else its type's, says of it; empty if neither says anything."""
        if self.kind in _FLEX_TYPES and self.constraint in _DIVIDING:
            return _FLEX_TYPES[self.kind]
        return meaning(self.names[1]) or meaning(re.sub("[Tt]ype", "", self.kind))

    @property
    def participant(self) -> str:
        """Who speaks, by its attribute or by what follows `@` in its name."""
        return self.element.get("PARTICIPANT") or self.id.partition("@")[2]

    @property
    def root(self) -> "Tier":
        """The independent tier above it, or itself."""
        return self.parent.root if self.parent else self

    @property
    def whole(self) -> "Tier":
        """The highest tier that has one annotation for each of this one's."""
        return self.parent.whole if self.parent and not self.divides else self

    def ancestors(self) -> list["Tier"]:
        """The tiers that it depends on, the nearest first."""
        return [self.parent, *self.parent.ancestors()] if self.parent else []

    def descendants(self) -> Iterator["Tier"]:
        """This tier and all that depend on it, the nearest first."""
        tiers = [self]
        for tier in tiers:
            yield tier
            tiers += tier.children

    def within(self, top: "Tier", annotation: Annotation) -> list[Annotation]:
        """Its annotations under one of a tier above it, in order."""
        if self is top or self.parent is None:
            return [annotation] if self is top else []
        return [each for one in self.parent.within(top, annotation) for each in self.under[one.id]]

    def values(self, top: "Tier", annotation: Annotation) -> list[str]:
        """What those annotations say, if anything."""
        return [each.value for each in self.within(top, annotation) if each.value]


@dataclass(eq=False)
class Speaker:
    """One speaker's tiers. `top` has an annotation for each sentence, and the rest depend on it."""

    top: Tier
    text: Tier | None
    words: Tier | None
    morphs: Tier | None
    glosses: Tier | None
    translation: Tier | None

    @property
    def unchecked(self) -> Tier | None:
        """The tier that names the guesses of each sentence."""
        return next((tier for tier in self.top.children if tier.names[1] == UNCHECKED), None)

    @property
    def by_word(self) -> bool:
        """Whether the morphs and glosses depend on words, and do not just stand beside them."""
        analyses = filter(None, (self.morphs, self.glosses))
        return self.words is not None and all(self.words in t.ancestors() for t in analyses)

    def said(self, utterance: Annotation) -> str:
        """The text of a sentence."""
        pieces = self.text.within(self.top, utterance) if self.text else []
        return " ".join(each.speech for each in pieces).strip()

    def parts(self, utterance: Annotation) -> list[Annotation]:
        """The words of a sentence, where they are annotations of their own."""
        return [a for a in self.words.within(self.top, utterance) if a.speech] if self.words else []


def read_tiers(root: Element) -> list[Tier]:
    """The tiers of a document."""
    times = _times(root.all("TIME_ORDER/TIME_SLOT"))
    constraints = {
        kind.get("LINGUISTIC_TYPE_ID"): kind.get("CONSTRAINTS")
        for kind in root.all("LINGUISTIC_TYPE")
    }
    tiers: dict[str, Tier] = {}
    for element in root.all("TIER"):
        kind = element.get("LINGUISTIC_TYPE_REF")
        tier = Tier(element.get("TIER_ID"), kind, constraints.get(kind, ""), element)
        for each in element.all("ANNOTATION/ALIGNABLE_ANNOTATION"):
            start, end = (times.get(each.get(f"TIME_SLOT_REF{n}"), 0) for n in (1, 2))
            tier.annotations += [
                Annotation(each.get("ANNOTATION_ID"), each.text, each, (start, end))
            ]
        tier.annotations.sort(key=lambda annotation: annotation.span or ())
        for each in element.all("ANNOTATION/REF_ANNOTATION"):
            tier.annotations += [Annotation(each.get("ANNOTATION_ID"), each.text, each, None)]
        tiers[tier.id] = tier
    for tier in tiers.values():
        parent = tiers.get(tier.element.get("PARENT_REF"))
        if parent and parent not in tier.descendants():
            _nest(tier, parent)
    # A translation or a gloss is often independent only in name, and is then no speaker.
    roots = [tier for tier in tiers.values() if tier.parent is None]
    roots.sort(key=lambda tier: tier.holds not in ("", "text"))
    for place, tier in enumerate(roots):
        if followed := [other for other in roots[:place] if _follows(tier, other)]:
            _nest(tier, max(followed, key=lambda other: len(other.annotations)))
    return list(tiers.values())


def _follows(tier: Tier, other: Tier) -> bool:
    """Whether a tier's annotations mostly have the times of another's, or cut those into parts."""
    speakers = {each.element.get("PARTICIPANT") for each in (tier, other)} - {""}
    ours, theirs = ([a.span for a in t.annotations if a.span and a.value] for t in (tier, other))
    starts, ends = {start for start, _ in ours}, {end for _, end in ours}
    filled = [span for span in theirs if span[0] in starts and span[1] in ends]
    if len(speakers) > 1 or not filled:
        return False
    around = (filled[bisect_right(filled, (start, math.inf)) - 1] for start, _ in ours)
    inside = sum(a[0] <= span[0] and span[1] <= a[1] for a, span in zip(around, ours, strict=True))
    return inside > 0.6 * len(ours)


def _times(slots: Sequence[Element]) -> dict[str, float]:
    """Each slot's time. One that has none comes just after the slot before it."""
    times, time = {}, 0.0
    for slot in slots:
        value = slot.get("TIME_VALUE")
        time = int(value) if value.isdecimal() and len(value) < 15 else time + 0.001
        times[slot.get("TIME_SLOT_ID")] = time
    return times


def _nest(tier: Tier, parent: Tier) -> None:
    tier.parent = parent
    parent.children.append(tier)
    timed = [each for each in parent.annotations if each.span]
    starts = [each.span[0] for each in timed if each.span]
    owners = {each.element.get("TIME_SLOT_REF1"): each for each in timed}
    following = {each.element.get("TIME_SLOT_REF1"): each for each in tier.annotations}
    placed: set[Annotation] = set()
    for each in tier.annotations:
        if each.span is None:
            tier.under[each.element.get("ANNOTATION_REF")].append(each)
        elif owner := owners.get(each.element.get("TIME_SLOT_REF1")):
            # Parts of a subdivision share their slots, which need have no times.
            part: Annotation | None = each
            while part and part not in placed:
                tier.under[owner.id].append(part)
                placed.add(part)
                end = part.element.get("TIME_SLOT_REF2")
                last = end in owners or end == owner.element.get("TIME_SLOT_REF2")
                part = None if last else following.get(end)
    for each in tier.annotations:
        if each.span and timed and each not in placed:
            tier.under[timed[max(bisect_right(starts, each.span[0]) - 1, 0)].id].append(each)
    for key, parts in tier.under.items():
        tier.under[key] = _chained(parts)


def _chained(parts: list[Annotation]) -> list[Annotation]:
    """In the order that each one's PREVIOUS_ANNOTATION gives, if they form one chain."""
    after: Mapping[str, Annotation] = {a.element.get("PREVIOUS_ANNOTATION"): a for a in parts}
    chain: list[Annotation] = []
    while len(chain) < len(parts) and (part := after.get(chain[-1].id if chain else "")):
        chain.append(part)
    return chain if len(chain) == len(parts) else parts
