"""The layers and the folders, held against the code."""

import ast
import inspect
import re
from collections import Counter
from graphlib import TopologicalSorter

import pytest

import abugi
from tests.helpers import SOURCES

GROUND = {module for module in SOURCES if "." not in module}
PARTS = {
    "classes",
    "corrections",
    "evaluate",
    "formats",
    "induce",
    "lexemes",
    "store",
    "supervised",
    "text",
}
MAY_IMPORT = {
    **{name: set() for name in GROUND | PARTS},
    "corrections": {"lexemes"},
    "formats": {"text"},
    "evaluate": {"formats"},
    "api": PARTS,
    "integrations": PARTS - {"store"} | {"api"},
    "serve": PARTS - {"store"} | {"api"},
    "cli": PARTS - {"store"} | {"api", "serve"},
}


def imports(path, *, nested=True):
    """Every dotted name that a file imports; if `nested`, inside functions too."""
    tree = ast.parse(path.read_text(encoding="utf-8"))
    for node in ast.walk(tree) if nested else tree.body:
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_imports_run_one_way():
    wrong = []
    for module, path in SOURCES.items():
        part = module.partition(".")[0]
        allowed = GROUND | MAY_IMPORT[part] | {part}
        for name in imports(path):
            library, target, *_ = [*name.split("."), ""]
            # The bare package is the public API, which stands just under the fronts.
            if library == "abugi" and (target or "api") not in allowed:
                wrong.append((module, name))
            if library == "numba" and not module.endswith(("_kernel", "compiling")):
                wrong.append((module, name))
            sql = library in ("sqlalchemy", "sqlite3")
            if sql and part != "store" and name != "sqlalchemy.Connection":
                wrong.append((module, name))
    assert not wrong


def test_no_imports_run_in_a_circle():
    def modules(path):
        # A method of `Grammar` may import the module that does its work.
        every = imports(path, nested=path != SOURCES["api.grammar"])
        names = [name.removeprefix("abugi.") for name in every if name.startswith("abugi.")]
        return SOURCES.keys() & {*names, *(name.rpartition(".")[0] for name in names)}

    graph = {module: modules(path) for module, path in SOURCES.items()}
    assert "store.database" in graph["api.grammar"]
    assert len(list(TopologicalSorter(graph).static_order())) == len(SOURCES)


def test_no_folder_but_the_commands_has_over_fifteen_modules():
    sizes = Counter(module.rpartition(".")[0] for module in SOURCES)
    assert {folder for folder, size in sizes.items() if size > 15} <= {"cli"}


@pytest.mark.parametrize(
    "name", [n for n in abugi.__all__ if inspect.isfunction(getattr(abugi, n))]
)
def test_a_public_function_documents_each_parameter(name):
    function = getattr(abugi, name)
    for parameter in inspect.signature(function).parameters:
        assert re.search(rf"^ +(\w+, )*\**{parameter}(, \w+)*:", function.__doc__, re.M), parameter
