"""What a write leaves in the file, with the server as a process of its own."""

import gzip
import io
import signal
import socket
import zipfile
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from abugi.api.grammar import Grammar
from abugi.api.ingest.run import ingest_text
from tests.serve.conftest import COUNTS, LEXICON, TEXT, ok, refused, serving


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    """One server for the tests that only add to its grammar, and that grammar."""
    folder = tmp_path_factory.mktemp("writes")
    with (
        serving(folder / "grammar.db", "--max-upload", "1") as server,
        Grammar(folder / "grammar.db") as grammar,
    ):
        ok(server.client.post("/api/ingest?language=tr&letters=7", content=TEXT))
        yield server, grammar


@pytest.fixture
def client(shared):
    return shared[0].client


@pytest.fixture
def grammar(shared):
    return shared[1]


def segment(client, *words):
    return [a["morphs"] for a in ok(client.post("/api/segment", json={"words": words}))["analyses"]]


def test_what_got_a_2xx_survives_a_kill_and_is_what_the_library_learns(db, tmp_path):
    body = TEXT.encode()
    with serving(db) as server, Grammar(tmp_path / "local.db") as local:
        chunks = (body[start : start + 999] for start in range(0, len(body), 999))
        answer = ok(server.client.post("/api/ingest", content=chunks))
        ingest_text(local, [body])
        assert (answer["tokens"], answer["new_types"]) == (sum(COUNTS.values()), len(COUNTS))
        with Grammar(db) as served:
            assert served.analyses() == local.analyses()

        correction = {"word": "walked", "morphs": ["wa", "lked"]}
        ok(server.client.post("/api/corrections", json={"analyses": [correction]}))
        server.process.kill()
    # Leaving `serving` read standard error to its end, so no worker outlived the server.
    with Grammar(db) as grammar:
        assert grammar.counts() == COUNTS
        assert grammar.segment("walked").morphs == ("wa", "lked")


def test_it_answers_during_a_cli_ingest_and_then_sees_it(client, grammar, cli):
    before = ok(client.get("/api/info"))["tokens"]
    segment(client, "glorbs")
    text = " ".join(f"glorb{suffix}" for suffix in ("", "s", "ed", "ing"))
    with ThreadPoolExecutor(1) as pool:
        ingest = pool.submit(cli, "ingest", "--db", grammar.database.path, "-", input=text)
        while True:
            assert "".join(*segment(client, "glorbing")) == "glorbing"
            try:
                ingest.result(timeout=0.1)
                break
            except TimeoutError:
                pass
    assert ok(client.get("/api/info"))["tokens"] == before + 4
    served = ok(client.post("/api/segment", json={"words": ["glorbed", "glorber"]}))["analyses"]
    with Grammar(grammar.database.path) as fresh:
        assert served == [each.as_dict() for each in fresh.segment_many(["glorbed", "glorber"])]


def test_no_query_waits_for_a_writer(client, grammar):
    ok(client.post("/api/ingest", content="unsettles"))  # so that paradigms are worked out anew
    routes = ["paradigms", "rules", "forms?word=a", "find?pattern=a*", "examples?word=a", "glosses"]
    with grammar.database.writer(), grammar.database.write():
        for route in routes:
            ok(client.get(f"/api/{route}"))
        ok(client.post("/api/lemmatize", json={"words": ["walked", "blorfing"]}))
        ok(client.post("/api/gloss", content="walked"))


def test_writes_at_the_same_time_all_count(client, grammar):
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(lambda _: ok(client.post("/api/ingest", content="zug")), range(4)))
    assert len({answer["tokens"] for answer in answers}) == 4
    assert grammar.counts()["zug"] == 4


def zipped(text):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("inner.txt", text)
    return data.getvalue()


@pytest.mark.parametrize(
    ("query", "media", "body", "word", "count"),
    [
        ("", "application/gzip", gzip.compress(b"zipped zipped", mtime=0), "zipped", 2),
        ("", "text/plain; charset=iso-8859-2", "žluť".encode("iso-8859-2"), "žluť", 1),
        ("format=counts", "text/plain", b"12 listed\n", "listed", 12),
        ("", "text/plain", b"IRMAK7A", "ırmak7a", 1),
        ("", "application/zip", zipped("packed packed"), "packed", 2),
        ("field=b", "application/json", b'[{"a": "not this one", "b": "that"}]', "that", 1),
        ("", "application/jsonl", b'{"text": "one row"}\n{"text": "a row"}\n', "row", 2),
    ],
    ids=["compressed", "charset", "counts", "stored spelling", "zip", "json", "json lines"],
)
def test_ingest_reads_what_the_command_reads(client, grammar, query, media, body, word, count):
    before = grammar.counts().get(word, 0)
    ok(client.post(f"/api/ingest?{query}", content=body, headers={"Content-Type": media}))
    assert grammar.counts()[word] == before + count


