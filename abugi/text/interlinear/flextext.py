"""FLEx's interlinear text, as its schema FlexInterlinear.xsd describes it.

What FLEx takes from it is decided in FieldWorks' BIRDInterlinearImporter.cs. It takes a word's
morphemes only if they are approved and the word has a gloss of its own. It links a morph's gloss
through the dictionary entry that `cf` names. If it knows a word's guid, it ignores the morphemes.
"""

import re
import uuid
from collections import Counter
from collections.abc import Iterable, Sequence

from abugi.analysis import PREFIX, SUFFIX
from abugi.glosses import INFIX, MARKS, UNKNOWN, Morph, Sentence, Word, bare, written
from abugi.text.interlinear.elements import Element, ElementEdits, parse, tagged
from abugi.text.interlinear.gaps import closed, is_edited
from abugi.text.interlinear.leipzig import parse_morphs
from abugi.text.interlinear.tiered import TieredFile
from abugi.text.io.lines import quoted, some

# FLEx's morph types that are not stems, which LIFT has too, with the role and the mark of each.
BOUND = {
    "prefix": (PREFIX, "-"),
    "suffix": (SUFFIX, "-"),
    "infix": (INFIX, "-"),
    "proclitic": (PREFIX, "="),
    "enclitic": (SUFFIX, "="),
    "prefixing interfix": (PREFIX, "-"),
    "suffixing interfix": (SUFFIX, "-"),
    "infixing interfix": (INFIX, "-"),
}
# The tags of a language that has none of its own, and of glosses unless they are named.
VERNACULAR, ANALYSIS = "qaa", "en"
GAP = re.compile(r"\s*(?:\.\.\.|…)\s*|(?<=-)\s+(?=-)")
_APPROVED, _GUESS = "humanApproved", "guessByStatisticalAnalysis"


def guid(*names: str) -> str:
    """The same thing always gets the same id, so that a second import merges with the first."""
    return str(uuid.uuid5(uuid.NAMESPACE_OID, ascii(names)))


def morph_type(morph: Morph) -> str:
    """What FLEx calls a morph of this role and mark."""
    wanted = (morph.role, "=" if morph.mark == "=" else "-")
    return next((name for name, kind in BOUND.items() if kind == wanted), "stem")


def typed(form: str, kind: str) -> str:
    """A form with the marks of its type, which FLEx does not always write."""
    if kind not in BOUND or form.strip(MARKS) != form:
        return form.lstrip("*") or form  # A bound root is starred.
    return Morph(form, "", *BOUND[kind]).marked(form)


def based(morph: Morph, entry: str) -> Morph:
    """A morph that knows the form of its entry, if that is another."""
    base = entry.strip(f"*{MARKS}")
    # An entry with a gap is a circumfix, whose halves are not its allomorphs.
    return morph if base == morph.form or GAP.search(base) else morph._replace(base=base)


def writing_system(file: TieredFile, tier: str, texts: Iterable[Element], default: str) -> str:
    """The writing system that was named for a tier, or the one that most of these texts have."""
    counts = Counter(each.get("lang") for each in texts if each.text)
    if not counts:
        return file.tiers.get(tier, default)
    name = file.named(tier, list(counts), "writing system") or counts.most_common(1)[0][0]
    if tier == "text" and len(counts) > 1:
        file.choice = f"that in the writing system {name}"
    return name


