"""Seeding: the induced grammar's confident analyses as examples for a supervised model."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from abugi.analysis import Analysis, Entry
from abugi.errors import NotFoundError
from abugi.supervised.options import Options

if TYPE_CHECKING:
    from abugi.api.grammar import Grammar
    from abugi.api.models import Model


def induced_examples(
    grammar: Grammar, entries: Sequence[Entry], options: Options, fit: Callable[..., Model]
) -> list[Analysis]:
    """The analyses of the grammar's words that a model should learn beside `entries`."""
    listed = {entry.word for entry in entries}
    analyses = [each for each in grammar.analyses() if each.word not in listed]
    if not analyses and not entries:
        raise NotFoundError(f"{grammar.database.path}: has no words; run `abugi ingest` first")
    return [Analysis.from_morphs(each.word, each.morphs) for each in analyses]
