"""Models through the Python API: tasks, storage, and what comes back."""

import json
import sqlite3
import unicodedata
from contextlib import closing

import pytest

from abugi.analysis import Analysis, Entry
from abugi.api.grammar import Grammar
from abugi.api.models.model import Model, segmenter
from abugi.api.models.training import delete_model, fit, train, update_model
from abugi.errors import InputError, NotFoundError, StoreError, UsageError
from abugi.store.arrays import pack, unpack
from abugi.store.tables.models import load_model, save_model
from abugi.supervised.decoding.window_tagger import WindowTagger
from abugi.supervised.options import DECODERS, LEARNERS
from tests.helpers import CORPORA
from tests.supervised.conftest import accuracy, analysed

ODD = ["", "a", "x" * 100_000, "<script>", "日本語", "ice cream", "nan", "İSTANBUL", "\x00\x01"]


@pytest.fixture(scope="module", params=LEARNERS)
def stored(request, split, tmp_path_factory):
    """A model of each learner, as trained and as loaded again."""
    with Grammar(tmp_path_factory.mktemp("models") / "grammar.db") as grammar:
        yield train(grammar, "m", split[0], learner=request.param), Model(grammar, "m")


def test_every_learner_generalises(stored, split):
    assert accuracy(stored[0], split[1]) > 0.55


def test_a_loaded_model_answers_as_the_trained_one(stored, split):
    words = [entry.word for entry in split[1]]
    assert stored[1].details(words) == stored[0].details(words)
    assert stored[1].info() == stored[0].info()


def test_known_words_come_back_as_given(stored, split):
    for entry, analysis in zip(
        split[0], stored[1].segment_many(e.word for e in split[0]), strict=True
    ):
        assert (analysis.morphs, analysis.labels) == (
            entry.analyses[0].morphs,
            entry.analyses[0].labels,
        )


def test_any_string_gets_an_analysis(stored):
    analyses = stored[1].segment_many(ODD)
    assert ["".join(each.surface) for each in analyses] == ODD
    assert analyses[2].morphs == (ODD[2],)
    assert stored[1].segment_many([]) == []


def test_a_word_does_not_depend_on_its_company(stored, split):
    words = [entry.word for entry in split[1][:25]]
    together = [each.morphs for each in stored[1].segment_many(words)]
    assert together == [stored[1].segment(word).morphs for word in words]


def test_more_confidence_only_takes_cuts_away(stored, split):
    words = [entry.word for entry in split[1]]
    loose, strict = (stored[1].segment_many(words, min_confidence=p) for p in (0.3, 0.95))
    assert all(set(b.cuts) <= set(a.cuts) for a, b in zip(loose, strict, strict=True))
    assert min(sure for each in strict for sure in each.confidences) >= 0.95
    assert sum(len(each.cuts) for each in strict) < sum(len(each.cuts) for each in loose)


def test_each_letter_has_a_distribution(stored):
    [details] = json.loads(json.dumps(stored[1].details(["blurking"])))
    assert [sum(each.values()) for each in details["distributions"]] == pytest.approx([1] * 8, 0.01)
    assert (details["known"], details["unknown_morphs"]) == (False, details["morphs"][:-1])


@pytest.mark.parametrize("decoder", DECODERS)
def test_spelling_changes_are_undone_in_new_words(lexicon, decoder):
    hidden = {"tries": ("try", "s"), "stopped": ("stop", "ed"), "making": ("make", "ing")}
    model = fit([entry for entry in lexicon if entry.word not in hidden], decoder=decoder)
    assert {word: model.segment(word).morphs for word in hidden} == hidden
    assert model.segment("tries").labels == ("STEM", "INFL")


@pytest.mark.parametrize(
    ("word", "morphs", "task"),
    [
        ("walked", "walk ed", "m1"),
        ("walked", "walk:V ed:PST", "m3"),
        ("tries", "try s", "full"),
        ("taxi", "t A k s i", "phonemes"),
    ],
)
def test_the_task_follows_from_the_lexicon(word, morphs, task):
    assert fit([analysed(word, morphs)]).task == task


@pytest.mark.parametrize(
    ("task", "morphs", "labels"),
    [
        ("m1", "un tri es", ""),
        ("m2", "un tri es", "d d i"),
        ("m3", "un tri es", "DERIV STEM INFL"),
        ("full", "un try s", "DERIV STEM INFL"),
    ],
)
def test_a_task_keeps_only_what_it_asks_for(task, morphs, labels):
    analysis = fit([analysed("untries", "un:DERIV try:STEM s:INFL")], task=task).segment("untries")
    assert (" ".join(analysis.morphs), " ".join(analysis.labels)) == (morphs, labels)


def test_english_labels_come_from_the_category_and_the_affix_table():
    entries = [
        Entry("cats", (analysed("cats", "cat s"),), "100"),
        Entry("unrealities", (analysed("unrealities", "un real ity s"),), "110"),
    ]
    assert fit(entries, task="m2").segment("unrealities").labels == tuple("dddi")
    model = fit(entries, task="m3", affixes=CORPORA / "english-affixes.tsv")
    assert model.segment("unrealities").labels == tuple("1s2i")


@pytest.mark.parametrize("task", ["m2", "m3"])
def test_a_labelled_task_needs_labels(task):
    with pytest.raises(InputError, match="needs labels"):
        fit([analysed("cats", "cat s")], task=task)


