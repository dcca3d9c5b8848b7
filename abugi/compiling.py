"""Load numba quickly, and tell the user why a first run pauses."""

import logging
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

_BLAS = "scipy.linalg.cython_blas"
_announced: set[str] = set()
_loading = threading.Lock()
# Set by the command line, whose process runs no kernels but abugi's.
own_process = False


def _load_numba() -> None:
    """numba imports all of scipy.linalg to see if `np.convolve` may use BLAS. Spare it that."""
    with _loading:
        if own_process and not {"numba.np.arraymath", "scipy.linalg"} & sys.modules.keys():
            sys.modules[_BLAS] = None  # type: ignore[assignment]
            try:
                import numba.np.arraymath  # noqa: F401
            finally:
                del sys.modules[_BLAS]


@contextmanager
def announced(what: str) -> Iterator[None]:
    """Log one notice if the kernels called inside are compiled and not loaded from the cache."""
    _load_numba()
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
