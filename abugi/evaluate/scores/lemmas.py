"""Best-match F1 of lexemes, the measure of SIGMORPHON 2021's paradigm clustering task."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from scipy.sparse import csr_array
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

from abugi.evaluate.scores.measures import percent, rounded


class Misplaced(NamedTuple):
    """A word whose lexeme is not the one that was matched with its lemma's."""

    word: str
    lemma: str
    headword: str


@dataclass(frozen=True, slots=True)
class LemmaScore:
    """Percentages over so many distinct `words`.

    Gold and predicted lexemes are paired one to one so that they share the most words, and those
    words are the hits. `headwords` is the share of words whose headword is a lemma of theirs.
    """

    words: int
    precision: float
    recall: float
    f1: float
    headwords: float
    errors: Sequence[Misplaced] = field(repr=False)

    def as_dict(self, *, errors: bool = False) -> dict[str, Any]:
        """The form that JSON output takes."""
        names = ["words", "precision", "recall", "f1", "headwords", *["errors"] * errors]
        return {name: rounded(getattr(self, name)) for name in names}


def score_lemmas(gold: Iterable[tuple[str, str]], headwords: Mapping[str, str]) -> LemmaScore:
    """Hold each word's headword against pairs of a word and a lemma; a word may have several.

    >>> gold = [("is", "be"), ("be", "be"), ("bee", "bee")]
    >>> round(score_lemmas(gold, {"is": "is", "be": "be", "bee": "be"}).f1)
    67
    """
    pairs = sorted(set(gold))
    lemmas = defaultdict(set)
    for word, lemma in pairs:
        lemmas[word].add(lemma)
    matched = _best_match(Counter((lemma, headwords[word]) for word, lemma in pairs))
    rows = [Misplaced(word, lemma, headwords[word]) for word, lemma in pairs]
    errors = [row for row in rows if row[1:] not in matched]
    hits, words = len(pairs) - len(errors), len(lemmas)
    return LemmaScore(
        words,
        percent(hits, words),
        percent(hits, len(pairs)),
        percent(2 * hits, words + len(pairs)),
        percent(sum(headwords[word] in lemmas[word] for word in lemmas), words),
        errors,
    )


def _best_match(overlaps: Mapping[tuple[str, str], int]) -> set[tuple[str, str]]:
    true, predicted = (list(dict.fromkeys(side)) for side in zip(*overlaps, strict=True))
    row, column = ({name: at for at, name in enumerate(side)} for side in (true, predicted))
    # Every row must be matched, so each has a column of its own to fall back on, worth the least.
    cells = [(row[a], column[b], shared + 1) for (a, b), shared in overlaps.items()]
    cells += [(at, len(predicted) + at, 1) for at in range(len(true))]
    rows, columns, weights = zip(*cells, strict=True)
    chosen = min_weight_full_bipartite_matching(csr_array((weights, (rows, columns))), True)
    return {(true[a], predicted[b]) for a, b in zip(*chosen, strict=True) if b < len(predicted)}
