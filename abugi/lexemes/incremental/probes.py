"""Learn from a grouping how later words are to find their other forms, or guess a headword."""

from collections.abc import Sequence

import numpy as np

from abugi.lexemes.grouping.base_features import spare_bits
from abugi.lexemes.grouping.features import PRIOR_AFFIX_WORDS
from abugi.lexemes.grouping.pairs.affixes import MUTATIONS, rewrite, unmutated
from abugi.lexemes.grouping.pairs.candidates import Candidates
from abugi.lexemes.incremental.guessing import Guesser
from abugi.lexemes.incremental.model import DECIMALS, Probe
from abugi.networks import Array

# These bound the model's size, and drop the probes that would seldom find a form.
_ALTERNATIONS = 2500
_LEAST_RATE = 0.3
_LEAST_HIT_RATE = 0.002
_EXAMPLES = 6000
# A word with one form is taken for a headword if its count is above this quantile.
_COMMON_QUANTILE = 0.9


def rates(pairs: Candidates, probabilities: Array, lexemes: Array) -> tuple[Array, Array, Array]:
    """Each pair's spare bits; each alternation's rate of being one lexeme, and its mean bits."""
    bits = spare_bits(pairs.splits.base_bits[pairs.pairs[0]], len(lexemes))
    return bits, pairs.mean(probabilities + np.equal(*lexemes[pairs.words])) / 2, pairs.mean(bits)


def learn_probes(
    pairs: Candidates, words: Sequence[str], probabilities: Array, lexemes: Array, scores: Array
) -> list[Probe]:
    """The alternations that join the most words, each way round, the likeliest to hit first."""
    _, rate, mean_base = rates(pairs, probabilities, lexemes)
    joined = np.equal(*lexemes[pairs.words])
    ahead = np.greater(*scores[pairs.words])
    heads = pairs.mean(joined & ahead) / np.maximum(pairs.mean(joined), 1e-9)
    good = np.flatnonzero(rate >= _LEAST_RATE)
    good = good[np.argsort(-(rate * pairs.sizes)[good], kind="stable")[:_ALTERNATIONS]]
    splits = pairs.pairs[:, pairs.examples[good]]
    kinds = pairs.splits.kind[splits]
    mutated = kinds * np.isin(kinds, MUTATIONS)
    hit_rate = (
        rate[good] * pairs.bases[good] / (pairs.splits.affix_words[splits] + PRIOR_AFFIX_WORDS)
    )
    figures = (
        np.column_stack((*hit_rate, heads[good], rate[good], mean_base[good]))
        .astype(float)
        .round(DECIMALS)
        .tolist()
    )
    columns = pairs.splits.word[splits].T, mutated.T, pairs.bases[good].astype(int)
    kept = []
    for rows, undoes, bases, numbers in zip(*(c.tolist() for c in columns), figures, strict=True):
        affixes = rewrite(*map(unmutated, (words[row] for row in rows), undoes))
        forth, back, first, *shared = numbers
        # A mutation can be undone, but there is no telling where one would go.
        if not undoes[1]:
            kept.append(Probe._make((*affixes, undoes[0], forth, first, *shared, bases)))
        if not undoes[0]:
            reverse = *affixes[2:], *affixes[:2]
            kept.append(
                Probe._make((*reverse, undoes[1], back, round(1 - first, DECIMALS), *shared, bases))
            )
    return sorted(
        (p for p in kept if p.hit_rate >= _LEAST_HIT_RATE), key=lambda probe: -probe.hit_rate
    )


def learn_guesser(words: Sequence[str], counts: Array, heads: Array, scores: Array) -> Guesser:
    """Learn from lexemes whose headword looks like one, and from common words with one form."""
    alone = np.bincount(heads)[heads] == 1
    rows = np.flatnonzero(
        np.where(alone, counts > np.quantile(counts, _COMMON_QUANTILE), scores[heads] > 0)
    )
    rows = rows[:: len(rows) // _EXAMPLES + 1]
    pairs = zip(rows.tolist(), heads[rows].tolist(), strict=True)
    return Guesser.learn((words[row], words[head]) for row, head in pairs)
