"""`abugi gloss`"""

import sys

import click

import abugi
from abugi.api.grammar import Grammar
from abugi.cli._common import (
    check_words,
    db_option,
    json_option,
    print_json,
    print_table,
    top,
)
from abugi.cli._flags import no_effect
from abugi.cli._glosses import interlinear_options
from abugi.cli._scores import check_output
from abugi.outputs import write_file
from abugi.text.interlinear.files import WRITTEN


@click.command()
@click.argument("file", required=False)
@click.option("--model", metavar="NAME", help="A model that was trained on interlinear text.")
@click.option("--to", type=click.Choice(WRITTEN), help="The format to write.  [default: FILE's]")
@click.option("--output", "-o", metavar="FILE", help="Write the draft here.")
@interlinear_options
@click.option(
    "--set",
    "given",
    nargs=2,
    multiple=True,
    metavar="MORPH GLOSS",
    callback=check_words,
    help="Gloss a morpheme (noru, -ni, ma-) in every word from now on.",
)
@click.option(
    "--remove", multiple=True, metavar="MORPH", callback=check_words, help="Drop its gloss."
)
@click.option(
    "--role",
    type=click.Choice(["stem", "prefix", "suffix", "infix"]),
    help="The only role in which a MORPH without a hyphen has the gloss.",
)
@click.option("--list", "listing", is_flag=True, help="List the morphemes that have a gloss.")
@json_option
@db_option
def command(
    grammar: Grammar,
    file: str | None,
    model: str | None,
    to: str | None,
    output: str | None,
    format: str | None,
    tiers: dict[str, str],
    encoding: str | None,
    strict: bool,
    given: tuple[tuple[str, str], ...],
    remove: tuple[str, ...],
    role: str | None,
    listing: bool,
    as_json: bool,
) -> None:
    """Draft morphs and glosses for the lines of FILE that have none.

    FILE is plain text, SIGMORPHON's interlinear text, Toolbox, .flextext, .eaf or CLDF. It is
    printed with all that it had, and the drafts. A meaning that is not known is ???.

    \b
    Example:
      abugi train kelu corpora/glossed.txt
      abugi gloss --model kelu corpora/unglossed.txt
      abugi gloss --set gudo boat --set -ni PL
    """
    if not (file or given or remove or listing):
        raise click.UsageError("give a FILE to gloss, or --set, --remove or --list")
    if file and listing:
        raise click.UsageError("--list takes no FILE")
    if not file:
        no_effect(
            "without a FILE", "model", "to", "output", "format", "tiers", "encoding", "strict"
        )
    if as_json:
        no_effect("with --json", "to", "output")
    if not (given or remove):
        no_effect("without --set or --remove", "role")
    check_output(output, grammar, file)
    abugi.set_glosses(grammar, {**dict.fromkeys(remove), **dict(given)}, role=role)
    if file:
        draft = abugi.gloss(
            grammar, file, model=model, format=format, tiers=tiers, encoding=encoding, strict=strict
        )
        if as_json:
            print_json(draft.as_dict())
        elif output in (None, "-"):
            sys.stdout.buffer.write(draft.data(to))
        else:
            write_file(output, [draft.data(to)])
    elif as_json:
        print_json([morph.as_dict() for morph in abugi.list_glosses(grammar)])
    elif listing:
        rows = [(m.marked(m.form), m.gloss, m.role or "any") for m in abugi.list_glosses(grammar)]
        print_table(("morpheme", "gloss", "role"), top(rows, "glosses"))
