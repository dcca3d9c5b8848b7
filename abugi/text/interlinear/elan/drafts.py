"""Drafts for an ELAN file: annotations in its own tiers, and new tiers where it has none."""

from collections import defaultdict
from collections.abc import Sequence

from abugi.errors import InputError
from abugi.glosses import MARKS, UNKNOWN, Morphs, Sentence, bare, written
from abugi.text.interlinear.elan.tiers import Annotation, Speaker, Tier
from abugi.text.interlinear.elements import Element, ElementEdits, tagged
from abugi.text.interlinear.gaps import UNCHECKED, closed, guesses_line, is_edited
from abugi.text.interlinear.tiered import TieredFile

_PARTS, _LABEL = "Symbolic_Subdivision", "Symbolic_Association"


class ElanDrafts:
    """Takes the drafts of utterances, and gives the file with them in it."""

    def __init__(self, file: TieredFile, root: Element) -> None:
        self._source, self._root = file.source, root
        self._new = ElementEdits(file.text, file.newline)
        self._added: dict[Tier, list[str]] = defaultdict(list)
        self._removed: set[Annotation] = set()
        self._wrappers = {inner: w for w in root.all("TIER/ANNOTATION") for inner in w.content}
        self._made: dict[tuple[str, Tier], Tier] = {}
        ids = [each.get("ANNOTATION_ID") for each in root.all("TIER/ANNOTATION/REF_ANNOTATION")]
        ids += [each.get("ANNOTATION_ID") for each in root.anywhere("ALIGNABLE_ANNOTATION")]
        self._last = max((int(id[1:]) for id in ids if id[1:].isdecimal()), default=0)

    def add(self, speaker: Speaker, utterance: Annotation, old: Sentence, draft: Sentence) -> None:
        """Write what the draft has otherwise than the utterance."""
        if draft.guesses or old.guesses:
            tier = speaker.unchecked or self._tier(UNCHECKED, speaker.top, _LABEL)
            self._put(tier, utterance.id, [guesses_line(draft)], overwrite=True)
        edited = bool(old.problem) or any(map(is_edited, old.words, draft.words))
        if speaker.glosses and not edited:
            there = speaker.glosses.within(speaker.top, utterance)
            glosses = closed([each.value for each in there], old.words, draft.words)
            for each, gloss in zip(there, glosses, strict=True):
                if gloss != each.value:
                    self._set(each, gloss)
        if not speaker.by_word and (speaker.morphs or speaker.glosses):
            items = [written(w.morphs) if w.morphs else (w.text, w.text) for w in draft.words]
            lines = [*map(" ".join, zip(*items, strict=True))]
            morphs = tuple(morph for word in draft.words for morph in word.morphs)
            if edited or not any(word.glossed for word in old.words):
                self._analyse(speaker, speaker.top, utterance.id, lines, morphs, edited)
            return
        words = speaker.words or self._tier("words", speaker.text or speaker.top, _PARTS)
        ids = [part.id for part in speaker.parts(utterance)]
        if not ids:
            parent = self._above(words, speaker.top, utterance.id)
            ids = self._put(words, parent, [word.text for word in draft.words])
        if len(ids) != len(old.words):
            raise self._unfit(words)
        for id, was, word in zip(ids, old.words, draft.words, strict=True):
            if was != word and bare(word.text) and (edited or not was.glossed):
                self._analyse(speaker, words, id, written(word.morphs), word.morphs, edited)

    def text(self) -> str:
        """The file with all that was added."""
        tiers, kinds = self._root.all("TIER"), self._root.all("LINGUISTIC_TYPE")
        for tier, lines in self._added.items():
            if tier in self._made.values():
                self._new.after(tiers[-1], tagged("TIER", lines, **tier.element.attributes))
            else:
                self._new.inside(tier.element, lines)
        made = {tier.kind: tier.constraint for tier in self._made.values()}
        for kind in sorted(made.keys() - {each.get("LINGUISTIC_TYPE_ID") for each in kinds}):
            named = {"CONSTRAINTS": made[kind], "LINGUISTIC_TYPE_ID": kind}
            line = tagged("LINGUISTIC_TYPE", **named, TIME_ALIGNABLE="false")
            self._new.after((kinds or tiers)[-1], line)
        declared = {each.get("STEREOTYPE") for each in self._root.all("CONSTRAINT")}
        earlier = [*tiers, *kinds, *self._root.all("LOCALE"), *self._root.all("LANGUAGE")]
        for constraint in sorted(set(made.values()) - declared):
            last = max(earlier, key=lambda element: element.start)
            self._new.after(last, tagged("CONSTRAINT", STEREOTYPE=constraint))
        for each in self._root.all("HEADER/PROPERTY"):
            if each.get("NAME") == "lastUsedAnnotationId" and self._added:
                self._new.put(each, str(self._last))
        return self._new.text()

    def _analyse(
        self,
        speaker: Speaker,
        top: Tier,
        id: str,
        whole: Sequence[str],
        morphs: Morphs,
        edited: bool,
    ) -> None:
        """Analyse a word or a sentence: by morph, or `whole` at once, as its tiers do."""
        cut = speaker.morphs or self._tier("morphs", top, _LABEL if speaker.glosses else _PARTS)
        glossed = speaker.glosses or self._tier("glosses", cut, _LABEL)
        forms = [morph.marked(morph.form) for morph in morphs] if cut.divides else whole[:1]
        glosses = [morph.marked(morph.gloss or UNKNOWN) for morph in morphs]
        ids = self._put(cut, self._above(cut, top, id), forms, overwrite=edited)
        if glossed.parent is cut and len(ids) == len(forms):
            for part, gloss in zip(ids, glosses if cut.divides else whole[1:], strict=True):
                self._put(glossed, part, [gloss], overwrite=edited)
        else:
            apart = glossed.divides and cut.divides
            parent = self._above(glossed, top, id)
            self._put(glossed, parent, glosses if apart else whole[1:], overwrite=edited)

    def _above(self, tier: Tier, top: Tier, id: str) -> str:
        """The annotation of this tier's parent that stands under one of `top`."""
        if tier.parent is top:
            return id
        if tier.parent and len(parts := tier.parent.under[self._above(tier.parent, top, id)]) == 1:
            return parts[0].id
        raise self._unfit(tier)

    def _put(
        self, tier: Tier, parent: str, values: Sequence[str], *, overwrite: bool = False
    ) -> list[str]:
        """The ids of the annotations under a parent, which get these values if they have none."""
        there = [each for each in tier.under[parent] if each not in self._removed]
        if overwrite and len(there) == len(values):
            for each, value in zip(there, values, strict=True):
                if each.value.strip(MARKS) != value.strip(MARKS):
                    self._set(each, value)
                    self._remove_under([t for t in tier.children if t.constraint], each.id)
            return [each.id for each in there]
        if overwrite:
            self._remove_under([tier], parent)
            there = []
        elif any(each.value for each in there):
            return [each.id for each in there if each.value]
        if tier.constraint not in (_PARTS, _LABEL) or len(there) > len(values):
            raise self._unfit(tier)
        ids = [each.id for each in there]
        for each, value in zip(there, values, strict=False):
            self._set(each, value)
        for value in values[len(there) :]:
            self._last += 1
            links = {"ANNOTATION_ID": f"a{self._last}", "ANNOTATION_REF": parent}
            links |= {"PREVIOUS_ANNOTATION": ids[-1]} if ids else {}
            lines = tagged("REF_ANNOTATION", tagged("ANNOTATION_VALUE", value), **links)
            self._added[tier] += tagged("ANNOTATION", lines)
            ids.append(links["ANNOTATION_ID"])
        return ids

    def _remove_under(self, tiers: Sequence[Tier], parent: str) -> None:
        """Remove these tiers' annotations under a parent, and all that depend on those."""
        for tier in tiers:
            for each in tier.under[parent]:
                if each not in self._removed:
                    self._removed.add(each)
                    self._new.remove(self._wrappers[each.element])
                    self._remove_under(tier.children, each.id)

    def _set(self, annotation: Annotation, value: str) -> None:
        element = annotation.element
        self._new.put((element.all("ANNOTATION_VALUE") or [element])[0], value)

    def _tier(self, holds: str, parent: Tier, constraint: str) -> Tier:
        """A new tier under another."""
        if (holds, parent) not in self._made:
            taken = {each.get("TIER_ID") for each in self._root.all("TIER")}
            taken |= {tier.id for tier in self._made.values()}
            name, kind = f"{holds}@{parent.id.rpartition('@')[2]}", f"abugi-{constraint}"
            while name in taken:
                name += "+"
            attributes = {"LINGUISTIC_TYPE_REF": kind, "PARENT_REF": parent.id, "TIER_ID": name}
            if participant := parent.element.get("PARTICIPANT"):
                attributes["PARTICIPANT"] = participant
            element = Element("TIER", attributes, 0, 0)
            self._made[holds, parent] = Tier(name, kind, constraint, element, parent)
        return self._made[holds, parent]

    def _unfit(self, tier: Tier) -> InputError:
        cause = (
            f"drafts cannot be added to the tier {tier.id!r}; give --to toolbox or --to flextext"
        )
        return InputError(cause, self._source, tier.element.line)