class Flextext(TieredFile):
    """Phrases of words of morphs. Each has items, in one or more writing systems."""

    def read(self) -> list[Sentence]:
        self._phrases = [
            phrase
            for phrases in parse(self.text, self.source, "document").anywhere("phrases")
            # ELAN once wrote a phrase as <word>.
            for phrase in phrases.all("phrase") or phrases.all("word")
        ]
        words = [word for phrase in self._phrases for word in phrase.all("words/word")]
        morphs = [morph for word in words for morph in word.all("morphemes/morph")]
        texts = _items([*words, *self._phrases], "txt")
        self._text = writing_system(self, "text", texts, VERNACULAR)
        self._free = writing_system(self, "translation", _items(self._phrases, "gls"), ANALYSIS)
        glosses = _items(morphs, "gls") or _items(words, "gls")
        self._gloss = writing_system(self, "glosses", glosses, self._free)
        forms = [item for item in _items(morphs, "txt") if item.get("lang") == self._text]
        named = "morphs" in self.tiers
        forms = _items(morphs, "txt") if named or not forms else forms
        self._form = writing_system(self, "morphs", forms, self._text)
        self._warn_of_losses(words)
        return [self._sentence(phrase) for phrase in self._phrases]

    def filled(self, drafts: Sequence[Sentence]) -> str:
        new = ElementEdits(self.text, self.newline)
        for phrase, old, draft in zip(self._phrases, self.sentences, drafts, strict=True):
            if draft.problem or (old.words, old.guesses) == (draft.words, draft.guesses):
                continue
            if not phrase.all("words/word"):
                lines = _words(draft, self._text, self._gloss)
                if holder := phrase.all("words"):
                    new.inside(holder[0], lines)
                else:
                    new.inside(phrase, tagged("words", lines))
                continue
            for place, element in enumerate(self._shown(phrase)):
                was, word, guess = old.words[place], draft.words[place], place in draft.guesses
                same_status = guess == (place in old.guesses)
                if (was == word and same_status) or not _can_take(element, was, guess=guess):
                    continue
                if was.glossed and same_status and not is_edited(was, word):
                    self._close_gaps(new, element, was, word)
                elif guess and not (was.glossed or is_edited(was, word)):
                    self._fill(new, element, word)
                else:
                    self._replace(new, element, was, word, guess=guess)
        return new.text()

    @classmethod
    def of(cls, sentences: Sequence[Sentence], text: str, glosses: str) -> str:
        """A new file of these sentences, with the writing systems of its text and its glosses."""
        # FLEx merges a text with one of the same guid, so that depends on the words alone.
        paragraphs, whole = [], guid(text, *(w.text for each in sentences for w in each.words))
        for number, sentence in enumerate(sentences, 1):
            lines = tagged("item", " ".join(w.text for w in sentence.words), type="txt", lang=text)
            lines += tagged("item", sentence.name or str(number), type="segnum", lang=glosses)
            lines += tagged("words", _words(sentence, text, glosses))
            if sentence.translation:
                lines += tagged("item", sentence.translation, type="gls", lang=glosses)
            for name, note in sentence.notes:
                lines += tagged("item", f"{name}: {note}", type="note", lang=glosses) * bool(note)
            id = guid(whole, str(number))
            phrases = tagged("phrases", tagged("phrase", lines, guid=guid(id)))
            paragraphs += tagged("paragraph", phrases, guid=id)
        languages = tagged("language", lang=text, vernacular="true")
        languages += tagged("language", lang=glosses) if glosses != text else []
        body = tagged("paragraphs", paragraphs) + tagged("languages", languages)
        root = tagged("document", tagged("interlinear-text", body, guid=whole), version="2")
        return "\n".join(['<?xml version="1.0" encoding="utf-8"?>', *root, ""])

    def _sentence(self, phrase: Element) -> Sentence:
        words = list(map(self._word, self._shown(phrase)))
        if not phrase.all("words/word"):
            words = [Word(item) for item in _value(phrase, "txt", self._text).split()]
        free = _value(phrase, "gls", self._free)
        notes = tuple(
            ("nt", item.text)
            for item in phrase.all("item")
            if item.get("type") not in ("txt", "segnum") and item.text != free
        )
        name, shown = _value(phrase, "segnum"), enumerate(self._shown(phrase))
        guesses = frozenset(n for n, each in shown if words[n].morphs and _is_guess(each))
        return Sentence(tuple(words), free, name, phrase.line, notes=notes, guesses=guesses)

    def _word(self, element: Element) -> Word:
        text, pairs = self._spelled(element), self._pairs(element)
        if self._lacks_a_form(element):
            return Word(text)
        if not pairs and (gloss := _value(element, "gls", self._gloss)):
            return Word(text, (Morph(text, gloss, mark=""),))
        bases = (_value(each, "cf", self._form) for each in element.all("morphemes/morph"))
        return Word(text, tuple(map(based, parse_morphs(text, pairs), bases)))

    def _lacks_a_form(self, word: Element) -> bool:
        return not all(form.strip(MARKS) for form, _ in self._pairs(word))

    def _warn_of_losses(self, words: Sequence[Element]) -> None:
        bare_phrases = [phrase for phrase in self._phrases if not phrase.all("words/word")]
        others = Counter(
            item.get("lang")
            for element in [*words, *bare_phrases]
            if not self._spelled(element)
            for item in _items([element], "txt")[:1]
            for _ in item.text.split()
        )
        if others:
            self.warnings.append(
                f"passed over {some(others.total(), 'word')} tagged {' or '.join(others)} and not "
                f"{self._text}; retag them, or give --tier {others.most_common(1)[0][0]} for those"
            )
        if broken := [word for word in words if self._spelled(word) and self._lacks_a_form(word)]:
            self.warnings.append(
                f"left {some(len(broken), 'word')} unanalysed for a morph with no form in "
                f"{self._form}, as {quoted(self._spelled(broken[0]))} in line {broken[0].line}"
            )

    def _shown(self, phrase: Element) -> list[Element]:
        """The words but for those in another writing system alone."""
        return [word for word in phrase.all("words/word") if self._spelled(word)]

    def _spelled(self, word: Element) -> str:
        return _value(word, "txt", self._text) or _value(word, "punct")

    def _pairs(self, word: Element) -> list[tuple[str, str]]:
        pairs = []
        for morph in word.all("morphemes/morph"):
            form = _value(morph, "txt", self._form) or _value(morph, "cf", self._form)
            pairs.append((typed(form, morph.get("type")), _value(morph, "gls", self._gloss)))
        return pairs

    def _close_gaps(self, new: ElementEdits, element: Element, old: Word, word: Word) -> None:
        items = _items(element.all("morphemes/morph") or [element], "gls")
        items = [item for item in items if item.get("lang") == self._gloss]
        for item, gloss in zip(items, closed([i.text for i in items], [old], [word]), strict=True):
            if gloss != item.text:
                new.put(item, gloss)

    def _fill(self, new: ElementEdits, element: Element, word: Word) -> None:
        if given := element.all("morphemes/morph"):
            for old, morph in zip(given, word.morphs, strict=True):
                slots = [i for i in _items([old], "gls") if i.get("lang") == self._gloss]
                lines = _gloss(morph, self._gloss, analysisStatus=_GUESS)
                if not slots:
                    new.inside(old, lines)
                elif morph.gloss != UNKNOWN:
                    new.after(slots[0], lines)
                    new.remove(slots[0])
        else:
            self._replace(new, element, Word(word.text), word, guess=True)

    def _replace(
        self, new: ElementEdits, element: Element, old: Word, word: Word, *, guess: bool
    ) -> None:
        """Write a word's morphemes anew. A morph that stays keeps what else FLEx said of it."""
        elements = zip(old.morphs, element.all("morphemes/morph"), strict=False)
        kept = {
            morph: [new.source(each)]
            for morph, each in elements
            if _items([each], "cf") and not _has_guess(each.all("item"))
        }
        lines = [
            line
            for morph in word.morphs
            for line in kept.get(morph) or _morph(morph, self._form, self._gloss)
        ]
        for holder in element.all("morphemes"):
            new.remove(holder)
        lines = tagged("morphemes", lines, analysisStatus=_GUESS if guess else _APPROVED)
        has_gloss = False
        for item in (*_items([element], "gls"), *_items([element], "pos")):
            outdated = _has_guess([item]) or item.text in ("", written(old.morphs)[1])
            if outdated and (old != word or guess):
                new.remove(item)
            elif not guess:
                new.remove_attribute(item, "analysisStatus")
                has_gloss |= item.get("type") == "gls" and bool(item.text)
        if not guess:
            new.remove_attribute(element, "guid")
            lines += [] if has_gloss else _word_gloss(word, self._gloss)
        new.after(_items([element], "txt")[-1], lines)


