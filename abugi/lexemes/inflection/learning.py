"""Work out the inflection of a grouped vocabulary."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from threadpoolctl import threadpool_limits

from abugi.lexemes.inflection import allomorphs, mixture
from abugi.lexemes.inflection.attested import AttestedForms
from abugi.lexemes.inflection.contexts import FEWEST, affix_rule, stem_rules
from abugi.lexemes.inflection.description import Inflection
from abugi.lexemes.inflection.rules import Rule
from abugi.lexemes.inflection.sounds import vowels_of
from abugi.lexemes.members import Member
from abugi.signatures import NULL

# Each headword's word for each of its endings.
Cells = Mapping[str, Mapping[str, str]]

MOST_ENDINGS = 24
SHORTEST_EXAMPLE, FUNCTION_WORDS = 4, 40
# Harmony shows in hundreds of endings, and the commonest stand for the rest.
MOST_HARMONIC = 12


def learn_inflection(lexicon: Iterable[Sequence[Member]]) -> Inflection:
    """The rules and paradigms of lexemes. They and their forms come by falling frequency."""
    named, tokens = {}, {}
    for forms in lexicon:
        tokens.update((row.word, row.count) for row in forms)
        if forms[1:]:
            ordered = sorted(forms, key=lambda row: row.word != row.headword)
            named[forms[0].headword] = AttestedForms(forms[0].stem, [row.parts for row in ordered])
    lexemes = list(named.values())
    vowels = vowels_of(lexemes)
    rules = []
    for prefixes, hosts_of in enumerate((allomorphs.suffix_hosts, allomorphs.prefix_hosts)):
        hosts = hosts_of(lexemes)
        for shapes in allomorphs.find_allomorphs(hosts, vowels):
            rules.append(
                affix_rule(shapes, hosts, lexemes, vowels, tokens, prefixes=bool(prefixes))
            )
    bases = {variant: rule.base for rule in rules for variant in rule.variants}
    rules = [*_telling(rules), *stem_rules(lexemes, bases, vowels, tokens)]
    rules.sort(key=lambda rule: (-rule.count, rule.name, rule.context))
    found = Inflection(named, bases, rules, [])
    cells = {head: found.cells(head) for head in named}
    return replace(found, classes=_classes(cells, tokens))


def _telling(rules: Sequence[Rule]) -> Iterator[Rule]:
    """The rules worth listing. `larda` only repeats what is said of `lar` and `da`."""
    counts = {form: rule.count for rule in rules for form in (rule.base, *rule.variants)}
    harmonic = 0
    for rule in sorted(rules, key=lambda rule: (-rule.count, rule.base)):
        parts = ((rule.base[:place], rule.base[place:]) for place in range(2, len(rule.base)))
        if any(min(counts.get(a, 0), counts.get(b, 0)) >= rule.count for a, b in parts):
            continue
        harmonic += rule.kind == "harmony"
        if rule.count >= FEWEST and (rule.kind != "harmony" or harmonic <= MOST_HARMONIC):
            yield rule


def _classes(lexemes: Cells, counts: Mapping[str, int]) -> list[tuple[list[str], list[str]]]:
    # One thread, since sums in another order could move a lexeme that lies between two classes.
    with threadpool_limits(1):
        labels = mixture.find_classes(list(lexemes.values()))
    members = defaultdict(list)
    for head, label in zip(lexemes, labels, strict=True):
        if label is not None:
            members[label].append(head)
    tables: defaultdict[frozenset[str], list[str]] = defaultdict(list)
    for heads in members.values():
        tables[_usual([lexemes[head] for head in heads])] += heads
    functional = set(islice(lexemes, FUNCTION_WORDS))
    found = []
    for endings, heads in tables.items():
        if len(endings) > 1:
            attested = Counter(ending for head in heads for ending in lexemes[head])
            order = sorted(endings, key=lambda ending: (ending != NULL, -attested[ending], ending))
            own = {head: lexemes[head] for head in heads}
            found.append((order, _best_first(own, endings, counts, functional)))
    return sorted(found, key=lambda each: (-len(each[1]), each[0]))


def _usual(members: Sequence[Collection[str]]) -> frozenset[str]:
    """The endings for a class's table: those of many of its lexemes, or of its frequent ones."""
    usual: set[str] = set()
    for some, strictness in (members, 1), (members[: len(members) // 5], 2):
        uses = Counter(ending for own in some for ending in own)
        least = strictness * max(mixture.FEWEST, mixture.USUAL * len(some))
        ranked = sorted(uses, key=lambda ending: (-uses[ending], ending))[:MOST_ENDINGS]
        usual.update(ending for ending in ranked if uses[ending] >= least)
    return frozenset(usual)


def _best_first(
    lexemes: Cells, table: frozenset[str], counts: Mapping[str, int], functional: set[str]
) -> list[str]:
    """A good example fills the table, has a typical headword, and is frequent in every form."""
    named = {head: e for head, own in lexemes.items() for e, word in own.items() if word == head}
    usual = [ending for ending, _ in Counter(named.values()).most_common(1)]

    def faults(head: str) -> tuple[int, ...]:
        own = lexemes[head]
        odd = named.get(head) not in usual or len(head) < SHORTEST_EXAMPLE or head in functional
        gaps = len(own) - 3 * len(table.intersection(own))
        return gaps + 3 * odd, -min(map(counts.__getitem__, own.values()))

    return sorted(lexemes, key=faults)
