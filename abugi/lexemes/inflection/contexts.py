"""Describe changes and allomorphs as rules, with their contexts, counts and examples."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice, zip_longest
from typing import NamedTuple

from abugi.analysis import shared_start
from abugi.lexemes.inflection.allomorphs import Hosts, Shapes, deciding_vowels
from abugi.lexemes.inflection.attested import AttestedForms
from abugi.lexemes.inflection.onsets import onset_names
from abugi.lexemes.inflection.rules import Rule
from abugi.lexemes.inflection.sounds import commonest, last_among, named
from abugi.lexemes.lexicon.changes import DOUBLED, FINAL, INFIX, INITIAL, INNER, Change
from abugi.lexemes.lexicon.parts import Parts
from abugi.lexemes.lexicon.rates import Rates, context_of
from abugi.signatures import NULL

EXAMPLES, CANDIDATES, NAMED_ENDINGS = 4, 40, 5
SHORTEST_EXAMPLE = 3
# A rule is listed if so many lexemes show it.
FEWEST = 3
# A rule that applies in less than this share of the cases in its context says so.
_REGULAR = 0.85
# A short prefix is a mutation if it stands before one letter in this share of so many lexemes.
_ONE_LETTER, _MUTATED, _LONGEST_MUTATION = 0.75, 10, 2
_PLACES = {
    FINAL: "at the stem's end",
    DOUBLED: "at the stem's end",
    INNER: "inside the stem",
    INFIX: "after the stem's first letter",
    INITIAL: "at the stem's start",
}

Use = tuple[AttestedForms, Parts]
Counts = Mapping[str, int]


class Corpus(NamedTuple):
    """What rules are described from: lexemes of several forms, the commonest first, and tokens."""

    lexemes: Sequence[AttestedForms]
    vowels: Collection[str]
    counts: Counts


def stem_rules(corpus: Corpus, rates: Rates, bases: Mapping[str, str]) -> Iterator[Rule]:
    """A rule for each change in `rates`. `bases` has the base form of each allomorphic ending."""
    onsets, uses = onset_names(rates), defaultdict[Change, list[Use]](list)
    for lexeme in corpus.lexemes:
        for form in lexeme.forms:
            for change in form.changes:
                context = context_of(change, form.stem, form.prefix, form.suffix)
                if change in onsets or context in rates.get(change, ()):
                    uses[change].append((lexeme, form))
    marking: defaultdict[str, dict[Change, list[Use]]] = defaultdict(dict)
    for change, own in uses.items():
        if change in onsets:
            marking[onsets[change]][change] = own
        else:
            yield _spelling_rule(change, own, corpus, bases)
    for changes in marking.values():
        yield _onset_rule(changes, corpus, bases)
    if any(len(changes) >= FEWEST for changes in marking.values()):
        yield from (_onset_rule(own, corpus, bases) for own in _prefixed_mutations(corpus))


def _spelling_rule(
    change: Change, uses: Sequence[Use], corpus: Corpus, bases: Mapping[str, str]
) -> Rule:
    def ending(form: Parts) -> str:
        return bases.get(form.ending, form.ending)

    endings = commonest(Counter(ending(form) for _, form in uses))
    usual = endings[:NAMED_ENDINGS]
    stems = dict.fromkeys(form.stem for _, form in uses)
    # For each place before the change: its distance, its usual letters and a name for them.
    conditions = []
    for word, back in (("of", 0), ("after", 1)) if change.place == DOUBLED else (("after", 0),):
        letters = commonest(Counter(filter(None, (_before(change, s, back) for s in stems))))
        if name := named(letters, corpus.vowels):
            conditions.append((back, letters, f"{word} {name}"))

    def fits(form: Parts) -> bool:
        met = (_before(change, form.stem, back) in letters for back, letters, _ in conditions)
        return ending(form) in usual and bool(change.applied(form.stem)) and all(met)

    fitting = [use for use in uses if fits(use[1])]
    cases = sum(map(fits, chain.from_iterable(lexeme.regular for lexeme in corpus.lexemes)))
    context = (
        _PLACES[change.place],
        " ".join(name for _, _, name in conditions),
        f"with {', '.join(map(_hyphenated, usual))}" + ", …" * (usual != endings),
        f"in {len(fitting) / cases:.0%} of such forms" * (len(fitting) < _REGULAR * cases),
    )
    examples = dict(islice(_examples(fitting, bases, corpus.counts), EXAMPLES))
    kind, base, variant = _named(change)
    return Rule(kind, base, [variant], ", ".join(filter(None, context)), len(stems), examples)


def _onset_rule(
    uses: Mapping[Change, Sequence[Use]], corpus: Corpus, bases: Mapping[str, str]
) -> Rule:
    """That of an infix, or of all the changes of one mutation, with an example of each in turn."""
    changes = sorted(uses)
    by_use = sorted(uses.values(), key=len, reverse=True)
    shown = zip_longest(*(_examples(own, bases, corpus.counts) for own in by_use))
    return Rule(
        "infix" if changes[0].place == INFIX else "mutation",
        "/".join(change.old for change in changes),
        ["/".join(change.new for change in changes)],
        _PLACES[changes[0].place],
        len({form.stem for own in by_use for _, form in own}),
        dict(islice(filter(None, chain(*shown)), EXAMPLES)),
    )


def _prefixed_mutations(corpus: Corpus) -> Iterator[dict[Change, list[Use]]]:
    """The mutations that the lexicon has as prefixes, since a cut sets them off: Irish `bhf`, `ts`.

    Unlike a true prefix, each stands before one letter only, or before vowels only.
    """
    uses: defaultdict[str, defaultdict[str, list[Use]]] = defaultdict(lambda: defaultdict(list))
    for lexeme in corpus.lexemes:
        for form in lexeme.regular:
            if 0 < len(form.prefix) <= _LONGEST_MUTATION and not form.suffix:
                unprefixed = Parts("", form.word, "", form.stem)
                uses[form.prefix][form.stem[0]].append((lexeme, unprefixed))
    for prefix, by_letter in uses.items():
        counts = Counter({letter: len(own) for letter, own in by_letter.items()})
        [(first, _)] = counts.most_common(1)
        letters = counts.keys() & corpus.vowels if first in corpus.vowels else {first}
        if sum(map(counts.__getitem__, letters)) >= max(_MUTATED, _ONE_LETTER * counts.total()):
            yield {Change(INITIAL, x, prefix + x): by_letter[x] for x in sorted(letters)}


def _named(change: Change) -> tuple[str, str, str]:
    if change.place == DOUBLED:
        return "doubling", "C", "CC"
    kind = "dropping" if not change.new else "substitution" if change.old else "insertion"
    return kind, change.old, change.new


def _before(change: Change, stem: str, back: int) -> str:
    """The letter before the change, or the one that is doubled; or one further back."""
    # `kk` to `k` starts at the first of the two.
    back += shared_start(change.old, change.new)
    return stem[: shared_start(stem, change.applied(stem) or stem) - back][-1:]


def _hyphenated(ending: str) -> str:
    return "no ending" if ending == NULL else ending if "-" in ending else f"-{ending}"


def _examples(
    uses: Iterable[Use], bases: Mapping[str, str], counts: Counts
) -> Iterator[tuple[str, list[str]]]:
    """One word a lexeme, with its morphs; first plain, frequent ones with long, free stems."""

    def doubt(use: Use) -> tuple[int, ...]:
        (stem, forms), form = use
        bound = all(each.word != stem for each in forms)
        rarity = -min(counts[form.word], counts.get(stem, 0))
        return len(form.changes), len(stem) <= SHORTEST_EXAMPLE, bound, not forms[2:], rarity

    firsts: dict[str, Use] = {}
    for use in uses:
        if len(firsts) < CANDIDATES:
            firsts.setdefault(use[0].stem, use)
    for lexeme, form in sorted(firsts.values(), key=doubt):
        prefix = bases.get(f"{form.prefix}-", form.prefix).removesuffix("-")
        morphs = prefix, lexeme.stem, bases.get(form.suffix, form.suffix)
        yield form.word, list(filter(None, morphs))


def affix_rule(shapes: Shapes, hosts: Hosts, corpus: Corpus, *, prefixes: bool) -> Rule:
    """The rule for one affix. Prefixes come spelled backwards, as `hosts` has them."""
    written = {affix: f"{affix[::-1]}-" if prefixes else affix for affix in chain(*shapes)}
    base, *variants = written.values()
    contexts, vowels = [], corpus.vowels
    # The stems that each allomorph has in the context that the rule states for it.
    fitting = {affix: hosts[affix] for affix in written}
    if len(plain := shapes[0]) > 1:
        stems = [list(hosts[affix].values()) for affix in plain]
        deciding = deciding_vowels(stems, vowels) if len(stems) == 2 else vowels
        chosen = _chosen([[last_among(stem, deciding) for stem in own] for own in stems])
        pairs = list(zip(plain, chosen, strict=True))
        choice = ", ".join(f"{written[affix]} for {'/'.join(own)}" for affix, own in pairs if own)
        contexts.append(f"by the stem's {'first' if prefixes else 'last'} vowel: {choice}")
        for affix, own in pairs:
            fitting[affix] = {
                n: s for n, s in hosts[affix].items() if last_among(s, deciding) in own
            }
    letters = _chosen([[s[-1] for affix in own for s in hosts[affix].values()] for own in shapes])
    for shape, own in zip(shapes[1:], letters[1:], strict=True):
        beside = named(own, vowels) or "/".join(own)
        contexts.append(f"{written[shape[0]]} {'before' if prefixes else 'after'} {beside}")
    for shape, own in zip(shapes, letters, strict=True) if shapes[1:] else ():
        fitting |= {a: {n: s for n, s in fitting[a].items() if s[-1] in own} for a in shape}

    def examples(affix: str) -> Iterator[tuple[str, list[str]]]:
        own = map(corpus.lexemes.__getitem__, islice(fitting[affix], CANDIDATES))
        uses = ((each, f) for each in own for f in each.forms if f.ending == written[affix])
        return _examples(uses, dict.fromkeys(variants, base), corpus.counts)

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
