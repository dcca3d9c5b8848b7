from abugi.lexemes.incremental.additions import add
from abugi.lexemes.incremental.unseen import analyse_unseen
from abugi.lexemes.statements import Corrections
from tests.lexemes.languages import suffixing, vocabulary_of


def rows_after(**said):
    return {row.word: row for row in suffixing().learn(Corrections(**said)).members}


def test_unlike_words_can_be_one_lexeme():
    one, other = suffixing().stems[:2]
    rows = rows_after(together=[(one, other + "un")])
    assert len({rows[word].headword for word in (one, one + "os", other, other + "un")}) == 1
    assert (rows[one].partner, rows[one].probability) == (other + "un", 1)


def test_a_few_exceptions_leave_a_regular_ending_alone():
    stems = suffixing().stems
    rows = rows_after(apart=[(stem, stem + "os") for stem in stems[:3]])
    joined = [rows[stem].headword == rows[stem + "os"].headword for stem in stems]
    assert not any(joined[:3])
    assert sum(joined) > 380


def test_apart_prevails_through_a_chain():
    a, b, c = suffixing().stems[:3]
    rows = rows_after(together=[(a, b), (b, c)], apart=[(a, c)])
    assert rows[a].headword != rows[b].headword == rows[c].headword


def test_joining_a_few_pairs_teaches_their_endings():
    pairs = [(word[:-4], word) for word in suffixing().words if word.endswith("ment")]
    before, after = suffixing().rows, rows_after(together=pairs[:3])
    assert sum(before[a].headword == before[b].headword for a, b in pairs[3:]) < 8
    assert sum(after[a].headword == after[b].headword for a, b in pairs[3:]) > 25


def test_named_headwords_teach_which_form_is_listed():
    stems = suffixing().stems
    rows = rows_after(headwords={stem: stem + "ith" for stem in stems[:3]})
    assert [rows[stem + "un"].headword for stem in stems[:3]] == [s + "ith" for s in stems[:3]]
    assert sum(rows[stem].headword == stem + "ith" for stem in stems) > 300


def test_corrections_hold_for_words_that_the_corpus_lacks():
    stem, other = suffixing().stems[:2]
    said = Corrections([("went", stem)], [(other, other + "un")], {stem: "GO"})
    lexicon = suffixing().learn(said, without={other + "un"})
    vocabulary = vocabulary_of(lexicon)
    assert vocabulary.rows([stem + "os"])[0].headword == "GO"
    unseen = analyse_unseen(lexicon.model, ["went", other + "un"], vocabulary)
    assert unseen[0].headword == "GO"
    assert unseen[1].headword != vocabulary.rows([other])[0].headword
    counts = {"went": 3, other + "un": 3}
    added, _ = add(lexicon.model, counts, suffixing().cut(counts), vocabulary)
    assert {row.word: row.headword for row in added} == {row.word: row.headword for row in unseen}
