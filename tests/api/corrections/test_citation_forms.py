"""Examples and dictionaries teach the citation form."""

import json
import random

import pytest

from abugi import Grammar, InputError
from abugi.corrections.changes import Changes
from tests.api.corrections.test_sequences import check_against_the_whole, tables
from tests.helpers import sql
from tests.invariants import check
from tests.lexemes.inflection.made_up import stems

ENDINGS = "at", "ant", "abam", "amus", "are"
STEMS = random.Random(0).sample(stems(220), 220)
# The text has the citation form, in `o`, of the first verbs only. It has no form of the last ones.
WITH, WITHOUT, LATER = STEMS[:70], STEMS[70:200], STEMS[200:]
VERBS = WITH + WITHOUT


def forms(some):
    return [stem + ending for stem in some for ending in ENDINGS]


def cited(grammar, some):
    """The share of the verbs' forms that have the citation form."""
    wanted = [stem + "o" for stem in some for _ in ENDINGS]
    return sum(map(str.__eq__, grammar.lemmatize(forms(some)), wanted)) / len(wanted)


@pytest.fixture
def latin(grammar):
    counts = {word: 3 + 900 // (rank + 5) for rank, word in enumerate(forms(VERBS))}
    grammar.learn_many(counts | {stem + "o": 1 for stem in WITH})
    assert cited(grammar, WITHOUT) == 0
    return grammar


def test_examples_teach_it_once_several_agree_and_can_be_taken_back(latin):
    learned, examples = tables(latin), [(stem + "ant", stem + "o") for stem in WITHOUT[:12]]
    moved = latin.correct_lexemes(headwords=dict(examples[:1])).regrouped
    assert {each.word for each in moved} <= set(forms(WITHOUT[:1]))
    latin.correct_lexemes(headwords=dict(examples[1:]))
    assert cited(latin, VERBS) > 0.9
    assert cited(latin, LATER) > 0.8
    check(latin, [*forms(LATER[:3]), WITHOUT[-1] + "o"])
    check_against_the_whole(latin, list(latin.counts()))
    word = WITHOUT[50] + "at"
    assert latin.correct_lexemes(headwords={word: latin.lemmatize([word])[0]}) == Changes()
    check(latin, [WITHOUT[50] + "o"])
    latin.correct_lexemes(remove=[word, *dict(examples)])
    assert tables(latin) == learned


def test_irregular_examples_teach_nothing(latin):
    said = dict(zip(forms(WITHOUT[:4])[::5], ["sumo", "eo", "fio", "inquo"], strict=True))
    moved = latin.correct_lexemes(headwords=said).regrouped
    assert {each.word for each in moved} <= set(forms(WITHOUT[:4]))


def test_a_list_holds_in_every_view_and_after_later_ingests(latin, write):
    latin.import_headwords(write("\n".join(stem + "o" for stem in STEMS[::2])))
    assert cited(latin, VERBS[::2]) == 1
    assert cited(latin, VERBS[1::2]) > 0.9
    stem = WITHOUT[0]
    assert stem + "o" not in latin.counts()
    lexeme = latin.forms(stem + "o")
    assert (lexeme.headword, {f.word for f in lexeme.forms}) == (stem + "o", set(forms([stem])))
    assert latin.inflect([stem + "at"])[0].headword == stem + "o"
    assert f"{stem}at\t{stem}o\n" in "".join(latin.export("solr"))
    latin.learn_many(forms(LATER))
    assert cited(latin, LATER) > 0.8
    check_against_the_whole(latin, list(latin.counts()))
    check(latin)
    latin.learn_many(forms(stems(300, "sv")))
    assert cited(latin, STEMS) > 0.9


def test_statements_prevail_over_a_list_and_an_empty_one_replaces_it(latin, write):
    learned, (one, other) = tables(latin), WITHOUT[:2]
    latin.import_headwords(write("\n".join(stem + "o" for stem in STEMS)))
    latin.correct_lexemes(apart=[(one + "are", one + "at")], same=[(other + "at", one + "at")])
    heads = latin.lemmatize([one + "are", one + "at", other + "ant"])
    assert heads[0] != heads[1] == heads[2] == one + "o"
    check(latin)
    latin.correct_lexemes(remove=[one + "at"])
    latin.import_headwords(write(""), replace=True)
    assert tables(latin) == learned


LIFT = """<lift version="0.13">
<entry><lexical-unit><form lang="x"><text>am</text></form></lexical-unit>
  <citation><form lang="x"><text>amo</text></form></citation></entry>
<entry><lexical-unit><form lang="y"><text>ROSA</text></form>
  <form lang="x"><text>a/c</text></form></lexical-unit></entry>
<entry><lexical-unit><form lang="x"><text>que</text></form></lexical-unit>
  <trait name="morph-type" value="enclitic"/></entry>
<entry dateDeleted="2020-01-01"><lexical-unit><form lang="x"><text>no</text></form></lexical-unit>
</entry></lift>"""


@pytest.mark.parametrize(
    "text",
    [
        "Amo\n\n# verbs\na\\/c\tgloss\n-que\nres publica\n",
        "2\namo/AB po:verb\na\\/c po:noun\n",
        LIFT,
    ],
    ids=["lines", "hunspell", "lift"],
)
def test_each_format_gives_its_headwords(text, write, run, db):
    assert json.loads(run("import", "--headwords", write(text), "--json").stdout)["headwords"] == 2
    assert sql(db, "SELECT word FROM listed_headwords") == [("a/c",), ("amo",)]


@pytest.mark.parametrize("text", ["", "-que\n", "<html><p>amo</p></html>"])
def test_a_file_without_headwords_is_refused(text, write, db):
    with Grammar(db) as grammar, pytest.raises(InputError, match="a word a line"):
        grammar.import_headwords(write(text))
    assert not db.exists()
