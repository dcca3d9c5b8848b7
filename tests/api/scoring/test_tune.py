from types import SimpleNamespace

import pytest

from abugi.analysis import Analysis
from abugi.api.grammar import Grammar
from abugi.api.models.lexicons import read_examples
from abugi.api.scoring.evaluation import evaluate_on
from abugi.api.scoring.gold import written
from abugi.api.scoring.tuning import _split, tune
from abugi.evaluate.scores.search import evolve, soft_f1
from abugi.settings import MAX_WEIGHT, Settings
from abugi.text.lexicons.reader import parse_lexicon
from tests.api.scoring.conftest import LEXICON
from tests.helpers import runner


@pytest.fixture
def misweighted(grammar, db):
    with Grammar(db) as copy:
        copy.configure(Settings(weights={"boundaries": 6, "dl": 0.5}))
        copy.learn_many(grammar.counts())
        yield copy


def test_a_doubtful_cut_counts_in_part_against_the_nearest_alternative():
    gold = parse_lexicon(["baked\tbak ed, bake d", "this\tthis", "cats\tcat s"])
    guesses = [
        Analysis.from_cuts("baked", [4], confidences=[0.9]),
        Analysis.from_cuts("this", [3], confidences=[0.5]),
        Analysis.from_cuts("cats", [3], confidences=[0.375]),
    ]
    segmenter = SimpleNamespace(segment_many=lambda words, min_confidence: guesses)
    assert soft_f1(segmenter, gold) == pytest.approx(200 * (1 + 0.25) / (1 + 0.5 + 0.25 + 2))


def test_the_search_reaches_both_bounds():
    start = {"dl": 1, "mi": 1}
    weights = evolve(lambda w: w["dl"] - w["mi"], start, generations=40, caution=0, seed=0)
    assert weights == pytest.approx({"dl": MAX_WEIGHT, "mi": 0}, abs=0.1)


def test_weights_that_make_no_difference_stay_as_they_are():
    start = {"dl": 2.5, "mi": 0}
    assert evolve(lambda weights: 50, start, generations=3, caution=1, seed=0) == start


def test_it_mends_bad_weights_and_the_stored_grammar_scores_as_reported(misweighted):
    entries = read_examples(LEXICON)[::3]
    _, held_out = _split(misweighted, written(entries), 0.25, 0)
    before = misweighted.settings
    result = tune(misweighted, entries, generations=5)
    assert misweighted.settings == before
    assert result.held_out.before == evaluate_on(misweighted, held_out).boundaries[:4]
    assert result.gain.lead > 3

    stored = runner(misweighted.database.path)
    assert tune(misweighted, entries, generations=5, store=True).weights == result.weights
    assert stored("info", "--json")["settings"]["weights"] == result.weights
    assert result.held_out.after == evaluate_on(misweighted, held_out).boundaries[:4]


def test_the_held_out_words_have_no_say(misweighted):
    entries = written(read_examples(LEXICON)[::6])
    fitting, held_out = _split(misweighted, entries, 0.25, 0)
    spoiled = parse_lexicon([f"{entry.word}\t{' '.join(entry.word)}" for entry in held_out])
    results = [tune(misweighted, fitting + rest, generations=2) for rest in (held_out, spoiled)]
    assert results[0].weights == results[1].weights
    assert results[0].held_out != results[1].held_out


def test_the_papers_method_is_tuned_too(grammar, db):
    with Grammar(db) as paper:
        paper.configure(Settings(method="paper"))
        paper.learn_many(dict(sorted(grammar.counts().items())[:120]))
        result = tune(paper, read_examples(LEXICON)[:120], generations=1)
    assert result.fitted.after.f1 > result.fitted.before.f1


def test_the_command_prints_weights_and_held_out_scores(run, halves):
    table = run("tune", halves[1], "--generations", 1)
    assert table.startswith("metric\tbefore\tafter\ndl\t1.00\t")
    assert "held out\t" in table


def test_bad_input_is_named(run, db, tmp_path):
    (tmp_path / "few.tsv").write_text("cats\tcat s\ndogs\tdog s\n")
    assert "too few" in run("tune", tmp_path / "few.tsv", ok=False)
    assert "held-out" in run("tune", LEXICON, "--held-out", 1, ok=False)
    assert "generations" in run("tune", LEXICON, "--generations", 0, ok=False)
    assert "ingest" in runner(db)("tune", LEXICON, "--store", ok=False)
    assert not db.exists()
