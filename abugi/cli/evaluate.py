"""`abugi evaluate`"""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

import click

import abugi
from abugi.api.grammar import Grammar
from abugi.api.models.lexicons import read_examples
from abugi.cli._common import db_option, json_option, print_json, spelled, top
from abugi.cli._flags import no_effect
from abugi.cli._glosses import print_gloss_scores, tier_option
from abugi.cli._scores import RATES, Table, print_tables, reading_options, with_intervals
from abugi.evaluate.scores.levels import UNSEEN_SHARE
from abugi.supervised.options import DECODERS, TASKS
from abugi.text.interlinear.tiered import WITH_GUESSES
from abugi.text.lexicons.lemmas import looks_like_lemmas, read_lemmas

if TYPE_CHECKING:
    from abugi.evaluate.scores.lemmas import LemmaScore
    from abugi.evaluate.scores.results import CrossValidation, Evaluation

LEVEL_FIGURES = ("instances", "words", "precision", "recall")


@click.command()
@click.argument("gold")
@click.option("--model", metavar="NAME", help="Score this model, not the induced grammar.")
@click.option("--predictions", metavar="FILE", help="Score this file, such as another tool's.")
@click.option("--min-confidence", type=float, metavar="P", help="As for `segment`.")
@click.option("--lemmas", is_flag=True, help="GOLD has lemmas.  [default: as it looks]")
@click.option("--broad", is_flag=True, help="For lemmas, as for `lemmatize`.")
@click.option("--errors", is_flag=True, help="List the words that came out wrong.")
@click.option(
    "--unseen-share",
    default=UNSEEN_SHARE,
    show_default=True,
    metavar="P",
    help="The share of new words that the free-text estimate assumes.",
)
@click.option("--lexicon", metavar="FILE", help="The model's training data, for that estimate.")
@click.option("--folds", type=int, metavar="K", help="Cross-validate learners on GOLD instead.")
@click.option(
    "--learner",
    "learners",
    multiple=True,
    metavar="NAME",
    help="To cross-validate, as in igtree, ib1-ig:unigram or induced. Repeat it to compare.",
)
@click.option("--decoder", type=click.Choice(DECODERS), help="For --folds, as for `train`.")
@click.option("--window", type=int, metavar="N", help="For --folds, as for `train`.")
@click.option("--task", type=click.Choice(TASKS), help="For --folds, as for `train`.")
@click.option("--affixes", metavar="FILE", help="For --folds, as for `train`.")
@click.option("--seed", default=0, help="For the bootstrap and the folds.")
@tier_option
@reading_options
@json_option
@db_option
def command(
    grammar: Grammar,
    gold: str,
    model: str | None,
    predictions: str | None,
    min_confidence: float | None,
    lemmas: bool,
    broad: bool,
    errors: bool,
    unseen_share: float,
    lexicon: str | None,
    folds: int | None,
    learners: tuple[str, ...],
    seed: int,
    encoding: str | None,
    strict: bool,
    as_json: bool,
    tiers: dict[str, str],
    **training: Any,
) -> None:
    """Score cuts, lexemes or glosses against GOLD.

    GOLD has `word<TAB>morph morph` for cuts, and `word<TAB>lemma` or CoNLL-U for lexemes.
    Interlinear text, with --model, is for glosses. Figures are percentages, with 95% bootstrap
    intervals in brackets.

    \b
    Example:
      abugi evaluate corpora/lexicon.tsv
      abugi evaluate treebank.conllu
      abugi evaluate corpora/lexicon.tsv --folds 10 --learner ib1-ig --learner igtree
    """

    training = {name: value for name, value in training.items() if value is not None}
    validating = folds is not None or bool(learners)
    segmenting = min_confidence is not None or lexicon
    if training and not validating:
        raise click.UsageError(f"--{min(training)} goes with --folds")
    if validating and (predictions or segmenting):
        raise click.UsageError("--folds takes no --predictions, --min-confidence or --lexicon")
    if predictions and (model or segmenting):
        raise click.UsageError("--predictions takes no --model, --min-confidence or --lexicon")

    if (lemmas or broad) and (model or validating):
        raise click.UsageError("only the induced grammar has lexemes; drop --model and --folds")
    if lemmas or broad or (not (model or validating) and looks_like_lemmas(gold, encoding)):
        no_effect("on lemmas", "min_confidence", "unseen_share", "lexicon", "seed")
        orthography = grammar.settings.orthography
        read_pairs = partial(read_lemmas, encoding=encoding, strict=strict, orthography=orthography)
        guessed = read_pairs(predictions) if predictions else None
        scored = abugi.evaluate_lemmas(grammar, read_pairs(gold), broad=broad, predictions=guessed)
        _print_lemmas(scored, errors=errors, as_json=as_json)
        return
    if predictions:
        no_effect("with --predictions", "unseen_share")
    if set(learners) == {"induced"}:
        no_effect("on the induced grammar", *training)

    read = partial(read_examples, encoding=encoding, strict=strict, tiers=tiers)
    true = read(gold)
    predicted = read(predictions, tiers=WITH_GUESSES | tiers) if predictions else None
    shown = {"errors": errors, "as_json": as_json}
    if not validating and print_gloss_scores(grammar, true, model, predicted, **shown):
        return
    shared: dict[str, Any] = {"model": model, "unseen_share": unseen_share, "seed": seed}
    result: Evaluation | CrossValidation
    if validating:
        folds = 10 if folds is None else folds
        result = abugi.cross_validate(
            grammar, true, learners=learners, folds=folds, **shared, **training
        )
        tables = _mistakes(result.pooled) if errors else _validation(result)
    else:
        if predicted is not None:
            result = abugi.score(true, predicted, seed=seed)
        else:
            known = read(lexicon) if lexicon else None
            result = abugi.evaluate_on(
                grammar, true, min_confidence=min_confidence, lexicon=known, **shared
            )
        tables = _mistakes({"": result}) if errors else _evaluation(result)
    if as_json:
        print_json(result.as_dict(errors=errors))
    else:
        print_tables(tables)


