"""Sort lexemes into inflection classes, though each shows only some of its endings.

A class has odds for each ending, and a lexeme's frequency scales them all. So a rare verb may lack
`ed` by chance, but a frequent word that lacks it is no verb. The mixture is fitted by EM (Chan
2006, "Learning probabilistic paradigms for morphology in a latent class model", has a like one). It
starts from too many classes, and joins those that no ending tells apart.
"""

from collections import Counter
from collections.abc import Collection, Sequence

import numpy as np

from abugi.lexemes.inflection.generation.endings import Ending

ENDINGS = 200
SEEDS, ROUNDS, SETTLING = 24, 10, 3
# A class, and an ending of one, needs so many lexemes, and a class this share of them all.
FEWEST, SMALLEST = 2, 0.004
# The weight of an ending that a class was not seen with, in lexemes.
SMOOTHING = 0.05
DAMPING = 0.7
# Classes differ if this share of one's forms have endings that the other takes so many times less.
DISTINCT, LACKING = 0.2, 6
# A class is a part of another if that usually has this share of its forms' endings, and if few of
# its lexemes are as frequent as the other's middle one: under this share of the smaller class.
CONTAINED, BY_CHANCE = 0.85, 0.35
# However frequent its lexemes, a part of less than this share of the whole is no class.
SPLINTER = 0.2
# An ending is usual in a class if this share of its lexemes have it.
USUAL = 0.1


def find_classes(lexemes: Sequence[Collection[Ending]]) -> list[int | None]:
    """The class of each lexeme that has two or more of a class's usual endings.

    Args:
        lexemes: The distinct endings of each, the most frequent lexemes first.
    """
    uses = Counter(ending for own in lexemes for ending in own)
    endings = sorted((e for e in uses if uses[e] >= FEWEST), key=lambda e: (-uses[e], e))[:ENDINGS]
    column = {ending: index for index, ending in enumerate(endings)}
    takes = _matrix(lexemes, column)
    # Lexemes of about the same rank count as equally frequent.
    bands = (2 * np.log2(1 + np.arange(len(lexemes)) / 30)).astype(int)
    fitted = np.flatnonzero(takes.sum(1) > 1)
    if not len(fitted):
        return [None] * len(lexemes)
    mixture = _Mixture(takes[fitted], bands[fitted], bands[-1] + 1)
    mixture.improve(ROUNDS)
    while wholes := mixture.wholes() or mixture.alike():
        mixture.join(wholes)
        mixture.improve(SETTLING)
    usual = mixture.shares.T @ takes[fitted] >= USUAL * mixture.shares.sum(0)[:, None]
    best = mixture.scores(takes, bands).argmax(1)
    fits = (takes * usual[best]).sum(1) > 1
    return [label if fit else None for label, fit in zip(best.tolist(), fits, strict=True)]


