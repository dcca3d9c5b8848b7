"""Choose each word's citation form among its candidates."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence, Sized
from functools import cache
from math import inf
from pathlib import Path

import numpy as np

from abugi.lexemes.citation.analogy import rewrite_of, shares_a_base
from abugi.lexemes.citation.candidates import CitationEvidence, HeadwordCandidates
from abugi.lexemes.members import Member
from abugi.networks import Array, Network, read_networks, sigmoid

WEIGHTS = Path(__file__).with_name("weights.json")
FIRST, SECOND = "first round", "second round"
# So many examples must agree before other lexemes follow them.
_AGREEING = 3
# The words of a shorter list count as examples.
_SHORTEST_LIST = 30


@cache
def shipped() -> dict[str, Network]:
    """The classifiers that `python -m benchmarks.fit` has fitted."""
    return read_networks(WEIGHTS)


def citation_forms(
    lexemes: Sequence[Sequence[Member]], examples: Mapping[str, str], listed: Collection[str]
) -> dict[str, str]:
    """The headword of each word, from those that a user gave for some words, or `listed`."""
    if len(listed) < _SHORTEST_LIST:
        known = {row.word for forms in lexemes for row in forms}
        examples, listed = {w: w for w in sorted(known.intersection(listed))} | dict(examples), ()
    evidence = CitationEvidence(lexemes, examples, listed)
    second = evidence.second_round(probabilities(shipped()[FIRST], evidence.first_round))
    return chosen(evidence, second, probabilities(shipped()[SECOND], second))


def teach_nothing(rows: Mapping[str, Member], examples: Mapping[str, str], listed: Sized) -> bool:
    """Whether there is no list, and too few examples agree. `rows` has those of the examples."""
    return not (len(listed) or _agreed_marks(rows, examples))


def probabilities(classifier: Network, candidates: HeadwordCandidates) -> Array:
    """For each candidate, that of being its word's headword."""
    return sigmoid(classifier.log_odds(candidates.features, np.arange(len(candidates.words))))


def chosen(
    evidence: CitationEvidence, candidates: HeadwordCandidates, scores: Array
) -> dict[str, str]:
    """A listed word is its own headword, and so is any word that is another's."""
    listed, guesses = evidence.dictionary.headwords, candidates.guesses(scores)
    agreed, headwords, sure = _agreed_marks(evidence.known, evidence.examples), {}, {}
    for row, own, pooled in zip(evidence.rows, guesses, evidence.pooled(guesses), strict=True):
        unless_said = row.word if row.word in listed else evidence.named.get(row.headword)
        if given := evidence.examples.get(row.word, unless_said):
            odds = {given: inf}
        elif listed:
            # Only a dictionary can show that a lexeme is two.
            odds = {headword: p + pooled[headword] for headword, p in own.items()}
        else:
            odds = {h: p for h, p in pooled.items() if agreed.issuperset(_marks(row.headword, h))}
        headwords[row.word] = headword = max(odds, key=odds.__getitem__)
        sure[row.word] = odds[headword]
    return _without_chains(headwords, sure)


def _agreed_marks(rows: Mapping[str, Member], examples: Mapping[str, str]) -> set[str]:
    """The marks that enough examples have, where they overrule a learned headword."""
    renamed = {(rows[w].headword if w in rows else w, head) for w, head in examples.items()}
    votes = Counter(mark for pair in renamed if shares_a_base(*pair) for mark in _marks(*pair))
    return {mark for mark, count in votes.items() if count >= _AGREEING}


def _marks(learned: str, headword: str) -> Iterator[str]:
    """What another headword does to each end of a word: the outer letter that it adds, or none."""
    old_start, old_end, new_start, new_end = rewrite_of(learned, headword)
    if old_start or new_start:
        yield f"{new_start[:1]}-"
    if old_end or new_end:
        yield f"-{new_end[-1:]}"


def _without_chains(headwords: Mapping[str, str], sure: Mapping[str, float]) -> dict[str, str]:
    """If a word's headword has another one itself, the surer of the two choices holds."""
    settled: dict[str, str] = {}
    for word in sorted(headwords, key=lambda word: (-sure[word], word)):
        if word not in settled:
            settled[word] = settled.setdefault(headwords[word], headwords[word])
    return {word: settled[word] for word in headwords}
