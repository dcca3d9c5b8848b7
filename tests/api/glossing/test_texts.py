"""Texts that are kept in the grammar file."""

import json

import pytest

import abugi
from abugi import ConflictError, Grammar, InputError, NotFoundError, UsageError
from tests.api.glossing.conftest import drafted
from tests.helpers import CORPORA, sql

STORY = (
    b"\\t Gudomu noruni.\r\n\\x kept\r\n\r\n\\t gudota\r\n\r\n\\t pana\r\n\\m pana\r\n\\g ewe\r\n"
)
BOAT = {(0, 0): ("gudo-mu", "boat-LOC")}


def glosses(text):
    """Each word's glosses, with a question mark behind a guess."""
    words = (word for record in text.as_dict()["records"] for word in record["words"])
    return " ".join(word["gloss"] + " ?" * (not word["checked"]) for word in words)


@pytest.fixture
def story(kelu):
    kelu.add_text([STORY], name="story", model="kelu")
    return kelu


def test_a_checked_word_is_stored_and_teaches_every_later_draft(story, db):
    assert glosses(story.text("story")) == "???-LOC ? dog-PL ? ???-ACC ? ewe"
    story.edit_text("story", BOAT)
    with Grammar(db) as later:
        assert glosses(later.text("story")) == "boat-LOC dog-PL ? boat-ACC ? ewe"
        assert drafted(later, "gudoni", "kelu") == ("gudo-ni", "boat-PL")
        assert "boat" in "".join(abugi.export(later, "lift", model="kelu"))
    [listed] = story.texts()
    assert (listed["name"], listed["words"], listed["checked"]) == ("story", 4, 2)
    rows = sql(db, "SELECT json_extract(morphs, '$[0][1]'), checked FROM text_words")
    assert rows == [("boat", 1), ("dog", 0), ("boat", 0), ("ewe", 1)]
    story.edit_text("story", {(0, 0): None})
    assert glosses(story.text("story")) == "???-LOC ? dog-PL ? ???-ACC ? ewe"


def test_nothing_but_an_edit_changes_a_checked_word(story):
    story.edit_text("story", BOAT)
    abugi.set_glosses(story, {"gudo": "raft", "pana": "kid"})
    story.correct([abugi.Analysis.from_cuts("gudomu", [2])])
    abugi.delete_model(story, "kelu")
    words = glosses(story.text("story")).split()
    assert (words[0], words[-1]) == ("boat-LOC", "ewe")


def test_a_word_that_came_analysed_can_be_edited_and_the_rest_of_the_file_stays(story):
    story.edit_text("story", {(2, 0): ("pan-a", "carry-PST")})
    data = story.text("story").data()
    assert data.endswith(b"\\t pana\r\n\\m pan-a\r\n\\g carry-PST\r\n")
    assert b"\r\n\\x kept\r\n" in data


@pytest.mark.parametrize("to", [None, "toolbox", "flextext"])
def test_guesses_stay_guesses_through_a_download_and_a_new_upload(story, tmp_path, to):
    story.edit_text("story", {(0, 1): ("noru-ni", "dog-DU")})
    text = story.text("story")
    with Grammar(tmp_path / "empty.db") as other:
        other.add_text([text.data(to)], name="copy")
        assert glosses(other.text("copy")).replace(" . ?", "") == glosses(text)
        assert other.text("copy").doubtful()
        other.edit_text("copy", BOAT)
        assert "boat-ACC ?" in glosses(other.text("copy"))


def test_gaps_in_a_draft_with_no_marks_are_in_doubt(kelu):
    kelu.add_text([abugi.gloss(kelu, [STORY], model="kelu").data()], name="draft")
    assert kelu.text("draft").doubtful() == ["gudomu"]


