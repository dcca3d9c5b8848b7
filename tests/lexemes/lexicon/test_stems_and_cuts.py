import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from abugi import profiles
from abugi.lexemes.lexicon.changes import change_between, sites
from abugi.lexemes.lexicon.cuts import AffixCuts, agreed
from abugi.lexemes.lexicon.derivation import supported
from abugi.lexemes.lexicon.lone_words import UsualAffixes
from abugi.lexemes.lexicon.parts import Parts
from abugi.lexemes.lexicon.spelling import Speller
from abugi.lexemes.lexicon.stems import divide, learn_speller
from tests.lexemes.inflection import made_up
from tests.lexemes.inflection.made_up import profile, spelled, stems


class Among:
    """A made-up language, whose affixes and changes are used on other lexemes."""

    def __init__(self, language):
        self.profiles = {spelled(cut): profile(cut) for forms in language for cut in forms}
        lexemes = [list(map(spelled, forms)) for forms in language]
        self.speller = learn_speller(lexemes, self.profiles)
        self.parts = [divide(forms, self.profiles, self.speller) for forms in lexemes]
        self.words = [each for forms in self.parts for each in forms]
        self.affix_cuts = AffixCuts.average(self.words, self.profiles)

    def divided(self, cuts, fixed=()):
        given = {spelled(cut): profile(cut) for cut in cuts.split(", ")}
        given |= {w: profiles.imposed(given[w], profiles.divide(w, given[w])[0]) for w in fixed}
        return divide(list(given), given, self.speller), given

    def recut(self, cuts, fixed=()):
        parts, given = self.divided(cuts, fixed)
        revised = agreed(parts, given, self.affix_cuts, fixed)
        return ", ".join(" ".join(profiles.divide(*row)[1]) for row in revised.items())


ENGLISH, LATIN, TURKISH = map(Among, (made_up.english(), made_up.latin(), made_up.turkish()))


@pytest.mark.parametrize(
    ("language", "cuts", "stem", "endings"),
    [
        (ENGLISH, "love, love s, lov ed, lov ing", "love", "NULL s ed ing"),
        (ENGLISH, "stop, stopp ed, stop s", "stop", "NULL ed s"),
        (ENGLISH, "tri ed, try, tri es", "try", "ed NULL es"),
        (ENGLISH, "walk er, walk er s", "walker", "NULL s"),
        (LATIN, "silv a, silv a m, silv is", "silv", "a am is"),
        (LATIN, "civita t is, civita t ibus", "civitat", "is ibus"),
        (LATIN, "sag en, ge- sag t", "sag", "en ge-…-t"),
        (ENGLISH, "ki- tabu, vi- tabu", "tabu", "ki- vi-"),
        (TURKISH, "çocuk, çocuğ a, çocuk lar", "çocuk", "NULL a lar"),
    ],
)
def test_the_stem_and_endings_of_one_lexeme(language, cuts, stem, endings):
    parts, _ = language.divided(cuts)
    assert [(each.stem, each.ending) for each in parts] == [(stem, e) for e in endings.split()]


def test_a_rule_takes_the_place_of_a_suffix_unless_a_user_cut_it():
    _, certain = ENGLISH.divided("rov e, rov es, rov ed, rov ing")
    induced = {word: cuts.replace(b"\xff", b"\xe0") for word, cuts in certain.items()}
    for cuts, stem in (induced, "rove"), (certain, "rov"):
        assert {each.stem for each in divide(list(cuts), cuts, ENGLISH.speller)} == {stem}


def test_a_last_letter_that_changes_is_no_morph():
    assert ENGLISH.recut("dr y, dri ed, dr y ing") == "dry, dri ed, dry ing"
    lone = agreed([Parts.bare("quite")], {"quite": profile("quit e")}, ENGLISH.affix_cuts)
    assert profiles.divide("quite", lone["quite"])[1] == ("quite",)


