"""Structure that abugi does not take apart, known so that it is never learned as words."""

import os
import re
from collections.abc import Callable
from typing import NamedTuple

from abugi.text.io.streams import NotTextError
from abugi.text.readers.document import Document

_Test = Callable[[Document], object]


class _Foreign(NamedTuple):
    description: str
    shows: _Test
    remedy: str


def _root(*names: str) -> _Test:
    return lambda document: document.root in names


def _starts(sign: str, pattern: str) -> _Test:
    """The `sign` is quick to look for, so that plain text compiles no pattern."""
    return lambda document: sign in document.sample and re.match(pattern, document.sample)


def _lines(sign: str, pattern: str, share: float) -> _Test:
    def shows(document: Document) -> bool:
        lines = document.sample_lines[:200]
        matching = sum(bool(re.match(pattern, line)) for line in lines if sign in line)
        return matching >= max(2, share * len(lines))

    return shows


def _is_tagged(document: Document) -> bool:
    """Whether nearly all tokens end in a tag, of which there are few."""
    tokens = document.sample[:8000].split()
    for mark in "/_|":
        parts = [token.rpartition(mark) for token in tokens if mark in token[1:-1]]
        tags = [tag for word, _, tag in parts if "//" not in word and not tag.isdigit()]
        if len(tags) >= max(3, 0.8 * len(tokens)):
            capitals = sum(tag == tag.upper() for tag in tags) > 0.8 * len(tags)
            if capitals or len(set(tags)) < len(tags) / 3:
                return True
    return False


def _is_leipzig_index(document: Document) -> bool:
    named = document.name.endswith(_LEIPZIG_INDEXES)
    return named and document.sample.partition("\t")[0].isdigit()


def _is_settings(document: Document) -> object:
    """ELAN, FLEx and Toolbox leave these in the folders of their texts."""
    roots = "preferences", "lift-ranges", "ldml"
    return document.root in roots or _starts("\\+", r"\\\+[A-Z]\w+ ")(document)


def _is_about_a_dataset(document: Document) -> bool:
    """In an archive, a CLDF dataset's files come one by one, and cannot be told by its metadata."""
    name = os.path.basename(document.name)
    table = name in _CLDF_TABLES and document.sample.startswith("ID,")
    metadata = name.endswith("metadata.json") and "cldf.clld.org" in document.sample
    return (table or metadata) and "field" not in document.options


def _is_hunspell(document: Document) -> object:
    counted = any(line.strip().isdigit() for line in document.sample_lines[:1])
    return counted and _lines("/", r"[^\s/]+/[^\s/]+(\s+\S\S:|\s*$)", 0.3)(document)


_LEIPZIG_INDEXES = tuple(
    f"-{part}.txt" for part in ("co_n", "co_s", "inv_so", "inv_w", "sources", "meta")
)
_CLDF_TABLES = tuple(
    f"{name}.csv"
    for name in str.split("languages parameters codes values contributions media abbreviations")
)
_PAIR = r'\s*+\[?\s*+"(?:[^"\\]|\\.)*+"\s*+[:,]\s*+\d++(?:\s*+\](?=\s*[,\]]))?,?'
_ONE_LANGUAGE = "export the text of one language"
_KINDS = (
    _Foreign(
        "a MediaWiki dump", _root("mediawiki"), "extract its text first, as WikiExtractor does"
    ),
    _Foreign("a translation memory", _root("tmx", "xliff"), _ONE_LANGUAGE),
    _Foreign(
        "interlinear text from Xigt, EXMARaLDA or a FLEx project",
        _root("xigt-corpus", "basic-transcription", "segmented-transcription", "languageproject"),
        "export it as .eaf, .flextext or LIFT",
    ),
    _Foreign("a file of settings", _is_settings, "give the text or dictionary that it belongs to"),
    _Foreign("a CLDF dataset's description", _is_about_a_dataset, "give its table of examples"),
    _Foreign("a BibTeX file", _lines("@", r"@[A-Za-z]+\{\S+,\s*$", 0.03), "give the text itself"),
    _Foreign("a page's OCR layout", _root("alto"), "save its text as plain text"),
    _Foreign("an SVG drawing", _root("svg"), "save its text as plain text"),
    _Foreign(
        "a Praat TextGrid",
        _starts("ooTextFile", r'\s*(File type = )?"ooTextFile'),
        "export the tier of words as plain text",
    ),
    _Foreign(
        "LaTeX",
        _starts(
            "\\", r"(\s*+%.*+)*+\s*+\\(documentclass|documentstyle|usepackage|begin\{document)"
        ),
        "convert it first, as `pandoc -t plain` does",
    ),
    _Foreign("a web archive", _starts("WARC/", r"WARC/\d\.\d"), "extract its pages' text first"),
    _Foreign(
        "a Jupyter notebook", _starts('"cell_type"', r'\s*\{\s*"cells"'), "export its prose as text"
    ),
    _Foreign(
        "JSON below a comment",
        _starts('"', r'(\s*+(#|//).*+)++\s*+(\[\s*+)?\{\s*+"[^"\n]*+"\s*+:'),
        "take the comment out",
    ),
    _Foreign(
        "a list of counts in JSON",
        _starts('"', rf"\s*[\[{{]({_PAIR}){{3,}}+(\s*[\]}}]\s*|[^\]}}]{{0,120}})\Z"),
        "save it as CSV or TSV",
    ),
    _Foreign("a gettext catalogue", _lines("msg", r'msg(id|str) "', 0.1), _ONE_LANGUAGE),
    _Foreign(
        "an SQL script",
        _lines(" ", r"(CREATE TABLE|INSERT INTO|DROP TABLE|LOAD DATA|LOCK TABLES) ", 0.05),
        "export the column of text as CSV",
    ),
    _Foreign(
        "a bracketed treebank",
        _lines("(", r"[\s(]*\([A-Z][A-Z$=\d-]* +(\([A-Z]|[^\s()]+\)+(\s*$| \())", 0.6),
        "take out its brackets and labels first",
    ),
    _Foreign("a Hunspell dictionary", _is_hunspell, "list its words without their flags"),
    _Foreign("an index of a Leipzig corpus", _is_leipzig_index, "give its words or its sentences"),
)
_TAGGED = _Foreign("tagged text (word/TAG)", _is_tagged, "take the tags off first")


def refuse(document: Document, format: str) -> None:
    """Raise NotTextError if the document, which seemed to be in this `format`, is foreign."""
    # The morphs of a lexicon and the words of a list may have tags of their own.
    for kind in (*_KINDS, _TAGGED) if format == "text" else _KINDS:
        if kind.shows(document):
            raise NotTextError(
                f"this is {kind.description}, which abugi does not read; {kind.remedy} "
                "(--format text learns it as it is, markup and all)",
                document.name,
            )
