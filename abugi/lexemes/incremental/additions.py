"""Add new words to a lexicon, at a cost that depends on them alone.

A new word may join a known lexeme or another new word, become the headword, and bring in known
words that were alone.
"""

from collections import ChainMap, defaultdict
from collections.abc import Mapping, Sequence

from abugi.lexemes.incremental.links import JOINS, SURE, Link, best_links, find_links
from abugi.lexemes.incremental.model import LexemeModel
from abugi.lexemes.lexicon.cuts import agreed
from abugi.lexemes.lexicon.parts import Parts
from abugi.lexemes.lexicon.stems import divide
from abugi.lexemes.members import Member, Vocabulary


def add(
    model: LexemeModel,
    counts: Mapping[str, int],
    profiles: Mapping[str, bytes],
    vocabulary: Vocabulary,
) -> tuple[list[Member], dict[str, bytes]]:
    """The rows and the profiles of new words, and those of known words that they change.

    `profiles` are the inducer's.
    """
    addition = _Addition(model, counts, profiles, vocabulary)
    for headword, joining in addition.clusters().items():
        addition.join(headword, joining)
    addition.rename()
    return addition.finish()


class _Addition:
    def __init__(
        self,
        model: LexemeModel,
        counts: Mapping[str, int],
        profiles: Mapping[str, bytes],
        vocabulary: Vocabulary,
    ) -> None:
        self._model, self._counts, self._vocabulary = model, counts, vocabulary
        self._links, self._known = find_links(model, list(counts), vocabulary, counts)
        headwords = {row.headword for row in self._known.values()}
        self._known |= {row.word: row for row in vocabulary.rows(headwords)}
        self._revised: dict[str, bytes] = {}
        self._profiles = ChainMap(self._revised, dict(profiles), vocabulary.profiles(self._known))
        self._rows: dict[str, Member] = {}
        # For each word that is a headword no more, a row of the lexeme that has it now.
        self._moved: dict[str, Member] = {}

    def clusters(self) -> dict[str, dict[str, Link | None]]:
        """By a headword, known or new: the words that are to join it, each by a link."""
        known = self._known
        headwords = {word: row.headword for word, row in known.items()}
        clusters: defaultdict[str, dict[str, Link | None]] = defaultdict(dict)
        for word in sorted(self._counts, key=lambda word: (len(word), word)):
            best = next(iter(best_links(self._links[word], headwords)), None)
            headword = headwords[best.partner] if best else word
            headwords[word], clusters[headword][word] = headword, best
            for link in self._links[word]:
                other = known.get(link.partner)
                free = other and other.partner is None
                taken = link.partner in clusters or headwords.get(link.partner) != link.partner
                if free and not taken and link.probability >= SURE:
                    headwords[link.partner] = headword
                    clusters[headword][link.partner] = link._replace(partner=word)
        return clusters

    def join(self, headword: str, joining: Mapping[str, Link | None]) -> None:
        """Give the lexeme those of the words that it spells."""
        head = self._known.get(headword)
        forms = self._spelled(head, list(joining))
        if not forms[1:] and not (head and head.partner):
            return
        words = [parts.word for parts in forms]
        old, name = head or Member.alone(forms[0]), headword if head else words[0]
        for word in filter(self._counts.__contains__, words):
            links = (link for link in self._links[word] if link.probability >= JOINS)
            if any(link.partner == name and link.heads > 0.5 for link in links):
                name = word
        broad = name if old.broad == old.headword else old.broad
        for parts in forms:
            word = parts.word
            row = self._known.get(word) or Member.bare(word)
            if row.headword != name and word in self._known:
                self._moved[row.headword] = row._replace(headword=name, broad=broad)
            probability, partner = row.probability, row.partner
            if partner is None:
                probability, partner = _best_link(word, joining, [*words, name])
            lexeme = self._counts.get(word, row.count), name, broad, partner, probability
            self._rows[word] = Member(row.word, *lexeme, "", word, "").spelled(parts)

    def rename(self) -> None:
        """Give the other words of renamed lexemes and families their new headwords."""
        moved, vocabulary = self._moved, self._vocabulary
        for row in (*vocabulary.members(moved), *vocabulary.derived(moved)):
            self._rows.setdefault(row.word, self._known.setdefault(row.word, row))
        for word, row in self._rows.items():
            if lexeme := moved.get(row.headword):
                row = row._replace(headword=lexeme.headword, broad=lexeme.broad)
            if root := moved.get(row.broad):
                # A family's root may have joined a lexeme of that same family.
                row = row._replace(broad=root.headword if root.broad in moved else root.broad)
            self._rows[word] = row

    def finish(self) -> tuple[list[Member], dict[str, bytes]]:
        """What has changed, once the new words that joined nothing have a lexeme each."""
        model = self._model
        for word in self._counts.keys() - self._rows.keys():
            parts = model.usual.divide(word, self._profiles[word])
            self._rows[word] = Member.alone(parts, self._counts[word])
            self._revised |= agreed([parts], self._profiles, model.affix_cuts)
        rows = [row for word, row in sorted(self._rows.items()) if row != self._known.get(word)]
        return rows, self._revised

    def _spelled(self, head: Member | None, words: Sequence[str]) -> list[Parts]:
        """The parts of those of `words` that a lexeme spells, and of the forms that it needs."""
        speller, profiles = self._model.speller, self._profiles
        anchors = [head.parts] if head else []
        forms, settled = [], set()
        if head and head.partner:
            tried = (speller.attach(head.stem, w, profiles[w]) for w in words)
            forms, settled = [*anchors, *filter(None, tried)], {each.word for each in anchors}
        if len(forms) < len(anchors) + len(words) and (head or words[1:]):
            # The stem so far may be too long, as `silva` is until `silvis` comes.
            members = list(self._vocabulary.members([head.headword])) if head else []
            self._known |= {row.word: row for row in members}
            old = [row.word for row in sorted(members, key=lambda row: (-row.count, row.word))]
            profiles.maps[-1].update(self._vocabulary.profiles(old))
            anew = (
                divide([*old[:1], *words, *old[1:]], profiles, speller) if old or words[1:] else []
            )
            spelled = {parts.word for parts in anew}
            if spelled.issuperset(old) and len(spelled) - len(old) > len(forms) - len(settled):
                forms, settled = anew, set()
            elif not forms:
                forms = anchors
        if forms[1:] or (forms and head and head.partner):
            self._revised |= agreed(forms, profiles, self._model.affix_cuts, settled)
        return forms


def _best_link(
    word: str, joining: Mapping[str, Link | None], forms: Sequence[str]
) -> tuple[float, str | None]:
    """The probability of a word's best link with the `forms` of its lexeme, and its partner."""
    own = joining.get(word)
    links = [(own.probability, own.partner)] if own else []
    links += [(e.probability, other) for other, e in joining.items() if e and e.partner == word]
    among = [link for link in links if link[1] in forms]
    others = [(JOINS, other) for other in forms if other != word]
    return max(among or others[:1], default=(0.0, None))
