from tests.lexemes.inflection import made_up
from tests.lexemes.inflection.made_up import learned


def tables(inflection):
    return {frozenset(endings): len(heads) for endings, heads in inflection.classes}


def test_each_declension_has_its_nouns_though_many_show_only_a_part():
    sizes = tables(learned(made_up.latin()))
    assert sizes == {frozenset(endings.split()): 60 for endings in made_up.DECLENSIONS}


def test_verbs_of_every_spelling_are_one_class_and_nouns_another():
    assert tables(learned(made_up.english())) == {
        frozenset(["NULL", "s", "ed", "ing"]): 155,
        frozenset(["NULL", "s"]): 120,
    }


def test_harmony_does_not_split_a_class():
    inflection = learned(made_up.turkish())
    paradigm = inflection.paradigm(1, 1)
    assert (len(inflection.classes), paradigm.size, paradigm.attested) == (1, 180, [180] * 5)
    assert any({ending, *others} == {"lar", "ler"} for ending, others in paradigm.variants.items())


def test_the_best_examples_fill_the_table_and_gaps_show():
    inflection = learned(made_up.latin())
    best = inflection.paradigm(1, 2)
    assert all(row.forms == [row.stem + end for end in best.endings] for row in best.examples)
    worst = inflection.paradigm(1, 2, first=best.lexemes[-1])
    assert [row.headword for row in worst.examples] == [best.lexemes[-1], best.lexemes[0]]
    assert sum(map(bool, worst.examples[0].forms)) == 3
