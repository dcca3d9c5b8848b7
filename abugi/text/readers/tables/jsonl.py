"""JSON Lines: a record a line, as most corpora for language models come."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from abugi.text.readers.document import Document
from abugi.text.readers.tables.fields import named_fields, text_fields

MAX_DEPTH = 100
_SAMPLE = 200
_NOT_A_RECORD = 'not a JSON object; expected one a line, like `{"text": "…"}`'

Path = tuple[str, ...]


def recognises(document: Document) -> bool:
    """Whether most lines are JSON objects."""
    if not document.sample.lstrip().startswith("{") and '\n{"' not in document.sample[:4096]:
        return False
    # A record may be much longer than the sample.
    lines = [line for line in document.cursor.peek().split(b"\n", 20)[:20] if line.strip()]
    records = sum(isinstance(_parsed(line), dict) for line in lines)
    return records > 0 and 2 * records >= len(lines) and not lines[0].rstrip().endswith(b"{")


def read(document: Document) -> Iterator[str]:
    """The text of each record, as many at a time as have arrived."""
    from orjson import loads

    paths: list[Path] = []
    for first, lines in document.line_batches():
        paths = paths or _text_paths(lines, document)
        key = paths[0][0] if len(paths) == 1 and len(paths[0]) == 1 else None
        texts = []
        for number, line in enumerate(lines, first):
            try:
                record = loads(line)
            except ValueError:
                record = _parsed(line)
            if type(record) is not dict:
                if line.strip():
                    document.bad.add(number, _NOT_A_RECORD)
            elif type(text := record.get(key)) is str:  # The usual record takes the short way.
                texts.append(text)
            elif strings := [text for path in paths for text in strings_at(record, path)]:
                texts += strings
            else:
                document.pass_over("empty record")
        if texts:
            yield "\n".join(texts)
    if 2 * document.passed_over["empty record"] > document.lines_read:
        document.bad.warn(f"most records lack {document.options['field']!r}; name another --field")


def strings_at(value: Any, path: Path, depth: int = 0) -> list[str]:
    """The strings of a field, through any lists on the way.

    >>> strings_at({"turns": [{"text": "a"}, {"text": ["b", 1]}]}, ("turns", "text"))
    ['a', 'b']
    """
    if isinstance(value, list) and depth < MAX_DEPTH:
        return [text for item in value for text in strings_at(item, path, depth + 1)]
    if path and isinstance(value, dict):
        return strings_at(value.get(path[0]), path[1:], depth + 1)
    return [value] if isinstance(value, str) and not path else []


def _leaves(value: Any, path: Path = (), depth: int = 0) -> Iterator[tuple[Path, Any]]:
    """Each value that is no list or object, with the keys that lead to it."""
    if depth > MAX_DEPTH:
        return
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _leaves(item, (*path, key), depth + 1)
    elif isinstance(value, list):
        for item in value:
            yield from _leaves(item, path, depth + 1)
    else:
        yield path, value


def paths_to_text(records: Sequence[Any], document: Document) -> list[Path]:
    """Where records like these have their text."""
    columns: defaultdict[str, list[str]] = defaultdict(list)
    paths = {}
    for record in records:
        for path, value in _leaves(record):
            paths[".".join(path)] = path
            columns[".".join(path)].append(value if isinstance(value, str) else "")
    return [paths[field] for field in text_fields(columns, document)]


def _parsed(line: bytes) -> Any:
    """Python's own parser also takes NaN, raw tabs and half a surrogate pair."""
    try:
        return json.loads(line.decode("utf-8", "surrogateescape").lstrip("\ufeff"), strict=False)
    except (ValueError, RecursionError):
        return None


def _text_paths(lines: Sequence[bytes], document: Document) -> list[Path]:
    # A field that was asked for may be missing from the first records.
    sample = lines if named_fields(document) else lines[:_SAMPLE]
    records = [record for record in map(_parsed, sample) if isinstance(record, dict)]
    return paths_to_text(records, document) if records else []
