"""Undo spelling changes and allomorphy in a word's morphs: `tri es` becomes `try s`."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from abugi.analysis import PREFIX, STEM, SUFFIX, Analysis
from abugi.lexemes.inflection.description import Inflection
from abugi.lexemes.inflection.sounds import commonest, vowels_of
from abugi.lexemes.lexicon.changes import Change
from abugi.profiles import DEFAULT_CONFIDENCE

# An unknown stem is predicted from the known ones that share its last letters, as many as possible.
TAILS = (3, 2, 1)
FEWEST, RELIABLE = 3, 0.7
SHORTEST = 3


class Restorer:
    """Works on analyses of normalised words."""

    def __init__(self, inflection: Inflection, counts: Mapping[str, int]) -> None:
        self._bases = inflection.bases
        vowels = vowels_of(inflection.lexemes.values())
        self._in_harmony = {
            form: _in_harmony(form, base, vowels) for form, base in self._bases.items()
        }
        self._forms = {}
        self._known = dict(counts)
        self._tails: defaultdict[tuple[str, str], Counter[Change | None]] = defaultdict(Counter)
        openings: defaultdict[Change, Counter[str]] = defaultdict(Counter)
        for stem, forms in inflection.lexemes.values():
            self._known[stem] = sum(counts.get(form.word, 0) for form in forms)
            for form in forms:
                self._forms[form.word] = stem, form
                change = next((each for each in form.changes if not each.at_start), None)
                for size in TAILS:
                    self._tails[form.allomorph[-size:], form.suffix[:1]][change] += 1
                if change:
                    openings[change][form.suffix[:1]] += 1
        # For each change, the letters that the suffixes after it start with.
        self._openings = {change: set(commonest(own)) for change, own in openings.items()}

    def restore(self, analysis: Analysis, *, harmony: bool = False) -> Analysis:
        """Each morph in its base form. Affixes keep their vowels, unless `harmony` is undone."""
        word, bases = analysis.word, self._bases if harmony else self._in_harmony
        stem, form = self._forms.get(word, ("", None))
        if form and form.suffix and form.allomorph:
            # A changed stem can hide its ending (`Bäume`), and a linking letter is no morph.
            start = len(word) - len(form.suffix)
            hidden = form.changes and start not in (analysis.cuts or ())
            if hidden or self._in_harmony.get(form.suffix) == form.suffix[1:]:
                analysis = _cut_once(analysis, start)
        written, roles = analysis.morphs, analysis.labels
        morphs, start = [], 0
        for morph, role, after in zip(written, roles, (*roles[1:], None), strict=True):
            end = start + len(morph)
            if form and form.suffix and end == len(word) - len(form.suffix):
                inside = start - len(form.prefix)
                if inside >= 0 and form.allomorph[:inside] == stem[:inside]:
                    morph = stem[inside:] or morph
                # The lexeme may lack the form that shows its stem: `happier` without `happy`.
                if form.allomorph == stem and stem not in self._forms:
                    morph = self._unchanged(word[:start], morph, role, word[end], seen=True)
            elif form and form.changes and (morph, start) == (form.allomorph, len(form.prefix)):
                morph = stem
            elif after == SUFFIX and role != PREFIX:
                morph = self._unchanged(word[:start], morph, role, word[end], seen=bool(form))
            morphs.append(_base(morph, role, bases))
            start = end
        return replace(analysis, morphs=tuple(morphs))

    def _unchanged(self, before: str, morph: str, role: str, following: str, *, seen: bool) -> str:
        """The spelling that makes the most frequent word or stem; failing that, the usual one."""

        def tokens(spelling: str) -> int:
            alone = self._known.get(spelling, 0) if role == STEM else 0
            return self._known.get(before + spelling, alone)

        # A word with forms of its own needs more than `th` to be taken for one of `the`.
        if seen and len(before + morph) < SHORTEST:
            return morph
        best = max((morph, *self._sources(before, morph, following)), key=tokens)
        if tokens(best) or seen or role != STEM:
            return best
        for size in TAILS:
            uses = self._tails.get((morph[-size:], following), Counter())
            if uses.total() >= FEWEST:
                [(change, count)] = uses.most_common(1)
                reliable = change and count >= RELIABLE * uses.total()
                return next(change.undone(morph), morph) if change and reliable else morph
        return morph

    def _sources(self, before: str, morph: str, following: str) -> Iterator[str]:
        for change, openings in self._openings.items():
            # A letter that is dropped needs the right suffix. Other changes show by themselves.
            if following in openings or (change.new and change.old):
                yield from (stem for stem in change.undone(morph) if len(before + stem) >= SHORTEST)


def _base(morph: str, role: str, bases: Mapping[str, str]) -> str:
    if role == PREFIX:
        return bases.get(f"{morph}-", morph).removesuffix("-") or morph
    return bases.get(morph, morph) if role == SUFFIX else morph


def _in_harmony(form: str, base: str, vowels: Collection[str]) -> str:
    """The base form with the vowels of this allomorph: `de` for `te`, though the base is `da`."""
    if base.endswith("-"):
        return base
    tail = form[-len(base) :].rjust(len(base))
    pairs = zip(base, tail, strict=True)
    return "".join(own if own in vowels and usual in vowels else usual for usual, own in pairs)


def _cut_once(analysis: Analysis, start: int) -> Analysis:
    """With a suffix that starts here, and no cut one letter to either side."""
    cuts = list(zip(analysis.cuts or (), analysis.labels[1:], analysis.confidences, strict=True))
    near = [confidence for place, _, confidence in cuts if abs(place - start) <= 1]
    kept = [cut for cut in cuts if abs(cut[0] - start) > 1]
    places, labels, sure = zip(
        *sorted([*kept, (start, SUFFIX, max(near, default=DEFAULT_CONFIDENCE))]), strict=True
    )
    labels = analysis.labels[0] if kept else STEM, *labels
    return Analysis.from_cuts(analysis.word, places, labels, sure)
