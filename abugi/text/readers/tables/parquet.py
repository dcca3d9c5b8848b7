"""Parquet tables, of which only the columns of text are read."""

from collections.abc import Iterator
from itertools import islice, pairwise
from typing import Any

from abugi.errors import InputError
from abugi.text.io.encoding import binary_kind, looks_binary
from abugi.text.readers.document import Document
from abugi.text.readers.tables.jsonl import paths_to_text, strings_at

_SAMPLE, _BATCH = 100, 500


def recognises(document: Document) -> bool:
    """Whether its mark is followed by a page's header or the footer, and not by text."""
    head = document.stream.head
    return head.startswith(b"PAR1") and b"\0" in head[:512]


def read(document: Document) -> Iterator[str]:
    """The text of each row, some hundreds at a time."""
    try:
        import pyarrow
        import pyarrow.parquet
    except ImportError:
        message = "Parquet needs the parquet extra; run `pip install pyarrow`"
        raise InputError(message, document.name) from None

    try:
        table = pyarrow.parquet.ParquetFile(document.file(), buffer_size=1 << 20, pre_buffer=False)
        first = next(table.iter_batches(_SAMPLE, use_threads=False), None)
        if first is None:
            return
        paths = paths_to_text(_records(first.schema.names, first.columns), document)
        columns = list(dict.fromkeys(path[0] for path in paths))
        for batch in table.iter_batches(_BATCH, columns=columns, use_threads=False):
            document.stream.expansion.add(batch.nbytes)
            records = _records(batch.schema.names, batch.columns)
            texts = [[text for path in paths for text in strings_at(r, path)] for r in records]
            document.pass_over("empty record", texts.count([]))
            yield "\n".join(text for row in texts for text in row)
    except (pyarrow.ArrowException, OSError, ValueError) as error:
        cause = (str(error).splitlines() or [""])[0]
        message = f"the Parquet file is damaged or cut short ({cause}); fetch it again"
        raise InputError(message, document.name) from None


def _records(names: list[str], columns: list[Any]) -> list[dict[str, Any]]:
    return [dict(zip(names, row, strict=True)) for row in zip(*map(_values, columns), strict=True)]


def _values(array: Any) -> list[Any]:
    """An Arrow array as JSON would have it, with None for all that is not text.

    So times and dates are never converted. Arrow holds many that Python cannot.
    """
    import pyarrow
    from pyarrow import types

    kind = array.type
    if isinstance(kind, pyarrow.BaseExtensionType):
        return _values(array.storage)
    if types.is_dictionary(kind):
        return _values(array.dictionary_decode())
    if types.is_struct(kind):
        return _records([field.name for field in kind], array.flatten())
    if types.is_map(kind):
        start, *_, end = offsets = array.offsets.to_pylist() if len(array) else [0, 0]
        keys, items = (_values(side[start:end]) for side in (array.keys, array.items))
        entries = [(key or "value", item) for key, item in zip(keys, items, strict=True)]
        return [dict(entries[a - start : b - start]) for a, b in pairwise(offsets)][: len(array)]
    if types.is_nested(kind) and hasattr(array, "value_lengths"):
        flat = iter(_values(array.flatten()))
        return [list(islice(flat, size or 0)) for size in array.value_lengths().to_pylist()]
    if str(kind).removeprefix("large_") in ("string", "string_view"):
        return list(array.to_pylist())
    if "binary" in str(kind):
        return [_text_in(data) for data in array.to_pylist()]
    return [None] * len(array)


def _text_in(data: bytes | None) -> str | None:
    """Binary columns also hold images, recordings and digests."""
    if not data or binary_kind(data) or looks_binary(data):
        return None
    mostly_utf8 = len(data.decode(errors="ignore").encode()) > 0.9 * len(data)
    return data.decode("utf-8", "surrogateescape") if mostly_utf8 else None
