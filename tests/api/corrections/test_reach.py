"""Which other words a correction moves."""

import shutil

import pytest

import abugi
from abugi import Analysis, Grammar, Settings
from abugi.corrections.changes import Changes
from tests.invariants import check
from tests.languages import english
from tests.lexemes.languages import suffixing

WALK = ["walk", "walks", "walked", "walking"]


@pytest.fixture(scope="module")
def suffixing_file(tmp_path_factory):
    with Grammar(path := tmp_path_factory.mktemp("suffixing") / "grammar.db") as grammar:
        grammar.learn_many(suffixing().counts)
    return path


@pytest.fixture
def suffixed(suffixing_file, db):
    with Grammar(shutil.copy(suffixing_file, db)) as grammar:
        yield grammar


def morphs(grammar, words):
    return [" ".join(each.morphs) for each in grammar.segment_many(words)]


def whole(words):
    return [Analysis.from_cuts(word, []) for word in words]


def ending_in(ending):
    return [word for word in english() if word.endswith(ending) and len(word) > 6]


def test_confirmations_move_nothing_even_where_a_correction_has_spread(verbs):
    assert verbs.correct(verbs.uncertain(30)) == Changes()
    spread = verbs.correct(whole(ending_in("ing")[:40])).recut
    assert len(spread) > 10
    assert verbs.correct(verbs.segment_many(each.word for each in spread[:10])) == Changes()
    assert verbs.correct_lexemes(same=[("walks", "walk")], apart=[("walk", "talk")]) == Changes()


def test_a_cut_inside_the_stem_reaches_the_lexeme_and_its_unseen_forms(verbs):
    verbs.learn_many(["blorf", "blorfs", "blorfed"])
    moved = verbs.correct([Analysis.from_morphs("blorfed", ["blo", "rf", "ed"])])
    assert {each.word for each in moved.recut} == {"blorf", "blorfs"}
    assert morphs(verbs, ["blorfs", "blorfing"]) == ["blo rf s", "blo rf ing"]
    assert not moved.regrouped


def test_one_exception_leaves_a_regular_affix_alone(verbs):
    assert verbs.correct(whole(["walking"])) == Changes()
    assert verbs.lemmatize(["walking", "walked"]) == ["walking", "walk"]
    check(verbs)


def test_many_corrections_reach_unseen_added_and_relearned_words_alike(verbs):
    verbs.correct(whole(ending_in("ing")[:40]))
    verbs.learn_many(["blorf", "blorfs"])
    for learn in (list, verbs.learn_many, lambda _: verbs.learn_many({"the": 10**6})):
        learn(["blorfing"])
        assert morphs(verbs, ["blorfing", "blorfs"]) == ["blorfing", "blorf s"]
        assert verbs.lemmatize(["blorfing"]) == ["blorfing"]


def test_only_changes_the_named_words_alone(verbs):
    words = ending_in("ing")[:40]
    assert verbs.correct(whole(words), only=True) == Changes()
    assert morphs(verbs, [*words, "blorfing"]) == [*words, "blorf ing"]
    assert verbs.correct_lexemes(same=[("walked", "talk")], only=True) == Changes()
    assert verbs.correct_lexemes(headwords={"jumps": "leap"}, only=True) == Changes()
    assert verbs.lemmatize(["walked", "walks", "jumps", "jump"]) == ["talk", "walk", "leap", "jump"]
    check(verbs)
    assert verbs.correct(whole(words)) == Changes()


def test_suppletive_forms_join_the_word_that_they_are_all_paired_with(verbs):
    verbs.learn_many({"was": 900, "is": 800, "be": 5})
    for pairs in ([("was", "be"), ("is", "be")], [("be", "was"), ("be", "is")]):
        verbs.correct_lexemes(same=pairs)
        assert verbs.correct_lexemes(same=[("is", "was")]) == Changes()
        assert verbs.lemmatize(["was", "is", "be"]) == ["be"] * 3
        assert {form.word for form in verbs.forms("be").forms if form.exception} == {"was", "is"}
        verbs.correct_lexemes(remove=["was", "is"])


def test_a_word_that_is_parted_takes_its_own_forms_along(verbs):
    verbs.correct_lexemes(same=[("talked", "walk")])
    assert set(verbs.lemmatize(["talk", "talks", *WALK])) == {"walk"}
    verbs.correct_lexemes(apart=[("talks", "walks")])
    assert verbs.lemmatize(["talks", "talking", "talked"]) == ["talk", "talk", "walk"]
    check(verbs)


