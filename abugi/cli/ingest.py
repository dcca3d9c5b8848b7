"""`abugi ingest`"""

import math
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import click

import abugi
from abugi.api.grammar import Grammar
from abugi.cli._common import (
    check_words,
    db_option,
    encoding_option,
    json_option,
    print_json,
    strict_option,
)
from abugi.cli._flags import no_effect
from abugi.settings import GENERATORS, METHODS, METRICS, POINTERS, Settings
from abugi.text.io.lines import some
from abugi.text.readers.table import FORMATS, OPTIONS

_NAMED = sorted(FORMATS)
_ALIASES = {"field": ["--column"]}
_NEXT_STAGE = {"reading": "learning", "learning": "grouping"}


def _weights(_ctx: click.Context, _param: click.Parameter, given: tuple[str, ...]) -> Any:
    weights = {}
    for item in (item for option in given for item in option.split(",")):
        name, _, value = item.partition("=")
        try:
            weights[name.strip().lower()] = float(value)
        except ValueError:
            raise click.BadParameter(f"{item!r} is not METRIC=NUMBER, such as dl=2") from None
    return weights


def _reader_options(command: Callable[..., None]) -> Callable[..., None]:
    for name, description in reversed(OPTIONS.items()):
        flags = f"--{name.replace('_', '-')}", *_ALIASES.get(name, [])
        command = click.option(*flags, name, metavar="NAME", help=description)(command)
    return command


@click.command()
@click.argument("paths", metavar="[PATH]...", nargs=-1)
@click.option(
    "--format",
    metavar="NAME",
    type=click.Choice(_NAMED),
    help=f"What the input is: {', '.join(_NAMED)}.  [default: recognised]",
)
@_reader_options
@encoding_option
@click.option("--speaker", "speakers", metavar="CODE", multiple=True, help="CHAT: only MOT, say.")
@strict_option
@click.option("--again", "--force", is_flag=True, help="Count files that were ingested before.")
@click.option(
    "--examples/--no-examples",
    default=None,
    help="Store lines of the text, and its start in order.  [default: as last time, or store]",
)
@click.option("--wordfreq", metavar="LANG", help="Read wordfreq's list of a language, such as fi.")
@click.option("--language", metavar="CODE", help="Its rules for case and spelling: tr, fa, ru.")
@click.option("--keep-case", is_flag=True, default=None, help="Do not lower the case of words.")
@click.option("--letters", metavar="CHARS", help='Further letters, such as "\'7:".')
@click.option("--inner", metavar="CHARS", help="Characters that count between letters, such as -.")
@click.option("--method", type=click.Choice(METHODS), help="paper is the published learner.")
@click.option(
    "--weight",
    "weights",
    metavar="METRIC=X",
    multiple=True,
    callback=_weights,
    help=f"Weigh one of {', '.join(METRICS)}.  [default: 1]",
)
@click.option(
    "--generator",
    "generators",
    metavar="NAME",
    multiple=True,
    help=f"--method paper: hypotheses by {', '.join(GENERATORS)}; repeat to combine.",
)
@click.option("--pointer", type=click.Choice(POINTERS), help="--method paper: a pointer's cost.")
@click.option("--seed", metavar="N", type=int, help="--method paper: for the random generator.")
@click.option("--scheduler", metavar="ADDRESS", help="Count on a Dask cluster.")
@click.option(
    "--batch-size",
    metavar="MB",
    type=click.FloatRange(1e-6, 1e9),
    help="Commit after this much text.  [default: every 10 seconds]",
)
@click.option(
    "--max-words",
    metavar="N",
    type=click.IntRange(1),
    help="Leave out the rarest new words beyond N.  [default: 2,000,000]",
)
@json_option
@db_option
def command(
    grammar: Grammar,
    paths: tuple[str, ...],
    batch_size: float | None,
    as_json: bool,
    **options: Any,
) -> None:
    """Learn from files, folders, archives or - (standard input), adding to what is there.

    Settings are stored with the grammar, and stay until they are given again. With no PATH, the
    words so far are learned under the settings given. After a kill, the same command resumes.

    \b
    Example:
      abugi ingest novel.txt more-novels/
      abugi ingest --format counts words.tsv
      abugi ingest --field body posts.jsonl.zst
      tail -f chat.log | abugi ingest -
      abugi ingest --weight dl=2
    """
    if not (paths or options["wordfreq"] or grammar.database.exists()):
        raise click.UsageError("name a file or a folder to learn from, or - for standard input")
    if not paths:
        no_effect("without a PATH", "format", "encoding", "speakers", "strict", *OPTIONS)
    if not (paths or options["wordfreq"]):
        no_effect("without a PATH", "again", "scheduler", "batch_size")
    settings = _settings(grammar, options)
    if batch_size is not None:
        if math.isnan(batch_size):
            raise click.UsageError("--batch-size is not a number")
        options["batch_bytes"] = round(batch_size * 1e6)
    options["options"] = {name: options.pop(name) for name in OPTIONS}
    given = {name: value for name, value in options.items() if value is not None}
    with _progress_bar() as progress:
        result = abugi.ingest(grammar, paths, settings=settings, progress=progress, **given)
    if as_json:
        print_json(result.as_dict())
    elif (settings or "examples" in given) and not (paths or result.read):
        click.echo("Stored the settings; `abugi info` shows them.", err=True)
    else:
        account = _account(result.formats, result.passed_over) if result.formats else ""
        click.echo(
            f"{account}Read {some(result.new_tokens, 'token')}, "
            f"with {some(result.new_types, 'new word')}. "
            f"{grammar.database.path} has {some(result.types, 'word')} "
            f"from {some(result.tokens, 'token')}.",
            err=True,
        )


