"""Every format that `ingest` knows. To add one, write its module and give it a row here."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from abugi.text.interlinear.files import DESCRIPTIONS
from abugi.text.interlinear.tiered import TIER_HELP
from abugi.text.io.streams import NotTextError
from abugi.text.readers import chat, conllu, counts, foreign, interlinear, lexicon
from abugi.text.readers.document import Document
from abugi.text.readers.markup import gutenberg, html, markdown, subtitles, tei, usfm, vertical, xml
from abugi.text.readers.packed import docx, epub, odt, tar, xlsx, zip
from abugi.text.readers.records import RowReader
from abugi.text.readers.tables import delimited, json, jsonl, parquet, unimorph

# Each is a flag of `abugi ingest`, and a key of the `options` of `ingest` and `ingest_text`.
OPTIONS = {
    "field": "The field, column or XML element with the text; several with commas.",
    "sheet": "xlsx: the sheet to read.  [default: the first with data]",
    "tier": TIER_HELP,
}


@dataclass(frozen=True)
class Format:
    """A kind of source. All but running text have one of `read`, `rows` and `members`.

    Attributes:
        name: What `--format` and the store call it.
        description: What messages call it.
        recognises: Whether a document's start plainly shows this format.
        read: Yields the text, in pieces that end between words.
        rows: Makes a reader that is given numbered lines, and counts their forms.
        members: Yields the name and the bytes of each file inside, which is a source of its own.
        options: The keys of OPTIONS that apply to it.
        listed: Whether each piece or form is one word whatever it holds, and not running text.
        binary: Whether it is known by its bytes, even if another format was asked for.
        keeps_lines: Whether each line of its text has the number that it has in the file.
        suffixes: File names that show it, if the content is no more than text or columns.
    """

    name: str
    description: str
    recognises: Callable[[Document], bool]
    read: Callable[[Document], Iterator[str]] | None = None
    rows: Callable[[Document], RowReader] | None = None
    members: Callable[[Document], Iterator[tuple[str, Iterable[bytes]]]] | None = None
    options: tuple[str, ...] = ()
    listed: bool = False
    binary: bool = False
    keeps_lines: bool = False
    suffixes: tuple[str, ...] = ()


TEXT = Format("text", "running text", lambda _: True, keeps_lines=True)
_FIELD = ("field",)
# The first that recognises a source reads it, so the more particular come first.
# fmt: off
_ROWS = (
    Format("docx", "a Word document", docx.recognises, docx.read, binary=True),
    Format("odt", "an OpenDocument text", odt.recognises, odt.read, binary=True),
    Format("epub", "an EPUB book", epub.recognises, epub.read, binary=True),
    Format("xlsx", "an Excel workbook", xlsx.recognises, members=xlsx.members, options=("sheet",),
           binary=True),
    Format("zip", "a ZIP archive", zip.recognises, members=zip.members, binary=True),
    Format("tar", "a tar archive", tar.recognises, members=tar.members, binary=True),
    Format("parquet", "Parquet", parquet.recognises, parquet.read, options=_FIELD, binary=True),
    Format("chat", "a CHAT transcript", chat.recognises, rows=chat.reader, suffixes=(".cha",)),
    Format("conllu", "CoNLL-U", conllu.recognises, rows=conllu.reader, suffixes=(".conllu",)),
    *(
        Format(name, description, interlinear.recognises(name), interlinear.reader(name),
               options=("tier",), listed=name == "lift")
        for name, description in DESCRIPTIONS.items()
    ),
    Format("vertical", "a vertical corpus", vertical.recognises, vertical.read),
    Format("tei", "TEI", tei.recognises, tei.read),
    Format("html", "HTML", html.recognises, html.read),
    Format("xml", "XML", xml.recognises, xml.read, options=_FIELD),
    Format("subtitles", "subtitles", subtitles.recognises, subtitles.read),
    Format("usfm", "USFM scripture", usfm.recognises, usfm.read),
    Format("unimorph", "a UniMorph table", unimorph.recognises, unimorph.read, listed=True),
    Format("lexicon", "a segmented lexicon", lexicon.recognises, rows=lexicon.reader, listed=True),
    Format("jsonl", "JSON Lines", jsonl.recognises, jsonl.read, options=_FIELD),
    Format("json", "JSON", json.recognises, json.read, options=_FIELD),
    Format("table", "a table", delimited.recognises, delimited.read, options=_FIELD),
    Format("counts", "a list of counts", counts.recognises, rows=counts.reader, listed=True,
           suffixes=(".counts", ".dx1")),
    Format("markdown", "Markdown", markdown.recognises, markdown.read),
    Format("gutenberg", "a Project Gutenberg book", gutenberg.recognises, gutenberg.read,
           keeps_lines=True),
    TEXT,
)
# fmt: on
FORMATS = {format.name: format for format in _ROWS}


def format_of(document: Document, wanted: str | None = None) -> Format:
    """The format that is wanted, or else the one that the document shows.

    Raises:
        NotTextError: It is binary data, or has a structure that no reader takes apart.
    """
    for format in _ROWS:
        if format.binary and format.recognises(document):
            return format
    if not document.sample and not wanted:
        return TEXT
    if wanted:
        if FORMATS[wanted].binary:
            raise NotTextError(f"not {FORMATS[wanted].description}; drop --format", document.name)
        return FORMATS[wanted]
    name = re.sub(r"\.(gz|bz2|xz|zst)$", "", document.name.lower())
    # Markdown may open with HTML, a table or any code, so its name outranks its content.
    if name.endswith(markdown.SUFFIXES):
        return FORMATS["markdown"]
    shown = next(format for format in _ROWS if not format.binary and format.recognises(document))
    if shown.name in ("text", "table"):
        shown = next((format for format in _ROWS if name.endswith(format.suffixes)), shown)
    if shown.name != "markdown":
        foreign.refuse(document, shown.name)
    return shown
