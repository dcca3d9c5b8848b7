"""What `train` learns from interlinear text besides the cuts of its words."""

from abugi.api.glossing.glossers import fold_of, glosser_of
from abugi.api.grammar import Grammar
from abugi.glosses import GlossedEntries
from abugi.supervised.glossing.training import analyses_in, extended, fit


def trained_glosser(grammar: Grammar, lexicon: object, update: str | None = None) -> bytes | None:
    """The glosser to store with a model of this lexicon, or with the model that it `update`s."""
    earlier = None if update is None else glosser_of(grammar, update)
    sentences = lexicon.sentences if isinstance(lexicon, GlossedEntries) else ()
    if earlier:
        return extended(earlier, analyses_in(sentences, fold_of(grammar))).pack()
    if any(word.glossed for sentence in sentences for word in sentence.words):
        return fit(sentences, fold_of(grammar)).pack()
    return None
