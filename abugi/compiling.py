"""Compile kernels, keep their machine code in the user's cache, and say why a first run pauses."""

import hashlib
import logging
import os
import re
import sys
import tempfile
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

_BLAS = "scipy.linalg.cython_blas"
_IMPORTS = re.compile(rb"^from (abugi[\w.]*) import (\([^)]*|.*)", re.MULTILINE)
_defining = threading.RLock()
# Set by the command line, whose process runs no kernels but abugi's.
own_process = False


def kernel(*signature: str, **options: Any) -> Callable[[Any], Any]:
    """numba's `njit`, without the interpreter's lock, and cached if there is a folder for that."""

    def compiled(function: Any) -> Any:
        with _defining:
            numba, folder = _numba(), _cache_folder(function.__module__)
            # numba reads its folder as a function is defined; a host program keeps its own.
            theirs, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
            try:
                return numba.njit(*signature, cache=bool(folder), nogil=True, **options)(function)
            finally:
                numba.config.CACHE_DIR = theirs

    return compiled


@cache
def _cache_folder(module: str) -> Path | None:
    """numba watches a kernel's own file only, so the folder is named for all that it imports."""
    digest = hashlib.sha256(b"".join(_sources(module, {}).values())).hexdigest()[:16]
    try:
        root = Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("abugi"))
        folder = root / f"{module}-{digest}"
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except (OSError, RuntimeError):  # the second is for an account with no home
        return None
    return folder


def _sources(module: str, texts: dict[str, bytes]) -> dict[str, bytes]:
    """Add the text of a loaded module, and of the modules of abugi that it imports, to `texts`."""
    file = getattr(sys.modules.get(module), "__file__", None)
    if file and module not in texts:
        texts[module] = Path(file).read_bytes()
        for package, names in _IMPORTS.findall(texts[module]):
            for name in (package, *(package + b"." + each for each in re.findall(rb"\w+", names))):
                _sources(name.decode(), texts)
    return texts


@cache
def _numba() -> Any:
    import numba
    from numba.core import event

    # numba imports all of scipy.linalg to see if `np.convolve` may use BLAS. Spare it that.
    if own_process and not {"numba.np.arraymath", "scipy.linalg"} & sys.modules.keys():
        sys.modules[_BLAS] = None  # type: ignore[assignment]
        try:
            import numba.np.arraymath
        finally:
            del sys.modules[_BLAS]

    class Notice(event.Listener):
        def on_start(self, started: Any) -> None:
            module = started.data["dispatcher"].py_func.__module__ or ""
            if module.startswith("abugi."):
                _announce(cached=bool(_cache_folder(module)))

        def on_end(self, _: Any) -> None:
            pass

    event.register("numba:compile", Notice())
    return numba


@cache
def _announce(*, cached: bool) -> None:
    uncached = "on every run, until NUMBA_CACHE_DIR names a writable folder"
    when = "once for each kind of work" if cached else uncached
    logging.getLogger("abugi").info(
        "compiling for this machine; this takes some seconds, and happens %s", when
    )
