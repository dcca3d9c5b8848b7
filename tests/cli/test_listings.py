"""Long listings show their top on a terminal, and everything anywhere else."""

import json
import sys

import pytest

from abugi.cli._common import TOP_ROWS
from abugi.cli.main import cli as commands


@pytest.fixture
def on_terminal(verbs, db, capsys, monkeypatch):
    def run(*args):
        monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
        commands.main([*args, "--db", str(db)], standalone_mode=False)
        return capsys.readouterr()

    return run


@pytest.mark.parametrize("args", [["morphemes"], ["find", "*"]])
def test_a_terminal_gets_the_top_and_the_way_to_the_rest(args, on_terminal, run):
    total = len(json.loads(on_terminal(*args, "--json").out))
    top, whole = on_terminal(*args), on_terminal(*args, "--limit", str(total))
    assert f"The first {TOP_ROWS} of {total:,}" in top.err and f"--limit {total}" in top.err
    assert len(whole.out.splitlines()) - len(top.out.splitlines()) == total - TOP_ROWS
    assert not whole.err
    piped = run(*args)
    assert len(piped.stdout.splitlines()) >= total and not piped.stderr


def test_a_listing_without_a_limit_points_to_a_pipe(on_terminal, run):
    total = TOP_ROWS + 5
    run("gloss", *(part for size in range(total) for part in ("--set", "ba" + "b" * size, "X")))
    top = on_terminal("gloss", "--list")
    assert f"The first {TOP_ROWS} of {total} glosses; for all, pipe them" in top.err
    assert top.out.count("X") == TOP_ROWS
    assert run("gloss", "--list").stdout.count("X") == total


def test_only_the_overview_of_paradigms_leaves_out_cells(on_terminal, monkeypatch):
    monkeypatch.setattr("abugi.cli.paradigms.TOP_CELLS", 2)
    top = on_terminal("paradigms").out
    assert "The first 2 of " in top
    for args in (["--number", "1"], ["--limit", "9"]):
        whole = on_terminal("paradigms", *args).out
        assert "The first" not in whole
    assert whole.count(":") > top.count(":")
