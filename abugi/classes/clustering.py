"""Group lexemes into word classes, by k-means over their affixes and their contexts."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from math import log2

import numpy as np
from threadpoolctl import threadpool_limits

from abugi.classes.features import affix_features, joint_features
from abugi.classes.groups import CountedWords, Lexemes, WordGroup, affixed, by_lexeme, by_stem
from abugi.classes.kmeans import distances_by_affixes, distances_with_contexts
from abugi.classes.plane import draw_map
from abugi.classes.role_clusters import role_clusters
from abugi.classes.word_classes import Compression, WordClass, WordClasses
from abugi.contexts import Contexts
from abugi.errors import NotFoundError, UsageError
from abugi.signatures import NULL, name_of

MAX_K = 200
# The neighbours in a smaller sample are mostly noise.
FEWEST_SAMPLED_TOKENS = 1000
# A typical member is near the centre, but also frequent enough for a reader to know it.
FAMILIARITY_WEIGHT = 0.05


def find_classes(
    words: CountedWords,
    k: int | None = None,
    lexemes: Lexemes | None = None,
    contexts: Contexts | None = None,
) -> WordClasses:
    """Cluster the lexemes of these analyses, which have roles, or without `lexemes` their stems.

    Without `contexts`, only those that take an affix can be told apart, and only they get a class.
    """
    if k is not None and not 1 <= k <= MAX_K:
        raise UsageError(f"k is {k}; give 1 to {MAX_K} classes")
    all_stems = by_stem(words, lexemes)
    stems, units = affixed(all_stems), by_lexeme(words, lexemes) if lexemes else all_stems
    # One thread, since sums in another order could move a lexeme that lies between two centres.
    with threadpool_limits(1):
        units, features, distances = _cluster(words, units, contexts, k)
        groups, stem_rows = list(units.values()), _leading_units(stems, units)
        labels = _largest_first(distances.argmin(1), list(stem_rows.values()))
        unit_rows = {name: row for row, name in enumerate(units)}

        # On the map, a class that has no stems is shown by its bare words.
        shown = [(stem, name_of(stems[stem].affixes), row) for stem, row in stem_rows.items()]
        with_stems = set(labels[list(stem_rows.values())])
        shown += [
            (name, NULL, row) for name, row in unit_rows.items() if labels[row] not in with_stems
        ]
        names, signatures, rows = map(list, zip(*shown, strict=True))
        points, centres = draw_map(names, signatures, labels[rows], features[rows])
        roles = role_clusters(analysis for analysis, _ in words)

    tokens = np.array([float(group.tokens) for group in groups])
    typicality = FAMILIARITY_WEIGHT * np.log1p(tokens) - distances.min(1)
    classes = []
    for label, (own_stems, own_units) in enumerate(
        zip(*(_members(rows, labels, typicality) for rows in (stem_rows, unit_rows)), strict=True)
    ):
        affixes = Counter(affix for stem in own_stems for affix in stems[stem].affixes)
        classes.append(
            WordClass(
                label + 1,
                own_stems,
                dict(sorted(affixes.items())),
                sum(len(units[name].rows) for name in own_units),
                sum(units[name].tokens for name in own_units),
                *centres[label],
                lexemes=own_units if lexemes else [],
            )
        )
    return WordClasses(classes, points, roles, _compression(classes))


def _cluster(
    words: CountedWords, units: dict[str, WordGroup], contexts: Contexts | None, k: int | None
) -> tuple[dict[str, WordGroup], np.ndarray, np.ndarray]:
    """The lexemes that get a class, their vectors, and their distances from each centre."""
    if contexts and contexts.tokens.sum() >= FEWEST_SAMPLED_TOKENS:
        groups, counts = list(units.values()), np.array([float(count) for _, count in words])
        features = joint_features(groups, [each.word for each, _ in words], counts, contexts)
        return units, features, distances_with_contexts(features, groups, k)
    if not (units := affixed(units)):
        raise NotFoundError("no stem takes an affix yet, so there are no classes; ingest more text")
    features = affix_features(groups := list(units.values()))
    return units, features, distances_by_affixes(features, groups, k)


def _leading_units(
    stems: Mapping[str, WordGroup], units: Mapping[str, WordGroup]
) -> dict[str, int]:
    """For each stem, the place of the most frequent lexeme that has it."""
    place_of_word = {row: place for place, unit in enumerate(units.values()) for row in unit.rows}
    return {
        name: min(places)
        for name, stem in stems.items()
        if (places := [place_of_word[row] for row in stem.rows if row in place_of_word])
    }


def _largest_first(clusters: np.ndarray, stem_rows: Sequence[int]) -> np.ndarray:
    """Number the clusters from 0, by their stems and then by their lexemes."""
    lexemes = np.bincount(clusters)
    stems = np.bincount(clusters[stem_rows], minlength=len(lexemes))
    return np.argsort(np.lexsort((-lexemes, -stems)))[clusters]


def _members(
    rows: Mapping[str, int], labels: np.ndarray, typicality: np.ndarray
) -> list[list[str]]:
    """The names in each class, the most typical first."""
    members: list[list[str]] = [[] for _ in range(labels.max() + 1)]
    for name in sorted(rows, key=lambda name: -typicality[rows[name]]):
        members[labels[rows[name]]].append(name)
    return members


def _compression(classes: Sequence[WordClass]) -> Compression:
    def bits(uses: Collection[int]) -> float:
        total = sum(uses)
        return sum(count * log2(total / count) for count in uses)

    by_stems: Counter[str] = sum((Counter(each.affixes) for each in classes), Counter())
    by_classes = Counter(affix for each in classes for affix in each.affixes)
    symbols = [len(each.stems) for each in classes if each.stems]
    return Compression(
        by_stems.total(),
        by_classes.total() + sum(symbols),
        round(bits(by_stems.values())),
        round(bits(by_classes.values()) + bits(symbols)),
    )