def test_a_skipped_row_is_noted(client):
    answer = ok(client.post("/api/ingest?format=counts", content="3 kept\n-3 dropped\n"))
    assert answer["new_tokens"] == 3
    assert any("2" in note for note in answer["notes"])
    assert answer["formats"] == {"counts": 1}
    assert sum(answer["passed_over"].values()) == 1


def test_a_text_of_too_few_words_is_told_so(client):
    notes = ok(client.post("/api/ingest", content="few words"))["notes"]
    assert any("too few" in note for note in notes)


def test_lines_are_stored_until_they_are_erased(client):
    def lines():
        return [each["marked"] for each in ok(client.get("/api/examples?word=quokka"))["items"]]

    ok(client.post("/api/ingest", content="A quokka came by."))
    assert lines() == ["A [quokka] came by."]
    assert ok(client.delete("/api/examples"))["dropped"] > 0
    ok(client.post("/api/ingest", content="The quokka left."))
    assert lines() == []
    ok(client.post("/api/ingest?examples=true", content="The quokka is back."))
    assert lines() == ["The [quokka] is back."]


@pytest.mark.parametrize(
    ("query", "body", "cause"),
    [
        ("", b"%PDF-1.7\n\0\0", "PDF"),
        ("format=counts&strict=true", b"3 good\n-3 bad\n", "upload"),
        ("format=prose", b"words", "conllu"),
        ("encoding=nothing", b"words", "encoding"),
        ("keep_case=true", b"Words", "case"),
    ],
)
def test_a_refused_text_changes_nothing(client, grammar, query, body, cause):
    before = grammar.info()
    assert cause in refused(client.post(f"/api/ingest?{query}", content=body), 422)
    assert grammar.info() == before


def test_an_upload_that_grows_past_the_limit_teaches_nothing(client, grammar):
    refused(client.post("/api/ingest", content=iter([b"overflow " * 1024] * 129)), 413)
    assert "overflow" not in grammar.counts()


def announce(server, size):
    """A connection on which an upload has begun."""
    connection = socket.create_connection(("127.0.0.1", server.client.base_url.port), timeout=60)
    head = f"POST /api/ingest HTTP/1.1\r\nHost: localhost\r\nContent-Length: {size}\r\n\r\n"
    connection.sendall(head.encode() + b"unfinished ")
    return connection


def test_a_body_announced_as_too_large_is_refused_before_it_is_sent(shared):
    with announce(shared[0], 1 << 40) as connection:
        assert connection.recv(12) == b"HTTP/1.1 413"


def test_a_stalled_upload_holds_nobody_up_and_teaches_nothing(shared, client, grammar):
    with announce(shared[0], 1000):
        ok(client.post("/api/ingest", content="meanwhile"))
    ok(client.post("/api/ingest", content="afterwards"))
    assert "unfinished" not in grammar.counts()


def test_a_body_or_name_that_is_a_path_stays_text(client, grammar, tmp_path):
    private = tmp_path / "private.tsv"
    private.write_text("undisclosed\tun disclos ed\nunread\tun read\n")
    for query in ({"name": str(private)}, {"path": str(private)}):
        ok(client.post("/api/ingest", params=query, content=str(private)))
    assert "undisclosed" not in grammar.counts()
    # The path itself may pass for a lexicon of one word.
    assert client.post("/api/train?name=read", content=str(private)).json().get("words", 0) < 2
    refused(client.post("/api/segment", json={"words": ["a"], "model": str(private)}), 404)


def test_corrections_are_pinned_listed_and_dropped(client, grammar):
    given = {"word": "tries", "morphs": ["try", "s"], "labels": ["STEM", "3SG"]}
    [answer] = ok(client.post("/api/corrections", json={"analyses": [given]}))["analyses"]
    assert given.items() <= answer.items()
    assert grammar.segment("tries").morphs == ("try", "s")
    assert [each["word"] for each in ok(client.get("/api/corrections"))["items"]] == ["tries"]
    assert ok(client.get("/api/explain?word=Tries"))["pinned"]

    [answer] = ok(client.delete("/api/corrections?word=tries"))["analyses"]
    assert "".join(answer["morphs"]) == "tries"
    assert grammar.corrections() == []
    refused(client.delete("/api/corrections?word=tries"), 404)


