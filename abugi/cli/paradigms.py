"""`abugi paradigms`"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import zip_longest

import click

from abugi.api.grammar import Grammar
from abugi.cli._common import (
    PREDICTED,
    check_words,
    db_option,
    json_option,
    limit_option,
    print_json,
    print_table,
    shows_only_the_top,
    top,
)
from abugi.cli._flags import no_effect
from abugi.lexemes.inflection.paradigms import Paradigm, ParadigmRow, SlotChart

NAMED = 10
TOP_WORD_CLASSES, TOP_CELLS = 4, 10
NO_FORM = "-"


@click.command()
@click.argument("word", required=False, callback=check_words)
@click.option("--number", metavar="N", type=click.IntRange(1), help="Only paradigm N.")
@click.option("--slots", is_flag=True, help="Print the order of each word class's affixes instead.")
@click.option(
    "--examples",
    metavar="N",
    type=click.IntRange(0),
    default=3,
    show_default=True,
    help="The lexemes whose forms are shown.",
)
@limit_option
@json_option
@db_option
def command(
    grammar: Grammar,
    word: str | None,
    number: int | None,
    slots: bool,
    examples: int,
    limit: int | None,
    as_json: bool,
) -> None:
    """Print each word class with a row for each cell, or only the inflection class of WORD.

    A form with * is predicted. Where a word class has several inflection classes, each has one
    column unless --examples is given.

    \b
    Example:
      abugi paradigms --limit 5
      abugi paradigms walked
      abugi paradigms --slots
    """
    listing: Sequence[Paradigm | SlotChart]
    if slots:
        no_effect("with --slots", "number", "examples")
        listing = charts = grammar.slots(word=word)[:limit]
    else:
        listing = paradigms = grammar.paradigms(
            word=word, number=number, examples=examples, limit=limit
        )
    if as_json:
        print_json([each.as_dict() for each in listing])
    elif not listing and limit != 0:
        reason = "" if word is None else f": too few forms of {word!r} have been read"
        click.echo(f"No paradigm found{reason}.", err=True)
    elif slots:
        for chart in top(charts, "word classes", TOP_WORD_CLASSES):
            _print_chart(chart)
    else:
        word_classes = defaultdict(list)
        for paradigm in paradigms:
            word_classes[paradigm.word_class].append(paradigm)
        source = click.get_current_context().get_parameter_source("examples")
        cells = TOP_CELLS if word is None and number is None and shows_only_the_top() else None
        shown = top(word_classes.values(), "word classes", TOP_WORD_CLASSES, limit=len(paradigms))
        for own in shown:
            one_each = len(own) > 1 and source is click.core.ParameterSource.DEFAULT
            _print_word_class(own, 1 if one_each else examples, cells)


def _print_word_class(paradigms: Sequence[Paradigm], examples: int, cells: int | None) -> None:
    print(f"Word class {paradigms[0].word_class}")
    for paradigm in paradigms:
        named = ", ".join(paradigm.lexemes[:NAMED]) + ", …" * (paradigm.size > NAMED)
        print(f"Paradigm {paradigm.number}, {paradigm.size:,} lexemes: {named}")
    heads = (example.headword for each in paradigms for example in each.examples[:examples])
    rows = list(_rows(paradigms, examples))
    print_table(("cell", "ending", "lexemes", *heads), rows[:cells])
    if cells and len(rows) > cells:
        print(f"The first {cells} of {len(rows):,} cells; for all, give a WORD or pipe them.")
    print()


def _rows(paradigms: Sequence[Paradigm], examples: int) -> Iterator[list[object]]:
    places = [{cell: place for place, cell in enumerate(each.cells)} for each in paradigms]
    for cell in dict.fromkeys(cell for own in places for cell in own):
        endings, attested, forms = [], 0, []
        for paradigm, own in zip(paradigms, places, strict=True):
            place = own.get(cell)
            forms += [_form(example, place) for example in paradigm.examples[:examples]]
            if place is not None:
                ending = paradigm.endings[place]
                endings.append(" ~ ".join((ending, *paradigm.variants.get(ending, ()))))
                attested += paradigm.attested[place]
        yield [cell, ", ".join(dict.fromkeys(endings)), attested, *forms]


def _form(example: ParadigmRow, place: int | None) -> str:
    if place is None:
        return NO_FORM
    guess = example.predicted[place] if example.predicted else None
    return example.forms[place] or (PREDICTED + guess[0] if guess else NO_FORM)


def _print_chart(chart: SlotChart) -> None:
    print(f"Word class {chart.word_class}: {', '.join(chart.lexemes)}")
    columns = {slot.position: list(slot.affixes) for slot in chart.slots} | {0: ["…"]}
    order = sorted(columns)
    header = [f"slot {position:+}" if position else "stem" for position in order]
    print_table(header, zip_longest(*map(columns.__getitem__, order), fillvalue=""))
    print()
