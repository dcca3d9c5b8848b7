"""Boundary F1 of the default inducer beside Morfessor and SentencePiece."""

import io
import subprocess
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

import sentencepiece

from abugi import Analysis, Grammar, ingest
from abugi.evaluate.scores.measures import Rates, boundary_rates
from benchmarks.common import script, table
from benchmarks.lists import LANGUAGES, counts, gold, path, rates, row


def _abugi(language: str) -> Rates:
    with TemporaryDirectory() as folder, Grammar(Path(folder) / "abugi.db") as grammar:
        ingest(grammar, path(language), format="counts")
        return rates(grammar, gold(language))


def _f1(language: str, pieces: list[list[str]]) -> float:
    entries = gold(language)
    pairs = zip(entries, pieces, strict=True)
    return boundary_rates(entries, [Analysis.from_morphs(e.word, each) for e, each in pairs]).f1


def morfessor(counts: Mapping[str, int], words: Sequence[str]) -> list[list[str]]:
    """The morphs of `words`, from Morfessor's command line after it has learned the types."""
    with TemporaryDirectory() as folder:
        learned, asked, output = (Path(folder) / name for name in ("learned", "asked", "output"))
        learned.write_text("".join(f"{count} {word}\n" for word, count in counts.items()), "utf-8")
        asked.write_text("".join(f"{word}\n" for word in words), "utf-8")
        options = "-e", "utf-8", "-r", "1", "--traindata-list", "-d", "ones"
        command = script("morfessor"), *options, "-t", learned, "-T", asked, "-o", output
        subprocess.run(command, check=True, capture_output=True)
        return [line.split() for line in output.read_text("utf-8").splitlines()]


def _morfessor(language: str) -> float:
    return _f1(language, morfessor(counts(language), [entry.word for entry in gold(language)]))


def _best_sentencepiece(language: str) -> float:
    """The right number of pieces depends on the list, so it is given the best of a few."""
    letters = len(set("".join(counts(language))))
    return max(_sentencepiece(language, size) for size in (500, 1500, 3000, 8000) if size > letters)


def _sentencepiece(language: str, size: int) -> float:
    model = io.BytesIO()
    sentencepiece.SentencePieceTrainer.train(
        sentence_iterator=iter(counts(language)),
        model_writer=model,
        vocab_size=size,
        hard_vocab_limit=False,
        character_coverage=1.0,
        normalization_rule_name="identity",
        minloglevel=2,
    )
    cutter = sentencepiece.SentencePieceProcessor(model_proto=model.getvalue())
    encoded = cutter.encode([entry.word for entry in gold(language)], out_type=str)
    return _f1(language, [" ".join(pieces).replace("▁", "").split() for pieces in encoded])


def _rows() -> Iterator[list[object]]:
    ours = [_abugi(language) for language in LANGUAGES]
    yield row("**abugi**", (each.f1 for each in ours))
    yield row("abugi's precision", (each.precision for each in ours))
    yield row("abugi's recall", (each.recall for each in ours))
    yield row("SentencePiece unigram", map(_best_sentencepiece, LANGUAGES))
    with ThreadPoolExecutor(2) as pool:
        yield row("Morfessor, on types", pool.map(_morfessor, LANGUAGES))


def main() -> None:
    table("Boundary F1 beside the peers", ("System", *LANGUAGES, "Mean"), _rows())


if __name__ == "__main__":
    main()
