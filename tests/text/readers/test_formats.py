"""What is taken for which format, and what is refused."""

import sys

import pytest

from abugi.errors import InputError
from abugi.text.io.streams import NotTextError
from abugi.text.readers.guards import TextGuard
from tests.text.readers import files
from tests.text.readers.files import FIRST, FIVE, SECOND, json_lines


@pytest.mark.parametrize(
    "text",
    [
        "<b> makes a word bold, and </b> ends that.\nIt is a tag.\n",
        "<html> is the first tag of a page.\n",
        "<ann> hello there\n<bo> hello\n<ann> how are you\n",
        "Well, text\nOh, story\nYes, comment\n",
        "One, two, three\nFour, five, six\nSeven, eight, nine\nTen, more, less\n",
        "In 1901, it rained\nIn 1902, it snowed\nIn 1903, it thawed\n",
        "\tThe hens clucked all day.\n\tThe cats purred.\n\tNobody slept.\n",
        '{She laughs.} "Yes," he said.\n',
        '["So it goes," he said] and left.\n',
        "[1] The hens clucked.\n[2] The cats purred.\n",
        "Write \\documentclass first, and \\v 1 before a verse.\n",
        "WEBVTT is a format for subtitles.\nIt is plain text.\n",
        "12:30 lunch\n13:00 walk\n",
        "and/or he/she his/her is how forms put it\n",
        '"Hens cluck."\n"Cats purr."\n',
        "PAR1 is a receptor.\n",
    ],
)
def test_prose_stays_text_and_gets_no_warning(text, read):
    guard = TextGuard()
    guard.watch(text.encode())
    assert (read(text)[0], guard.doubts()) == ("text", [])


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        ("% draft\n\\documentclass{book}\n\\begin{document}Hens\\end{document}", "LaTeX"),
        ('<mediawiki xml:lang="en">\n<page><text>[[hen]]s</text></page></mediawiki>', "MediaWiki"),
        ('File type = "ooTextFile"\nObject class = "TextGrid"\n'.encode("utf-16"), "TextGrid"),
        ("The/DT hens/NNS clucked/VBD ./.\n", "word/TAG"),
        ("The_AT hens_NN2 clucked_VVD ._.\n", "word/TAG"),
        ("The/at hens/nns saw/vbd the/at cats/nns\n" * 3, "word/TAG"),
        ("(S (NP (DT The) (NNS hens))\n   (VP (VBD clucked)))\n", "treebank"),
        ('<?xml version="1.0"?><tmx><tuv><seg>hens</seg></tuv></tmx>', "translation memory"),
        ('// 2020\n[{"id": 1,\n "text": "hens"}]', "JSON below a comment"),
        ('{"hens": 30, "cats": 20, "dogs": 10}\n', "counts in JSON"),
        ('[["hens", 30], ["cats", 20], ["dogs", 10]]', "counts in JSON"),
        ('<?xml version="1.0"?><preferences><String>Grid</String></preferences>', "settings"),
        ("\\+DatabaseType Text\n\\ver 5.0\n", "settings"),
        ("<xigt-corpus><item>noruni</item><item>dog-PL</item></xigt-corpus>", "Xigt"),
        ("2\nhen/SM\ncluck/DGS\n", "Hunspell"),
        ("WARC/1.0\r\nWARC-Type: conversion\r\n", "web archive"),
    ],
)
def test_structure_that_is_not_read_is_named(content, kind, read):
    with pytest.raises(NotTextError, match=f"given: this is .*{kind}.*; .*--format text"):
        read(content)
    assert read(content, format="text")[1]


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("Hens {{cite|yard}} and [[Cat|cats]] [[Category:Farms]]\n" * 4, "looks like markup"),
        ("The \\emph{hens} \\cite{yard} clucked \\footnote{twice}\n" * 3, "looks like markup"),
        ("{'id': 1, 'said': 'hens', 'by': 'ann'}\n" * 3, "looks like markup"),
        ("hens,yard,brown\ncats,barn,grey,old\n" * 3, "seem to have columns"),
        ("hens NNS B-NP\nclucked VBD B-VP\n" * 5, "a label or a tag"),
        ("- id: 1\n  text: hens clucked\n" * 5, "a label or a tag"),
        ("__label__yes hens clucked\n" * 10, "a label or a tag"),
    ],
)
def test_the_last_guard(text, doubt):
    guard = TextGuard()
    guard.watch(text.encode())
    assert [doubt in message for message in guard.doubts()] == [True]


@pytest.mark.parametrize(
    ("content", "field", "named"),
    [
        (json_lines([{"pair": {"en": f"{FIRST} {SECOND}", "fi": "Kanat kotkottivat ja kissat"}}]),
         "en", "pair.en, pair.fi"),
        (f"{FIRST}\tKanat kotkottivat taas.\n{SECOND}\tKissat kehräsivät taas.\n", "1", "1, 2"),
        ("".join(f"{w}\ta {w}like {w}ish word\n" for w in FIVE) + "the\tagain and again\n",
         "1", "1, 2"),
    ],
)  # fmt: skip
def test_two_fields_of_text_are_never_guessed_at(content, field, named, read):
    with pytest.raises(NotTextError, match=f"several fields hold text; .*--field \\({named}\\)"):
        read(content)
    assert read(content, field=field)[1] == FIVE


