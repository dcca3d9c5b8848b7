"""Make cuts agree with the lexicon.

The inducer scores one word at a time, and so gives `re member` beside `remember ed`. Here the edges
of a stem become cuts, the forms of a lexeme share the cuts inside its stem, and all the words with
one affix share the cuts inside that.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from abugi.analysis import PREFIX, ROLES, STEM, SUFFIX, shared_start
from abugi.lexemes.lexicon.parts import Parts
from abugi.profiles import CERTAIN, level_of

_CUT = level_of(None)
# The least confidence of a stem's edge.
_EDGE = CERTAIN * 3 // 4
_AS_EDGE = [bytes([max(level, _EDGE)]) for level in range(CERTAIN + 1)]
_PREFIX, _STEM, _SUFFIX = (bytes([ROLES.index(role)]) for role in (PREFIX, STEM, SUFFIX))
# So many words are enough for a mean.
_SAMPLE = 40
# A letter is no suffix if stems lose it so many times as often as it is one.
_DROPPED_RATIO = 5


class AffixCuts(NamedTuple):
    """For each affix that recurs, the confidence of a cut before each letter but its first.

    `dropped` are letters that only look like suffixes: stems end in them, and lose them before
    real ones, as `believe` does.
    """

    prefixes: Mapping[str, bytes]
    suffixes: Mapping[str, bytes]
    dropped: tuple[str, ...] = ()

    @classmethod
    def average(cls, words: Sequence[Parts], profiles: Mapping[str, bytes]) -> "AffixCuts":
        """The means over `words`."""
        prefixes: defaultdict[str, list[bytes]] = defaultdict(list)
        suffixes: defaultdict[str, list[bytes]] = defaultdict(list)
        for parts in words:
            prefix, _, suffix, _ = parts
            long_prefix = prefix[1:] and len(prefixes[prefix]) < _SAMPLE
            long_suffix = suffix[1:] and len(suffixes[suffix]) < _SAMPLE
            if long_prefix or long_suffix:
                levels = _levels(parts, profiles[parts.word])
                if long_prefix:
                    prefixes[prefix].append(levels[1 : len(prefix)])
                if long_suffix:
                    suffixes[suffix].append(levels[1 - len(suffix) :])
        means = (
            {a: _mean(own) for a, own in side.items() if own[1:]} for side in (prefixes, suffixes)
        )
        return cls(next(means), next(means), _dropped(words))


def agreed(
    forms: Sequence[Parts],
    profiles: Mapping[str, bytes],
    affixes: AffixCuts,
    fixed: Collection[str] = (),
) -> dict[str, bytes]:
    """The profile of each form of one lexeme. The `fixed` ones stand, and decide for the stem."""
    if not forms[1:]:
        word = (parts := forms[0]).word
        if word in fixed or (word == parts.allomorph and not word.endswith(affixes.dropped)):
            return {word: profiles[word]}
        return {word: _revised(parts, profiles[word], _levels(parts, profiles[word]), affixes)}
    words = [parts.word for parts in forms]
    own = [profiles[word] for word in words]
    levels = list(map(_levels, forms, own))
    stem = forms[0].stem
    deciding = (
        fixed if fixed and any(p.word in fixed and p.allomorph == stem for p in forms) else None
    )
    voters = [
        (each[len(p.prefix) :][: len(stem)], profile[len(each) + len(p.prefix) :][: len(stem)])
        for p, each, profile in zip(forms, levels, own, strict=True)
        if p.allomorph == stem and (deciding is None or p.word in deciding)
    ]
    vote = _vote(voters[:_SAMPLE]) if voters else (b"", b"")
    # A last letter that changes belongs to the stem: `party`, `parties`.
    if deciding is None and any(shared_start(stem, p.allomorph) == len(stem) - 1 for p in forms):
        vote = _without_last_cut(vote[0]), vote[1]
    return {
        word: profile if word in fixed else _revised(parts, profile, each, affixes, *vote)
        for word, parts, profile, each in zip(words, forms, own, levels, strict=True)
    }


def _revised(
    parts: Parts,
    profile: bytes,
    levels: bytes,
    affixes: AffixCuts,
    stem_levels: bytes = b"",
    stem_roles: bytes = b"",
) -> bytes:
    """A profile with the stem's edges as cuts, and with its stem's and its affixes' inner cuts."""
    prefix, allomorph, suffix, stem = parts
    start, size, shared = len(prefix), len(levels), len(stem_levels)
    end = start + len(allomorph)
    if allomorph != stem:
        shared = min(shared, shared_start(stem, allomorph))
    inner = (stem_levels[:shared] + levels[start + shared : end])[1:]
    if allomorph == stem and stem.endswith(affixes.dropped):
        inner = _without_last_cut(inner)
    roles = stem_roles[:shared] + profile[size + start + shared : size + end]
    before = after = b""
    if prefix:
        before = affixes.prefixes.get(prefix, levels[1:start]) + _AS_EDGE[levels[start]]
    if suffix:
        after = _AS_EDGE[levels[end]] + affixes.suffixes.get(suffix, levels[end + 1 :])
    roles = _PREFIX * start + _with_root(inner, roles) + _SUFFIX * len(suffix)
    return profile[:1] + before + inner + after + roles


