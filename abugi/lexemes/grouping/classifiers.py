"""The classifiers of pairs of words. `python -m benchmarks.fit` fits them, in this order."""

from functools import cache
from pathlib import Path

from abugi.networks import Network, read_networks

WEIGHTS = Path(__file__).with_name("weights.json")

FIRST = "first round"  # are the two words one lexeme?
SECOND = "second round"  # the same, given the first round's answers about all pairs
FAMILY = "family"  # do they have one root?
HEADWORD = ("first is headword", "second is headword")  # if they are one lexeme
INCREMENTAL = "incremental"  # are they one lexeme, by what is known of a word that comes later?


@cache
def shipped() -> dict[str, Network]:
    """The classifiers that abugi ships, by name."""
    return read_networks(WEIGHTS)
