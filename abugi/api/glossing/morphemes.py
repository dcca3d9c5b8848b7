"""Glosses that a user gives once, for every word that holds the morpheme."""

from collections import Counter
from collections.abc import Iterable, Mapping

from sqlalchemy import Connection

from abugi.analysis import ROLES, STEM
from abugi.api.glossing.glossers import fold_of
from abugi.api.grammar import Grammar
from abugi.errors import NotFoundError, UsageError
from abugi.glosses import INFIX, MARKS, UNKNOWN, Morph, Sentence, bare
from abugi.settings import MAX_WORD_LENGTH, check_choice
from abugi.store.tables import glosses as stored
from abugi.supervised.glossing.glossary import Glossary
from abugi.supervised.glossing.glosser import Fold
from abugi.text.interlinear.leipzig import marked_morph
from abugi.text.io.lines import quoted


def set_glosses(
    grammar: Grammar, glosses: Mapping[str, str | None], *, role: str | None = None
) -> None:
    """Give morphemes glosses, which every draft then shows in every word that holds them.

    Args:
        grammar: The file to keep them in.
        glosses: Each morpheme's gloss, or None to remove the one that it has. `-ka` is a suffix,
            `ka-` a prefix, `-um-` an infix and `=ka` a clitic; `ka` is any of them, or a stem.
        role: `STEM`, `PREFIX`, `SUFFIX` or `INFIX`, for morphemes that are written without a mark.

    Raises:
        UsageError: A morpheme or a gloss is empty, too long, or more than one.
        NotFoundError: A gloss to remove is not there. Nothing is then changed.
    """
    if role is not None:
        check_choice("role", role := role.upper(), (*ROLES, INFIX))
    fold = fold_of(grammar)
    morphs = [_morph(fold(text.strip()), gloss, role or "") for text, gloss in glosses.items()]
    kept = [(morph, given) for given in (True, False) for morph in _listed(grammar, given)]
    removed = []
    for morph in (morph for morph in morphs if not morph.gloss):
        same = [(m, given) for m, given in kept if m.form == morph.form]
        exact = [(m, given) for m, given in same if m.role == morph.role]
        if not (matches := exact or same * (not morph.role)):
            name = quoted(morph.marked(morph.form))
            raise NotFoundError(f"{name} has no gloss; `abugi gloss --list` has them")
        removed.append(matches[0])
    if morphs:
        with grammar.database.write() as conn:
            for morph, given in removed:
                stored.remove(conn, morph, given=given)
            stored.put(conn, [morph for morph in morphs if morph.gloss], given=True)


def list_glosses(grammar: Grammar) -> list[Morph]:
    """The morphemes that a user has glossed or imported, in alphabetical order.

    Args:
        grammar: The file that keeps them.

    Returns:
        Each with its `form`, `gloss` and `role`, which is empty if the gloss holds in every role.
    """
    return glossary_of(grammar).entries()


def glossary_of(grammar: Grammar) -> Glossary:
    """The stored glosses, ready to be applied."""
    return Glossary(_listed(grammar, True), _listed(grammar, False), fold_of(grammar))


def import_glosses(conn: Connection, sentences: Iterable[Sentence], fold: Fold) -> None:
    """Store the commonest gloss of each morpheme of a text or a dictionary."""
    counts = Counter(
        morph._replace(form=fold(morph.form), at=None, base="")
        for sentence in sentences
        for word in sentence.words
        for morph in word.morphs
        if morph.gloss not in ("", UNKNOWN) and bare(morph.form)
    )
    stored.put(conn, [morph for morph, _ in reversed(counts.most_common())], given=False)


def _listed(grammar: Grammar, given: bool) -> list[Morph]:
    if not grammar.database.exists():
        return []
    with grammar.database.read() as conn:
        return stored.listed(conn, given=given)


def _morph(text: str, gloss: str | None, role: str) -> Morph:
    """The gloss is empty if it is to be removed."""
    morph = marked_morph(text, " ".join((gloss or "").split()))
    if not morph.form.strip(MARKS) or len(text.split()) > 1 or len(text) > MAX_WORD_LENGTH:
        raise UsageError(f"{quoted(text)} is not one morpheme; write it as walk, -ed or un-")
    if gloss is not None and not (0 < len(morph.gloss) <= MAX_WORD_LENGTH):
        raise UsageError(f"give {quoted(text)} a gloss of 1 to {MAX_WORD_LENGTH} characters")
    if any(mark in morph.gloss for mark in f"{MARKS}<>"):
        raise UsageError(f"{quoted(morph.gloss)} reads as several glosses; join its parts by `.`")
    return morph._replace(role=role) if morph.role == STEM else morph
