"""Describe changes and allomorphs as rules, with their contexts, counts and examples."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice, zip_longest

from abugi.analysis import shared_start
from abugi.lexemes.inflection.allomorphs import Hosts, Shapes, deciding_vowels
from abugi.lexemes.inflection.attested import AttestedForms
from abugi.lexemes.inflection.rules import Rule
from abugi.lexemes.inflection.sounds import commonest, last_among, named
from abugi.lexemes.lexicon.changes import DOUBLED, FINAL, INFIX, INITIAL, INNER, Change
from abugi.lexemes.lexicon.parts import Parts
from abugi.signatures import NULL

EXAMPLES, CANDIDATES, NAMED_ENDINGS = 4, 40, 5
SHORTEST_EXAMPLE = 3
# A rule is listed if so many lexemes show it.
FEWEST = 3
_PLACES = {
    FINAL: "at the stem's end",
    DOUBLED: "at the stem's end",
    INNER: "inside the stem",
    INFIX: "after the stem's first letter",
    INITIAL: "at the stem's start",
}

Use = tuple[AttestedForms, Parts]
Counts = Mapping[str, int]


def stem_rules(
    lexemes: Sequence[AttestedForms],
    bases: Mapping[str, str],
    vowels: Collection[str],
    counts: Counts,
) -> Iterator[Rule]:
    """A rule for each change. `bases` has the base form of each ending that is an allomorph."""
    uses: defaultdict[Change, list[Use]] = defaultdict(list)
    for lexeme in lexemes:
        for form in lexeme.forms:
            for change in form.changes:
                uses[change].append((lexeme, form))
    for change, own in uses.items():
        variants = {lexeme.stem: form.allomorph for lexeme, form in own}
        if len(variants) < FEWEST:
            continue
        endings = commonest(Counter(bases.get(form.ending, form.ending) for _, form in own))
        usual = endings[:NAMED_ENDINGS]
        listed = ", ".join(map(_hyphenated, usual)) + ", …" * (usual != endings)
        context = _PLACES[change.place], _beside(change, variants, vowels), f"with {listed}"
        shown = (use for use in own if bases.get(use[1].ending, use[1].ending) in usual)
        examples = dict(islice(_examples(shown, bases, counts), EXAMPLES))
        kind, base, variant = _named(change)
        yield Rule(kind, base, [variant], ", ".join(filter(None, context)), len(variants), examples)


def _named(change: Change) -> tuple[str, str, str]:
    if change.place == DOUBLED:
        return "doubling", "C", "CC"
    kind = "dropping" if not change.new else "substitution" if change.old else "insertion"
    return kind, change.old, change.new


def _beside(change: Change, variants: Mapping[str, str], vowels: Collection[str]) -> str:
    """The letter before the change, if that is limited."""
    # `kk` to `k` starts at the first of the two.
    back = shared_start(change.old, change.new)
    before = (stem[: shared_start(stem, variant) - back][-1:] for stem, variant in variants.items())
    letters = named(commonest(Counter(filter(None, before))), vowels)
    return letters and f"{'of' if change.place == DOUBLED else 'after'} {letters}"


def _hyphenated(ending: str) -> str:
    return "no ending" if ending == NULL else ending if "-" in ending else f"-{ending}"


def _examples(
    uses: Iterable[Use], bases: Mapping[str, str], counts: Counts
) -> Iterator[tuple[str, list[str]]]:
    """One word a lexeme, with its morphs; first the frequent ones with long, free stems."""

    def doubt(use: Use) -> tuple[int, ...]:
        (stem, forms), form = use
        bound = all(each.word != stem for each in forms)
        return len(stem) <= SHORTEST_EXAMPLE, bound, -min(counts[form.word], counts.get(stem, 0))

    firsts: dict[str, Use] = {}
    for use in uses:
        if len(firsts) < CANDIDATES:
            firsts.setdefault(use[0].stem, use)
    for lexeme, form in sorted(firsts.values(), key=doubt):
        prefix = bases.get(f"{form.prefix}-", form.prefix).removesuffix("-")
        morphs = prefix, lexeme.stem, bases.get(form.suffix, form.suffix)
        yield form.word, list(filter(None, morphs))


def affix_rule(
    shapes: Shapes,
    hosts: Hosts,
    lexemes: Sequence[AttestedForms],
    vowels: Collection[str],
    counts: Counts,
    *,
    prefixes: bool,
) -> Rule:
    """The rule for one affix. Prefixes come spelled backwards, as `hosts` has them."""
    written = {affix: f"{affix[::-1]}-" if prefixes else affix for affix in chain(*shapes)}
    base, *variants = written.values()
    contexts = []
    if len(plain := shapes[0]) > 1:
        stems = [list(hosts[affix].values()) for affix in plain]
        deciding = deciding_vowels(stems, vowels) if len(stems) == 2 else vowels
        chosen = _chosen([[last_among(stem, deciding) for stem in own] for own in stems])
        pairs = zip(plain, chosen, strict=True)
        choice = ", ".join(f"{written[affix]} for {'/'.join(own)}" for affix, own in pairs if own)
        contexts.append(f"by the stem's {'first' if prefixes else 'last'} vowel: {choice}")
    letters = _chosen([[s[-1] for affix in own for s in hosts[affix].values()] for own in shapes])
    for shape, own in zip(shapes[1:], letters[1:], strict=True):
        beside = named(own, vowels) or "/".join(own)
        contexts.append(f"{written[shape[0]]} {'before' if prefixes else 'after'} {beside}")

    def examples(affix: str) -> Iterator[tuple[str, list[str]]]:
        own = map(lexemes.__getitem__, islice(hosts[affix], CANDIDATES))
        uses = ((each, f) for each in own for f in each.forms if f.ending == written[affix])
        return _examples(uses, dict.fromkeys(variants, base), counts)

    shown = filter(None, chain(*zip_longest(*map(examples, written))))
    count = len(set().union(*(hosts[affix] for affix in written)))
    kind = "harmony" if len(plain) > 1 else "allomorphy"
    return Rule(kind, base, variants, "; ".join(contexts), count, dict(islice(shown, EXAMPLES)))


def _chosen(clues: Sequence[list[str]]) -> list[list[str]]:
    """For each list, its recurring letters that no other list has more often."""
    tallies = [Counter(filter(None, own)) for own in clues]
    return [
        sorted(x for x in own if 1 < own[x] == max(other[x] for other in tallies)) or commonest(own)
        for own in tallies
    ]
