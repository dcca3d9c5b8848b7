"""The stages from words to lexemes. Fitting and inference both go through them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from abugi.contexts import Contexts
from abugi.lexemes.grouping import features
from abugi.lexemes.grouping.classifiers import FAMILY, FIRST, HEADWORD, SECOND
from abugi.lexemes.grouping.context_features import with_contexts
from abugi.lexemes.grouping.graph import Graph, winners
from abugi.lexemes.grouping.pairs.candidates import candidates
from abugi.lexemes.grouping.pairs.cuts import Cuts
from abugi.lexemes.lexicon.alternants import join_alternants
from abugi.lexemes.lexicon.derivation import Forks
from abugi.lexemes.lexicon.parts import Parts
from abugi.lexemes.lexicon.spelling import Speller
from abugi.lexemes.lexicon.stems import divide, learn_speller
from abugi.lexemes.members import SUREST
from abugi.networks import Array, Features, Network, sigmoid

# The first round's log odds below which a pair is not worth a second.
HOPELESS = -3.0
# The least mean weight of the links within a lexeme, and within a family.
_THRESHOLD, _FAMILY_THRESHOLD = 0.31, 0.4
# What a false join costs for the commonest word, as a log of a rare word's cost. It has halved at
# this rank, and at this count, below which a rank says little.
_FALSE_JOIN_COST, _COSTLY_RANK, _COSTLY_COUNT = 1.6, 250, 4
# Look-alikes multiply with the vocabulary, as `lifter` beside `lift`. Between these numbers of
# words, the least cost of any pair rises from nothing to this.
_SMALL, _LARGE, _LEAST_COST = 15_000, 50_000, 0.4
# Up to about this rank and from about this count, a word is an everyday one. If it were derived,
# its base would be in the corpus too, and mostly commoner (Hay 2001): `mother` is not from `moth`.
_EVERYDAY_RANK, _EVERYDAY_COUNT = 3000, 8
# A prior for headwords, and the whole choice of a family's: weights of the log count and of length.
_HEADWORD_COUNT, _HEADWORD_SQUARED_LENGTH, _ROOT_COUNT = 0.3, 0.1, 0.3
# The words that their cluster's stem does not spell are clustered again, so many times in all.
_PASSES = 3
# A fainter link says nothing of a cut.
_FAINT = 0.05


class CandidatePairs:
    """Words in alphabetical order, their candidate pairs, and the features that need no model."""

    def __init__(
        self,
        words: Sequence[str],
        counts: Sequence[int],
        profiles: Sequence[bytes],
        contexts: Contexts,
    ) -> None:
        self.words, self.profiles = words, dict(zip(words, profiles, strict=True))
        self.counts = np.maximum(np.array(counts, float), 1)
        cuts = Cuts(profiles)
        self.lengths = cuts.lengths
        self.candidates = candidates(words, cuts)
        spelling = features.first_round(self.candidates, words, self.counts, cuts)
        # The classifiers know texts and bare lists. A page beside a long list is nearer the second.
        if contexts.tokens.sum() < len(words) / 2:
            contexts = Contexts.empty(len(words))
        self.features = with_contexts(spelling, self.candidates, contexts)


class Grouper:
    """Each stage is worked out when it is first read, and needs only the classifiers before it."""

    def __init__(self, pairs: CandidatePairs, classifiers: Mapping[str, Network]) -> None:
        self.pairs, self.candidates, self.size = pairs, pairs.candidates, len(pairs.words)
        self._classifiers = classifiers

    @cached_property
    def first_odds(self) -> Array:
        """For each pair, the first round's log odds of being one lexeme."""
        every = np.arange(len(self.candidates.alternation))
        return self._classifiers[FIRST].log_odds(self.pairs.features, every)

    @cached_property
    def second_features(self) -> Features:
        """The features of the second round, and of families."""
        first = self.pairs.features, self.candidates, sigmoid(self.first_odds)
        return features.second_round(*first, self.pairs.words)

    @cached_property
    def odds(self) -> Array:
        """For each pair, the log odds of being one lexeme."""
        odds, doubtful = self.first_odds.copy(), np.flatnonzero(self.first_odds > HOPELESS)
        odds[doubtful] = self._classifiers[SECOND].log_odds(self.second_features, doubtful)
        return odds

    @cached_property
    def weights(self) -> Array:
        """The links' weights: their odds, divided by what a false join of those words costs."""
        costs = _FALSE_JOIN_COST * _commonness(self.pairs.counts, _COSTLY_RANK, _COSTLY_COUNT)
        least = np.float32(np.interp(self.size, (_SMALL, _LARGE), (0, _LEAST_COST)))
        return sigmoid(self.odds - np.maximum(costs[self.candidates.words].sum(axis=0), least))

    @cached_property
    def clusters(self) -> Array:
        """For each word, one word of its cluster, by the links alone."""
        return self._clustered(np.ones(self.size, bool))

    @property
    def speller(self) -> Speller:
        """The affixes and spelling changes that recur in the clusters."""
        return self._divided[1]

    @cached_property
    def spelled(self) -> list[dict[int, Parts]]:
        """The parts of each word of each lexeme that has several, the commonest first."""
        rows = {word: row for row, word in enumerate(self.pairs.words)}
        return [{rows[each.word]: each for each in forms} for forms in self._divided[0]]

    @cached_property
    def _divided(self) -> tuple[list[list[Parts]], Speller]:
        words, listed, lexemes = self.pairs.words, self._listed(self.clusters), []
        speller = learn_speller(
            [[words[row] for row in rows] for rows in listed], self.pairs.profiles
        )
        left = np.ones(self.size, bool)
        for turn in range(_PASSES):
            for rows in self._listed(self._clustered(left)) if turn else listed:
                forms = {words[row]: row for row in rows}
                parts = divide(list(forms), self.pairs.profiles, speller)
                if parts[1:]:
                    lexemes.append(parts)
                    left[[forms[each.word] for each in parts]] = False
        return join_alternants(lexemes, speller)

    @cached_property
    def lexemes(self) -> Array:
        """For each word, one word of its lexeme."""
        lexemes = np.arange(self.size)
        rows = [row for forms in self.spelled for row in forms]
        sizes = np.array(list(map(len, self.spelled)), int)
        lexemes[rows] = np.repeat(list(map(min, self.spelled)), sizes)
        return lexemes

    @cached_property
    def headword_features(self) -> Features:
        """The features by which a headword is chosen."""
        pairs = self.pairs
        return features.within_lexemes(
            self.second_features, self.candidates, self.lexemes, pairs.counts, pairs.lengths
        )

    @cached_property
    def headword_scores(self) -> Array:
        """Each word's mean log odds of being the headword, over its pairs within its lexeme."""
        inside = np.flatnonzero(np.equal(*self.lexemes[self.candidates.words]))
        words, prior, odds = self.candidates.words[:, inside], self._headword_prior(), []
        for side, name in enumerate(HEADWORD):
            own = self._classifiers[name].log_odds(self.headword_features, inside)
            odds.append(own + prior[words[side]])
        pairs = np.bincount(words.ravel(), minlength=self.size)
        sums = np.bincount(words.ravel(), np.concatenate(odds), self.size)
        return np.where(pairs, sums / np.maximum(pairs, 1), prior)

    @cached_property
    def headwords(self) -> Array:
        """For each word, its lexeme's headword."""
        return winners(self.lexemes, self.headword_scores, self.size)[self.lexemes]

    @cached_property
    def everyday(self) -> Array:
        """For each word, from 0 to 1, how far its lexeme's commonest form is an everyday word."""
        commonest = winners(self.lexemes, self.pairs.counts, self.size)[self.lexemes]
        return _commonness(self.pairs.counts, _EVERYDAY_RANK, _EVERYDAY_COUNT)[commonest]

    @cached_property
    def derivations(self) -> tuple[Array, Array]:
        """The pairs across lexemes, and the probability that each has one root."""
        words = self.candidates.words
        across = np.flatnonzero(np.not_equal(*self.lexemes[words]))
        odds = self._classifiers[FAMILY].log_odds(self.second_features, across)
        tokens = np.bincount(self.lexemes, self.pairs.counts)[self.lexemes]
        base, derived = np.log(tokens[words[:, across]])
        odds -= np.maximum(derived - base, 0) * self.everyday[words[1, across]]
        return across, sigmoid(odds)

    def broad_headwords(self) -> Array:
        """For each word, the shortest and commonest headword among the lexemes of its root."""
        across, probabilities = self.derivations
        graph = Graph(self.size, self.lexemes[self.candidates.words[:, across]], probabilities)
        families = graph.groups(_FAMILY_THRESHOLD)[self.lexemes]
        simplicity = _ROOT_COUNT * np.log(self.pairs.counts) - self.pairs.lengths
        return self.headwords[winners(families, simplicity[self.headwords], self.size)[families]]

    def forks(self, among: Array) -> Forks:
        """Where related lexemes part from the words that `among` marks."""
        across, probabilities = self.derivations
        splits, forks = self.candidates.splits, defaultdict(list)
        for side in self.candidates.pairs[:, across]:
            kept = among[splits.word[side]] & (probabilities >= _FAINT)
            columns = splits.word[side[kept]], splits.cut[side[kept]], probabilities[kept]
            for row, place, probability in zip(*(c.tolist() for c in columns), strict=True):
                forks[self.pairs.words[row]].append((place, probability))
        return forks

    def partners(self) -> tuple[Array, Array]:
        """Each word's likeliest partner within its lexeme, or -1, and the link's probability."""
        inside = np.equal(*self.lexemes[self.candidates.words])
        pairs, weights = self.candidates.words[:, inside], np.tile(sigmoid(self.odds[inside]), 2)
        best = winners(pairs.ravel(), weights, self.size)
        sure = np.append(weights, 0).astype(float)[best]
        partners = np.append(pairs[::-1], -1)[best]
        # The forms that linked a word with its lexeme may have been left out of it.
        unlinked = (partners < 0) & (np.bincount(self.lexemes)[self.lexemes] > 1)
        for forms in self.spelled if unlinked.any() else ():
            for row in filter(unlinked.__getitem__, forms):
                partners[row], sure[row] = min(forms.keys() - {row}), _THRESHOLD
        return partners, np.minimum(sure.round(3), SUREST)

    def _clustered(self, among: Array) -> Array:
        """Links of frequent words count most, so `hated` cannot join `hat` with `hate`."""
        kept = among[self.candidates.words].all(axis=0)
        graph = Graph(self.size, self.candidates.words[:, kept], self.weights[kept])
        return graph.groups(_THRESHOLD, np.sqrt(self.pairs.counts))

    def _headword_prior(self) -> Array:
        """Where the classifier knows no better, a headword is common and about the shortest."""
        counts, lengths, lexemes = self.pairs.counts, self.pairs.lengths, self.lexemes
        shortest, commonest = (
            winners(lexemes, values, self.size)[lexemes] for values in (-1.0 * lengths, counts)
        )
        rarity, extra = np.log(counts[commonest] / counts), lengths - lengths[shortest]
        return -_HEADWORD_COUNT * rarity - _HEADWORD_SQUARED_LENGTH * extra**2

    def _listed(self, clusters: Array) -> list[list[int]]:
        """The rows of each cluster of several words. All is in order of falling frequency."""
        rows = np.flatnonzero(np.bincount(clusters)[clusters] > 1)
        rows = rows[np.argsort(-self.pairs.counts[rows], kind="stable")]
        listed = defaultdict(list)
        for row, cluster in zip(rows.tolist(), clusters[rows].tolist(), strict=True):
            listed[cluster].append(row)
        return list(listed.values())


def _commonness(counts: Array, rank: int, count: int) -> Array:
    """Near 1 for the commonest words. It is halved at this rank, and at this count."""
    by_rank = 1 / (1 + (features.ranks(counts) / rank) ** 2)
    return (by_rank * (counts - 1) / (counts + count - 2)).astype(np.float32)
