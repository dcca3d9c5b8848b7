"""`abugi segment`"""

import sys
from collections.abc import Iterable
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any

import click

import abugi
from abugi.analysis import STEM, Analysis, Segmenter
from abugi.api.grammar import Grammar
from abugi.api.running_text import TextSegmenter, protected, stems_of
from abugi.cli._batches import answered
from abugi.cli._common import (
    analysis_lines,
    check_words,
    db_option,
    encoding_option,
    json_option,
    print_analyses,
    print_json,
    word_batches,
)
from abugi.cli._flags import no_effect
from abugi.cli._running import print_tokens, write_bytes
from abugi.text.words.marking import MARKER
from abugi.text.words.runs import encoded

MANY = 1000


@click.command()
@click.argument("words", metavar="[WORD]...", nargs=-1, callback=check_words)
@click.option("--words", "word_file", metavar="FILE", help="Read one word a line; - is stdin.")
@click.option("--text", metavar="FILE", help="Running text, as `walk@@ ed`; - is stdin.")
@click.option("--model", metavar="NAME", help="A trained model, not the induced grammar.")
@click.option("--labels", is_flag=True, help="Print morph:LABEL.")
@click.option("--canonical", is_flag=True, help="Undo spelling changes: tries gives try s.")
@click.option("--harmony", is_flag=True, help="With --canonical: undo vowel harmony too.")
@click.option("--stems", is_flag=True, help="Print each word's stem, not its morphs.")
@click.option(
    "--protect",
    metavar="REGEX",
    multiple=True,
    callback=check_words,
    help="Leave whole any word that a match touches.",
)
@click.option(
    "--min-confidence",
    metavar="P",
    type=click.FloatRange(0, 1),
    help="Keep only cuts this sure. Higher gives fewer, safer cuts.  [default: 0.5]",
)
@click.option("--scheduler", metavar="ADDRESS", help="Spread the work over a Dask cluster.")
@encoding_option
@json_option
@db_option
def command(
    grammar: Grammar,
    words: tuple[str, ...],
    word_file: str | None,
    text: str | None,
    model: str | None,
    scheduler: str | None,
    encoding: str | None,
    canonical: bool,
    harmony: bool,
    **output: Any,
) -> None:
    """Cut words or running text into morphs.

    \b
    Example:
      abugi segment walked unkindly
      abugi segment --canonical loved tries
      abugi segment --words list.txt --labels
      abugi segment --text novel.txt > novel.seg
    """
    if [bool(words), word_file is not None, text is not None].count(True) != 1:
        raise click.UsageError("give words, --words FILE or --text FILE: one of the three")
    if not output["as_json"] and (text is not None or output["stems"]):
        no_effect("with --text or --stems; --json gives the labels", "labels")
    if words and words != ("-",):
        no_effect("without a file", "encoding")
    if model is not None:
        no_effect("with --model, which undoes the changes that its lexicon does", "canonical")
    if model is not None or not canonical:
        no_effect("without --canonical, or with --model", "harmony")
    with ExitStack() as stack:
        segmenter: Segmenter = grammar if model is None else abugi.Model(grammar, model)
        if canonical and model is None:
            no_effect("with --canonical", "scheduler")
            segmenter = _Canonical(grammar, harmony)
        elif scheduler:
            segmenter = stack.enter_context(abugi.on_cluster(segmenter, scheduler))
        printer = _Printer(grammar, segmenter, **output)
        if text is not None:
            printer.text(text, encoding)
        else:
            printer.words(word_batches(words, word_file, encoding))


@dataclass(frozen=True)
class _Canonical:
    """The grammar, with its spelling rules undone."""

    grammar: Grammar
    harmony: bool

    def segment_many(
        self, words: Iterable[str], *, min_confidence: float | None = None
    ) -> list[Analysis]:
        return abugi.canonical(
            self.grammar, words, harmony=self.harmony, min_confidence=min_confidence
        )


@dataclass(frozen=True)
class _Printer:
    """The output that the flags ask for."""

    grammar: Grammar
    segmenter: Segmenter
    labels: bool
    stems: bool
    protect: tuple[str, ...]
    min_confidence: float | None
    as_json: bool

    def text(self, path: str, encoding: str | None) -> None:
        cutter = TextSegmenter(
            self.segmenter,
            orthography=self.grammar.settings.orthography,
            protect=self.protect,
            min_confidence=self.min_confidence,
        )
        if self.as_json:
            print_tokens(cutter, path, encoding)
        elif self.stems:
            write_bytes(map(encoded, cutter.stem_file(path, encoding=encoding)))
        elif isinstance(self.segmenter, _Canonical):
            write_bytes(cutter.rewrite_file(path, self._marked, encoding=encoding))
        else:
            write_bytes(cutter.mark_file(path, encoding=encoding))

    def words(self, batches: Iterable[list[str]]) -> None:
        if self.as_json:
            print_json([row for batch in batches for row in self._rows(batch)])
            return
        if self.segmenter is self.grammar and not (self.labels or self.stems or self.protect):
            sys.stdout.writelines(answered(self.grammar, self._lines, batches))
            return
        for batch in batches:
            if self.stems:
                stems = zip(batch, self._stems(batch), strict=True)
                print_analyses(Analysis(word, (stem,), None) for word, stem in stems)
            else:
                print_analyses(self._analyses(batch), labels=self.labels)

    def _lines(self, words: list[str]) -> str:
        if len(words) >= MANY:
            return self.grammar.segment_lines(words, min_confidence=self.min_confidence)
        return analysis_lines(self._analyses(words))

    def _rows(self, words: list[str]) -> list[dict[str, Any]]:
        if hasattr(self.segmenter, "details") and self.min_confidence is None and not self.protect:
            rows = self.segmenter.details(words)
        else:
            rows = [analysis.as_dict() for analysis in self._analyses(words)]
        if self.stems:
            return [row | {"stem": s} for row, s in zip(rows, self._stems(words), strict=True)]
        return list(rows)

    def _analyses(self, words: list[str]) -> list[Analysis]:
        whole = protected(words, self.protect)
        analyses = self.segmenter.segment_many(words, min_confidence=self.min_confidence)
        return [Analysis.from_cuts(a.word, (), [STEM]) if a.word in whole else a for a in analyses]

    def _marked(self, words: list[str]) -> list[str]:
        analyses = self.segmenter.segment_many(words, min_confidence=self.min_confidence)
        return [MARKER.join(analysis.morphs) for analysis in analyses]

    def _stems(self, words: list[str]) -> list[str]:
        return stems_of(self._analyses(words), self.grammar.settings.orthography)
