"""Join and split lexemes as statements say. This decides which words are together, and no more."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from abugi.corrections.alternations import common_run
from abugi.lexemes.members import Member
from abugi.lexemes.statements import APART, HEADWORD, Statement


class NewLexeme(NamedTuple):
    """The words of a new lexeme.

    Attributes:
        pieces: The words by their earlier lexeme. The others join the first piece.
        headword: The one that a statement gives it, if any.
        settled: Whether the first piece must stay as it is, since the others came by themselves.
    """

    pieces: list[list[str]]
    headword: str | None
    settled: bool


class _Partition:
    """Disjoint sets of words. A word that is in none is alone."""

    def __init__(self) -> None:
        self._sets: dict[str, frozenset[str]] = {}

    def __getitem__(self, word: str) -> frozenset[str]:
        return self._sets.get(word) or frozenset([word])

    def put(self, words: Iterable[str]) -> None:
        together = frozenset(words)
        self._sets.update(dict.fromkeys(together, together))

    def join(self, word: str, other: str) -> None:
        if other not in self[word]:
            self.put(self[word] | self[other])

    def part(self, words: frozenset[str]) -> None:
        self.put(self[min(words)] - words)
        self.put(words)


def regrouped(
    rows: Mapping[str, Member],
    stated: Sequence[Statement],
    only: Collection[Statement],
    implied: Sequence[Statement],
) -> list[NewLexeme]:
    """The lexemes of the words that statements name, and of their forms.

    Statements act in their order, so one that holds already changes nothing. A word takes its
    forms along, unless its statement is among the `only` ones. What a user has `stated` prevails
    over what alternations have `implied`.
    """
    lexemes = _Lexemes(rows, {word for each in (*implied, *stated) for word in each.words})
    for word, kind, other in sorted(implied, key=lambda each: each.kind == APART):
        (lexemes.part if kind == APART else lexemes.join)(word, other)
    for each in stated:
        lexemes.state(each, only=each in only)
    return list(lexemes.groups())


class _Lexemes:
    def __init__(self, rows: Mapping[str, Member], named: Collection[str]) -> None:
        self._rows, self._sets = rows, _Partition()
        forms, headwords = defaultdict(list), {rows[word].headword for word in named}
        for row in rows.values():
            if row.headword in headwords:
                forms[row.headword].append(row.word)
        for words in forms.values():
            self._sets.put(words)
        self._words = [word for words in forms.values() for word in words]
        # The words that statements keep together, and those that they keep apart.
        self._bound = _Partition()
        self._apart: defaultdict[str, list[str]] = defaultdict(list)
        self._names: dict[str, int] = {}
        self._joins: list[tuple[str, str]] = []
        # The words that have left their forms.
        self._alone: set[str] = set()

    def state(self, statement: Statement, *, only: bool) -> None:
        word, kind, other = statement
        if kind == APART:
            self._apart[word].append(other)
            self.part(word, other, only=only)
            return
        for leaving in self._leaving(statement) if only else ():
            self._sets.part(self._bound[leaving])
            self._alone |= self._bound[leaving]
        self._bound.join(word, other)
        self.join(word, other)
        if kind == HEADWORD:
            self._names[other] = max(self._names.values(), default=0) + 1
        for one in sorted(self._sets[word] & self._apart.keys()):
            for another in self._apart[one]:
                self.part(one, another)

    def join(self, word: str, other: str) -> None:
        if other not in self._sets[word]:
            self._sets.join(word, other)
            self._joins.append((word, other))

    def part(self, word: str, other: str, *, only: bool = False) -> None:
        if other not in self._sets[word]:
            return
        if self._heads(word):
            word, other = other, word
        ours, theirs = self._bound[word], self._bound[other]
        free = () if only else {self._bound[form] for form in self._sets[word] - ours - theirs}
        following = (
            forms
            for forms in free
            if all(self._likeness(form, ours) > self._likeness(form, theirs) for form in forms)
        )
        self._sets.part(ours.union(*following))

    def groups(self) -> Iterator[NewLexeme]:
        # The hub of `was be` and `is be` is `be`; of one pair, it is the second word.
        mentions = Counter(self._piece(word) for pair in self._joins for word in pair)
        second = {self._piece(other): order for order, (_, other) in enumerate(self._joins, 1)}
        joined = {word for pair in self._joins for word in pair}

        def rank(piece: list[str]) -> tuple[object, ...]:
            key = alone, name = self._piece(piece[0])
            attested = any(self._rows[word].count for word in piece)
            heads = len(piece) > 1 and name in joined
            return attested, not alone, mentions[key], heads, second.get(key, 0), piece

        for words in {self._sets[word] for word in self._words}:
            pieces = defaultdict(list)
            for word in sorted(words):
                pieces[self._piece(word)].append(word)
            first, *others = sorted(pieces.values(), key=rank, reverse=True)
            headword = max(words & self._names.keys(), key=self._names.__getitem__, default=None)
            yield NewLexeme([first, *others], headword, all(map(self._alone.issuperset, others)))

    def _piece(self, word: str) -> tuple[bool, str]:
        return (True, word) if word in self._alone else (False, self._rows[word].headword)

    def _heads(self, word: str) -> bool:
        """Whether it is the headword of other words."""
        forms = self._sets[word]
        if named := forms & self._names.keys():
            return word == max(named, key=self._names.__getitem__)
        return len(forms) > 1 and self._rows[word].headword == word

    def _leaving(self, statement: Statement) -> list[str]:
        """The words that must leave their forms, for a join to hold and to move no other."""
        word, kind, other = statement
        together = other in self._sets[word]
        if kind == HEADWORD and not self._heads(other):
            return [word, other]
        if together:
            return []
        # If a headword left, its forms would need another.
        return [other if self._heads(word) and not self._heads(other) else word]

    def _likeness(self, form: str, anchors: Iterable[str]) -> tuple[bool, int]:
        headword = self._rows[form].headword
        return max((headword == self._rows[w].headword, common_run(form, w)[2]) for w in anchors)
