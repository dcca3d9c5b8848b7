"""A learning curve: the ABUGI paper's two evaluations, taken while text streams in."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from io import BytesIO
from os import PathLike
from pathlib import Path
from typing import Any

from abugi.errors import UsageError
from abugi.evaluate.scores.measures import rounded
from abugi.evaluate.stages import CurvePoint, Stage
from abugi.outputs import write_file

PLOT_FORMATS = (".png", ".svg", ".pdf")


@dataclass(frozen=True, slots=True)
class Curve:
    """`window` is the number of gold tokens that each point averages."""

    method: str
    window: int
    stages: Sequence[Stage] = field(repr=False)
    points: Sequence[CurvePoint] = field(repr=False)

    def as_dict(self) -> dict[str, Any]:
        """The form that JSON output takes."""
        figures = {"stages": rounded(self.stages, 3), "points": rounded(self.points, 3)}
        return {"method": self.method, "window": self.window, **figures}

    def plot(self, path: str | PathLike[str]) -> None:
        """Draw the curve into a PNG, SVG or PDF file."""
        from abugi.evaluate.plots import learning

        check_plot_name(path)
        image, format = BytesIO(), Path(path).suffix[1:].lower()
        learning(self.window, self.stages, self.points).savefig(image, format=format, dpi=150)
        write_file(path, [image.getvalue()])


def check_plot_name(path: str | PathLike[str]) -> None:
    """Refuse a file name that does not say which format is wanted."""
    if Path(path).suffix.lower() not in PLOT_FORMATS:
        raise UsageError(f"{path}: a plot's name must end in one of {', '.join(PLOT_FORMATS)}")
