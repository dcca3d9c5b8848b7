"""What a word's sentence says about which of its candidates is right."""

from collections.abc import Sequence
from typing import NamedTuple

from abugi.supervised.glossing.candidates import Candidate, Features, count_bin


class SentenceItem(NamedTuple):
    """An item of a sentence. Punctuation has no `word` and no candidates."""

    text: str
    word: str
    after: str
    candidates: Sequence[Candidate]


def context_features(tokens: Sequence[SentenceItem], place: int) -> list[str]:
    """The neighbours of a word, and what each of them most likely is."""
    token = tokens[place]
    features = ["", f"mark {token.after[:1]}", f"capital {token.text[:1].isupper()} {place == 0}"]
    for side in (-1, 1, -2, 2):
        if not 0 <= place + side < len(tokens):
            features += [f"{side} edge"]
            continue
        other = tokens[place + side]
        features += [f"{side} {other.word or other.text}"]
        if other.candidates and abs(side) == 1:
            features += [f"{side} is {label}" for label in other.candidates[0].labels[1:]]
    if place and tokens[place - 1].after:
        features += [f"after mark {tokens[place - 1].after[:1]}"]
    return features


def candidate_features(tokens: Sequence[SentenceItem], place: int) -> list[Features]:
    """The features of each candidate of a word in its sentence, and last those of none of them."""
    candidates = tokens[place].candidates
    context = context_features(tokens, place) if len(candidates) > 1 else []
    rows = [
        each.features | {f"{label}|{feature}": 1 for label in each.labels for feature in context}
        for each in candidates
    ]
    state = (
        "seen" if "seen" in candidates[0].features else f"new {count_bin(len(tokens[place].word))}"
    )
    return [*rows, {"none": 1, f"none {state}": 1}]
