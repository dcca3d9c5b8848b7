"""Cross-validate learners on one lexicon."""

import logging
from collections.abc import Iterable
from dataclasses import fields, replace
from itertools import chain
from typing import Any

from abugi.api.grammar import Grammar
from abugi.api.models.lexicons import Lexicon
from abugi.api.models.model import model_of
from abugi.api.models.training import fit
from abugi.api.scoring.gold import ask, read_gold
from abugi.evaluate.scores.answers import assess, levels_of
from abugi.evaluate.scores.levels import UNSEEN_SHARE, Levels, check_share, free_text
from abugi.evaluate.scores.results import CrossValidation, Evaluation
from abugi.evaluate.scores.statistics import assign_folds
from abugi.supervised.encoding.tasks import choose_task
from abugi.supervised.options import Options
from abugi.text.lexicons.affixes import read_affixes
from abugi.text.words.normalise import normalise_many

log = logging.getLogger("abugi")

INDUCED = "induced"


def cross_validate(
    grammar: Grammar,
    lexicon: Lexicon,
    *,
    learners: Iterable[str] = (),
    model: str | None = None,
    folds: int = 10,
    unseen_share: float = UNSEEN_SHARE,
    seed: int = 0,
    **options: Any,
) -> CrossValidation:
    """Train and score each learner on the same folds. Nothing is stored.

    Args:
        grammar: Lends its spelling, and its analyses to learners that use them.
        lexicon: A file, or entries or analyses.
        learners: Names as in `igtree`, or with a decoder as in `ib1-ig:unigram`. `induced` is the
            grammar, which needs no training.
        model: A stored model, whose options take the place of the defaults.
        folds: How many parts the words are dealt into.
        unseen_share: How many running words the free-text estimate takes to be new.
        seed: For the folds and the bootstrap.
        **options: Those of `train`.

    Returns:
        Each learner's scores on each fold, with tests of their differences.

    Raises:
        InputError: If the lexicon cannot be read, or has no words.
        UsageError: If a learner or an option is unknown, or the folds do not fit the words.
    """
    check_share(unseen_share)
    entries = read_gold(lexicon)
    if model is not None:
        stored = model_of(grammar, model).info()
        options = {field.name: stored[field.name] for field in fields(Options)} | options
        options.setdefault("from_induced", bool(stored["induced"]))
    affixes = read_affixes(options.pop("affixes", None))
    if options.get("task", "auto") == "auto":
        # Chosen once, or folds could be given different tasks.
        task = choose_task(entries)
        options["task"] = "m3" if affixes and task == "m1" else task
    names = [learners] if isinstance(learners, str) else list(learners)
    default = options.get("learner", Options().learner)
    recipes = {name: _recipe(name, options) for name in names or [default]}
    words = normalise_many([entry.word for entry in entries], grammar.settings.orthography)
    places = assign_folds(words, folds, seed)
    assigned = list(zip(entries, places, strict=True))
    parts = [[entry for entry, place in assigned if place == fold] for fold in range(folds)]

    results: dict[str, list[Evaluation]] = {}
    pooled = {}
    for name, recipe in recipes.items():
        log.info("cross-validating %s in %d folds", name, folds)
        held_out = []
        recalled: Levels = {}
        for fold, part in enumerate(parts):
            if recipe is None:
                held_out.append(ask(grammar, part))
                continue
            rest = [entry for entry, place in assigned if place != fold]
            fitted = fit(rest, grammar=grammar, affixes=affixes, **recipe)
            held_out.append(ask(fitted, part))
            recalled = recalled or levels_of(ask(fitted, parts[fold - 1]))
        results[name] = [assess(answers, seed) for answers in held_out]
        whole = assess(list(chain.from_iterable(held_out)), seed)
        estimate = free_text(recalled, whole.levels, unseen_share) if recalled else None
        pooled[name] = replace(whole, free_text=estimate)
    return CrossValidation(options["task"], results, pooled)


def _recipe(name: str, options: dict[str, Any]) -> dict[str, Any] | None:
    """The training options that a learner's name stands for, checked before any work is done."""
    if name == INDUCED:
        return None
    learner, _, decoder = name.partition(":")
    recipe: dict[str, Any] = (
        options | {"learner": learner} | ({"decoder": decoder} if decoder else {})
    )
    Options(**{key: value for key, value in recipe.items() if key != "from_induced"})
    return recipe
