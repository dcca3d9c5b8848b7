from statistics import fmean

import pytest

from abugi.analysis import Analysis
from abugi.api.grammar import Grammar
from abugi.api.models.lexicons import read_examples
from abugi.api.scoring.curves import learning_curve
from abugi.api.scoring.gold import written
from abugi.evaluate.scores.measures import parse_distance
from abugi.evaluate.stages import MOST_POINTS, moving_means
from abugi.induce.paper.loop import PaperLoop
from abugi.settings import Settings
from tests.api.scoring.conftest import LEXICON
from tests.helpers import runner

PAPER = Settings(method="paper")


@pytest.fixture(scope="module")
def words():
    return [entry.word for entry in read_examples(LEXICON)] * 2


@pytest.fixture
def text(words, tmp_path):
    (tmp_path / "text.txt").write_text(" ".join(words).title(), encoding="utf-8")
    return tmp_path / "text.txt"


def test_the_window_averages_each_parse_as_it_was_made(db, text, words):
    gold = {entry.word: entry.analyses for entry in written(read_examples(LEXICON))}
    learner = PaperLoop(PAPER)
    distances = [parse_distance(gold[word], learner.learn_one(word)) for word in words]
    curve = learning_curve(Grammar(db), LEXICON, text, settings=PAPER)
    assert curve.points[0].tokens == 40
    assert curve.points[-1].tokens == curve.stages[-1].tokens == len(words)
    for tokens, distance in curve.points:
        assert distance == pytest.approx(fmean(distances[tokens - 40 : tokens]))


def test_the_default_method_improves_and_is_plotted(db, text, tmp_path):
    curve = runner(db)("curve", LEXICON, text, "--plot", tmp_path / "curve.png", "--json")
    first, last = curve["stages"][0], curve["stages"][-1]
    assert last["distance"] < first["distance"] / 2
    assert last["rules"]["true"] > first["rules"]["true"]
    assert (tmp_path / "curve.png").read_bytes().startswith(b"\x89PNG")
    assert not db.exists()


def test_a_transcript_gives_only_what_was_said(db, tmp_path):
    lines = "@Begin\n*CHI:\twalk [= walked] xxx .\n%mor:\twalked\n*MOT:\twalked .\n"
    (tmp_path / "eve.cha").write_text(lines)
    gold = [Analysis.from_cuts("Walked", [4])]
    curve = learning_curve(Grammar(db), gold, [tmp_path], settings=PAPER)
    assert (curve.window, curve.points) == (1, [(2, 0)])


def test_a_long_run_is_thinned():
    points = moving_means(range(1, 100_001), [1] * 100_000, 40)
    assert len(points) <= MOST_POINTS
    assert (points[0], points[-1]) == ((40, 1), (100_000, 1))


def test_bad_input_is_named(db, text, tmp_path):
    run = runner(db)
    assert "running text is needed" in run("curve", LEXICON, LEXICON, ok=False)
    assert ".png" in run("curve", LEXICON, text, "--plot", "curve.doc", ok=False)
    assert "window" in run("curve", LEXICON, text, "--window", 0, ok=False)
    text.write_text("1984")
    assert "no words" in run("curve", LEXICON, text, ok=False)
    text.write_text("xyzzy plugh")
    assert "none of the 2 words" in run("curve", LEXICON, text, ok=False)