def test_a_frequent_stem_is_cut_only_where_a_related_word_parts_from_it():
    def morphs(forks, everyday):
        induced = {"mother": profile("moth er").replace(b"\xff", b"\xc0")}
        induced |= supported([Parts.bare("mother")], induced, forks, everyday)
        return profiles.divide("mother", induced["mother"])[1]

    assert morphs({}, 1) == morphs({"mother": [(6, 0.9)]}, 1) == ("mother",)
    assert morphs({}, 0.1) == morphs({"mother": [(4, 0.9)]}, 1) == ("moth", "er")


def test_a_word_that_the_stem_does_not_spell_is_left_out():
    parts, _ = LATIN.divided("m- ti, mi- ti, twita, ki- ti")
    assert [each.word for each in parts] == ["mti", "miti", "kiti"]


def test_an_infix_and_a_mutation_are_changes_of_the_stem():
    roots = stems(40)
    for shape, place in ("{}um{}", "infix"), ("{}h{}", "initial"):
        language = Among([[s, f"{s} an", shape.format(s[0], s[1:])] for s in roots])
        changed = [change for forms in language.parts for change in forms[-1].changes]
        assert len(changed) > 25
        assert {change.place for change in changed} == {place}


def test_the_edges_of_the_stem_become_cuts_in_place_of_those_beside_them():
    assert ENGLISH.recut("walk, walking, walk s") == "walk, walk ing, walk s"
    assert ENGLISH.recut("walk, walk s, walke d") == "walk, walk s, walk ed"


def test_the_forms_vote_on_the_cuts_inside_their_stem():
    assert ENGLISH.recut("re- member, remember ed, remember s").count("re member") == 0
    assert ENGLISH.recut("re- turn, re- turn ed, return s").count("re turn") == 3


def test_a_users_cuts_stand_and_decide_for_the_lexeme():
    recut = ENGLISH.recut("re- member, remember ed, remember s", fixed={"remember"})
    assert recut == "re member, re member ed, re member s"
    parts, _ = ENGLISH.divided("walk, walk s, walked", fixed={"walked"})
    assert [each.word for each in parts] == ["walk", "walks"]


def test_one_suffix_is_cut_one_way():
    assert ENGLISH.recut("walk, walk s, walk in g") == "walk, walk s, walk ing"


@pytest.mark.parametrize("language", [ENGLISH, LATIN, TURKISH])
def test_right_cuts_stay(language):
    for parts in language.parts:
        revised = agreed(parts, language.profiles, language.affix_cuts)
        for word, each in revised.items():
            assert profiles.divide(word, each) == profiles.divide(word, language.profiles[word])
    assert len(language.words) == len(language.profiles)


def test_a_lone_word_loses_only_a_usual_affix_at_one_of_its_cuts():
    usual = UsualAffixes.learn(LATIN.words, LATIN.profiles)
    cuts = "civita t ibus", "civitatibus", "civita tio"
    assert [usual.divide(spelled(cut), profile(cut)).stem for cut in cuts] == [
        *("civitat", "civitatibus", "civitatio")
    ]


def test_a_stored_speller_is_the_same():
    assert Speller.from_dict(json.loads(json.dumps(ENGLISH.speller.as_dict()))) == ENGLISH.speller


@given(st.text("abä", min_size=2, max_size=6), st.text("abä", min_size=1, max_size=8))
def test_a_change_has_a_site_and_can_be_undone(stem, allomorph):
    if change := change_between(stem, allomorph):
        assert stem in change.undone(allomorph)
        assert change.site(stem) in sites(stem)


@given(st.lists(st.text("ab\u0301-", min_size=1, max_size=7), min_size=2, max_size=6, unique=True))
def test_any_forms_get_parts_that_spell_them_from_one_stem(words):
    given = {word: profiles.undecided(word) for word in words}
    parts = divide(words, given, Speller())
    assert all(each.word in words and each.regular and each.allomorph for each in parts)
    assert len({each.stem for each in parts}) <= 1
    assert not any(each.suffix.startswith("\u0301") for each in parts)
