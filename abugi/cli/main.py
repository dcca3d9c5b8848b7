"""The `abugi` command: finds the subcommands, and turns errors into one line."""

import gc
import importlib
import io
import logging
import os
import pkgutil
import sys
from pathlib import Path
from typing import Any

import click

from abugi import compiling
from abugi.cli._waiting import sign_of_life
from abugi.errors import AbugiError

JOBS = {
    "Learn": "ingest correct info",
    "Apply the grammar": "lemmatize inflect segment join gloss texts",
    "Read the grammar": "forms paradigms rules signatures morphemes classes explain find examples",
    "Train and evaluate": "train evaluate compare curve tune",
    "Share": "export import serve",
}


class Commands(click.Group):
    """Each module of this package is a command, imported only when it is called."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        names = (module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]))
        return sorted(name.rstrip("_") for name in names if name != "main" and name[0] != "_")

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        module = "import_" if cmd_name == "import" else cmd_name
        command: click.Command = importlib.import_module(f"abugi.cli.{module}").command
        command.name = cmd_name
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        rest = {name: self.get_command(ctx, name) for name in self.list_commands(ctx)}
        for job, names in {**JOBS, "Other": " ".join(rest)}.items():
            commands = [(name, rest.pop(name, None)) for name in names.split()]
            width = formatter.width - 16
            if rows := [(f"{n:10}", c.get_short_help_str(width)) for n, c in commands if c]:
                with formatter.section(job):
                    formatter.write_dl(rows)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            result = super().invoke(ctx)
            sys.stdout.flush()
            return result
        except AbugiError as error:
            raise click.ClickException(str(error)) from error
        except BrokenPipeError:
            raise  # click ends quietly on this one
        except OSError as error:
            _drop_unwritable_output()
            place = f"{error.filename}: " if error.filename else ""
            raise click.ClickException(f"{place}{error.strerror or error}") from error
        except MemoryError as error:
            raise click.ClickException("out of memory; what was committed is kept") from error
        except KeyboardInterrupt:
            click.echo("\nInterrupted; what was committed is kept.", err=True)
            ctx.exit(130)


class Notices(logging.Handler):
    """Writes to whatever standard error is now, which a progress bar may have replaced."""

    def emit(self, record: logging.LogRecord) -> None:
        lead = "Warning: " if record.levelno >= logging.WARNING else ""
        print(lead + record.getMessage(), file=sys.stderr, flush=True)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="abugi", prog_name="abugi")
def cli() -> None:
    """Learn the morphology of a language from raw text.

    \b
    Example:
      abugi ingest novel.txt
      abugi paradigms --limit 3
      abugi lemmatize tried
      abugi segment unkindly
    """
    log = logging.getLogger("abugi")
    log.setLevel(logging.INFO)
    if not any(isinstance(handler, Notices) for handler in log.handlers):
        log.addHandler(Notices())


def main() -> None:
    """Run the command line, in UTF-8 whatever the locale."""
    for stream, errors in ((sys.stdout, "surrogateescape"), (sys.stderr, "backslashreplace")):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors=errors)
    compiling.own_process = True
    # The matrices are small, and OpenBLAS's idle threads would spin on the cores that ours need.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports and word lists make millions of objects and few cycles: collect seldom.
    gc.set_threshold(2_000_000, 50, 100)
    try:
        with sign_of_life():
            cli(prog_name="abugi")
    finally:
        gc.freeze()  # or the interpreter walks them all once more as it exits


def _drop_unwritable_output() -> None:
    """Python would try a full disk again as it exits, and print the failure a second time."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
