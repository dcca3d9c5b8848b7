"""Accuracy at MBMA's levels of granularity, and its estimate for free text."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import accumulate
from operator import eq
from typing import NamedTuple

from abugi.errors import UsageError
from abugi.evaluate.scores.measures import in_order, percent, rates

INFLECTION = "i"
UNSEEN_SHARE = 0.05

Levels = dict[str, dict[str, float]]


class Parse(NamedTuple):
    """An analysis letter by letter.

    `starts` has the label of the morph that a letter starts ("" if morphs have none), or None.
    `kinds` is the same with labels reduced to `d` and `i`. `changes` has a letter's spelling
    change, or "". `word_class` may be ambiguous, as in `N/V`.
    """

    starts: Sequence[str | None]
    kinds: Sequence[str | None] = ()
    changes: Sequence[str] = ()
    word_class: str | None = None


def levels(gold: Sequence[Parse], guesses: Sequence[Parse]) -> Levels:
    """Percentages at each level that the gold has something to say about.

    An instance is one letter. A morpheme is right if it covers the same letters and, as far as
    the level goes, has the same label and spelling.
    """
    pairs = list(zip(gold, guesses, strict=True))

    def level(view: Callable[[Parse], Sequence[Hashable]]) -> dict[str, float]:
        morph_rates = rates([in_order(_morphs(x, view(x)), _morphs(y, view(y))) for x, y in pairs])
        letters = letter_level(map(view, gold), map(view, guesses))
        return letters | {"precision": morph_rates.precision, "recall": morph_rates.recall}

    by_level = {}
    if any(any(parse.starts) or any(parse.changes) for parse in (*gold, *guesses)):
        by_level["full"] = level(lambda parse: list(zip(parse.starts, parse.changes, strict=True)))
    if any(INFLECTION in parse.kinds for parse in gold):
        by_level["derivation/inflection"] = level(lambda parse: parse.kinds)
    by_level["segmentation"] = level(lambda parse: [start is not None for start in parse.starts])
    changes = [a == b for x, y in pairs for a, b in zip(x.changes, y.changes, strict=True) if a]
    if changes:
        by_level["spelling changes"] = {"instances": percent(sum(changes), len(changes))}
    if classes := [(x.word_class, y.word_class or "") for x, y in pairs if x.word_class]:
        exact = sum(true == guess for true, guess in classes)
        among = sum(bool({*true.split("/")} & {*guess.split("/")}) for true, guess in classes)
        by_level["word class"] = {"words": percent(exact, len(classes))}
        by_level["word class among alternatives"] = {"words": percent(among, len(classes))}
    return by_level


def letter_level(
    gold: Iterable[Sequence[Hashable]], guesses: Iterable[Sequence[Hashable]]
) -> dict[str, float]:
    """The share of letters in the right class, and of words with no letter in a wrong one."""
    words = [list(map(eq, true, guess)) for true, guess in zip(gold, guesses, strict=True)]
    return {
        "instances": percent(sum(map(sum, words)), sum(map(len, words))),
        "words": percent(sum(map(all, words)), len(words)),
    }


def free_text(known: Levels, unseen: Levels, unseen_share: float) -> Levels:
    """Mix the figures on known and on unseen words as running text mixes those words.

    A figure that only one side has stands for both.

    >>> free_text({"full": {"words": 90}}, {"full": {"words": 70}}, 0.05)
    {'full': {'words': 89.0}}
    """
    return {
        name: {
            figure: (1 - unseen_share) * known.get(name, figures)[figure] + unseen_share * value
            for figure, value in figures.items()
        }
        for name, figures in (known | unseen).items()
    }


def check_share(unseen_share: float) -> None:
    """Refuse what is not a share."""
    if not 0 <= unseen_share <= 1:
        raise UsageError(f"the share of unseen words is {unseen_share}; give 0 to 1")


def _morphs(parse: Parse, classes: Sequence[Hashable]) -> list[list[tuple[int, Hashable]]]:
    """The letters' places and classes, gathered by morph."""
    morphs: dict[int, list[tuple[int, Hashable]]] = {}
    numbers = accumulate(start is not None for start in parse.starts)
    for number, letter in zip(numbers, enumerate(classes), strict=True):
        morphs.setdefault(number, []).append(letter)
    return list(morphs.values())
