"""No request holds up another."""

import asyncio
import os

from abugi.serve import limits, pool
from tests.helpers import eventually
from tests.serve.conftest import ok


def blocked(_grammar, gate):
    eventually(gate.exists)
    return os.getpid()


def quick(_grammar):
    return os.getpid()


def test_a_flood_of_slow_jobs_leaves_a_process_for_another(db, tmp_path):
    async def run(queries, gate):
        flood = asyncio.gather(*(queries.run(blocked, gate) for _ in range(pool.MOST_PROCESSES)))
        await asyncio.sleep(0.01)
        first = await queries.run(quick)
        assert not flood.done()
        gate.touch()
        assert len(set(await flood) - {first}) == pool.MOST_PER_JOB
        assert await queries.run(quick) == first

    queries = pool.ProcessPool(db)
    try:
        asyncio.run(run(queries, tmp_path / "gate"))
    finally:
        queries.close()


def test_the_servers_own_process_only_looks_things_up(client, monkeypatch):
    [lemma] = ok(client.post("/api/lemmatize", json={"words": ["walked"]}))["lemmas"]
    [analysis] = ok(client.post("/api/segment", json={"words": ["walked"]}))["analyses"]
    for name in ("paradigms", "rules", "lemmatize", "serve.segmenting.segmenter"):
        monkeypatch.setattr(f"abugi.{name}", None)
    monkeypatch.setattr("abugi.serve.segmenting.canonical", None)
    large = {"words": ["walked"] * (limits.SMALL_WORDS + 1)}
    assert ok(client.get("/api/paradigms"))["items"]
    assert "items" in ok(client.get("/api/rules"))
    assert ok(client.post("/api/segment", json={"words": ["tries"], "canonical": True}))["analyses"]
    assert ok(client.post("/api/segment", json=large))["analyses"][-1] == analysis
    assert ok(client.post("/api/lemmatize", json=large))["lemmas"][-1] == lemma
    text = ok(client.post("/api/lemmatize/text", json={"text": "walked " * 1000}))["text"]
    assert text.split() == [lemma["headword"]] * 1000
