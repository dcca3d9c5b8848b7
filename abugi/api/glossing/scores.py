"""Scoring glosses against interlinear text."""

import os
from collections import Counter
from dataclasses import replace

from abugi.api.glossing.drafts import drafter_for
from abugi.api.glossing.glossers import fold_of, glosser_of
from abugi.api.grammar import Grammar
from abugi.errors import InputError
from abugi.evaluate.scores.glosses import GlossScores, gloss_scores
from abugi.glosses import GlossedEntries, Word, bare
from abugi.text.interlinear.tiered import WITH_GUESSES
from abugi.text.lexicons.reader import read_lexicon


def score_glosses(
    grammar: Grammar, gold: object, *, model: str | None = None, predictions: object = None
) -> GlossScores | None:
    """Score a model's drafts, which are made from the words alone, or another tool's glosses.

    Args:
        grammar: The file that holds the model.
        gold: Interlinear text: a file, or what `read_lexicon` made of one.
        model: The name of a model that was trained on interlinear text.
        predictions: Such a text with the same records, to be scored instead.

    Returns:
        The scores; None unless both sides have glosses.

    Raises:
        InputError: A file cannot be read, or the two have different numbers of records.
    """
    gold, predictions = (
        read_lexicon(each, tiers=tiers) if isinstance(each, str | os.PathLike) else each
        for each, tiers in ((gold, None), (predictions, WITH_GUESSES))
    )
    if not isinstance(gold, GlossedEntries) or any(each.listed for each in gold.sentences):
        return None
    if isinstance(predictions, GlossedEntries):
        if (ours := len(predictions.sentences)) != (true := len(gold.sentences)):
            raise InputError(f"the gold has {true:,} records, and the predictions {ours:,}")
        scores = gloss_scores(gold.sentences, predictions.sentences)
    elif predictions is None and model is not None and (glosser := glosser_of(grammar, model)):
        texts = [
            replace(s, words=tuple(Word(w.text) for w in s.words), problem="", guesses=frozenset())
            for s in gold.sentences
        ]
        # Without the checked words of kept texts, which may be the gold itself.
        draft = drafter_for(grammar, texts, model, Counter()).draft
        drafts = [replace(t, words=tuple(Word(w.text, w.morphs) for w in draft(t))) for t in texts]
        fold, known = fold_of(grammar), glosser.inventory.words
        scores = gloss_scores(gold.sentences, drafts, lambda text: fold(bare(text)) in known)
    else:
        return None
    return scores if scores.pairs else None
