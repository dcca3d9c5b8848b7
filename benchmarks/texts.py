"""Long texts, made by repeating short ones."""

from collections.abc import Iterable
from pathlib import Path


def repeated(files: Iterable[Path], size: int, path: Path) -> Path:
    """Write the files one after another, over and over, until there are `size` bytes."""
    text = b"".join(file.read_bytes() + b"\n" for file in sorted(files))
    with path.open("wb") as out:
        while out.tell() < size:
            out.write(text)
    return path
