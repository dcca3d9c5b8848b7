import logging

import pytest
from click.testing import CliRunner

from abugi.api.grammar import Grammar
from abugi.api.ingest import ingest, ingest_text
from abugi.cli.main import cli
from tests.ingest.helpers import corpus


@pytest.fixture
def grammar(db, caplog):
    caplog.set_level(logging.INFO, "abugi")
    with Grammar(db) as grammar:
        yield grammar


@pytest.fixture
def write(tmp_path):
    def write(content, name="input.txt"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def counted(grammar, write):
    """The counts after ingesting a file with this content."""

    def counted(content, name="input.txt", **options):
        ingest(grammar, write(content, name), **options)
        return grammar.counts()

    return counted


@pytest.fixture
def learned(grammar):
    ingest_text(grammar, corpus())
    return grammar


@pytest.fixture
def run(db):
    """Run a command in this process; it must succeed unless `ok=False`."""

    def run(*args, input=None, ok=True):
        result = CliRunner().invoke(
            cli, [*map(str, args), "--db", str(db)], input=input, catch_exceptions=False
        )
        assert (result.exit_code == 0) == ok, result.output
        return result

    return run
