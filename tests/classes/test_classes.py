import random
import sqlite3
import subprocess
import sys
from collections import Counter, defaultdict
from contextlib import closing
from itertools import cycle, islice

import pytest

from abugi.analysis import PREFIX, STEM, SUFFIX, Analysis
from abugi.api.classes import guess_classes, word_classes
from abugi.api.contexts import sample_of
from abugi.api.grammar import Grammar
from abugi.api.ingest.run import ingest_text
from abugi.classes import clustering
from abugi.classes.clustering import find_classes
from abugi.classes.groups import LexemeAndStem
from abugi.errors import NotFoundError, UsageError
from abugi.settings import Orthography
from benchmarks.classes import many_to_one, tags_of_stems
from tests.helpers import runner

PARADIGMS = {"VERB": ("", "ed", "ing"), "NOUN": ("", "s", "'s"), "ADJ": ("", "ly", "ness")}
# Drawn by lot, so that the stems have no parts in common for the inducer to find.
_draw = random.Random(0).random
STEMS = {
    "".join("abcfhjkmopqrtuvwxz"[int(18 * _draw())] for _ in range(6)): tag
    for tag in islice(cycle(PARADIGMS), 100)
}
WORDS = [
    (
        Analysis.from_morphs(
            stem + suffix, filter(None, (stem, suffix)), [STEM, SUFFIX][: 1 + bool(suffix)]
        ),
        3,
    )
    for stem, tag in STEMS.items()
    for suffix in PARADIGMS[tag]
]


@pytest.fixture
def grammar(db):
    with Grammar(db) as toy:
        toy.learn_many({analysis.word: count for analysis, count in WORDS})
        yield toy


def stems_by_tag():
    stems = defaultdict(set)
    for stem, tag in STEMS.items():
        stems[tag].add(stem)
    return stems


def test_k_follows_from_the_data():
    result = find_classes(WORDS)
    assert {each.name: set(each.stems) for each in result.classes} == {
        "NULL/ed/ing": stems_by_tag()["VERB"],
        "NULL/'s/s": stems_by_tag()["NOUN"],
        "NULL/ly/ness": stems_by_tag()["ADJ"],
    }
    assert [find_classes(WORDS, k).k for k in (1, 2)] == [1, 2]
    assert all(0 <= place <= 1 for point in result.points for place in (point.x, point.y))


def test_rare_affixes_of_a_small_text_get_no_classes_of_their_own():
    rare = [
        (Analysis.from_cuts(f"{first}{last}xx{last}"[:end], cuts, roles), 3)
        for first in "ab"
        for last in "fghijklm"
        for end, cuts, roles in ((4, [], [STEM]), (5, [4], [STEM, SUFFIX]))
    ]
    assert find_classes(WORDS + rare).k == 3


def test_two_clusters_tell_stems_from_affixes_without_their_roles():
    roles = find_classes(WORDS).roles
    assert (set(roles.affixes), roles.agreement) == ({"ed", "ing", "s", "'s", "ly", "ness"}, 100)
    backwards = [
        (Analysis.from_cuts(a.word, a.cuts, [PREFIX, STEM] if a.cuts else [STEM]), 1)
        for a, _ in WORDS
    ]
    misled = find_classes(backwards, 1).roles
    assert (misled.affixes, misled.agreement) == (roles.affixes, 20)


def test_class_symbols_shorten_the_grammar():
    size = find_classes(WORDS).compression
    assert (size.rules_before, size.rules_after) == (300, 100 + 9)
    assert size.bits_after == pytest.approx(100 * 1.585 + 3 * 1.585 + 6 * 3.17, abs=1)


def test_a_stem_with_one_affix_joins_the_class_that_takes_it():
    result = find_classes([*WORDS, (Analysis.from_cuts("glorping", [5], [STEM, SUFFIX]), 1)])
    assert result.stems_to_classes()["glorp"].name == "NULL/ed/ing"


