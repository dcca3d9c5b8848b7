"""Markdown, read for the prose of the page that it stands for."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

from abugi.text.io.xml_events import Start
from abugi.text.readers.document import Document
from abugi.text.readers.markup.html import Html, page_text
from abugi.text.readers.markup.prose import Role, skip

SUFFIXES = (".md", ".markdown", ".mdown", ".mkd", ".mdx", ".rmd", ".qmd")
# YAML or TOML, whose first line is a key or a comment.
_FRONT_MATTER = r"""(?sx)
    \s* (---|\+\+\+) [ \t]*\n (?= \s* (?:\#|["']?[\w -]{1,40}["']?\s?[:=]) )
    .*? \n (?:\1|\.\.\.) [ \t]* (?:\n|\Z)
"""
_LINK_OR_CODE = r"(?m)\]\([^\s()]+[ )]|^```"
# Pandoc's and kramdown's attributes, and the tags of site generators' templates.
_DIRECTIVES = r"\{\{.{0,200}?\}\}|\{%.{0,200}?%\}|\{:? ?[#.][^{}\n]{0,200}\}"
_PART = 1 << 20
_CODE = {"pre": skip("code block", "\n"), "code": skip("code span", " ")}


class _Markdown(Html):
    def role(self, start: Start, within: Sequence[str]) -> Role:
        return _CODE.get(start.tag) or super().role(start, within)

    def text(self, text: str, within: Sequence[str]) -> str:
        return super().text(re.sub(_DIRECTIVES, " ", text) if "{" in text else text, within)


def recognises(document: Document) -> bool:
    """Whether it opens with front matter, or with a heading above links or code."""
    sample = document.sample.replace("\r\n", "\n")
    if sample.lstrip().startswith(("---", "+++")):
        return re.match(_FRONT_MATTER, sample) is not None
    return sample.lstrip().startswith(("# ", "## ")) and bool(re.search(_LINK_OR_CODE, sample))


def read(document: Document) -> Iterator[str]:
    """The paragraphs, without front matter, code, or the targets of links."""
    return page_text(_as_html(document.lines(), document), document, _Markdown())


def _as_html(lines: Iterable[str], document: Document) -> Iterator[str]:
    """A long document is parsed in parts, each of which ends before its last block."""
    from markdown_it import MarkdownIt

    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    references: dict[str, Any] = {}
    held: list[str] = []
    size, is_first = 0, True
    for line in chain(lines, [None]):
        if line is not None:
            held.append(line)
            if (size := size + len(line) + 1) < _PART:
                continue
        text = "\n".join(held)
        if is_first and (front := re.match(_FRONT_MATTER, text)):
            document.pass_over("header")
            text = text[front.end() :]
        tokens = parser.parse(text, references)
        blocks = [(n, t.map[0]) for n, t in enumerate(tokens) if t.map and not t.level]
        held, size, is_first = [], 0, False
        if line is not None and len(blocks) > 1:
            last, first_line = blocks[-1]
            tokens, held = tokens[:last], text.split("\n")[first_line:]
        yield parser.renderer.render(tokens, parser.options, references)
