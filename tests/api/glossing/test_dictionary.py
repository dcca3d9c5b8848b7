"""The dictionary, and what peers' readers make of the files that are written."""

import re
from xml.etree import ElementTree

import pytest

import abugi
from tests.api.glossing.conftest import drafted


def exported(grammar, **options):
    return "".join(abugi.export(grammar, "lift", **options))


def articles(text):
    """For each entry's form: its type, its glosses and its variants."""
    return {
        entry.findtext("lexical-unit/form/text"): (
            entry.find("trait").get("value"),
            [each.text for each in entry.findall("sense/gloss/text")],
            [each.text for each in entry.findall("variant/form/text")],
        )
        for entry in ElementTree.fromstring(text).iter("entry")
    }


def test_the_grammars_lexemes_and_affixes_have_the_users_glosses(verbs):
    abugi.set_glosses(verbs, {"walk": "go & come", "-ed": "PST", "zz-": "NEG"})
    text = exported(verbs)
    entries = articles(text)
    assert entries["walk"] == ("stem", ["go & come"], [])
    assert entries["-ed"][:2] == ("suffix", ["PST"])
    assert entries["-ing"][:2] == ("suffix", [])
    assert entries["zz-"] == ("prefix", ["NEG"], [])
    assert "walked" not in entries
    ids = [entry.get("guid") for entry in ElementTree.fromstring(text).iter("entry")]
    assert len(set(ids)) == len(ids)


def test_a_models_morphemes_have_their_senses_and_allomorphs(grammar, write):
    text = "\\t tries tried try\n\\m try-s try-ed try\n\\g test-3SG test-PST attempt\n"
    abugi.train(grammar, "m", write(text.replace("tries", "tris")))
    assert articles(exported(grammar, model="m"))["try"] == ("stem", ["test", "attempt"], ["tri"])


def test_flexs_allomorphs_stay_with_their_entry(grammar, write):
    morph = '<morph type="suffix"><item type="txt" lang="x">-n</item>'
    morph += '<item type="cf" lang="x">-ni</item>'
    abugi.set_glosses(grammar, {"noru": "dog", "-n": "PL"})
    text = abugi.gloss(grammar, [b"norun"]).text("flextext").replace('"qaa"', '"x"')
    text = text.replace("guessByStatisticalAnalysis", "humanApproved")
    abugi.train(grammar, "m", write(re.sub(r'<morph type="suffix">\s*<item.*</item>', morph, text)))
    abugi.set_glosses(grammar, {"-n": None, "-ni": "PLURAL"})
    assert drafted(grammar, "norun", "m") == ("noru-n", "dog-PLURAL")
    assert articles(exported(grammar, model="m"))["-ni"] == ("suffix", ["PLURAL", "PL"], ["-n"])


def test_a_dictionary_can_be_learned_from(kelu, write, counted):
    text = exported(kelu, model="kelu")
    abugi.train(kelu, "again", write(text, "kelu.lift"))
    assert drafted(kelu, "masulike", "again") == ("ma-sul-i=ke", "NEG-sleep-PRS=Q")
    counts = counted(text)
    assert counts["noru"] == 1
    assert not counts.keys() & {"ni", "-ni", "dog"}


def test_a_toolbox_dictionary_is_learned_from_and_not_glossed(grammar, write):
    path = write("\\_sh v3.0  400  MDF 4.0\n\n\\lx noru\n\\ge dog; hound\n\n\\lx -ni\n\\ge PL\n")
    abugi.train(grammar, "m", path)
    assert drafted(grammar, "noruni", "m") == ("noru-ni", "dog-PL")
    with pytest.raises(abugi.InputError, match="is a dictionary"):
        abugi.gloss(grammar, path, model="m")


def test_an_empty_file_has_no_dictionary(grammar):
    with pytest.raises(abugi.NotFoundError):
        exported(grammar)


def test_lift_utils_reads_the_dictionary(kelu, write):
    lift = pytest.importorskip("lift_utils").Lexicon(
        write(exported(kelu, model="kelu"), "kelu.lift")
    )
    senses = {
        str(entry.lexical_unit.form_items[0].text): str(entry.sense_items[0].gloss_items[0].text)
        for entry in lift.entry_items
    }
    assert (senses["noru"], senses["=ke"]) == ("dog", "Q")


def test_nltk_reads_toolbox(kelu):
    reader = pytest.importorskip("nltk.toolbox").ToolboxData()
    reader.open_string(abugi.gloss(kelu, [b"noruni\nsuli"], model="kelu").text("toolbox"))
    records = reader.parse(key="ref").findall("record")
    assert [record.findtext("ge").split() for record in records] == [
        ["dog", "-PL"],
        ["sleep", "-PRS"],
    ]


def test_pympi_reads_elan(kelu, write):
    elan = pytest.importorskip("pympi.Elan")
    made = elan.Eaf()
    made.add_tier("tx@A", part="A")
    made.add_annotation("tx@A", 0, 900, "noruni suli")
    made.to_file(str(path := write("", "made.eaf").with_name("recording.eaf")))
    draft = elan.Eaf(str(write(abugi.gloss(kelu, path, model="kelu").data(), "draft.eaf")))
    assert [each[1] for each in draft.tiers["glosses@A"][1].values()] == [
        "dog",
        "-PL",
        "sleep",
        "-PRS",
    ]
    assert draft.get_parameters_for_tier("glosses@A")["PARENT_REF"] == "morphs@A"
    assert draft.get_annotation_data_for_tier("tx@A") == [(0, 900, "noruni suli")]
