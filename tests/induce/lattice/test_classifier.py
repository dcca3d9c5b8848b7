import numpy as np
import pytest

from abugi import profiles
from abugi.induce.lattice import classifier
from abugi.induce.lattice.inducer import LatticeInducer, count, in_order
from abugi.induce.lattice.marginals import Marginals
from abugi.induce.lattice.metrics import Metrics
from abugi.induce.lattice.model import shipped
from abugi.induce.lattice.statistics import tables, typology
from abugi.settings import Settings
from tests.languages import english, invent


@pytest.fixture(scope="module")
def features():
    """The features of the places inside the last of some words."""
    counts, constants = {**english(), "blorf": 50, "blorfs": 5, "blorfss": 1}, shipped().constants
    counting = count(tables.Statistics(tables.empty()), in_order(counts), counts)
    metrics = Metrics(tables.Statistics(counting.aligned(constants)), constants)

    def of(*words):
        seen = metrics.observe(words)
        columns = classifier.features(seen, Marginals(metrics, seen, Settings().weights))
        places = np.arange(seen.batch.starts[-1] + 1, seen.batch.ends[-1])
        return dict(zip(columns.names, columns.matrix(places).T, strict=True))

    return of


def test_the_table_declares_the_features_that_the_shipped_network_reads(features):
    declared = {n.replace("SIDE", side) for n in classifier.FEATURES for side in ("left", "right")}
    assert declared == set(features("walked")) == set(shipped().network.names)


def test_features_say_which_parts_are_words_and_how_common(features):
    columns = features("blorfs")
    assert columns["left is word"].tolist() == [0, 0, 0, 0, 1]
    assert columns["left word ratio"][-1] == pytest.approx(np.log(10))
    assert columns["left sharing"][-1] == pytest.approx(np.log1p(2))
    assert columns["left repeats"].tolist() == [0, 0, 0, 0, 1]


def test_features_do_not_depend_on_the_other_words_of_a_batch(features):
    alone, after_others = features("asked"), features("walking", "something", "asked")
    for name, column in alone.items():
        assert after_others[name] == pytest.approx(column, abs=1e-4), name


def test_another_model_gives_other_confidences(inducer):
    *hidden, (weights, biases) = (network := shipped().network).layers
    doubtful = shipped()._replace(
        network=type(network)(network.names, (*hidden, (weights, biases - 30)))
    )
    other = LatticeInducer(Settings(), inducer.arrays(), model=doubtful)
    cuts = [profiles.analyse("walked", x.profiles(["walked"])[0]).cuts for x in (inducer, other)]
    assert cuts == [(4,), ()]


@pytest.mark.parametrize("word", ["walked", "bring", "miller", "undos"])
def test_explained_hypotheses_add_up_to_the_confidences(inducer, word):
    profile = inducer.profiles([word])[0]
    hypotheses = inducer.explain(word, profiles.analyse(word, profile), 200)
    summed = [
        sum(each.probability for each in hypotheses if place in each.analysis.cuts)
        for place in range(1, len(word))
    ]
    # Of the hypotheses with the same cuts, only the one with the best roles is listed.
    listed = sum(each.probability for each in hypotheses)
    assert np.divide(summed, listed) == pytest.approx(profiles.confidences(profile), abs=0.05)


def test_a_list_with_no_counts_says_nothing_of_the_language():
    assert typology.measure(np.ones(1000), np.full(1000, 2.0)) == pytest.approx((0, 0))


def test_a_text_full_of_short_words_is_cut_less():
    counts, _ = invent(slots=[("", "ak", "om", "ise")])
    particles = dict.fromkeys(("hy", "wy", "yh", "yw"), sum(counts.values()) // 2)

    def expected_cuts(text):
        learned = LatticeInducer(Settings()).learn(text)[: len(counts)]
        return sum(sum(profiles.confidences(profile)) for profile in learned)

    assert expected_cuts({**counts, **particles}) < 0.95 * expected_cuts(counts)
