"""Writes and queries at once on loopback, while the server and its workers are killed.

Afterwards the file must pass SQLite's integrity check and the invariants of the one analysis, and
hold every write that was acknowledged. The seed fixes what each client sends and which process is
killed; the machine decides when.
"""

import itertools
import random
import re
import sqlite3
import subprocess
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from threading import Event
from typing import Any

import httpx
import psutil

import abugi
from benchmarks.common import ABUGI, table
from tests import invariants

SECONDS = 120
ENGLISH = Path(__file__).resolve().parents[1] / "corpora" / "english.txt"
TEXT = "story"
TEXT_WORDS = 12
ENDINGS = ("", "s", "ed", "ing")
# Every client is answered at least once between two kills, so that each kill has
# something to lose. It then falls within this time.
KILL_WITHIN_SECONDS = 0.5
TIMEOUT_SECONDS = 120


@dataclass
class Outcome:
    """`faults` has a line for each wrong answer and each lost write."""

    acknowledged: Counter[str] = field(default_factory=Counter)
    interrupted: Counter[str] = field(default_factory=Counter)
    kills: Counter[str] = field(default_factory=Counter)
    faults: list[str] = field(default_factory=list)


class Server:
    """`abugi serve` as a process of ours. After a kill it comes back on another port."""

    def __init__(self, db: Path, log: Any) -> None:
        self._command = [*ABUGI, "serve", "--db", str(db), "--port", "0"]
        self._log = log
        self.is_up = Event()
        self._start()

    def restart(self) -> None:
        self.kill()
        self._start()

    def kill(self) -> None:
        self.is_up.clear()
        workers = self.workers()
        self._process.kill()
        self._process.wait()
        deadline = time.monotonic() + TIMEOUT_SECONDS
        while any(map(_is_alive, workers)):
            if time.monotonic() > deadline:
                raise RuntimeError("a worker outlived its server")
            time.sleep(0.01)

    def workers(self) -> list[psutil.Process]:
        """The oldest first."""
        workers = []
        for child in psutil.Process(self._process.pid).children():
            with suppress(psutil.Error):
                workers += [child] * ("spawn_main" in " ".join(child.cmdline()))
        return sorted(workers, key=lambda worker: worker.pid)

    def _start(self) -> None:
        start = self._log.seek(0, 2)
        self._process = subprocess.Popen(self._command, stderr=self._log)
        while not (url := re.search(rb"http://127\.0\.0\.1:\d+", _read(self._log, start))):
            if self._process.poll() is not None:
                raise RuntimeError(_read(self._log, start).decode())
            time.sleep(0.02)
        self.url = url[0].decode()
        self.is_up.set()


# A request's method, route and options; and for a write, what it sets and to which value.
Request = tuple[str, str, dict[str, Any], tuple[object, object] | None]


def ingests(rng: random.Random) -> Iterator[Request]:
    """New verbs, and a word that no other text has."""
    for number in itertools.count():
        stems = ("".join(rng.choices("bdgklmnpr", k=2)) + rng.choice(["al", "on"]) for _ in "abc")
        unique = "zz" + "".join(chr(ord("a") + int(digit)) for digit in str(number))
        words = [stem + ending for stem in stems for ending in rng.sample(ENDINGS, 3)]
        yield "POST", "ingest", {"content": " ".join([*words, unique])}, (("count", unique), 1)


def corrections(rng: random.Random) -> Iterator[Request]:
    while True:
        word = rng.choice(["walked", "houses", "kindly", "painting", "visited"])
        cut = rng.randrange(3, len(word))
        morphs = word[:cut], word[cut:]
        body = {"analyses": [{"word": word, "morphs": morphs}]}
        yield "POST", "corrections", {"json": body}, (("cuts", word), morphs)
        pair, kind = rng.choice([("went", "go"), ("news", "new")]), rng.choice(["same", "apart"])
        yield "POST", "corrections/lexemes", {"json": {kind: [pair]}}, (("lexeme", *pair), kind)


def edits(rng: random.Random) -> Iterator[Request]:
    for number in itertools.count():
        place, gloss = rng.randrange(TEXT_WORDS), f"gloss{number}"
        word = {"record": 0, "word": place, "morphs": [{"form": "walked", "gloss": gloss}]}
        # No other client edits, so no revision is too late.
        options = {"params": {"name": TEXT}, "json": {"revision": 1 << 40, "words": [word]}}
        yield "PATCH", "text", options, (("word", place), gloss)
        form = rng.choice(["walk", "house", "paint"])
        yield "POST", "glosses", {"json": {"glosses": {form: gloss}}}, (("gloss", form), gloss)


def look_ups(rng: random.Random) -> Iterator[Request]:
    while True:
        words = {"json": {"words": ["walked", rng.choice(["blorf", "kpal"]) + rng.choice(ENDINGS)]}}
        yield "POST", rng.choice(["segment", "lemmatize"]), words, None
        route = rng.choice(["forms?word=walked", "examples?word=-ed", "signatures", "info"])
        yield "GET", route, {}, None


def slow_queries(rng: random.Random) -> Iterator[Request]:
    while True:
        yield "GET", rng.choice(["paradigms", "rules", f"text?name={TEXT}", "export"]), {}, None


