"""`abugi correct`"""

import os
import shlex
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

import click

import abugi
from abugi.analysis import Analysis
from abugi.api.corrections import editing
from abugi.api.grammar import Grammar
from abugi.api.lexemes.corrections import statements_of
from abugi.cli._common import (
    check_words,
    db_option,
    encoding_option,
    json_option,
    print_analyses,
    print_json,
    print_table,
    strict_option,
    top,
)
from abugi.cli._flags import no_effect
from abugi.corrections.changes import Changes
from abugi.errors import NotFoundError
from abugi.text.io.lines import some
from abugi.text.lexicons.reader import read_lexicon, to_pin
from abugi.text.words.normalise import normalise_many

EXAMPLES, QUESTIONS = 5, 10

Pairs = tuple[tuple[str, str], ...]


def _pair_option(name: str, metavar: str, help: str) -> Any:
    return click.option(
        name, nargs=2, multiple=True, metavar=metavar, callback=check_words, help=help
    )


@click.command()
@click.argument("given", metavar="[WORD MORPH... | FILE]", nargs=-1, callback=check_words)
@click.option("--file", "path", metavar="FILE", help="Pin every row of a lexicon.")
@_pair_option("--same", "WORD WORD", "These two words are one lexeme.")
@_pair_option("--apart", "WORD WORD", "These two words are not one lexeme.")
@_pair_option("--headword", "WORD HEADWORD", "Name the headword of a word's lexeme.")
@click.option(
    "--remove", metavar="WORD", multiple=True, callback=check_words, help="Drop its corrections."
)
@click.option("--only", is_flag=True, help="Change the named words alone.")
@click.option("--dry-run", is_flag=True, help="Show what would move, and store nothing.")
@click.option("--undo", is_flag=True, help="Take back the last change of corrections.")
@click.option("--list", "listing", is_flag=True, help="Print the corrections of cuts.")
@click.option("--list-lexemes", is_flag=True, help="Print the corrections of lexemes.")
@click.option(
    "--suggest", metavar="N", type=click.IntRange(1), help="Print the N words to label next."
)
@click.option(
    "--suggest-lexemes",
    metavar="N",
    type=click.IntRange(1),
    help="Print N doubtful pairs of words.",
)
@encoding_option
@strict_option
@json_option
@db_option
def command(
    grammar: Grammar,
    given: tuple[str, ...],
    path: str | None,
    same: Pairs,
    apart: Pairs,
    headword: Pairs,
    remove: tuple[str, ...],
    only: bool,
    dry_run: bool,
    undo: bool,
    listing: bool,
    list_lexemes: bool,
    suggest: int | None,
    suggest_lexemes: int | None,
    as_json: bool,
    **reading: Any,
) -> None:
    """Fix a cut or a lexeme. Similar words follow, and it says which.

    \b
    Example:
      abugi correct hopeless hope less --dry-run
      abugi correct --same went go --apart news new --headword went go
      abugi correct --suggest 50 > next.tsv     # edit it, then:
      abugi correct --file next.tsv
    """
    showing = listing or list_lexemes or suggest or suggest_lexemes
    adding = given or path or same or apart or headword
    if not (adding or remove or undo or showing):
        raise click.UsageError("give a word and its morphs, or one of the options that --help has")
    if undo and (adding or remove or dry_run):
        raise click.UsageError("--undo takes no correction and no --dry-run; run it by itself")
    if not adding:
        no_effect("without a correction", "only", *(() if remove else ("dry_run",)))
    pins = _pins(given, path, reading)
    if adding or remove or undo:
        if undo:
            changes = grammar.undo_correction()
        else:
            edit = replace(_removal(grammar, remove), pin=pins, only=only)
            if same or apart or headword:
                stated = statements_of(grammar, same=same, apart=apart, headwords=dict(headword))
                edit = replace(edit, state=stated)
            changes = editing.commit(grammar.database, grammar.loaded, edit, dry_run=dry_run)
        if dry_run or pins:
            click.echo("A dry run: nothing is stored." if dry_run else _pinned(pins), err=True)
        if as_json and not showing:
            print_json(changes.as_dict())
        else:
            click.echo("\n".join(_described(changes, dry_run)), err=bool(showing))
    if listing:
        pinned = grammar.corrections()
        print_analyses(pinned if as_json else top(pinned, "cuts"), labels=True, as_json=as_json)
    if list_lexemes and as_json:
        print_json([each._asdict() for each in abugi.lexeme_corrections(grammar)])
    elif list_lexemes:
        print_table(("word", "kind", "other"), top(grammar.lexeme_corrections(), "corrections"))
    if suggest:
        print_analyses(grammar.uncertain(suggest), as_json=as_json)
    if suggest_lexemes and as_json:
        print_json([each._asdict() for each in grammar.uncertain_lexemes(suggest_lexemes)])
    elif suggest_lexemes:
        doubts = grammar.uncertain_lexemes(suggest_lexemes)
        rows = ((a, b, "same" if now else "apart", f"{p:.2f}") for a, b, now, p in doubts)
        print_table(("word", "other", "now", "probability"), rows)
    elif suggest:
        _ask_of_lexemes(grammar, min(suggest, QUESTIONS))


