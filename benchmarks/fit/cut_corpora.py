"""The corpora on which the inducer is fitted: each set with gold cuts, and variants of it."""

import gzip
import random
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import accumulate

import numpy as np

from abugi import Entry
from abugi.analysis import split_at
from abugi.induce.lattice import inducer
from abugi.induce.lattice.constants import Constants
from abugi.induce.lattice.places import Array, Places
from abugi.induce.lattice.statistics import tables
from abugi.settings import Orthography, learnable
from abugi.text.words.normalise import normalise_analysis, normalise_many
from benchmarks import lists, running
from benchmarks.common import DATA

# Each word's right ways to be cut.
Gold = dict[str, list[tuple[int, ...]]]

# What each kind of corpus counts for.
KINDS = {
    "text": 1.0,  # running/
    "list": 0.8,  # induce/
    "sample": 0.3,  # a small part of either, which is also scored on words that it lacks
    "bare": 0.15,  # a text's words with no counts
    "mirrored": 0.2,  # a text written backwards, since few of the languages have many prefixes
    "detached": 0.15,  # a text with most affixes written as words
    "isolating": 0.3,  # a treebank of a language with next to no affixes
}
_ISOLATING = "vie", "bam"
_ATTACHED_SHARE = 0.3
_SAMPLE_WORDS, _UNSEEN_WORDS = 3000, 100
# The Hindi gold has one cut a word at most, so it counts right cuts as wrong.
_TRUST = {"hin": 0.3}
# All of the commonest gold words are scored, and an even sample of the others.
_COMMONEST, _OTHERS = 300, 2000
# A word's weight is this much by its tokens, damped so that no few words decide a fit.
_BY_TOKENS, _DAMPING = 0.3, 0.75
# A fit adds so many hits a word to both sides of F1, which is else flat if there is nothing to hit.
_FREE_HITS = 0.03


