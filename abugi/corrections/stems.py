"""Keep a lexeme's stem and its cuts in agreement, after a correction has changed either."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import combinations

from abugi.analysis import STEM, cuttable, shared_start
from abugi.corrections.pins import Pin
from abugi.lexemes.lexicon.changes import FINAL, changes_between
from abugi.lexemes.lexicon.cuts import AffixCuts, agreed
from abugi.lexemes.lexicon.parts import Parts
from abugi.lexemes.lexicon.spelling import Speller
from abugi.lexemes.lexicon.stems import SHORTEST_STEM
from abugi.profiles import CERTAIN, divide, level_of, undecided

_CUT = level_of(None)
# The confidence of a cut that a user made in another form, and of one that they removed there.
_SHARED_CUT, _SHARED_NO_CUT = CERTAIN * 9 // 10, CERTAIN // 10
# The forms of a large lexeme share few allomorphs.
_changes_between = lru_cache(maxsize=1 << 12)(changes_between)


def with_shared_cuts(form: Parts, profile: bytes, pinned: Parts, pin: Pin) -> bytes:
    """A form's profile, with the cuts that a pin gives to the stem that both have."""
    start, size = len(pinned.prefix), len(form.word)
    shift = len(form.prefix) - start
    changed, roles = bytearray(profile), pin.imposed(pin.profile)[len(pin.word) :]
    for place in range(start + 1, start + shared_start(form.allomorph, pinned.allomorph)):
        if (cut := place in pin.cuts) != (profile[place + shift] >= _CUT):
            changed[place + shift] = _SHARED_CUT if cut else _SHARED_NO_CUT
            changed[size + place + shift] = roles[place]
    return bytes(changed)


def is_cut_at_edges(parts: Parts, profile: bytes) -> bool:
    """Whether the edges of the stem are cuts."""
    return (not parts.prefix or profile[len(parts.prefix)] >= _CUT) and (
        not parts.suffix or profile[len(parts.word) - len(parts.suffix)] >= _CUT
    )


def cut_at_edges(parts: Parts, profile: bytes) -> bytes:
    """`profile` with cuts at the edges of the stem, and with the roles that those give."""
    return agreed([parts], {parts.word: profile}, AffixCuts({}, {}))[parts.word]


def between_cuts(stem: str, word: str, profile: bytes, speller: Speller) -> Parts | None:
    """The word as a form of a stem, if some of its morphs are the stem or a usual allomorph."""
    allomorphs = []
    for start, end in _spans(word, profile):
        if word[start:end] == stem:
            return Parts(word[:start], stem, word[end:], stem)
        if abs(end - start - len(stem)) <= len(stem):
            allomorphs.append(Parts(word[:start], word[start:end], word[end:], stem))
    return next((parts for parts in allomorphs if _is_usual(parts, speller)), None)


def with_new_cuts(stem: str, word: str, speller: Speller) -> Parts | None:
    """The word as a form of a stem, whatever its cuts are now."""
    if parts := speller.attach(stem, word, undecided(word)):
        return parts
    prefix, allomorph, suffix = word.partition(stem)
    after_edges = (rest[0] for rest in (prefix and stem, suffix) if rest)
    if len(allomorph) > SHORTEST_STEM and all(map(cuttable, after_edges)):
        return Parts(prefix, stem, suffix, stem)
    return None


def restemmed(
    forms: Sequence[Parts], profiles: Mapping[str, bytes], speller: Speller, keep: Collection[str]
) -> list[Parts]:
    """As many of a lexeme's forms as one stem spells with their new cuts.

    The words to `keep` are among them in any case.
    """
    old = forms[0].stem
    stems = {stem for form in forms for stem in _stems(form, profiles[form.word])}
    best: list[Parts] = []
    for stem in [old, *sorted(stems - {old}, key=lambda stem: (-len(stem), stem))]:
        spelled: list[Parts] = []
        for tried, form in enumerate(forms):
            if len(spelled) + len(forms) - tried <= len(best):
                break
            if stem == old and is_cut_at_edges(form, profiles[form.word]):
                spelled.append(form)
            elif parts := between_cuts(stem, form.word, profiles[form.word], speller):
                spelled.append(parts)
        best = max(best, spelled, key=len)
        if len(best) == len(forms):
            return best
    stem, spelled_words = best[0].stem if best else old, {parts.word for parts in best}
    lost = (form.word for form in forms if form.word in keep and form.word not in spelled_words)
    return [*best, *(exception(word, profiles[word], stem) for word in lost)]


def exception(word: str, profile: bytes, stem: str) -> Parts:
    """A form that its lexeme's stem does not spell. It keeps the affixes that its cuts show."""
    _, morphs, roles = divide(word, profile)
    first, after = roles.index(STEM), len(roles) - roles[::-1].index(STEM)
    prefix, allomorph, suffix = map("".join, (morphs[:first], morphs[first:after], morphs[after:]))
    return Parts(prefix, allomorph, suffix, stem)


def _spans(word: str, profile: bytes) -> Iterator[tuple[int, int]]:
    return combinations((0, *divide(word, profile)[0], len(word)), 2)


def _stems(form: Parts, profile: bytes) -> Iterator[str]:
    """The runs of morphs that have most of the old stem."""
    first, last = len(form.prefix), len(form.word) - len(form.suffix)
    for start, end in _spans(form.word, profile):
        if end - start >= SHORTEST_STEM and 2 * (min(end, last) - max(start, first)) > last - first:
            yield form.word[start:end]


def _is_usual(parts: Parts, speller: Speller) -> bool:
    changes = _changes_between(parts.stem, parts.allomorph)
    return bool(changes) and all(
        change in (speller.changes or {}) and (parts.suffix or change.place != FINAL)
        for change in changes
    )
