"""Work out the inflection of a lexicon."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

from abugi.lexemes.inflection import allomorphs
from abugi.lexemes.inflection.attested import AttestedForms
from abugi.lexemes.inflection.contexts import FEWEST, Corpus, affix_rule, stem_rules
from abugi.lexemes.inflection.description import Inflection
from abugi.lexemes.inflection.generation.inflection_classes import assign_all
from abugi.lexemes.inflection.generation.inflector import Inflector
from abugi.lexemes.inflection.rules import Rule
from abugi.lexemes.inflection.sounds import vowels_of

# Each headword's word for each of its endings.
Cells = Mapping[str, Mapping[str, str]]

# A headword that is shorter, or among so many commonest, makes a poor example.
_SHORTEST_EXAMPLE, _FUNCTION_WORDS = 4, 40
# Harmony shows in hundreds of endings, and the commonest stand for the rest.
_MOST_HARMONIC = 12


def learn_inflection(
    named: Mapping[str, AttestedForms], tokens: Mapping[str, int], inflector: Inflector
) -> Inflection:
    """The rules and paradigms of lexemes, which come by their headwords, the commonest first."""
    lexemes, heads = list(named.values()), list(named)
    corpus, rules = Corpus(lexemes, vowels_of(lexemes), tokens), []
    for prefixes, hosts_of in (True, allomorphs.prefix_hosts), (False, allomorphs.suffix_hosts):
        hosts = hosts_of(lexemes)
        sets = allomorphs.find_allomorphs(hosts, corpus.vowels)
        rules += [affix_rule(shapes, hosts, corpus, prefixes=prefixes) for shapes in sets]
    bases = {variant: rule.base for rule in rules for variant in rule.variants}
    changes = stem_rules(corpus, inflector.endings.rates, bases)
    rules = [*_worth_listing(rules), *(rule for rule in changes if rule.count >= FEWEST)]
    rules.sort(key=lambda rule: (-rule.count, rule.name, rule.context))

    parts = [lexeme.forms for lexeme in lexemes]
    endings = {f.word: bases.get(f.ending, f.ending) for own in parts for f in own}
    classes, functional = [], set(islice(named, _FUNCTION_WORDS))
    members = assign_all(parts, inflector.classifier)
    origins = sorted(members, key=lambda index: (-len(members[index].lexemes), index))
    for index in origins:
        names = {e: inflector.endings.name(e) for e in inflector.classes[index].cell_of}
        cells = {}
        for number, readings in members[index].lexemes.items():
            tabled = {r.parts.word: names[r.ending] for r in readings if r.ending in names}
            endings |= tabled
            cells[heads[number]] = {name: word for word, name in reversed(tabled.items())}
        classes.append((list(names.values()), _best_first(cells, named, tokens, functional)))
    tables = (inflector.classes[index] for index in origins)
    return Inflection(
        named, endings, bases, rules, classes, [(own.word_class, list(own.cells)) for own in tables]
    )


def _worth_listing(rules: Sequence[Rule]) -> Iterator[Rule]:
    """The rules worth listing. `larda` only repeats what is said of `lar` and `da`."""
    counts = {form: rule.count for rule in rules for form in (rule.base, *rule.variants)}
    harmonic = 0
    for rule in sorted(rules, key=lambda rule: (-rule.count, rule.base)):
        parts = ((rule.base[:place], rule.base[place:]) for place in range(2, len(rule.base)))
        if any(min(counts.get(a, 0), counts.get(b, 0)) >= rule.count for a, b in parts):
            continue
        harmonic += rule.kind == "harmony"
        if rule.count >= FEWEST and (rule.kind != "harmony" or harmonic <= _MOST_HARMONIC):
            yield rule


def _best_first(
    cells: Cells,
    lexemes: Mapping[str, AttestedForms],
    counts: Mapping[str, int],
    functional: set[str],
) -> list[str]:
    """A good example fills the table, has a typical headword, and is frequent in every form."""
    named = {head: e for head, own in cells.items() for e, word in own.items() if word == head}
    usual = [ending for ending, _ in Counter(named.values()).most_common(1)]

    def faults(head: str) -> tuple[int, ...]:
        own = cells[head]
        odd = named.get(head) not in usual or len(head) < _SHORTEST_EXAMPLE or head in functional
        gaps = len(lexemes[head].forms) - 3 * len(own)
        return gaps + 3 * odd, -min(map(counts.__getitem__, own.values()), default=0)

    return sorted(cells, key=faults)
