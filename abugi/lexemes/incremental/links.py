"""Link later words with their other forms, at a cost that depends on those words alone."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import chain, compress, starmap
from typing import NamedTuple

import numpy as np

from abugi.lexemes.grouping.base_features import of_later_word, spare_bits
from abugi.lexemes.grouping.classifiers import INCREMENTAL, shipped
from abugi.lexemes.grouping.pairs.affixes import SHORTEST_BASE, can_mutate, unmutated
from abugi.lexemes.incremental.model import DECIMALS, LexemeModel, Probe
from abugi.lexemes.members import SUREST, Member, Vocabulary
from abugi.networks import sigmoid

# The probability at which a link joins a lexeme, and at which no better one is looked for.
JOINS, SURE = 0.5, 0.8
_FIRST_PROBES = 4
# Links vote by this power of their probability, so one sure link outweighs a few doubtful ones.
_VOTE_POWER = 4


class Link(NamedTuple):
    """A word's link with a partner. `heads` is the probability that the word is the headword."""

    probability: float
    partner: str
    heads: float


def find_links(
    model: LexemeModel, words: Sequence[str], vocabulary: Vocabulary, new: Collection[str] = ()
) -> tuple[dict[str, list[Link]], dict[str, Member]]:
    """Each word's links with known and `new` words, the best first, and the known words' rows."""
    links: dict[str, list[Link]] = defaultdict(list)
    known: dict[str, Member] = {}
    groups = model.by_probes(words)
    # Most words are settled by their first few probes.
    for turn in (slice(_FIRST_PROBES), slice(_FIRST_PROBES, None)):
        trials = [(probe, group) for probes, group in groups for probe in probes[turn]]
        hits, rows = _probed(model, trials, vocabulary, new)
        known |= rows
        for word, link in hits:
            links[word].append(link)
            if link.partner in new:
                links[link.partner].append(Link(link.probability, word, 1 - link.heads))
        settled = {w for w, link in hits if link.probability >= SURE and link.partner in rows}
        groups = [(probes, [w for w in group if w not in settled]) for probes, group in groups]
    for each in links.values():
        each.sort(reverse=True)
    return links, known


def best_links(links: Iterable[Link], headwords: Mapping[str, str]) -> list[Link]:
    """The best link into each lexeme that the word may join, the best-linked lexeme first."""
    votes: dict[str, list[Link]] = defaultdict(list)
    for link in links:
        if link.probability >= JOINS and link.partner in headwords:
            votes[headwords[link.partner]].append(link)
    ranked = sorted(
        votes.values(), key=lambda own: -sum(link.probability**_VOTE_POWER for link in own)
    )
    return [own[0] for own in ranked]


def _probed(
    model: LexemeModel,
    trials: Sequence[tuple[Probe, list[str]]],
    vocabulary: Vocabulary,
    new: Collection[str],
) -> tuple[list[tuple[str, Link]], dict[str, Member]]:
    """The links that each probe finds for its words, and the rows of the known words among them."""
    tried = list(starmap(_other_forms, trials))
    wanted = list(chain.from_iterable(tried))
    known = {row.word: row for row in vocabulary.rows(wanted)}
    there = {*known, *filter(new.__contains__, wanted if new else ())}
    hits = [
        (word, other, other[len(probe.new_beginning) : len(other) - len(probe.new_ending)], probe)
        for (probe, words), others in zip(trials, tried, strict=True)
        if not there.isdisjoint(others)
        for word, other in compress(
            zip(words, others, strict=True), map(there.__contains__, others)
        )
        if other != word
    ]
    sizes = {base: model.information(base) for base in {base for _, _, base, _ in hits}}
    figures = [n for _, _, base, p in hits for n in (sizes[base], p.rate, p.mean_base, p.bases)]
    bits, *of_probes = np.array(figures).reshape(-1, 4).T
    features = of_later_word(spare_bits(bits, model.words), *of_probes)
    probabilities = sigmoid(shipped()[INCREMENTAL].log_odds(features, np.arange(len(hits))))
    probabilities = np.minimum(probabilities.astype(float).round(DECIMALS), SUREST)
    scored = zip(hits, (probabilities * (bits >= SHORTEST_BASE)).tolist(), strict=True)
    return [(word, Link(each, other, p.heads)) for (word, other, _, p), each in scored], known


def _other_forms(probe: Probe, words: list[str]) -> list[str]:
    """The form that the probe leads to from each word; the word itself if it lacks the mutation."""
    old_start, old_end, start, end, kind = probe[:5]
    base = slice(len(old_start), -len(old_end) or None)
    if not kind:
        return [f"{start}{word[base]}{end}" for word in words]
    return [
        start + unmutated(word, kind)[base] + end if can_mutate(word, old_end, kind) else word
        for word in words
    ]
