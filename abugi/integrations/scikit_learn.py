"""abugi as a step of a scikit-learn Pipeline."""

import logging
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, Self

import numpy as np
import regex
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.utils.validation import check_is_fitted

from abugi.analysis import JOINERS, Segmenter
from abugi.api.contexts import sample_of
from abugi.api.grammar import Grammar
from abugi.api.learning.in_memory import Induced, induce
from abugi.api.lexemes.queries import lemmatize
from abugi.api.running_text import Conversion, TextSegmenter
from abugi.contexts import Sample
from abugi.errors import UsageError
from abugi.settings import Orthography, Settings, check_choice
from abugi.text.words.runs import by_run
from abugi.text.words.tokens import Tokeniser

log = logging.getLogger("abugi")

OUTPUTS = ("morphs", "stems", "headwords", "marked")
# With fewer distinct words than this, what they happen to share passes for morphs.
FEW_WORDS = 100
_MORPH = regex.compile(rf"[\p{{L}}\p{{M}}\p{{N}}{JOINERS}]+")


def split_morphs(document: str) -> list[str]:
    """An `analyzer` for a vectoriser: the morphs of a transformed `document`, in lower case.

    The default pattern would drop morphs of one letter, and break words at vowel signs.

    >>> split_morphs("He walk s. किताब ें")
    ['he', 'walk', 's', 'किताब', 'ें']
    """
    return _MORPH.findall(document.lower())


# A table in place of the documents, as `set_output` asks for, would be of no use to a vectoriser.
class MorphTransformer(TransformerMixin, BaseEstimator, auto_wrap_output_keys=None):  # type: ignore[call-arg]
    """Learns morphology from documents, and rewrites them for a vectoriser.

    `output` and `min_confidence` choose how the grammar is shown, and apply at once. The other
    parameters apply from the next `fit`.

    Args:
        output: `morphs` (`walk ed`), `stems` (`walk`), `headwords` (as `lemmatize` gives them)
            or `marked` (`walk@@ ed`).
        db: A grammar file to use as it is. Fitting then learns nothing and writes nothing.
        min_confidence: The least confidence of a cut.
        weights: As in `Settings`.
        language: As in `Orthography`.
        keep_case: As in `Orthography`.
        letters: As in `Orthography`.
        inner: As in `Orthography`.
    """

    def __init__(
        self,
        output: str = "morphs",
        *,
        db: str | None = None,
        min_confidence: float | None = None,
        weights: Mapping[str, float] | None = None,
        language: str | None = None,
        keep_case: bool = False,
        letters: str = "",
        inner: str = "",
    ) -> None:
        self.output = output
        self.db = db
        self.min_confidence = min_confidence
        self.weights = weights
        self.language = language
        self.keep_case = keep_case
        self.letters = letters
        self.inner = inner

    def fit(self, X: Iterable[str], y: Any = None) -> Self:
        """Learn from these documents alone.

        Args:
            X: A list of strings, or one column of them.
            y: Ignored.

        Returns:
            The transformer.

        Raises:
            UsageError: A parameter is wrong, or `X` is not documents or holds no words.
        """
        self.__dict__.pop("counts_", None)
        self.partial_fit(X)
        if self.db is None:
            self._induced()
        return self

    def partial_fit(self, X: Iterable[str], y: Any = None) -> Self:
        """Add documents, as in `fit`. However they are divided, the grammar is the same.

        The settings are those of the first call. To keep many calls cheap, they only count, and
        the counts are learned once, when the grammar is first used or pickled.
        """
        check_choice("output", self.output, OUTPUTS)
        documents = _documents(X)
        if not hasattr(self, "counts_"):
            self.settings_, self.db_ = self._settings(), self.db
            self.counts_: Counter[str] = Counter()
            self.sample_ = Sample()
        if self.db_ is None:
            tokeniser = Tokeniser(self.settings_.orthography)
            runs = Counter(run for document in documents for run in document.split())
            self.counts_.update(tokeniser.tally(runs).words)
            self.sample_ = sample_of(documents, self.settings_.orthography, self.sample_.tokens)
        self._learned: Induced | None = None
        return self

    def fit_transform(self, X: Iterable[str], y: Any = None) -> list[str]:
        """`fit` and `transform`, also for documents that can be iterated only once."""
        documents = _documents(X)
        return self.fit(documents).transform(documents)

    def transform(self, X: Iterable[str]) -> list[str]:
        """Rewrite the words of documents, and leave all else in them.

        Args:
            X: A list of strings, or one column of them.

        Returns:
            A string for each.

        Raises:
            NotFittedError: `fit` has not been called.
            UsageError: `X` is not documents.
            NotFoundError: There is no grammar in `db`.
        """
        check_is_fitted(self, "counts_")
        documents = _documents(X)
        if self.db_ is None:
            induced = self._induced()
            return self._rewrite(documents, induced, induced.headwords, induced.orthography)
        with Grammar(self.db_) as grammar:
            return self._rewrite(documents, grammar, partial(lemmatize, grammar), None)

    def get_feature_names_out(self, input_features: Sequence[str] | None = None) -> np.ndarray:
        """The name of the one column that comes out: that of `input_features`, or `x0`.

        Raises:
            NotFittedError: `fit` has not been called.
        """
        check_is_fitted(self, "counts_")
        return np.asarray(["x0"] if input_features is None else input_features, object)

    def __getstate__(self) -> dict[str, Any]:
        if getattr(self, "counts_", None):
            self._induced()
        return dict(super().__getstate__())

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        if "counts_" in state and "settings_" not in state:  # Version 0.2 kept only the counts.
            self.settings_, self.db_ = self._settings(), self.db
            self.sample_ = Sample()

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.string, tags.input_tags.two_d_array = True, False
        tags.transformer_tags.preserves_dtype = []
        return tags

    def _settings(self) -> Settings:
        orthography = Orthography(self.language, self.keep_case, self.letters, self.inner)
        return Settings(weights=self.weights or {}, orthography=orthography)

    def _induced(self) -> Induced:
        if self._learned is None:
            if not self.counts_:
                raise UsageError("the documents that it was fitted on hold no words")
            if len(self.counts_) < FEW_WORDS:
                log.warning(
                    f"{len(self.counts_)} distinct words are too few to learn morphology from; "
                    "fit on more text, or name a grammar with `db`"
                )
            self._learned = induce(self.counts_, self.settings_, revised=True, sample=self.sample_)
            self._learned.headwords(list(self.counts_)[:1])  # Lexemes are grouped on first use.
        return self._learned

    def _rewrite(
        self,
        documents: list[str],
        segmenter: Segmenter,
        headwords: Conversion,
        orthography: Orthography | None,
    ) -> list[str]:
        text = TextSegmenter(segmenter, orthography=orthography, min_confidence=self.min_confidence)
        ways: dict[str, Callable[[str], str]] = {
            "morphs": text.spaced,
            "stems": text.stems,
            "headwords": partial(text.rewrite, convert=headwords),
            "marked": text.mark,
        }
        return list(by_run(ways[self.output], documents))


def _documents(X: Iterable[str]) -> list[str]:
    if isinstance(X, str | bytes) or getattr(X, "ndim", 1) != 1:
        raise UsageError("give a list of documents, or one column of them")
    documents = list(X)
    for document in documents:
        if not isinstance(document, str):
            raise UsageError(f"a document is {document!r:.40}; give strings only")
    return documents