def test_too_little_to_cluster():
    assert find_classes(WORDS[:2]).k == 1
    with pytest.raises(NotFoundError, match="no stem takes an affix"):
        find_classes(WORDS[:1])
    with pytest.raises(UsageError, match="only 3 kinds"):
        find_classes(WORDS, 4)
    with pytest.raises(UsageError, match="k is 0"):
        find_classes(WORDS, 0)


def test_classes_are_stored_and_refreshed(grammar, db, monkeypatch):
    calls = []
    monkeypatch.setattr(clustering, "find_classes", lambda *a: calls.append(a) or find_classes(*a))
    first = word_classes(grammar)
    assert (word_classes(grammar), len(calls)) == (first, 1)
    with closing(sqlite3.connect(db)) as conn:
        stored = dict(conn.execute("SELECT stem, class FROM stem_classes"))
        lexemes = dict(conn.execute("SELECT headword, class FROM lexeme_classes"))
    assert lexemes == {head: each.number for head, each in first.lexemes_to_classes().items()} != {}
    assert stored == {stem: each.number for stem, each in first.stems_to_classes().items()}
    assert word_classes(grammar, k=2).k == 2
    grammar.learn_many(["baxt", "baxted", "baxting"])
    assert "baxt" in word_classes(grammar, k=2).stems_to_classes()


