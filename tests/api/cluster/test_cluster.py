"""A real scheduler and two worker processes, on loopback only."""

import gzip
import os
import signal
import socket

import pytest

from abugi.api.cluster import connection
from abugi.api.cluster.connection import on_cluster
from abugi.api.concordance import examples
from abugi.api.grammar import Grammar
from abugi.api.ingest.run import ingest
from abugi.api.models.model import Model
from abugi.api.models.training import train
from abugi.errors import AbugiError
from tests.helpers import CORPORA, WORDS, corpus, dump
from tests.text.readers.files import FIVE, SAMPLES

distributed = pytest.importorskip("distributed")
pytestmark = pytest.mark.xdist_group("cluster")


@pytest.fixture(scope="module")
def cluster():
    from benchmarks.loopback import loopback_cluster

    with loopback_cluster(workers=2) as cluster:
        yield cluster


def test_segmenting_on_a_cluster(cluster, learned, run, write):
    words = [*WORDS, "Unseenings", "", "walked", *(f"re{word}" for word in WORDS)]
    with on_cluster(learned, cluster.address) as remote:
        assert remote.segment_many(words) == learned.segment_many(words)
    text = write(corpus(30, 9))
    spread = run("segment", "--text", text, "--scheduler", cluster.address).stdout
    assert spread == run("segment", "--text", text).stdout


def test_a_model_on_a_cluster(cluster, learned):
    train(learned, "tree", CORPORA / "lexicon.tsv", learner="igtree", decoder="unigram")
    model = Model(learned, "tree")
    with on_cluster(model, cluster.address) as remote:
        assert remote.segment_many(WORDS) == model.segment_many(WORDS)


def test_the_same_grammar_when_a_worker_is_killed_midway(cluster, grammar, db, write, tmp_path):
    sources = [
        write(corpus(1500, 1).replace("ft", "ｆt").encode("utf-8-sig"), "plain.txt"),
        write(gzip.compress(corpus(1500, 2).rstrip().encode("utf-16")), "packed.gz"),
        write("a short one", "short.txt"),
        write("5 walked\n9 listed\n", "list.counts"),
    ]
    killed = []

    def kill_one(stage, done, total):
        if stage == "reading" and done > 35_000 and not killed:
            killed.append(done)
            os.kill(cluster.workers[0].pid, signal.SIGKILL)

    ingest(grammar, sources, scheduler=cluster.address, batch_bytes=30_000, progress=kill_one)
    assert killed[0] < sources[0].stat().st_size
    assert cluster.workers[0].wait() == -signal.SIGKILL
    with Grammar(tmp_path / "local.db") as local:
        ingest(local, sources)
        places = [(source["bytes"], source["complete"]) for source in local.info()["sources"]]
    assert dump(db) == dump(tmp_path / "local.db")
    assert dump(db)["spellings"]
    assert [(source["bytes"], source["complete"]) for source in grammar.info()["sources"]] == places


def test_a_pipe_is_sent_to_the_workers(cluster, run, grammar):
    run("ingest", "-", "--scheduler", cluster.address, input="one two two")
    assert grammar.counts() == {"two": 2, "one": 1}


def test_workers_give_the_lines_that_one_process_takes(cluster, grammar, write, tmp_path):
    paths = [write(corpus() * 3 + "A last zebra"), write("Two zebras\n", "small.txt")]
    ingest(grammar, paths, scheduler=cluster.address, batch_bytes=40_000)
    with Grammar(tmp_path / "alone.db") as alone:
        ingest(alone, paths)
        for word in ("zebra", "zebras", "walked"):
            assert examples(grammar, word) == examples(alone, word) != []


def test_the_sample_is_whole_when_one_process_resumes_a_cluster(
    cluster, grammar, db, write, tmp_path
):
    def crash(stage, done, total):
        if done > 20_000:
            raise KeyboardInterrupt

    path = write(corpus(900))
    with pytest.raises(KeyboardInterrupt):
        ingest(grammar, path, scheduler=cluster.address, batch_bytes=8000, progress=crash)
    assert 0 < grammar.info()["tokens"] < 900 * 9
    ingest(grammar, path)
    with Grammar(tmp_path / "alone.db") as alone:
        ingest(alone, path)
    assert dump(db) == dump(tmp_path / "alone.db")


def test_no_scheduler_at_the_address(grammar, write, db, monkeypatch):
    monkeypatch.setattr(connection, "CONNECT_SECONDS", 0.2)
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        with pytest.raises(AbugiError, match="check that the scheduler runs there"):
            ingest(grammar, write("word"), scheduler=f"127.0.0.1:{unused.getsockname()[1]}")
    assert not db.exists()


def test_markup_and_archives_on_a_cluster(cluster, grammar, write):
    sources = [write(content, name) for name, _, content in SAMPLES if name in ("jsonl", "zip")]
    ingest(grammar, sources, scheduler=cluster.address)
    assert grammar.counts() == {word: 2 * count for word, count in FIVE.items()}


def test_workers_of_another_version_are_refused(cluster, grammar, write, db, monkeypatch):
    monkeypatch.setattr(connection, "version", lambda: "9.9")
    with pytest.raises(
        AbugiError, match=r"the worker at tcp://127.* this machine has version 9\.9"
    ):
        ingest(grammar, write("word"), scheduler=cluster.address)
    # As if they had joined after the check.
    monkeypatch.setattr(connection.Cluster, "_check_versions", lambda _: None)
    with pytest.raises(AbugiError, match="a worker has version"):
        ingest(grammar, write("word"), scheduler=cluster.address)
    assert not db.exists()
