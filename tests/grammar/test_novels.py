from abugi import Grammar, ingest


def test_english_novels_give_the_signatures_that_a_linguist_expects(data, db):
    with Grammar(db) as grammar:
        ingest(grammar, [data / "text" / "eng.txt"])
        assert {"NULL/s", "NULL/ly", "NULL/ed/ing/s"} <= {
            each.name for each in grammar.signatures(limit=15)
        }
        expected = ["look ed", "thing s", "sudden ly", "the", "this", "that", "was", "there"]
        found = grammar.segment_many(each.replace(" ", "") for each in expected)
        assert [" ".join(each.morphs) for each in found] == expected
