"""A dictionary of all that a file knows: lexemes, affixes, allomorphs and glosses."""

from collections.abc import Iterator

from abugi.api.glossing.glossers import checked_analyses, glosser_of
from abugi.api.glossing.morphemes import glossary_of
from abugi.api.grammar import Grammar
from abugi.api.inflection import canonical
from abugi.api.models.model import load
from abugi.errors import NotFoundError, UsageError
from abugi.formats import lift
from abugi.store.tables import lexemes
from abugi.supervised.glossing.articles import Articles
from abugi.supervised.glossing.glosser import Glosser
from abugi.supervised.glossing.training import extended
from abugi.text.interlinear.flextext import VERNACULAR


def dictionary(grammar: Grammar, model: str | None = None) -> Iterator[str]:
    """The lines of a LIFT file. A model's morphemes take the place of the induced affixes."""
    articles, glossary = Articles(), glossary_of(grammar)
    glosser = None if model is None else glosser_of(grammar, model)
    if model is not None and glosser is None:
        load(grammar, model)
        raise UsageError(f"{model!r} has no glosses; train it on interlinear text, or leave it out")
    with_checked = extended(glosser or Glosser(), checked_analyses(grammar))
    articles.add_known(with_checked.rows)
    known = with_checked.inventory.words
    forms_of = {
        h: words for h, words in _lexemes(grammar).items() if known.keys().isdisjoint(words)
    }
    words = [word for forms in forms_of.values() for word in forms]
    analyses = dict(zip(words, canonical(grammar, words) if words else (), strict=True))
    for headword, forms in forms_of.items():
        articles.add_lexeme(headword, [analyses[word] for word in forms], affixes=not glosser)
    if not (entries := articles.glossed(glossary)):
        remedy = "run `abugi ingest`, gloss a morpheme, or give --model"
        raise NotFoundError(f"{grammar.database.path}: has nothing for a dictionary; {remedy}")
    return lift.lines(entries, grammar.settings.orthography.language or VERNACULAR)


def _lexemes(grammar: Grammar) -> dict[str, list[str]]:
    """The forms of each headword, the most frequent first."""
    forms_of: dict[str, list[str]] = {}
    if grammar.database.exists():
        with grammar.database.read() as conn:
            for word, _, headword, *_ in lexemes.everything(conn):
                forms_of.setdefault(headword, []).append(word)
    return forms_of
