"""The routes that read answer as the command line does."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from abugi import Grammar, export
from tests.serve.conftest import COUNTS, LEXICON, every_page, in_process, ok, refused

WORDS = ["walked", "Unkindly", "blorfing", "", "walked", "<b>", "two words", "cafe\u0301s", "NULL"]


def holds(served, expected):
    """Whether each row has all that the command prints. The service may add to it."""
    assert expected
    return all(b.items() <= a.items() for a, b in zip(served, expected, strict=True))


@pytest.mark.parametrize("confidence", [None, 0.05, 0.99])
def test_segment(client, english, confidence):
    answer = ok(client.post("/api/segment", json={"words": WORDS, "min_confidence": confidence}))
    with Grammar(english) as grammar:
        expected = grammar.segment_many(WORDS, min_confidence=confidence)
    assert answer["analyses"] == [analysis.as_dict() for analysis in expected]


def test_batches_sent_at_once_each_get_their_own_answer(client):
    options = [{}, {"min_confidence": 1}, {"model": "lexicon"}, {"model": "missing"}]
    words = list(COUNTS)
    batches = [{"words": words[7 * n :][: n % 9], **options[n % 4]} for n in range(80)]

    def send(batch):
        return client.post("/api/segment", json=batch).json()

    with ThreadPoolExecutor(16) as pool:
        assert list(pool.map(send, batches)) == list(map(send, batches))


def test_segment_with_a_model(client, printed):
    words = ["walked", "unkindly", "blorfing"]
    answer = ok(client.post("/api/segment", json={"words": words, "model": "lexicon"}))
    assert holds(printed("segment", "--model", "lexicon", *words), answer["analyses"])
    assert "lexicon" in refused(client.post("/api/segment", json={"words": [], "model": "x"}), 404)


@pytest.mark.parametrize("word", ["walked", "Blorfing", "a", "<i>"])
def test_explain(client, printed, word):
    answer = ok(client.get("/api/explain", params={"word": word, "limit": 3}))
    assert answer["hypotheses"] == printed("explain", word, "--limit", 3)
    assert [answer["analysis"]] == printed("segment", word)
    assert answer["lexeme"]["headword"] == printed("lemmatize", word)[0]["headword"]
    assert len(answer["confidences"]) == len(word) - 1


def test_letters_keep_what_leans_on_them_but_not_vowel_signs(client):
    assert ok(client.get("/api/letters?word=लड़कों"))["letters"] == ["ल", "ड़", "क", "ों"]


def test_export(client, english):
    with Grammar(english) as grammar:
        expected = "".join(export(grammar, "solr", broad=True, predicted=False))
    assert client.get("/api/export?format=solr&broad=true&predicted=false").text == expected
    assert "lift" in refused(client.get("/api/export?format=pdf"), 422)


def test_info(client, printed):
    assert ok(client.get("/api/info")) == {"name": "english.db", **printed("info")}


@pytest.mark.parametrize("query", [{}, {"affix": "ed"}, {"stem": "walk"}, {"min_affixes": 1}])
def test_signatures(client, printed, query):
    options = [f"--{name.replace('_', '-')}={value}" for name, value in query.items()]
    served = every_page(client, "/api/signatures", 7, **query)
    assert holds(served, printed("signatures", *options))


def test_a_shortened_signature_keeps_its_size(client, printed):
    [short] = ok(client.get("/api/signatures?limit=1&stems=2"))["items"]
    stems = printed("signatures")[0]["stems"]
    assert (short["stems"], short["size"]) == (stems[:2], len(stems))


def test_morphemes(client, printed):
    assert every_page(client, "/api/morphemes", 100) == printed("morphemes")
    suffixes = every_page(client, "/api/morphemes", 3, role="SUFFIX")
    assert suffixes == [each for each in printed("morphemes") if each["role"] == "SUFFIX"]


def test_words_of_a_stem(client, english):
    with Grammar(english) as grammar:
        expected = [analysis.as_dict() for analysis in grammar.analyses(stem="walk")]
    assert len(expected) > 1
    assert every_page(client, "/api/words", 1, stem="walk") == expected


def test_classes(client, printed):
    assert holds(every_page(client, "/api/classes", 2, k=3), printed("classes", "-k", 3))
    points = ok(client.get("/api/classes?k=3"))["points"]
    assert {point["class"] for point in points} == {1, 2, 3}


def test_words_to_correct_next(client, printed):
    second = ok(client.get("/api/uncertain?limit=3&offset=3"))
    assert second["items"] == printed("correct", "--suggest", 6)[3:]


@pytest.mark.parametrize("gold", [False, True])
def test_compare(client, printed, gold):
    expected = printed("compare", "--model", "lexicon", *["--gold", LEXICON] * gold)
    route = "/api/compare?model=lexicon&limit=5&offset=2"
    served = ok(client.post(route, content=LEXICON.read_bytes()) if gold else client.get(route))
    assert holds(served.pop("disagreements"), expected.pop("disagreements")[2:7])
    assert any("trained on" in note for note in served.pop("notes")) == gold
    assert served == {**expected, "groups": expected["groups"][:5], "next": 7}


def test_a_page_past_the_end_is_empty(client):
    page = ok(client.get("/api/signatures?offset=9000000000"))
    assert (page["items"], page["next"]) == ([], None)


def test_queries_before_any_ingest_make_no_file(db):
    with in_process(db) as client:
        assert ok(client.get("/health"))["status"] == "ok"
        for route in ("info", "signatures", "morphemes", "explain?word=a", "words?stem=a"):
            detail = refused(client.get(f"/api/{route}"), 404)
            assert "no grammar yet" in detail
            assert str(db.parent) not in detail
    assert not list(db.parent.iterdir())


def test_health_fails_once_the_file_is_unreadable(db):
    with in_process(db) as client:
        db.write_text("this is no database, and has more than one byte")
        refused(client.get("/health"), 503)
        assert "not an abugi database" in refused(client.get("/api/info"), 500)


def test_the_docs_list_every_described_route(client):
    page = (LEXICON.parents[1] / "docs" / "service.md").read_text("utf-8")
    paths = ok(client.get("/openapi.json"))["paths"]
    routes = [f"`{method.upper()} {path}`" for path in paths for method in paths[path]]
    assert "`POST /api/ingest`" in routes
    assert [route for route in routes if route not in page] == []
