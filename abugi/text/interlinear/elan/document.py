"""ELAN's annotation documents, read as sentences."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile

from abugi.glosses import JOINT, Sentence, Word
from abugi.text.interlinear.columns import line_up
from abugi.text.interlinear.elan.drafts import ElanDrafts
from abugi.text.interlinear.elan.tiers import Annotation, Speaker, Tier, read_tiers
from abugi.text.interlinear.elements import parse
from abugi.text.interlinear.gaps import guesses_in
from abugi.text.interlinear.leipzig import MisalignedError, Pair, analysed
from abugi.text.interlinear.tiered import TieredFile
from abugi.text.io.lines import quoted, some
from abugi.text.io.streams import NotTextError


class Elan(TieredFile):
    """The utterances of every speaker, in the order of their times."""

    def read(self) -> list[Sentence]:
        self._root = parse(self.text, self.source, "ANNOTATION_DOCUMENT")
        tiers = read_tiers(self._root)
        for role, name in self.tiers.items():
            if not any(name in tier.names for tier in tiers):
                self.named(role, [tier.id for tier in tiers], "tier")
        speakers = [self._speaker(top) for top in self._tops(tiers)]
        taken = ", ".join((each.words or each.text or each.top).id for each in speakers)
        if speakers and sum(not tier.element.get("PARENT_REF") for tier in tiers) > 1:
            self.choice = f"that of the tier{'s' * (len(speakers) > 1)} {taken}"
        if not speakers and any(tier.annotations for tier in tiers):
            has = ", ".join(tier.id for tier in tiers[:30])
            message = f"cannot tell which tier holds the text; give --tier NAME from {has}"
            raise NotTextError(message, self.source)
        timed = [
            (first.span or (0, 0), speaker, each)
            for speaker in speakers
            for root in [_root(speaker.top)]
            for first in root.annotations
            for each in speaker.top.within(root, first)
            if speaker.parts(each) or speaker.said(each)
        ]
        self._utterances = [each[1:] for each in sorted(timed, key=lambda each: each[0])]
        return [_sentence(*utterance) for utterance in self._utterances]

    def filled(self, drafts: Sequence[Sentence]) -> str:
        new = ElanDrafts(self, self._root)
        for utterance, old, draft in zip(self._utterances, self.sentences, drafts, strict=True):
            if not draft.problem and (old.words, old.guesses) != (draft.words, draft.guesses):
                new.add(*utterance, old, draft)
        return new.text()

    def _tops(self, tiers: Sequence[Tier]) -> list[Tier]:
        """The tiers whose annotations are sentences: one for each speaker."""
        named = [self.tiers[role] for role in ("text", "words") if role in self.tiers]
        tiers = [tier for tier in tiers if tier.annotations]
        roots = [tier for tier in tiers if tier.parent is None]
        texts = [t for t in tiers if any(name in t.names for name in named)]
        if not named:
            for root in roots:
                family = [t for t in root.family() if t.annotations and not _below_translation(t)]
                words = [t for t in family if t.holds == "words" or self._holds(t) == "words"]
                texts += (words or [t for t in family if t.holds == "text"])[:1]
            # A tier that is named after its speaker, or its language, says nothing of itself.
            taken = set(map(_root, texts))
            kinds = {root.kind for root in taken if not root.holds}
            others = [r for r in roots if r not in taken and not self._holds(r)]
            texts += [root for root in others if root.kind in kinds or not taken]
            texts = texts or [t for r in roots for t in r.children[:1] if not self._holds(t)]
        tops = (
            tier.parent if tier.divides and self._holds(tier) == "words" else tier for tier in texts
        )
        return list(dict.fromkeys(_whole(top) for top in tops if top))

    def _holds(self, tier: Tier) -> str:
        """What the user, its name or its place says that a tier holds."""
        named = [role for role, name in self.tiers.items() if name in tier.names]
        holds = named[0] if named else tier.holds
        if not named and holds in self.tiers:
            return "other"
        if holds in ("", "text") and tier.parent and tier.divides:
            # Toolbox's `tx` comes into ELAN as a tier of words.
            if self._holds(tier.parent) == "words":
                return "morphs"
            if all(" " not in annotation.value for annotation in tier.annotations):
                return "words"
        return holds

    def _speaker(self, top: Tier) -> Speaker:
        def first(role: str, tiers: Iterable[Tier]) -> Tier | None:
            fitting = [tier for tier in tiers if self._holds(tier) == role]
            return max(fitting, key=lambda tier: bool(tier.annotations), default=None)

        family = [tier for tier in top.family() if not _below_translation(tier)]
        level = [tier for tier in family if _whole(tier) is top]
        words = first("words", (tier for tier in family if tier.divides))
        text = first("text", level) or first("words", level)
        if not text:
            text = next((t for t in level if self._holds(t) not in ("other", "translation")), None)
        # Under a lemma or a part of speech, `morph` has the tags of a word and not its parts.
        morphs = first("morphs", (t for t in (words or top).family() if _is_plain(t, words or top)))
        if words and text and not (morphs or "words" in self.tiers) and _is_cut(words, text):
            words, morphs = None, words
        glosses = first("glosses", _whole(morphs).family()) if morphs else None
        glosses = glosses or first("glosses", words.family() if words else family)
        return Speaker(top, text, words, morphs, glosses, first("translation", level))


def _root(tier: Tier) -> Tier:
    return _root(tier.parent) if tier.parent else tier


def _whole(tier: Tier) -> Tier:
    """The highest tier that has one annotation for each of this one's."""
    return _whole(tier.parent) if tier.parent and not tier.divides else tier


