import random

import pytest

from abugi import profiles
from abugi.lexemes.inflection.canonical import Restorer
from abugi.lexemes.inflection.sounds import find_vowels
from abugi.lexemes.inflection.tables import as_dict, as_rows, from_rows
from tests.lexemes.inflection import made_up
from tests.lexemes.inflection.made_up import learned, members, profile, spelled, stems


def rules(lexemes):
    return {rule.name: rule for rule in learned(lexemes).rules}


def canonical(lexemes, *cuts, **options):
    rows = members(lexemes)
    restorer = Restorer(learned(lexemes), {r.word: r.count for forms in rows for r in forms})
    analyses = (restorer.restore(profiles.analyse(spelled(c), profile(c)), **options) for c in cuts)
    return [" ".join(analysis.morphs) for analysis in analyses]


def test_english_has_its_four_rules_and_no_others():
    by_name = rules(made_up.english())
    assert {name: (rule.kind, rule.count) for name, rule in by_name.items()} == {
        "s ~ es": ("allomorphy", 275),
        "e → ∅": ("dropping", 30),
        "C → CC": ("doubling", 30),
        "y → i": ("substitution", 20),
    }
    assert by_name["s ~ es"].context == "es after i/x"
    assert by_name["e → ∅"].context == "at the stem's end, after v/z, with -ed, -ing"
    assert "of g/p/t" in by_name["C → CC"].context
    assert all(word == stem[:-1] + end for word, (stem, end) in by_name["e → ∅"].examples.items())


def test_harmony_and_linking_letters_make_one_suffix():
    by_name = rules(made_up.turkish())
    shapes = {frozenset([rule.base, *rule.variants]) for rule in by_name.values()}
    expected = "lar ler", "a e ya ye", "da de ta te", "dan den tan ten", "k ğ"
    assert shapes == {frozenset(each.split()) for each in expected}
    plural = next(rule for rule in by_name.values() if rule.base in ("lar", "ler"))
    assert plural.kind == "harmony"
    assert "lar for a/o/u" in plural.context
    assert "ler for e/i/ü" in plural.context
    assert len({"a" in rule.base for rule in by_name.values() if rule.kind == "harmony"}) == 1


def test_umlaut_and_gradation_change_the_inside_of_a_stem():
    plain = [[s, f"{s} e", f"{s} en"] for s in stems(80)]
    umlaut = [[f"{s}and", f"{s}änd e", f"{s}änd en"] for s in stems(12, seed=1)]
    graded = [[f"{s}okku", f"{s}oku e", f"{s}okku en"] for s in stems(12, seed=2)]
    by_name = rules([*plain, *umlaut, *graded])
    assert {name: rule.count for name, rule in by_name.items()} == {"a → ä": 12, "kk → k": 12}
    assert by_name["kk → k"].context == "inside the stem, after o, with -e"


def test_a_letter_that_stands_for_two_changes_into_both():
    plain = [[s, f"{s} e", f"{s} en"] for s in stems(80)]
    sharp = [[f"{s}uß", f"{s}uss e", f"{s}uss en"] for s in stems(12, seed=1)]
    assert list(rules([*plain, *sharp])) == ["ß → ss"]


def test_prefixes_have_allomorphs_and_swallow_letters():
    kept = [[s, f"di- {s}", f"men- {s}"] for s in (f"d{s[1:]}" for s in stems(40))]
    lost = [[f"t{s}", f"di- t{s}", f"men- {s}"] for s in (s[1:] for s in stems(20, seed=1))]
    labial = [[s, f"di- {s}", f"em- {s}"] for s in (f"b{s[1:]}" for s in stems(20, seed=2))]
    inflection = learned([*kept, *lost, *labial])
    assert "t → ∅" in [rule.name for rule in inflection.rules]
    assert {"NULL", "di-", "men-"} <= set(inflection.classes[0][0])
    assert canonical([*kept, *lost], lost[0][2]) == [f"men {lost[0][0]}"]


def test_the_endings_of_declensions_are_no_spelling_changes():
    assert rules(made_up.latin()) == {}


def test_a_script_of_syllables_has_no_vowels():
    rng = random.Random(0)
    words = ["".join(chr(0xAC00 + rng.randrange(300)) for _ in range(3)) for _ in range(500)]
    assert (find_vowels(words), find_vowels(stems(300))) == (set(), set("aeiou"))


def test_canonical_morphs_of_known_words():
    lexemes = made_up.english()
    for forms in lexemes[:155:11]:
        assert canonical(lexemes, *forms[1:]) == [f"{forms[0]} {e}" for e in ("s", "ed", "ing")]


def test_a_known_form_is_cut_where_its_changed_stem_ends():
    lexemes = made_up.english()
    stem, tried = lexemes[120][0], spelled(lexemes[120][2])
    assert canonical(lexemes, tried, f"{tried[:-3]} ie d") == [f"{stem} ed"] * 2


def test_canonical_morphs_of_unseen_words():
    lexemes = made_up.english()
    known = lexemes[120][0]
    unseen = f"{known[:-1]}i ness", "snorav ing", "glopp ed", "blori ed", "fralk ed", "brux es"
    assert canonical(lexemes, *unseen) == [
        *(f"{known} ness", "snorave ing", "glop ed", "blory ed", "fralk ed", "brux s")
    ]


@pytest.mark.parametrize("harmony", [False, True])
def test_harmony_is_undone_on_request(harmony):
    restored = canonical(made_up.turkish(), "sopak ta", "sepek te", "dereğ e", harmony=harmony)
    morphs = [each.split() for each in restored]
    assert [stem for stem, _ in morphs] == ["sopak", "sepek", "derek"]
    assert {morphs[0][1], morphs[1][1]} in ([{"da"}, {"de"}] if harmony else [{"da", "de"}])


def test_the_tables_give_back_what_was_learned():
    inflection = learned(made_up.english())
    assert (
        vars(from_rows(as_rows(inflection), as_dict(inflection))).items()
        <= vars(inflection).items()
    )


def test_an_infix_and_a_mutation_are_reported_as_such():
    infixed = [[s, f"{s} an", f"{s[0]}um{s[1:]}"] for s in made_up.stems(60, vowels="aio")]
    assert [(rule.kind, rule.name) for rule in learned(infixed).rules] == [("infix", "<um>")]
    mutated = [[s, f"{s} an", f"{s[0]}h{s[1:]}"] for s in made_up.stems(120)]
    [rule] = learned(mutated).rules
    assert rule.kind == "mutation"
    assert [f"{letter}h" for letter in rule.base.split("/")] == rule.variants[0].split("/")


def test_affixes_that_merely_look_alike_are_not_allomorphs():
    """As Finnish `o` and `ko`: both follow vowels, so the `k` keeps no vowels apart."""
    lexemes = [
        [s, f"{s} n", f"{s} ssa", f"{s} {ending}"]
        for last, ending in ((["lo", "mo"], "o"), (["li", "me"], "ko"))
        for s in made_up.stems(40, last)
    ]
    assert "ko" not in learned(lexemes).bases


def test_examples_fit_the_context_that_their_rule_states():
    lexemes = [*made_up.english(), ["lay", "lai d", "lay ing"], ["pay", "pai d", "pay ing"]]
    [rule] = [rule for rule in learned(lexemes).rules if rule.name == "y → i"]
    assert "after l/r" in rule.context
    assert {morphs[0][-2] for morphs in rule.examples.values()} <= set("lr")
