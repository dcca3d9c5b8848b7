"""Tables of lemmas, as people and programs save them."""

import pytest

from abugi.text.lexicons.lemmas import looks_like_lemmas, read_lemmas

PAIRS = [("hens", "hen"), ("hen", "hen"), ("pecks", "peck"), ("pecked", "peck"), ("flew", "fly")]
PAIRS += [("flies", "fly"), ("texts", "text"), ("lemmas", "lemma")]


def table(row, header=""):
    return header + "".join(row.format(*pair, n) + "\n" for n, pair in enumerate(PAIRS))


@pytest.mark.parametrize(
    "text",
    [
        table("{0}\t{1}"),
        table('"{0}"\t"{1}"', '"Word"\t"Lemma"\n'),
        table("{0},{1}"),
        table("{0};{1};;", "sep=;\nMy list;;;\n;;;\nWort;Grundform;;\n"),
        table("{0}\t{1}", "My list\n\n"),
        table("{2},{1},{0}", "id,lemma,inflected\n"),
        table("{0}\t{1}", "token\tkey\n"),
        table("{2}\t{0}\t{1}\tNOUN"),
        "".join(f"{n}\t{n}\n" for n in range(400)) + table("{0}\t{1}"),
    ],
    ids=range(9),
)
def test_every_layout_gives_the_same_pairs(text, write, caplog):
    assert looks_like_lemmas(write(text))
    assert read_lemmas(write(text), strict=True) == PAIRS
    assert "first column" not in caplog.text


def test_a_first_row_that_looks_like_a_header_is_kept(write):
    for first in [("lemmas", "lemma"), ("words", "word"), ("lemma", "lemma")]:
        assert read_lemmas(write("\t".join(first) + "\n" + table("{0}\t{1}")))[0] == first


def test_lemmas_in_the_first_column_are_noticed(write, caplog):
    assert read_lemmas(write(table("{1}\t{0}"))) == PAIRS
    assert "took the first column for the lemmas" in caplog.text
    assert read_lemmas(write("hen\thens\nfly\tflies\n")) == [("hen", "hens"), ("fly", "flies")]
    assert "it may hold the lemmas" in caplog.text


@pytest.mark.parametrize(
    "text",
    [
        "hens,hen-s\npecked,peck-ed\nfly,fly\n",
        "hens,hen,s\npecked,peck,ed\n",
        "word,analysis,lemma\nhens,hen s,hen\n",
        "hen\thens\tN;PL\nfly\tflew\tV;PST\n",
        "hens hen s, hens\npecked peck ed, pecked\n",
    ],
)
def test_lexicons_are_not_taken_for_lemmas(text, write):
    assert not looks_like_lemmas(write(text))


def test_a_treebank_gives_only_words_that_an_ingest_sees(write, counted):
    rows = [
        "1-2 al _",
        "1 a a",
        "2 el el",
        "3 Sr. señor",
        "3.1 fue ir",
        "4 e-mail e-mail",
        "5 va ir",
    ]
    text = "".join(row.replace(" ", "\t") + "\t_" * 7 + "\n" for row in rows)
    assert looks_like_lemmas(write(text))
    pairs = read_lemmas(write(text))
    assert pairs == [("Sr", "señor"), ("va", "ir")]
    assert {word.lower() for word, _ in pairs} <= counted(text).keys()


def test_a_form_of_several_words_does_not_make_a_lexicon(write):
    assert looks_like_lemmas(write(table("{0}\t{1}", "has flown\tfly\n")))
