"""A user's analyses of single tokens."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache

from abugi.analysis import ROLES
from abugi.api.glossing.drafts import Draft
from abugi.errors import UsageError
from abugi.glosses import INFIX, MARKS, UNKNOWN, Morph, Morphs, bare
from abugi.settings import check_choice
from abugi.text.interlinear.leipzig import MisalignedError, parse_item, parse_morphs
from abugi.text.io.lines import is_damaged, quoted

# A record's place in its text, and a word's place in the record, both from 0.
Place = tuple[int, int]
# Morphs, or a word's items on the two lines: `("noru-ni", "dog-PL")`.
Given = Sequence[Morph] | Sequence[str]


def edited(draft: Draft, edits: Mapping[Place, Given]) -> Draft:
    """The draft with these analyses in place of its own. Nothing is stored."""
    records = [list(words) for words in draft.words]
    sentences, known_glosses = draft.sentences, cache(lambda: glosses_in(draft))
    for (record, place), given in edits.items():
        if not (0 <= record < len(records) and 0 <= place < len(records[record])):
            raise no_such_word((record, place))
        word = records[record][place]
        if not bare(word.text) or sentences[record].problem:
            where = f"word {place} of record {record}, {quoted(word.text)},"
            raise UsageError(f"{where} stays as the file has it")
        morphs = validated(word.text, given, word.morphs, known_glosses)
        records[record][place] = word._replace(
            morphs=morphs, source="correction", confidence=1.0, alternatives=(), checked=True
        )
    return replace(draft, words=records)


def glosses_in(draft: Draft) -> set[str]:
    """Every gloss that a draft has or offers."""
    words = [word for record in draft.words for word in record]
    offered = [word.morphs for word in words] + [g.morphs for w in words for g in w.alternatives]
    return {morph.gloss for morphs in offered for morph in morphs}


def no_such_word(place: Place) -> UsageError:
    """The error for a place that holds no word."""
    return UsageError(f"the text has no word {place[1]} of record {place[0]}; both count from 0")


def validated(
    text: str, given: Given, earlier: Morphs, known_glosses: Callable[[], set[str]]
) -> Morphs:
    """The morphs for a word that had `earlier` ones, if every format can hold them.

    A gloss with a hyphen would read as several. But a linguist's own file may have one, such as
    `brother-in-law`, which is then among the `known_glosses`.
    """
    morphs = [each for each in given if isinstance(each, Morph)] or _parsed(given)
    for morph in morphs:
        check_choice("role", morph.role, (*ROLES, INFIX))
        if not morph.form.strip().strip(MARKS):
            raise UsageError(f"the gloss {quoted(morph.gloss)} has no morph; give its form")
        if is_damaged(morph.form + morph.gloss):
            raise UsageError(f"an analysis of {quoted(text)} is not valid Unicode; type it again")
        if any(mark in morph.gloss for mark in f"{MARKS}<>") and morph.gloss not in known_glosses():
            raise UsageError(
                f"{quoted(morph.gloss)} reads as several glosses; join its parts by `.`"
            )
    pairs = [
        (m.marked(" ".join(m.form.split())), " ".join(m.gloss.split()) or UNKNOWN) for m in morphs
    ]
    if len(pairs) == len(earlier) == 1 and not earlier[0].mark and pairs[0][0] == earlier[0].form:
        return (earlier[0]._replace(gloss=pairs[0][1]),)  # a word that is glossed but not cut
    # A morph that stays keeps what a client cannot say of it, such as its dictionary form.
    same = {(morph.form, morph.role): morph for morph in earlier}
    return tuple(
        morph._replace(base=same.get((morph.form, morph.role), morph).base)
        for morph in parse_morphs(bare(text), pairs)
    )


def _parsed(given: Given) -> Morphs:
    items = [each for each in given if isinstance(each, str)]
    if isinstance(given, str) or len(items) != 2:
        raise UsageError("give a word's morphs and their glosses, as in ('noru-ni', 'dog-PL')")
    try:
        return parse_item(*items)
    except MisalignedError as error:
        raise UsageError(f"{error}; give each morph one gloss") from None
