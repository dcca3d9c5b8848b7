"""All that a model can say of a word, as plain data."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from abugi.analysis import Analysis
from abugi.supervised.analyser import Analyser, Tagging
from abugi.supervised.encoding.labels import unpack, word_class
from abugi.supervised.encoding.tags import morpheme_classes
from abugi.supervised.encoding.windows import lower


def details(
    analyser: Analyser, words: Sequence[str], min_confidence: float = 0
) -> Iterator[tuple[Analysis, dict[str, Any]]]:
    """Each word's analysis, and what else the model can say of it."""
    names = analyser.names(analyser.inventory)
    attested = {(one, other) for one, some in analyser.known.followers.items() for other in some}
    for word, tagging in zip(words, analyser.tag(words), strict=True):
        analysis = analyser.analysis(word, tagging, min_confidence)
        known = analyser.recall(word)
        readings = [
            {"morphs": list(each.morphs), "labels": list(labels)}
            for each in (analysis, *analyser.known.alternatives(known or ""))
            for labels in unpack(each.labels, attested)
        ]
        more = {
            "known": known is not None,
            "word_class": word_class(analysis.labels),
            "readings": readings,
            "unknown_morphs": [
                morph for morph in analysis.morphs if lower(morph) not in analyser.morphemes.forms
            ],
            "classes": [names[tag] for tag in tagging.tags],
            "distributions": _distributions(tagging, names),
        }
        if analyser.options.task == "full":
            more["mbma"] = morpheme_classes([analyser.inventory[tag] for tag in tagging.tags])
        yield analysis, more


def _distributions(tagging: Tagging, names: Sequence[str]) -> list[dict[str, float]]:
    """For each letter, the share of each class, the greatest first."""
    if (votes := tagging.votes) is None:
        return [{names[tag]: 1.0} for tag in tagging.tags]
    edges = votes.starts[tagging.offset : tagging.offset + len(tagging.tags) + 1].tolist()
    by_letter = []
    for a, b in pairwise(edges):
        ranked = sorted(zip(votes.shares[a:b].tolist(), votes.classes[a:b], strict=True))[::-1]
        by_letter.append({names[tag]: round(share, 4) for share, tag in ranked if share >= 5e-5})
    return by_letter