def _without_last_cut(levels: bytes) -> bytes:
    return levels[:-1] + bytes([levels[-1] // 2]) if levels and levels[-1] >= _CUT else levels


def _dropped(words: Sequence[Parts]) -> tuple[str, ...]:
    """The last letters that stems lose far more often than words have them as their suffix."""
    lost = Counter(each.stem[-1] for each in words if each.allomorph == each.stem[:-1])
    suffixes = Counter(each.suffix for each in words)
    return tuple(sorted(x for x, n in lost.items() if n > _DROPPED_RATIO * (suffixes[x] + 1)))


def _levels(parts: Parts, profile: bytes) -> bytes:
    """A word's confidences. A cut beside an edge that the inducer missed was meant for it."""
    size = len(profile) // 2
    levels = profile[:size]
    for edge in len(parts.prefix), size - len(parts.suffix):
        if 0 < edge < size and levels[edge] < _CUT:
            changed = bytearray(levels)
            for near in range(max(edge - 1, 1), min(edge + 2, size)):
                changed[near] = levels[near] * levels[edge] // _CUT
            levels = bytes(changed)
    return levels


def _mean(rows: Sequence[bytes]) -> bytes:
    return bytes([sum(column) // len(rows) for column in zip(*rows, strict=True)])


def _vote(voters: Sequence[tuple[bytes, bytes]]) -> tuple[bytes, bytes]:
    """The mean confidences, with the roles of the form that is surest of the cuts that won."""
    if not voters[1:]:
        return voters[0]
    levels = _mean([levels for levels, _ in voters])
    won = [place for place in range(1, len(levels)) if levels[place] >= _CUT]
    if not won:
        return levels, voters[0][1]
    return levels, max(voters, key=lambda voter: sum(map(voter[0].__getitem__, won)))[1]


def _with_root(inner: bytes, roles: bytes) -> bytes:
    """The roles within a stem, of which one morph must be a root."""
    if roles[:1] == _STEM and not (inner and max(inner) >= _CUT):
        return roles
    starts = [0, *(at for at, level in enumerate(inner, 1) if level >= _CUT)]
    own = bytes(map(roles.__getitem__, starts))
    if _STEM in own and not own.startswith(_SUFFIX) and not own.endswith(_PREFIX):
        return roles
    # The root is the first morph that is no prefix, or else the last.
    root = starts[min(len(own) - len(own.lstrip(_PREFIX)), len(own) - 1)]
    return roles[:root] + _STEM + roles[root + 1 :].replace(_PREFIX, _STEM)
