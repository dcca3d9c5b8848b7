"""An `Inflection` as the rows of tables, and back."""

from collections.abc import Mapping, Sequence
from dataclasses import astuple
from typing import Any

from abugi.lexemes.inflection.attested import AttestedForms
from abugi.lexemes.inflection.description import Inflection
from abugi.lexemes.inflection.rules import Rule
from abugi.lexemes.lexicon.parts import Parts

Rows = Mapping[str, Sequence[tuple[Any, ...]]]


def as_rows(inflection: Inflection) -> Rows:
    """The rows of each table. A row's place in its table, from 1, is its number."""
    places = {head: place for _, heads in inflection.classes for place, head in enumerate(heads)}
    return {
        "paradigms": [(endings, len(heads)) for endings, heads in inflection.classes],
        "lexeme_stems": [
            (head, lexeme.stem, inflection.numbers.get(head), places.get(head))
            for head, lexeme in inflection.lexemes.items()
        ],
        "endings": [
            (
                number,
                form.word,
                inflection.endings[form.word],
                *form[:3],
                form.changes or None,
            )
            for number, lexeme in enumerate(inflection.lexemes.values(), 1)
            for form in lexeme.forms
        ],
        "rules": list(map(astuple, inflection.rules)),
    }


def as_dict(inflection: Inflection) -> dict[str, Any]:
    """What the rows leave out, as plain data."""
    return {"bases": inflection.bases, "cells": inflection.cells}


def from_rows(rows: Rows, rest: Mapping[str, Any] | None) -> Inflection:
    """The inverse of `as_rows` and `as_dict`. A format 2 file has only the rows."""
    lexemes = {head: AttestedForms(stem, []) for head, stem, *_ in rows["lexeme_stems"]}
    numbered, endings, bases = list(lexemes.values()), {}, {}
    for number, word, base, prefix, variant, suffix, _ in rows["endings"]:
        form = Parts(prefix, variant, suffix, numbered[number - 1].stem)
        numbered[number - 1].forms.append(form)
        endings[word] = base
        if form.ending != base:
            bases[form.ending] = base
    classes = [(own, [""] * size) for own, size in rows["paradigms"]]
    for head, _, number, place in rows["lexeme_stems"]:
        if number:
            classes[number - 1][1][place] = head
    rules, rest = [Rule(*row) for row in rows["rules"]], rest or {"bases": bases, "cells": []}
    return Inflection(
        lexemes, endings, rest["bases"], rules, classes, [tuple(own) for own in rest["cells"]]
    )
