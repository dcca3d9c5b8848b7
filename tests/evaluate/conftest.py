import importlib.util
import json
from collections import Counter

import pytest
from click.testing import CliRunner

from abugi.api.examples import read_examples
from abugi.api.grammar import Grammar
from abugi.api.models import train
from abugi.cli.main import cli
from tests.conftest import CORPORA

LEXICON = CORPORA / "lexicon.tsv"


def runner(path):
    """Run commands on one database in this process. `--json` output comes back parsed."""

    def run(*args, ok=True):
        result = CliRunner().invoke(
            cli, list(map(str, args)), env={"ABUGI_DB": str(path)}, catch_exceptions=False
        )
        assert (result.exit_code == 0) == ok, result.output
        if not ok:
            return result.stderr
        return json.loads(result.stdout) if "--json" in args else result.stdout

    return run


@pytest.fixture(scope="session")
def reference(data):
    """The scorer that comes with the benchmark data."""
    spec = importlib.util.spec_from_file_location("reference", data.parent / "score.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@pytest.fixture(scope="session")
def halves(tmp_path_factory):
    """The sample lexicon as a training file and a gold file with no word in common."""
    rows = [row for row in LEXICON.read_text(encoding="utf-8").splitlines() if row[0] != "#"]
    folder = tmp_path_factory.mktemp("halves")
    for name, part in (("train.tsv", rows[::2]), ("gold.tsv", rows[1::2])):
        (folder / name).write_text("\n".join(part), encoding="utf-8")
    return folder / "train.tsv", folder / "gold.tsv"


@pytest.fixture(scope="session")
def grammar(tmp_path_factory, halves):
    """A grammar of the sample lexicon's words, with a model trained on half of them."""
    words = Counter({entry.word: 60 // len(entry.word) for entry in read_examples(LEXICON)})
    with Grammar(tmp_path_factory.mktemp("grammar") / "english.db") as english:
        english.learn_many(words)
        train(english, "half", halves[0])
        yield english


@pytest.fixture
def run(grammar):
    return runner(grammar.database.path)