WRITERS = (ingests, corrections, edits)
CLIENTS = (*WRITERS, look_ups, slow_queries)


def stored(grammar: abugi.Grammar) -> dict[object, object]:
    """The values in the file, by the keys that writes name."""
    [words] = grammar.text(TEXT).words
    return {
        **{("count", word): count for word, count in grammar.counts().items()},
        **{("cuts", each.word): each.morphs for each in grammar.corrections()},
        **{("lexeme", a, b): kind for a, kind, b in abugi.lexeme_corrections(grammar)},
        **{("gloss", morph.form): morph.gloss for morph in abugi.list_glosses(grammar)},
        **{("word", n): word.morphs[0].gloss for n, word in enumerate(words) if word.checked},
    }


def soak(db: Path, is_done: Callable[[Outcome], bool], seed: int = 0) -> Outcome:
    """Make a grammar at `db`, and kill a process of its service again and again until `is_done`."""
    with abugi.Grammar(db) as grammar:
        abugi.ingest(grammar, ENGLISH)
        grammar.add_text([b"walked " * TEXT_WORDS], name=TEXT)
    outcome, stop = Outcome(), Event()
    # For each key, its last acknowledged value and those of the interrupted writes since.
    allowed: dict[object, set[object]] = defaultdict(lambda: {None})

    def run(client: Callable[[random.Random], Iterator[Request]]) -> None:
        name = client.__name__
        with httpx.Client(timeout=TIMEOUT_SECONDS, trust_env=False) as http:
            for method, route, options, write in client(random.Random(f"{seed} {name}")):
                server.is_up.wait(TIMEOUT_SECONDS)
                if stop.is_set():
                    return
                try:
                    answer = http.request(method, f"{server.url}/api/{route}", **options)
                except (httpx.NetworkError, httpx.RemoteProtocolError):
                    answer = None
                succeeded = answer is not None and answer.is_success
                if write:
                    key, value = write
                    allowed[key] = {value} if succeeded else allowed[key] | {value}
                (outcome.acknowledged if succeeded else outcome.interrupted)[name] += 1
                if answer is not None and not succeeded and "was ended" not in answer.text:
                    outcome.faults.append(f"{method} {route}: {answer.status_code} {answer.text}")
                time.sleep(0.02)  # Writes would otherwise get little of a small machine.

    with TemporaryFile("a+b") as log, ThreadPoolExecutor(len(CLIENTS)) as threads:
        server = Server(db, log)
        running = [threads.submit(run, client) for client in CLIENTS]
        try:
            _kill_repeatedly(server, outcome, is_done, random.Random(seed))
        finally:
            stop.set()
            server.kill()  # The last writes, too, must need no clean exit.
            server.is_up.set()
        for each in running:
            each.result()
        if b"Traceback" in (errors := _read(log, 0)):
            outcome.faults.append(errors.decode())
    with closing(sqlite3.connect(db)) as conn:
        outcome.faults += [row for (row,) in conn.execute("PRAGMA integrity_check") if row != "ok"]
    with abugi.Grammar(db) as grammar:
        values = stored(grammar)
        invariants.check(grammar, unseen=["blorfing", "kpals"])
    outcome.faults += [
        f"{key} is {values.get(key)}, and should be one of {some}"
        for key, some in allowed.items()
        if values.get(key) not in some
    ]
    return outcome


def _kill_repeatedly(
    server: Server, outcome: Outcome, is_done: Callable[[Outcome], bool], rng: random.Random
) -> None:
    """The server and its workers in turn."""
    while not (outcome.faults or is_done(outcome)):
        before, deadline = outcome.acknowledged.copy(), time.monotonic() + TIMEOUT_SECONDS
        while any(outcome.acknowledged[c.__name__] == before[c.__name__] for c in CLIENTS):
            if outcome.faults or time.monotonic() > deadline:
                outcome.faults.append(f"a client got no answer; before, they had {before}")
                return
            time.sleep(0.01)
        time.sleep(rng.uniform(0, KILL_WITHIN_SECONDS))
        if outcome.kills["server"] < outcome.kills["workers"]:
            server.restart()
            outcome.kills["server"] += 1
        else:
            workers = server.workers()
            for worker in rng.choice([workers, workers[:1], workers[-1:]]):
                with suppress(psutil.NoSuchProcess):
                    worker.kill()
            outcome.kills["workers"] += 1


def _is_alive(process: psutil.Process) -> bool:
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


def _read(log: Any, start: int) -> bytes:
    log.seek(start)
    return bytes(log.read())


def main() -> None:
    end = time.monotonic() + SECONDS
    with TemporaryDirectory() as folder:
        outcome = soak(Path(folder, "soak.db"), lambda _: time.monotonic() > end)
    kills = outcome.kills
    table(
        f"{SECONDS} s; kills of the server: {kills['server']}, and of workers: {kills['workers']}",
        ("Client", "Acknowledged", "Interrupted"),
        ((name, f"{n:,}", outcome.interrupted[name]) for name, n in outcome.acknowledged.items()),
    )
    if outcome.faults:
        raise SystemExit("\n".join(outcome.faults))
    print("\nNo write was lost, no answer was an error, and the file is sound.")


if __name__ == "__main__":
    main()
