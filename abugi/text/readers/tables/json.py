"""One JSON document of any size, such as an array of records."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from abugi.errors import InputError
from abugi.text.io.compression import ChunkFile
from abugi.text.io.lines import quoted, some
from abugi.text.readers.document import Document
from abugi.text.readers.tables.fields import text_fields
from abugi.text.readers.tables.jsonl import MAX_DEPTH

_SAMPLE = 2000
_STRING = r'"(?:[^"\\\n]|\\.)*+"'
_START = rf"\s*(?:\[\s*)*+(?:\{{\s*{_STRING}\s*:|(?<=[\[\s]){_STRING}\s*(?:,\s*\"|\]\s*$))"
_HIGH, _LOW = rb"\\u[dD][89abAB]..", rb"\\u[dD][c-fC-F].."
_SURROGATES = re.compile(rb"(%b%b)|%b|%b" % (_HIGH, _LOW, _HIGH, _LOW))
_NOT_NUMBERS = re.compile(rb"NaN|-?Infinity")


def recognises(document: Document) -> bool:
    """Whether it starts as an object with a key does, or an array of objects or strings."""
    sample = document.sample.strip()
    # A string a line could be quoted speech, which has no escapes.
    if "\\" in sample and all(re.fullmatch(_STRING, line) for line in document.sample_lines):
        return re.search(r"\\(u[0-9a-f]{4}|n)", sample) is not None
    whole = sample.endswith(("]", "}")) or not document.is_short or "\n" in sample
    return sample.startswith(("[", "{")) and whole and re.match(_START, sample) is not None


def read(document: Document) -> Iterator[str]:
    """The strings of the field that holds the text."""
    values = _values(document)
    sample = list(islice(values, _SAMPLE))
    columns: defaultdict[str, list[str]] = defaultdict(list)
    for field, text in sample:
        columns[field].append(text)
    fields = text_fields(columns, document)
    return (text for field, text in chain(sample, values) if text and field in fields)


def _values(document: Document) -> Iterator[tuple[str, str]]:
    """Each value with the keys that lead to it. What is no string is empty."""
    import ijson

    keys: list[str] = []
    count, last = 0, ""
    try:
        for event, value in ijson.basic_parse(
            ChunkFile(_standard(document.cursor)), multiple_values=True
        ):
            if event == "map_key":
                keys[-1] = value
            elif event.startswith("start"):
                keys.append("")
                if len(keys) > MAX_DEPTH:
                    raise InputError(f"nested over {MAX_DEPTH} deep; flatten it", document.name)
            elif event.startswith("end"):
                keys.pop()
            else:
                text = value if event == "string" else ""
                count, last = count + 1, text or last
                yield ".".join(filter(None, keys)) or "text", text
    except (ijson.JSONError, ValueError, ArithmeticError) as error:
        cause = str(error).strip("b'\"").replace("\\n", "\n").partition("\n")[0].rstrip(".")
        raise InputError(
            f"not valid JSON after {some(count, 'value')}, just past {quoted(last)} ({cause}); "
            "mend it, or give --format jsonl if it has a record a line",
            document.name,
        ) from None


def _standard(chunks: Iterable[bytes]) -> Iterator[bytes]:
    r"""Strict JSON from what programs write: NaN, raw tabs, and half of a surrogate pair.

    >>> b"".join(_standard([b'["NaN, \\ud8', b'3dx", Na', b'N]']))
    b'["NaN, ?x", null]'
    """
    in_string = False
    for piece in _between_tokens(chunks):
        # With these escapes blanked, each quotation mark bounds a string.
        plain = piece.replace(b"\\\\", b"__").replace(b'\\"', b"__")
        edits = [(*half.span(), b"?") for half in _SURROGATES.finditer(plain) if not half[1]]
        counted = 0
        if b"NaN" in plain or b"Infinity" in plain:
            for word in _NOT_NUMBERS.finditer(plain):
                in_string ^= plain.count(b'"', counted, word.start()) % 2 == 1
                counted = word.start()
                if not in_string:
                    edits.append((*word.span(), b"null"))
        in_string ^= plain.count(b'"', counted) % 2 == 1
        parts: list[bytes] = []
        done = 0
        for start, end, new in sorted(edits):
            parts += piece[done:start], new
            done = end
        yield b"".join([*parts, piece[done:]]).replace(b"\t", b" ")


def _between_tokens(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """Pieces that end at a comma or a space, and so not inside an escape or a bare word."""
    held: list[bytes] = []
    for chunk in chunks:
        if end := max(map(chunk.rfind, b", \n")) + 1:
            yield b"".join([*held, chunk[:end]])
            held = []
        held.append(chunk[end:])
    if rest := b"".join(held):
        yield rest
