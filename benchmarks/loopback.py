"""A Dask scheduler and its workers as processes of their own, listening on 127.0.0.1 alone."""

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple


class Loopback(NamedTuple):
    address: str
    workers: list[subprocess.Popen[bytes]]


@contextmanager
def loopback_cluster(workers: int) -> Iterator[Loopback]:
    """Start the cluster with the commands that the docs give, and end it afterwards."""
    from distributed import Client

    started: list[subprocess.Popen[bytes]] = []

    def start(*arguments: str) -> None:
        local = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"
        command = [sys.executable, "-m", "dask", *arguments, *local]
        started.append(subprocess.Popen(command, stderr=subprocess.DEVNULL, cwd=folder))

    with tempfile.TemporaryDirectory() as folder:
        try:
            note = Path(folder, "scheduler.json")
            start("scheduler", "--port", "0", "--scheduler-file", str(note))
            while not (note.exists() and note.read_text().endswith("}")):
                if started[0].poll() is not None:
                    raise RuntimeError("the scheduler did not start")
                time.sleep(0.05)
            address = json.loads(note.read_text())["address"]
            for _ in range(workers):
                start("worker", address, "--nthreads", "1", "--no-nanny", "--local-directory", ".")
            with Client(address, set_as_default=False) as client:
                client.wait_for_workers(workers, timeout=120)
            yield Loopback(address, started[1:])
        finally:
            for process in started:
                process.kill()
                process.wait()
