"""What the five learners share: scikit-learn's interface, over symbolic features."""

import inspect
from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from abugi.errors import UsageError


class Votes(NamedTuple):
    """Each instance's winning class and its sparse class distribution.

    Instance i gives `shares[starts[i]:starts[i + 1]]` to the same slice of `classes`.
    """

    best: np.ndarray
    starts: np.ndarray
    classes: np.ndarray
    shares: np.ndarray

    @property
    def rows(self) -> np.ndarray:
        """The instance that each share belongs to."""
        return np.repeat(np.arange(len(self.best)), np.diff(self.starts))

    @classmethod
    def from_counts(
        cls, best: np.ndarray, sizes: np.ndarray, classes: np.ndarray, counts: np.ndarray
    ) -> "Votes":
        """Scale each instance's `sizes[i]` counts to sum to one."""
        rows = np.repeat(np.arange(len(best)), sizes)
        shares = counts / np.bincount(rows, counts, len(best))[rows]
        return cls(best, np.r_[0, np.cumsum(sizes)], classes, shares)


class Learner(ABC):
    """A classifier of rows of symbols (integers or strings), compared only for equality.

    It works with scikit-learn's `clone`, pipelines and model selection, without importing it.
    All that is learned lies in arrays whose names end in an underscore, so it is stored as data.
    Subclasses see symbols as small integers, an unseen one as `len(symbols_)`, and classes by
    rank: most frequent first, then first seen, which is the order that settles ties.
    """

    symbols_: np.ndarray
    classes_: np.ndarray
    ranking_: np.ndarray
    width_: np.ndarray
    # For classes that number trigrams: the middle tag of each, against which features are weighed.
    focus: np.ndarray | None = None

    def fit(self, X: ArrayLike, y: ArrayLike, sample_weight: ArrayLike | None = None) -> Self:
        """Learn from these instances alone.

        Args:
            X: A row of symbols for each instance.
            y: The class of each.
            sample_weight: How many duplicates each counts as.

        Returns:
            The learner.

        Raises:
            UsageError: The shapes do not fit together, or a weight is not positive.
        """
        rows, classes, weights = check_examples(X, y, sample_weight)
        self.symbols_ = np.unique(rows)
        self.width_ = np.array(rows.shape[1])
        self.classes_, first, ids = np.unique(classes, return_index=True, return_inverse=True)
        self.ranking_ = np.lexsort((first, -np.bincount(ids, weights)))
        self._fit(self._encode(rows), np.argsort(self.ranking_)[ids].astype(np.int32), weights)
        return self

    def vote(self, X: ArrayLike) -> Votes:
        """The winners and distributions, as indices into `classes_`.

        Args:
            X: Rows as wide as those that were learned. An unseen symbol matches nothing.

        Raises:
            UsageError: The learner is not trained, or the rows have another width.
        """
        if not hasattr(self, "classes_"):
            raise UsageError(f"this {type(self).__name__} is not trained yet; call fit first")
        votes = self._vote(self._encode(np.asarray(X)))
        return votes._replace(best=self.ranking_[votes.best], classes=self.ranking_[votes.classes])

    def predict(self, X: ArrayLike) -> np.ndarray:
        """The class of each row of `X`. It raises what `vote` does."""
        best = self.vote(X).best
        return self.classes_[best]

    def predict_proba(self, X: ArrayLike) -> np.ndarray:
        """A distribution over `classes_` for each row of `X`. It raises what `vote` does."""
        votes = self.vote(X)
        dense = np.zeros((len(votes.best), len(self.classes_)))
        dense[votes.rows, votes.classes] = votes.shares
        return dense

    def score(self, X: ArrayLike, y: ArrayLike) -> float:
        """The share of the rows of `X` that get their class in `y`."""
        return float(np.mean(self.predict(X) == np.asarray(y)))

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        """The constructor's arguments."""
        return {name: getattr(self, name) for name in inspect.signature(type(self)).parameters}

    def set_params(self, **params: Any) -> Self:
        """Change constructor arguments; they take effect at the next `fit`.

        Raises:
            UsageError: The constructor has no such argument.
        """
        if unknown := params.keys() - self.get_params():
            raise UsageError(f"{type(self).__name__} has no parameter {min(unknown)!r}")
        vars(self).update(params)
        return self

    def arrays(self) -> dict[str, np.ndarray]:
        """All that was learned."""
        return {name: value for name, value in vars(self).items() if name.endswith("_")}

    def restore(self, arrays: Mapping[str, np.ndarray]) -> Self:
        """Take up what `arrays` returned."""
        vars(self).update(arrays)
        return self

    def __sklearn_tags__(self) -> Any:
        from sklearn.utils import ClassifierTags, InputTags, Tags, TargetTags

        return Tags(
            estimator_type="classifier",
            target_tags=TargetTags(required=True),
            classifier_tags=ClassifierTags(),
            input_tags=InputTags(categorical=True, string=True),
        )

    def _focus(self, ranks: np.ndarray) -> np.ndarray:
        return ranks if self.focus is None else self.focus[self.classes_[self.ranking_]][ranks]

    def _encode(self, rows: np.ndarray) -> np.ndarray:
        if rows.ndim != 2 or rows.shape[1] != self.width_:
            raise UsageError(f"expected rows of {self.width_} features, not shape {rows.shape}")
        codes = np.empty(rows.shape, np.int32)
        for feature, column in enumerate(rows.T):
            positions = np.searchsorted(self.symbols_, column)
            seen = self.symbols_.take(positions, mode="clip") == column
            codes[:, feature] = np.where(seen, positions, len(self.symbols_))
        return codes

    @abstractmethod
    def _fit(self, codes: np.ndarray, ranks: np.ndarray, weights: np.ndarray) -> None: ...

    @abstractmethod
    def _vote(self, codes: np.ndarray) -> Votes: ...


def check_examples(
    X: ArrayLike, y: ArrayLike, sample_weight: ArrayLike | None
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Instances, classes and weights as arrays that fit together."""
    rows, classes = np.asarray(X), np.asarray(y)
    if rows.ndim != 2 or not rows.size or classes.shape != rows.shape[:1]:
        raise UsageError(
            f"expected rows of features and a class for each, not {rows.shape} and {classes.shape}"
        )
    weights = np.ones(len(rows)) if sample_weight is None else np.asarray(sample_weight, float)
    if weights.shape != classes.shape or not (np.isfinite(weights) & (weights > 0)).all():
        raise UsageError("expected one positive weight for each instance")
    return rows, classes, weights


def ranges(starts: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """The concatenation of `arange(start, start + size)` for each pair."""
    return np.arange(sizes.sum()) + np.repeat(starts - (np.cumsum(sizes) - sizes), sizes)
