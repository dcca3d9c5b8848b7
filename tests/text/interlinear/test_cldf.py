"""CLDF's tables of examples."""

import json
from dataclasses import replace

import pytest

import abugi
from abugi import InputError
from abugi.glosses import Word
from abugi.text.interlinear import files
from abugi.text.interlinear.leipzig import parse_item
from tests.text.interlinear.helpers import analyses, filled, opened

HEADER = "ID,Language_ID,Primary_Text,Analyzed_Word,Gloss,Translated_Text\n"
TABLE = (
    HEADER + '1,x,"Gudoka, wesi.",gudo-ka\twes-i,boat-LOC\tswim-PRS,"He swims,\nby the boat."\n'
    "2,x,lomka,lom-ka,hill-LOC,On the hill.\n"
)
RIGHT = [["Gudoka, gudo-ka boat-LOC", "wesi. wes-i swim-PRS"], ["lomka lom-ka hill-LOC"]]
COUNTS = {"gudoka": 1, "wesi": 1, "lomka": 1}


@pytest.mark.parametrize("separator", ["\t", "\\t", " "])
def test_the_usual_columns_need_no_metadata(separator, counted):
    text = TABLE.replace("\t", separator)
    assert analyses(text) == RIGHT
    assert counted(text) == COUNTS


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("gudo-ka,gudo-ka,boat-LOC", ["gudoka gudo-ka boat-LOC"]),
        (",gudo-ka,boat-LOC", ["gudoka gudo-ka boat-LOC"]),
        ("Ana wesi,…\twes-i,…\tswim-PRS", ["Ana", "wesi wes-i swim-PRS"]),
        ("wesipa!,wes-i\t=pa\t!,swim-PRS\t=yet", ["wesipa! wes-i=pa swim-PRS=yet"]),
        ("wesi,wes-i,swim off-PRS", ["wesi wes-i swim.off-PRS"]),
        ("wesi lomka,,swims\tuphill", ["wesi wesi swims", "lomka lomka uphill"]),
        ("wesi lomka,wes-i\tlom-ka,swim-PRS", ["wesi", "lomka"]),
    ],
)
def test_the_habits_of_published_examples(row, words):
    assert analyses(f"{HEADER}1,x,{row},free\n") == [words]


@pytest.fixture
def dataset(write):
    terms = {"Satz": "primaryText", "Morphe": "analyzedWord", "Glossen": "gloss"}
    columns = [
        {"name": name, "propertyUrl": f"http://cldf.clld.org/v1.0/terms.rdf#{term}"}
        | ({} if name == "Satz" else {"separator": "/"})
        for name, term in terms.items()
    ]
    table = {
        "url": "beispiele.csv",
        "dc:conformsTo": "http://cldf.clld.org/v1.0/terms.rdf#ExampleTable",
        "tableSchema": {"columns": columns},
    }
    metadata = {"dialect": {"delimiter": ";"}, "tables": [{"url": "people.csv"}, table]}
    write(json.dumps(metadata), "cldf/Generic-metadata.json")
    write("ID;Comment\n1;recorded by the river in winter\n", "cldf/people.csv")
    write("# About\n\nSome English.\n", "cldf/README.md")
    rows = "Satz;Morphe;Glossen\ngudoka wesi;gudo-ka/wes-i;boat-LOC/swim-PRS\nlomka;;\n"
    return write(rows, "cldf/beispiele.csv").parent


@pytest.mark.parametrize("name", ["", "Generic-metadata.json", "beispiele.csv"])
def test_the_metadata_name_the_table_and_its_columns(name, dataset, grammar):
    abugi.ingest(grammar, dataset / name)
    assert grammar.counts() == COUNTS
    entries = abugi.read_lexicon(dataset / name)
    assert [entry.analyses[0].labels for entry in entries] == [("boat", "LOC"), ("swim", "PRS")]


def test_it_is_interlinear_text_for_every_command(dataset, write, run):
    table = write(TABLE, "examples.csv")
    run("train", "m", table)
    assert "100.00" in run("evaluate", table, "--model", "m").stdout
    assert "3 words" in run("import", table).stderr
    draft = run("gloss", dataset / "beispiele.csv", "--model", "m").stdout
    assert draft.endswith("boat-LOC/swim-PRS\nlomka;lom-ka;hill-LOC\n")


def test_drafts_fill_empty_cells_and_leave_the_rest():
    rows = "3,x,noruni suli,,,\n4,x,suli,sul-i,,\n"
    drafts = "3,x,noruni suli,noru-ni\tsul-i,dog-PL\tsleep-PRS,\n4,x,suli,sul-i,sleep-PRS,\n"
    assert filled(TABLE + rows) == TABLE + drafts
    assert filled("Primary_Text,Translated_Text\r\nsuli,naps\r\n") == (
        "Primary_Text,Translated_Text,Analyzed_Word,Gloss\r\nsuli,naps,sul-i,sleep-PRS\r\n"
    )


def test_an_edit_replaces_the_cells_and_guesses_can_be_marked():
    file = opened(TABLE)
    first, second = file.sentences
    edit = replace(second, words=(Word("lomka", parse_item("lo-mka", "up-ALL")),))
    guessed = replace(first, guesses=frozenset({1}))
    again = opened(files.write(file, [guessed, edit], None, None, mark_guesses=True)).sentences
    assert [(each.words, each.guesses) for each in again] == [
        (first.words, {1}),
        (edit.words, set()),
    ]


def test_several_languages_are_named_and_one_can_be_chosen(caplog):
    text = TABLE.replace("2,x", "2,y")
    assert analyses(text) == RIGHT
    assert "2 languages (x, y)" in caplog.text
    assert analyses(text, language="y") == RIGHT[1:]
    with pytest.raises(InputError, match="no language 'z'; it has x, y"):
        analyses(text, language="z")


def test_a_field_can_still_be_asked_for(counted):
    assert "boat" in counted(TABLE, "examples.csv", options={"field": "Translated_Text"})


def test_an_open_quotation_mark_is_named():
    with pytest.raises(InputError, match=":5: a quoted cell is not closed"):
        analyses(TABLE + '3,x,"wesi,,,\n4,x,lomka,,,\n')


def test_without_a_column_of_text_the_analysed_words_are_learned(counted):
    assert counted("Analyzed_Word,Gloss,Translated_Text\nlom-ka,hill-LOC,On it.\n") == {"lomka": 1}
