"""Today's statistics, as near as they can be estimated from what an earlier release stored."""

import numpy as np

from abugi.induce.lattice.places import BASE, EDGE
from abugi.induce.lattice.statistics.alternations import RESTS
from abugi.induce.lattice.statistics.typology import Typology
from abugi.induce.lattice.table import Columns


def completed(groups: dict[str, Columns]) -> dict[str, Columns]:
    """`groups` with the arrays that they lack."""
    if "moves" in groups["totals"] and "endings" in groups:
        groups = groups | _lacking_in_version_1(groups)
    if "settled" in groups:
        counts = groups["frequent"]["tokens"]
        least = np.array([counts[counts > 0].min(initial=max(counts.max(), 1))])
        lacking = {"typology": np.array(Typology()), "least_count": least}
        groups = groups | {"settled": lacking | groups["settled"]}
    return groups


def _lacking_in_version_1(old: dict[str, Columns]) -> dict[str, Columns]:
    # It counted characters and their pairs in one table. A character's key is a multiple of `BASE`.
    keys, counts = old["letters"]["keys"], old["letters"]["count"]
    is_letter = (keys * np.uint64(pow(BASE, -1, 2**64)) <= EDGE) & (counts > 0)
    shares = counts[is_letter] / counts[is_letter].sum()
    moves, morphs, zeros = old["totals"]["moves"], old["morphs"]["counts"], np.zeros_like(counts)
    words, places = moves[-1:].sum(axis=1), np.array([counts.sum() / 2])
    totals = {"words": words, "places": places, "morphs": morphs.sum(axis=0, dtype=float)}
    bases = {"bases": np.zeros((3, RESTS + 1), np.float32)}
    return {
        "letters": {"keys": keys, "words": counts},
        "pair": {"keys": keys, "words": counts, "cuts": zeros, "places": zeros},
        "morphs": old["morphs"] | {"states": np.zeros(morphs.shape, np.uint8), "stems": 0 * morphs},
        **{
            name: old[name] | {"words": old[name]["places"] + (old[name]["mask"] & 1 > 0)}
            for name in ("left", "right")
        },
        **{name: old[name] | bases for name in ("endings", "beginnings")},
        "totals": totals | {"tokens": old["totals"]["tokens"]},
        "settled": {
            "entropy": np.array([-shares @ np.log2(shares)]),
            "words": words,
            "pairs": moves,
            "roles": np.arange(len(moves)),
            "grain": np.zeros(2),
        },
    }
