"""The service on loopback: latency beside ingests and slow queries, and batch rates."""

import asyncio
import gc
import json
import random
import re
import statistics
import subprocess
import time
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import httpx

from abugi.api.grammar import Grammar
from benchmarks.common import ABUGI, DATA, table
from benchmarks.lists import counts

CLIENTS = 16
KNOWN, UNSEEN = 9, 1
IDLE_SECONDS = 5

Background = Callable[[], Awaitable[object]]


def main() -> None:
    # As in the `abugi` command, so that the server and the library run on equal terms.
    gc.set_threshold(2_000_000, 50, 100)
    known = list(counts("eng"))
    unseen = [f"{word}ish" for word in known]
    with TemporaryDirectory() as folder:
        db = Path(folder, "service.db")
        ingest = [*ABUGI, "ingest", "--db", str(db)]
        subprocess.run([*ingest, DATA / "induce" / "eng.counts"], check=True, capture_output=True)

        async def by_command() -> None:
            text = DATA / "text" / "deu.txt"
            process = await asyncio.create_subprocess_exec(*ingest, text, stderr=subprocess.PIPE)
            _, errors = await process.communicate()
            if process.returncode:
                raise RuntimeError(errors.decode())

        async def by_service() -> None:
            text = (DATA / "text" / "fin.txt").read_bytes()
            answer = await asyncio.to_thread(client.post, "/api/ingest", content=text)
            answer.raise_for_status()

        async def paradigms_and_rules() -> None:
            routes = "/api/paradigms", "/api/rules"
            for answer in await asyncio.gather(*(asyncio.to_thread(client.get, r) for r in routes)):
                answer.raise_for_status()

        async def large_batch() -> None:
            batch = {"words": unseen}
            answer = await asyncio.to_thread(client.post, "/api/lemmatize", json=batch)
            answer.raise_for_status()

        with _serving(db) as client, Grammar(db) as grammar:
            # The first unseen word loads the inducer.
            client.post("/api/segment", json={"words": unseen[:10]}).raise_for_status()
            backgrounds: dict[str, Background] = {
                "nothing": lambda: asyncio.sleep(IDLE_SECONDS),
                "the first `/api/paradigms` and `/api/rules`": paradigms_and_rules,
                f"`/api/lemmatize` of {len(unseen):,} unseen words": large_batch,
                "`abugi ingest`": by_command,
                "`POST /api/ingest`": by_service,
            }
            port = client.base_url.port or 80
            table(
                f"{CLIENTS} clients, each sending {KNOWN} known words and {UNSEEN} unseen, "
                "with no pause",
                ("Meanwhile", "Seconds", "Requests", "Errors", "Median ms", "p99 ms", "Most ms"),
                (
                    (name, *asyncio.run(_load(port, known, unseen, background)))
                    for name, background in backgrounds.items()
                ),
            )
            batches = [("known", known[:1_000]), ("known", known), ("unseen", unseen)]
            table(
                "One batch request, in words a second",
                ("Words", "Batch", "Received", "Decoded too", "Library", "Received / library"),
                ((kind, f"{len(w):,}", *_rates(client, grammar, w)) for kind, w in batches),
            )


@contextmanager
def _serving(db: Path) -> Iterator[httpx.Client]:
    command = [*ABUGI, "serve", "--db", str(db), "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            assert server.stderr
            [url] = re.findall(r"http://\S+", server.stderr.readline())
            with httpx.Client(base_url=url, timeout=None, trust_env=False) as client:
                yield client
        finally:
            server.terminate()


def _rates(client: httpx.Client, grammar: Grammar, words: list[str]) -> list[str]:
    """Medians of five: to the answer's last byte, with its decoding, and with no server."""
    rounds = []
    for _ in range(5):
        start = time.perf_counter()
        answer = client.post("/api/segment", json={"words": words})
        received = time.perf_counter()
        size = len(answer.json()["analyses"])
        decoded = time.perf_counter()
        assert size == len(grammar.segment_many(words))
        rounds.append((received - start, decoded - start, time.perf_counter() - decoded))
    rates = [len(words) / statistics.median(times) for times in zip(*rounds, strict=True)]
    return [*(f"{rate:,.0f}" for rate in rates), f"{rates[0] / rates[2]:.2f}"]


async def _load(
    port: int, known: list[str], unseen: list[str], background: Background
) -> tuple[object, ...]:
    """Keep every client busy until the background job ends."""
    latencies: list[float] = []
    errors, until = 0, float("inf")

    # Plain sockets: an HTTP library would take more of the machine than the server does.
    async def client(seed: int) -> None:
        nonlocal errors
        rng = random.Random(seed)
        reader, writer = await asyncio.open_connection("127.0.0.1", port)
        while (start := time.perf_counter()) < until:
            words = rng.choices(known, k=KNOWN) + rng.choices(unseen, k=UNSEEN)
            body = json.dumps({"words": words}).encode()
            writer.write(
                b"POST /api/segment HTTP/1.1\r\nHost: 127.0.0.1\r\n"
                b"Content-Type: application/json\r\nContent-Length: %d\r\n\r\n%s"
                % (len(body), body)
            )
            head = await reader.readuntil(b"\r\n\r\n")
            [length] = re.findall(rb"content-length: (\d+)", head)
            answer = json.loads(await reader.readexactly(int(length)))
            latencies.append(1000 * (time.perf_counter() - start))
            errors += [each["word"] for each in answer.get("analyses", ())] != words
        writer.close()

    begun = time.perf_counter()
    clients = asyncio.gather(*map(client, range(CLIENTS)))
    await background()
    # The server takes up the new grammar just after the commit, and that must count too.
    until = time.perf_counter() + 0.5
    await clients
    centiles = statistics.quantiles(latencies, n=100)
    return until - begun, f"{len(latencies):,}", errors, centiles[49], centiles[98], max(latencies)


if __name__ == "__main__":
    main()
