"""Write output files so that an earlier file is replaced only by a whole one."""

import errno
import os
import re
import shutil
import stat
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from typing import IO

FilePath = str | os.PathLike[str]
# `/dev/stdout` and `/dev/fd/3` lead here, and may stand for a regular file that is already open.
_DESCRIPTORS = re.compile(r"/dev/fd|/proc/.+/fd")


def write_file(path: FilePath, chunks: Iterable[bytes]) -> None:
    """Write one file, as `write_files` does."""
    write_files({path: chunks})


def write_files(contents: Mapping[FilePath, Iterable[bytes]]) -> None:
    """Write each file beside its place, and move them there once all are on the disk.

    A link is followed, and a file keeps its permissions. A pipe or a device is written directly.

    Raises:
        OSError: It names the file that could not be written.
    """
    with ExitStack() as cleanup:
        staged = []
        for path, chunks in contents.items():
            with _naming(path):
                if _is_stream(path):
                    # Appending spares what a shell's `>>` has behind a descriptor.
                    with open(path, "ab") as stream:
                        stream.writelines(chunks)
                else:
                    staged.append((path, _stage(os.path.realpath(path), chunks, cleanup)))
        for path, temporary in staged:
            with _naming(path):
                _move(temporary, os.path.realpath(path))


def _is_stream(path: FilePath) -> bool:
    """Whether there is something at the path that a rename must not replace."""
    try:
        if not stat.S_ISREG(os.stat(path).st_mode):
            return True
    except FileNotFoundError:
        return os.fspath(path).endswith(os.sep)  # Opening it gives the right error.
    while not _DESCRIPTORS.fullmatch(folder := os.path.realpath(os.path.dirname(path))):
        if not os.path.islink(path):
            return False
        path = os.path.join(folder, os.readlink(path))
    return True


def _stage(target: str, chunks: Iterable[bytes], cleanup: ExitStack) -> str:
    """The path of a temporary file with this content."""
    exists = os.path.exists(target)
    if exists and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    folder = os.path.dirname(target)
    if exists and not os.access(folder, os.W_OK):
        folder = cleanup.enter_context(tempfile.TemporaryDirectory())
    temporary = os.path.join(folder, f".abugi-{os.urandom(8).hex()}.tmp")
    cleanup.callback(_remove, temporary)
    with open(temporary, "xb") as file:
        if exists:
            _copy_permissions(target, temporary)
        file.writelines(chunks)
        _sync(file)
    return temporary


def _copy_permissions(source: str, target: str) -> None:
    status = os.stat(source)
    if hasattr(os, "chown"):
        for owner in (-1, status.st_uid):  # Anyone may keep the group, but only root the owner.
            with suppress(OSError):
                os.chown(target, owner, status.st_gid)
    with suppress(OSError):  # Not every file system has permissions.
        os.chmod(target, stat.S_IMODE(status.st_mode))


def _move(temporary: str, target: str) -> None:
    try:
        os.replace(temporary, target)
    except OSError as error:
        # A file that is mounted by itself, or whose folder is not ours, can only be overwritten.
        if error.errno not in (errno.EBUSY, errno.EXDEV, errno.EACCES, errno.EPERM, errno.EROFS):
            raise
        _overwrite(temporary, target)


def _overwrite(temporary: str, target: str) -> None:
    """Copy in place. The new end is written first, so that a full disk harms nothing."""
    with open(temporary, "rb") as new, open(target, "r+b") as old:
        size = new.seek(os.path.getsize(target))
        try:
            with open(target, "ab") as end:
                shutil.copyfileobj(new, end)
                _sync(end)
        except OSError:
            old.truncate(size)
            raise
        new.seek(0)
        shutil.copyfileobj(new, old)
        old.truncate()
        _sync(old)


def _sync(file: IO[bytes]) -> None:
    """Some file systems report a full disk only now."""
    file.flush()
    os.fsync(file.fileno())


def _remove(path: str) -> None:
    with suppress(OSError):
        os.remove(path)


@contextmanager
def _naming(path: FilePath) -> Iterator[None]:
    """Let an error name the user's file, not the temporary one."""
    try:
        yield
    except OSError as error:
        cause = error.strerror or str(error)
        if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG) and not _is_stream(path):
            cause += "; it is left as it was, so free some space and run this again"
        raise OSError(error.errno, cause, os.fspath(path)) from error
