"""The manual, held against the code."""

import doctest
import importlib
import os
import re
import shutil
import subprocess
import sys

import click
import pytest

import abugi
from abugi.cli.main import cli as group
from tests.helpers import CORPORA, ROOT, SOURCES, sql

COMMANDS = group.list_commands(click.Context(group))
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize(
    "module", [name for name, path in SOURCES.items() if ">>> " in path.read_text(encoding="utf-8")]
)
def test_docstring_examples(module):
    failed, attempted = doctest.testmod(importlib.import_module(f"abugi.{module}"))
    assert attempted
    assert not failed


def test_each_public_name_exists_and_is_documented():
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    for name in abugi.__all__:
        assert getattr(abugi, name).__name__ == name
        assert re.search(rf"`{name}\b", page), name


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_has_an_example_and_a_place_in_the_manual(name):
    assert re.search(rf"Example:\n.*abugi {name}\b", group.get_command(None, name).help, re.DOTALL)
    assert f"| `{name}" in (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!http)([^)]+)\)", page.read_text(encoding="utf-8")):
        name, _, anchor = target.partition("#")
        linked = page.parent / name if name else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


@pytest.fixture
def shell(tmp_path):
    """Run a line of the manual beside the sample corpora, for what it prints."""
    shutil.copytree(CORPORA, tmp_path / "corpora")

    def run(line):
        script = f'abugi() {{ "{sys.executable}" -m abugi "$@"; }}; set -o pipefail; {line}'
        env = {name: value for name, value in os.environ.items() if name != "ABUGI_DB"}
        done = subprocess.run(
            ["bash", "-c", script], cwd=tmp_path, env=env, capture_output=True, encoding="utf-8"
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run


def sessions(page):
    return re.findall(r"```console\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def tokens(output, number=float):
    """Its words, and the `number` of each figure."""
    figure = re.compile(r"-?\d[\d,]*(\.\d+)?").fullmatch
    return [number(float(t.replace(",", ""))) if figure(t) else t for t in output.split()]


def follow(session, shell):
    """A command prints what the page shows, but for what a processor's rounding can move."""
    for step in re.split(r"^\$ ", session, flags=re.MULTILINE)[1:]:
        line, _, shown = step.partition("\n")
        printed = shell(line)
        expected = tokens(shown, lambda figure: pytest.approx(figure, rel=0.01))
        assert not shown or tokens(printed) == expected, line


def test_the_readme_session_prints_what_it_shows(shell):
    shell(re.search(r"&& (abugi ingest .*)", PAGES[0].read_text(encoding="utf-8"))[1])
    (session,) = sessions(PAGES[0])
    follow(session, shell)


@pytest.mark.parametrize("walk", range(3))
def test_the_walks_print_what_they_show(shell, walk):
    follow(sessions(ROOT / "docs" / "walks.md")[walk], shell)


def test_the_sql_of_the_manual_finds_rows(verbs_file):
    page = (ROOT / "docs" / "database.md").read_text(encoding="utf-8")
    *queries, _ = re.search(r"```sql\n(.*?)```", page, re.DOTALL)[1].split(";")
    assert queries
    assert all(sql(verbs_file, query) for query in queries)


def test_the_python_page_runs(tmp_path, monkeypatch):
    shutil.copytree(CORPORA, tmp_path / "corpora")
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8").replace("```", "")
    example = doctest.DocTestParser().get_doctest(page, {}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted
    assert not failed
