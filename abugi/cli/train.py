"""`abugi train`"""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

import abugi
from abugi.api.grammar import Grammar
from abugi.api.models.lexicons import read_examples
from abugi.cli._common import db_option, json_option, print_json, strict_option
from abugi.cli._flags import no_effect
from abugi.cli._glosses import tier_option
from abugi.supervised.options import DECODERS, FORMATS, LEARNERS, TASKS, WEIGHTINGS, Options

KINDS = {"words": "lexicon words", "induced": "induced analyses"}
TASK_HELP = (
    "m1: boundaries; m2: derivation or inflection; m3: any labels; full: labels and "
    "spelling changes; phonemes: pronunciation; auto: all that LEXICON holds."
)
DEFAULTS = Options()


def _choice(name: str, choices: Sequence[str], help: str) -> Callable[[Any], Any]:
    default = getattr(DEFAULTS, name, choices[0])
    return click.option(f"--{name}", type=click.Choice(choices), default=default, help=help)


@click.command(context_settings={"show_default": True})
@click.argument("name")
@click.argument("lexicon", required=False)
@click.option("--from-induced", is_flag=True, help="Learn from confident induced analyses.")
@_choice("learner", LEARNERS, "`combined` is the most accurate, and the slowest to train.")
@_choice("decoder", DECODERS, "How the classes of neighbouring letters are made to agree.")
@click.option("--window", default=DEFAULTS.window, metavar="N", help="Letters a side.")
@_choice("task", TASKS, TASK_HELP)
@_choice("weighting", WEIGHTINGS, "The feature weights of ib1-ig and igtree.")
@click.option(
    "-k",
    "--neighbours",
    default=DEFAULTS.neighbours,
    metavar="N",
    help="How many distinct distances vote in ib1 and ib1-ig.",
)
@click.option(
    "--check/--no-check",
    default=DEFAULTS.check,
    help="Prefer known morphemes where the classifier proposes an unknown one.",
)
@click.option("--affixes", metavar="FILE", help="Label LEXICON by rows like `un- 1`, `-ity 2`.")
@_choice("format", FORMATS, "`paradigms` is UniMorph's lemma, form, features.")
@click.option("--encoding", metavar="NAME", help="LEXICON's encoding, if it cannot be guessed.")
@tier_option
@strict_option
@click.option("--update", is_flag=True, help="Add LEXICON to the stored ib1 or ib1-ig model.")
@click.option("--delete", is_flag=True, help="Remove the stored model.")
@json_option
@db_option
def command(
    grammar: Grammar,
    name: str,
    lexicon: str | None,
    format: str,
    encoding: str | None,
    tiers: dict[str, str],
    strict: bool,
    update: bool,
    delete: bool,
    as_json: bool,
    **options: Any,
) -> None:
    """Train a supervised model and store it as NAME.

    LEXICON has rows of `word<TAB>morph morph`. Morphs may carry labels (walk:V ed:PST), be
    canonical (tries: try s), or be phones. LEXICON may also be interlinear text (SIGMORPHON's,
    Toolbox, .flextext, .eaf, CLDF) or LIFT; the model then drafts glosses too: see `abugi gloss`.

    \b
    Example:
      abugi train english corpora/lexicon.tsv
      abugi segment --model english --labels unlocked carries
    """
    source = click.get_current_context().get_parameter_source
    given = [key for key in options if source(key) is not ParameterSource.DEFAULT]
    if lexicon is None:
        no_effect("without a LEXICON", "format", "encoding", "tiers", "strict")
    if delete:
        if lexicon or update or given:
            raise click.UsageError("--delete takes only the model's name")
        no_effect("with --delete", "as_json")
        abugi.delete_model(grammar, name)
        return
    if update and (given or not lexicon):
        raise click.UsageError("--update takes a LEXICON, and keeps the model's own options")
    if lexicon is None and not options["from_induced"] and Path(name).is_file():
        raise click.UsageError(f"name the model first: abugi train NAME {name}")
    entries = None
    if lexicon is not None:
        entries = read_examples(
            lexicon, format=format, encoding=encoding, strict=strict, tiers=tiers
        )
    if update and entries is not None:
        info = abugi.update_model(grammar, name, entries).info()
    else:
        info = abugi.train(grammar, name, entries, **options).info()
    method = Options(info["learner"], info["decoder"], task=info["task"])
    no_effect(f"on this {method.learner} model", *method.ignored(seeded=options["from_induced"]))
    if as_json:
        print_json(info)
        return
    words = [f"{info[key]:,} {kind}" for key, kind in KINDS.items() if info[key]]
    glosses = ", with glosses" if info.get("glosses") else ""
    print(f"{name}: {method}, task {info['task']}, from {' and '.join(words)}{glosses}")