def test_fields_can_be_named(read):
    record = {"Title": FIRST, "text": "other", "parts": [{"body": SECOND}]}
    assert read(json_lines([record]), field="title,parts.body")[1] == FIVE
    assert read(f"<r><q>{FIRST}</q><text>other</text><a>{SECOND}</a></r>", field="q,a")[1] == FIVE
    with pytest.raises(NotTextError, match=r"no field 'prose'.*Title, text, parts\.body"):
        read(json_lines([record]), field="prose")


def test_a_dictionary_gives_its_words_and_not_its_numbers_or_meanings(read):
    table = "id,word,definition\n31,kana,a bird of the yard\n7,kissa,a beast that purrs\n"
    assert read(table) == ("table", {"kana": 1, "kissa": 1})
    assert read("id,word\n31,kana\n7,kissa\n12,koira\n")[1]["kana"] == 1


def test_labels_before_sentences_are_no_words(read):
    assert read(f"glad,{FIRST}\nsad,{SECOND}\n" * 3)[1] == {w: 3 * n for w, n in FIVE.items()}
    assert read(f'<CHAPTER ID=1>\n<SPEAKER NAME="Ann">\n{FIRST}\n<P>\n{SECOND}\n')[1] == FIVE


def test_a_text_that_is_mostly_notes_gets_a_warning(read, caplog):
    read(f"<TEI><text><p>{FIRST}<note>{SECOND * 200}</note></p></text></TEI>")
    assert "most of its text stands in notes" in caplog.text


def test_counts_in_json_are_not_dropped_in_silence(read):
    with pytest.raises(NotTextError, match="lists words with counts"):
        read(json_lines([{"word": "hens", "count": 5}]))


def test_xml_of_an_unknown_kind_says_what_it_takes(read, caplog):
    assert read(f"<r><mood>{FIRST}</mood><said>{SECOND}</said><url>home</url></r>")[1] == FIVE
    assert "all the text of <mood>, <said> is learned" in caplog.text


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"text": "a"}\n{"text": \n{"text": "b"}\n', "given:2: not a JSON object"),
        ('id,text,by\n1,"a\nb",x\n2,c,x,y\n3,d,x\n', "given:4: 4 cells"),
        ('id,text\n1,a\n2,"b\n3,c\n', "given:3: up to line 4, a quoted cell is not closed"),
        ('\n<?xml version="1.0"?>\n<r>\n<p>a</r>', r"given:4: not well-formed XML \(mismatched"),
        ('<?xml version="1.0"?>\n<r><p>a</p>', "given:2: .*cut short"),
        ('[{"text": "a"},\n {"text": }]', "given: not valid JSON after [01] value"),
        (files.docx(files.WORD)[:-30], "given: cannot be read: the archive is damaged"),
        (files.parquet(files.POSTS)[:-9], "given: the Parquet file is damaged"),
        (files.epub(["x"], **{"META-INF/encryption.xml":
                              '<e><CipherReference URI="O/Text/page%200.xhtml"/></e>'}), "DRM"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)  # fmt: skip
def test_bad_input_is_named_with_its_place(content, message, read):
    with pytest.raises(InputError, match=message):
        read(content, strict=True)


def test_parquet_without_its_library(read, monkeypatch):
    content = files.parquet(files.POSTS)
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(InputError, match="pip install pyarrow"):
        read(content)


@pytest.mark.parametrize(
    "page",
    [
        '<?xml version="1.0" encoding="ISO-8859-2"?><p>šel</p>',
        '<html><head><meta charset="iso-8859-2"></head><p>šel</p></html>',
    ],
)
@pytest.mark.parametrize("saved_as", ["iso8859-2", "utf-8", "utf-16"])
def test_a_declared_encoding_holds_unless_the_file_was_saved_again(page, saved_as, read, caplog):
    assert read(page.encode(saved_as))[1] == {"šel": 1}
    assert not caplog.text


def test_an_outside_entity_or_dtd_is_never_read(read, write):
    private = write('<!ENTITY word "private">', "private.dtd")
    start = '<?xml version="1.0"?><!DOCTYPE r'
    with pytest.raises(InputError, match=r"outside file .* is never read"):
        read(f'{start} [<!ENTITY e SYSTEM "{private}">]><r>hens &e;</r>')
    for dtd in (f'SYSTEM "{private}"', f'[<!ENTITY % d SYSTEM "{private}"> %d;]'):
        assert read(f"{start} {dtd}><r>caf&eacute; &word;</r>")[1] == {"café": 1}


def test_limits_of_expansion_and_nesting(read):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    with pytest.raises(InputError, match="entities make it over 10 times as long"):
        read(f'<?xml version="1.0"?><!DOCTYPE r [<!ENTITY e0 "hens ">{entities}]><r>&e9;</r>')
    with pytest.raises(InputError, match="nested over 500 deep"):
        read('<?xml version="1.0"?>' + "<r>" * 100_000)
    with pytest.raises(InputError, match="nested over 100 deep"):
        read('{"a":' * 100_000)
    assert read("<html><body>" + "<div>" * 2000 + FIRST + SECOND)[1] == FIVE
