r"""Toolbox's interlinear text, and SIGMORPHON's, which has `\t`, `\m`, `\g` and no columns."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from abugi.glosses import JOINT, Sentence, Word
from abugi.text.interlinear import columns, mdf
from abugi.text.interlinear.bundles import Bundle, Edit, lines_of
from abugi.text.interlinear.gaps import UNCHECKED, guesses_in, guesses_line
from abugi.text.interlinear.leipzig import MisalignedError, Pair, analysed
from abugi.text.interlinear.markers import (
    APART,
    HEADWORD,
    Field,
    fields_of,
    find_markers,
    other_texts,
)
from abugi.text.interlinear.tiered import TieredFile
from abugi.text.io.lines import some
from abugi.text.io.streams import NotTextError

HEADER = "\\_sh v3.0  400  Text"


class _Record(NamedTuple):
    bundles: list[Bundle]
    unchecked: Field | None


class Toolbox(TieredFile):
    """Records whose morphs stand apart, in columns under their words."""

    in_columns = True
    markers = {"text": "tx", "morphs": "mb", "glosses": "ge", "translation": "ft"}  # noqa: RUF012

    def read(self) -> list[Sentence]:
        fields = [field for field in fields_of(self.text) if not field.marker.startswith("_")]
        present = list(dict.fromkeys(field.marker for field in fields))
        chosen, has = find_markers(fields), ", ".join(present[:30]) or "none"
        self.tiers = {tier: name.lstrip("\\") for tier, name in self.tiers.items()}
        self.named("text", present, "marker")
        for name in sorted(set(self.tiers.values()) - set(present)):
            # It may be where the drafts are to go.
            self.warnings.append(f"has no marker {name!r}; it has {has}")
        chosen = {tier: name for tier, name in chosen.items() if name not in self.tiers.values()}
        chosen.update(self.tiers)
        if "text" not in chosen:
            message = f"cannot tell which marker holds the text; give --tier text=NAME from {has}"
            raise NotTextError(message, self.source)
        usual = (Sigmorphon if chosen["text"] == "t" else Toolbox).markers
        # A tier that the file lacks gets its usual marker, unless another tier has that.
        spare = {tier: name + "2" * (name in chosen.values()) for tier, name in usual.items()}
        self.markers = spare | chosen
        if chosen["text"] not in ("t", "tx"):
            self.choice = f"that of the marker {chosen['text']}"
        self._records: list[_Record] = []
        if chosen["text"] == HEADWORD:
            return list(mdf.entries(fields, self.markers["glosses"]))
        joints = Counter(f.marker for f in fields for _ in JOINT.finditer(f.value))
        # Text that was glossed but never cut only repeats its words on the line of morphs.
        cut, glossed = (joints[self.markers[tier]] for tier in ("morphs", "glosses"))
        self._uncut = not self.in_columns and 2 * cut < glossed
        for other, count in other_texts(fields, chosen["text"]).most_common(1):
            lacking = f"passed over {some(count, 'record')} without \\{chosen['text']}"
            self.warnings.append(f"{lacking}; --tier {other} takes the text of \\{other}")
        return [self._sentence(record) for record in self._split(fields)]

    def filled(self, drafts: Sequence[Sentence]) -> str:
        measure, newline = self._measure(), self.newline
        edits: list[Edit] = []
        for record, old, draft in zip(self._records, self.sentences, drafts, strict=True):
            if not draft.problem:
                edits += self._edits(record, old, draft, measure, newline)
        pieces, done = [], 0
        for start, end, new in sorted(edits, key=lambda edit: edit[:2]):
            pieces += [self.text[done:start], new]
            done = end
        return "".join([*pieces, self.text[done:]])

    @classmethod
    def of(cls, sentences: Sequence[Sentence]) -> str:
        """A new file of these sentences."""
        records = [HEADER + "\n"] if cls.in_columns else []
        for number, sentence in enumerate(sentences, 1):
            fields = [("ref", sentence.name or f"{number:03}")] if cls.in_columns else []
            lines = lines_of(sentence.words, columns.in_bytes if cls.in_columns else None)
            fields += zip(cls.markers.values(), [*lines, sentence.translation], strict=True)
            fields.insert(-1, (UNCHECKED, guesses_line(sentence)))
            taken = (*cls.markers.values(), "ref")
            fields += [("nt" if name in taken else name, note) for name, note in sentence.notes]
            records.append("".join(f"\\{name} {value}\n" for name, value in fields if value))
        return "\n".join(records)

    def _edits(
        self,
        record: _Record,
        old: Sentence,
        draft: Sentence,
        measure: columns.Measure | None,
        newline: str,
    ) -> Iterator[Edit]:
        last, notes = 0, []
        for bundle in record.bundles:
            part = slice(last, last := last + len(bundle.text.value.split()))
            write = bundle.rewritten if old.problem else bundle.drafted
            values = write(old.words[part], draft.words[part], measure).items()
            lines = {tier: f"\\{self.markers.get(tier, tier)} {v}".rstrip() for tier, v in values}
            yield from bundle.edits(lines, newline)
            if old.problem:  # Lines that did not line up may still hold a user's work.
                fields = filter(None, (bundle.morphs, bundle.glosses))
                notes += [f"\\nt {field.marker}: {field.value}" for field in fields]
        if old.guesses != draft.guesses or old.words != draft.words:
            if field := record.unchecked:
                yield field.start - len(newline), field.end, ""
            if draft.guesses:
                notes.append(f"\\{UNCHECKED} {guesses_line(draft)}")
        end = record.bundles[-1].end
        yield end, end, "".join(newline + note for note in notes)

    def _measure(self) -> columns.Measure | None:
        """How the file counts its columns; None if it has one item a word, and no columns."""
        lines = [bundle.lines for record in self._records for bundle in record.bundles]
        cut = "\n".join(morphs for _, morphs, _ in lines)
        if not self.in_columns or (re.search(r"\w[-=]\w", cut) and not re.search(APART, cut)):
            return None
        shown = Counter(columns.measure_of(t, morphs) for t, morphs, _ in lines if not t.isascii())
        return max(columns.MEASURES, key=shown.__getitem__)

    def _split(self, fields: Sequence[Field]) -> Iterator[list[Field]]:
        """The fields of each sentence, from the marker that names it."""
        text = self.markers["text"]
        first = next(place for place, field in enumerate(fields) if field.marker == text)
        before = [field.marker for field in fields[:first]]
        opener = "ref" if "ref" in before else before[-1] if before else text
        if sum(field.marker == opener for field in fields) == 1 and opener != "ref":
            opener = text  # It names the whole text.
        record: list[Field] = []
        seen: set[str] = set()
        for field in fields:
            ended = self.markers["translation"] in seen or not self.in_columns
            if text in seen and (field.marker == opener or (field.marker == text and ended)):
                yield record
                record, seen = [], set()
            record.append(field)
            if seen or field.marker == text:
                seen.add(field.marker)
        if text in seen:
            yield record

    def _sentence(self, record: Sequence[Field]) -> Sentence:
        tier_of = {marker: tier for tier, marker in self.markers.items()}
        bundles: list[Bundle] = []
        name, translation, notes, problem, guesses = "", [], [], "", None
        for field in record:
            tier = tier_of.get(field.marker)
            if tier == "text":
                bundles.append(Bundle(field))
            elif tier == "translation":
                translation.append(field.value)
            elif tier in ("morphs", "glosses") and bundles and not getattr(bundles[-1], tier):
                setattr(bundles[-1], tier, field)
            elif field.marker == "ref":
                name = field.value
            elif field.marker == UNCHECKED:
                guesses = field
            else:
                notes.append((field.marker, field.value))
                if tier in ("morphs", "glosses"):
                    problem = f"a \\{field.marker} line has no line of text of its own"
                elif bundles and self.in_columns:
                    bundles[-1].take_if_aligned(field)
        self._records.append(_Record(bundles, guesses))
        words, problem = self._words(bundles, problem)
        if problem:
            notes += [f[:2] for bundle in bundles for f in (bundle.morphs, bundle.glosses) if f]
        free, line = " ".join(translation), bundles[0].text.line
        places = guesses_in(guesses.value if guesses else "", words)
        return Sentence(tuple(words), free, name, line, problem, tuple(notes), guesses=places)

    def _words(self, bundles: Sequence[Bundle], problem: str) -> tuple[list[Word], str]:
        items = [item for bundle in bundles for item in bundle.text.value.split()]
        try:
            for bundle in bundles:
                bundle.groups = columns.line_up(*bundle.lines, columns=self.in_columns)
        except MisalignedError as error:
            problem = str(error)
        if problem:
            return list(map(Word, items)), problem
        groups = [group for bundle in bundles for group in bundle.groups]
        if self._uncut:
            groups = [[_whole(*pair) for pair in group] for group in groups]
        return analysed(items, groups, apart=self.in_columns)


def _whole(form: str, gloss: str) -> Pair:
    """Without its form, if that is not cut as its gloss is."""
    return (form if len(JOINT.findall(form)) == len(JOINT.findall(gloss)) else ""), gloss


class Sigmorphon(Toolbox):
    """Records with one item for each word on every line."""

    in_columns = False
    markers = {"text": "t", "morphs": "m", "glosses": "g", "translation": "l"}  # noqa: RUF012


class Plain(TieredFile):
    """Lines of text, which are written again as SIGMORPHON's records."""

    def read(self) -> list[Sentence]:
        lines = enumerate(self.text.splitlines(), 1)
        return [Sentence(tuple(map(Word, s.split())), line=n) for n, s in lines if s.strip()]

    def filled(self, drafts: Sequence[Sentence]) -> str:
        return Sigmorphon.of(drafts)
