"""What the annotations of a tier show that it holds, whatever it is called."""

import re
from collections.abc import Iterator
from itertools import islice
from statistics import fmean

from abugi.glosses import JOINT, MARKS, bare
from abugi.text.interlinear.elan.tiers import Tier
from abugi.text.lexicons.likeness import likeness

_SAMPLE = 40
# Morphs share most of their letters with their words, and translations about a quarter.
_SAME_LETTERS = 0.6
# A sentence's morphs have more affixes than this share; its words have a dash now and then.
_AFFIX_SHARE = 0.1


def is_numbering(tier: Tier) -> bool:
    """Whether it only numbers or labels its annotations, as in `12` or `story.003`."""
    values = _values(tier)
    labels = {re.sub(r"[\d\W]+", "", value) for value in values}
    numbered = all(" " not in value and re.search(r"\d", value) for value in values)
    return numbered and len(labels) == 1


def has_phrases(tier: Tier) -> bool:
    """Whether any annotation is several words."""
    return any(" " in value for value in _values(tier))


def has_affixes(tier: Tier) -> bool:
    """Whether many annotations are marked as `un-` and `-ed` are."""
    values = list(filter(bare, _values(tier)))
    return sum(value.strip(MARKS) != value for value in values) > _AFFIX_SHARE * len(values)


def is_cut(words: Tier, text: Tier) -> bool:
    """Whether the words have marks between their morphs, which the text has not."""
    ours, theirs = (sum(len(JOINT.findall(v)) for v in _values(tier)) for tier in (words, text))
    return ours > 2 * theirs + _AFFIX_SHARE * len(words.annotations)


def spells(tier: Tier, other: Tier, top: Tier) -> bool:
    """Whether two tiers have about the same letters under each annotation of `top`."""
    scores = [likeness("".join(a), "".join(b)) for a, b in _side_by_side(tier, other, top)]
    return bool(scores) and fmean(scores) > _SAME_LETTERS


def may_gloss(tier: Tier, morphs: Tier, top: Tier) -> bool:
    """Whether it has an item for each morph that is not its form, and too many kinds for tags."""
    matching = [
        len(a) == len(b) or len(" ".join(a).split()) == len(" ".join(b).split())
        for a, b in _side_by_side(tier, morphs, top)
    ]
    varied = 2 * variety(tier) > variety(morphs)
    return 2 * sum(matching) > len(matching) and varied and not spells(tier, morphs, top)


def variety(tier: Tier) -> int:
    """How many distinct items it has."""
    return len(set(" ".join(_values(tier)).split()))


def overlaps(tier: Tier, other: Tier) -> bool:
    """Whether most of one tier's time is also the other's, which is not so if they take turns."""
    ours, theirs = (
        [a.span for a in each.annotations if a.span and a.value] for each in (tier, other)
    )
    ours = ours[:_SAMPLE]
    shared = sum(max(0, min(a[1], b[1]) - max(a[0], b[0])) for a in ours for b in theirs)
    return 2 * shared > sum(end - start for start, end in ours)


def _values(tier: Tier) -> list[str]:
    return [annotation.value for annotation in tier.annotations if annotation.value]


def _side_by_side(tier: Tier, other: Tier, top: Tier) -> Iterator[tuple[list[str], list[str]]]:
    pairs = ((tier.values(top, each), other.values(top, each)) for each in top.annotations)
    return islice(filter(all, pairs), _SAMPLE)
