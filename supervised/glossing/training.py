"""Learning a glosser from interlinear text.

Each tenth of the text gets its candidates from the other nine (jackknifing, as in Collins and
Koo, 2005), so that the weights are fitted on words as new as those they will be asked about.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache

from abugi.glosses import UNKNOWN, Morphs, Sentence, Word, bare
from abugi.settings import MAX_WORD_LENGTH
from abugi.supervised.glossing.candidates import Candidate, reading_of
from abugi.supervised.glossing.context import candidate_features
from abugi.supervised.glossing.glosser import PRIOR, Fold, Glosser, Row
from abugi.supervised.glossing.weights import TrainingSet

FOLDS = 10
# Weights are fitted on at most so many candidates; all the text's words and morphs are kept.
MOST_CANDIDATES = 150_000
# Fewer words than this would teach the weights only that most words are new.
FEWEST_WORDS = 100


def fit(sentences: Sequence[Sentence], fold: Fold) -> Glosser:
    """A glosser for the language of these sentences."""
    read = cache(reading_of)
    everything = analyses_in(sentences, fold)
    training_set, size = TrainingSet(), len(sentences)
    enough = sum(count for (word, _), count in everything.items() if word) >= FEWEST_WORDS
    for part in range(FOLDS * enough):
        held = sentences[part * size // FOLDS : (part + 1) * size // FOLDS]
        rest = everything - analyses_in(held, fold)
        glosser = Glosser((word, read(word, morphs), n) for (word, morphs), n in rest.items())
        for sentence in held:
            if len(training_set) <= MOST_CANDIDATES:
                _add(training_set, glosser, sentence, fold)
        if len(training_set) > MOST_CANDIDATES:
            break
    rows = ((word, read(word, morphs), count) for (word, morphs), count in everything.items())
    return Glosser(rows, training_set.fit(PRIOR))


def extended(glosser: Glosser, analyses: Counter[tuple[str, Morphs]]) -> Glosser:
    """The glosser with more words and morphs, and the weights that it had."""
    if not analyses:
        return glosser
    readings = {(word, reading.morphs): reading for word, reading, _ in glosser.rows}
    counts = Counter({(word, reading.morphs): count for word, reading, count in glosser.rows})
    rows: list[Row] = [
        (word, readings.get((word, morphs)) or reading_of(word, morphs), count)
        for (word, morphs), count in (counts + analyses).items()
    ]
    return Glosser(rows, glosser.weights)


def analyses_in(sentences: Iterable[Sentence], fold: Fold) -> Counter[tuple[str, Morphs]]:
    """How often each word has each analysis. A dictionary's morphs are of no word."""
    return Counter(
        ("" if sentence.listed else fold(text), word.morphs)
        for sentence in sentences
        for word in sentence.words
        if word.glossed and (text := bare(word.text)) and is_short(word)
    )


def is_short(word: Word) -> bool:
    """Whether it is short enough to be a word."""
    return max(len(word.text), sum(len(m.form) for m in word.morphs) / 2) <= MAX_WORD_LENGTH


def _add(training_set: TrainingSet, glosser: Glosser, sentence: Sentence, fold: Fold) -> None:
    if sentence.listed or not any(word.glossed for word in sentence.words):
        return
    tokens = glosser.tokens([Word(word.text) for word in sentence.words], fold)
    for place, (token, word) in enumerate(zip(tokens, sentence.words, strict=True)):
        if token.candidates and word.glossed:
            right = _right(token.candidates, tuple(morph.gloss for morph in word.morphs))
            training_set.add(candidate_features(tokens, place), [*right, not any(right)])


def _right(candidates: Sequence[Candidate], glosses: tuple[str, ...]) -> list[bool]:
    """The candidates with these glosses or, failing them, with the stem marked as unknown."""
    if any(right := [each.glosses == glosses for each in candidates]):
        return right
    return [
        len(each.glosses) == len(glosses)
        and all(ours in (true, UNKNOWN) for ours, true in zip(each.glosses, glosses, strict=True))
        for each in candidates
    ]
