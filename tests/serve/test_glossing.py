"""Training on interlinear text, drafts, single edits, and the glosses of morphemes."""

from base64 import b64encode

import pytest

import abugi
from tests.helpers import CORPORA
from tests.serve.conftest import in_process, ok, refused

GLOSSED = (CORPORA / "glossed.txt").read_bytes()
UNGLOSSED = (CORPORA / "unglossed.txt").read_bytes()
LINE = b"\\t Noruni gudomu.\r\n\\l Dogs in a boat.\r\n"


@pytest.fixture(scope="module")
def kelu(tmp_path_factory):
    """A client and its grammar, which has a model of the sample and no words."""
    path = tmp_path_factory.mktemp("glossing") / "kelu.db"
    with in_process(path) as client, abugi.Grammar(path) as grammar:
        assert ok(client.post("/api/train?name=kelu", content=GLOSSED))["glosses"]
        yield client, grammar


def edit(client, file, *edits):
    body = {"file": b64encode(file).decode(), "mends": edits}
    return client.post("/api/gloss/mended?model=kelu", json=body)


def test_a_draft_is_the_librarys(kelu):
    client, grammar = kelu
    draft = abugi.gloss(grammar, [UNGLOSSED], model="kelu")
    served = ok(client.post("/api/gloss?model=kelu", content=UNGLOSSED))
    assert served == {**draft.as_dict(), "notes": []}
    for to in (None, "toolbox", "flextext"):
        query = {"model": "kelu", **({"to": to} if to else {})}
        file = client.post("/api/gloss/file", params=query, content=UNGLOSSED)
        assert file.content == draft.data(to)
        assert file.headers["content-disposition"] == "attachment"


def test_a_morphemes_gloss_holds_until_it_is_dropped(kelu):
    client, _ = kelu

    def last_gloss():
        [record] = ok(client.post("/api/gloss?model=kelu", content=LINE))["records"]
        return record["words"][-1]["gloss"]

    assert last_gloss() == "???-LOC"
    ok(client.post("/api/glosses", json={"glosses": {"gudo": "boat", "-mu": "IN"}}))
    assert last_gloss() == "boat-IN"
    [listed] = ok(client.get("/api/glosses?form=mu"))["items"]
    assert (listed["gloss"], listed["role"]) == ("IN", "SUFFIX")
    assert ok(client.delete("/api/glosses?morph=gudo")) == {"morphemes": 1}
    assert ok(client.delete("/api/glosses?morph=mu&role=SUFFIX")) == {"morphemes": 0}
    assert last_gloss() == "???-LOC"
    refused(client.delete("/api/glosses?morph=gudo"), 404)


def test_an_edit_changes_one_word_of_one_answer(kelu):
    client, grammar = kelu
    morphs = [{"form": "ud", "gloss": "PL", "role": "INFIX"}, {"form": "gomu", "gloss": "raft"}]
    answer = edit(client, LINE + b"\r\n" + LINE, {"record": 1, "word": 1, "morphs": morphs})
    tiers = [line for line in answer.content.split(b"\r\n") if line[:2] in (b"\\m", b"\\g")]
    assert [line.split()[-1].rstrip(b".") for line in tiers] == [
        *(b"gudo-mu", b"???-LOC"),
        *(b"g<ud>omu", b"<PL>raft"),
    ]
    assert abugi.list_glosses(grammar) == grammar.corrections() == []


@pytest.mark.parametrize(
    ("file", "word", "gloss", "cause"),
    [
        (LINE, 2, "x", "no word 2"),
        (LINE, 0, "dog-PL", "several"),
        (b"\\t Noruni pana\n\\m noru-ni\n", 0, "x", "as the file has it"),
    ],
    ids=["no such word", "two glosses", "misaligned"],
)
def test_an_edit_that_cannot_be_written_is_refused(kelu, file, word, gloss, cause):
    given = {"record": 0, "word": word, "morphs": [{"form": "noruni", "gloss": gloss}]}
    assert cause in refused(edit(kelu[0], file, given), 422)


def test_a_record_that_does_not_line_up_is_named_under_the_uploads_name(kelu):
    crooked = b"\\t Noruni pana\n\\m noru-ni\n\\g dog-PL\n"
    answer = ok(kelu[0].post("/api/gloss?model=kelu", content=crooked))
    assert answer["records"][0]["problem"]
    assert answer["notes"][0].startswith("upload")
    strict = kelu[0].post("/api/gloss?model=kelu&strict=true", content=crooked)
    assert refused(strict, 422).startswith("upload")


def test_a_body_that_is_a_path_is_glossed_as_text(kelu):
    path = str(CORPORA / "unglossed.txt")
    [record] = ok(kelu[0].post("/api/gloss?model=kelu", content=path))["records"]
    assert " ".join(word["text"] for word in record["words"]) == path


def test_a_text_is_kept_edited_downloaded_and_deleted(kelu):
    client, grammar = kelu
    ok(
        client.post(
            "/api/texts?name=a/b&model=kelu&encoding=utf-8", content=LINE + b"\r\n\\t \xff\r\n"
        )
    )
    refused(client.post("/api/texts?name=a/b", content=UNGLOSSED), 409)
    seen = ok(client.get("/api/text?name=a/b"))["revision"]
    word = {"record": 0, "word": 1, "morphs": [{"form": "gudomu", "gloss": "aboard"}]}
    ok(client.patch("/api/text?name=a/b", json={"revision": seen, "words": [word]}))
    undo = {"revision": seen, "words": [{**word, "morphs": None}]}
    assert "aboard" in refused(client.patch("/api/text?name=a/b", json=undo), 409)
    assert client.get("/api/text/file?name=a/b").content == grammar.text("a/b").data()
    assert ok(client.get("/api/texts"))["items"][0]["checked"] == 1
    refused(client.delete(f"/api/text?name=a/b&revision={seen}"), 409)
    ok(client.delete("/api/text?name=a/b"))
    refused(client.get("/api/text?name=a/b"), 404)