def test_an_edit_of_a_word_that_changed_meanwhile_is_refused_whole(story):
    seen = story.text("story").revision
    own = story.edit_text("story", BOAT, revision=seen)
    other = {(0, 1): ("noruni", "pack"), (0, 0): ("gudomu", "aboard")}
    with pytest.raises(ConflictError, match="gudo-mu boat-LOC"):
        story.edit_text("story", other, revision=seen)
    with pytest.raises(ConflictError):
        story.delete_text("story", revision=seen)
    assert glosses(story.text("story")).startswith("boat-LOC dog-PL ?")
    story.edit_text("story", {(1, 0): ("gudota", "it")}, revision=seen)
    story.edit_text("story", other, revision=own)
    seen = story.text("story").revision
    story.delete_text("story", revision=seen)
    story.add_text([b"another story"], name="story")
    with pytest.raises(ConflictError, match="replaced"):
        story.edit_text("story", BOAT, revision=seen)


def test_adding_never_overwrites(story):
    story.edit_text("story", BOAT)
    story.add_text([STORY], name="story")
    with pytest.raises(ConflictError, match="another name"):
        story.add_text([b"pana"], name="story")
    assert glosses(story.text("story")).startswith("boat-LOC")


@pytest.mark.parametrize(
    ("place", "given", "cause"),
    [
        ((0, 2), ("a", "b"), "no word 2"),
        ((1 << 70, 0), ("a", "b"), "no word 0"),
        ((0, 0), ("gudo-mu", "boat"), "each morph one gloss"),
        ((0, 0), "gudo-mu", "as in"),
        ((0, 0), [], "as in"),
        ((0, 0), ("gudomu", "\udc80"), "Unicode"),
    ],
)
def test_a_bad_edit_is_refused(story, place, given, cause):
    with pytest.raises(UsageError, match=cause):
        story.edit_text("story", {place: given})


def test_refusals_make_no_file(grammar, db):
    assert grammar.texts() == []
    with pytest.raises(InputError, match="no words"):
        grammar.add_text([b" ... "])
    with pytest.raises(NotFoundError, match="no model"):
        grammar.add_text([STORY], model="none")
    with pytest.raises(NotFoundError):
        grammar.edit_text("story", BOAT)
    assert not db.exists()


def test_a_record_that_does_not_line_up_waits_for_its_first_edit(story):
    crooked = b"\\t noruni pana\n\\m noru-ni\n"
    story.add_text([crooked], name="crooked", model="kelu")
    assert story.text("crooked").data() == crooked
    story.edit_text("crooked", {(0, 1): ("pana", "goat")})
    assert glosses(story.text("crooked")) == "dog-PL ? goat"


def test_a_read_only_file_gives_its_texts(story, db):
    story.close()
    db.chmod(0o444)
    assert glosses(story.text("story")).startswith("???-LOC ?")


def test_the_command(kelu, run, tmp_path):
    listed = run("texts", "--add", CORPORA / "unglossed.txt", "--model", "kelu").stdout
    assert listed.splitlines()[1] == "unglossed.txt\t6\t0\tinterlinear\tkelu"
    run("texts", "unglossed.txt", "--check", "1.1", "gudo-mu", "boat-LOC")
    assert "boat-LOC" in run("texts", "unglossed.txt").stdout
    run("texts", "unglossed.txt", "--to", "flextext", "-o", tmp_path / "out")
    assert (tmp_path / "out").read_text("utf-8").count("humanApproved") == 1
    assert "0.0" in run("texts", "unglossed.txt", "--uncheck", "first", ok=False).stderr
    assert json.loads(run("texts", "unglossed.txt", "--delete", "--json").stdout) == []


def test_a_table_that_needs_its_metadata_opens_without_them(grammar, write):
    terms = "http://cldf.clld.org/v1.0/terms.rdf#"
    names = {"a": "primaryText", "b": "analyzedWord", "c": "gloss"}
    columns = [{"name": name, "propertyUrl": terms + term} for name, term in names.items()]
    table = {
        "url": "t.csv",
        "dc:conformsTo": f"{terms}ExampleTable",
        "tableSchema": {"columns": columns},
    }
    metadata = write(json.dumps({"tables": [table]}), "cldf-metadata.json")
    name = grammar.add_text(write("a,b,c\nnoruni,noru-ni,dog-PL\n", "t.csv"))
    metadata.unlink()
    assert glosses(grammar.text(name)) == "dog-PL"
