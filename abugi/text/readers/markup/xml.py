"""XML of a kind that abugi does not know, and the SGML in which corpora come."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress

from abugi.errors import InputError
from abugi.text.io.streams import NotTextError
from abugi.text.io.xml_events import End, Event, Start, xml_events
from abugi.text.readers.document import Document
from abugi.text.readers.markup import html, tei
from abugi.text.readers.markup.prose import BLOCK, GLUE, INLINE, SPACE, Dialect, Role, prose, skip
from abugi.text.readers.tables.fields import METADATA_NAMES, TEXT_NAMES, named_fields

_PHRASES = {*html.PHRASES, *tei.PHRASES, "italic", "bold", "emphasis", "char"} - {
    *("s", "a", "q", "data", "date", "name", "time", "title", "term", "num", "code", "ref"),
}
_PARAGRAPHS = {"p", "para", "paragraph", "s", "w", "l", "line", "seg", "verse", "v", "u", "doc"}
_HEADINGS = {
    "chapter",
    "head",
    "heading",
    "headline",
    "title",
    "subtitle",
    "item",
    "li",
    "quote",
    "td",
}
_NOT_PROSE = {
    **dict.fromkeys(METADATA_NAMES, skip("metadata element", " ")),
    **dict.fromkeys(["note", "footnote", "fn"], skip("note")),
    **dict.fromkeys(["script", "style", "binary", "binary-data", "bindata"], skip("script", " ")),
}


class _Xml(Dialect):
    """Takes the text within the `wanted` elements, or if there are none, all but metadata."""

    def __init__(self, wanted: Collection[str]) -> None:
        self._wanted = frozenset(wanted)

    def role(self, start: Start, within: Sequence[str]) -> Role:
        tag = start.tag
        if tag in self._wanted or len(within) == 1:
            return BLOCK
        # In the midst of a sentence, a `date` or an `author` is part of it.
        amid_text = within[-1] in _PARAGRAPHS - {"doc"} and tag in METADATA_NAMES
        if not self._wanted or self._is_wanted(within):
            if tag.endswith("header") or (tag == "head" and len(within) == 2):
                return skip("header", " ")
            if tag in _NOT_PROSE and not amid_text:
                return _NOT_PROSE[tag]
        if start.attributes.get("break") == "no":
            return GLUE
        return INLINE if tag in _PHRASES else SPACE if tag == "w" or amid_text else BLOCK

    def text(self, text: str, within: Sequence[str]) -> str:
        return text if not self._wanted or self._is_wanted(within) else ""

    def _is_wanted(self, within: Sequence[str]) -> bool:
        return not self._wanted.isdisjoint(within)


def recognises(document: Document) -> bool:
    """Whether it declares itself, or its text stands in elements."""
    return _is_declared(document) or (bool(document.root) and html.is_tagged(document))


def read(document: Document) -> Iterator[str]:
    """The text of the elements that are named, or that plainly hold it, or else of all."""
    paths = _survey(document)
    wanted = [name.lower() for name in named_fields(document)]
    if wanted and document.is_short and not any(name in path for name in wanted for path in paths):
        listed = ", ".join(dict.fromkeys(path[-1] for path in paths))
        problem = f"no text in <{wanted[0]}>; --field names one of {listed}"
        raise NotTextError(problem, document.name)
    kept = Counter({path: n for path, n in paths.items() if _NOT_PROSE.keys().isdisjoint(path[1:])})
    if not wanted and (element := _text_element(kept)):
        wanted = [element]
        document.choose("field", element)
    holders = [path[-1] for path in kept if not wanted or set(wanted).intersection(path[:-1])]
    others = [tag for tag in dict.fromkeys(holders) if tag not in _PHRASES]
    if len(others) > 1 and not {*_PARAGRAPHS, *_HEADINGS, *wanted}.issuperset(others):
        document.bad.warn(
            f"all the text of {', '.join(f'<{tag}>' for tag in others[:8])} is learned; "
            "if some of it is metadata or in another language, name the rest with --field"
        )
    return prose(_events(document.texts(), document), _Xml(wanted), document)


def _text_element(paths: Counter[tuple[str, ...]]) -> str | None:
    """An element with a telling name that has most of the text, or more than any other path."""
    fullest = max(paths, key=paths.__getitem__, default=())
    for name in TEXT_NAMES:
        within = sum(size for path, size in paths.items() if name in path[1:])
        if 2 * within > paths.total() or (name,) == fullest[1:][-1:]:
            return name
    return None


def _is_declared(document: Document) -> bool:
    return document.sample.lstrip().startswith("<?xml ") and (
        bool(document.root) or not document.is_short
    )


def _events(texts: Iterable[str], document: Document) -> Iterator[Event]:
    """With names in lower case. Undeclared XML often has many roots and bare ampersands."""
    from abugi.text.readers.markup.soup import soup_events

    if _is_declared(document) or "<!ENTITY" in document.sample:
        events = xml_events(texts, document.name)
    else:
        # SGML's <SPEAKER NAME="…"> has no end, and what follows it is no metadata.
        sample = document.sample.lower()
        void = [tag for tag in METADATA_NAMES if f"</{tag}>" not in sample and f"<{tag}" in sample]
        events = soup_events(texts, document.name, void)
    for event in events:
        plain = isinstance(event, str) or event.tag.islower()
        yield event if plain else event._replace(tag=event.tag.lower())  # type: ignore[union-attr]


def _survey(document: Document) -> Counter[tuple[str, ...]]:
    """How much of the sample's text stands at the end of each path of elements, headers aside."""
    paths: Counter[tuple[str, ...]] = Counter()
    tags: list[str] = []
    with suppress(InputError):  # The sample is cut short, and the reading names any other fault.
        for event in _events([document.sample], document):
            if isinstance(event, Start):
                tags.append(event.tag)
            elif isinstance(event, End):
                tags.pop()
            elif tags and any(map(str.isalpha, event)):
                paths[tuple(tags)] += len(event)
    headed = [path for path in paths if any(tag.endswith("header") for tag in path[1:])]
    return paths - Counter({path: paths[path] for path in headed})
