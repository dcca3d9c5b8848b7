"""Spelling changes: the ways in which an allomorph can differ from its stem."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from abugi.analysis import shared_start

INITIAL, INFIX, INNER, FINAL, DOUBLED = "initial", "infix", "inner", "final", "doubled"
# An inner change has at most so many letters of the stem after it: `Vater`, `Väter`.
REACH = 3
# A change leaves at least so many letters of the stem as they are.
_KEPT = 2
_INFIX_LETTERS = 2
# The last so many letters of a stem decide a change that leaves the first two of them alone.
_DECIDING = 4


class Change(NamedTuple):
    """Letters of a stem that become others, and where in the stem they stand."""

    place: str
    old: str
    new: str

    @property
    def at_start(self) -> bool:
        """Whether it is on the side of the prefixes."""
        return self.place in (INITIAL, INFIX)

    def site(self, stem: str) -> tuple[str, str]:
        """The one of the stem's `sites` that changes."""
        return self.place, stem[-1] if self.place == DOUBLED else self.old

    def applied(self, stem: str) -> str | None:
        """The allomorph, or None if the stem lacks the letters that change.

        >>> Change(INNER, "a", "ä").applied("vater"), Change(INFIX, "", "um").applied("sulat")
        ('väter', 'sumulat')
        """
        if self.place == DOUBLED:
            return stem + stem[-1:]
        return next(_replaced(stem, self.place, self.old, self.new), None)

    def undone(self, allomorph: str) -> Iterator[str]:
        """The stems that this change could have turned into `allomorph`, the likeliest first.

        >>> list(Change(INNER, "a", "ä").undone("bäum"))
        ['baum']
        """
        if self.place != DOUBLED:
            yield from _replaced(allomorph, self.place, self.new, self.old)
        elif len(allomorph) > _KEPT and allomorph[-1] == allomorph[-2]:
            yield allomorph[:-1]


DOUBLING = Change(DOUBLED, "", "")


def sites(stem: str) -> set[tuple[str, str]]:
    """Each place where the stem could change, with the letters that stand there."""
    inner = stem[max(len(stem) - REACH - 2, 0) : -1]
    return {
        *((INNER, inner[at : at + size]) for at in range(len(inner)) for size in range(3)),
        *((FINAL, stem[-size:]) for size in (1, 2)),
        (DOUBLED, stem[-1]),
        (INITIAL, stem[0]),
        (INFIX, ""),
    }


def changes_between(stem: str, allomorph: str) -> tuple[Change, ...]:
    """One change that turns `stem` into `allomorph`, or one at its start and one after; or none.

    >>> [change.new for change in changes_between("bád", "bháid")]
    ['bh', 'i']
    """
    # Many stems end alike, so their changes are cached.
    skipped = len(stem) - _DECIDING
    if skipped > 0 and stem[: skipped + _KEPT] == allomorph[: skipped + _KEPT]:
        return _changes(stem[skipped:], allomorph[skipped:])
    return _changes(stem, allomorph)


@lru_cache(maxsize=1 << 15)
def _changes(stem: str, allomorph: str) -> tuple[Change, ...]:
    if change := change_between(stem, allomorph):
        return (change,)
    onset = allomorph.find(stem[1:2], 1) if len(stem) > _KEPT else -1
    if 0 < onset <= 1 + _INFIX_LETTERS:
        first = change_between(stem, allomorph[:onset] + stem[1:])
        second = first and change_between(stem, stem[0] + allomorph[onset:])
        if first and second and first.at_start and not second.at_start:
            return first, second
    return ()


def change_between(stem: str, allomorph: str) -> Change | None:
    """The one small change that turns `stem` into `allomorph`, if there is one.

    A letter that is added at the end belongs to the suffix, unless it doubles the stem's last.

    >>> change_between("try", "tri"), change_between("kukka", "kuka")
    (Change(place='final', old='y', new='i'), Change(place='inner', old='kk', new='k'))
    >>> change_between("bád", "bhád"), change_between("sulat", "sumulat")
    (Change(place='initial', old='b', new='bh'), Change(place='infix', old='', new='um'))
    """
    if stem == allomorph or len(stem) < _KEPT:
        return None
    if len(stem) > _KEPT and allomorph.endswith(stem[1:]):
        first, onset = stem[0], allomorph[: len(allomorph) - len(stem) + 1]
        if len(onset) == 1 + _INFIX_LETTERS and onset[0] == first:
            return Change(INFIX, "", onset[1:])
        if len(onset) <= 2 and onset != stem[:2]:
            return Change(INITIAL, first, onset)
    start = shared_start(stem, allomorph)
    old, new = stem[start:], allomorph[start:]
    if not old:
        return DOUBLING if new == stem[-1] else None
    if not new and start >= _KEPT and old == stem[start - 1]:
        return Change(FINAL, 2 * old, old)
    # Unicode knows of letters that stand for two, such as `ß`.
    if len(old) == 1 and (len(new) <= 1 or new == old.casefold()):
        return Change(FINAL, old, new) if start >= _KEPT else None
    rest = shared_start(old[::-1], new[::-1])
    old, new = old[: len(old) - rest], new[: len(new) - rest]
    if not start or not 0 < rest <= REACH or len(old) > 1 or len(new) > 2:
        return None
    if old + new == stem[start - 1]:
        old, new = stem[start - 1] + old, stem[start - 1] + new
    return Change(INNER, old, new)


def _replaced(letters: str, place: str, old: str, new: str) -> Iterator[str]:
    """`letters` with `new` for each `old` that stands in such a place, the last first."""
    last = len(letters) - len(old)
    starts = {INITIAL: (0,), INFIX: (1,), FINAL: (last,)}.get(place)
    for start in starts or range(last - 1, last - 1 - REACH, -1):
        if start >= 0 and letters.startswith(old, start):
            yield letters[:start] + new + letters[start + len(old) :]
