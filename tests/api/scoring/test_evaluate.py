import unicodedata
from itertools import islice

import pytest

import abugi
from abugi.api.grammar import Grammar
from abugi.api.models.lexicons import read_examples
from abugi.api.models.training import fit, train
from abugi.api.scoring.evaluation import evaluate_on
from abugi.api.scoring.validation import cross_validate
from abugi.errors import InputError, NotFoundError, UsageError
from tests.api.scoring.conftest import LEXICON
from tests.helpers import runner

FIGURES = ("precision", "recall", "f1", "words")


def head(path, size, target):
    with open(path, encoding="utf-8") as lines:
        target.write_text("".join(islice(lines, size)), encoding="utf-8")
    return target


@pytest.mark.parametrize(
    ("gold", "lexicon", "measures"),
    [
        ("induce/eng.gold", None, ["boundaries"]),
        ("supervised/ces.dev.tsv", "supervised/ces.train.tsv", ["boundaries", "morphemes"]),
        ("supervised/eng.dev.tsv", "supervised/eng.train.tsv", ["boundaries", "morphemes"]),
        ("supervised/mon.dev.tsv", "supervised/mon.train.tsv", ["boundaries", "morphemes"]),
    ],
)
def test_figures_equal_the_reference_scorers(
    grammar, data, reference, tmp_path, gold, lexicon, measures
):
    run, model = runner(grammar.database.path), []
    if lexicon:
        run, model = runner(tmp_path / "model.db"), ["--model", "m"]
        run("train", "m", head(data / lexicon, 1500, tmp_path / "train.tsv"))
    gold = head(data / gold, 1200, tmp_path / "gold.tsv")
    rows = reference.read(gold)
    (tmp_path / "words").write_text("".join(f"{word}\n" for word, _ in rows), encoding="utf-8")
    output = tmp_path / "predicted.tsv"
    output.write_text(run("segment", "--words", tmp_path / "words", *model), encoding="utf-8")
    ours = run("evaluate", gold, *model, "--json")
    from_file = run("evaluate", gold, "--predictions", output, "--json")
    for measure in measures:
        expected = reference.score(measure, rows, dict(reference.read(output)))
        assert {name: ours[measure][name] for name in FIGURES} == expected
        assert from_file[measure] == ours[measure]
        assert 0 < expected["f1"] < 100


def test_a_model_is_scored_at_every_level(grammar, halves):
    result = evaluate_on(grammar, halves[1], model="half")
    levels = result.levels
    assert list(levels) == ["full", "derivation/inflection", "segmentation", "spelling changes"]
    assert 40 < levels["full"]["words"] < levels["segmentation"]["words"] < 100
    assert result.known_words == 0
    assert result.free_text["full"]["words"] == pytest.approx(95 + 0.05 * levels["full"]["words"])
    assert len(result.errors) == round(result.words * (1 - levels["full"]["words"] / 100))


def test_instance_accuracy_is_that_of_the_models_own_classes(grammar, halves):
    model, entries = fit(halves[0], task="m1"), read_examples(halves[1])
    given = model.letter_classes([entry.word for entry in entries])
    # Whatever its class, a word's first letter starts a morph.
    given = [["1", *classes[1:]] for classes in given]
    pairs = [pair for word in map(zip, given, model.true_classes(entries)) for pair in word]
    expected = 100 * sum(a == b for a, b in pairs) / len(pairs)
    assert evaluate_on(grammar, entries, model=model).instance_accuracy == pytest.approx(expected)


def test_scoring_a_model_on_its_own_lexicon_is_warned_of(grammar, halves, caplog):
    result = evaluate_on(grammar, halves[0], model="half")
    assert (result.word_accuracy, result.errors, result.free_text) == (100, [], None)
    assert f"trained on {result.words} of the {result.words} gold words" in caplog.text


def test_the_estimate_for_known_words_can_be_measured(grammar, halves):
    result = evaluate_on(grammar, halves[1], model="half", lexicon=halves[1], unseen_share=0.3)
    assert result.free_text["full"] == pytest.approx(result.levels["full"])


