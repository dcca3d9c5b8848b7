"""Read a dictionary's headwords: a word a line, LIFT, or a Hunspell `.dic`."""

import re
from collections import Counter
from collections.abc import Iterator

from abugi.errors import InputError
from abugi.text.interlinear.elements import Element, parse
from abugi.text.interlinear.flextext import BOUND
from abugi.text.interlinear.lift import morph_type
from abugi.text.io.lines import UNDECODABLE, is_damaged
from abugi.text.readers.document import Document

# In a `.dic`, flags follow a slash with no backslash before it, and fields such as `po:noun` follow
# a space. In any list, a tab ends the word.
_ENTRY_END = re.compile(r"(?<=[^\\])/|\s+\w\w:|\t")
_REMEDY = "give a word a line, a LIFT file or a Hunspell .dic"


def read_headwords(document: Document) -> list[str]:
    """As they are written. Phrases are among them, and affixes are not."""
    if document.root == "lift":
        headwords = _of_lift(parse("".join(document.texts()), document.name, "lift"))
    elif document.root:
        raise InputError(f"is XML with the root <{document.root}>; {_REMEDY}", document.name)
    else:
        headwords = list(_of_lines(document))
    document.bad.report()
    return [word for word in headwords if word and word.strip("-=") == word]


def _of_lines(document: Document) -> Iterator[str]:
    for number, line in enumerate(document.lines(), 1):
        entry = _ENTRY_END.split(line, maxsplit=1)[0].replace(r"\/", "/").strip()
        if is_damaged(entry):
            document.bad.add(number, UNDECODABLE)
        # A `.dic` starts with its number of entries.
        elif not (entry.isdigit() or entry.startswith(("#", "/"))):
            yield entry


def _of_lift(root: Element) -> list[str]:
    """Each entry's citation form, or else its lexical unit, in the commonest writing system."""
    entries = [e for e in root.all("entry") if not (e.get("dateDeleted") or morph_type(e) in BOUND)]
    forms = [entry.all("citation/form") + entry.all("lexical-unit/form") for entry in entries]
    languages = Counter(form.get("lang") for own in forms for form in own)
    language = max(languages, key=languages.__getitem__, default="")
    texts = (
        (text.text for form in own if form.get("lang") == language for text in form.all("text"))
        for own in forms
    )
    # A bound root is starred.
    return [next(filter(None, own), "").lstrip("*") for own in texts]
