"""All of the default inducer that was fitted to labelled data. It names no letter or language."""

import json
from functools import cache
from pathlib import Path
from typing import NamedTuple

from abugi.induce.lattice.constants import Constants, CutPrior, Priors, Scoring
from abugi.networks import Network, read_networks, write_networks

_CONSTANTS, _CLASSIFIER = (
    Path(__file__).with_name(f"{n}.json") for n in ("constants", "classifier")
)


class CutModel(NamedTuple):
    """The lattice's constants, and the network of the boundary classifier."""

    constants: Constants
    network: Network


@cache
def shipped() -> CutModel:
    """The model that was fitted on all the benchmark languages."""
    stored = json.loads(_CONSTANTS.read_text("utf-8"))
    constants = Constants(
        Priors(**stored["priors"]), CutPrior(**stored["cut_prior"]), Scoring(**stored["scoring"])
    )
    return CutModel(constants, read_networks(_CLASSIFIER)["boundaries"])


def ship(model: CutModel) -> None:
    """Replace the shipped model."""
    stored = {
        part: {name: float(f"{value:.4g}") for name, value in values._asdict().items()}
        for part, values in model.constants._asdict().items()
    }
    _CONSTANTS.write_text(json.dumps(stored, indent=1) + "\n", "utf-8")
    write_networks(_CLASSIFIER, {"boundaries": model.network})
    shipped.cache_clear()