def test_stored_classes_are_read_without_scikit_learn(grammar, db):
    word_classes(grammar)
    code = (
        "import sys; from abugi.api.classes import *;"
        f"word_classes(Grammar({str(db)!r})); print('sklearn' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"


def test_classes_are_given_while_another_writes_and_from_a_read_only_file(grammar, db):
    with Grammar(db) as other, other.database.writer():
        during = word_classes(grammar)
    db.chmod(0o444)
    assert word_classes(grammar) == during


def test_an_unseen_words_class_and_tag_follow_from_its_affixes(grammar, db, tmp_path):
    rows = [f"1\t{a.word}\t_\t{STEMS[a.morphs[0]]}\t_\t_\t0\troot\t_\t_\n" for a, _ in WORDS[:90]]
    (tmp_path / "tagged.conllu").write_text("\n".join(rows))
    run, tagged = runner(db), ("--tagged", tmp_path / "tagged.conllu")
    bare, last = WORDS[-3][0].word, WORDS[-1][0].word
    guesses = run("classes", "Mibuxing", "mibuxness", "mibux's", bare, last, *tagged, "--json")
    assert [(each["name"], each["basis"], each["tag"]) for each in guesses] == [
        ("NULL/ed/ing", "affixes", "VERB"),
        ("NULL/ly/ness", "affixes", "ADJ"),
        ("NULL/'s/s", "affixes", "NOUN"),
        ("NULL/ed/ing", "stem", "VERB"),
        ("NULL/ed/ing", "stem", "VERB"),
    ]
    assert guesses[0]["morphs"] == ["Mibux", "ing"]
    assert sorted(tag for each in run("classes", *tagged, "--json") for tag in each["tags"]) == [
        *sorted(PARADIGMS)
    ]
    assert "VERB 100%" in run("classes", *tagged)


def test_a_bad_tagged_row_is_skipped_unless_reading_is_strict(grammar, db, tmp_path):
    (tmp_path / "t.conllu").write_text("1\twalks\t_\tVERB\t_\t_\t0\troot\t_\t_\nwalks\n")
    command = ("classes", "talks", "--tagged", tmp_path / "t.conllu")
    assert "VERB" in runner(db)(*command)
    assert "t.conllu:2" in runner(db)(*command, "--strict", ok=False)


def test_a_correction_with_labels_of_its_own_still_has_a_class(grammar):
    grammar.correct([Analysis.from_morphs("bafxed", ["baf", "xe", "ed"], ["V", "X", "PST"])])
    assert guess_classes(grammar, ["bafxed"])[0].analysis.word == "bafxed"


def test_the_command(grammar, db):
    run = runner(db)
    assert sorted(stem for each in run("classes", "--json") for stem in each["stems"]) == sorted(
        STEMS
    )
    assert run("classes", "--summary", "--json")["compression"]["rules_before"] == 300
    assert "\nrules\t300\t109\t63.67\n" in run("classes")


def test_a_query_before_any_ingest_makes_no_file(db):
    assert "ingest" in runner(db)("classes", ok=False)
    assert not list(db.parent.iterdir())


def test_english_classes_say_something_about_parts_of_speech(db, data):
    runner(db)("ingest", data / "text" / "eng.txt")
    with Grammar(db) as english:
        result = word_classes(english, k=8)
        assert {"s", "ed", "ing"} <= set(result.roles.affixes)
        labels = {stem: each.number for stem, each in result.stems_to_classes().items()}
        tags = tags_of_stems(english, data)
    assert many_to_one(labels, tags) > many_to_one(dict.fromkeys(tags, 0), tags) + 10


def test_lexemes_of_one_stem_can_be_in_two_classes():
    verb = WORDS[0][0].word
    agent = [
        (
            Analysis.from_morphs(
                verb + "".join(ends), [verb, *ends], [STEM] + [SUFFIX] * len(ends)
            ),
            1,
        )
        for ends in (["er"], ["er", "s"], ["er", "'s"])
    ]
    places = {a.word: LexemeAndStem(a.morphs[0], a.morphs[0]) for a, _ in WORDS}
    places |= {a.word: LexemeAndStem(f"{verb}er", verb) for a, _ in agent}
    result = find_classes(WORDS + agent, 3, places)
    of_lexeme = result.lexemes_to_classes()
    assert set(of_lexeme[f"{verb}er"].lexemes) == {f"{verb}er", *stems_by_tag()["NOUN"]}
    assert result.stems_to_classes()[verb] is of_lexeme[verb]
    assert set(of_lexeme[verb].lexemes) == stems_by_tag()["VERB"]


def sentences(nouns, verbs, names=("Ida", "Olu", "Wen", "Raj")):
    choose = random.Random(0).choice

    def phrase():
        return choose([choose(names), *[f"{choose(['the', 'my'])} {choose(nouns)}"] * 2])

    return [
        f"So {phrase()} {choose(verbs)} {choose(['on', 'by'])} {phrase()} ." for _ in range(900)
    ]


def test_function_words_and_names_get_classes_of_their_own(db):
    nouns, verbs = (
        [a.word for a, _ in WORDS if STEMS[a.morphs[0]] == tag] for tag in ("NOUN", "VERB")
    )
    with Grammar(db) as grammar:
        ingest_text(grammar, "\n".join(sentences(nouns, verbs)))
        classes = {frozenset(each.lexemes) for each in word_classes(grammar, k=6).classes}
        [guess] = guess_classes(grammar, ["My"], k=6)
    assert {frozenset(words.split()) for words in ("the my", "on by", "ida olu wen raj")} < classes
    assert frozenset(stems_by_tag()["VERB"]) in classes
    assert (guess.word_class.name, guess.basis) == ("NULL", "stem")


def test_a_language_with_no_affixes_has_classes(db):
    nouns, verbs = ["kiba", "tulo", "mesh", "farn"], ["zup", "gwel", "vod"]
    with Grammar(db) as grammar:
        ingest_text(grammar, "\n".join(sentences(nouns, verbs)))
        [unseen] = guess_classes(grammar, ["glorp"], k=6)
    run = runner(db)
    classes = [sorted(each["lexemes"]) for each in run("classes", "-k", 6, "--json")]
    assert sorted(nouns) in classes and sorted(verbs) in classes
    assert unseen.basis == "size"
    assert "\nrules\t0\t0\t" in run("classes", "-k", 6)


def test_affixes_decide_where_the_order_of_words_says_nothing():
    tokens = random.Random(0).choices([analysis.word for analysis, _ in WORDS], k=4000)
    counts = Counter(tokens)
    contexts = sample_of([" ".join(tokens)], Orthography()).contexts(
        [analysis.word for analysis, _ in WORDS], [counts[a.word] for a, _ in WORDS]
    )
    classes = find_classes([(a, counts[a.word]) for a, _ in WORDS], contexts=contexts).classes
    assert sorted(map(sorted, stems_by_tag().values())) == sorted(sorted(c.stems) for c in classes)
