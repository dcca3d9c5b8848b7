"""The plots of the report and of the learning curve. No window is opened."""

import io
import re
from collections.abc import Mapping, Sequence

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from abugi.evaluate.compare.findings import LONGEST, GoldScores, Share
from abugi.evaluate.scores.measures import percent
from abugi.evaluate.stages import CurvePoint, Stage

# Okabe and Ito's colours, which stay apart for colour-blind readers.
INDUCED, SUPERVISED, SHARED = "#0072b2", "#d55e00", "#009e73"
INK, MUTED, RULE = "#1f2933", "#616e7c", "#e4e7eb"
REPORT_SIZE = (4.6, 2.75)
FEW = 10


def scores(verdict: GoldScores) -> Figure:
    """Both sides' boundary scores on the gold, with their intervals."""
    figure, axes = _canvas("percent")
    names = ("precision", "recall", "f1", "words")
    sides = (("induced", verdict.induced, INDUCED), ("supervised", verdict.supervised, SUPERVISED))
    for shift, (label, score, colour) in zip((-0.2, 0.2), sides, strict=True):
        places = [place + shift for place in range(len(names))]
        lows, highs = zip(*(score.intervals[name] for name in names), strict=True)
        heights = [getattr(score, name) for name in names]
        bars = axes.bar(places, heights, 0.37, color=colour, label=label)
        axes.vlines(places, lows, highs, color=INK, linewidth=1.2)
        axes.bar_label(bars, fmt="%.0f", label_type="center", color="white", fontsize=9)
    axes.set_xticks(range(len(names)), ["precision", "recall", "F1", "whole words"])
    axes.set_xlabel("boundaries, with 95% intervals")
    figure.legend(loc="outside upper right", ncols=2, frameon=False, fontsize=9, borderpad=0)
    return figure


def by_confidence(shares: Mapping[float, Share]) -> Figure:
    """How often the model shares an induced cut, by the inducer's confidence in it."""
    labels = [f"{low:.1f}–{low + 0.1:.1f}\nof {share.cases:,}" for low, share in shares.items()]
    return _bars(labels, list(shares.values()), "confidence of the induced cut", "% shared")


def by_length(shares: Mapping[int, Share]) -> Figure:
    """How often a word is cut alike, by its length."""
    labels = [f"{letters}{'+' * (letters == LONGEST)}" for letters in shares]
    return _bars(labels, list(shares.values()), "letters in the word", "% cut alike")


def learning(window: int, stages: Sequence[Stage], points: Sequence[CurvePoint]) -> Figure:
    """Parse distance over the moving window, above the rules' precision and recall."""
    figure = Figure(figsize=(8, 5.6), layout="constrained")
    top, bottom = figure.subplots(2, sharex=True, height_ratios=(3, 2))
    _style(top, "parse distance (lower is better)")
    _style(bottom, "rules, percent")
    label = f"mean of the last {window} gold words"
    top.plot(*zip(*points, strict=True), color=INDUCED, alpha=0.45, lw=1, label=label)
    tokens = [stage.tokens for stage in stages]
    means = [stage.distance for stage in stages]
    start = min(points[0].tokens, tokens[0])
    top.plot(
        [start, *tokens], [means[0], *means], color=INK, ds="steps-pre", label="mean of a stage"
    )
    top.set_ylim(bottom=0)
    for name, colour in (("precision", INDUCED), ("recall", SUPERVISED), ("f1", SHARED)):
        values = [getattr(stage.rules, name) for stage in stages]
        bottom.plot(tokens, values, "o-", color=colour, ms=4, label=name.replace("f1", "F1"))
    bottom.set(xlabel="tokens read", ylim=(0, 104))
    if tokens[-1] > 20 * tokens[0]:
        bottom.set_xscale("log")
    bottom.xaxis.set_major_formatter("{x:,.0f}")
    for axes in (top, bottom):
        axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=3, frameon=False, fontsize=9)
    return figure


def inline_svg(figure: Figure, name: str) -> str:
    """The figure as an element for a page. The same figure always gives the same text."""
    text = io.StringIO()
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": name}):
        blank = dict.fromkeys(("Creator", "Date", "Format", "Type"))
        figure.savefig(text, format="svg", metadata=blank, transparent=True)
    svg = text.getvalue()
    # A page needs no namespaces, and its ids must not clash with those of the other plots.
    svg = re.sub(r' xmlns(:\w+)?="[^"]*"| id="\w+[._]\d+"', "", svg[svg.index("<svg") :])
    return svg.replace("xlink:href", "href")


def _bars(labels: Sequence[str], shares: Sequence[Share], across: str, upward: str) -> Figure:
    figure, axes = _canvas(upward)
    heights = [percent(share.agreed, share.cases) for share in shares]
    bars = axes.bar(range(len(labels)), heights, 0.75, color=SHARED, tick_label=labels)
    axes.bar_label(bars, fmt="%.0f", color=MUTED, fontsize=8, padding=2)
    for bar, share in zip(bars, shares, strict=True):
        if share.cases < FEW:
            bar.set_alpha(0.35)
    few = any(share.cases < FEW for share in shares)
    axes.set_xlabel(f"{across} (pale: under {FEW} cases)" if few else across)
    return figure


def _canvas(upward: str) -> tuple[Figure, Axes]:
    figure = Figure(figsize=REPORT_SIZE, layout="constrained")
    axes = figure.subplots()
    _style(axes, upward)
    axes.set(ylim=(0, 108), yticks=range(0, 101, 25))
    return figure, axes


def _style(axes: Axes, upward: str) -> None:
    axes.spines[["top", "right", "left"]].set_visible(False)
    axes.spines["bottom"].set_color(MUTED)
    axes.grid(axis="y", color=RULE)
    axes.set_axisbelow(True)
    axes.tick_params(which="both", length=0, pad=5, labelcolor=INK, labelsize=9)
    axes.set_ylabel(upward)
    for label in (axes.xaxis.label, axes.yaxis.label):
        label.set(color=MUTED, fontsize=9)
