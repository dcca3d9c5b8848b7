"""What is written in a format is read back, and no damage gets past an abugi error."""

import csv
import html
import io
import json
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from abugi.errors import AbugiError
from abugi.text.io.rows import rejoined
from abugi.text.readers.document import Document
from abugi.text.readers.running import members
from abugi.text.readers.table import FORMATS, format_of
from abugi.text.words.blocks import line_blocks
from tests.text.readers import files

WORD = st.text("abé'\"&,жक", min_size=1, max_size=5)
LINES = st.lists(st.lists(WORD, min_size=1, max_size=4).map(" ".join), min_size=1, max_size=5)


def split_by(line, opening, closing):
    """The line with tags around its middle, which is likely to be inside a word."""
    half = len(line) // 2
    return html.escape(line[:half]) + opening + html.escape(line[half:]) + closing


def table(lines, delimiter):
    out = io.StringIO()
    rows = [(n, line.replace(" ", "\n", 1), "ann") for n, line in enumerate(lines)]
    csv.writer(out, delimiter=delimiter).writerows([("id", "text", "user"), *rows])
    return out.getvalue()


def each(lines, shape):
    return "".join(map(shape, lines))


WRITERS = {
    "jsonl": lambda lines: files.json_lines({"id": "x", "text": line} for line in lines),
    "json": lambda lines: json.dumps([{"text": line} for line in lines], indent=1),
    "table": lambda lines: table(lines, ","),
    "html": lambda lines: (
        "<html><body>" + each(lines, lambda s: "<p>" + split_by(s, "<b>", "</b>"))
    ),
    "tei": lambda lines: "<TEI><text>{}</text></TEI>".format(
        each(lines, lambda s: f"<p>{split_by(s, '<note>no</note><hi>', '</hi>')}</p>")
    ),
    "xml": lambda lines: '<?xml version="1.0"?><r>{}</r>'.format(
        each(lines, lambda s: f"<id>no</id><p>{split_by(s, '<i>', '</i>')}</p>")
    ),
    "docx": lambda lines: files.docx(
        each(lines, lambda s: f"<w:p><w:t>{split_by(s, '</w:t> <w:t>', '</w:t>')}</w:p>")
    ),
    "odt": lambda lines: files.zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.text",
            "content.xml": "<d>{}</d>".format(
                each(lines, lambda s: f"<t:p>{split_by(s, '<t:span>', '</t:span>')}</t:p>")
            ),
        }
    ),
    "epub": lambda lines: files.epub([f"<p>{html.escape(line)}</p>" for line in lines]),
    "subtitles": lambda lines: each(
        lines,
        lambda s: f"1\r\n00:00:01,000 --> 00:00:02,000\r\n{split_by(s, '<i>', '</i>')}\r\n\r\n",
    ),
    "usfm": lambda lines: "\\id XXA\n" + each(lines, lambda s: f"\\v 1 \\w {s}|no\\w*\\f no\\f*\n"),
    "unimorph": lambda lines: each(lines, lambda s: f"no\t{s}\tN;PL\n"),
    "vertical": lambda lines: each(
        lines, lambda s: "<s>\n" + each(s.split(), lambda w: f"{html.escape(w)}\tNO\n") + "</s>\n"
    ),
}


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


@pytest.mark.parametrize("format", WRITERS)
@settings(max_examples=25)
@given(LINES, st.integers(1, 40))
def test_what_is_written_is_read_back_however_it_arrives(format, lines, size):
    data = as_bytes(WRITERS[format](lines))
    chunks = [data[start : start + size] for start in range(0, len(data), size)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("abugi.text.io.streams.CHUNK", max(size, 30))
        with Document(chunks, encoding="utf-8", strict=True) as document:
            assert " ".join(FORMATS[format].read(document)).split() == " ".join(lines).split()


def read_all(document):
    format = format_of(document)
    if format.members:
        for _, spool in members(document, format):
            with Document(spool, parent=document) as member:
                read_all(member)
    elif format.read:
        assert all(isinstance(piece, str) for piece in format.read(document))


@pytest.mark.parametrize(
    ("name", "content"),
    [(name, c) for name, _, c in files.SAMPLES],
    ids=lambda v: v if len(v) < 15 else "",
)
def test_damage_gives_a_result_or_one_line(name, content):
    rng, whole = random.Random(name), as_bytes(content)
    for _ in range(40):
        data = bytearray(whole)
        for _ in range(rng.randint(1, 3)):
            at, other = rng.randrange(len(data) + 1), rng.randrange(len(whole))
            patch = rng.choice([whole[other : other + 9], bytes([rng.randrange(128)]), b""])
            data[at : at + rng.choice([0, len(patch), len(patch), 7, len(data)])] = patch
        try:
            with Document([bytes(data)], encoding="utf-8") as document:
                read_all(document)
        except AbugiError as error:
            assert "\n" not in str(error)


@pytest.mark.parametrize("delimiter", ",;\t")
@given(st.lists(st.text("ab", min_size=1, max_size=2), min_size=2, max_size=4), st.integers(1, 9))
def test_a_cell_with_line_breaks_is_one_cell_wherever_blocks_end(delimiter, parts, size):
    cell = '"{}"'.format("\n".join(parts))
    rows = [[cell, "5"], ["6", cell], ["c", "7"]]
    data = "".join(delimiter.join(row) + "\n" for row in rows).encode()
    blocks = line_blocks((data[n : n + size] for n in range(0, len(data), size)), "f", cells=True)
    lines = [
        line for b in blocks for _, line in rejoined(list(enumerate(b.data.decode().splitlines())))
    ]
    assert lines == [delimiter.join(row).replace("\n", " ") for row in rows]
