"""XML elements that know their place in the file, so that it can be added to in place."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from abugi.errors import InputError

_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})
_FORBIDDEN = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_START_TAG = re.compile(rb"""<(?:[^>"']|"[^"]*"|'[^']*')*>""")
_DEEPEST = 100


@dataclass(eq=False)
class Element:
    """An element. `start` and `close` are the offsets of its tags in the file's UTF-8."""

    tag: str
    attributes: dict[str, str]
    line: int
    start: int
    close: int = 0
    content: list["Element | str"] = field(default_factory=list)

    def get(self, name: str) -> str:
        """An attribute; empty if it is missing."""
        return self.attributes.get(name, "")

    def all(self, path: str) -> list["Element"]:
        """The elements below this one by a path such as `words/word`."""
        elements = [self]
        for tag in path.split("/"):
            inside = (each for element in elements for each in element.content)
            elements = [each for each in inside if isinstance(each, Element) and each.tag == tag]
        return elements

    def anywhere(self, tag: str) -> Iterator["Element"]:
        """The elements of this tag at any depth."""
        for each in self.content:
            if isinstance(each, Element):
                yield from [each] if each.tag == tag else each.anywhere(tag)

    @property
    def text(self) -> str:
        """All the text inside it, on one line."""
        return " ".join(self._raw().split())

    def _raw(self) -> str:
        return "".join(each if isinstance(each, str) else each._raw() for each in self.content)


def parse(text: str, source: str, tag: str) -> Element:
    """The root of a document, which must be `tag`. Nothing is fetched, and no entity declared."""
    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    open_ = [Element("", {}, 0, 0)]
    # A blank line before the declaration is not XML, but is what pasting leaves.
    data = text.lstrip().encode(errors="surrogateescape")
    skipped = text[: len(text) - len(text.lstrip())]
    offset, lines = len(skipped.encode()), skipped.count("\n")

    def refuse(cause: str) -> None:
        raise InputError(cause, source, lines + parser.CurrentLineNumber)

    def start(name: str, attributes: dict[str, str]) -> None:
        if len(open_) > _DEEPEST:
            refuse(f"its elements are nested over {_DEEPEST} deep; export it again")
        place = lines + parser.CurrentLineNumber, offset + parser.CurrentByteIndex
        open_.append(Element(name, attributes, *place))
        open_[-2].content.append(open_[-1])

    def end(_name: str) -> None:
        open_.pop().close = offset + parser.CurrentByteIndex

    def entity(*_: object) -> None:
        refuse("it has entities of its own, which are never expanded; write their text out")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = lambda data: open_[-1].content.append(data)
    parser.EntityDeclHandler = parser.SkippedEntityHandler = entity
    try:
        parser.Parse(data, True)
    except expat.ExpatError as error:
        cause = f"the XML is broken ({expat.ErrorString(error.code)}); export it again"
        raise InputError(cause, source, lines + error.lineno) from None
    if not (roots := open_[0].all(tag)):
        raise InputError(f"expected XML that starts with <{tag}>; name its format", source)
    return roots[0]


def escaped(text: str) -> str:
    """Text that is safe in an element or an attribute."""
    return _FORBIDDEN.sub("\ufffd", text).translate(_ESCAPES)


def tagged(tag: str, content: str | list[str] = "", /, **attributes: str) -> list[str]:
    """The lines of a new element, which holds text or other elements' lines.

    >>> tagged("a", tagged("b", "x < y", lang="en"))
    ['<a>', '  <b lang="en">x &lt; y</b>', '</a>']
    """
    head = tag + "".join(f' {name}="{escaped(value)}"' for name, value in attributes.items())
    if isinstance(content, list):
        return [f"<{head}>", *(f"  {line}" for line in content), f"</{tag}>"]
    return [f"<{head}>{escaped(content)}</{tag}>" if content else f"<{head}/>"]


class ElementEdits:
    """Changes to some elements of a file. The rest of its text stays as it is."""

    def __init__(self, text: str, newline: str) -> None:
        self._data, self._newline = text.encode(errors="surrogateescape"), newline
        self._edits: list[tuple[int, int, str]] = []

    def after(self, sibling: Element, lines: Iterable[str]) -> None:
        """Add these lines behind an element."""
        end = self._end(sibling)
        self._edits.append((end, end, self._indented(sibling, lines)))

    def inside(self, parent: Element, lines: Iterable[str]) -> None:
        """Add these lines at the end of an element."""
        if children := [each for each in parent.content if isinstance(each, Element)]:
            self.after(children[-1], lines)
            return
        opened, empty = self._start_tag(parent)
        new = self._indented(parent, (f"  {line}" for line in lines))
        if empty:
            closing = self._indented(parent, [f"</{parent.tag}>"])
            self._edits.append((opened - 2, opened, f">{new}{closing}"))
        else:
            self._edits.append((opened, opened, new))

    def put(self, element: Element, text: str) -> None:
        """Give an element this text in place of what it has."""
        opened, empty = self._start_tag(element)
        if empty:
            self._edits.append((opened - 2, opened, f">{escaped(text)}</{element.tag}>"))
        else:
            self._edits.append((opened, element.close, escaped(text)))

    def remove(self, element: Element) -> None:
        """Take an element out, with the spaces before it."""
        start = element.start
        while self._data[start - 1 : start].isspace():
            start -= 1
        self._edits.append((start, self._end(element), ""))

    def remove_attribute(self, element: Element, name: str) -> None:
        """Take an attribute off an element, if it has it."""
        if name in element.attributes:
            opened, empty = self._start_tag(element)
            rest = {key: value for key, value in element.attributes.items() if key != name}
            [tag] = tagged(element.tag, **rest)
            self._edits.append((element.start, opened, tag if empty else f"{tag[:-2]}>"))

    def source(self, element: Element) -> str:
        """An element as the file has it."""
        return self._data[element.start : self._end(element)].decode(errors="surrogateescape")

    def text(self) -> str:
        """The file with all the changes."""
        pieces, done = [], 0
        for start, end, new in sorted(self._edits, key=lambda edit: edit[:2]):
            pieces += [self._data[done:start], new.encode(errors="surrogateescape")]
            done = end
        return b"".join([*pieces, self._data[done:]]).decode(errors="surrogateescape")

    def _end(self, element: Element) -> int:
        opened, empty = self._start_tag(element)
        return opened if empty else self._data.index(b">", element.close) + 1

    def _start_tag(self, element: Element) -> tuple[int, bool]:
        """Where it ends, and whether it is the whole element."""
        match = _START_TAG.match(self._data, element.start)
        assert match
        return match.end(), match[0].endswith(b"/>")

    def _indented(self, element: Element, lines: Iterable[str]) -> str:
        before = self._data[max(element.start - 200, 0) : element.start].rpartition(b"\n")[2]
        indent = before.decode() if before.isspace() else ""
        return "".join(self._newline + indent + line for line in lines)
