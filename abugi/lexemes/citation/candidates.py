"""Each word's candidate headwords, and their features in two rounds.

The first round has the user's evidence alone. Its answers then teach the edits of the whole corpus,
so that `amabat` finds `amo` once other verbs have been seen with both endings.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property
from heapq import nlargest
from itertools import chain
from typing import NamedTuple

import numpy as np

from abugi.lexemes.citation.analogy import Analogy, Likeness, rewrite_of
from abugi.lexemes.citation.dictionary import Dictionary
from abugi.lexemes.members import Member
from abugi.networks import Array, Features

# For each word, some headwords with their probabilities.
Guesses = Sequence[Mapping[str, float]]

# A word gets so many candidates from each source, if they have this probability.
_BEST, _UNLIKELY = 3, 0.02
# What the first round's answer counts for if nothing in the corpus or the dictionary bears it out.
_UNCONFIRMED = 0.25


class HeadwordCandidates(NamedTuple):
    """Rows of a word's index and a headword, in the order of the words, with their features."""

    words: Array
    headwords: list[str]
    features: Features

    def guesses(self, probabilities: Array) -> list[dict[str, float]]:
        """By word, from the probability of each row."""
        guesses: list[dict[str, float]] = [{} for _ in range(self.words[-1] + 1)]
        for word, headword, p in zip(
            self.words.tolist(), self.headwords, probabilities.tolist(), strict=True
        ):
            guesses[word][headword] = p
        return guesses


