from collections import Counter

import pytest

from abugi import Analysis, Grammar, NotFoundError, Settings, UsageError
from abugi.api.learning import summaries
from abugi.api.lexemes.lookup import members_of
from abugi.signatures import affixes_of, name_of, stem_and_affixes
from abugi.store.tables import analyses
from tests.helpers import dump
from tests.languages import english


def test_known_and_unseen_words_are_cut_as_they_were_written(verbs):
    analyses = verbs.segment_many(["Walked", "blorfing", "the", "", "x" * 101])
    assert [each.morphs for each in analyses] == [
        ("Walk", "ed"),
        ("blorf", "ing"),
        ("the",),
        ("",),
        ("x" * 101,),
    ]
    assert analyses[0].labels == ("STEM", "SUFFIX")
    assert 0.5 <= analyses[0].confidences[0] <= 1


def test_more_confidence_only_takes_cuts_away(verbs):
    words = [*english(), "unblorfingly"]
    cuts = [
        {(a.word, cut) for a in verbs.segment_many(words, min_confidence=level) for cut in a.cuts}
        for level in (0.1, 0.5, 0.8, 0.95)
    ]
    assert cuts[0] > cuts[1] > cuts[2] > cuts[3] > set()


def test_signatures_are_ordered_and_filtered(verbs):
    signatures = verbs.signatures()
    sizes = [len(each.stems) for each in signatures]
    assert sizes == sorted(sizes, reverse=True)
    assert signatures[0].name == "NULL/s"
    assert "NULL/ed/ing/s" in [each.name for each in signatures[:15]]
    assert verbs.signatures(limit=2, offset=1) == signatures[1:3]
    assert verbs.signatures(affix="-ing") == [each for each in signatures if "ing" in each.affixes]
    (own,) = verbs.signatures(stem="Walk")
    assert "walk" in own.stems
    assert {"ed", "ing"} <= set(own.affixes)


def test_a_single_affix_is_listed_only_on_request(verbs):
    assert min(len(each.affixes) for each in verbs.signatures()) == 2
    single = next(each for each in verbs.signatures(min_affixes=1) if each.affixes == ("ed",))
    assert verbs.signatures(stem=single.stems[0]) == [single]


def test_morphemes_sum_up_the_analyses(verbs):
    words = Counter(
        pair for a in verbs.analyses() for pair in set(zip(a.morphs, a.labels, strict=True))
    )
    assert {(each.form, each.role): each.words for each in verbs.morphemes()} == words
    commonest = {each.form for each in verbs.morphemes(role="suffix", limit=4)}
    assert commonest == {"s", "ed", "ing", "er"}


@pytest.mark.parametrize("suffix", ["NULL", "a/b", "x-", "\\"])
def test_letters_are_not_taken_for_the_notation(suffix):
    analysis = Analysis.from_morphs("stem" + suffix, ["stem", suffix], ["STEM", "SUFFIX"])
    written = stem_and_affixes(analysis)[2]
    assert affixes_of(name_of({"NULL", "un-", written})) == ("NULL", written, "un-")


def test_a_few_more_words_leave_the_old_analyses_alone(verbs, db):
    before = verbs.analyses()
    verbs.learn_many(["blorf", "blorfs", "blorfed", "the"])
    assert set(before) < set(verbs.analyses())
    assert verbs.signatures(stem="blorf")[0].name == "NULL/ed/s"
    stepwise = dump(db)
    with verbs.database.write() as conn:
        rows = analyses.listed(conn)
        profiles, counts = {row[0]: row[2] for row in rows}, {row[0]: row[1] for row in rows}
        summaries.replace(conn, profiles, counts, members_of(conn, verbs.loaded, counts))
    assert dump(db) == stepwise


def test_enough_new_words_give_the_grammar_of_one_call(verbs_file, db):
    counts = list(english().items())
    with Grammar(db) as grammar:
        for part in (counts[:300], counts[300:900], counts[900:]):
            grammar.learn_many(dict(part))
    assert dump(db) == dump(verbs_file)


def test_the_same_calls_give_the_same_grammar_across_restarts_and_hash_seeds(cli, db, tmp_path):
    counts = list(english().items())
    parts = [counts[:1250], counts[1250:1280], counts[1280:]]
    for seed, part in enumerate(parts):
        rows = "".join(f"{count} {word}\n" for word, count in part)
        cli("ingest", "--format", "counts", "-", input=rows, env={"PYTHONHASHSEED": str(seed)})
    with Grammar(tmp_path / "one.db") as grammar:
        for part in parts:
            grammar.learn_many(dict(part))
    assert dump(db) == dump(tmp_path / "one.db")


