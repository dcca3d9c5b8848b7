"""Learn the morphology of a language from raw text."""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)
