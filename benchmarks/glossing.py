"""Glosses from the line of text alone, beside a lookup; `--folds K` cross-validates instead."""

import sys
import tempfile
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate
from pathlib import Path
from statistics import mean

import abugi
from abugi.evaluate.scores.glosses import gloss_scores
from abugi.glosses import Sentence, written
from abugi.text.interlinear import files
from abugi.text.interlinear.toolbox import Sigmorphon
from benchmarks.common import ABUGI, DATA, measure, table

LANGUAGES = ("lez", "ntu", "nyb")
PAGE = 300
CHECKED = (200, 2000)
FIGURES = ("words", "morphemes", "seen words", "new words")


def sentences(language: str, part: str) -> list[Sentence]:
    return files.read(DATA / "glossed" / f"{language}.{part}.txt").tiered.sentences


def lookup(train: Sequence[Sentence], test: Sequence[Sentence]) -> float:
    """The word accuracy of giving each known item its commonest gloss."""
    known: dict[str, Counter[str]] = defaultdict(Counter)
    for word in (word for sentence in train for word in sentence.words):
        known[word.text.lower()][written(word.morphs)[1]] += 1
    best = {text: glosses.most_common(1)[0][0] for text, glosses in known.items()}
    words = [word for sentence in test for word in sentence.words]
    return 100 * mean(best.get(word.text.lower()) == written(word.morphs)[1] for word in words)


def trial(train: Sequence[Sentence], test: Sequence[Sentence]) -> list[float]:
    """The lookup's accuracy, the model's figures, and the seconds to train and to gloss a page."""
    with tempfile.TemporaryDirectory() as folder:
        db, known, gold, page = (Path(folder, name) for name in ("db", "train", "gold", "page"))
        known.write_text(Sigmorphon.of(train), "utf-8")
        gold.write_text(Sigmorphon.of(test), "utf-8")
        lines, size = [], 0
        for sentence in test:
            lines += [" ".join(word.text for word in sentence.words)] * (size < PAGE)
            size += len(sentence.words)
        page.write_text("\n".join(lines), "utf-8")
        training = measure(*ABUGI, "train", "model", known, "--db", db)
        glossing = measure(*ABUGI, "gloss", "--model", "model", page, "--db", db)
        with abugi.Grammar(db) as grammar:
            scores = abugi.score_glosses(grammar, gold, model="model")
    assert scores
    figures = [scores.figures()[name][0] for name in FIGURES]
    return [lookup(train, test), *figures, training.seconds, glossing.seconds]


def rows(folds: int) -> Iterator[list[object]]:
    by_language = []
    for language in LANGUAGES:
        train = sentences(language, "train")
        splits = [
            ([each for n, each in enumerate(train) if n % folds != fold], train[fold::folds])
            for fold in range(folds)
        ]
        trials = [trial(*split) for split in splits or [(train, sentences(language, "dev"))]]
        by_language.append([mean(column) for column in zip(*trials, strict=True)])
        yield [language, *by_language[-1]]
    yield ["Mean", *(mean(column) for column in zip(*by_language, strict=True))]


def after_checking(language: str) -> Iterator[float]:
    """With no model, the word accuracy once the first few training words are checked."""
    train, test = sentences(language, "train"), sentences(language, "dev")
    lines = "\n".join(" ".join(word.text for word in sentence.words) for sentence in test)
    sizes = list(accumulate(len(sentence.words) for sentence in train))
    for words in CHECKED:
        checked = train[: bisect_left(sizes, words) + 1]
        with tempfile.TemporaryDirectory() as folder, abugi.Grammar(Path(folder, "db")) as grammar:
            grammar.add_text([Sigmorphon.of(checked).encode()])
            drafts = abugi.gloss(grammar, [lines.encode()], format="text").sentences
        yield from (lookup(checked, test), gloss_scores(test, drafts).figures()["words"][0])


def print_after_checking() -> None:
    header = [f"{size:,}: {name}" for size in CHECKED for name in ("lookup", "abugi")]
    accuracies = ([language, *after_checking(language)] for language in LANGUAGES)
    table("Words right with no model, by the words checked", ["Language", *header], accuracies)


def main() -> None:
    folds = int(sys.argv[2]) if sys.argv[1:2] == ["--folds"] else 0
    where = f"{folds} folds of the training sets" if folds else "the development sets"
    header = ("Language", "Lookup: words", *map(str.capitalize, FIGURES), "Train, s", "Page, s")
    table(f"Glosses on {where}", header, rows(folds))
    print_after_checking()


if __name__ == "__main__":
    main()
