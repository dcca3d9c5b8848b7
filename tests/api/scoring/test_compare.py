import csv
import io
import re
from html.parser import HTMLParser

import pytest
from sklearn.metrics import cohen_kappa_score

from abugi.analysis import Analysis
from abugi.api.models.model import Model
from abugi.api.scoring.comparison import compare
from abugi.api.scoring.evaluation import evaluate_on
from abugi.errors import UsageError
from abugi.evaluate.compare.agreement import Pair, contrast


def pair(induced, supervised, tokens=1, gold=None):
    def cut(text):
        return Analysis.from_morphs(text.replace(" ", ""), text.split())

    return Pair(cut(induced), cut(supervised), tokens, [cut(gold)] if gold else ())


PAIRS = [
    pair("walk ed", "walk ed", 9, "walk ed"),
    pair("bak ed", "bake d", 3, "bak ed"),
    pair("smil ed", "smile d", 5, "smile d"),
    pair("unkind", "un kind", 2, "un kind"),
    pair("thing s", "things", 1, "th ings"),
]


def test_groups_by_affix_and_kind_most_frequent_first():
    result = contrast("m", PAIRS)
    assert [group[:5] for group in result.groups] == [
        ("-ed / -d", "shifted", 2, 8, ["smiled", "baked"]),
        ("un-", "supervised only", 1, 2, ["unkind"]),
        ("-s", "induced only", 1, 1, ["things"]),
    ]
    assert result.groups[0].right == {"induced": 1, "supervised": 1, "both": 0, "neither": 0}
    assert result.gold.right == {"induced": 1, "supervised": 2, "both": 1, "neither": 1}


def test_agreement_by_word_and_by_boundary():
    agreement = contrast("m", PAIRS).agreement
    assert agreement[:3] == (20, 45, 25)
    sides = [
        [place in p[side].cuts for p in PAIRS for place in range(1, len(p.induced.word))]
        for side in (0, 1)
    ]
    assert agreement.kappa == pytest.approx(cohen_kappa_score(*sides))


def test_paging_and_selecting():
    result = contrast("m", PAIRS)

    def words(**page):
        return [each["word"] for each in result.as_dict(**page)["disagreements"]]

    assert words(limit=2) + words(offset=2) == words() == ["smiled", "baked", "unkind", "things"]
    assert words(affix="ed") == words(affix="-ed / -d") == words(kind="shifted") == words(limit=2)
    assert result.as_dict(limit=0, affix="un-")["total"] == 1
    with pytest.raises(UsageError):
        result.as_dict(offset=-1)


def test_it_lists_exactly_the_words_that_segment_cuts_differently(grammar):
    words = list(grammar.counts())
    sides = zip(
        grammar.segment_many(words), Model(grammar, "half").segment_many(words), strict=True
    )
    result = compare(grammar, "half")
    assert {d.word for d in result.disagreements} == {a.word for a, b in sides if a.cuts != b.cuts}
    assert (result.words, result.gold) == (len(words), None)


def test_with_gold_the_scores_are_those_of_evaluate(grammar, halves):
    verdict = compare(grammar, "half", gold=halves[1]).gold
    assert verdict.induced == evaluate_on(grammar, halves[1]).written_boundaries
    assert verdict.supervised == evaluate_on(grammar, halves[1], model="half").written_boundaries
    assert verdict.f1_lead.lead == verdict.supervised.f1 - verdict.induced.f1
    assert compare(grammar, "half", gold=halves[0]).gold.trained_on > 400


def test_the_four_outputs_tell_the_same(run, halves, tmp_path):
    command = ("compare", "--model", "half", "--gold", halves[1])
    report = run(*command, "--json", "--html", tmp_path / "report.html")
    rows = list(csv.DictReader(io.StringIO(run(*command, "--csv"))))
    assert [(r["word"], r["right"]) for r in rows] == [
        (each["word"], each["right"]) for each in report["disagreements"]
    ]
    assert "\n{affix}\t{kind}\t{words}\t".format(**report["groups"][0]) in run(*command)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert f"<b>{report['agreement']['words']:.1f}</b>" in page
    assert page.count("<svg") == 3
    assert not re.search(r"https?:|src=|<link|@import|(href=\"|url\()[^#]", page)


def test_users_words_stay_text():
    result = contrast("<img src=x>", [pair("<script> a", "<script>a"), pair("=1 +1", "=1+1")])
    tags = []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append(tag)
    parser.feed(result.html())
    assert "bdi" in tags
    assert not {"script", "img"} & set(tags)
    assert list(csv.reader(result.csv()))[2][:3] == ["'=1+1", "1", "'=1 +1"]


def test_two_sides_that_never_cut_agree():
    result = contrast("m", [pair("a", "a", 0, "a")])
    assert result.agreement[:5] == (100, 100, 100, 100, 1)
    assert "cut every word alike" in result.html()


def test_the_report_never_overwrites_an_input(run, grammar, halves):
    for target in (grammar.database.path, halves[1]):
        message = run("compare", "--model", "half", "--gold", halves[1], "--html", target, ok=False)
        assert "being read" in message
    assert "folder" in run("compare", "--model", "half", "--html", "no/such/r.html", ok=False)
