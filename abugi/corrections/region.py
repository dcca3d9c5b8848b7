"""The analyses of some families of words, while corrections are applied to them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import takewhile

from abugi.analysis import shared_start
from abugi.corrections import stems
from abugi.corrections.pins import Pin, Scope
from abugi.corrections.regrouping import NewLexeme
from abugi.lexemes.incremental.links import JOINS
from abugi.lexemes.incremental.model import LexemeModel
from abugi.lexemes.lexicon.parts import Parts
from abugi.lexemes.lexicon.stems import SHORTEST_STEM, divide
from abugi.lexemes.members import Member
from abugi.lexemes.statements import APART, Statement
from abugi.profiles import analyse, undecided

# A stem may hold so many letters of the endings, if its forms all have them: `ama` beside `amo`.
_THEME_LETTERS = 2


class Region:
    """Rows and profiles, which start as the uncorrected ones. Each method changes them in place.

    A word that only a statement names has a count of 0. Counts play no other part, since they
    change with no new analysis.
    """

    def __init__(
        self,
        rows: Mapping[str, Member],
        profiles: Mapping[str, bytes],
        pins: Mapping[str, Pin],
        model: LexemeModel,
    ) -> None:
        self.rows, self.profiles = dict(rows), dict(profiles)
        self._uncorrected, self._pins, self._model = profiles, pins, model

    def lexemes(self) -> dict[str, list[str]]:
        """The forms of each headword, the shortest first."""
        forms = defaultdict(list)
        for word in sorted(self.rows, key=_brevity):
            forms[self.rows[word].headword].append(word)
        return forms

    def recut(self, biased: Mapping[str, bytes]) -> None:
        """Apply `biased` profiles and pins. A word leaves a lexeme whose stem it then lacks."""
        self.profiles |= biased
        pins = {word: pin for word, pin in self._pins.items() if pin.scope != Scope.ONLY}
        lexemes = self.lexemes()
        for headword in {self.rows[word].headword for word in (*biased, *pins)}:
            words = lexemes[headword]
            own = sorted((pins[word] for word in words if word in pins), key=lambda pin: pin.step)
            for pin in own:
                if pin.scope == Scope.GENERAL:
                    self._share(pin, [word for word in words if word not in pins])
                self.profiles[pin.word] = pin.imposed(self.profiles[pin.word])
            self._restem(words, [pin.word for pin in own if pin.canonical])

    def regroup(self, group: NewLexeme, *, exceptions: bool) -> None:
        """Make one lexeme of a group, or without `exceptions`, of the pieces that a stem spells."""
        first, *others = group.pieces
        stem = self.rows[first[0]].stem
        parts = {word: self._attached(stem, word) for piece in others for word in piece}
        if not (group.settled or all(parts.values())):
            parts |= self._divided([*first, *parts])
        words = list(first)
        for piece in others:
            if exceptions or all(map(parts.__getitem__, piece)):
                words += piece
            else:
                self._name(piece)
        for word in filter(parts.__contains__, words):
            self._spell(parts[word] or stems.exception(word, self.profiles[word], stem))
        row = self.rows[first[0]]
        kept = row.headword in first
        headword = group.headword or (row.headword if kept else self._shortest(first))
        # What a user has parted from a lexeme is not derived from it either.
        self._name(words, headword, row.broad if kept else headword)

    def cite(self, citations: Mapping[str, str]) -> None:
        """File words under their citation forms, as far as one stem spells those that share one."""
        names, pieces = set(citations.values()), defaultdict(list)
        for forms in self.lexemes().values():
            own = defaultdict(list)
            for row in map(self.rows.__getitem__, forms):
                name = row.word if row.word in names else citations.get(row.word)
                own[name or citations.get(row.partner or "", row.word)].append(row.word)
            for name, words in own.items():
                pieces[name].append(words)
        for name, parts in pieces.items():
            self._file_under(name, parts)

    def _file_under(self, name: str, pieces: Sequence[list[str]]) -> None:
        if not (name in self.rows and self.rows[name].count):
            pieces = list(filter(None, ([w for w in own if w != name] for own in pieces))) or pieces
        words, *others = sorted(pieces, key=lambda own: (name not in own, -len(own), own))
        broad = self.rows[words[0]].broad
        for piece in others:
            if not self._share_a_stem(words, piece):
                self.regroup(NewLexeme([words, piece], name, settled=False), exceptions=False)
                if self.rows[piece[0]].headword != name:
                    continue
            words = words + piece
        # A citation form that the corpus lacks gets a row too, so that statements can move it.
        if name not in words:
            stem, self.profiles[name] = self.rows[words[0]].stem, undecided(name)
            self.rows[name], words = Member.bare(name), [*words, name]
            self._spell(self._attached(stem, name) or Parts("", name, "", stem))
        self._name(words, name, broad)

    def _share_a_stem(self, one: list[str], other: list[str]) -> bool:
        """Spell all the words from the larger piece's stem, or from what both stems start with."""
        surer, rival = (self.rows[words[0]].stem for words in sorted((one, other), key=len)[::-1])
        shared = surer[: shared_start(surer, rival)]
        close = len(shared) >= max(len(surer) - _THEME_LETTERS, SHORTEST_STEM)
        for stem in [surer, shared] if close else [surer]:
            words = [word for word in (*one, *other) if self.rows[word].stem != stem]
            parts = list(takewhile(bool, (self._attached(stem, word) for word in words)))
            if len(parts) == len(words):
                for each in filter(None, parts):
                    self._spell(each)
                return True
        return False

    def impose_alone(self, stated: Collection[str]) -> None:
        """Apply the pins that move no other word. A `stated` word stays in its lexeme."""
        lexemes = self.lexemes()
        for word, pin in sorted(self._pins.items()):
            if pin.scope != Scope.ONLY:
                continue
            row, profile = self.rows[word], pin.imposed(self.profiles[word])
            self.profiles[word], forms = profile, lexemes[row.headword]
            if forms == [word]:
                self._spell_alone(word)
            elif not stems.is_cut_at_edges(row.parts, profile):
                parts = stems.between_cuts(row.stem, word, profile, self._model.speller)
                if parts or pin.canonical or word == row.headword or word in stated:
                    self._spell(parts or stems.exception(word, profile, row.stem))
                else:
                    forms.remove(word)
                    self._name([word])
                    self._spell_alone(word)

    def link(self, stated: Iterable[Statement]) -> None:
        """Give each word a partner within its lexeme, and the headword of its family."""
        lexemes, rows = self.lexemes(), self.rows
        joined: dict[str, str] = {}
        for word, kind, other in stated:
            if kind != APART and word != other:
                joined |= {word: other, other: word}
        # In a format 2 file, a broad headword may name a word of no lexeme here.
        firsts = (rows[forms[0]] for forms in lexemes.values())
        roots = {row.headword: rows.get(row.broad, row).headword for row in firsts}
        for headword, forms in lexemes.items():
            # A family's root may have joined a lexeme of another family, or of this one.
            chain = [headword]
            while (root := roots[chain[-1]]) not in chain:
                chain.append(root)
            broad = min(chain[chain.index(root) :], key=_brevity)
            for word in forms:
                row = rows[word]
                partner, probability = row.partner, row.probability
                if word in joined:
                    partner, probability = joined[word], 1.0
                elif not forms[1:]:
                    partner, probability = None, 0.0
                elif partner not in forms:
                    partner, probability = forms[forms[0] == word], JOINS
                if (broad, partner, probability) != row[3:6]:
                    rows[word] = row._replace(broad=broad, partner=partner, probability=probability)

    def _share(self, pin: Pin, words: Iterable[str]) -> None:
        pinned = self.rows[pin.word].parts
        for word in words:
            form = self.rows[word].parts
            self.profiles[word] = stems.with_shared_cuts(form, self.profiles[word], pinned, pin)

    def _restem(self, words: list[str], keep: Collection[str]) -> None:
        forms = [self.rows[word].parts for word in words]
        if forms[1:] and all(stems.is_cut_at_edges(f, self.profiles[f.word]) for f in forms):
            return
        while forms[1:]:
            spelled = stems.restemmed(forms, self.profiles, self._model.speller, keep)
            if not spelled[1:]:
                break
            for parts in spelled:
                self._spell(parts)
            self._name(together := [parts.word for parts in spelled])
            forms = [form for form in forms if form.word not in together]
        for form in forms:
            self._name([form.word])
            self._spell_alone(form.word)

    def _attached(self, stem: str, word: str) -> Parts | None:
        """The word as a form of a stem, with its own cuts if they will do."""
        speller = self._model.speller
        parts = stems.between_cuts(stem, word, self.profiles[word], speller)
        return parts if parts or word in self._pins else stems.with_new_cuts(stem, word, speller)

    def _divided(self, words: Sequence[str]) -> dict[str, Parts]:
        """The parts of all the words, if one stem spells them all."""
        open_cuts = {w: self.profiles[w] if w in self._pins else undecided(w) for w in words}
        parts = divide(words, open_cuts, self._model.speller)
        whole = len(parts) == len(words) and len(parts[0].stem) >= SHORTEST_STEM
        return {each.word: each for each in parts} if whole else {}

    def _spell(self, parts: Parts) -> None:
        word, row = parts.word, self.rows[parts.word]
        if parts[:3] != row.parts[:3]:
            profile = stems.cut_at_edges(parts, self.profiles[word])
            pin = self._pins.get(word)
            self.profiles[word] = pin.imposed(profile) if pin else profile
        self.rows[word] = row.spelled(parts)

    def _spell_alone(self, word: str) -> None:
        """A word with no other form takes its stem from its own cuts, if those are new."""
        row, profile = self.rows[word], self.profiles[word]
        before, now = (analyse(word, each) for each in (self._uncorrected[word], profile))
        same = (before.cuts, before.labels) == (now.cuts, now.labels)
        if not (
            same and row.parts.allomorph == row.stem and stems.is_cut_at_edges(row.parts, profile)
        ):
            self._spell(self._model.usual.divide(word, profile, fixed=word in self._pins))

    def _name(
        self, words: Sequence[str], headword: str | None = None, broad: str | None = None
    ) -> None:
        """Make the words a lexeme. It keeps the first one's headword if that is among them."""
        row = self.rows[words[0]]
        headword = headword or (row.headword if row.headword in words else self._shortest(words))
        for word in words:
            self.rows[word] = self.rows[word]._replace(headword=headword, broad=broad or row.broad)

    def _shortest(self, words: Iterable[str]) -> str:
        return min(words, key=lambda word: (not self.rows[word].count, _brevity(word)))


def _brevity(word: str) -> tuple[int, str]:
    return len(word), word
