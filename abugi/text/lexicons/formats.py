"""Every kind of file that is read as a lexicon. To add one, give it a row here."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from abugi.analysis import Entry
from abugi.text.interlinear.tiered import WITH_GUESSES, parse_tiers
from abugi.text.lexicons import rows, timbl, unimorph
from abugi.text.lexicons.layouts import PARSERS
from abugi.text.readers import interlinear
from abugi.text.readers.document import Document


class LexiconFormat(NamedTuple):
    """`read` gives a document's entries, and hands its bad rows to `document.bad`."""

    recognises: Callable[[Document], bool]
    read: Callable[[Document], list[Entry]]


# The first that recognises a file reads it. `lexicon` takes any, and tells its layouts apart.
FORMATS = {
    "interlinear": LexiconFormat(
        lambda file: bool(interlinear.format_of(file)), interlinear.entries
    ),
    "timbl": LexiconFormat(timbl.recognises, timbl.read),
    "paradigms": LexiconFormat(unimorph.recognises, unimorph.read),
    "lexicon": LexiconFormat(lambda _: True, rows.read),
    **{name: LexiconFormat(lambda _: False, partial(rows.read, layout=name)) for name in PARSERS},
}


def format_of(document: Document) -> str:
    """The name of the format that a document shows."""
    name = next(name for name, format in FORMATS.items() if format.recognises(document))
    tiers = parse_tiers([document.options.get("tier", "")])
    if tiers.keys() - WITH_GUESSES.keys() and name != "interlinear":
        document.bad.warn("--tier has no effect, since this is not interlinear text")
    return name
