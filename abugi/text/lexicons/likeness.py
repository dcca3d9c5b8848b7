"""Whether a lexicon's analyses are analyses of its words, and if not, what they seem to be."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from difflib import SequenceMatcher
from statistics import fmean

from abugi.analysis import Entry
from abugi.errors import InputError
from abugi.text.io.lines import BadRows, quoted

_SAMPLE = 500
_LONGEST = 200
# Irregular verbs alone come to about 0.5, and words paired at random to 0.25.
_LEAST_LIKENESS = 0.38
_EXPECTED = "expected `word<TAB>morph morph`"
_LABEL = re.compile(
    r"\+\w|\w_[A-Za-z]{1,5}\d?$|(?<![^\W_])[0-9]?[A-Z]{2,}(?![^\W\d_])|[<\[]/?\w+[>\]]"
)
_POSITION_TAGS = set("BMESIO01")


def likeness(word: str, analysis: str) -> float:
    """How much of their letters two texts share in order, from 0 to 1.

    >>> likeness("Tries", "try-s"), likeness("cabras", "kid")
    (0.6666666666666666, 0.0)
    """
    return SequenceMatcher(None, _letters(word), _letters(analysis), autojunk=False).ratio()


def check_likeness(entries: Sequence[Entry], bad: BadRows) -> None:
    """Refuse a lexicon whose analyses are something else, and warn of one that has no cuts."""
    sample = entries[:: len(entries) // _SAMPLE + 1]
    analysed = [entry for entry in sample if entry.analyses[0].morphs != (entry.word,)]

    def refuse_if_most(test: Callable[[Entry], bool], cause: str) -> None:
        faulty = list(filter(test, analysed))
        if 2 * len(faulty) > len(analysed):
            shown = f"{quoted(faulty[0].word)} has {quoted(' '.join(faulty[0].analyses[0].morphs))}"
            raise InputError(f"{shown}: {cause}", bad.source, faulty[0].line)

    refuse_if_most(_is_swapped, f"the columns look swapped; {_EXPECTED}, or a header")
    if holds_phones(sample):
        return
    refuse_if_most(
        _has_labels, f"these are labels or markup, not morphs; {_EXPECTED}, or morph:LABEL"
    )
    scores = {id(e): likeness(e.word, "".join(e.analyses[0].morphs)) for e in analysed}
    if 2 * len(analysed) > len(sample) > 2 and fmean(scores.values()) < _LEAST_LIKENESS:
        cause = f"the analyses bear no likeness to their words; {_EXPECTED}"
        refuse_if_most(lambda entry: scores[id(entry)] < 0.5, cause)
    if len(entries) > 4 and all(len(entry.analyses[0].morphs) == 1 for entry in entries):
        bad.warn(f"no analysis has more than one morph; {_EXPECTED}")


def holds_phones(entries: Sequence[Entry]) -> bool:
    """Whether these are pronunciations, whose pieces are short and about one to a letter."""
    analyses = [analysis for entry in entries for analysis in entry.analyses[:1]]
    pieces = [morph for analysis in analyses for morph in analysis.morphs if morph]
    return (
        2 * sum(analysis.cuts is None for analysis in analyses) > len(analyses)
        and len(pieces) > 0.5 * sum(len(analysis.word) for analysis in analyses)
        and len(pieces) >= 3 * len(analyses)
        and fmean(map(len, pieces)) < 2.5
        # Morphs of a syllable or two are as short, in a script that has no case.
        and 2 * sum(unicodedata.category(piece[0]) == "Lo" for piece in pieces) < len(pieces)
        and sum(len(piece) > 3 for piece in pieces) < len(pieces) / 10
        and not set(pieces) <= _POSITION_TAGS
    )


def _is_swapped(entry: Entry) -> bool:
    first, *others = entry.analyses[0].morphs
    divided = _signs(entry.word) > _signs(first)
    return divided and not others and likeness(re.sub(r":\w+", "", entry.word), first) > 0.6


def _has_labels(entry: Entry) -> bool:
    analysis = entry.analyses[0]
    if analysis.cuts is not None:
        return False
    absent = [morph for morph in analysis.morphs if morph.lower() not in entry.word.lower()]
    # `walk V Past`, where no noun's capital can be meant.
    later = entry.word.islower() and any(m[0].isupper() for m in absent if m != analysis.morphs[0])
    return later or any(
        not (entry.word.isupper() and label.isalpha()) and label not in entry.word
        for morph in absent
        for label in _LABEL.findall(morph)
    )


def _signs(text: str) -> int:
    return sum(unicodedata.category(char)[0] in "PSZ" for char in text)


def _letters(text: str) -> str:
    apart = unicodedata.normalize("NFKD", text[:_LONGEST].casefold())
    return "".join(char for char in apart if unicodedata.category(char)[0] in "LMN")
