"""A grammar with no database, for trying settings."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from abugi import profiles
from abugi.analysis import Analysis
from abugi.api.as_written import analyse_as_given, listed
from abugi.api.lexemes.lookup import located
from abugi.contexts import Sample
from abugi.induce.interface import Inducer, by_frequency, method_of
from abugi.lexemes.incremental.model import LexemeModel
from abugi.lexemes.incremental.unseen import analyse_unseen, cut_unseen
from abugi.lexemes.learning import learn_lexicon
from abugi.lexemes.members import MemoryVocabulary
from abugi.networks import Network
from abugi.settings import Orthography, Settings
from abugi.text.words.normalise import normalise_many


@dataclass(frozen=True)
class Induced:
    """An inducer that takes words as users write them.

    If `revised`, its cuts agree with its lexicon, as a stored grammar's do. `classifiers` take
    the place of the shipped ones.
    """

    inducer: Inducer
    orthography: Orthography
    counts: Mapping[str, int]
    revised: bool = False
    sample: Sample | None = None
    classifiers: Mapping[str, Network] | None = None

    def segment_many(
        self, words: Iterable[str], *, min_confidence: float | None = None
    ) -> list[Analysis]:
        """One analysis per word."""
        level = profiles.level_of(min_confidence)
        return analyse_as_given(words, self.orthography, level, self._profiles)

    def reweighted(
        self, weights: Mapping[str, float], focus: Sequence[str] | None = None
    ) -> "Induced":
        """As `Inducer.reweighted`. A trial on some words in `focus` is not revised."""
        inducer = self.inducer.reweighted(weights, focus)
        return replace(self, inducer=inducer, revised=self.revised and focus is None)

    def headwords(self, words: Iterable[str], *, broad: bool = False) -> list[str]:
        """One headword per word, as `lemmatize` would give it."""
        spelled = normalise_many(listed(words), self.orthography)
        vocabulary, model = self._lexicon
        rows = located(
            spelled, vocabulary, lambda unseen: analyse_unseen(model, unseen, vocabulary)
        )
        return [rows[word].broad if broad else rows[word].headword for word in spelled]

    @cached_property
    def _lexicon(self) -> tuple[MemoryVocabulary, LexemeModel]:
        induced = dict(zip(self.counts, self.inducer.profiles(list(self.counts)), strict=True))
        members, revised, model = learn_lexicon(self.counts, induced, self.sample, self.classifiers)
        return MemoryVocabulary(members, revised), model

    def _profiles(self, words: list[str]) -> tuple[dict[str, bytes], dict[str, Analysis]]:
        if not self.revised:
            return dict(zip(words, self.inducer.profiles(words), strict=True)), {}
        vocabulary, model = self._lexicon
        known = vocabulary.profiles(words)
        unseen = [word for word in words if word not in known]
        induced = dict(zip(unseen, self.inducer.profiles(unseen), strict=True))
        return known | cut_unseen(model, induced, vocabulary), {}


def induce(
    counts: Mapping[str, int],
    settings: Settings | None = None,
    *,
    revised: bool = False,
    sample: Sample | None = None,
) -> Induced:
    """Learn normalised words, with a `sample` of their text, as one ingest would."""
    settings = settings or Settings()
    inducer = method_of(settings)(settings)
    inducer.learn(counts := by_frequency(counts))
    return Induced(inducer, settings.orthography, counts, revised and inducer.REVISES, sample)
