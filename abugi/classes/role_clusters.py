"""Two clusters that tell stems from affixes by their signatures alone."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from itertools import pairwise
from math import log2
from statistics import fmean

import numpy as np
from sklearn.cluster import KMeans

from abugi.analysis import STEM, Analysis
from abugi.classes.word_classes import RoleClusters

# k-means depends on where it starts, so it keeps the best of so many runs.
STARTS = 3


def role_clusters(analyses: Iterable[Analysis]) -> RoleClusters:
    """A stem has a short signature of frequent morphemes; an affix has a long one of rare ones."""
    neighbours: defaultdict[str, set[str]] = defaultdict(set)
    uses: Counter[tuple[str, bool]] = Counter()
    for analysis in analyses:
        morphs = analysis.morphs
        uses.update({(m, role == STEM) for m, role in zip(morphs, analysis.labels, strict=True)})
        if len(morphs) == 1:
            neighbours[morphs[0]].add("")
            uses["", False] += 1
        for first, second in pairwise(morphs):
            neighbours[first].add(second)
            neighbours[second].add(first)
    words = {form: uses[form, True] + uses[form, False] for form in (*neighbours, "")}
    forms = sorted(neighbours, key=lambda form: (-words[form], form))
    features = np.array([_signature_features(neighbours[form], words) for form in forms])
    is_affix = np.zeros(len(forms), bool)
    if np.ptp(features, axis=0).any():
        means = KMeans(2, n_init=STARTS, random_state=0)
        means.fit(features, sample_weight=[words[form] for form in forms])
        is_affix = means.labels_ == means.cluster_centers_[:, 0].argmax()
    clustered = list(zip(forms, is_affix.tolist(), strict=True))
    agreed = sum(uses[form, not affix] for form, affix in clustered)
    agreement = round(100 * agreed / sum(words[form] for form in forms), 2)
    affixes = [form for form, affix in clustered if affix]
    return RoleClusters(affixes, len(forms) - len(affixes), agreement)


def _signature_features(signature: set[str], words: Mapping[str, int]) -> tuple[float, float]:
    """The logarithm of the signature's length, and the mean of that of its members' frequency."""
    return log2(len(signature)), fmean([log2(words[form]) for form in signature])
