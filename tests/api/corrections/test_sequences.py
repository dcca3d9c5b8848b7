"""What holds of each correction, after any sequence of others and of ingests."""

import random
from functools import partial

import pytest

from abugi import Analysis, Grammar, read_lexicon
from abugi.api.corrections import stored
from abugi.api.learning.lexicon import StoredVocabulary
from abugi.corrections.changes import Changes
from tests.api.lexemes.test_one_analysis import LANGUAGES
from tests.helpers import dump, sql
from tests.invariants import check
from tests.lexemes.inflection import made_up

ANALYSES = "analyses", "forms", "parts", "morphemes", "stems", "signatures", "uncorrected"


def tables(grammar):
    return [sorted(sql(grammar.database.path, f"SELECT * FROM {name}")) for name in ANALYSES]


def answers(grammar, words):
    cuts = (each.cuts for each in grammar.segment_many(words))
    return dict(zip(words, zip(cuts, grammar.lemmatize(words), strict=True), strict=True))


def correction(grammar, rng, words):
    """A function that makes some correction, and the words that it names."""
    one, other = rng.sample(words, 2)
    kind = rng.choice(["cut", "cut", "whole", "same", "apart", "headword"])
    if kind in ("cut", "whole"):
        cuts = sorted(rng.sample(range(1, len(one)), rng.randint(1, 2))) if kind == "cut" else ()
        return partial(grammar.correct, [Analysis.from_cuts(one, cuts)]), {one}
    forms = [form.word for form in grammar.forms(one).forms if form.word != one]
    if forms and kind != "same":
        other = rng.choice(forms if kind == "apart" else [*forms, other, one + "x"])
    said = {"headwords": {one: other}} if kind == "headword" else {kind: [(one, other)]}
    return partial(grammar.correct_lexemes, **said), {one, other}


def check_against_the_whole(grammar, words):
    """What is stored is what the corrections make of all the uncorrected words at once."""
    with grammar.database.read() as conn:
        layer = stored.layer(conn, grammar.loaded.lexeme_model(conn), revise=True)
        rows, profiles = layer.applied(layer.reach(words), layer.vocabulary.profiles(words))
        vocabulary = StoredVocabulary(conn)
        assert {row.word: row for row in vocabulary.rows(words)} == {w: rows[w] for w in words}
        assert vocabulary.profiles(words) == {word: profiles[word] for word in words}


def check_statements(grammar):
    for word, kind, other in grammar.lexeme_corrections():
        ours, theirs = grammar.lemmatize([word, other])
        assert (ours == theirs) == (kind != "apart"), (word, kind, other)


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_correction_does_what_its_dry_run_said_and_can_be_taken_back(language, db, seed=0):
    rng = random.Random(f"{language} {seed}")
    lexemes = rng.sample(LANGUAGES[language](), 70)
    words = list(dict.fromkeys(made_up.spelled(form) for forms in lexemes for form in forms))
    # Corrections fall on a few lexemes, so that they meet.
    near, waiting = words[:40], rng.sample(words[:40], 8)
    known = [word for word in words if word not in waiting]
    with Grammar(db) as grammar:
        grammar.learn_many({word: 1 + 900 // (rank + 3) for rank, word in enumerate(known)})
        learned = tables(grammar)
        for turn in range(12):
            correct, named = correction(grammar, rng, near)
            before, stored_before, whole_file = answers(grammar, known), tables(grammar), dump(db)
            only = rng.random() < 0.25
            preview = correct(only=only, dry_run=True)
            assert dump(db) == whole_file
            assert correct(only=only) == preview
            after = answers(grammar, known)
            moved = {word for word in known if before[word] != after[word]} - named
            assert moved == {each.word for each in (*preview.recut, *preview.regrouped)}
            check_statements(grammar)
            check_against_the_whole(grammar, known)
            if turn % 3 == 0:
                check(grammar, waiting)
                grammar.undo_correction()
                assert tables(grammar) == stored_before
            elif turn % 3 == 1:
                assert grammar.correct(grammar.segment_many(rng.sample(near, 2))) == Changes()
            elif seed % 2 == len(language) % 2:
                known.append(waiting.pop())
                grammar.learn_one(known[-1])
                check_against_the_whole(grammar, known)
                learned = None
        grammar.uncorrect([each.word for each in grammar.corrections()])
        grammar.correct_lexemes(remove={each.word for each in grammar.lexeme_corrections()})
        assert not sql(db, "SELECT * FROM uncorrected")
        assert learned in (None, tables(grammar))


def test_in_real_text_each_edit_stores_what_all_the_corrections_give(data, grammar):
    grammar.ingest(data / "running" / "bej.txt.gz")
    rng, words, learned = random.Random(0), list(grammar.counts()), tables(grammar)
    gold = read_lexicon(data / "running" / "bej.gold")
    given, moved = [entry.analyses[0] for entry in gold if entry.word in words], 0
    for turn in range(24):
        if turn % 4 == 3:
            moved += len(grammar.uncorrect([rng.choice(grammar.corrections()).word]).recut)
            check_against_the_whole(grammar, words)
        else:
            moved += len(grammar.correct(rng.sample(given, 2)).recut)
    assert moved > 100
    grammar.uncorrect([each.word for each in grammar.corrections()])
    assert tables(grammar) == learned
