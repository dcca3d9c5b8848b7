from abugi.lexemes.lexicon.alternants import join_alternants
from abugi.lexemes.lexicon.changes import INNER, Change
from abugi.lexemes.lexicon.parts import Parts
from abugi.lexemes.lexicon.spelling import Speller
from tests.lexemes.inflection.made_up import stems

STRONG, WEAK = ("", "an", "nsa"), ("n", "lla", "ssa")


def lexeme(stem, endings):
    return [Parts("", stem, ending, stem) for ending in endings]


def test_the_grades_of_a_noun_are_joined_and_minimal_pairs_are_not():
    plain = [lexeme(s, STRONG + WEAK) for s in stems(60, ["lo", "ma"])]
    graded = stems(8, [""], seed=1)
    halves = [lexeme(s + grade, e) for s in graded for grade, e in (("ta", STRONG), ("da", WEAK))]
    alike = [
        lexeme(s + last, STRONG + WEAK) for s in stems(8, [""], seed=2) for last in ("ri", "si")
    ]
    lexemes, speller = join_alternants([*plain, *halves, *alike], Speller(changes={}))
    assert lexemes[: len(plain)] == plain
    assert lexemes[-len(alike) :] == alike
    joined = lexemes[len(plain) : -len(alike)]
    assert [{form.stem for form in forms} for forms in joined] == [{s + "ta"} for s in graded]
    assert {len(forms) for forms in joined} == {6}
    assert list(speller.changes) == [Change(INNER, "t", "d")]