def test_the_check_prefers_known_morphemes(split):
    checked, unchecked = (fit(split[0], check=check) for check in (True, False))
    assert accuracy(checked, split[1]) > accuracy(unchecked, split[1])


def test_case_and_decomposed_letters_are_kept():
    model = fit([analysed("cafés", "café s"), analysed("tries", "try s")])
    decomposed = unicodedata.normalize("NFD", "Cafés")
    assert model.segment(decomposed).surface == (decomposed[:-1], "s")
    assert model.segment("TRIES").morphs == ("TRY", "S")


def cutting_after_one_letter():
    return [Analysis.from_cuts(f"क{letter}", [1]) for letter in "खगघ"]


def test_a_morph_may_start_with_a_vowel_sign_but_not_with_a_virama(grammar):
    train(grammar, "m", cutting_after_one_letter(), check=False)
    analyses = Model(grammar, "m").segment_many(["कच", "कि", "क्"])
    assert [each.cuts for each in analyses] == [(1,), (1,), ()]


def test_a_lexicon_that_cuts_at_vowel_signs_does_not_free_the_other_marks():
    model = fit([Analysis.from_cuts(word, [1]) for word in ("को", "के", "की")], check=False)
    assert (model.segment("खो").cuts, model.segment("ख्").cuts) == ((1,), ())


def test_a_model_of_format_1_still_keeps_vowel_signs_with_their_letter(grammar):
    train(grammar, "m", cutting_after_one_letter(), check=False)
    with grammar.database.write() as conn:
        description, data = load_model(conn, "m")
        arrays = unpack(data)
        del arrays["cuts_vowel_signs"]
        save_model(conn, "m", description, pack(arrays))
    assert [each.cuts for each in Model(grammar, "m").segment_many(["कच", "कि"])] == [(1,), ()]
    update_model(grammar, "m", [Analysis.from_cuts("कछ", [1])])
    assert Model(grammar, "m").segment("कि").cuts == ()


def test_a_model_past_the_limit_of_a_blob_is_stored_in_pieces(grammar, db, split, monkeypatch):
    def limited(*args, connect=sqlite3.connect, **options):
        conn = connect(*args, **options)
        conn.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, 20_000)
        return conn

    def stored_bytes():
        with closing(sqlite3.connect(db)) as conn:
            return conn.execute("SELECT total(length(data)) FROM model_pieces").fetchone()[0]

    monkeypatch.setattr(sqlite3, "connect", limited)
    words, trained = [entry.word for entry in split[1]], train(grammar, "m", split[0])
    assert stored_bytes() > 20_000
    assert Model(grammar, "m").details(words) == trained.details(words)
    train(grammar, "m", [analysed("cats", "cat s")])
    assert stored_bytes() == 0


def test_an_update_gives_what_one_training_gives(grammar, split):
    first, second = split[0][::2], split[0][1::2]
    train(grammar, "m", first)
    update_model(grammar, "m", second)
    words = [entry.word for entry in split[1]]
    assert Model(grammar, "m").segment_many(words) == fit(first + second).segment_many(words)


def test_only_a_memory_takes_updates(grammar):
    train(grammar, "m", [analysed("cats", "cat s")], learner="igtree")
    with pytest.raises(UsageError, match="afresh"):
        update_model(grammar, "m", [analysed("dogs", "dog s")])


@pytest.mark.parametrize("failure", [MemoryError, KeyboardInterrupt])
def test_a_failed_training_keeps_the_stored_model(grammar, monkeypatch, failure):
    train(grammar, "m", [analysed("cats", "cat s")])

    def fail(*_):
        raise failure

    monkeypatch.setattr(WindowTagger, "fit", fail)
    for learn in (train, update_model):
        with pytest.raises(failure):
            learn(grammar, "m", [analysed("cats", "ca ts")])
        assert segmenter(grammar, "m").segment("cats").morphs == ("cat", "s")


def test_models_are_replaced_and_deleted_by_name(grammar):
    for name, morphs in (("a", "cat s"), ("b", "c ats"), ("a", "ca ts")):
        train(grammar, name, [analysed("cats", morphs)])
        assert segmenter(grammar, name).segment("cats").morphs == tuple(morphs.split())
    delete_model(grammar, "a")
    with pytest.raises(NotFoundError, match="choose from b"):
        segmenter(grammar, "a")


def test_a_damaged_model_is_named(grammar, db):
    train(grammar, "m", [analysed("cats", "cat s")])
    with closing(sqlite3.connect(db)) as conn, conn:
        conn.execute("UPDATE models SET data = substr(data, 1, 500)")
    with pytest.raises(StoreError, match="'m' is damaged; train it again"):
        Model(grammar, "m")


@pytest.mark.parametrize(
    "options", [{"learner": "svm"}, {"decoder": "x"}, {"window": -1}, {"neighbours": 0}]
)
def test_bad_options_make_no_file(grammar, db, options):
    with pytest.raises(UsageError):
        train(grammar, "m", [analysed("cats", "cat s")], **options)
    assert not db.exists()


@pytest.mark.parametrize("decoder", DECODERS)
def test_every_morph_has_a_label(lexicon, decoder):
    model = fit(lexicon[::2], decoder=decoder)
    assert all(all(each.labels) for each in model.segment_many(e.word for e in lexicon[1::2]))
