import json
import random

from abugi.api.contexts import sample_of
from abugi.lexemes.inflection.generation.inflector import Inflector
from abugi.lexemes.inflection.generation.one_class import assign_together
from abugi.lexemes.lexicon.parts import Parts
from abugi.settings import Orthography
from tests.lexemes.inflection import made_up
from tests.lexemes.inflection.made_up import inflector, spelled, stems


def tables(model, *headwords):
    """The predicted table of each of some unseen headwords, by cell."""
    forms = {word: [Parts.bare(word)] for word in headwords}
    assigned = assign_together(model, [[word] for word in headwords], forms)
    return [
        {each.cell: each.word for each in model.table(forms[word], ranked, lambda _: ())}
        for word, (_, ranked) in zip(headwords, assigned, strict=True)
    ]


def test_unseen_verbs_follow_the_spelling_rules():
    predicted = tables(inflector(made_up.english()), "glorive", "blop", "snory", "frax")
    assert [set(table.values()) for table in predicted] == [
        {"glorive", "glorives", "glorived", "gloriving"},
        {"blop", "blops", "blopped", "blopping"},
        {"snory", "snories", "snoried", "snorying"},
        {"frax", "fraxes", "fraxed", "fraxing"},
    ]


def test_harmony_linking_letters_and_softening_also_after_a_trip_through_json():
    model = Inflector.from_dict(json.loads(json.dumps(inflector(made_up.turkish()).as_dict())))
    predicted = tables(model, "zürek", "zorala")
    assert [set(table.values()) for table in predicted] == [
        {"zürek", "zürekler", "züreğe", "zürekte", "zürekten"},
        {"zorala", "zoralalar", "zoralaya", "zoralada", "zoraladan"},
    ]


def test_neighbours_put_unlike_endings_in_one_cell():
    """`a` is the indicative of one conjugation and the subjunctive of the other."""
    conjugations = ["ar", "a", "e", "ava", "ando"], ["er", "e", "a", "ia", "endo"]
    lexemes = [
        [f"{stem} {ending}" for ending in endings]
        for seed, endings in enumerate(conjugations)
        for stem in stems(90 - 30 * seed, seed=seed)
    ]
    before = "vai", "ele", "que", "ontem", "está"
    lines = [f"{b} {spelled(f)} ." for forms in lexemes for b, f in zip(before, forms, strict=True)]
    model = inflector(lexemes, sample_of(lines * 2, Orthography()), extra=before)
    first, second = tables(model, "zumbar", "zumber")
    assert [(first[cell][4:], second[cell][4:]) for cell in sorted(first)] == sorted(
        zip(*conjugations, strict=True)
    )


def test_slots_are_in_order():
    rng = random.Random(0)
    subjects, tenses = ["ni", "u", "a", "tu", "wa"], ["li", "na", "ta", "me"]
    endings = [(s, t) for s in subjects for t in tenses if (s, t) != ("tu", "me")]
    lexemes = [
        [f"ku- {stem}", *(f"{s}- {t}- {stem}" for s, t in rng.sample(endings, 6))]
        for stem in stems(40, "a")
    ]
    model = inflector(lexemes)
    [(subject, tense)] = [[set(affixes) for _, affixes in own] for own in model.slots.values()]
    assert subject - {"ku-"} == {f"{each}-" for each in subjects}
    assert tense - {"ku-"} == {f"{each}-" for each in tenses}


def test_an_infix_has_a_cell_of_its_own():
    lexemes = [[s, f"{s} an", f"{s[0]}um{s[1:]}", f"{s} in"] for s in stems(80, vowels="aio")]
    [table] = tables(inflector(lexemes), "sogat")
    assert table["A:<um>"] == "sumogat"
