"""Dictionary headwords on the treebanks, from a few examples or from a list."""

import random
import shutil
import sys
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory

import abugi
from abugi.evaluate.scores.lemmas import score_lemmas
from benchmarks import treebanks
from benchmarks.common import table

EXAMPLES = 100
# All the languages take ten minutes, so by default it takes every third. Name any others.
_STEP = 3
SYSTEMS = (
    "The word itself",
    "As learned",
    f"{EXAMPLES} random `--headword` examples, on the other words",
    "`import --headwords`, with a random half of the lemmas",
)


def _scores(gold: treebanks.Gold, heads: Mapping[str, str]) -> Sequence[float]:
    """Right headwords among nouns, verbs and adjectives, and by all tokens; and lexeme F1."""
    content = [row for row in treebanks.content_words(gold) if row[0] in heads]
    right = sum(gold.lemmas[word][head] for word, head in heads.items())
    return (
        100 * fmean(heads[word] == lemma for word, lemma in content),
        100 * right / sum(gold.lemmas[word].total() for word in heads),
        score_lemmas(content, heads).f1,
    )


def _trials(language: str, folder: Path) -> Iterator[Sequence[float]]:
    gold, rng = treebanks.gold(language), random.Random(0)
    words, paths = list(gold.lemmas), (folder / "examples.db", folder / "list.db")
    yield _scores(gold, {word: word for word in words})
    with abugi.Grammar(paths[0]) as grammar:
        grammar.ingest([treebanks.FOLDER / f"{language}.txt.gz"])
        yield _scores(gold, dict(zip(words, grammar.lemmatize(words), strict=True)))
    shutil.copy(*paths)
    with abugi.Grammar(paths[0]) as grammar:
        examples = dict(rng.sample(treebanks.content_words(gold), EXAMPLES))
        grammar.correct_lexemes(headwords=examples)
        others = [word for word in words if word not in examples]
        yield _scores(gold, dict(zip(others, grammar.lemmatize(others), strict=True)))
    with abugi.Grammar(paths[1]) as grammar:
        lemmas = sorted({own.most_common(1)[0][0] for own in gold.lemmas.values()})
        (folder / "list.txt").write_text("\n".join(rng.sample(lemmas, len(lemmas) // 2)), "utf-8")
        grammar.import_headwords(folder / "list.txt")
        yield _scores(gold, dict(zip(words, grammar.lemmatize(words), strict=True)))


def main(languages: Sequence[str] = ()) -> None:
    scores = []
    for language in languages or treebanks.languages()[::_STEP]:
        with TemporaryDirectory() as folder:
            scores.append(list(_trials(language, Path(folder))))
    table(
        f"Headwords, mean of {len(scores)} treebanks",
        ("System", "Right", "By tokens", "Lexeme F1"),
        (
            [name, *map(fmean, zip(*own, strict=True))]
            for name, *own in zip(SYSTEMS, *scores, strict=True)
        ),
    )


if __name__ == "__main__":
    main(sys.argv[1:])
