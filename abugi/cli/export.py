"""`abugi export`"""

import codecs
import os
import re
import sys
from collections.abc import Iterable, Iterator
from typing import Any

import click

from abugi.api.exporting import FORMATS, export, hunspell_files
from abugi.api.grammar import Grammar
from abugi.cli._common import db_option, json_option
from abugi.cli._flags import no_effect
from abugi.outputs import write_files

BY_EXTENSION = {
    ".csv": "csv",
    ".jsonl": "jsonl",
    ".lift": "lift",
    ".dic": "hunspell",
    ".aff": "hunspell",
}


@click.command()
@click.option(
    "--format",
    type=click.Choice([*FORMATS, "hunspell"]),
    help="hunspell writes both files.  [default: counts, or as -o ends in .csv, .jsonl, .lift "
    "or .dic]",
)
@click.option("--model", metavar="NAME", help="A trained model's analyses, not the induced ones.")
@click.option("--corrections", "corrections_only", is_flag=True, help="Only the pinned words.")
@click.option("--labels", is_flag=True, help="morpho-challenge and timbl: add the labels.")
@click.option(
    "--min-confidence", metavar="P", type=click.FloatRange(0, 1), help="Keep only cuts this sure."
)
@click.option(
    "--window", metavar="N", type=click.IntRange(1, 50), default=5, help="timbl: letters a side."
)
@click.option("--broad", is_flag=True, help="elasticsearch, solr, hunspell: join derived words.")
@click.option(
    "--predicted/--attested",
    default=None,
    help="With or without forms that the corpus lacks.  [default: with them in elasticsearch, solr "
    "and synonyms; without in hunspell]",
)
@click.option("-o", "--output", metavar="FILE", help="Write here, not to standard output.")
@json_option
@db_option
def command(
    grammar: Grammar, format: str | None, output: str | None, as_json: bool, **options: Any
) -> None:
    """Write the words, with their analyses or headwords, in another tool's format.

    \b
    Example:
      abugi export --format morfessor -o model.txt
      abugi export --format elasticsearch -o stems.txt
      abugi export --format synonyms -o terms.txt
      abugi export --format hunspell -o language
    """
    if as_json and format not in (None, "counts", "jsonl"):
        raise click.UsageError(f"--json is a format of its own; leave out --format {format}")
    extension = os.path.splitext(output or "")[1].lower()
    format = "jsonl" if as_json else format or BY_EXTENSION.get(extension, "counts")
    files = _files(format, output or "-")
    used = FORMATS[next(iter(files))].parameters
    no_effect(f"on {format}", *(name for name in options if name not in used))
    if options["corrections_only"] and "min_confidence" in used:
        no_effect("on corrections", "min_confidence")
    for path in files.values():
        if path != "-" and os.path.exists(path) and os.path.samefile(path, grammar.database.path):
            raise click.UsageError(f"{path} is the grammar itself; name another file")
    if format == "hunspell":
        contents = hunspell_files(grammar, broad=options["broad"], predicted=options["predicted"])
    else:
        lines = export(grammar, format, **options)
        contents = {format: _array(lines) if as_json else lines}
    if files.get(format) == "-":
        sys.stdout.writelines(contents[format])
        return
    # Excel reads UTF-8 as such only after a byte-order mark.
    encoding = "utf-8-sig" if format == "csv" else "utf-8"
    write_files({files[each]: codecs.iterencode(contents[each], encoding) for each in files})


def _files(format: str, output: str) -> dict[str, str]:
    """The path for each format that is to be written."""
    if format != "hunspell":
        return {format: output}
    if output == "-":
        raise click.UsageError("hunspell has two files; give -o NAME for NAME.dic and NAME.aff")
    name = re.sub(r"(?i)\.(dic|aff)$", "", output)
    return {f"hunspell-{kind}": f"{name}.{kind}" for kind in ("dic", "aff")}


def _array(lines: Iterable[str]) -> Iterator[str]:
    yield "["
    for index, line in enumerate(lines):
        yield f"{',' if index else ''}\n{line.rstrip()}"
    yield "\n]\n"
