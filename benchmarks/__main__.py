"""Rerun every figure of docs/benchmarks.md, or those of the modules named."""

import subprocess
import sys
from pathlib import Path

from benchmarks.common import DATA


def main() -> None:
    if not DATA.is_dir():
        sys.exit(f"{DATA}: no benchmark data there; set ABUGI_DATA to its folder")
    paths = sorted(Path(__file__).parent.glob("[a-z]*.py"))
    every = [path.stem for path in paths if "\ndef main(" in path.read_text("utf-8")]
    for name in sys.argv[1:] or every:
        if name not in every:
            sys.exit(f"unknown benchmark {name!r}; choose from {', '.join(every)}")
        # A process each, so that none is timed beside another's memory and threads.
        subprocess.run([sys.executable, "-m", f"benchmarks.{name}"], check=True)


if __name__ == "__main__":
    main()