class Corpus:
    """Words to learn from, and gold words to score.

    Attributes:
        weight: What the corpus counts for in a fit.
        weights: What each place of `batch`, the gold words, counts for. The words' add up to 1.
    """

    def __init__(self, language: str, kind: str, counts: Mapping[str, int], gold: Gold) -> None:
        self.language, self.kind, self.size = language, kind, len(counts)
        self.weight = KINDS[kind] * _TRUST.get(language, 1)
        words = inducer.in_order(counts)
        self._counting = inducer.count(tables.Statistics(tables.empty()), words, counts)

        learned = [word for word in words if word in gold]
        step = 1 + int(len(learned) / (_OTHERS * KINDS[kind]))
        others = learned[_COMMONEST::step]
        if kind == "sample":
            unseen = [word for word in gold if word not in counts]
            others += unseen[:: 1 + len(unseen) // _UNSEEN_WORDS]
        self.words = learned[:_COMMONEST] + others
        self.batch = batch = Places(self.words)
        self._word = batch.spread(np.arange(len(self.words)))

        stands_for = np.where(np.arange(len(self.words)) < _COMMONEST, 1.0, step)
        tokens = stands_for * np.array([counts.get(word, 0) for word in self.words]) ** _DAMPING
        by_words, by_tokens = stands_for / stands_for.sum(), tokens / tokens.sum()
        self.weights = batch.spread((1 - _BY_TOKENS) * by_words + _BY_TOKENS * by_tokens)

        self._answers = np.zeros((max(len(gold[w]) for w in self.words), len(batch.open)), bool)
        for row, answer in enumerate(self._answers):
            for start, word in zip(batch.starts, self.words, strict=True):
                answer[[start + cut for cut in gold[word][row % len(gold[word])]]] = True

    def aligned(self, constants: Constants) -> tables.Statistics:
        """The words, learned anew."""
        return tables.Statistics(self._counting.aligned(constants))

    def truth(self, cuts: Array) -> Array:
        """The gold cuts. Where a word has several analyses, those nearest to `cuts`."""
        hits = np.array([np.bincount(self._word, each & cuts) for each in self._answers])
        both = np.array([np.bincount(self._word, each + 1.0 * cuts) for each in self._answers])
        nearest = np.argmax((2 * hits + 1e-9) / (both + 1e-9) - 1e-6 * both, axis=0)
        return self._answers[nearest[self._word], np.arange(len(cuts))]

    def f1(self, cuts: Array, true: Array) -> tuple[float, Array]:
        """Weighted F1 from 0 to 1, where a cut may count in part, and its gradient in `cuts`."""
        both = self.weights @ (cuts + true) + 2 * _FREE_HITS
        f1 = 2 * (self.weights @ (cuts * true) + _FREE_HITS) / both
        return f1, self.weights * (2 * true - f1) / both


def corpora() -> Iterator[Corpus]:
    """All that the fit reads."""
    for language in running.LANGUAGES:
        tokens, gold = running.tokens(language), _gold(running.gold(language))
        counts = normalised(Counter(tokens))
        yield Corpus(language, "text", counts, gold)
        yield Corpus(language, "sample", normalised(Counter(tokens[: len(tokens) // 4])), gold)
        yield Corpus(language, "detached", *_detached(counts, gold))
        if len(counts) < _SAMPLE_WORDS:
            yield Corpus(language, "bare", dict.fromkeys(counts, 1), gold)
        if len(counts) < 3 * _SAMPLE_WORDS:
            yield Corpus(language, "mirrored", *_mirrored(counts, gold))
    for language in lists.LANGUAGES:
        counts, gold = normalised(lists.counts(language)), _gold(lists.gold(language))
        yield Corpus(language, "list", counts, gold)
        if len(counts) > 3 * _SAMPLE_WORDS:
            sample = normalised(lists.sample(language, _SAMPLE_WORDS))
            yield Corpus(language, "sample", sample, gold)
    for language in _ISOLATING:
        yield Corpus(language, "isolating", *_uncut(language))


def normalised(counts: Mapping[str, int]) -> Counter[str]:
    """The counts as an ingest would hand them to the inducer."""
    summed: Counter[str] = Counter()
    for word, count in zip(normalise_many(counts, Orthography()), counts.values(), strict=True):
        if learnable(word):
            summed[word] += count
    return summed


def _gold(entries: Iterable[Entry]) -> Gold:
    words = ([normalise_analysis(each, Orthography()) for each in e.analyses] for e in entries)
    return {analyses[0].word: [each.cuts or () for each in analyses] for analyses in words}


def _mirrored(counts: Mapping[str, int], gold: Gold) -> tuple[dict[str, int], Gold]:
    return {word[::-1]: count for word, count in counts.items()}, {
        word[::-1]: [tuple(len(word) - cut for cut in cuts) for cuts in answers]
        for word, answers in gold.items()
    }


def _detached(counts: Mapping[str, int], gold: Gold) -> tuple[Counter[str], Gold]:
    """The same language with less morphology. A word's rarest morph is taken for its stem."""
    analyses = {word: split_at(word, gold[word][0]) for word in counts if word in gold}
    uses, rng = Counter(morph for each in analyses.values() for morph in each), random.Random(0)
    attached = {morph for morph in uses if rng.random() < _ATTACHED_SHARE}
    new_counts: Counter[str] = Counter()
    new_gold: Gold = {}
    for word, morphs in analyses.items():
        first = last = morphs.index(min(morphs, key=uses.__getitem__))
        while first > 0 and morphs[first - 1] in attached:
            first -= 1
        while last + 1 < len(morphs) and morphs[last + 1] in attached:
            last += 1
        for part in (morphs[first : last + 1], *zip(morphs[:first] + morphs[last + 1 :])):
            new_counts["".join(part)] += counts[word]
            answers = new_gold.setdefault("".join(part), [])
            if (cuts := tuple(accumulate(map(len, part[:-1])))) not in answers:
                answers.append(cuts)
    return new_counts, new_gold


def _uncut(language: str) -> tuple[Counter[str], Gold]:
    """A treebank, in which each word that is always its own lemma is taken to be one morph."""
    counts: Counter[str] = Counter()
    inflected = {}
    with gzip.open(DATA / "treebanks" / f"{language}.gold.gz", "rt", encoding="utf-8") as rows:
        for word, lemma, *_, count in (row.split("\t") for row in rows):
            counts[word] += int(count)
            if word != lemma:
                inflected[word] = 1
    counts, inflected = normalised(counts), normalised(inflected)
    return counts, {word: [()] for word in counts if word not in inflected}
