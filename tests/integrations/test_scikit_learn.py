import copy
import pickle

import numpy as np
import pytest
from sklearn import config_context
from sklearn.base import clone
from sklearn.compose import make_column_transformer
from sklearn.exceptions import NotFittedError
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.model_selection import GridSearchCV
from sklearn.naive_bayes import MultinomialNB
from sklearn.pipeline import make_pipeline
from sklearn.utils import estimator_checks

from abugi.api.running_text import TextSegmenter
from abugi.contexts import Sample
from abugi.errors import UsageError
from abugi.integrations import scikit_learn
from abugi.integrations.scikit_learn import MorphTransformer, split_morphs
from tests.helpers import STEMS, corpus, dump

DOCUMENTS = corpus().splitlines()


def test_a_pipeline_tells_tense_from_morphs():
    verbs = [stem + suffix for stem in STEMS.split() for suffix in ("", "s", "ed", "ing")]
    tenses = [verb.endswith("ed") for verb in verbs]
    pipeline = make_pipeline(MorphTransformer(), CountVectorizer(), MultinomialNB(fit_prior=False))
    search = GridSearchCV(pipeline, {"morphtransformer__output": ["stems", "morphs"]}, cv=3)
    search.fit(verbs, tenses)
    assert search.best_params_ == {"morphtransformer__output": "morphs"}
    assert list(search.predict(["Bloomed", "blooming"])) == [True, False]


def test_partial_fit_equals_fit_and_a_stored_grammar(learned, db):
    expected = [TextSegmenter(learned).mark(document) for document in DOCUMENTS]
    assert expected != DOCUMENTS
    stepwise = MorphTransformer("marked").partial_fit(DOCUMENTS[:5])
    stepwise.transform(DOCUMENTS[:1])
    assert copy.deepcopy(stepwise).partial_fit(iter(DOCUMENTS[5:])).transform(DOCUMENTS) == expected
    assert stepwise.fit_transform(iter(DOCUMENTS)) == expected
    before = dump(db)
    assert MorphTransformer("marked", db=db).fit(["new words"]).transform(DOCUMENTS) == expected
    assert dump(db) == before


def test_misuse_of_the_transformer():
    with pytest.raises(NotFittedError):
        clone(MorphTransformer().fit(DOCUMENTS)).transform(DOCUMENTS)
    for documents in ("one string", [float("nan")]):
        with pytest.raises(UsageError, match="give"):
            MorphTransformer().fit(documents)


def test_the_manual_prints_what_it_shows(manual):
    manual("scikit-learn")


@pytest.mark.parametrize(
    "check",
    [
        "check_estimator_cloneable",
        "check_estimator_repr",
        "check_no_attributes_set_in_init",
        "check_parameters_default_constructible",
        "check_do_not_raise_errors_in_init_or_set_params",
        "check_get_params_invariance",
        "check_set_params",
        "check_mixin_order",
        "check_valid_tag_types",
    ],
)
def test_the_checks_of_scikit_learn_that_need_no_numbers(check):
    getattr(estimator_checks, check)("MorphTransformer", MorphTransformer())


def test_fit_does_the_learning_and_transform_changes_nothing():
    fitted = MorphTransformer().fit(DOCUMENTS)
    before = dict(vars(fitted))
    assert fitted.transform(DOCUMENTS[::-1])[::-1] == fitted.transform(DOCUMENTS)
    assert all(value is before[name] for name, value in vars(fitted).items())
    with pytest.raises(UsageError, match="no words"):
        MorphTransformer().fit(["42"])


def test_features_are_named_through_a_column_transformer():
    text = make_pipeline(MorphTransformer(), CountVectorizer(analyzer=split_morphs))
    with config_context(transform_output="pandas"):
        assert {"walk", "s", "ed"} <= set(text.fit(DOCUMENTS).get_feature_names_out())
    table = make_column_transformer((text, 0)).fit(np.array(DOCUMENTS, object)[:, None])
    assert "pipeline__s" in table.get_feature_names_out()


def test_too_little_text_gets_a_warning(caplog):
    MorphTransformer().fit(["She walked and talked.", "He walks and talks."])
    assert "7 distinct words are too few" in caplog.text


def test_headwords_are_those_of_a_stored_grammar(learned, db):
    text = ["Walked, walks; 42 walking."]
    assert MorphTransformer("headwords").fit(DOCUMENTS).transform(text) == ["walk, walk; 42 walk."]
    assert MorphTransformer("headwords", db=db).fit_transform(text) == ["walk, walk; 42 walk."]


@pytest.mark.parametrize("method", ["fit", "partial_fit"])
def test_a_copy_keeps_what_was_learned_whatever_its_parameters(method, monkeypatch):
    original = getattr(MorphTransformer("headwords"), method)(DOCUMENTS)
    twin = copy.deepcopy(original)  # By the same protocol as a pickle.
    assert b"counts_" in pickle.dumps(original)
    monkeypatch.delattr(scikit_learn, "induce")
    twin.set_params(keep_case=True, weights={"dl": 9}, inner="-", db="missing.db")
    text = ["Walked-talking walks"]
    assert twin.transform(text) == original.transform(text) == ["walk-talk walk"]


def test_the_state_of_the_last_release_is_taken_up():
    # It kept no sample of the text, as a list of words has none.
    fitted = MorphTransformer().fit(DOCUMENTS)
    fitted.sample_, fitted._learned = Sample(), None
    old = MorphTransformer.__new__(MorphTransformer)
    old.__setstate__({**fitted.get_params(), "counts_": fitted.counts_, "_learned": None})
    assert old.transform(DOCUMENTS) == fitted.transform(DOCUMENTS)
