"""Places on a plane for the classes and their commonest signatures."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from sklearn.manifold import TSNE

from abugi.classes.word_classes import Point

POINTS, EXAMPLES = 160, 6
FEWEST_FOR_TSNE = 8
# The class itself is a feature too, so that each class stays in one piece.
CLASS_WEIGHT = 0.4
# Too few points for t-SNE stand on a circle in the middle of the unit square.
CENTRE, RADIUS = 0.5, 0.4
# The perplexity is scikit-learn's default, but must stay well under the number of points.
PERPLEXITY, POINTS_PER_PERPLEXITY, ITERATIONS = 30, 3, 400
DECIMALS = 4


def draw_map(
    stems: Sequence[str], signatures: Sequence[str], labels: np.ndarray, features: np.ndarray
) -> tuple[list[Point], list[tuple[float, float]]]:
    """The points, most stems first, and the middle of each class. Every class gets some points."""
    groups: defaultdict[tuple[int, str], list[int]] = defaultdict(list)
    for row, key in enumerate(zip(labels.tolist(), signatures, strict=True)):
        groups[key].append(row)
    k = int(labels.max()) + 1
    ranked = sorted(groups, key=lambda key: -len(groups[key]))
    keys = [
        key
        for label in range(k)
        for key in [key for key in ranked if key[0] == label][: max(POINTS // k, 1)]
    ]
    keys.sort(key=lambda key: -len(groups[key]))
    owners = np.array([label for label, _ in keys])
    middles = np.vstack([features[groups[key]].mean(0) for key in keys])
    places = _flatten(np.hstack([middles, CLASS_WEIGHT * np.eye(k)[owners]]))
    points = [
        Point(name, label + 1, len(rows), [stems[row] for row in rows[:EXAMPLES]], x, y)
        for (label, name), rows, (x, y) in zip(
            keys, map(groups.__getitem__, keys), places.tolist(), strict=True
        )
    ]
    centres = (
        np.median(places[owners == label], axis=0).round(DECIMALS).tolist() for label in range(k)
    )
    return points, [(x, y) for x, y in centres]


def _flatten(vectors: np.ndarray) -> np.ndarray:
    """Two coordinates from 0 to 1 for each vector, near ones staying near."""
    size = len(vectors)
    if size < FEWEST_FOR_TSNE:
        angles = 2 * np.pi * np.arange(size) / size
        return (CENTRE + RADIUS * np.column_stack([np.cos(angles), np.sin(angles)])).round(DECIMALS)
    perplexity = min(PERPLEXITY, size / POINTS_PER_PERPLEXITY)
    embedding = TSNE(perplexity=perplexity, max_iter=ITERATIONS, method="exact", random_state=0)
    places = embedding.fit_transform(vectors).astype(float)
    return ((places - places.min(0)) / np.ptp(places, axis=0).clip(1e-9)).round(DECIMALS)