def test_other_settings_are_stored_and_relearn(verbs, db):
    before = verbs.analyses()
    verbs.configure(Settings(weights={"boundaries": 3}))
    with Grammar(db) as again:
        assert again.settings.weights["boundaries"] == 3
        assert sum(len(a.cuts) for a in again.analyses()) < sum(len(a.cuts) for a in before)


def test_a_correction_comes_back_as_given_and_survives_relearning(verbs):
    canonical = Analysis.from_morphs("tries", ["try", "s"])
    odd = Analysis.from_morphs("walked", ["wal", "ked"], ["STEM", "SUFFIX"])
    verbs.correct([odd, canonical])
    verbs.learn_many({f"{word}ish": 1 for word in english() if word != "walked"} | {"tries": 1})
    analyses = verbs.segment_many(["Walked", "tries"], min_confidence=1)
    assert [each.morphs for each in analyses] == [("Wal", "ked"), ("try", "s")]
    assert verbs.explain("walked")[0].analysis.morphs == ("wal", "ked")
    assert "ked" in verbs.signatures(stem="wal")[0].affixes
    verbs.uncorrect(["walked"])
    assert verbs.segment("walked").morphs == ("walk", "ed")


def test_corrections_reach_other_stored_words(verbs):
    words = [word for word in english() if word.endswith("ing") and len(word) > 6]
    verbs.correct(Analysis.from_morphs(word, [word]) for word in words[:40])
    assert sum(a.morphs[-1] == "ing" for a in verbs.segment_many(words[40:])) < len(words) // 10


def test_suggestions_are_doubtful_and_not_yet_corrected(verbs):
    suggested = verbs.uncertain(10)
    for confidences in verbs.boundary_confidences(each.word for each in suggested):
        assert any(0.1 < confidence < 0.9 for confidence in confidences)
    verbs.correct(suggested)
    assert not {a.word for a in suggested} & {a.word for a in verbs.uncertain(10)}


@pytest.mark.parametrize(
    "call",
    [
        lambda g: g.learn_many("walked"),
        lambda g: g.learn_many({"walk": 0}),
        lambda g: g.segment("walk", min_confidence=2),
        lambda g: g.signatures(limit=-1),
        lambda g: g.morphemes(role="infix"),
        lambda g: g.explain(""),
        lambda g: g.correct([Analysis.from_morphs("ab", ["ab", ""])]),
        lambda g: g.configure(Settings(weights={"dl": -1})),
    ],
)
def test_a_bad_argument_changes_nothing(verbs, verbs_file, db, call):
    with pytest.raises(UsageError):
        call(verbs)
    assert dump(db) == dump(verbs_file)


def test_a_query_never_makes_a_file(db):
    with Grammar(db) as grammar, pytest.raises(NotFoundError, match="abugi ingest"):
        grammar.segment("walked")
    assert not list(db.parent.iterdir())


@pytest.mark.parametrize("floor", [None, 0, 0.9])
def test_lines_in_bulk_are_the_analyses_one_by_one(verbs, floor):
    verbs.correct([Analysis.from_morphs("tries", ["try", "s"])])
    odd = ["", "Tries", "WALKED", "wal\u00adked", "İsked", "x" * 101, "a\nbed", "new york", "ças"]
    words = [*odd, *english(), *odd]
    analyses = verbs.segment_many(words, min_confidence=floor)
    expected = [f"{a.word}\t{' '.join(a.morphs)}\n" if a.word else "\n" for a in analyses]
    assert verbs.segment_lines(words, min_confidence=floor) == "".join(expected)


def test_a_large_batch_sees_what_was_learned_since_the_last(verbs):
    words = ["walked", *(f"{word}{n}" for word in english() for n in range(8))]
    before = verbs.segment_many(words)
    verbs.configure(Settings(weights={"boundaries": 10}))
    after = verbs.segment_many(words)
    assert sum(len(each.cuts) for each in after) < sum(len(each.cuts) for each in before) / 2
    # The edge of a stem stays a cut under any weights.
    assert before[0].morphs == after[0].morphs == ("walk", "ed")
    assert after[0].confidences < before[0].confidences
