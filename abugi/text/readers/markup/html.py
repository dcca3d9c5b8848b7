"""Web pages, read for what a browser shows of their content."""

import re
from collections.abc import Iterable, Iterator, Sequence

from abugi.text.io.xml_events import Start
from abugi.text.readers.document import Document
from abugi.text.readers.markup.gutenberg import without_notices
from abugi.text.readers.markup.prose import BLOCK, INLINE, LINE, Dialect, Role, prose, skip

PHRASES = str.split(
    """a abbr acronym b bdi bdo big cite code data dfn em font i ins kbd mark nobr q rb ruby s samp
    small span strike strong sub sup time tt u var wbr"""
)
_ROLES = {
    **dict.fromkeys(PHRASES, INLINE),
    "br": LINE,
    **dict.fromkeys(["head", "title"], skip("header", " ")),
    **dict.fromkeys(["script", "noscript", "template"], skip("script")),
    "style": skip("style sheet"),
    **dict.fromkeys(["nav", "select", "button", "textarea"], skip("menu", " ")),
    **dict.fromkeys(["svg", "iframe", "object", "video", "audio", "canvas"], skip("picture", " ")),
    "math": skip("formula", " "),
    "del": skip("deletion"),
    **dict.fromkeys(["rt", "rp", "xml"], skip()),
}
# By `role`, or by EPUB's `type`.
_PURPOSES = {
    **dict.fromkeys(
        ["footnote", "endnote", "rearnote", "footnotes", "endnotes"], skip("note", " ")
    ),
    **dict.fromkeys(["navigation", "toc"], skip("menu", " ")),
    **dict.fromkeys(["noteref", "pagebreak"], skip()),
}
_PAGE = {"html", "head", "body"}
_FRAGMENT = {"div", "p", "h1", "h2", "h3", "ul", "ol", "table", "meta", "script", "style"} | {
    *("section", "article", "main", "title", "link", "span", "a", "blockquote", "center"),
}


class Html(Dialect):
    """What a browser shows of a page's content."""

    def role(self, start: Start, within: Sequence[str]) -> Role:
        tag, attributes = start.tag, start.attributes
        # Those of an article hold its title, and those of the page what every page has.
        if tag in ("header", "footer") and {"article", "section", "main"}.isdisjoint(within):
            return skip(tag, " ")
        if attributes and tag not in _PAGE:
            if "hidden" in attributes or "display:none" in attributes.get("style", "").replace(
                " ", ""
            ):
                return skip("hidden element")
            for purpose in f"{attributes.get('role', '')} {attributes.get('type', '')}".split():
                if role := _PURPOSES.get(purpose.removeprefix("doc-")):
                    return role
        return _ROLES.get(tag, BLOCK)

    def text(self, text: str, within: Sequence[str]) -> str:
        # A raised number refers to a note, and would spoil the word that it touches.
        return " " if "sup" in within[-3:] and not any(map(str.isalpha, text)) else text


def recognises(document: Document) -> bool:
    """Whether it starts as a page does, or is all tags of a page."""
    root, sample = document.root.lower(), document.sample
    if sample.lstrip()[:14].lower() == "<!doctype html":
        return bool(root) or not document.is_short
    if root in _PAGE:
        return (
            is_tagged(document) or re.search(r"(?i)>\s*<(head|body|title|p)\b", sample) is not None
        )
    if root:
        return root in _FRAGMENT and is_tagged(document) and "<?xml" not in sample[:100]
    lines = document.sample_lines  # Some text may stand before the first tag.
    ends = sum(
        line.rstrip().endswith(("</p>", "<br>", "<br/>", "<br />", "</div>")) for line in lines
    )
    return ends > max(4, len(lines) / 2) and "-->" not in sample


def is_tagged(document: Document) -> bool:
    """Whether elements hold the text, which is not so in prose that starts by naming a tag."""
    sample = document.sample.strip()
    if re.match(
        r"""<[\w:.-]+(\s+[\w:.-]+=("[^"]*"|'[^']*'|[^\s"'>]+))+\s*>[ \t]*[\r\n<]""", sample
    ):
        return True
    closed = sample.count("</") + sample.count("/>")
    return 5 * closed >= sample.count("<") and (sample.endswith(">") or not document.is_short)


def read(document: Document) -> Iterator[str]:
    """The paragraphs of the page."""
    return pages_text([document.texts()], document)


def pages_text(pages: Iterable[Iterable[str]], document: Document) -> Iterator[str]:
    """The paragraphs of a page, or of a book's pages, each of which comes in chunks."""
    paragraphs = (f"{text}\n\n" for page in pages for text in page_text(page, document, Html()))
    return without_notices(paragraphs, document)


def page_text(texts: Iterable[str], document: Document, dialect: Html) -> Iterator[str]:
    """The paragraphs of a page that is the document, or a part of it."""
    from abugi.text.readers.markup.soup import soup_events

    return prose(soup_events(texts, document.name), dialect, document)