def _has_guess(elements: Iterable[Element]) -> bool:
    return any(each.get("analysisStatus") not in ("", _APPROVED) for each in elements)


def _is_guess(word: Element) -> bool:
    morphs = word.all("morphemes/morph")
    return _has_guess([*word.all("morphemes"), *_items(morphs or [word], "gls")])


def _can_take(element: Element, word: Word, *, guess: bool) -> bool:
    """Punctuation takes no analysis, and no guess replaces morphs that could not be read."""
    unread = len(element.all("morphemes/morph")) > len(word.morphs)
    return bool(bare(word.text)) and not _items([element], "punct") and not (guess and unread)


def _items(elements: Iterable[Element], kind: str) -> list[Element]:
    return [item for each in elements for item in each.all("item") if item.get("type") == kind]


def _value(element: Element, kind: str, language: str | None = None) -> str:
    items = _items([element], kind)
    return next((item.text for item in items if language in (None, item.get("lang"))), "")


def _words(sentence: Sentence, text: str, glosses: str) -> list[str]:
    """FLEx keeps punctuation in words of its own."""
    lines = []
    for place, word in enumerate(sentence.words):
        status = _GUESS if place in sentence.guesses else _APPROVED
        for part in filter(None, re.split(f"({re.escape(bare(word.text) or ' ')})", word.text)):
            inside = tagged("item", part, type="txt" if bare(part) else "punct", lang=text)
            if bare(part) and word.morphs:
                morphs = [line for morph in word.morphs for line in _morph(morph, text, glosses)]
                inside += tagged("morphemes", morphs, analysisStatus=status)
                inside += _word_gloss(word, glosses) if status == _APPROVED else []
            ids = {"guid": guid(text, part, *written(word.morphs))} if bare(part) else {}
            lines += tagged("word", inside, **ids)
    return lines


def _morph(morph: Morph, text: str, glosses: str) -> list[str]:
    items = tagged("item", morph.marked(morph.form), type="txt", lang=text)
    items += tagged("item", morph.marked(morph.base or morph.form), type="cf", lang=text)
    return tagged("morph", items + _gloss(morph, glosses), type=morph_type(morph))


def _word_gloss(word: Word, language: str) -> list[str]:
    return tagged("item", written(word.morphs)[1], type="gls", lang=language)


def _gloss(morph: Morph, language: str, **attributes: str) -> list[str]:
    return tagged("item", morph.gloss or UNKNOWN, type="gls", lang=language, **attributes)
