"""Hold the induced grammar, a supervised model or another tool's output against gold."""

import logging
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress

from abugi.api.grammar import Grammar
from abugi.api.models.lexicons import Lexicon, read_examples
from abugi.api.models.model import Model, model_of
from abugi.api.scoring.gold import ask, lined_up, read_gold
from abugi.errors import InputError, UsageError
from abugi.evaluate.scores.answers import assess, levels_of
from abugi.evaluate.scores.levels import UNSEEN_SHARE, check_share, free_text
from abugi.evaluate.scores.results import Evaluation
from abugi.text.interlinear.tiered import WITH_GUESSES
from abugi.text.words.normalise import normalise_many

log = logging.getLogger("abugi")


def evaluate_on(
    grammar: Grammar,
    gold: Lexicon,
    *,
    model: str | Model | None = None,
    min_confidence: float | None = None,
    unseen_share: float = UNSEEN_SHARE,
    lexicon: Lexicon | None = None,
    seed: int = 0,
) -> Evaluation:
    """Score the induced grammar, or `model`, on a gold file or on gold entries.

    Args:
        grammar: What is scored, unless there is a model.
        gold: A lexicon file, or entries or analyses.
        model: A supervised model, or its name in `grammar`.
        min_confidence: As for `Grammar.segment`.
        unseen_share: How many running words the free-text estimate takes to be new.
        lexicon: The model's training data, on which that estimate's other part is measured.
            Without it, a model is taken to give its lexicon's words back unchanged.
        seed: For the bootstrap.

    Returns:
        The scores, and the words that came out wrong.

    Raises:
        NotFoundError: If there is no such grammar or model.
        InputError: If the gold cannot be read, or has no words.
        UsageError: If there is a lexicon but no model, or a share is out of range.
    """
    check_share(unseen_share)
    if lexicon is not None and model is None:
        raise UsageError("only a supervised model has a training lexicon; name the model")
    trained = None if model is None else model_of(grammar, model)
    answers = ask(trained or grammar, read_gold(gold), min_confidence)
    words = [answer.entry.word for answer in answers]
    if trained is None:
        vocabulary = grammar.counts()
        known = [form in vocabulary for form in normalise_many(words, grammar.settings.orthography)]
        recalled = list(compress(answers, known))
    else:
        known = lexicon_words(trained, words)
        if lexicon is None:
            recalled = [answer._replace(given=answer.wanted) for answer in answers]
        else:
            recalled = ask(trained, read_gold(lexicon), min_confidence)
    unseen = levels_of(list(compress(answers, (not each for each in known))))
    # A model that was trained on all of the gold has shown nothing of how it treats new words.
    estimate = (
        None if trained and not unseen else free_text(levels_of(recalled), unseen, unseen_share)
    )
    return replace(assess(answers, seed), known_words=sum(known), free_text=estimate)


def score(gold: Lexicon, predictions: Lexicon, *, seed: int = 0) -> Evaluation:
    """Score analyses from any source. Each gold word must be among them.

    Args:
        gold: A lexicon file, or entries or analyses.
        predictions: The same; a word's first analysis is its guess.
        seed: For the bootstrap.

    Returns:
        The scores, and the words that came out wrong.

    Raises:
        InputError: If a file cannot be read, or a gold word has no guess.

    >>> from abugi.analysis import Analysis
    >>> gold = [Analysis.from_cuts("walked", [4]), Analysis.from_cuts("unkindly", [2, 6])]
    >>> score(gold, [Analysis.from_cuts("unkindly", [6]), gold[0]]).boundaries.f1
    80.0
    """
    entries, predicted = read_gold(gold), read_gold(read_examples(predictions, tiers=WITH_GUESSES))
    guesses = {entry.word: entry.analyses[0] for entry in predicted}
    if missing := [entry.word for entry in entries if entry.word not in guesses]:
        message = f"no analysis of {len(missing)} gold words, such as {missing[0]!r}; add them"
        raise InputError(message, predicted[0].source)
    return assess(lined_up(entries, [guesses[entry.word] for entry in entries]), seed)


def lexicon_words(model: Model, words: Sequence[str]) -> list[bool]:
    """Which gold words the model was trained on. They flatter it, so any are worth a warning."""
    known = [each["known"] for each in model.details(words)]
    if any(known):
        log.warning("the model was trained on %d of the %d gold words", sum(known), len(words))
    return known