def _print_lemmas(scored: "LemmaScore", *, errors: bool, as_json: bool) -> None:
    if as_json:
        print_json(scored.as_dict(errors=errors))
    elif errors:
        print_tables([(("word", "lemma", "headword"), top(scored.errors, "errors"))])
    else:
        print_tables([(list(scored.as_dict()), [list(scored.as_dict().values())])])


def _evaluation(result: "Evaluation") -> Iterator[Table]:
    scores = {
        "boundaries": result.boundaries,
        "written boundaries": result.written_boundaries,
        "phones" if "phonemes" in result.levels else "morphemes": result.morphemes,
    }
    rows = [[name, *with_intervals(score)] for name, score in scores.items() if score]
    if result.rules:
        rows.append(["rules", *(f"{value:.2f}" for value in result.rules[:3]), ""])
    yield ("measure", *RATES), rows

    levels = dict(result.levels)
    levels.update({f"free text: {name}": row for name, row in (result.free_text or {}).items()})
    figures = [[name, *map(row.get, LEVEL_FIGURES)] for name, row in levels.items()]
    yield ("level", *LEVEL_FIGURES), figures

    sizes = (result.words, result.known_words, len(result.errors), result.parse_distance)
    yield ("gold words", "known", "errors", "parse distance"), [sizes]


def _validation(result: "CrossValidation") -> Iterator[Table]:
    summaries = {learner: result.summary(learner) for learner in result.folds}
    names = [name.replace("_", " ") for name in next(iter(summaries.values()))]
    rows = [
        [learner, *(f"{mean:.2f} ± {deviation:.2f}" for mean, deviation in summary.values())]
        for learner, summary in summaries.items()
    ]
    yield ("learner", *names), rows
    if tests := [
        [first, second, name.replace("_", " "), lead, t, f"{p:.4f}", f"{corrected:.4f}"]
        for (first, second, name), (lead, t, p, corrected) in result.tests().items()
    ]:
        yield ("learner", "against", "figure", "lead", "t", "p", "corrected p"), tests


def _mistakes(results: "dict[str, Evaluation]") -> Iterator[Table]:
    several = len(results) > 1
    rows = [
        [
            mistake.gold.word,
            *(spelled(each, labels=mistake.kind == "label") for each in mistake[:2]),
            mistake.kind,
            *[learner] * several,
        ]
        for learner, result in results.items()
        for mistake in result.errors
    ]
    yield ("word", "gold", "predicted", "kind", *["learner"] * several), top(rows, "errors")
