from abugi import Grammar, ingest


def test_english_novels_give_the_signatures_that_a_linguist_expects(data, db):
    with Grammar(db) as grammar:
        ingest(grammar, [data / "text" / "eng.txt"])
        assert {"NULL/s", "NULL/ly", "NULL/ed/ing/s"} <= {
            each.name for each in grammar.signatures(limit=15)
        }
        expected = ["look ed", "thing s", "sudden ly", "the", "this", "that", "was", "there"]
        analyses = grammar.segment_many(each.replace(" ", "") for each in expected)
        assert [" ".join(each.morphs) for each in analyses] == expected


def test_long_german_affixes_are_not_taken_for_stems(data, db):
    with Grammar(db) as grammar:
        ingest(grammar, [data / "text" / "deu.txt"])
        analyses = grammar.segment_many(["verlassen", "freundlich", "Freundschaft"])
        roles = {pair for each in analyses for pair in zip(each.morphs, each.labels, strict=True)}
        assert {("ver", "PREFIX"), ("lich", "SUFFIX"), ("schaft", "SUFFIX")} <= roles
