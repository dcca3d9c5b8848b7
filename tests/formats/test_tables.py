import pytest

from abugi.api.lexemes import search
from abugi.lexemes.swaps import likely_forms
from tests.helpers import runner

BETWEEN = {"elasticsearch": " => ", "solr": "\t", "synonyms": " => "}


def sections(grammar, format, **options):
    """A table's rows before its comment, and those after it."""
    tables = [{}]
    for line in grammar.export(format, **options):
        word, terms = line.removesuffix("\n").split(BETWEEN[format])
        if word.startswith("# predicted"):
            tables.append({})
        else:
            assert not any(word in table for table in tables)
            tables[-1][word] = terms
    return tables


@pytest.mark.parametrize(("format", "broad"), [("solr", False), ("elasticsearch", True)])
def test_a_table_has_each_spelling_and_then_predicted_forms(spelled, format, broad):
    attested, predicted = sections(spelled, format, broad=broad)
    assert attested.keys() >= {*spelled.counts(), "vaulted", "jumps", "didn’t", "ev’ry"}
    assert predicted.keys() >= {"melted", "vaulting", "gone"}
    for table in attested, predicted:
        assert list(table.values()) == spelled.lemmatize(table, broad=broad)
    assert sections(spelled, format, broad=broad, predicted=False) == [attested]


def test_the_synonym_table_has_the_terms_of_the_same_words(spelled):
    for terms, stems in zip(sections(spelled, "synonyms"), sections(spelled, "solr"), strict=True):
        assert list(terms) == [word for word in stems if " " not in word]
        assert list(map(str.split, terms.values())) == spelled.index_terms(terms)


@pytest.mark.parametrize("limit", ["PREDICTED_A_WORD", "MOST_PREDICTED"])
def test_predicted_rows_stay_within_both_limits(spelled, limit, monkeypatch):
    monkeypatch.setattr(search, limit, 1)
    most = 1 if limit == "MOST_PREDICTED" else len(spelled.counts())
    assert 0 < len(sections(spelled, "solr")[1]) <= most


def test_swaps_follow_the_letter_before_them_and_prefer_common_words():
    headwords = {
        prefix + stem + suffix: stem
        for stem in ("kiss", "miss", "toss", "walk", "talk", "kick")
        for prefix, suffix in (("", ""), ("", "es" if stem[-1] == "s" else "s"), ("re", ""))
    }
    headwords |= {word: word for word in ("pass", "mark", "park")}
    forms = likely_forms(dict.fromkeys(headwords, 1) | {"park": 9, "pass": 9}, headwords, 30)
    assert len(forms) == len({*forms} - headwords.keys()) == 30
    assert {*forms[:4]} == {"repark", "repass", "parks", "passes"}


def test_lemmatize_gives_terms_for_words_and_text(spelled, write):
    run = runner(spelled.database.path)
    terms = "melt melt ed _me mel elt lte ted ed_"
    assert run("lemmatize", "--terms", "Melted") == f"Melted\t{terms}\n"
    rows = run("lemmatize", "--terms", "--json", "--words", write("Melted\n"))
    assert rows == [{"word": "Melted", "terms": terms.split()}]
    assert run("lemmatize", "--terms", "--text", write("(Melted)\n")) == f"({terms})\n"


def test_no_term_is_empty_or_has_a_space(spelled):
    phrase, nothing, long = spelled.index_terms(["walk out", "", "a" * 200])
    assert " ".join(phrase).split() == phrase
    assert "k_o" in phrase
    assert (nothing, long) == ([], ["a" * 200])
