"""Gold analyses, put in the terms of the segmenter that is held against them."""

import os
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from abugi.analysis import ROLES, Analysis, Entry, Segmenter
from abugi.api.models.lexicons import Lexicon, read_examples
from abugi.api.models.model import Model
from abugi.errors import InputError
from abugi.evaluate.scores.answers import Answer, respelled
from abugi.evaluate.scores.levels import Parse
from abugi.evaluate.scores.measures import nearest
from abugi.supervised.encoding.labels import coarse, word_class
from abugi.supervised.encoding.tagging import tag_morphs
from abugi.supervised.encoding.tasks import choose_task, gather, project


def read_gold(gold: Lexicon) -> list[Entry]:
    """The entries of a file, or of entries or analyses in memory. There must be some."""
    entries = read_examples(gold)
    if not entries:
        source = os.fspath(gold) if isinstance(gold, str | os.PathLike) else None
        raise InputError("there are no gold words; expected rows of `word<TAB>morph morph`", source)
    for entry in entries:
        if not (entry.word and entry.analyses and all(a.morphs for a in entry.analyses)):
            raise InputError(f"{entry.word!r} has no analysis", entry.source, entry.line)
    return list(map(_composed, entries))


def _composed(entry: Entry) -> Entry:
    """Scores count letters, so an accent must not count as one in some files and not in others."""
    texts = [entry.word, *(morph for each in entry.analyses for morph in each.morphs)]
    if unicodedata.is_normalized("NFC", " ".join(texts)):
        return entry
    compose = partial(unicodedata.normalize, "NFC")
    word = compose(entry.word)
    analyses = (
        Analysis.from_morphs(word, list(map(compose, each.morphs)), each.labels)
        for each in entry.analyses
    )
    return replace(entry, word=word, analyses=tuple(analyses))


def written(entries: Sequence[Entry]) -> list[Entry]:
    """The entries cut on the written word: `tries` as `tri es` or `trie s`, not `try s`."""
    if len(entries) >= 20 and choose_task(entries) == "phonemes":
        message = "holds pronunciations, not morphemes; only a model of task phonemes gives those"
        raise InputError(message, entries[0].source)
    return project(entries, "m3")


def on_surface(analysis: Analysis) -> Analysis:
    """The analysis with the pieces of the written word for its morphs."""
    if analysis.morphs == analysis.surface:
        return analysis
    if analysis.cuts is None:
        return project([Entry(analysis.word, (analysis,))], "m3")[0].analyses[0]
    labels = analysis.labels if len(analysis.labels) == len(analysis.cuts) + 1 else ()
    return Analysis.from_cuts(analysis.word, analysis.cuts, labels, analysis.confidences)


def ask(
    segmenter: Segmenter, entries: Sequence[Entry], min_confidence: float | None = None
) -> list[Answer]:
    """The segmenter's answer to each entry."""
    words = [entry.word for entry in entries]
    guesses = segmenter.segment_many(words, min_confidence=min_confidence)
    model = segmenter if isinstance(segmenter, Model) else None
    if not (model and model.task == "phonemes"):
        return lined_up(entries, guesses, model)
    rows = zip(
        entries, guesses, model.true_classes(entries), model.letter_classes(words), strict=True
    )
    return [
        Answer(entry, guess, entry.analyses[0], Parse(true), Parse(given), (), guess)
        for entry, guess, true, given in rows
    ]


def lined_up(
    entries: Sequence[Entry], guesses: Sequence[Analysis], model: Model | None = None
) -> list[Answer]:
    """Pair entries with guesses. Labels and spelling changes count only if both sides have them."""
    surfaces, cut = written(entries), list(map(on_surface, guesses))
    spells = model.task == "full" if model else respelled(guesses)
    targets = project(entries, "full") if spells else surfaces
    if model:
        with suppress(InputError):  # gold without labels can still score the cuts
            targets = model.targets(entries)
    given = list(guesses) if spells else cut
    readings = gather(targets)
    wanted = [nearest(readings[guess.word], guess) for guess in given]
    if not _share_labels(wanted, given):
        wanted, given = ([replace(each, labels=()) for each in side] for side in (wanted, given))
    alternatives = (entry.analyses for entry in surfaces)
    columns = entries, guesses, wanted, _parses(wanted), _parses(given), alternatives, cut
    return list(map(Answer, *columns))


def _share_labels(gold: Sequence[Analysis], guesses: Sequence[Analysis]) -> bool:
    """Whether the labels can be compared. The inducer's roles can only be held against roles."""
    true, given = ({label for each in side for label in each.labels} for side in (gold, guesses))
    return bool(true & given) and (true <= set(ROLES) or not given <= set(ROLES))


def _parses(analyses: Sequence[Analysis]) -> list[Parse]:
    """The analyses letter by letter, in the classes that supervised models learn."""
    parses = []
    for analysis, tags in zip(analyses, tag_morphs(analyses), strict=True):
        starts = [tag.label for tag in tags]
        kind = dict(zip(analysis.labels, coarse(analysis.labels), strict=True))
        kinds = [None if start is None else kind.get(start, "d") for start in starts]
        changes = [tag.change for tag in tags]
        parses.append(Parse(starts, kinds, changes, word_class(analysis.labels)))
    return parses
