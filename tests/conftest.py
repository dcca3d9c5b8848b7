import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

ROOT = Path(__file__).resolve().parent.parent
CORPORA = ROOT / "corpora"
SHARED = ROOT.parent / "shared"

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def data():
    """The public benchmark data, which is kept beside the checkout."""
    if not (SHARED / "data").is_dir():
        pytest.skip("the benchmark data is not in ../shared/data")
    return SHARED / "data"


@pytest.fixture
def db(tmp_path):
    return tmp_path / "grammar.db"


@pytest.fixture
def cli(db, tmp_path):
    """Run `abugi ARGS` as its own process on `db`; it must succeed unless `ok=False`."""

    def run(*args, input=None, ok=True, env=None, text=True):
        result = subprocess.run(
            [sys.executable, "-m", "abugi", *map(str, args)],
            input=input,
            capture_output=True,
            encoding="utf-8" if text else None,
            cwd=tmp_path,
            env={**os.environ, "ABUGI_DB": str(db), **(env or {})},
        )
        assert "Traceback" not in str(result.stderr), result.stderr
        assert (result.returncode == 0) == ok, result.stderr
        return result

    return run
