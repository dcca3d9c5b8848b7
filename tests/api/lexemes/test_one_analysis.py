"""Every view agrees with the others, after any sequence of ingests and corrections."""

import random

import pytest

import abugi
from abugi import Analysis, Grammar
from tests.invariants import check
from tests.lexemes.inflection import made_up

LANGUAGES = {
    "english": made_up.english,
    "latin": made_up.latin,
    "turkish": made_up.turkish,
    "prefixing": lambda: [[p + s for p in ("mu", "wa", "ki", "vye")] for s in made_up.stems(150)],
}


def step(grammar, rng, known, waiting):
    """Add some words, or make or remove a correction of some kind."""
    one, other = rng.sample([*known[-30:], *known[:10], *waiting[:4]], 2)
    kind = rng.choice(["add"] * 5 + ["cut", "same", "apart", "headword", "remove"])
    if kind == "add":
        new = [waiting.pop() for _ in range(rng.choice([1, 3, 8]))]
        grammar.learn_many({word: rng.randint(1, 5) for word in [*new, rng.choice(known)]})
        known += new
    elif kind == "cut":
        cuts = sorted(rng.sample(range(1, len(one)), rng.randint(0, 2)))
        grammar.correct([Analysis.from_cuts(one, cuts)])
    elif kind == "headword":
        abugi.correct_lexemes(grammar, headwords={one: rng.choice([other, one + "x"])})
    elif kind == "remove":
        grammar.uncorrect([each.word for each in grammar.corrections()[:1]])
        abugi.correct_lexemes(
            grammar, remove=[s.word for s in abugi.lexeme_corrections(grammar)[:1]]
        )
    else:
        abugi.correct_lexemes(grammar, **{kind: [(one, other)]})


@pytest.mark.parametrize("language", LANGUAGES)
def test_any_sequence_of_ingests_and_corrections(language, db, seed=0):
    rng = random.Random(f"{language} {seed}")
    lexemes = rng.sample(LANGUAGES[language](), 110)
    words = [made_up.spelled(form) for forms in lexemes for form in forms]
    # The last lexemes come later, a few forms at a time, and so do some forms of the others.
    words = [w for _, w in sorted((place + rng.gauss(0, 40), w) for place, w in enumerate(words))]
    known, waiting = words[:-130], words[:-131:-1]
    with Grammar(db) as grammar:
        grammar.learn_many({word: 1 + 900 // (rank + 3) for rank, word in enumerate(known)})
        for _ in range(12):
            step(grammar, rng, known, waiting)
            check(grammar, waiting[-40:])


def test_a_new_headword_renames_the_broad_headword_too(verbs):
    verbs.learn_many(["zonked", "zonking"])
    verbs.learn_many(["zonk", "zonks"])
    words = ["zonk", "zonks", "zonked", "zonking"]
    assert (
        abugi.lemmatize(verbs, words) == abugi.lemmatize(verbs, words, broad=True) == ["zonk"] * 4
    )
    check(verbs)


def test_real_text(data, grammar):
    abugi.ingest_text(grammar, (data / "text" / "lat.txt").read_text("utf-8")[:150_000])
    check(grammar, ["civitatibusque", "portulis", "legionum", "oppugnabamus"])
    form = next(form for form in abugi.forms(grammar, "civitatibus").forms if form.suffix == "ibus")
    assert (form.word, form.stem) == ("civitatibus", "civitat")
