"""EPUB books: the pages of the spine, in the order of reading."""

import posixpath
from collections.abc import Iterator
from urllib.parse import unquote

from abugi.errors import InputError
from abugi.text.io.streams import NotTextError
from abugi.text.readers.document import Document
from abugi.text.readers.markup.html import pages_text
from abugi.text.readers.packed.zip import elements, has, media_type, part_texts

_CONTAINER, _ENCRYPTION = "META-INF/container.xml", "META-INF/encryption.xml"


def recognises(document: Document) -> bool:
    """Whether it says that it is one, or has the part by which a book is opened."""
    return has(document, _CONTAINER) or media_type(document) == "application/epub+zip"


def read(document: Document) -> Iterator[str]:
    """The paragraphs of each page."""
    pages = _spine(document)
    if has(document, _ENCRYPTION):  # In a free book it lists only fonts.
        locked = elements(document, _ENCRYPTION, "CipherReference")
        if {unquote(part.get("URI", "")) for part in locked}.intersection(pages):
            raise NotTextError("its text is encrypted (DRM); use a copy without", document.name)
    yield from pages_text((part_texts(document, page) for page in pages), document)


def _spine(document: Document) -> list[str]:
    packages = elements(document, _CONTAINER, "rootfile")
    if not packages:
        raise InputError("it names no package of pages; save the book again", document.name)
    package = packages[0].get("full-path", "")
    items = {item.get("id"): item for item in elements(document, package, "item")}
    pages = []
    for reference in elements(document, package, "itemref"):
        item = items.get(reference.get("idref"), {})
        is_page = "href" in item and "html" in item.get("media-type", "html")
        if not is_page or "nav" in item.get("properties", "").split():
            document.pass_over("contents list" if is_page else "picture")
            continue
        path = posixpath.join(posixpath.dirname(package), unquote(item["href"].partition("#")[0]))
        pages.append(posixpath.normpath(path).lstrip("/"))
    return list(dict.fromkeys(pages))