class _Mixture:
    """Each lexeme's `shares` in the classes, given its row of `takes` and its band of frequency."""

    def __init__(self, takes: np.ndarray, bands: np.ndarray, size: int) -> None:
        self._takes, self._bands, self._in_band = takes, bands, np.eye(size)[bands]
        self.shares = _seeds(takes)
        self._odds = np.full((self.shares.shape[1], takes.shape[1]), 0.1)
        self._scales = np.ones(size)

    def improve(self, rounds: int) -> None:
        """Steps of EM. Classes that dwindle are dropped."""
        for _ in range(rounds):
            members = self.shares.sum(0)
            self._keep(members >= min(max(FEWEST, SMALLEST * len(self._takes)), members.max()))
            self._fit_odds()
            scores = self.scores(self._takes, self._bands)
            shares = np.exp(scores - scores.max(1, keepdims=True))
            self.shares = shares / shares.sum(1, keepdims=True)

    def scores(self, takes: np.ndarray, bands: np.ndarray) -> np.ndarray:
        """The log probability of each lexeme's endings with each class, but for a constant."""
        priors = np.log(self.shares.sum(0) / self._total().T)
        scores: np.ndarray = takes @ np.log(self._odds).T + priors[bands]
        return scores.round(6)

    def alike(self) -> list[int] | None:
        """What to `join` to make the least distinct two classes one, unless all are distinct."""
        counts = self.shares.T @ self._takes + SMOOTHING
        probabilities = counts / counts.sum(1, keepdims=True)
        own = (probabilities[:, None] * (probabilities[:, None] > LACKING * probabilities)).sum(2)
        distinct = (np.maximum(own, own.T) + np.eye(len(own))).round(6)
        first, second = np.unravel_index(distinct.argmin(), distinct.shape)
        wholes = [int(first) if each == second else each for each in range(len(own))]
        return wholes if distinct.min() < DISTINCT else None

    def wholes(self) -> list[int] | None:
        """For each class, itself or the one that it is a part of by chance; None if none is.

        English nouns have no ending that verbs lack, but too many of them are frequent for that.
        """
        members, counts = self.shares.sum(0), self.shares.T @ self._takes
        usual = counts >= USUAL * members[:, None]
        inside = usual @ counts.T >= CONTAINED * counts.sum(1)
        so_far = self.shares.cumsum(0)
        frequent = so_far[(so_far < members / 2).sum(0)]
        rare = frequent < BY_CHANCE * np.minimum.outer(members, members)
        by_chance = inside & (rare | (members < SPLINTER * members[:, None]))
        richness = usual.sum(1) + counts.sum(1) / members / ENDINGS
        wholes = list(range(len(members)))
        for part in np.argsort(-richness.round(6), kind="stable"):
            if (fits := by_chance[:, part] & (richness > richness[part])).any():
                wholes[part] = wholes[(fits * members).round(6).argmax()]
        return wholes if len(set(wholes)) < len(wholes) else None

    def join(self, wholes: Sequence[int]) -> None:
        """Put each class into the one that `wholes` names for it."""
        self.shares = self.shares @ np.eye(len(wholes))[wholes]
        self._keep(np.equal(wholes, range(len(wholes))))
        seen = self.shares.T @ self._takes + SMOOTHING
        self._odds = seen / (self.shares.sum(0)[:, None] + 1 - seen)

    def _fit_odds(self) -> None:
        """Move the odds, then the scales, towards those that expect the counts that were seen."""
        members = (self.shares.T @ self._in_band)[:, :, None]
        by_ending, by_band = self.shares.T @ self._takes, self._takes.sum(1) @ self._in_band
        for _ in range(3):
            expected = (members * self._probabilities()).sum(1)
            missing = (members.sum(1) - np.stack([expected, by_ending])).clip(0) + SMOOTHING
            step = (by_ending + SMOOTHING) / (expected + 1e-9) * missing[0] / missing[1]
            self._odds = (self._odds * step**DAMPING).clip(1e-7, 1e3)
            expected = (members * self._probabilities()).sum((0, 2))
            self._scales = (self._scales * (by_band + 1) / (expected + 1)).clip(1e-2, 1e2)

    def _probabilities(self) -> np.ndarray:
        """The probability of each ending, by class and band, in a lexeme that has two or more."""
        odds = self._scaled()
        with_others = odds * np.expm1(np.log1p(odds).sum(2, keepdims=True) - np.log1p(odds))
        probabilities: np.ndarray = with_others / self._total()[:, :, None]
        return probabilities

    def _total(self) -> np.ndarray:
        """The sum of the odds of all sets of two or more endings, by class and band."""
        odds = self._scaled()
        total: np.ndarray = (np.expm1(np.log1p(odds).sum(2)) - odds.sum(2)).clip(1e-12)
        return total

    def _scaled(self) -> np.ndarray:
        """The odds by class, band and ending."""
        return self._odds[:, None, :] * self._scales[:, None]

    def _keep(self, kept: np.ndarray) -> None:
        self.shares, self._odds = self.shares[:, kept], self._odds[kept]


def _matrix(lexemes: Sequence[Collection[Ending]], column: dict[Ending, int]) -> np.ndarray:
    takes = np.zeros((len(lexemes), len(column)))
    cells = [(row, column[e]) for row, own in enumerate(lexemes) for e in own if e in column]
    takes[tuple(np.array(cells, int).reshape(-1, 2).T)] = 1
    return takes


def _seeds(takes: np.ndarray) -> np.ndarray:
    """First classes. Each seed is the lexeme most like those that no earlier seed is like."""
    unit = takes / np.sqrt(takes.sum(1, keepdims=True))
    frequent = np.unique(unit[:1000], axis=0)
    likeness = (unit[:2000] @ frequent.T) ** 2
    nearest, chosen = np.zeros(len(likeness)), []
    for _ in range(SEEDS):
        gains = (likeness - nearest[:, None]).clip(0).sum(0).round(6)
        if gains.max() > 0:
            chosen.append(gains.argmax())
            nearest = np.maximum(nearest, likeness[:, chosen[-1]])
    seeds: np.ndarray = np.eye(len(chosen))[(unit @ frequent[chosen].T).round(6).argmax(1)]
    return seeds