def test_roles_are_not_held_against_other_labels(grammar):
    result = evaluate_on(grammar, LEXICON)
    assert list(result.levels) == ["segmentation"]
    assert result.known_words == result.words
    surer = evaluate_on(grammar, LEXICON, min_confidence=0.95)
    assert surer.written_boundaries.recall < result.written_boundaries.recall


def test_pronunciations(grammar, data, db):
    entries = read_examples(data / "pronunciation" / "nld.tsv")[::25]
    with Grammar(db) as dutch:
        model = train(dutch, "phones", entries[::2])
        result = evaluate_on(dutch, entries[1::2], model="phones")
        guesses = model.segment_many([entry.word for entry in entries[1::2]])
    pairs = zip(entries[1::2], guesses, strict=True)
    right = [guess.morphs in [true.morphs for true in entry.analyses] for entry, guess in pairs]
    assert result.word_accuracy == pytest.approx(100 * sum(right) / len(right))
    assert result.boundaries is None
    assert 0 < result.word_accuracy < result.instance_accuracy < 100
    assert {mistake.kind for mistake in result.errors} == {"phones"}
    with pytest.raises(InputError, match="pronunciations"):
        evaluate_on(grammar, entries)


def test_cross_validation_tests_learners_on_the_same_unseen_words(grammar):
    entries = read_examples(LEXICON)
    learners = ["ib1-ig", "ib1:unigram", "induced"]
    result = cross_validate(grammar, entries * 2, learners=learners, folds=4, task="m1")
    assert {pooled.words for pooled in result.pooled.values()} == {2 * len(entries)}
    # Every word stands twice, so a split by rows would get most of them right from memory.
    assert 60 < result.summary("ib1-ig")["boundary_f1"][0] < 97
    assert result.pooled["ib1-ig"].free_text["segmentation"]["words"] > 97
    test = result.tests()["ib1-ig", "ib1:unigram", "boundary_f1"]
    means = [result.summary(name)["boundary_f1"][0] for name in learners]
    assert test.lead == pytest.approx(means[0] - means[1])
    assert test.p < test.corrected_p


def test_cross_validation_takes_a_stored_models_options_and_makes_no_file(run, db):
    stored = run("evaluate", LEXICON, "--folds", 2, "--model", "half", "--json")
    assert stored == runner(db)("evaluate", LEXICON, "--folds", 2, "--json")
    assert not db.exists()
    table = run("evaluate", LEXICON, "--folds", 2, "--learner", "igtree", "--learner", "induced")
    assert "igtree\tinduced\tword accuracy" in table


def test_the_tables_hold_the_figures_of_the_json(run, halves):
    figures = run("evaluate", halves[1], "--model", "half", "--errors", "--json")
    table = run("evaluate", halves[1], "--model", "half")
    assert f"morphemes\t{figures['morphemes']['precision']:.2f} (" in table
    assert "free text: full" in table
    errors = run("evaluate", halves[1], "--model", "half", "--errors").splitlines()
    assert [row.split("\t")[0] for row in errors[1:]] == [e["word"] for e in figures["errors"]]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--model", "other"], "no model 'other'"),
        (["--folds", 1], "1 folds"),
        (["--learner", "svm"], "unknown learner 'svm'"),
        (["--window", 3], "goes with --folds"),
        (["--unseen-share", 5], "give 0 to 1"),
        (["--lexicon", LEXICON], "name the model"),
        (["--predictions", LEXICON, "--model", "half"], "takes no --model"),
    ],
)
def test_bad_options_are_named(run, options, cause):
    assert cause in run("evaluate", LEXICON, *options, ok=False)


def test_evaluating_makes_no_grammar(db):
    with pytest.raises(NotFoundError):
        evaluate_on(Grammar(db), LEXICON)
    with pytest.raises(UsageError):
        cross_validate(Grammar(db), LEXICON, learners=["ib1:best"])
    assert not db.exists()


def test_decomposed_gold_scores_as_composed_gold_does(learned, write):
    gold = "créés\tcréer és\nwalkéd\twalk éd\ntalks\ttalk s\n"
    composed, decomposed = (
        abugi.evaluate_on(learned, write(unicodedata.normalize(form, gold))).as_dict(errors=True)
        for form in ("NFC", "NFD")
    )
    assert composed == decomposed
