"""Long texts, made by repeating short ones or by drawing words."""

import json
from collections.abc import Iterable
from pathlib import Path

import numpy as np
import wordfreq

_LINE_WORDS, _LINES_AT_ONCE = 12, 50_000


def repeated(files: Iterable[Path], size: int, path: Path) -> Path:
    """Write the files one after another, over and over, until there are `size` bytes."""
    text = b"".join(file.read_bytes().removesuffix(b"\n") + b"\n" for file in sorted(files))
    with path.open("wb") as out:
        while out.tell() < size:
            out.write(text)
    return path


def drawn(language: str, size: int, path: Path) -> Path:
    """Write `size` bytes of words drawn by their frequency, so that rare ones keep turning up."""
    frequencies = wordfreq.get_frequency_dict(language, "large")
    words, rates = np.array(list(frequencies), object), np.array(list(frequencies.values()))
    rng = np.random.default_rng(0)
    with path.open("w", encoding="utf-8") as out:
        while out.tell() < size:
            lines = rng.choice(words, (_LINES_AT_ONCE, _LINE_WORDS), p=rates / rates.sum())
            out.write("".join(" ".join(line) + "\n" for line in lines.tolist()))
    return path


def as_json_lines(file: Path, path: Path, record: int = 3000) -> Path:
    """Write a text as records of about `record` characters, with fields as web corpora have."""
    text = file.read_text(encoding="utf-8")
    with path.open("w", encoding="utf-8") as out:
        start = 0
        while start < len(text):
            end = text.find(" ", start + record) + 1 or len(text)
            fields = {"id": start, "url": f"https://example.org/{start}", "text": text[start:end]}
            print(json.dumps({**fields, "meta": {"score": 0.5}}, ensure_ascii=False), file=out)
            start = end
    return path
