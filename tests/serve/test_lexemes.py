"""The routes for lexemes and for the concordance answer as the command line does."""

import pytest

from tests.serve.conftest import every_page, ok, refused

WORDS = ["Walked", "unkindly", "blorfing", "tries", "walked", "<b>"]


def changed_words(printed):
    return [example["word"] for rule in printed("rules") for example in rule["examples"]]


@pytest.mark.parametrize("broad", [False, True])
def test_lemmatize(client, printed, broad):
    answer = ok(client.post("/api/lemmatize", json={"words": WORDS, "broad": broad}))
    assert answer["lemmas"] == printed("lemmatize", *WORDS, *["--broad"] * broad)


def test_index_terms(client, printed):
    lemmas = ok(client.post("/api/lemmatize", json={"words": WORDS, "terms": True}))["lemmas"]
    rows = zip(printed("lemmatize", *WORDS), printed("lemmatize", "--terms", *WORDS), strict=True)
    assert lemmas == [headword | terms for headword, terms in rows]


def test_lemmatize_running_text(client, printed):
    text = "𝄞 Walked, 3 talks!\n"
    answer = ok(client.post("/api/lemmatize/text", json={"text": text}))
    assert answer["lemmas"] == printed("lemmatize", "--text", "-", input=text)
    assert answer["text"] == "𝄞 {}, 3 {}!\n".format(*(e["headword"] for e in answer["lemmas"]))


@pytest.mark.parametrize("word", ["Walked", "zzz"])
def test_forms(client, printed, word):
    assert ok(client.get("/api/forms", params={"word": word})) == printed("forms", word)


def test_paradigms(client, printed):
    assert every_page(client, "/api/paradigms", 1) == printed("paradigms")
    [own] = ok(client.get("/api/paradigms?word=walked&examples=1&lexemes=2"))["items"]
    [whole] = printed("paradigms", "walked", "--examples", 1)
    assert own == {**whole, "lexemes": whole["lexemes"][:2]}
    assert "walked" in own["examples"][0]["forms"]
    refused(client.get("/api/paradigms?number=999"), 404)


def test_rules(client, printed):
    assert every_page(client, "/api/rules", 1) == printed("rules")


def test_a_word_is_among_those_of_its_stem_however_it_spells_it(client, printed):
    for word in changed_words(printed):
        stem = ok(client.get("/api/explain", params={"word": word}))["stem"]
        assert word in [e["word"] for e in every_page(client, "/api/words", 9, stem=stem)]


def test_canonical_morphs(client, printed):
    batch = {"words": changed_words(printed), "canonical": True}
    answers = ok(client.post("/api/segment", json=batch))["analyses"]
    assert answers == printed("segment", "--canonical", *batch["words"])
    assert any("".join(each["morphs"]) != each["word"] for each in answers)
    assert "model" in refused(client.post("/api/segment", json={**batch, "model": "lexicon"}), 422)


@pytest.mark.parametrize("pattern", ["*ness", "-ed", "walk"])
def test_find(client, printed, pattern):
    assert every_page(client, "/api/find", 7, pattern=pattern) == printed("find", pattern)


def test_examples(client, printed):
    served = every_page(client, "/api/examples", 1, word="walked")
    assert served == printed("examples", "walked")
    assert [each["word"] for each in served] == ["walked", "walks"]
    assert every_page(client, "/api/examples", 5, word="walked", exact=True) == served[:1]
