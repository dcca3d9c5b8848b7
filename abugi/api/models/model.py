"""A supervised model: loading it by name, and segmenting with it."""

import threading
from collections.abc import Iterable
from dataclasses import fields
from functools import cached_property, partial
from typing import Any, Self

from abugi.analysis import Analysis, Entry, Segmenter
from abugi.api.as_written import listed
from abugi.api.grammar import Grammar
from abugi.api.models.lexicons import composed
from abugi.errors import NotFoundError, StoreError, UsageError
from abugi.settings import Orthography
from abugi.store.arrays import unpack
from abugi.store.tables import models as stored
from abugi.supervised.analyser import Analyser
from abugi.supervised.details import details
from abugi.supervised.encoding.tasks import project
from abugi.supervised.options import Options
from abugi.text.words.normalise import normalise, normalise_many, restore

_loading = threading.Lock()


class Model:
    """A supervised segmenter, as `grammar` held it under `name` when this object was made.

    Args:
        grammar: The file that holds the model.
        name: What it was trained as. Both attributes are None for a model that is not stored.

    Raises:
        NotFoundError: There is no such model.
        StoreError: The model is damaged.
    """

    def __init__(self, grammar: Grammar, name: str) -> None:
        description, data = load(grammar, name)
        try:
            options = Options(**{field.name: description[field.name] for field in fields(Options)})
            key = partial(fold, Orthography.from_dict(description["orthography"]))
            analyser = Analyser(options, key, grammar if description["hints"] else None)
            analyser.restore(unpack(data))
        except (KeyError, TypeError, ValueError, StoreError) as error:
            message = f"{grammar.database.path}: the model {name!r} is damaged; train it again"
            raise StoreError(message) from error
        self.name: str | None = name
        self.grammar: Grammar | None = grammar
        self._analyser, self._description = analyser, description

    @classmethod
    def _of(cls, analyser: Analyser, description: dict[str, Any]) -> Self:
        model = cls.__new__(cls)
        model.name = model.grammar = None
        model._analyser, model._description = analyser, description
        return model

    @cached_property
    def _spelling(self) -> Orthography:
        return Orthography.from_dict(self._description["orthography"]).cased

    @property
    def task(self) -> str:
        """What the model predicts: m1, m2, m3, full or phonemes."""
        return self._analyser.options.task

    def info(self) -> dict[str, Any]:
        """The model's name, options, sources and size."""
        return {"name": self.name, **self._description}

    def segment(self, word: str, *, min_confidence: float | None = None) -> Analysis:
        """The analysis of one word. See `segment_many`."""
        return self.segment_many([word], min_confidence=min_confidence)[0]

    def segment_many(
        self, words: Iterable[str], *, min_confidence: float | None = None
    ) -> list[Analysis]:
        """One analysis a word, in order. Words of the lexicon come back as they were given.

        Args:
            words: Any strings, as they are written.
            min_confidence: Cuts with less than this share of the votes are undone.

        Raises:
            UsageError: `words` is one string, or `min_confidence` is not from 0 to 1.
        """
        words = listed(words)
        analyses = self._analyser.analyse(
            normalise_many(words, self._spelling), _floor(min_confidence)
        )
        return [
            restore(word, each, self._spelling) for word, each in zip(words, analyses, strict=True)
        ]

    def details(
        self, words: Iterable[str], *, min_confidence: float | None = None
    ) -> list[dict[str, Any]]:
        """Each word's analysis, with its readings, word class and per-letter distributions.

        It takes and raises what `segment_many` does, and returns a dict a word, with these keys
        beside those of the analysis:

        - `known`: whether the lexicon has the word. `unknown_morphs`: the morphemes that it lacks.
        - `word_class`: that of the last morpheme that has one.
        - `readings`: the attested sequences of ambiguous labels, and a known word's other analyses.
        - `classes`, `distributions`: each letter's class, and the share of each candidate.
        - `mbma`: in task `full`, the classes with each change on its morph's first letter.
        """
        words = listed(words)
        detailed = details(
            self._analyser, normalise_many(words, self._spelling), _floor(min_confidence)
        )
        return [
            {**restore(word, analysis, self._spelling).as_dict(), **more}
            for word, (analysis, more) in zip(words, detailed, strict=True)
        ]

    def letter_classes(self, words: Iterable[str]) -> list[list[str]]:
        """The class given to each letter of each word, such as `0`, `1`, `N` or `0+Da`."""
        return self._analyser.classify(normalise_many(listed(words), self._spelling))

    def true_classes(self, entries: Iterable[Entry]) -> list[list[str]]:
        """What `letter_classes` should give for these gold entries."""
        return self._analyser.true_classes([composed(each, self._spelling) for each in entries])

    def targets(self, entries: Iterable[Entry]) -> list[Entry]:
        """Gold entries as this model's task sees them: with its labels, and with cuts."""
        return project(self._analyser.label(list(entries)), self.task)


def segmenter(grammar: Grammar, name: str | None) -> Segmenter:
    """The stored model of that name as it is now, or the induced grammar if `name` is None."""
    return grammar if name is None else model_of(grammar, name)


def model_of(grammar: Grammar, model: str | Model) -> Model:
    """The model itself, or the stored one of that name as it is now."""
    if isinstance(model, Model):
        return model
    digest = None
    if grammar.database.exists():
        with grammar.database.read() as conn:
            digest = stored.model_digest(conn, model)
    with _loading:
        # Kept on the grammar: a model refers to it, so a weak table would never let go of either.
        models = vars(grammar).setdefault("_models", {})
        if model not in models or models[model][0] != digest:
            models[model] = digest, Model(grammar, model)
        return models[model][1]


def load(grammar: Grammar, name: str) -> tuple[dict[str, Any], bytes]:
    """A stored model's description and data, or a `NotFoundError` that names the others."""
    names = []
    if grammar.database.exists():
        with grammar.database.read() as conn:
            if row := stored.load_model(conn, name):
                return row
            names = [model["name"] for model in stored.list_models(conn)]
    remedy = f"choose from {', '.join(names)}" if names else "run `abugi train` first"
    raise NotFoundError(f"{grammar.database.path}: there is no model {name!r}; {remedy}")


def fold(orthography: Orthography, word: str) -> str:
    """The key by which a model compares words. It has a letter for each of the word's."""
    key = normalise(word, orthography)
    return key if len(key) == len(word) else word


def _floor(min_confidence: float | None) -> float:
    if min_confidence is not None and not 0 <= min_confidence <= 1:
        raise UsageError(f"the minimum confidence is {min_confidence}; give 0 to 1")
    return min_confidence or 0
