"""The glossers of stored models, and the checked words that add to them."""

from collections import Counter
from dataclasses import replace
from functools import partial

from abugi.api.grammar import Grammar
from abugi.errors import StoreError
from abugi.glosses import UNKNOWN, Morphs, bare
from abugi.store.tables import glosses, texts
from abugi.supervised.glossing.glosser import Fold, Glosser
from abugi.supervised.glossing.training import is_short
from abugi.text.words.normalise import normalise


def fold_of(grammar: Grammar) -> Fold:
    """The spelling under which glosses know a word: the grammar's, and always in lower case."""
    return partial(normalise, orthography=replace(grammar.settings.orthography, keep_case=False))


def glosser_of(grammar: Grammar, name: str) -> Glosser | None:
    """A model's glosser as it is now; None if there is no model with one of that name."""
    if not grammar.database.exists():
        return None
    with grammar.database.read() as conn:
        data = glosses.load_glosser(conn, name)
    if data is None:
        return None
    try:
        return grammar.loaded.cached("glosser", data, partial(Glosser.unpack, data))
    except ValueError as error:
        message = f"the model {name!r} is damaged; train it again"
        raise StoreError(f"{grammar.database.path}: {message}") from error


def checked_analyses(grammar: Grammar) -> Counter[tuple[str, Morphs]]:
    """How often each folded word has been given each analysis in the kept texts."""
    analyses: Counter[tuple[str, Morphs]] = Counter()
    if grammar.database.exists():
        fold = fold_of(grammar)
        with grammar.database.read() as conn:
            for word, edited, count in texts.checked(conn):
                # A file's `???` is mostly left from a draft, and would hide a better guess.
                if is_short(word) and (edited or all(m.gloss != UNKNOWN for m in word.morphs)):
                    analyses[fold(bare(word.text)), word.morphs] += count
    return analyses
