"""The boundary classifier: a small network that corrects the lattice's log odds at each place."""

import numpy as np

from abugi.induce.lattice.loops.paths import AFTER, BEFORE, COUNT, LENGTH, PREFIX, SUFFIX
from abugi.induce.lattice.marginals import Marginals
from abugi.induce.lattice.metrics import cut_log_odds
from abugi.induce.lattice.places import Array
from abugi.induce.lattice.statistics.letters import STEPS
from abugi.induce.lattice.statistics.tables import MOST_RATIO, Observed
from abugi.networks import Features, Network

# What the network reads. A name with SIDE stands for two features, `left` and `right`: of the part
# of the word before the place, and of the part after it. Counts and lengths are logarithms.
FEATURES = {
    "log odds": "the lattice's, of a cut here",
    "probability": "the same as a probability",
    "word frequency": "the word's share of the tokens",
    "word count": "its count over that of the rarest word, up to 100",
    "word known": "whether it has been learned",
    "doubled letter": "whether the same character stands on both sides",
    "letter pair": "the pointwise mutual information of those two characters",
    "cuts around": "the log odds of an aligned cut between the last character and the next three",
    "cuts before": "the same after the last three characters",
    "cuts pair": "the same between the two characters",
    "SIDE cuts": "the same next to this whole part",
    "SIDE neighbour": "the lattice's log odds one place to that side",
    "SIDE neighbour probability": "the same as a probability",
    "SIDE second neighbour": "its log odds two places to that side",
    "SIDE other cuts": "how many cuts it expects inside the part",
    "SIDE morph is prefix": "given a cut, the probability that the adjacent morph is a prefix",
    "SIDE morph is suffix": "the same for a suffix",
    "SIDE morph count": "how many words have that morph, on average",
    "SIDE morph length": "its mean length",
    "SIDE length": "the part's length",
    "SIDE is one character": "whether the part is one character",
    "SIDE is two characters": "whether it is two",
    "SIDE letter": "how common its character next to the place is",
    "SIDE is word": "whether the part is a word",
    "SIDE word ratio": "if so, its count over this word's: a base is mostly the commoner",
    "SIDE shorter is word": "whether it is a word with one character fewer",
    "SIDE longer is word": "whether it is a word with the character across the place",
    "SIDE sharing": "how many other words have the part at the same end",
    "SIDE shorter sharing": "how many more have it with one character fewer",
    "SIDE longer sharing": "how many fewer go on as this word does: few, inside a morph",
    "SIDE whole sharing": "how many other words have this whole word at that end",
    "SIDE repeats": "whether the other part can be added once more, as in `bring ing`",
    "SIDE best alternation": "with the part as base, `Support.best`",
    "SIDE mean alternation": "`Support.mean`",
    "SIDE partners": "`Support.partners`",
    "SIDE shorter partners": "`Support.partners` of a base with one character fewer",
    "SIDE longer partners": "and with one more",
}
# The network reads the lattice's log odds within these bounds, and is not asked below the first.
_LEAST, _MOST = -6, 5
# How much of the network's correction is made. It knows few languages, and on others the mean of
# it and the lattice is better than either.
_TRUST = 0.6
# Frequency is in tokens out of so many.
_TOKENS = 10_000


def log_odds(network: Network, seen: Observed, lattice: Marginals) -> Array:
    """The log odds of a cut at each place."""
    places, odds = candidates(seen, lattice), lattice.log_odds.copy()
    predicted = network.log_odds(features(seen, lattice), places)
    odds[places] += _TRUST * (predicted - np.minimum(odds[places], _MOST))
    return odds


def candidates(seen: Observed, lattice: Marginals) -> Array:
    """The places about which the network is asked."""
    return np.flatnonzero(seen.batch.open & (lattice.log_odds > _LEAST))


def features(seen: Observed, lattice: Marginals) -> Features:
    """`FEATURES` for each place. They mean nothing at a word's edges."""
    batch, (alone, in_context) = seen.batch, np.log(seen.letters.probabilities)
    columns = {
        "log odds": np.clip(lattice.log_odds, _LEAST, _MOST),
        "probability": lattice.cuts,
        "word frequency": np.log1p(seen.share * _TOKENS),
        "word count": np.log1p(np.minimum(seen.share / seen.least_share, MOST_RATIO)),
        "word known": seen.share > 0,
        "doubled letter": batch.letters == np.roll(batch.letters, 1),
        "letter pair": in_context - alone,
        "left letter": np.roll(alone, 1),
        "right letter": alone,
    }
    columns |= {f"cuts {n}": cut_log_odds(seen.contexts[n]) for n in ("around", "before", "pair")}
    for side in ("left", "right"):
        own = _of_lattice(seen, lattice, side) | _of_part(seen, side)
        columns |= {f"{side} {name}": column for name, column in own.items()}
    return Features().plus(columns)


def _of_lattice(seen: Observed, lattice: Marginals, side: str) -> dict[str, Array]:
    batch, left = seen.batch, side == "left"
    outwards, odds = 1 if left else -1, np.clip(lattice.log_odds, _LEAST, _MOST)
    sums = np.cumsum(lattice.cuts, dtype=np.float64)
    at_edge = batch.spread(sums[batch.starts if left else batch.ends])
    given_cut = lattice.expected[:, BEFORE if left else AFTER].T / (lattice.cuts + 1e-9)
    return {
        "neighbour": np.roll(odds, outwards),
        "neighbour probability": np.roll(lattice.cuts, outwards),
        "second neighbour": np.roll(odds, 2 * outwards),
        "other cuts": sums - lattice.cuts - at_edge if left else at_edge - sums,
        "morph is prefix": given_cut[PREFIX],
        "morph is suffix": given_cut[SUFFIX],
        "morph count": given_cut[COUNT],
        "morph length": np.log1p(given_cut[LENGTH] / STEPS),
    }


def _of_part(seen: Observed, side: str) -> dict[str, Array]:
    batch, left = seen.batch, side == "left"
    shorter, support = (1, seen.endings) if left else (-1, seen.beginnings)
    characters, is_word = batch.before if left else batch.after, seen.are_words[side]
    context, edge = seen.contexts[side], batch.ends if left else batch.starts
    sharing = np.log1p(np.maximum(context["words"] - (seen.share > 0), 0))
    return {
        "cuts": cut_log_odds(context),
        "length": np.log1p(seen.letters.before if left else seen.letters.after),
        "is one character": characters == 1,
        "is two characters": characters == 2,
        "is word": is_word,
        "word ratio": seen.word_ratios[side],
        "shorter is word": np.roll(is_word, shorter),
        "longer is word": np.roll(is_word, -shorter),
        "sharing": sharing,
        "shorter sharing": np.roll(sharing, shorter) - sharing,
        "longer sharing": sharing - np.roll(sharing, -shorter),
        "whole sharing": batch.spread(sharing[edge]),
        "repeats": seen.repeats[side],
        "best alternation": support.best,
        "mean alternation": support.mean,
        "partners": support.partners,
        "shorter partners": np.roll(support.partners, shorter),
        "longer partners": np.roll(support.partners, -shorter),
    }
