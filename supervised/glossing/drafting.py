"""Drafts of sentences, from all that is known: the file, the user, the model and the grammar."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from abugi.analysis import PREFIX, ROLES, STEM, SUFFIX, Analysis
from abugi.glosses import UNKNOWN, Morph, Morphs, Sentence, Word, bare, written
from abugi.supervised.glossing.drafted import Drafted
from abugi.supervised.glossing.glossary import Glossary
from abugi.supervised.glossing.glosser import Fold, Glosser, GlossGuess

MOST_ALTERNATIVES = 4
LEAST_CONFIDENCE = 0.005


@dataclass
class Drafter:
    """`pinned` has the user's cuts and `induced` the grammar's, by the folded word.

    `checked` has the words that the glosser knows from kept texts, with or without a model.
    """

    glosser: Glosser
    glossary: Glossary
    fold: Fold
    pinned: Mapping[str, Analysis]
    induced: Mapping[str, Analysis]
    checked: Container[str]
    has_model: bool

    def draft(self, sentence: Sentence) -> list[Drafted]:
        """Each item of a sentence. A record that does not line up is left as it is."""
        locked = bool(sentence.problem)
        words = [
            w if locked else Word(w.text, self.glossary.completed(w.morphs)) for w in sentence.words
        ]
        drafts = [
            Drafted.as_given(word, guess=place in sentence.guesses, locked=locked)
            for place, word in enumerate(words)
        ]
        if all(draft.given == "glosses" or not bare(draft.text) for draft in drafts):
            return drafts
        fixed = [self._with_fixed_morphs(word) for word in words]
        tokens = self.glosser.tokens([word for word, _ in fixed], self.fold)
        for place, (word, source) in enumerate(fixed):
            if drafts[place].given == "glosses" or not bare(word.text):
                continue
            if not tokens[place].candidates:  # Far too long for a word.
                morphs = self.glossary.applied(word.morphs or (Morph(bare(word.text)),))
                drafts[place] = drafts[place]._replace(morphs=morphs, confidence=0)
                continue
            guesses = self.glosser.rank(tokens, place)
            if word.morphs:
                guesses = [_reglossed(word.morphs, guess, source) for guess in guesses]
            best, *others = self._finished(guesses, tokens[place].word, cut=not word.morphs)
            likely = tuple(guess for guess in others if guess.confidence >= LEAST_CONFIDENCE)
            drafts[place] = drafts[place]._replace(
                **best._asdict(), source=source, alternatives=likely[:MOST_ALTERNATIVES]
            )
        return drafts

    def redraft(self, sentence: Sentence) -> list[Drafted]:
        """As `draft`, but the sentence's own guesses are open to change too."""
        if sentence.problem:
            return self.draft(sentence)
        words = [Word(w.text) if n in sentence.guesses else w for n, w in enumerate(sentence.words)]
        drafts = self.draft(replace(sentence, words=tuple(words)))
        for place in sentence.guesses:
            drafts[place] = self._better(drafts[place], sentence.words[place].morphs)
        return drafts

    def _better(self, new: Drafted, morphs: Morphs) -> Drafted:
        """An earlier guess, perhaps a better model's, yields to the user's or to a fuller one."""
        known = self.glosser.inventory.commonest
        old = tuple(m._replace(gloss=known(m).gloss) if m.gloss == UNKNOWN else m for m in morphs)
        old = self.glossary.applied(old)
        by_user = new.source == "correction" or self.fold(bare(new.text)) in self.checked
        if (by_user and not new.unknown) or _unknowns(new.morphs) < _unknowns(old):
            return new
        guesses = [GlossGuess(new.morphs, new.confidence), *new.alternatives]
        others = [guess for guess in guesses if written(guess.morphs) != written(old)]
        confidence = sum(guess.confidence for guess in guesses if guess not in others)
        return Drafted(new.text, old, "file", confidence, tuple(others[:MOST_ALTERNATIVES]))

    def _with_fixed_morphs(self, word: Word) -> tuple[Word, str]:
        """The word with its morphs if the model has no say in them, and the draft's source."""
        key = self.fold(bare(word.text))
        trained = self.has_model or key in self.checked
        if not word.morphs and key in self.pinned and not self._is_imported(self.pinned[key]):
            return Word(word.text, morphs_of(self.pinned[key])), "correction"
        if not (word.morphs or trained) and key in self.induced:
            cut = morphs_of(self.induced[key])
            glossed = all(morph.gloss != UNKNOWN for morph in self.glossary.applied(cut))
            if glossed or not self._is_composed(word):
                return Word(word.text, cut), "grammar"
        return word, "model" if trained else "morphemes"

    def _is_imported(self, pinned: Analysis) -> bool:
        """Whether a correction only repeats one of the model's own analyses, glosses and all."""
        known = self.glosser.inventory.words.get(self.fold(pinned.word), ())
        return pinned.labels in (tuple(morph.shown for morph in each.morphs) for each in known)

    def _is_composed(self, word: Word) -> bool:
        """Whether a glossed stem and affixes make up the word, which is surer than the grammar."""
        return any(
            sum(morph.role == STEM for morph in each.morphs) == 1
            and all(morph in self.glosser.inventory.morphs for morph in each.morphs)
            for each in self.glosser.tokens([word], self.fold)[0].candidates
        )

    def _finished(self, guesses: Sequence[GlossGuess], word: str, *, cut: bool) -> list[GlossGuess]:
        """With new stems `cut` by the grammar, and with the user's glosses."""
        merged: dict[tuple[str, str], GlossGuess] = {}
        for morphs, confidence in guesses:
            if cut and word in self.induced and word not in self.glosser.inventory.words:
                morphs = self._cut(morphs, self.induced[word])
            morphs = self.glossary.applied(morphs)
            earlier = merged.get(written(morphs), GlossGuess(morphs, 0))
            merged[written(morphs)] = earlier._replace(confidence=earlier.confidence + confidence)
        return list(merged.values())

    def _cut(self, morphs: Morphs, induced: Analysis) -> Morphs:
        """With an unknown stem cut as the grammar cuts it, if that shows an affix never glossed.

        The model has already weighed the affixes that it knows.
        """
        stem = next((m for m in morphs if m.gloss == UNKNOWN and not self.glossary.has(m)), None)
        if stem is None or (start := induced.word.find(stem.form)) < 0:
            return morphs
        end, cuts = start + len(stem.form), induced.cuts or ()
        roles = [morph.role for morph in morphs_of(induced)]
        parts = [
            Morph(induced.word[first:last], UNKNOWN, roles[sum(cut <= first for cut in cuts)])
            for first, last in pairwise([start, *(cut for cut in cuts if start < cut < end), end])
        ]
        parts = list(map(self.glosser.inventory.commonest, parts))
        place = morphs.index(stem)
        recut = (*morphs[:place], *parts, *morphs[place + 1 :])
        new_affix = any(part.role != STEM and part.gloss == UNKNOWN for part in parts)
        return recut if new_affix and any(morph.role == STEM for morph in recut) else morphs


def morphs_of(analysis: Analysis) -> Morphs:
    """An analysis as morphs without glosses. Unless it has roles, its longest morph is the stem."""
    roles = analysis.labels
    if not (STEM in roles and set(roles) <= set(ROLES)):
        stem = analysis.morphs.index(max(analysis.morphs, key=len))
        roles = (*[PREFIX] * stem, STEM, *[SUFFIX] * (len(analysis.morphs) - stem - 1))
    return tuple(Morph(form, "", role) for form, role in zip(analysis.morphs, roles, strict=True))


def _unknowns(morphs: Morphs) -> int:
    return sum(morph.gloss == UNKNOWN for morph in morphs)


def _reglossed(given: Morphs, guess: GlossGuess, source: str) -> GlossGuess:
    """The morphs that were given, with the glosses recut. A pinned cut says nothing of marks."""
    pinned = source == "correction"
    morphs = (
        new._replace(form=old.form) if pinned else old._replace(gloss=new.gloss)
        for old, new in zip(given, guess.morphs, strict=True)
    )
    return GlossGuess(tuple(morphs), guess.confidence)
