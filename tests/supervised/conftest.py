import pytest

from abugi.analysis import Analysis
from abugi.api.grammar import Grammar
from abugi.api.ingest.run import ingest
from abugi.api.models.lexicons import read_examples
from tests.helpers import CORPORA

LEXICON = CORPORA / "lexicon.tsv"


def analysed(word, morphs):
    """`analysed("tries", "try:V s:3SG")`"""
    forms, _, labels = zip(*(morph.partition(":") for morph in morphs.split()), strict=True)
    return Analysis.from_morphs(word, forms, labels if any(labels) else ())


@pytest.fixture(scope="session")
def lexicon():
    return read_examples(LEXICON)


@pytest.fixture(scope="session")
def split(lexicon):
    """Four fifths of the sample lexicon to learn from, and the rest."""
    return [entry for i, entry in enumerate(lexicon) if i % 5], lexicon[::5]


@pytest.fixture
def grammar(db):
    with Grammar(db) as opened:
        yield opened


def accuracy(model, entries):
    predicted = model.segment_many(entry.word for entry in entries)
    pairs = zip(predicted, model.targets(entries), strict=True)
    return sum(guess.morphs == gold.analyses[0].morphs for guess, gold in pairs) / len(entries)


@pytest.fixture(scope="session")
def english(tmp_path_factory):
    """A grammar induced from the sample text."""
    with Grammar(tmp_path_factory.mktemp("english") / "grammar.db") as opened:
        ingest(opened, [CORPORA / "english.txt"])
        yield opened
