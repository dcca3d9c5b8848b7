import pytest

from abugi import Grammar, Settings
from abugi.store.tables import signatures as table
from tests.helpers import WORDS, sql

NOUNS = {"cat": 0.95, "dog": 0.8, "her": 0.5}


@pytest.fixture
def listed(grammar, db):
    """The listing of a lexicon given as rows of stem, suffix, headword, family and link."""
    grammar.learn_many(WORDS)

    def listed(rows, **query):
        for name in ("analyses", "forms"):
            sql(db, f"DELETE FROM {name}")
        stems = {}
        for stem, suffix, headword, family, link in rows:
            word, partner = stem + suffix.replace("NULL", ""), "'x'" if link else "NULL"
            sql(
                db,
                f"INSERT INTO analyses VALUES ('{word}', 2, '', '', '', '{stem}', '{suffix}', '')",
            )
            sql(
                db,
                f"INSERT INTO forms VALUES ('{word}', '{headword}', '{family}', {partner}, {link})",
            )
            stems.setdefault(stem, []).append(suffix)
        with grammar.database.write() as conn:
            sums = [(stem, "/".join(own), len(own), 2 * len(own)) for stem, own in stems.items()]
            table.replace(conn, sums, {})
            table.update_support(conn)
        return {each.name: (each.stems, each.tokens) for each in grammar.signatures(**query)}

    return listed


def inflected(links, suffix="s"):
    return [
        (stem, end, stem, stem, link) for stem, link in links.items() for end in ("NULL", suffix)
    ]


def test_unsure_stems_are_left_out_and_sure_ones_come_first(listed):
    assert listed(inflected({"ant": 0.75, **NOUNS})) == {"NULL/s": (("cat", "dog", "ant"), 12)}


def test_a_stem_that_is_asked_for_is_given_however_unsure(listed):
    assert listed(inflected(NOUNS), stem="her") == {"NULL/s": (("cat", "dog", "her"), 12)}


def test_the_only_stem_of_a_signature_must_be_sure(listed):
    rows = inflected({"ox": 0.95}, "en") + inflected({"ago": 0.8, "st": 0.4}, "ing")
    assert listed(rows) == {"NULL/en": (("ox",), 4)}


def test_a_derived_word_supports_a_stem_and_an_unrelated_one_does_not(listed):
    rows = [
        row
        for stem, family in (("kind", "kind"), ("sad", "sad"), ("on", "only"))
        for row in ((stem, "NULL", stem, stem, 0), (stem, "ly", f"{stem}ly", family, 0))
    ]
    assert listed(rows) == {"NULL/ly": (("kind", "sad"), 8)}


def test_an_addition_keeps_the_support_of_its_stems_up_to_date(verbs, db):
    query = "SELECT * FROM stem_support"
    verbs.learn_many(["blorf", "blorfs"])
    verbs.learn_many(["blorfed", "walkings"])
    added = dict(sql(db, query))
    with verbs.database.write() as conn:
        conn.execute(table.stem_support.delete())
        table.update_support(conn)
    assert "blorf" in added
    assert added == dict(sql(db, query))


def test_the_papers_method_lists_every_stem(db):
    with Grammar(db) as grammar:
        grammar.learn_many(WORDS)
        grammar.configure(Settings(method="paper"))
        stems = [stem for each in grammar.signatures(min_affixes=1) for stem in each.stems]
    assert [(stem,) for stem in sorted(stems)] == sql(
        db, "SELECT stem FROM stems WHERE signature != 'NULL' ORDER BY stem"
    )
    assert stems
