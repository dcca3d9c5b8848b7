"""An `Inflection` as the rows of tables, and back."""

from collections.abc import Mapping, Sequence
from dataclasses import astuple
from typing import Any

from abugi.lexemes.inflection.attested import AttestedForms
from abugi.lexemes.inflection.description import Inflection
from abugi.lexemes.inflection.rules import Rule
from abugi.lexemes.lexicon.parts import Parts

Rows = Mapping[str, Sequence[tuple[Any, ...]]]


def as_rows(found: Inflection) -> Rows:
    """The rows of each table. A row's place in its table, from 1, is its number."""
    places = {head: place for _, heads in found.classes for place, head in enumerate(heads)}
    return {
        "paradigms": [(endings, len(heads)) for endings, heads in found.classes],
        "lexeme_stems": [
            (head, lexeme.stem, found.numbers.get(head), places.get(head))
            for head, lexeme in found.lexemes.items()
        ],
        "endings": [
            (
                number,
                form.word,
                found.bases.get(form.ending, form.ending),
                *form[:3],
                form.changes or None,
            )
            for number, lexeme in enumerate(found.lexemes.values(), 1)
            for form in lexeme.forms
        ],
        "rules": list(map(astuple, found.rules)),
    }


def from_rows(rows: Rows) -> Inflection:
    """The inverse of `as_rows`."""
    lexemes = {head: AttestedForms(stem, []) for head, stem, *_ in rows["lexeme_stems"]}
    numbered, bases = list(lexemes.values()), {}
    for number, _, base, prefix, variant, suffix, _ in rows["endings"]:
        form = Parts(prefix, variant, suffix, numbered[number - 1].stem)
        numbered[number - 1].forms.append(form)
        if form.ending != base:
            bases[form.ending] = base
    classes = [(endings, [""] * size) for endings, size in rows["paradigms"]]
    for head, _, number, place in rows["lexeme_stems"]:
        if number:
            classes[number - 1][1][place] = head
    return Inflection(lexemes, bases, [Rule(*row) for row in rows["rules"]], classes)
