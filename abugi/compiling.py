"""Tell the user why a first run pauses."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

_announced: set[str] = set()


@contextmanager
def announced(what: str) -> Iterator[None]:
    """Log one notice if the kernels called inside are compiled and not loaded from the cache."""
    from numba.core import event

    class Notice(event.Listener):
        def on_start(self, _: Any) -> None:
            if what not in _announced:
                _announced.add(what)
                logging.getLogger("abugi").info(
                    "compiling %s for this machine; this happens once, and takes some seconds", what
                )

        def on_end(self, _: Any) -> None:
            pass

    with event.install_listener("numba:compile", Notice()):
        yield
