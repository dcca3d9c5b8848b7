"""One set of checks over every learner, then each against a plain reference."""

from collections import Counter
from itertools import product
from math import log2
from pkgutil import resolve_name

import numpy as np
import pytest
from sklearn.base import clone
from sklearn.model_selection import GridSearchCV, cross_val_score

from abugi.errors import UsageError
from abugi.store.arrays import pack, unpack
from abugi.supervised.learners.information import feature_weights
from abugi.supervised.learners.memory import IB1, IB1IG, RESOLUTION
from abugi.supervised.learners.trees import C45, LEAF, IGTree
from abugi.supervised.options import METHODS

X = np.array(list(product("abc", "abcd", "xyz", "pq")) * 2)
Y = np.where(X[:, 0] == "a", "one", np.where(X[:, 2] == "x", "two", "three"))


@pytest.fixture(params=sorted({method.classifier for method in METHODS.values()}))
def learner(request):
    return resolve_name(f"abugi.supervised.{request.param}")()


def noisy(seed, n=300, symbols=4):
    random = np.random.default_rng(seed)
    rows = random.integers(symbols, size=(n, 5))
    return rows, (rows[:, 1] + rows[:, 3] // 2 + random.integers(2, size=n)) % 4


def test_learns_a_rule(learner):
    assert learner.fit(X, Y) is learner
    assert learner.predict(X).tolist() == Y.tolist()


def test_distributions_sum_to_one_and_peak_at_the_prediction(learner):
    queries = noisy(1)[0]
    shares = learner.fit(*noisy(0)).predict_proba(queries)
    assert shares.sum(axis=1) == pytest.approx(1)
    assert shares[np.arange(300), learner.predict(queries)] == pytest.approx(shares.max(axis=1))


def test_an_unseen_value_is_only_a_mismatch(learner):
    assert learner.fit(X, Y).predict([["a", "never", "y", "p"]]).tolist() == ["one"]


def test_one_class_one_instance_and_no_queries(learner):
    assert learner.fit([[1, 2]], ["only"]).predict([[3, 4]]).tolist() == ["only"]
    assert learner.predict(np.zeros((0, 2), int)).tolist() == []


def test_a_weight_counts_as_duplicates(learner):
    rows = [[0], [0], [0]]
    assert learner.fit(rows, list("aab"), [1, 1, 9]).predict([[0]]).tolist() == ["b"]


def test_is_stored_as_plain_arrays(learner):
    learner.fit(*noisy(0))
    copy = type(learner)().restore(unpack(pack(learner.arrays())))
    assert np.array_equal(copy.predict_proba(noisy(1)[0]), learner.predict_proba(noisy(1)[0]))


def test_fitting_again_forgets_and_repeats_itself(learner):
    first = learner.fit(*noisy(0)).predict_proba(noisy(1)[0])
    learner.fit(X, Y).predict(X)
    assert np.array_equal(learner.fit(*noisy(0)).predict_proba(noisy(1)[0]), first)


def test_works_in_scikit_learn(learner):
    assert clone(learner).get_params() == learner.get_params()
    assert cross_val_score(learner, X, Y, cv=2).min() > 0.9


def test_refuses_misuse(learner):
    with pytest.raises(UsageError, match="not trained"):
        learner.predict(X)
    with pytest.raises(UsageError, match="a class for each"):
        learner.fit(X, Y[1:])
    with pytest.raises(UsageError, match="positive weight"):
        learner.fit(X, Y, np.zeros(len(Y)))
    with pytest.raises(UsageError, match="4 features"):
        learner.fit(X, Y).predict(X[:, :2])
    with pytest.raises(UsageError, match="no parameter"):
        learner.set_params(depth=3)


def test_a_grid_search_sets_parameters():
    assert GridSearchCV(IB1(), {"k": [4, 1]}, cv=2).fit(X, Y).best_params_ == {"k": 1}


def entropy(items):
    return -sum(n / len(items) * log2(n / len(items)) for n in Counter(items).values())


def gain_and_split(column, classes):
    left = sum(np.mean(column == v) * entropy(classes[column == v]) for v in set(column))
    return entropy(classes) - left, entropy(column)


def test_feature_weights_follow_the_definitions():
    rows, classes = noisy(0)
    gain, split = np.array([gain_and_split(column, classes) for column in rows.T]).T
    assert feature_weights(rows, classes, np.ones(300), "gain") == pytest.approx(gain)
    assert feature_weights(rows, classes, np.ones(300), "gain-ratio") == pytest.approx(gain / split)


def leaders(classes):
    counts = Counter(classes)
    return [name for name in counts if counts[name] == max(counts.values())]


def preferred(tied, classes):
    seen = classes.tolist()
    return min(tied, key=lambda name: (-seen.count(name), seen.index(name)))


def nearest_class(rows, classes, weights, k, query):
    distances = (rows != query) @ weights
    levels = sorted(set(distances))
    near, wide = (leaders(classes[distances <= levels[:n][-1]]) for n in (k, k + 1))
    return wide[0] if len(near) > 1 and len(wide) == 1 else preferred(near, classes)


# The search keeps sets of values modulo 64, so 150 symbols make some of them collide.
@pytest.mark.parametrize("symbols", [3, 8, 150])
@pytest.mark.parametrize("learner", [IB1(), IB1(2), IB1IG(), IB1IG(3, "gain-ratio")])
def test_the_search_finds_what_a_scan_finds(learner, symbols):
    rows, classes = noisy(0, 600, symbols)
    queries = noisy(1, 150, symbols + 1)[0]
    weights = np.rint(learner.fit(rows, classes).feature_weights_ * RESOLUTION).astype(int)
    expected = [nearest_class(rows, classes, weights, learner.k, query) for query in queries]
    assert learner.predict(queries).tolist() == expected


def test_threads_change_nothing(monkeypatch):
    learner, queries, predictions = IB1IG().fit(*noisy(0)), noisy(1, 5000)[0], []
    for threads in "12":
        monkeypatch.setenv("NUMBA_NUM_THREADS", threads)
        predictions.append(learner.predict_proba(queries))
        monkeypatch.undo()
    assert np.array_equal(*predictions)


@pytest.mark.parametrize("kind", [IB1, IB1IG])
def test_further_examples_give_what_one_fit_gives(kind):
    (rows, classes), (more, new) = noisy(0), noisy(1, symbols=6)
    whole = kind().fit(np.vstack([rows, more]), np.r_[classes, new + 2])
    stepwise = kind().partial_fit(rows, classes).partial_fit(more, new + 2)
    queries = noisy(2, symbols=6)[0]
    assert stepwise.predict(queries).tolist() == whole.predict(queries).tolist()
    assert stepwise.predict_proba(queries) == pytest.approx(whole.predict_proba(queries))


def test_igtree_answers_from_the_longest_match_in_order_of_gain():
    rows, classes = noisy(0)
    order = np.argsort([-gain_and_split(column, classes)[0] for column in rows.T])

    def answer(query):
        matching = np.ones(len(rows), bool)
        for feature in order:
            if not (narrower := matching & (rows[:, feature] == query[feature])).any():
                break
            matching = narrower
        return preferred(leaders(classes[matching]), classes)

    queries = noisy(1, symbols=5)[0]
    assert IGTree().fit(rows, classes).predict(queries).tolist() == list(map(answer, queries))


def test_c45_splits_many_ways_and_chooses_anew_in_each_branch():
    rows = np.array(list(product(range(3), range(2), range(2))) * 4)
    classes = np.choose(rows[:, 0], [rows[:, 1], 2 + rows[:, 2], 4])
    assert C45().fit(rows, classes).tests_.tolist() == [0, 1, 2, *[LEAF] * 5]


def test_c45_prefers_gain_ratio_to_a_feature_with_many_values():
    serial = np.arange(64)
    rows, classes = np.c_[serial // 2, serial // 32, serial % 2], serial // 32
    classes[:2] = 1
    assert gain_and_split(rows[:, 0], classes)[0] > gain_and_split(rows[:, 1], classes)[0]
    assert C45().fit(rows, classes).tests_[0] == 1


def test_c45_prunes_noise():
    rows = noisy(0, 600)[0]
    classes = (rows[:, 2] > 1) ^ (np.random.default_rng(1).random(600) < 0.1)
    assert len(C45(confidence=None).fit(rows, classes).tests_) > 50
    assert C45().fit(rows, classes).tests_.tolist() == [2, *[LEAF] * 4]