def test_a_correction_says_what_it_changed(client, grammar):
    def cuts():
        return {each.word: " ".join(each.morphs) for each in grammar.analyses()}

    before = cuts()
    wrong = [{"word": w, "morphs": [w[:-1], "g"]} for w in before if w.endswith("ing")][:8]
    answer = ok(client.post("/api/corrections", json={"analyses": wrong}))
    pinned = [each["word"] for each in wrong]
    moved = {w: now for w, now in cuts().items() if now != before[w] and w not in pinned}
    grammar.uncorrect(pinned)
    assert answer["recut"]["words"] == len(moved) > 0
    for each in answer["recut"]["examples"]:
        assert (each["before"], each["after"]) == (before[each["word"]], moved[each["word"]])


def test_lexemes_are_corrected_listed_and_dropped(client):
    def headwords():
        answer = ok(client.post("/api/lemmatize", json={"words": ["went", "walked"]}))
        return [each["headword"] for each in answer["lemmas"]]

    route = "/api/corrections/lexemes"
    statements = {"same": [["went", "walked"]], "headwords": {"went": "wander"}}
    moved = ok(client.post(route, json=statements))["regrouped"]["examples"]
    assert "wander" in {each["after"] for each in moved}
    assert headwords() == ["wander", "wander"]
    assert [each["kind"] for each in ok(client.get(route))["items"]] == ["same", "headword"]
    ok(client.delete(f"{route}?word=went"))
    assert len(set(headwords())) == 2
    refused(client.delete(f"{route}?word=went"), 404)
    assert "itself" in refused(client.post(route, json={"apart": [["a", "A"]]}), 422)


def test_a_correction_is_tried_made_alone_and_undone(client, grammar):
    given = {"analyses": [{"word": "walked", "morphs": ["wa", "lk", "ed"]}]}
    assert ok(client.post("/api/corrections", json=given | {"dry_run": True}))["recut"]["words"]
    assert grammar.corrections() == []
    assert not ok(client.post("/api/corrections", json=given | {"only": True}))["recut"]["words"]
    refused(client.post(f"/api/corrections/undo?revision={grammar.revision - 1}"), 409)
    ok(client.post(f"/api/corrections/undo?revision={grammar.revision}"))
    assert grammar.corrections() == []
    refused(client.post("/api/corrections/undo"), 404)


def test_one_bad_correction_pins_none(client, grammar):
    analyses = [{"word": "walked", "morphs": ["wal", "ked"]}, {"word": "talked", "morphs": []}]
    assert "talked" in refused(client.post("/api/corrections", json={"analyses": analyses}), 422)
    assert grammar.corrections() == []


def test_a_model_that_is_trained_again_answers_at_once(client):
    batch = {"words": ["walked"], "model": "mine"}
    for lexicon, morphs in [
        (LEXICON.read_bytes(), ["walk", "ed"]),
        (b"walked\twa lked\ntalked\tta lked\n", ["wa", "lked"]),
    ]:
        assert ok(client.post("/api/train?name=mine", content=lexicon))["name"] == "mine"
        assert ok(client.post("/api/segment", json=batch))["analyses"][0]["morphs"] == morphs


def test_a_killed_writer_is_replaced(shared, client, grammar):
    children = psutil.Process(shared[0].process.pid).children()
    workers = [child for child in children if "spawn_main" in " ".join(child.cmdline())]
    min(workers, key=psutil.Process.create_time).kill()  # The server's first job was a write.
    first = client.post("/api/ingest", content="revived")
    # The server may learn of the loss only through this job.
    if first.status_code != 200:
        assert "was ended" in refused(first, 500)
        ok(client.post("/api/ingest", content="revived"))
    assert grammar.counts()["revived"] == 1


def test_it_follows_a_file_that_is_deleted_and_made_anew(learned, db):
    with serving(db) as server:
        ok(server.client.post("/api/ingest", content="before"))
        assert ok(server.client.get("/api/paradigms"))["items"]
        db.unlink()
        refused(server.client.get("/api/info"), 404)
        with Grammar(db) as grammar:
            grammar.learn_one("anew")
            ok(server.client.post("/api/ingest", content="after"))
            assert grammar.counts().keys() == {"anew", "after"}
        assert ok(server.client.get("/api/paradigms"))["items"] == []


def test_ctrl_c_stops_it_quietly(db):
    with serving(db) as server:
        ok(server.client.get("/health"))
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(timeout=60) in (0, 130)