def test_one_headword_renames_its_own_lexeme_alone(verbs):
    moved = verbs.correct_lexemes(headwords={"walk": "walking"})
    assert {each.before for each in moved.regrouped} == {"walk"}
    assert verbs.lemmatize(WALK) == verbs.lemmatize(WALK, broad=True) == ["walking"] * 4


def test_several_headwords_teach_which_form_is_listed(suffixed):
    stems = suffixing().stems
    suffixed.correct_lexemes(headwords={stem: stem + "ith" for stem in stems[:3]})
    assert sum(headword.endswith("ith") for headword in suffixed.lemmatize(stems)) > 300


def test_a_few_exceptions_leave_a_regular_ending_alone_and_many_do_not(suffixed):
    pairs = [(stem + "os", stem) for stem in suffixing().stems]
    assert suffixed.correct_lexemes(apart=pairs[:3]) == Changes()
    assert len(suffixed.correct_lexemes(apart=pairs[:20]).regrouped) > 300


def test_joining_a_few_pairs_teaches_their_endings(suffixed):
    pairs = [(word, word[:-4]) for word in suffixing().words if word.endswith("ment")]
    unseen = next(
        (s + "ment", s) for s in suffixing().stems if s + "ment" not in suffixing().counts
    )

    def joined(pairs):
        return sum(len(set(suffixed.lemmatize(pair))) == 1 for pair in pairs)

    suffixed.correct_lexemes(same=pairs[:2])
    assert joined(pairs[3:]) < 8
    suffixed.correct_lexemes(same=pairs[2:4])
    assert joined(pairs[3:]) > 25
    assert joined([unseen])
    check(suffixed, unseen)


def test_statements_hold_for_words_that_the_corpus_lacks_and_when_they_come(verbs):
    verbs.learn_many(["blorf", "blorfed"])
    said = {"same": [("wolk", "walk")], "apart": [("blorfs", "blorf")]}
    verbs.correct_lexemes(**said, headwords={"walk": "stroll"})
    for learn in (list, verbs.learn_many):
        learn(["wolk", "blorfs"])
        assert verbs.lemmatize(["wolk", "walks", "blorfs"]) == ["stroll", "stroll", "blorfs"]


def test_undo_brings_back_what_a_correction_replaced_and_only_once(verbs):
    first, second = (Analysis.from_cuts("walked", [cut]) for cut in (2, 3))
    verbs.correct([first])
    revision = verbs.revision
    verbs.correct([second])
    with pytest.raises(abugi.ConflictError):
        verbs.undo_correction(revision=revision)
    verbs.undo_correction(revision=verbs.revision)
    assert verbs.corrections() == [first]
    with pytest.raises(abugi.NotFoundError, match="nothing to undo"):
        verbs.undo_correction()


def test_a_dry_run_makes_no_file(grammar, db):
    with pytest.raises(abugi.NotFoundError):
        grammar.correct(whole(["walked"]), dry_run=True)
    assert not db.exists()


def test_under_the_papers_method_a_pin_moves_no_other_word(grammar):
    grammar.configure(Settings(method="paper"))
    grammar.learn_many(dict(english().most_common(400)))
    one, other, third = list(grammar.counts())[20:23]
    before = grammar.analyses()
    assert grammar.correct([Analysis.from_cuts(one, [1])]) == Changes()
    assert not grammar.correct_lexemes(same=[(other, third)]).recut
    grammar.learn_one("blorf")
    assert grammar.segment(one).cuts == (1,)
    assert len(set(grammar.lemmatize([other, third]))) == 1
    grammar.uncorrect([one])
    assert [each for each in grammar.analyses() if each.word != "blorf"] == before


def test_doubtful_lexemes_are_as_the_grammar_has_them_and_are_asked_once(verbs):
    doubts = verbs.uncertain_lexemes(5)
    assert len(doubts) == 5
    for word, other, together, _ in doubts:
        assert (len(set(verbs.lemmatize([word, other]))) == 1) == together
    verbs.correct_lexemes(apart=[doubts[0][:2]])
    assert doubts[0].word not in {each.word for each in verbs.uncertain_lexemes(50)}
