"""LIFT dictionaries, read as a sentence of one word for each form and sense."""

from collections.abc import Sequence

from abugi.glosses import Sentence, Word
from abugi.text.interlinear.elements import Element, parse
from abugi.text.interlinear.flextext import ANALYSIS, GAP, VERNACULAR, based, typed, writing_system
from abugi.text.interlinear.leipzig import marked_morph
from abugi.text.interlinear.tiered import TieredFile


class Lift(TieredFile):
    """Entries with their allomorphs. An affix is a word with its marks, as in `-ka`."""

    def read(self) -> list[Sentence]:
        entries = parse(self.text, self.source, "lift").all("entry")
        entries = [entry for entry in entries if not entry.get("dateDeleted")]
        forms = (form for entry in entries for form in entry.all("lexical-unit/form"))
        self._text = writing_system(self, "text", forms, VERNACULAR)
        glosses = (gloss for entry in entries for gloss in entry.all("sense/gloss"))
        self._gloss = writing_system(self, "glosses", glosses, ANALYSIS)
        return [
            Sentence((word,), line=e.line, listed=True) for e in entries for word in self._words(e)
        ]

    def _words(self, entry: Element) -> list[Word]:
        kind = morph_type(entry)
        forms = self._forms(entry.all("lexical-unit/form") or entry.all("citation/form"), kind)
        base = forms[0] if len(forms) == 1 else ""
        for variant in entry.all("variant"):
            forms += self._forms(variant.all("form"), morph_type(variant) or kind)
        senses = entry.all("sense") + entry.all("sense/subsense")
        glosses = [text for sense in senses for text in self._in(sense.all("gloss"), self._gloss)]
        return [
            Word(form, (based(marked_morph(form, gloss), base),))
            for form in dict.fromkeys(forms)
            for gloss in glosses or [""]
        ]

    def _forms(self, forms: Sequence[Element], kind: str) -> list[str]:
        """A circumfix is its two halves."""
        texts = self._in(forms, self._text)[:1]
        if kind != "circumfix":
            return [typed(text, kind) for text in texts]
        halves = (half for text in texts for half in GAP.split(text))
        return [typed(*half) for half in zip(halves, ("prefix", "suffix"), strict=False) if half[0]]

    @staticmethod
    def _in(forms: Sequence[Element], language: str) -> list[str]:
        texts = (text.text for f in forms if f.get("lang") == language for text in f.all("text"))
        return list(filter(None, texts))


def morph_type(element: Element) -> str:
    """That of an entry or a variant, as in `stem` or `suffix`."""
    traits = element.all("trait")
    return next((t.get("value") for t in traits if t.get("name") == "morph-type"), "")