class CitationEvidence:
    """A lexicon, with the headwords that a user gave for some words and those that they listed."""

    def __init__(
        self,
        lexemes: Sequence[Sequence[Member]],
        examples: Mapping[str, str],
        listed: Collection[str],
    ) -> None:
        self.lexemes, self.rows = lexemes, list(chain(*lexemes))
        self.known = {row.word: row for row in self.rows}
        self.dictionary = Dictionary(listed)
        self.examples = examples
        # The given headword of each example's lexeme, by its learned one.
        self.named = {self.known[w].headword: h for w, h in examples.items() if w in self.known}
        self._lexeme_of = np.repeat(np.arange(len(lexemes)), list(map(len, lexemes)))
        self._likeness = Likeness(sorted({*examples.values(), *listed}), self.known)

    @cached_property
    def first_round(self) -> HeadwordCandidates:
        """With the edits of the examples, and the dictionary's nearest words."""
        listed = self.dictionary.headwords

        def promise(word: str) -> tuple[bool, float]:
            return word in listed, sum(self._likeness.of(word))

        forms = [nlargest(_BEST, (row.word for row in own), key=promise) for own in self.lexemes]
        others = (
            [row.stem, *forms[lexeme], *self.dictionary.near(row.word)]
            for row, lexeme in zip(self.rows, self._lexeme_of.tolist(), strict=True)
        )
        return self._candidates(others, {"examples": self._by_examples})

    def second_round(self, probabilities: Array) -> HeadwordCandidates:
        """With the `probabilities` of the first round's rows, and the edits that they teach."""
        first, pairs = self.first_round.guesses(probabilities), self._example_pairs()
        for row, own in zip(self.rows, first, strict=True):
            headword = max(own, key=own.__getitem__)
            other = self.known.get(headword)
            confirmed = other and other.headword == row.headword and row.partner
            weight = 1 if confirmed or headword in self.dictionary.headwords else _UNCONFIRMED
            pairs.append((row.word, headword, weight * own[headword] ** 2))
        analogy = Analogy(pairs)
        taught = [analogy.headwords(row.word) for row in self.rows]
        sources = {"examples": self._by_examples, "first round": first, "corpus": taught}
        return self._candidates([()] * len(self.rows), sources)

    def pooled(self, guesses: Guesses) -> list[Mapping[str, float]]:
        """For each word, the mean of the guesses for its lexeme's forms."""
        pooled: list[Mapping[str, float]] = []
        for forms in self.lexemes:
            own = guesses[len(pooled) : len(pooled) + len(forms)]
            mean: defaultdict[str, float] = defaultdict(float)
            for headword, p in chain.from_iterable(each.items() for each in own) if own[1:] else ():
                mean[headword] += p / len(own)
            pooled += [mean or own[0]] * len(forms)
        return pooled

    @cached_property
    def _by_examples(self) -> Guesses:
        analogy = Analogy(self._example_pairs())
        return [analogy.headwords(row.word) if self.examples else {} for row in self.rows]

    def _example_pairs(self) -> list[tuple[str, str, float]]:
        """An example speaks for the other forms of its lexeme too, though less surely."""
        pairs = [(word, headword, 1.0) for word, headword in self.examples.items()]
        for forms in (forms for forms in self.lexemes if forms[0].headword in self.named):
            pairs += [(row.word, self.named[row.headword], len(forms) ** -0.5) for row in forms]
        return pairs

    def _candidates(
        self, others: Iterable[Iterable[str]], sources: Mapping[str, Guesses]
    ) -> HeadwordCandidates:
        sources = {
            **sources,
            **{f"{name} in lexeme": self.pooled(own) for name, own in sources.items()},
        }
        best = [_best(own) for own in sources.values()]
        proposed = [
            list(dict.fromkeys(chain((row.word, row.headword), *more)))
            for row, *more in zip(self.rows, others, *best, strict=True)
        ]
        words = np.repeat(np.arange(len(proposed)), list(map(len, proposed)))
        headwords = list(chain(*proposed))
        numbers = {headword: number for number, headword in enumerate(dict.fromkeys(headwords))}
        distinct = np.array(list(map(numbers.__getitem__, headwords)))
        columns = self._of_pairs(words, headwords)
        for name, guesses in sources.items():
            p = np.array(
                [own.get(h, 0) for own, hs in zip(guesses, proposed, strict=True) for h in hs]
            )
            columns |= {name: p, f"log {name}": np.log(p + _UNLIKELY)}
            columns[f"lead by {name}"] = p - _highest(p, words)
            columns[f"other words by {name}"] = np.log1p(np.bincount(distinct, p)[distinct] - p)
        of_headwords = self._of_headwords(list(numbers))
        likeness = np.sum([of_headwords[name] for name in Likeness.NAMES], 0)[distinct]
        columns["lead by likeness"] = likeness - _highest(likeness, words)
        listed = of_headwords["listed"][distinct] * (
            columns["letters off"] < columns["letters kept"]
        )
        columns["listed rivals"] = np.log1p(np.bincount(words, listed)[words] - listed)
        features = Features().plus(columns).plus(of_headwords, distinct).plus(self._of_words, words)
        return HeadwordCandidates(words, headwords, features)

    def _of_pairs(self, words: Array, headwords: Sequence[str]) -> dict[str, Array]:
        rows = list(map(self.rows.__getitem__, words.tolist()))
        pairs = list(zip(rows, headwords, strict=True))
        edits = [rewrite_of(row.word, headword) for row, headword in pairs]
        sizes = np.array([list(map(len, edit)) for edit in edits]).T
        kinds = np.array([self._kinds(*pair) for pair in pairs]).T
        listed, attested = (
            Counter(
                edit for edit, headword in zip(edits, headwords, strict=True) if headword in own
            )
            for own in (self.dictionary.headwords, self.known)
        )
        return {
            **dict(zip(_KINDS, kinds, strict=True)),
            "examples of this kind": (kinds * self._kinds_of_examples[:, None]).max(0),
            "letters off": sizes[0] + sizes[1],
            "letters on": sizes[2] + sizes[3],
            "edits the start": sizes[0] + sizes[2] > 0,
            "letters kept": np.array([len(row.word) for row in rows]) - sizes[0] - sizes[1],
            "letters of the stem lost": np.array([len(r.suffix) for r in rows]) < sizes[1],
            "listed with this edit": np.log1p([listed[edit] for edit in edits]),
            "attested with this edit": np.log1p([attested[edit] for edit in edits]),
        }

    def _kinds(self, row: Member, headword: str) -> tuple[bool, ...]:
        other = self.known.get(headword)
        in_lexeme = other is not None and other.headword == row.headword
        return headword == row.word, headword == row.headword, headword == row.stem, in_lexeme

    @cached_property
    def _kinds_of_examples(self) -> Array:
        given = (self._kinds(self.known[w], h) for w, h in self.examples.items() if w in self.known)
        kinds = np.array(list(given), float).reshape(-1, len(_KINDS))
        return np.array(kinds.sum(0) / (len(kinds) + 1))

    def _of_headwords(self, headwords: Sequence[str]) -> dict[str, Array]:
        rows = list(map(self.known.get, headwords))
        return {
            **dict(
                zip(
                    Likeness.NAMES, np.array(list(map(self._likeness.of, headwords))).T, strict=True
                )
            ),
            "listed": np.array([headword in self.dictionary.headwords for headword in headwords]),
            "attested": np.array([row is not None for row in rows]),
            "tokens": np.log1p([row.count if row else 0 for row in rows]),
            "heads a lexeme": np.array(
                [bool(r and r.partner and r.word == r.headword) for r in rows]
            ),
        }

    @cached_property
    def _of_words(self) -> dict[str, Array]:
        listed = np.array([row.word in self.dictionary.headwords for row in self.rows])
        sizes, listed_forms = np.bincount(self._lexeme_of), np.bincount(self._lexeme_of, listed)
        of_corpus = {
            "number of examples": np.log1p(len(self.examples)),
            "share of words listed": listed.mean(),
            "share of lexemes listed": (listed_forms[sizes > 1] > 0).sum()
            / ((sizes > 1).sum() + 1),
            "listed words for each lexeme": min(len(self.dictionary.headwords) / len(sizes), 1),
            **{
                f"examples that are {n}": s
                for n, s in zip(_KINDS, self._kinds_of_examples, strict=True)
            },
        }
        return {
            "word's tokens": np.log([row.count for row in self.rows]),
            "forms": np.log(sizes)[self._lexeme_of],
            "listed forms": np.log1p(listed_forms)[self._lexeme_of],
            **{name: np.full(len(self.rows), value) for name, value in of_corpus.items()},
        }


_KINDS = "the word", "the learned headword", "the stem", "a form"


def _best(guesses: Guesses) -> list[list[str]]:
    ranked = (sorted(own, key=own.__getitem__, reverse=True)[:_BEST] for own in guesses)
    return [
        [h for h in best if own[h] >= _UNLIKELY] for best, own in zip(ranked, guesses, strict=True)
    ]


def _highest(values: Array, words: Array) -> Array:
    """For each row, the highest value among those of its word."""
    return np.maximum.reduceat(values, np.flatnonzero(np.diff(words, prepend=-1)))[words]
