"""ELAN's annotation documents, read as sentences."""

from collections.abc import Sequence

from abugi.errors import InputError
from abugi.glosses import Sentence, Word, unspaced
from abugi.text.interlinear.columns import by_words, line_up
from abugi.text.interlinear.elan.drafts import ElanDrafts
from abugi.text.interlinear.elan.roles import Roles, may_not_be_speakers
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
        speakers = Roles(tiers, self.tiers).speakers()
        self._check_named(speakers, tiers)
        taken = ", ".join((each.words or each.text or each.top).id for each in speakers)
        if not self.tiers.keys() & {"text", "words"} and may_not_be_speakers(speakers):
            self.warnings.append(
                f"took the tiers {taken} for speakers; if one is not speech, name the right one "
                "with --tier NAME"
            )
        elif speakers and sum(not tier.element.get("PARENT_REF") for tier in tiers) > 1:
            self.choice = f"that of the tier{'s' * (len(speakers) > 1)} {taken}"
        if not speakers and any(tier.annotations for tier in tiers):
            has = ", ".join(tier.id for tier in tiers[:30])
            message = f"cannot tell which tier holds the text; give --tier NAME from {has}"
            raise NotTextError(message, self.source)
        timed = [
            (first.span or (0, 0), speaker, each)
            for speaker in speakers
            for root in [speaker.top.root]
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

    def _check_named(self, speakers: Sequence[Speaker], tiers: Sequence[Tier]) -> None:
        """Refuse a tier that the user named, and that could not be used."""
        used = {name for s in speakers for tier in vars(s).values() if tier for name in tier.names}
        for role, name in self.tiers.items():
            if speakers and name not in used:
                tier = next(tier for tier in tiers if name in tier.names)
                top = speakers[0].top.id
                cause = f"it is not under {top!r}, which has the sentences"
                if any(speaker.top in tier.ancestors() for speaker in speakers):
                    cause = f"it does not match the sentences of {top!r} as {role} would"
                message = f"the tier {tier.id!r} cannot be the {role}: {cause}; name another"
                raise InputError(message, self.source, tier.element.line)


def _values(tier: Tier | None, top: Tier, annotation: Annotation) -> list[str]:
    return tier.values(top, annotation) if tier else []


def _sentence(speaker: Speaker, utterance: Annotation) -> Sentence:
    morphs, glosses, translation = (
        " ".join(_values(tier, speaker.top, utterance))
        for tier in (speaker.morphs, speaker.glosses, speaker.translation)
    )
    text, parts = speaker.said(utterance), speaker.parts(utterance)
    items = [part.value for part in parts] or text.split()
    try:
        if parts and speaker.words and speaker.by_word:
            groups = [_pairs(speaker, speaker.words, part) for part in parts]
        elif parts and morphs:
            groups = by_words(items, _pairs(speaker, speaker.top, utterance))
        else:
            text = " ".join(map(unspaced, items))
            groups = line_up(text, morphs, glosses, columns=False) if items else []
        words, problem = analysed(
            items, groups, apart=bool(speaker.morphs and speaker.morphs.divides)
        )
    except MisalignedError as error:
        words, problem = list(map(Word, items)), str(error)
    name = utterance.id if speaker.text is speaker.top else utterance.value
    guesses = guesses_in(" ".join(_values(speaker.unchecked, speaker.top, utterance)), words)
    line = utterance.element.line
    return Sentence(tuple(words), translation, name, line, problem, guesses=guesses)


def _pairs(speaker: Speaker, tier: Tier, word: Annotation) -> list[Pair]:
    """The morphs under a word or a sentence, with the glosses that are under or beside them."""
    morphs, glosses = speaker.morphs, speaker.glosses
    meanings = _values(glosses, tier, word)
    parts = [each for each in morphs.within(tier, word) if each.value] if morphs else []
    if not (morphs and parts):
        return [("", "-".join(meanings))] if meanings else []
    if glosses and morphs.divides and morphs in glosses.ancestors():
        return [(part.value, " ".join(_values(glosses, morphs, part))) for part in parts]
    forms = [form for part in parts for form in part.value.split()]
    if len(forms) > len(meanings):
        meanings = " ".join(meanings).split()
    if meanings and len(meanings) != len(forms):
        counts = f"{some(len(forms), 'morph')}, but {len(meanings)} glossed"
        raise MisalignedError(f"{quoted(word.value)} has {counts}")
    return list(zip(forms, meanings or [""] * len(forms), strict=True))
