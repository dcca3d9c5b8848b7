"""CLDF datasets: folders of tables with a JSON file that says what each table and column is."""

import json
import os
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from abugi.text.io.streams import Location

_ONTOLOGY = "cldf.clld.org"
_LONGEST_METADATA = 1 << 24


@dataclass(frozen=True)
class ExampleTable:
    """A dataset's table of examples.

    `columns` has the column's name for each term of the ontology, such as `primaryText`, and
    `separators` what parts the items in a named column's cells.
    """

    path: Path
    delimiter: str
    columns: dict[str, str]
    separators: dict[str, str]


def example_tables(folder: Location) -> list[ExampleTable]:
    """The tables of examples that the metadata in a folder describe."""
    try:
        files = _metadata_files(os.path.abspath(folder), os.stat(folder).st_mtime_ns)
    except OSError:
        return []
    tables = (_example_table(Path(folder, name)) for name in files)
    return list({table.path: table for table in tables if table}.values())


def described(path: Location | None) -> ExampleTable | None:
    """What the metadata beside a file say of it, if it is a table of examples."""
    if path is None or not os.path.isfile(path):
        return None
    return next((t for t in example_tables(Path(path).parent) if t.path == Path(path)), None)


def data_file(path: Location) -> Location:
    """The table of examples, if the path is a dataset's metadata; else the path itself."""
    table = _example_table(Path(path)) if _is_metadata(os.fspath(path)) else None
    return table.path if table else path


def _is_metadata(name: str) -> bool:
    return name.endswith("metadata.json")


@lru_cache(maxsize=16)
def _metadata_files(folder: str, _modified: int) -> list[str]:
    """Cached, or each of a folder's many files would list the folder again."""
    return sorted(filter(_is_metadata, os.listdir(folder)))


def _example_table(metadata: Path) -> ExampleTable | None:
    try:
        if not metadata.is_file() or metadata.stat().st_size > _LONGEST_METADATA:
            return None
        dataset = json.loads(metadata.read_bytes())
        tables = dataset.get("tables", [dataset])
        table = next(each for each in tables if _term(each.get("dc:conformsTo")) == "ExampleTable")
        columns = table["tableSchema"]["columns"]
        dialect = table.get("dialect") or dataset.get("dialect") or {}
        # Only a file beside the metadata is read, wherever the address may point.
        path = metadata.with_name(Path(table["url"]).name)
        if not path.is_file():
            return None
        return ExampleTable(
            path,
            str(dialect.get("delimiter") or ",")[0],
            {_term(each.get("propertyUrl")): str(each["name"]) for each in columns},
            {each["name"]: str(each["separator"]) for each in columns if each.get("separator")},
        )
    except (
        OSError,
        ValueError,
        LookupError,
        TypeError,
        AttributeError,
        RecursionError,
        StopIteration,
    ):
        return None  # Some other JSON, or a dataset without examples.


def _term(url: Any) -> str:
    return url.rpartition("#")[2] if isinstance(url, str) and _ONTOLOGY in url else ""
