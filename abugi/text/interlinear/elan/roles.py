"""Which tiers of an ELAN file hold each speaker's text, words, morphs, glosses and translation."""

from collections.abc import Iterable, Sequence
from itertools import permutations, takewhile

from abugi.text.interlinear.elan import contents
from abugi.text.interlinear.elan.names import meaning
from abugi.text.interlinear.elan.tiers import Speaker, Tier
from abugi.text.interlinear.tiered import Tiers


class Roles:
    """Goes by what the user has `named`, then by names and types, then by places and contents."""

    def __init__(self, tiers: Sequence[Tier], named: Tiers) -> None:
        self._tiers, self._named = tiers, named
        self._apparent: dict[Tier, str] = {}

    def speakers(self) -> list[Speaker]:
        """The tiers of each speaker."""
        return list(map(self._speaker, self._tops()))

    def _of(self, tier: Tier) -> str:
        """One of `TIERS`, `other`, or nothing. A role that the user gave is no other's."""
        role = self._seems(tier)
        return "other" if role in self._named and not self._is_named(tier) else role

    def _is_named(self, tier: Tier) -> bool:
        return any(name in tier.names for name in self._named.values())

    def _seems(self, tier: Tier) -> str:
        if tier not in self._apparent:
            named = (role for role, name in self._named.items() if name in tier.names)
            self._apparent[tier] = next(named, None) or self._inferred(tier)
        return self._apparent[tier]

    def _inferred(self, tier: Tier) -> str:
        if contents.is_numbering(tier):
            return "other"
        if tier.holds not in ("", "text") or not (tier.parent and tier.divides):
            return tier.holds
        if self._seems(tier.parent) == "words":
            return "morphs"
        has_words = any(child.divides and child.holds == "words" for child in tier.children)
        if has_words or contents.has_phrases(tier):
            return tier.holds
        # Toolbox's `tx` comes into ELAN as a tier of words.
        return "morphs" if not tier.holds and contents.has_affixes(tier) else "words"

    def _tops(self) -> list[Tier]:
        """The tiers whose annotations are sentences: one for each speaker."""
        tiers = [tier for tier in self._tiers if tier.annotations]
        if named := [self._named[role] for role in ("text", "words") if role in self._named]:
            texts = [tier for tier in tiers if any(name in tier.names for name in named)]
        else:
            texts = self._texts([tier for tier in tiers if tier.parent is None])
        tops = (t.parent if t.divides and self._of(t) == "words" else t for t in texts)
        return list(dict.fromkeys(top.whole for top in tops if top))

    def _texts(self, roots: Sequence[Tier]) -> list[Tier]:
        """For each independent tier that has speech, the tier of its words or else of its text."""
        texts: list[Tier] = []
        for root in roots:
            below = [tier for tier in _without_translations(root) if tier.annotations]
            words = [tier for tier in below if self._of(tier) == "words"]
            texts += (words or [tier for tier in below if self._of(tier) == "text"])[:1]
        # A tier that is named after its speaker, or its language, says nothing of itself.
        taken = {tier.root for tier in texts}
        kinds = {root.kind for root in taken if not root.holds}
        others = [root for root in roots if root not in taken and not self._of(root)]
        texts += [root for root in others if root.kind in kinds or not taken]
        return texts or [tier for root in roots for tier in root.children[:1] if not self._of(tier)]

    def _speaker(self, top: Tier) -> Speaker:
        tiers = _without_translations(top)
        level = [tier for tier in tiers if tier.whole is top]
        words = self._first("words", (tier for tier in tiers if tier.divides))
        text = self._text(level, words, top)
        morphs = self._morphs(words or top) or (self._morphs(top) if words else None)
        if (
            words
            and text
            and not (morphs or "words" in self._named)
            and contents.is_cut(words, text)
        ):
            words, morphs = None, words
        glosses = self._glosses(top, words, morphs)
        return Speaker(top, text, words, morphs, glosses, self._first("translation", level))

    def _first(self, role: str, tiers: Iterable[Tier]) -> Tier | None:
        fitting = [tier for tier in tiers if self._of(tier) == role]
        return max(fitting, key=lambda tier: bool(tier.annotations), default=None)

    def _text(self, level: Sequence[Tier], words: Tier | None, top: Tier) -> Tier | None:
        if words and words.annotations:
            # FLEx gives a phrase's text and its translations one type.
            sure = [t for t in level if t is top or self._is_named(t) or meaning(t.names[1])]
            level = [t for t in level if t in sure or contents.spells(t, words, top)]
        unknown = (tier for tier in level if self._of(tier) not in ("other", "translation"))
        return self._first("text", level) or self._first("words", level) or next(unknown, None)

    def _morphs(self, above: Tier) -> Tier | None:
        # Under a lemma or a part of speech, `morph` has the tags of a word and not its parts.
        tiers = (t for t in above.descendants() if self._is_named(t) or _is_plain(t, above))
        return self._first("morphs", tiers)

    def _glosses(self, top: Tier, words: Tier | None, morphs: Tier | None) -> Tier | None:
        """The nearest to the morphs, since words often have glosses of their own."""
        places = [morphs and morphs.whole, words or top, top if "glosses" in self._named else None]
        for place in filter(None, places):
            tiers = _without_translations(place)
            if glosses := self._first("glosses", tiers) or self._unnamed_glosses(
                tiers, morphs, top
            ):
                return glosses
        return None

    def _unnamed_glosses(self, tiers: list[Tier], morphs: Tier | None, top: Tier) -> Tier | None:
        if not morphs or "glosses" in self._named:
            return None
        candidates = [
            tier
            for tier in tiers
            if (tier.whole is morphs.whole or (tier.divides and tier.parent is morphs.parent))
            # Glosses may be named after their language, and FLEx types them as `morph-item`.
            and self._of(tier) in ("", "morphs", "translation" if tier.parent is morphs else "")
            and contents.may_gloss(tier, morphs, top)
        ]
        return max(candidates, key=contents.variety, default=None)


def may_not_be_speakers(speakers: Sequence[Speaker]) -> bool:
    """Whether tiers were taken for speakers that may hold section titles or the like."""
    tops = [speaker.top.root for speaker in speakers]
    return any(
        not (one.participant and other.participant and one.participant != other.participant)
        and (
            contents.overlaps(one, other)
            or bool(meaning(one.names[1])) != bool(meaning(other.names[1]))
        )
        for one, other in permutations(dict.fromkeys(tops), 2)
    )


def _without_translations(top: Tier) -> list[Tier]:
    """A tier and those below it, but for the words of a translation and the like."""
    return [
        tier
        for tier in top.descendants()
        if not any(above.holds == "translation" for above in tier.ancestors())
    ]


def _is_plain(tier: Tier, top: Tier) -> bool:
    """Whether no tier of notes, tags or translations stands between this one and `top`."""
    between = takewhile(lambda each: each is not top, [tier, *tier.ancestors()])
    return all(each.holds not in ("other", "translation") for each in list(between)[1:])
