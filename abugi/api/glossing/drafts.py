"""Drafting the morphs and glosses of a text."""

from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any, ClassVar

from abugi.analysis import Analysis
from abugi.api.glossing.glossers import checked_analyses, fold_of, glosser_of
from abugi.api.glossing.morphemes import glossary_of
from abugi.api.grammar import Grammar
from abugi.api.inflection import canonical
from abugi.errors import InputError, NotFoundError
from abugi.glosses import Morphs, Sentence, Word, bare
from abugi.settings import MAX_WORD_LENGTH, check_page
from abugi.supervised.glossing.drafted import Drafted, most_doubtful
from abugi.supervised.glossing.drafting import Drafter
from abugi.supervised.glossing.glossary import Glossary
from abugi.supervised.glossing.glosser import Glosser
from abugi.supervised.glossing.training import extended
from abugi.text.interlinear import files
from abugi.text.interlinear.tiered import Tiers
from abugi.text.io.lines import BadRows
from abugi.text.io.streams import Location
from abugi.text.readers.document import Document
from abugi.text.readers.running import text_to_gloss


@dataclass(frozen=True)
class Draft:
    """A text with morphs and glosses. `words` has the items of each of its `sentences`."""

    _file: files.Opened
    words: list[list[Drafted]]
    _language: str | None
    _records: Sequence[Sentence]
    _marks_guesses: ClassVar[bool] = False

    @property
    def format(self) -> str:
        """The format that was read."""
        return self._file.format

    @property
    def sentences(self) -> list[Sentence]:
        """The records, with their drafts."""
        return [
            replace(
                sentence,
                words=tuple(Word(word.text, word.morphs) for word in words),
                guesses=frozenset(place for place, word in enumerate(words) if word.is_guess),
            )
            for sentence, words in zip(self._records, self.words, strict=True)
        ]

    def text(self, to: str | None = None) -> str:
        """The file with the drafts added, or a new one: `interlinear`, `toolbox` or `flextext`."""
        return files.write(
            self._file.tiered, self.sentences, to, self._language, mark_guesses=self._marks_guesses
        )

    def data(self, to: str | None = None) -> bytes:
        """`text` as the bytes of a file. In its own format, a file keeps its encoding too."""
        text = self.text(to)
        return (
            self._file.encoded(text)
            if to in (None, self.format)
            else text.encode(errors="surrogateescape")
        )

    def doubtful(self, limit: int = 20) -> list[str]:
        """The words whose correction would fix most of this text, the most first."""
        check_page(limit)
        return most_doubtful(chain.from_iterable(self.words), limit)

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        records = [
            {
                "name": sentence.name,
                "line": sentence.line,
                "words": [word.as_dict() for word in words],
                "translation": sentence.translation,
                "problem": sentence.problem or None,
            }
            for sentence, words in zip(self._records, self.words, strict=True)
        ]
        return {"format": self.format, "records": records, "doubtful": self.doubtful()}


def gloss(
    grammar: Grammar,
    source: Location | Iterable[bytes],
    *,
    model: str | None = None,
    format: str | None = None,
    tiers: Tiers | None = None,
    encoding: str | None = None,
    strict: bool = False,
    name: str | None = None,
) -> Draft:
    r"""Draft morphs and glosses for the words of a text that have none.

    Args:
        grammar: Has the model, the induced grammar, and all that the user has checked or given.
        source: A file, `-`, or a file's bytes in chunks, such as `[b"\\t tamuka selina"]`.
        model: A model that was trained on interlinear text. Any other model only cuts the words;
            without one, the induced grammar does.
        format: `interlinear`, `toolbox`, `flextext`, `eaf` or `text`, if it is not recognised.
        tiers: The marker, tier or writing system of the `text`, `words`, `morphs`, `glosses` or
            `translation`, where it is not found.
        encoding: The file's encoding, if it cannot be guessed.
        strict: Refuse a record whose tiers do not line up, instead of leaving it as it is.
        name: What messages call the source.

    Returns:
        The text with its drafts.

    Raises:
        InputError: The file cannot be read.
        NotFoundError: There is no such model, or nothing at all to draft from.
    """
    with Document(source, encoding=encoding, name=name) as document:
        file = read_text(document, format, tiers, strict=strict)
    sentences = file.tiered.sentences
    drafter = drafter_for(grammar, sentences, model, checked_analyses(grammar))
    if not (model or drafter.glosser.rows or drafter.pinned or _has_cuts(grammar)):
        remedy = "give --model, gloss a morpheme with --set, or run `abugi ingest`"
        raise NotFoundError(f"{grammar.database.path}: has nothing to draft from; {remedy}")
    words = list(map(drafter.draft, sentences))
    return Draft(file, words, grammar.settings.orthography.language, sentences)


def read_text(
    document: Document, format: str | None, tiers: Tiers | None, *, strict: bool
) -> files.Opened:
    """A text to gloss. Records whose tiers do not line up are reported."""
    file = text_to_gloss(document, format, tiers)
    if file.format == "lift" or any(sentence.listed for sentence in file.tiered.sentences):
        raise InputError(
            "is a dictionary, not a text; give it to train or import", file.tiered.source
        )
    bad = BadRows(file.tiered.source, strict=strict)
    files.report(file.tiered.sentences, bad)
    bad.report()
    return file


def drafter_for(
    grammar: Grammar,
    sentences: Sequence[Sentence],
    model: str | None,
    checked: Counter[tuple[str, Morphs]],
) -> Drafter:
    """What drafts these sentences. It adds the `checked` analyses to what the model knows."""
    fold, glossary = fold_of(grammar), glossary_of(grammar)
    trained = None if model is None else glosser_of(grammar, model)
    glosser = extended(trained or Glosser(), checked).knowing(glossary.entries())
    texts = (
        bare(word.text)
        for sentence in sentences
        for place, word in enumerate(sentence.words)
        if not word.morphs or place in sentence.guesses
    )
    words = [fold(text) for text in dict.fromkeys(texts) if 0 < len(text) <= MAX_WORD_LENGTH]
    new = [word for word in words if word not in glosser.inventory.words]
    induced: list[Analysis] = []
    if model is not None and trained is None:
        # Only this case needs NumPy.
        from abugi.api.models.model import model_of

        induced = model_of(grammar, model).segment_many(new)
    elif _has_cuts(grammar):
        induced = _induced(grammar, new, None if trained else glossary)
    corrections = grammar.corrections() if grammar.database.exists() else []
    return Drafter(
        glosser,
        glossary,
        fold,
        pinned={fold(analysis.word): analysis for analysis in corrections},
        induced={analysis.word: analysis for analysis in induced},
        checked={word for word, _ in checked},
        has_model=trained is not None,
    )


def _has_cuts(grammar: Grammar) -> bool:
    try:
        grammar.segment_many([])
    except NotFoundError:
        return False
    return True


def _induced(grammar: Grammar, words: list[str], glossary: Glossary | None) -> list[Analysis]:
    """The grammar's cuts. A morph that is an allomorph of a glossed one is spelled as that is."""
    if glossary and glossary.entries():
        with suppress(NotFoundError):  # A grammar of the paper's method has no rules.
            return [glossary.respelled(analysis) for analysis in canonical(grammar, words)]
    return grammar.segment_many(words)
