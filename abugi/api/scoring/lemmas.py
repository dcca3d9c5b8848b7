"""Hold lexemes against gold lemmas."""

import os
from collections.abc import Iterable, Mapping

from abugi.api.grammar import Grammar
from abugi.api.lexemes.queries import lemmatize
from abugi.errors import InputError
from abugi.evaluate.scores.lemmas import LemmaScore, score_lemmas
from abugi.text.lexicons.lemmas import read_lemmas
from abugi.text.words.normalise import normalise_many

Lemmas = str | os.PathLike[str] | Iterable[tuple[str, str]]


def evaluate_lemmas(
    grammar: Grammar, gold: Lemmas, *, broad: bool = False, predictions: Lemmas | None = None
) -> LemmaScore:
    """Score how words are grouped into lexemes.

    Args:
        grammar: What is scored, unless there are predictions.
        gold: A table of `word<TAB>lemma`, a UniMorph table, a CoNLL-U file, or such pairs.
        broad: As for `lemmatize`.
        predictions: Another tool's keys for the gold words, in the same forms.

    Returns:
        The best-match F1, and the words that are in the wrong lexeme.

    Raises:
        InputError: If a file cannot be read or has no lemmas, or a gold word has no prediction.
        NotFoundError: If the grammar has no lexemes yet.
    """
    true = _pairs(grammar, gold)
    words = list(dict.fromkeys(word for word, _ in true))
    headwords: Mapping[str, str]
    if predictions is None:
        headwords = dict(zip(words, lemmatize(grammar, words, broad=broad), strict=True))
    else:
        headwords = dict(_pairs(grammar, predictions))
    if missing := [word for word in words if word not in headwords]:
        raise InputError(f"no headword for {len(missing)} gold words, as {missing[0]!r}; add them")
    return score_lemmas(true, headwords)


def _pairs(grammar: Grammar, given: Lemmas) -> list[tuple[str, str]]:
    if isinstance(given, str | os.PathLike):
        given = read_lemmas(given, orthography=grammar.settings.orthography)
    if not (cells := [cell for word, lemma in given for cell in (word, lemma)]):
        raise InputError("there are no words with lemmas; give some")
    cells = normalise_many(cells, grammar.settings.orthography)
    return list(zip(cells[::2], cells[1::2], strict=True))
