"""One word's best paths through the lattice, with each metric's share of their scores."""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, pairwise, product

import numpy as np

from abugi.analysis import ROLES, Analysis, Hypothesis
from abugi.induce.lattice.loops.paths import (
    EDGE,
    END,
    ROLE,
    ROLE_COUNT,
    START,
    STATE,
    Potentials,
    fill,
    workspace,
)
from abugi.induce.lattice.places import Array

# The roles of a path's morphs, and where each of them ends.
Path = tuple[tuple[int, ...], tuple[int, ...]]
NEVER = -1e30
# Paths with the same cuts and other roles are one hypothesis, so more are asked for.
_PATHS_PER_HYPOTHESIS = 3


def logarithms(odds: Potentials, size: int, weight: float) -> tuple[Array, Array]:
    """The weighted scores of the arcs (starts, ends, roles) and the moves of one word."""
    arcs, weights = _arcs(odds, size)
    edge = np.zeros((size, size + 1, ROLE_COUNT))
    edge[arcs[:, START], arcs[:, END], arcs[:, ROLE]] = weights
    with np.errstate(all="ignore"):
        edge, moves = (np.where(x > 0, weight * np.log(x), NEVER) for x in (edge, odds.moves))
    return edge, moves


def states(odds: Potentials, size: int) -> Array:
    """(starts, ends, roles): the state of each arc of one word."""
    arcs, by_span = _arcs(odds, size)[0], np.tile(np.arange(ROLE_COUNT), (size, size + 1, 1))
    arcs = arcs[arcs[:, STATE] > 0]
    by_span[arcs[:, START], arcs[:, END], arcs[:, ROLE]] = arcs[:, STATE]
    return by_span


def _arcs(odds: Potentials, size: int) -> tuple[Array, Array]:
    arcs, weights, *_ = workspace(size)
    count = fill(odds, 0, 0, size, arcs, weights)
    return arcs[:count], weights[:count]


class Paths:
    """The hypotheses of one word, under scores such as `logarithms` gives."""

    def __init__(self, edge: Array, moves: Array, states: Array) -> None:
        self._size, self._edge = len(edge), edge.tolist()
        self._moves, self._states = moves.tolist(), states.tolist()

    def score(self, path: Path) -> float:
        """The sum over a path's morphs and moves."""
        spans = list(zip(pairwise((0, *path[1])), path[0], strict=True))
        states = [self._states[i][j][role] for (i, j), role in spans]
        moves = sum(self._moves[a][b] for a, b in pairwise((EDGE, *states, EDGE)))
        return float(moves + sum(self._edge[i][j][role] for (i, j), role in spans))

    def best(self, limit: int, ends: tuple[int, ...] | None = None) -> list[Path]:
        """The best paths: of all, or of those whose morphs end at `ends`."""
        partial: dict[int, dict[int, list[tuple[float, Path]]]] = {0: {EDGE: [(0.0, ((), ()))]}}
        for j in ends or range(1, self._size + 1):
            longer: dict[int, list[tuple[float, Path]]] = defaultdict(list)
            for i, last, role, state, step in self._steps(
                partial, [max(partial)] if ends else partial, j
            ):
                longer[state] += [
                    (score + step, ((*roles, role), (*stops, j)))
                    for score, (roles, stops) in partial[i][last]
                ]
            partial[j] = {state: heapq.nlargest(limit, paths) for state, paths in longer.items()}
        return [path for _, path in heapq.nlargest(limit, chain(*partial[self._size].values()))]

    def log_total(self) -> float:
        """The logarithm of the sum of all paths' odds."""
        ahead = {0: {EDGE: 0.0}}
        for j in range(1, self._size + 1):
            scores = defaultdict(list)
            for i, last, _, state, step in self._steps(ahead, ahead, j):
                scores[state].append(ahead[i][last] + step)
            ahead[j] = {state: np.logaddexp.reduce(each) for state, each in scores.items()}
        return float(np.logaddexp.reduce(list(ahead[self._size].values())))

    def _steps(
        self, reached: Mapping[int, Iterable[int]], starts: Iterable[int], j: int
    ) -> Iterator[tuple[int, int, int, int, float]]:
        """Each way on to `j`: its start, the state before, its role, its state and its score."""
        for i, role in product(starts, range(ROLE_COUNT)):
            state = self._states[i][j][role]
            arc = self._edge[i][j][role] + (self._moves[state][EDGE] if j == self._size else 0)
            for last in reached[i]:
                if (step := self._moves[last][state] + arc) > NEVER / 2:
                    yield i, last, role, state, step


def explain(
    chosen: Analysis, limit: int, odds: Mapping[str, Potentials], weights: Mapping[str, float]
) -> list[Hypothesis]:
    """`chosen`, then the best paths with other cuts. `odds` has each metric's alone."""
    word, ends = chosen.word, (*(chosen.cuts or ()), len(chosen.word))
    parts = {name: logarithms(odds[name], len(word), weight) for name, weight in weights.items()}
    own = states(next(iter(odds.values())), len(word))
    edge, moves = (np.sum(each, axis=0) for each in zip(*parts.values(), strict=True))
    paths = Paths(edge, moves, own)
    given = tuple(map(ROLES.index, chosen.labels)), ends
    # A correction may have roles that the lattice does not allow.
    ranked = {ends: given} if paths.score(given) > NEVER / 2 else {}
    for path in (*paths.best(1, ends), *paths.best(_PATHS_PER_HYPOTHESIS * limit)):
        ranked.setdefault(path[1], path)
    shares = {name: Paths(*scores, own) for name, scores in parts.items()}
    total = paths.log_total()
    return [
        Hypothesis(
            Analysis.from_cuts(word, path[1][:-1], [ROLES[role] for role in path[0]]),
            {name: share.score(path) for name, share in shares.items()},
            min(1.0, math.exp(paths.score(path) - total)),
        )
        for path in list(ranked.values())[:limit]
    ]
