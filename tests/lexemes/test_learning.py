import json
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from abugi.api.learning.in_memory import induce
from abugi.lexemes.incremental.additions import add
from abugi.lexemes.incremental.model import LexemeModel
from abugi.lexemes.incremental.unseen import analyse_unseen
from abugi.lexemes.learning import learn_lexicon
from abugi.profiles import divide, undecided
from abugi.settings import Orthography
from abugi.text.words.tokens import Tokeniser
from tests.invariants import check_members
from tests.lexemes.languages import PREFIXING, SUFFIXING, Language, stems, suffixing, vocabulary_of


def headwords(lexicon):
    return {row.word: row.headword for row in lexicon.members}


def test_forms_join_under_their_bare_stem():
    language = suffixing()
    assert language.f1(language.lexicon.members) > 95
    assert sum(language.rows[stem + "un"].headword == stem for stem in language.stems) > 380


def test_derived_words_stay_apart_unless_broad():
    rows = suffixing().rows
    pairs = [(row, rows[word[:-4]]) for word, row in rows.items() if word.endswith("ment")]
    assert sum(noun.headword != root.headword for noun, root in pairs) > 0.8 * len(pairs)
    assert sum(noun.broad == root.broad == root.word for noun, root in pairs) > 0.5 * len(pairs)


@pytest.mark.parametrize("shapes", [PREFIXING, ("{}", "di{}", "meng{}kan", "ber{}", "{}nya")])
def test_prefixes_inflect_where_the_corpus_shows_it(shapes):
    language = Language(shapes)
    assert language.f1(language.lexicon.members) > 90


def test_a_script_of_syllables():
    roots = [chr(0xAC00 + 37 * (n % 97)) + chr(0xB800 + 41 * (n % 89)) for n in range(300)]
    language = Language(("{}", "{}은", "{}을", "{}에서"), roots)
    assert language.f1(language.lexicon.members) > 90


@pytest.mark.parametrize(
    "mutate", [lambda stem: stem[:-2] + "ä" + stem[-1], lambda stem: stem + stem[-1]]
)
def test_an_ending_may_mutate_its_base(mutate):
    roots = [stem[:-2] + "a" + stem[-1] for stem in stems(300)]
    extra = [(mutate(stem) + "er", stem, 700 / (rank + 5)) for rank, stem in enumerate(roots)]
    language = Language(SUFFIXING[:2], roots, extra)
    assert language.f1(language.lexicon.members) > 90


def test_a_few_verbs_are_enough():
    lemmas = {s + e: s for s in ("walk", "talk", "play", "kick") for e in ("", "s", "ed", "ing")}
    assert induce(dict.fromkeys(lemmas, 1)).headwords(lemmas) == list(lemmas.values())


def test_the_reason_is_another_form_of_the_lexeme():
    rows = suffixing().rows
    forms = Counter(row.headword for row in rows.values())
    for row in rows.values():
        if forms[row.headword] == 1:
            assert (row.partner, row.probability) == (None, 0)
        else:
            assert row.partner != row.word
            assert rows[row.partner].headword == row.headword
            assert 0 < row.probability < 1


def test_the_order_of_the_words_makes_no_difference():
    language = suffixing()
    backwards = (dict(reversed(each.items())) for each in (language.counts, language.profiles))
    assert learn_lexicon(*backwards) == language.lexicon


def test_the_rare_words_of_a_large_vocabulary_join_the_common_ones(monkeypatch):
    language = suffixing()
    monkeypatch.setattr("abugi.lexemes.learning.CORE", len(language.words) // 2)
    lexicon = language.learn()
    assert lexicon.model.words == len(language.words) // 2
    assert language.f1(lexicon.members) > 95


WORDS = st.builds(
    "{}{}{}".format,
    st.sampled_from(["", "", "u"]),
    st.sampled_from(["a", "kind", "kïnd", "stop", "stopp", "책", "𐌰𐌱", "walk"]),
    st.sampled_from(["", "s", "ed", "ing"]),
)


@given(st.dictionaries(WORDS, st.integers(1, 10**12), max_size=40), st.sets(WORDS))
def test_any_vocabulary_gets_one_analysis_a_word(counts, later):
    profiles = {word: undecided(word) for word in (*counts, *later)}
    lexicon = learn_lexicon(counts, profiles)
    model = LexemeModel.from_dict(json.loads(json.dumps(lexicon.model.as_dict())))
    assert model.as_dict() == lexicon.model.as_dict()
    vocabulary = vocabulary_of(lexicon)
    assert all(row.headword in counts and row.broad in counts for row in vocabulary)
    unseen = sorted(later - set(counts))
    assert [row.word for row in analyse_unseen(model, unseen, vocabulary)] == unseen
    vocabulary.update(*add(model, dict.fromkeys(unseen, 1), profiles, vocabulary))
    rows = {row.word: row for row in vocabulary}
    assert set(rows) == later | set(counts)
    cuts = {word: divide(word, profile)[0] for word, profile in vocabulary.profiles(rows).items()}
    check_members(rows.values(), cuts)


def test_english_novels(data):
    runs = Counter((data / "text" / "eng.txt").read_text("utf-8").split())
    counts = Tokeniser(Orthography()).tally(runs).words
    heads = dict(zip(counts, induce(counts).headwords(counts), strict=True))
    for lexeme in ("love loved loving loves", "try tried tries trying", "stop stopped stopping"):
        assert {heads[word] for word in lexeme.split()} == {lexeme.split()[0]}
    for one, other in (("happy", "unhappy"), ("use", "useless"), ("has", "ha"), ("the", "they")):
        assert heads[one] != heads[other]
