"""CHAT transcripts (CHILDES and TalkBank), read for the words that were spoken."""

import logging
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain

from abugi.text.io.lines import BadRows
from abugi.text.readers.document import Document

log = logging.getLogger("abugi")

_SPEAKER = re.compile(r"\*([^\s:]{1,30}):")
# Codes in brackets, time marks and stuttered fragments; brackets may run on to the next line.
_ASIDES = re.compile(r"\[[^\]]*+\]?|\x15[^\x15]*+\x15?|•[^•]*+•|↫[^↫]*+↫")
# Scope, overlap and the like stand between words; omission, length and pitch stand inside them.
_AROUND = re.compile('[<>‹›“”"‡„]')
_WITHIN = re.compile("[():^ˈˌ↑↓≠⌈⌉⌊⌋]")
_UNSPOKEN = frozenset({"xxx", "yyy", "www", "xx", "yy"})


def recognises(document: Document) -> bool:
    """Whether it starts with one of CHAT's headers."""
    return any(line.strip() in ("@UTF8", "@Begin") for line in document.sample_lines[:1])


def reader(document: Document) -> "ChatReader":
    """A reader for the speakers that were asked for."""
    return ChatReader(document.bad, document.options.get("speakers", "").split())


class ChatReader:
    """Takes a transcript's lines in order. Only main tiers are looked into.

    >>> line = "*MOT:\\t&-um (be)cause xxx it's [/] it's [= the dog] hot@c . \\x1510_20\\x15"
    >>> list(ChatReader(BadRows("eve.cha")).read([(1, line)]).items())
    [('because', 1), ("it's", 2), ('hot', 1)]
    """

    def __init__(self, bad: BadRows, speakers: Iterable[str] = ()) -> None:
        self._bad = bad
        self._wanted = {speaker.upper() for speaker in speakers}
        self._listening = False
        self._in_brackets = False
        self.utterances: list[str] = []
        self.text = ""
        self._speakers: set[str] = set()

    def read(self, rows: Sequence[tuple[int, str]]) -> Counter[str]:
        """How often each form is said in these numbered lines."""
        said: list[list[str]] = [[]]
        for number, line in rows:
            line = line.lstrip("\ufeff")
            if line[:1].strip():
                line = self._begin_tier(number, line)
                said.append([])
            if self._listening:
                said[-1] += self._spoken(line)
        self.utterances = [" ".join(forms) for forms in said if forms]
        self.text = "\n".join(" ".join([*forms, ""]) for forms in said)
        return Counter(chain.from_iterable(said))

    def report(self) -> None:
        """Warn if none of the speakers that were asked for has said anything."""
        if self._wanted and not self._wanted & self._speakers:
            wanted, present = " or ".join(sorted(self._wanted)), ", ".join(sorted(self._speakers))
            log.warning(f"{self._bad.source}: no speaker {wanted}; it has {present}")

    def _begin_tier(self, number: int, line: str) -> str:
        self._listening = self._in_brackets = False
        if match := _SPEAKER.match(line):
            self._speakers.add(match[1].upper())
            self._listening = not self._wanted or match[1].upper() in self._wanted
            return line[match.end() :]
        if line[0] not in "@%":
            self._bad.add(number, "expected `*SPEAKER:<TAB>words`, a `%tier:` or an `@Header`")
        return ""

    def _spoken(self, text: str) -> list[str]:
        text = "[" + text if self._in_brackets else text
        self._in_brackets = text.rfind("[") > text.rfind("]")
        forms = []
        for token in _AROUND.sub(" ", _ASIDES.sub(" ", text)).split():
            # & is a filler, fragment or event, 0 an omitted word, + a terminator or linker.
            if token[0] not in "&0+":
                form = _WITHIN.sub("", token.partition("@")[0].partition("$")[0])
                if form.lower() not in _UNSPOKEN and form.strip(".?!,"):
                    forms.append(form)
        return forms
