"""`abugi texts`"""

import sys

import click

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

_COLUMNS = ("name", "words", "checked", "format", "model")


def _place(text: str) -> tuple[int, int]:
    record, _, word = text.partition(".")
    if not (record.isdecimal() and word.isdecimal()):
        raise click.UsageError(f"{text!r} is no place; write the first word of a text as 0.0")
    return int(record), int(word)


@click.command()
@click.argument("name", required=False, callback=check_words)
@click.option("--add", "file", metavar="FILE", help="Keep this text, as NAME or by its own name.")
@click.option("--model", metavar="NAME", help="The model that drafts it from now on; '' for none.")
@click.option(
    "--check",
    nargs=3,
    multiple=True,
    metavar="RECORD.WORD MORPHS GLOSSES",
    callback=check_words,
    help="Give one word its analysis. Both numbers count from 0, as in --json.",
)
@click.option("--uncheck", multiple=True, metavar="RECORD.WORD", help="Make it a guess again.")
@click.option("--delete", is_flag=True, help="Drop the text and all that was checked in it.")
@click.option("--to", type=click.Choice(WRITTEN), help="The format to write.  [default: its own]")
@click.option("--output", "-o", metavar="FILE", help="Write the text here.")
@interlinear_options
@json_option
@db_option
def command(
    grammar: Grammar,
    name: str | None,
    file: str | None,
    model: str | None,
    check: tuple[tuple[str, str, str], ...],
    uncheck: tuple[str, ...],
    delete: bool,
    to: str | None,
    output: str | None,
    format: str | None,
    tiers: dict[str, str],
    encoding: str | None,
    strict: bool,
    as_json: bool,
) -> None:
    """List, add, edit, print or delete the texts that are kept for glossing.

    With NAME alone, it prints that text with its checked words and with guesses for the others.
    Otherwise it lists the texts, after any change. The explorer works on the same texts.

    \b
    Example:
      abugi texts story --add corpora/unglossed.txt --model kelu
      abugi texts story --check 1.1 gudo-mu boat-LOC
      abugi texts story --to flextext -o story.flextext
    """
    edits = {
        **dict.fromkeys(map(_place, uncheck)),
        **{_place(place): (morphs, glosses) for place, morphs, glosses in check},
    }
    editing = bool(edits) or (model is not None and not file)
    if delete and (file or editing or to or output):
        raise click.UsageError("--delete takes a NAME and nothing else")
    if name is None and not file and (editing or delete or to or output):
        raise click.UsageError("give the NAME of a text; `abugi texts` lists them")
    if not file:
        no_effect("without --add", "format", "tiers", "encoding", "strict")
    if as_json:
        no_effect("with --json", "to", "output")
    check_output(output, grammar, file)
    if file:
        reading = {"format": format, "tiers": tiers, "encoding": encoding, "strict": strict}
        name = grammar.add_text(file, name=name, model=model or None, **reading)
    if name is not None and editing:
        grammar.edit_text(name, edits, model=model)
    if name is not None and delete:
        grammar.delete_text(name)
    elif name is not None and (to or output or not (file or editing)):
        text = grammar.text(name)
        if as_json:
            print_json(text.as_dict())
        elif output in (None, "-"):
            sys.stdout.buffer.write(text.data(to))
        else:
            write_file(output, [text.data(to)])
        return
    if as_json:
        print_json(grammar.texts())
    else:
        rows = ([text[column] for column in _COLUMNS] for text in top(grammar.texts(), "texts"))
        print_table(_COLUMNS, (["" if cell is None else cell for cell in row] for row in rows))