def _ask_of_lexemes(grammar: Grammar, limit: int) -> None:
    """On standard error, so that the output of `--suggest` stays a lexicon."""
    with suppress(NotFoundError):  # a format 1 file has no lexemes
        if doubts := grammar.uncertain_lexemes(limit):
            click.echo("These lexemes are in doubt too:", err=True)
        for word, other, together, _ in doubts:
            now, fix = ("one lexeme", "--apart") if together else ("apart", "--same")
            remedy = shlex.join([fix, word, other])
            click.echo(f"  {word} and {other} are {now}; if wrong: {remedy}", err=True)


def _pins(given: tuple[str, ...], path: str | None, reading: dict[str, Any]) -> list[Analysis]:
    pins, paths = [], [path] if path else []
    if len(given) > 1:
        pins.append(_typed(given[0], " ".join(given[1:])))
    elif given and given[0] != "-" and not os.path.exists(given[0]):
        raise click.ClickException(
            f"{given[0]}: no such file; to pin a word, give its morphs after it: walked walk ed"
        )
    else:
        paths += given
    if not paths:
        no_effect("without a file", "encoding", "strict")
    return pins + [row.analyses[0] for one in paths for row in to_pin(read_lexicon(one, **reading))]


def _removal(grammar: Grammar, words: tuple[str, ...]) -> editing.Edit:
    """A word may have a correction of its cuts, of its lexeme, or both."""
    if not words:
        return editing.Edit()
    words = tuple(normalise_many(words, grammar.settings.orthography))
    stated = {word for each in abugi.lexeme_corrections(grammar) for word in each.words}
    pinned = {each.word for each in grammar.corrections()}
    unpin = [word for word in words if word in pinned or word not in stated]
    return editing.Edit(unpin=unpin, unstate=stated.intersection(words))


def _described(changes: Changes, dry_run: bool) -> Iterator[str]:
    if not (changes.recut or changes.regrouped):
        yield "No other word would move." if dry_run else "No other word moved."
    verb = "would change" if dry_run else "changed"
    for moved, what in ((changes.recut, "cuts"), (changes.regrouped, "headword")):
        if moved:
            yield f"This {verb} the {what} of {some(len(moved), 'other word')}:"
            yield from (f"  {word}: {old} → {new}" for word, old, new in moved[:EXAMPLES])


def _pinned(pins: list[Analysis]) -> str:
    """One analysis is echoed, so that a slip such as a forgotten word is seen."""
    if len(pins) > 1:
        return f"Pinned {len(pins):,} analyses."
    word, morphs = pins[0].word, " ".join(pins[0].morphs)
    doubt = f" These morphs do not spell it; `--remove {word}` undoes this."
    return f"Pinned {word} as {morphs}." + (doubt if pins[0].cuts is None else "")


def _typed(word: str, analysis: str) -> Analysis:
    """Read `walk ed`, `walk-ed` or `walk:STEM ed:SUFFIX`."""
    if "-" not in word and analysis.replace("-", "").lower() == word.lower():
        analysis = analysis.replace("-", " ")
    morphs = analysis.replace(" @@", " ").split()
    if "".join(morphs) != word and all(":" in morph for morph in morphs):
        pairs = [morph.rsplit(":", 1) for morph in morphs]
        return Analysis.from_morphs(word, (pair[0] for pair in pairs), (pair[1] for pair in pairs))
    return Analysis.from_morphs(word, morphs)
