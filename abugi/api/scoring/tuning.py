"""Fit the metrics' weights to gold analyses."""

from collections.abc import Sequence
from dataclasses import replace

from abugi.analysis import Entry, Segmenter
from abugi.api.contexts import stored_sample
from abugi.api.grammar import Grammar
from abugi.api.learning.in_memory import induce
from abugi.api.models.lexicons import Lexicon
from abugi.api.scoring.gold import read_gold, written
from abugi.errors import InputError, UsageError
from abugi.evaluate.scores.measures import Counts, count, rates, written_boundaries
from abugi.evaluate.scores.search import Outcome, Tuning, evolve, soft_f1
from abugi.evaluate.scores.statistics import generator, paired_bootstrap
from abugi.induce.interface import Progress
from abugi.text.words.normalise import normalise_many

FEWEST_WORDS = 8
# Six weights are pinned down well before this many words.
MOST_FITTED = 1500
# F1 points times gold words that a step away from the present weights must earn.
CAUTION = 100


def tune(
    grammar: Grammar,
    gold: Lexicon,
    *,
    held_out: float = 0.25,
    generations: int | None = None,
    store: bool = False,
    seed: int = 0,
    progress: Progress | None = None,
) -> Tuning:
    """Search for the weights with the best boundary F1, and test them on the `held_out` share.

    Args:
        grammar: Lends its words and its present weights.
        gold: A lexicon file, or entries or analyses.
        held_out: The share of the gold that is kept for testing.
        generations: Of the search; by default, what suits the method.
        store: Whether the grammar keeps the weights, and is learned again.
        seed: For the split and the search.
        progress: Is told the generations done, and of how many.

    Returns:
        The weights, with the scores before and after.

    Raises:
        NotFoundError: If nothing has been learned yet.
        InputError: If the gold cannot be read, or has under 8 words.
        UsageError: If `held_out` or `generations` is out of range.
    """
    if not 0 < held_out < 1:
        raise UsageError(f"the held-out share is {held_out}; give more than 0 and less than 1")
    if generations is not None and generations < 1:
        raise UsageError(f"{generations} generations are too few; give 1 or more")
    grammar.morphemes(limit=0)  # says so if nothing has been learned yet
    settings, counts = grammar.settings, grammar.counts()
    fitting, testing = _split(grammar, written(read_gold(gold)), held_out, seed)
    sample = fitting[:MOST_FITTED]

    forms = normalise_many([entry.word for entry in sample], settings.orthography)
    with grammar.database.read() as conn:
        text = stored_sample(conn)
    old = induce(counts, settings, revised=True, sample=text)
    search = old.inducer.SEARCH
    weights = evolve(
        lambda weights: soft_f1(old.reweighted(weights, forms), sample, search.doubt),
        settings.weights,
        generations=generations or search.generations,
        caution=CAUTION / len(sample),
        seed=seed,
        progress=progress,
    )
    new = old.reweighted(weights)
    fitted = Outcome(len(sample), rates(_counts(old, sample)), rates(_counts(new, sample)))
    before, after = _counts(old, testing), _counts(new, testing)
    tested = Outcome(len(testing), rates(before), rates(after))
    if store:
        with grammar.database.writer():
            grammar.configure(replace(grammar.settings, weights=weights))
    gain = paired_bootstrap(after, before, seed=seed)
    return Tuning(weights, settings.weights, fitted, tested, gain, store)


def _split(
    grammar: Grammar, entries: Sequence[Entry], held_out: float, seed: int
) -> tuple[list[Entry], list[Entry]]:
    """The entries to fit to and those to test on, in random order. No word is on both sides."""
    forms = normalise_many([entry.word for entry in entries], grammar.settings.orthography)
    distinct = sorted(set(forms))
    if len(distinct) < FEWEST_WORDS:
        message = f"too few words to tune on ({len(distinct)}); give {FEWEST_WORDS} or more"
        raise InputError(message, entries[0].source)
    place = dict(zip(distinct, generator(seed).permutation(len(distinct)).tolist(), strict=True))
    edge = min(max(round(held_out * len(distinct)), 1), len(distinct) - 1)
    rows = sorted(zip(map(place.__getitem__, forms), entries, strict=True), key=lambda row: row[0])
    return [e for at, e in rows if at >= edge], [e for at, e in rows if at < edge]


def _counts(segmenter: Segmenter, entries: Sequence[Entry]) -> list[Counts]:
    guesses = segmenter.segment_many([entry.word for entry in entries])
    return count(written_boundaries, entries, guesses)
