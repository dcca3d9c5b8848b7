"""Learn the morphology of a language from raw text.

The names in `__all__` are the public API. Each is imported on first use, so that a query does not
wait for libraries that it does not need.
"""

from importlib import import_module
from pkgutil import extend_path
from typing import TYPE_CHECKING, Any

# Lets Python started in a checkout find `abugi.store` and `abugi.supervised`, which lie beside it.
__path__ = extend_path(__path__, __name__)

if TYPE_CHECKING:
    from abugi.analysis import Analysis, Entry, Hypothesis
    from abugi.api.classes import class_tags, guess_classes, word_classes
    from abugi.api.cluster import on_cluster
    from abugi.api.comparison import compare
    from abugi.api.curves import learning_curve
    from abugi.api.evaluation import evaluate_on, score
    from abugi.api.exchange import export, import_file
    from abugi.api.grammar import Grammar
    from abugi.api.ingest import ingest, ingest_text
    from abugi.api.models import Model, delete_model, train, update_model
    from abugi.api.running_text import TextSegmenter, join
    from abugi.api.tuning import tune
    from abugi.api.validation import cross_validate
    from abugi.errors import (
        AbugiError,
        BusyError,
        InputError,
        NotFoundError,
        StoreError,
        UsageError,
    )
    from abugi.grammar.signatures import Morpheme, Signature
    from abugi.settings import Orthography, Settings
    from abugi.text.lexicon import read_lexicon

_MODULES = {
    "analysis": "Analysis Entry Hypothesis",
    "api.classes": "class_tags guess_classes word_classes",
    "api.cluster": "on_cluster",
    "api.comparison": "compare",
    "api.curves": "learning_curve",
    "api.evaluation": "evaluate_on score",
    "api.exchange": "export import_file",
    "api.grammar": "Grammar",
    "api.ingest": "ingest ingest_text",
    "api.models": "Model delete_model train update_model",
    "api.running_text": "TextSegmenter join",
    "api.tuning": "tune",
    "api.validation": "cross_validate",
    "errors": "AbugiError BusyError InputError NotFoundError StoreError UsageError",
    "grammar.signatures": "Morpheme Signature",
    "settings": "Orthography Settings",
    "text.lexicon": "read_lexicon",
}
_HOMES = {name: module for module, names in _MODULES.items() for name in names.split()}

__all__ = [
    "AbugiError",
    "Analysis",
    "BusyError",
    "Entry",
    "Grammar",
    "Hypothesis",
    "InputError",
    "Model",
    "Morpheme",
    "NotFoundError",
    "Orthography",
    "Settings",
    "Signature",
    "StoreError",
    "TextSegmenter",
    "UsageError",
    "class_tags",
    "compare",
    "cross_validate",
    "delete_model",
    "evaluate_on",
    "export",
    "guess_classes",
    "import_file",
    "ingest",
    "ingest_text",
    "join",
    "learning_curve",
    "on_cluster",
    "read_lexicon",
    "score",
    "train",
    "tune",
    "update_model",
    "word_classes",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'abugi' has no attribute {name!r}")
    return getattr(import_module(f"abugi.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
