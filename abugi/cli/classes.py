"""`abugi classes`"""

from collections.abc import Iterator, Mapping

import click

import abugi
from abugi.api.grammar import Grammar
from abugi.classes.guessing import Guess
from abugi.classes.word_classes import WordClasses
from abugi.cli._common import check_words, db_option, json_option, print_json, spelled
from abugi.cli._flags import no_effect
from abugi.cli._scores import Table, print_tables, reading_options

EXAMPLES = 6


@click.command()
@click.argument("words", nargs=-1, callback=check_words)
@click.option("-k", type=int, metavar="K", help="So many classes.  [default: from the data]")
@click.option("--tagged", metavar="FILE", help="CoNLL-U from which to learn parts of speech.")
@click.option("--summary", is_flag=True, help="Only the two clusters and the grammar's size.")
@click.option(
    "--limit",
    metavar="N",
    type=click.IntRange(0),
    help="At most N members of a class.  [default: 6; all with --json]",
)
@reading_options
@json_option
@db_option
def command(
    grammar: Grammar,
    words: tuple[str, ...],
    k: int | None,
    tagged: str | None,
    summary: bool,
    limit: int | None,
    encoding: str | None,
    strict: bool,
    as_json: bool,
) -> None:
    """Group lexemes into word classes by affixes and context, or guess the class of WORDS.

    \b
    Example:
      abugi classes -k 8
      abugi classes -k 8 glorping
    """
    from abugi.text.readers.conllu import tagged_words

    if summary and (words or tagged):
        raise click.UsageError("--summary takes no WORDS and no --tagged")
    if tagged is None:
        no_effect("without --tagged", "encoding", "strict")
    if words or summary:
        no_effect("with WORDS or --summary", "limit")
    pairs = None if tagged is None else tagged_words(tagged, encoding=encoding, strict=strict)
    if words:
        guesses = abugi.guess_classes(grammar, words, k=k, tagged=pairs)
        if as_json:
            print_json([guess.as_dict() for guess in guesses])
        else:
            print_tables([_guesses(guesses)])
        return
    classes = abugi.word_classes(grammar, k=k)
    tags = {} if pairs is None else abugi.class_tags(grammar, pairs, k=k)
    if not as_json:
        listing = [] if summary else [_classes(classes, tags, EXAMPLES if limit is None else limit)]
        print_tables([*listing, *_summary(classes)])
    elif summary:
        print_json({key: value for key, value in classes.as_dict().items() if key != "classes"})
    else:
        rows = classes.as_dict(limit=limit)["classes"]
        print_json([row | {"tags": tags[row["class"]]} if tags else row for row in rows])


def _classes(classes: WordClasses, tags: Mapping[int, Mapping[str, int]], limit: int) -> Table:
    def shares(values: Mapping[str, float], whole: float = 1) -> str:
        return ", ".join(f"{key} {value / whole:.0%}" for key, value in list(values.items())[:5])

    rows = []
    for each in classes.classes:
        row = [each.symbol, len(each.stems), shares(each.typical), " ".join(each.stems[:limit])]
        if tags:
            row.append(shares(tags[each.number], sum(tags[each.number].values())))
        rows.append([*row, len(each.lexemes), " ".join(each.lexemes[:limit])])
    header = "class", "stems", "typical affixes", "typical stems", *["tags"] * bool(tags)
    return (*header, "lexemes", "typical lexemes"), rows


def _summary(classes: WordClasses) -> Iterator[Table]:
    roles, size = classes.roles, classes.compression
    row = [roles.stems, len(roles.affixes), " ".join(roles.affixes[:EXAMPLES]), roles.agreement]
    yield ("stem cluster", "affix cluster", "such as", "% agreeing with roles"), [row]
    rules = size.rules_before, size.rules_after
    rows = [
        ["rules", *rules, 100 - 100 * rules[1] / rules[0] if rules[0] else 0.0],
        ["bits", size.bits_before, size.bits_after, size.saving],
    ]
    yield ("grammar size", "with stems", "with class symbols", "% shorter"), rows


def _guesses(guesses: list[Guess]) -> Table:
    tagged = guesses[0].tag is not None
    rows = [
        [
            *(guess.analysis.word, spelled(guess.analysis)),
            *(guess.word_class.symbol, guess.word_class.name, guess.probability, guess.basis),
            *[guess.tag, guess.tag_probability] * tagged,
        ]
        for guess in guesses
    ]
    return ("word", "morphs", "class", "name", "p", "basis", *["tag", "tag p"] * tagged), rows
