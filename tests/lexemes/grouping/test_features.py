import random

import numpy as np
import pytest

from abugi.api.contexts import sample_of
from abugi.contexts import Contexts
from abugi.lexemes.grouping.classifiers import shipped
from abugi.lexemes.grouping.glossary import FEATURES
from abugi.lexemes.grouping.grouper import CandidatePairs
from abugi.profiles import undecided
from abugi.settings import Orthography
from tests.lexemes.languages import stems


@pytest.mark.parametrize("name", FEATURES)
def test_the_glossary_has_each_feature_of_each_classifier(name):
    declared = {each.replace(" N", f" {word}") for each in FEATURES[name] for word in (1, 2)}
    assert declared == set(shipped()[name].names)


def features_of(lines):
    """The features of each pair by their names, with the text's contexts and with none."""
    tokens = " ".join(lines).lower().split()
    words = sorted(set(tokens))
    counts = list(map(tokens.count, words))
    for contexts in (
        sample_of(lines, Orthography()).contexts(words, counts),
        Contexts.empty(len(words)),
    ):
        pairs = CandidatePairs(words, counts, list(map(undecided, words)), contexts)
        rows = pairs.features.matrix(np.arange(len(pairs.candidates.alternation)))
        yield {
            (words[a], words[b]): dict(zip(pairs.features.names, row, strict=True))
            for (a, b), row in zip(pairs.candidates.words.T, rows, strict=True)
        }


def test_context_tells_forms_from_words_that_are_only_spelled_alike():
    """The forms in -os are used beside their stems and as they are. Those in -ith are names."""
    rng, roots = random.Random(0), stems(40)
    lines = []
    for root in roots:
        lines += [
            f"the {root} is by the {root}os is",
            f"mr {rng.choice(roots).title()}ith said",
        ] * 14
    text, bare = features_of(lines)
    root = next(root for root in roots if (root, root + "ith") in text)
    form, name = text[root, root + "os"], text[root, root + "ith"]
    assert form["mean neighbours alike"] > 0.5 > name["mean neighbours alike"]
    assert form["mean same passages"] > 1 > name["mean same passages"]
    assert name["capitals apart"] > 0.9 > 0.1 > form["capitals apart"]
    row = bare[root, root + "os"]
    assert not any(row[each] for each in row if "neighbours" in each or "passages" in each)
