"""What the benchmarks share: the data, timing of whole processes, and tables."""

import os
import subprocess
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

DATA = Path(os.environ.get("ABUGI_DATA", Path(__file__).resolve().parents[2] / "shared" / "data"))
ABUGI = (sys.executable, "-m", "abugi")
RELEASE = "059f790"


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def measure(*command: object, env: dict[str, str] | None = None) -> Cost:
    """Run a command to its end, discarding its output, for its wall time and peak memory."""
    # A child's peak starts at its parent's, so a small interpreter stands between the two.
    probe = (
        "import resource, subprocess as s, sys, time; start = time.perf_counter();"
        "s.run(sys.argv[1:], check=True, stdout=s.DEVNULL);"
        "print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    result = subprocess.run(
        [sys.executable, "-c", probe, *map(str, command)],
        capture_output=True,
        text=True,
        # An installed package has its bytecode, so a checkout must be allowed its own.
        env={**os.environ, "PYTHONDONTWRITEBYTECODE": "", **(env or {})},
    )
    if result.returncode:
        raise RuntimeError(f"{command} failed: {result.stderr[-2000:]}")
    seconds, kilobytes = map(float, result.stdout.split())
    return Cost(seconds, kilobytes / 1024)


def released(folder: Path) -> tuple[str, ...]:
    """The command of the last release, which is unpacked into `folder` from the git history."""
    root, target = Path(__file__).resolve().parents[1], folder / "released"
    packages = {"abugi": target, "store": target / "abugi", "supervised": target / "abugi"}
    for package, parent in packages.items():
        archive = subprocess.check_output(["git", "-C", root, "archive", RELEASE, package])
        parent.mkdir(exist_ok=True)
        subprocess.run(["tar", "-xC", parent], input=archive, check=True)
    return "env", f"PYTHONPATH={target}", sys.executable, "-P", "-m", "abugi"


def script(name: str) -> Path:
    """A peer's command, installed beside this interpreter."""
    return Path(sys.executable).with_name(name)


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a Markdown table, a row as soon as it is measured."""
    print(f"\n### {title}\n\n| {' | '.join(header)} |\n|{' --- |' * len(header)}")
    for row in rows:
        cells = (f"{cell:.1f}" if isinstance(cell, float) else str(cell) for cell in row)
        print(f"| {' | '.join(cells)} |", flush=True)
