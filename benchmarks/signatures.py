"""How often the words of a stem that `signatures` lists are forms of one lemma."""

from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from abugi import Grammar, ingest
from abugi.cli.signatures import EXAMPLES
from abugi.signatures import affixes_of
from abugi.store import bulk
from benchmarks import treebanks
from benchmarks.common import table

FIRST_SIGNATURES = 10


def _score(
    grammar: Grammar, stems: Iterable[str], lemmas: Mapping[str, Counter[str]]
) -> list[float]:
    """How many stems there are, and the precision over those with two words in the gold."""
    stems, right = list(stems), []
    for stem in stems:
        words = [each.word for each in grammar.analyses(stem=stem) if each.word in lemmas]
        if len(words) > 1:
            right.append(bool(set.intersection(*(set(lemmas[word]) for word in words))))
    return [len(stems), 100 * np.mean(right) if right else np.nan]


def scores(grammar: Grammar, language: str) -> list[list[float]]:
    with grammar.database.read() as conn:
        rows = bulk.rows(conn, "SELECT stem, signature FROM stems")
    signatures, lemmas = grammar.signatures(), treebanks.gold(language).lemmas
    selections = (
        [stem for stem, name in rows if len(affixes_of(name)) > 1],
        [stem for each in signatures for stem in each.stems],
        [stem for each in signatures[:FIRST_SIGNATURES] for stem in each.stems[:EXAMPLES]],
    )
    return [_score(grammar, stems, lemmas) for stems in selections]


def _of_treebank(language: str) -> list[list[float]]:
    with TemporaryDirectory() as folder, Grammar(Path(folder) / "grammar.db") as grammar:
        ingest(grammar, [treebanks.FOLDER / f"{language}.txt.gz"], format="text")
        return scores(grammar, language)


def main() -> None:
    means = np.nanmean(list(map(_of_treebank, treebanks.languages())), axis=0).tolist()
    names = "All with several affixes", "Listed", "Shown for the first ten signatures"
    rows = ([name, round(size), right] for name, (size, right) in zip(names, means, strict=True))
    table("Signatures against lemmas", ("Stems", "Number", "Precision"), rows)


if __name__ == "__main__":
    main()