def _account(formats: dict[str, int], passed_over: dict[str, int]) -> str:
    """The formats that were taken, and what was passed over."""
    taken = ", ".join(
        FORMATS[name].description + (f" ({files:,} files)" if files > 1 else "")
        for name, files in formats.items()
    )
    passed = ", ".join(some(number, what) for what, number in passed_over.items())
    return f"Format: {taken}. " + (f"Passed over {passed}. " if passed else "")


def _settings(grammar: Grammar, options: dict[str, Any]) -> Settings | None:
    """Take the settings out of the options, and lay those that were given over the stored ones."""

    def given(*names: str) -> dict[str, Any]:
        values = {name: options.pop(name) for name in names}
        return {name: value for name, value in values.items() if value not in (None, (), {})}

    spelling = given("language", "keep_case", "letters", "inner")
    learning = given("method", "weights", "generators", "pointer", "seed")
    if not (spelling or learning):
        return None
    stored = grammar.settings
    for name in spelling.keys() & {"letters", "inner"}:
        characters = check_words(None, None, spelling[name])  # type: ignore[arg-type]
        spelling[name] = "".join(sorted(set(characters)))
    if "generators" in learning:
        learning["generators"] = tuple(",".join(learning["generators"]).split(","))
    learning["weights"] = {**stored.weights, **learning.get("weights", {})}
    settings = replace(stored, orthography=replace(stored.orthography, **spelling), **learning)
    if settings.method != "paper" and learning.keys() & {"generators", "pointer", "seed"}:
        raise click.UsageError("--generator, --pointer and --seed belong to --method paper")
    return settings


@contextmanager
def _progress_bar() -> Iterator[Callable[[str, int, int | None], None] | None]:
    """A bar for each stage, if someone is watching."""
    if not sys.stderr.isatty():
        yield None
        return

    from rich import filesize
    from rich.console import Console
    from rich.progress import Progress, TaskID, TimeElapsedColumn

    columns: list[Any] = [*Progress.get_default_columns()[:3], "{task.fields[size]}"]
    stages: dict[str, TaskID] = {}
    with Progress(
        *columns, TimeElapsedColumn(), console=Console(stderr=True), transient=True
    ) as bar:

        def show(stage: str, done: int, total: int | None) -> None:
            if stage not in stages:
                stages[stage] = bar.add_task(stage.capitalize(), total=total, size="")
            size = filesize.decimal(done) if stage == "reading" else ""
            bar.update(stages[stage], completed=done, total=total, size=size)
            # A finished bar stands still, so the next one starts before it has steps to report.
            if done == total and (following := _NEXT_STAGE.get(stage)) and following not in stages:
                show(following, 0, None)

        show("reading", 0, None)  # A large folder takes a while to look through.
        yield show
