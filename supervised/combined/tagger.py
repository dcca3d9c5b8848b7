"""The most accurate learner: a model of whole analyses that weighs every other source.

Its features draw on the letters, the lexicon's morphemes, IB1-IG's votes and the induced grammar.
In training, none of them may have seen the word at hand, or it would look faultless.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from abugi.supervised.combined import beam_kernel, feature_kernel
from abugi.supervised.combined.offers import TagContexts
from abugi.supervised.decoding.window_tagger import WindowTagger
from abugi.supervised.encoding.tags import KEEP, LOWER, UPPER, Tag
from abugi.supervised.encoding.windows import code_points, ends_of, lower
from abugi.supervised.learners.learner import Votes
from abugi.supervised.options import Options
from abugi.supervised.tagger import Examples, Hints, pool
from abugi.threads import in_threads

# Two networks train side by side from different starts, and pool their best analyses.
NETWORKS, BEAM, ANALYSES = 2, 20, 8
FOLDS = 8
# Softmax margin: in training, a wrong tag gets this head start, and a missed cut this much more.
WRONG_TAG, MISSED_CUT = 1.5, 0.5
# The weight that the induced grammar's log odds have before anything is learned.
HINT_WEIGHT = 0.5
CORPUS_WORDS = 300_000
STORED = ("letters", "ends", "tags", "corpus", "corpus_ends", "corpus_levels")
EFFECTS = "spelling"  # their name in a stored model


class CombinedTagger:
    """A conditional random field over tag sequences, with features of whole morphemes.

    Lafferty, McCallum and Pereira (2001), "Conditional random fields", trained with the cost of
    Gimpel and Smith (2010), "Softmax-margin CRFs".
    """

    def __init__(self, options: Options, hints: Hints | None) -> None:
        self.hints = hints
        self.options = replace(options, decoder="csi")
        self.memory = WindowTagger(self.options)

    def fit(self, examples: Examples, inventory: Sequence[Tag]) -> None:
        self.letters, self.ends = code_points(examples.keys), ends_of(examples.keys)
        self.tags, self.effects = examples.tags, tag_effects(inventory)
        counts = self.hints.counts() if self.hints else {}
        corpus = list(counts)[:CORPUS_WORDS]
        self.corpus, self.corpus_ends = code_points(corpus), ends_of(corpus)
        # By rank, which means the same in any corpus: 3 for the top tenth, 1 for the lower half.
        self.corpus_levels = 3 - np.digitize(np.linspace(0, 1, len(corpus)), [0.1, 0.5])
        self._count()
        self.memory.fit(examples, inventory)
        held_out = self._held_out_votes(examples, inventory)
        words = self._words(examples.words, examples.keys, *held_out, self.tags)
        # The lexicon's words come twice as often as induced ones.
        visits = np.repeat(np.arange(len(self.ends)), 1 + (examples.weights > 1))
        trained = in_threads(lambda seed: self._train(words, visits, seed), range(NETWORKS))
        self._take(*map(np.stack, zip(*trained, strict=True)))

    def tag(self, words: Sequence[str], keys: Sequence[str]) -> Votes:
        given = self._words(words, keys, *self._tags_and_cut_shares(self.memory.tag(words, keys)))

        def best_paths(network: beam_kernel.HashedNetwork) -> tuple[np.ndarray, np.ndarray]:
            paths = np.zeros((len(given.letters), ANALYSES), np.int32)
            probabilities = np.zeros((len(keys), ANALYSES))
            beam = beam_kernel.empty_beam(given, BEAM)
            beam_kernel.search(
                network, given, beam, np.arange(len(keys)), 0.0, paths, probabilities
            )
            return paths, probabilities

        searches = in_threads(best_paths, self.networks)
        paths, probabilities = map(np.hstack, zip(*searches, strict=True))
        lengths = np.diff(given.ends, prepend=0)
        same = (np.logical_and.reduceat(p == paths.T, given.ends - lengths, 1) for p in paths.T)
        pooled = np.array([(agree * probabilities.T).sum(axis=0) for agree in same])
        places = np.arange(len(paths))
        best = paths[places, np.repeat(pooled.argmax(axis=0), lengths)]
        shares = np.repeat(probabilities, lengths, axis=0).ravel()
        return pool(best, np.repeat(places, paths.shape[1]), paths.ravel(), shares)

    def arrays(self) -> dict[str, np.ndarray]:
        own = {name: getattr(self, name) for name in (*STORED, "weights", "embeddings")}
        return own | {EFFECTS: self.effects} | self.memory.arrays()

    def restore(self, arrays: Mapping[str, np.ndarray]) -> None:
        vars(self).update({name: arrays[name] for name in STORED}, effects=arrays[EFFECTS])
        self.memory.restore(arrays)
        self._count()
        self._take(arrays["weights"], arrays["embeddings"])

    def _count(self) -> None:
        """The counts are quicker to make again than to store."""
        self.contexts = TagContexts(self.letters, self.ends, self.tags)
        morphs = len(self.ends) + int(np.count_nonzero(self.effects[self.tags, 0]))
        self.tally = feature_kernel.empty_tally(len(self.letters), morphs, len(self.corpus_ends))
        feature_kernel.remember_all(self.tally, self.letters, self.ends, self.tags, self.effects)
        corpus = self.corpus, self.corpus_ends, self.corpus_levels
        feature_kernel.remember_corpus(self.tally, *corpus)

    def _held_out_votes(
        self, examples: Examples, inventory: Sequence[Tag]
    ) -> tuple[np.ndarray, np.ndarray]:
        """The opinion of each training word that a memory of the other folds has."""
        folds = np.random.default_rng(0).permutation(len(self.ends)) % FOLDS
        of_letter = np.repeat(folds, np.diff(self.ends, prepend=0))
        best, shares = np.zeros(len(self.tags), np.int32), np.zeros(len(self.tags))
        for fold in np.unique(folds) if len(folds) > 1 else ():
            rest = list(compress(examples.keys, folds != fold))
            held, inside = list(compress(examples.keys, folds == fold)), of_letter == fold
            others = Examples(rest, rest, self.tags[~inside], examples.weights[folds != fold])
            memory = WindowTagger(self.options)
            memory.fit(others, inventory)
            best[inside], shares[inside] = self._tags_and_cut_shares(memory.tag(held, held))
        return best, shares

    def _tags_and_cut_shares(self, votes: Votes) -> tuple[np.ndarray, np.ndarray]:
        """Each letter's tag, and the share of the votes for a cut before it."""
        opens = self.effects[votes.classes, 0] > 0
        return votes.best, np.bincount(votes.rows, votes.shares * opens)

    def _words(
        self,
        words: Sequence[str],
        keys: Sequence[str],
        voted: np.ndarray,
        shares: np.ndarray,
        gold: np.ndarray | None = None,
    ) -> beam_kernel.Words:
        letters, ends = code_points(keys), ends_of(keys)
        capitals = [word[0].isupper() + 2 * letter.isupper() for word in words for letter in word]
        hints = np.full(len(letters), 0.5)
        if self.hints:
            rows = zip(keys, self.hints.boundary_confidences(keys), strict=True)
            # A word whose normal form has another length gets no hints.
            hints[:] = [
                hint
                for key, row in rows
                for hint in ([0.5, *row] if len(row) + 1 == len(key) else [0.5] * len(key))
            ]
        evidence = np.rint(np.column_stack([capitals, voted, 8 * shares, 10 * hints]))
        target = voted if gold is None else gold
        always = np.column_stack([np.zeros_like(voted), voted, target])
        sizes, tags, mean = self.contexts.offer(letters, ends, always, gold)
        place, opens = np.repeat(np.arange(len(letters)), sizes), self.effects[:, 0] > 0
        rarity = np.rint(-np.log2(mean.clip(2.0**-14))).astype(np.int64)
        support = 1 + 8 * rarity + 4 * (tags == voted[place]) + 2 * opens[tags] + (tags < 2)
        bias = HINT_WEIGHT * opens[tags] * np.log((hints + 0.02) / (1.02 - hints))[place]
        if gold is not None:
            bias += WRONG_TAG * (tags != gold[place])
            bias += MISSED_CUT * (opens[gold[place]] & ~opens[tags])
        offers = np.r_[0, sizes.cumsum()], tags, support, bias
        return beam_kernel.Words(letters, ends, evidence.astype(np.int64), *offers, target)

    def _train(
        self, words: beam_kernel.Words, visits: np.ndarray, seed: int
    ) -> tuple[np.ndarray, np.ndarray]:
        random = np.random.default_rng(seed)
        size = 1 << min(max((32 * len(self.letters)).bit_length(), 16), 23)
        embeddings = random.normal(0, 0.15, (size >> 6, beam_kernel.UNITS + 1)).astype(np.float32)
        embeddings[:, -1] = 0
        weights = np.zeros((size, 2), np.float32)
        # Each word is taken out of the counts in its turn, so a thread needs its own.
        network = beam_kernel.HashedNetwork(weights, embeddings, self.tally.copy(), self.effects)
        # Small steps are what keeps rare features from fitting noise. Fewer words need more.
        boost = np.clip((50_000 / len(visits)) ** 0.25, 1, 4)
        order = np.concatenate([random.permutation(visits) for _ in range(round(3 * boost))])
        unused = np.zeros((0, 0), np.int32), np.zeros((0, 0))
        beam = beam_kernel.empty_beam(words, BEAM)
        for part in np.array_split(order, len(order) // 1000 + 1):  # lets Ctrl-C in
            beam_kernel.search(network, words, beam, part, 0.02 * boost, *unused)
        return weights[:, 0].astype(np.float16), embeddings[:, :-1].astype(np.float16)

    def _take(self, weights: np.ndarray, embeddings: np.ndarray) -> None:
        self.weights, self.embeddings = weights, embeddings
        self.networks = [
            beam_kernel.HashedNetwork(
                w[:, None].astype(np.float32), e.astype(np.float32), self.tally, self.effects
            )
            for w, e in zip(weights, embeddings, strict=True)
        ]


def tag_effects(inventory: Sequence[Tag]) -> np.ndarray:
    """What each tag does to a morph, in the form that `feature_kernel` describes."""
    labels: dict[str | None, int] = {None: 0}
    rows = []
    for tag in inventory:
        text = lower(tag.text + "".join(f" {form}" for _, form in tag.extra))
        symbols = [feature_kernel.COPY if c in (KEEP, UPPER, LOWER) else ord(c) for c in text]
        rows.append([labels.setdefault(tag.label, len(labels)), *symbols])
    width = max(3, 1 + max(map(len, rows)))
    return np.array([row + [0] * (width - len(row)) for row in rows], np.int64)