def _below_translation(tier: Tier) -> bool:
    return any(t.holds == "translation" for t in _ancestors(tier))


def _is_plain(tier: Tier, top: Tier) -> bool:
    """Whether no tier of notes, tags or translations stands between this one and `top`."""
    between = takewhile(lambda each: each is not top, [tier, *_ancestors(tier)])
    return all(each.holds not in ("other", "translation") for each in list(between)[1:])


def _is_cut(words: Tier, text: Tier) -> bool:
    """Whether the words have marks between their morphs, which the text has not."""
    ours, theirs = (sum(len(JOINT.findall(a.value)) for a in t.annotations) for t in (words, text))
    return ours > 2 * theirs + len(words.annotations) / 10


def _ancestors(tier: Tier) -> Iterator[Tier]:
    while tier.parent:
        yield (tier := tier.parent)


def _values(tier: Tier | None, top: Tier, annotation: Annotation) -> list[str]:
    return [each.value for each in tier.within(top, annotation) if each.value] if tier else []


def _sentence(speaker: Speaker, utterance: Annotation) -> Sentence:
    morphs, glosses, translation = (
        " ".join(_values(tier, speaker.top, utterance))
        for tier in (speaker.morphs, speaker.glosses, speaker.translation)
    )
    text, parts = speaker.said(utterance), speaker.parts(utterance)
    items = [part.value for part in parts] or text.split()
    try:
        groups = [_pairs(speaker, part) for part in parts]
        if items and not parts:
            groups = line_up(text, morphs, glosses, columns=False)
        words, problem = analysed(
            items, groups, apart=bool(speaker.morphs and speaker.morphs.divides)
        )
    except MisalignedError as error:
        words, problem = list(map(Word, items)), str(error)
    name = utterance.id if speaker.text is speaker.top else utterance.value
    guesses = guesses_in(" ".join(_values(speaker.unchecked, speaker.top, utterance)), words)
    line = utterance.element.line
    return Sentence(tuple(words), translation, name, line, problem, guesses=guesses)


def _pairs(speaker: Speaker, word: Annotation) -> list[Pair]:
    """A word's morphs and their glosses, which depend on the morphs or only stand beside them."""
    words, morphs, glosses = speaker.words, speaker.morphs, speaker.glosses
    assert words
    meanings = _values(glosses, words, word)
    parts = [each for each in morphs.within(words, word) if each.value] if morphs else []
    if not (morphs and parts):
        return [("", "-".join(meanings))] if meanings else []
    if glosses and morphs.divides and glosses in morphs.family():
        return [(part.value, " ".join(_values(glosses, morphs, part))) for part in parts]
    forms = [form for part in parts for form in part.value.split()]
    if len(forms) > len(meanings):
        meanings = " ".join(meanings).split()
    if meanings and len(meanings) != len(forms):
        counts = f"{some(len(forms), 'morph')}, but {len(meanings)} glossed"
        raise MisalignedError(f"{quoted(word.value)} has {counts}")
    return list(zip(forms, meanings or [""] * len(forms), strict=True))
