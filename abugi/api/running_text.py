"""Segment running text so that nothing else in it changes, and join it again."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, pairwise
from typing import NamedTuple

from abugi.analysis import Analysis, Segmenter, split_at
from abugi.errors import UsageError
from abugi.settings import Orthography
from abugi.signatures import stem_of
from abugi.text.io.streams import Location, Stream, file_size
from abugi.text.words.blocks import word_blocks
from abugi.text.words.marking import MARKER, in_own_encoding, mark, unmarked
from abugi.text.words.normalise import LONGEST_WRITTEN, normalise_many
from abugi.text.words.runs import Conversion, decoded, encoded, remembering, rewritten
from abugi.text.words.tokens import Tokeniser


class Token(NamedTuple):
    """A word of a text: where it starts and ends, in characters, and its analysis."""

    start: int
    end: int
    analysis: Analysis


class TextSegmenter:
    """Applies a grammar or a model to the words of running text.

    Numbers, addresses and placeholders are left whole.

    Args:
        segmenter: A grammar or a model.
        orthography: What counts as a word; by default, the grammar's.
        protect: Regular expressions. A word that overlaps a match is left as it is.
        min_confidence: As for `Grammar.segment`.

    Raises:
        NotFoundError: If the grammar has not been learned yet.
        UsageError: If a pattern is no regular expression.
    """

    def __init__(
        self,
        segmenter: Segmenter,
        *,
        orthography: Orthography | None = None,
        protect: Iterable[str] = (),
        min_confidence: float | None = None,
    ) -> None:
        settings = getattr(getattr(segmenter, "grammar", segmenter), "settings", None)
        self._orthography = orthography or (settings.orthography if settings else Orthography())
        self._tokeniser = Tokeniser(self._orthography)
        self._segmenter, self._min_confidence = segmenter, min_confidence
        self._protect = [_compiled(p) for p in ([protect] if isinstance(protect, str) else protect)]
        # With no words to cut, a missing grammar would otherwise go unnoticed.
        segmenter.segment_many([], min_confidence=min_confidence)

    def tokens(self, text: str) -> list[Token]:
        """The words of `text` that may be cut, with their offsets into it."""
        spans = self._spans(text)
        words = list(dict.fromkeys([text[start:end] for start, end in spans]))
        analyses = dict(zip(words, self._analyses(words), strict=True))
        return [Token(start, end, analyses[text[start:end]]) for start, end in spans]

    def cuts(self, text: str) -> list[int]:
        """The offset of every cut in `text`."""
        return [
            start + cut for start, _, analysis in self.tokens(text) for cut in analysis.cuts or ()
        ]

    def spaced(self, text: str, separator: str = " ") -> str:
        """`text` with the `separator` at each cut."""
        return separator.join(split_at(text, self.cuts(text)))

    def mark(self, text: str) -> str:
        """`text` with `@@ ` at each cut. `join` gives it back."""
        return mark(text, self.cuts(text))

    def stems(self, text: str) -> str:
        """`text` with each word replaced by its normalised stem, for a search index."""
        return self.rewrite(text, self._stems)

    def rewrite(self, text: str, convert: Conversion) -> str:
        """Replace each word of a text, and leave the rest as it is.

        Args:
            text: Running text.
            convert: Given distinct words as they are written, gives what takes each one's place.

        Returns:
            The new text.
        """
        edges = [0, *chain.from_iterable(self._spans(text)), len(text)]
        pieces = [text[start:end] for start, end in pairwise(edges)]
        words = list(dict.fromkeys(pieces[1::2]))
        pieces[1::2] = map(dict(zip(words, convert(words), strict=True)).__getitem__, pieces[1::2])
        return "".join(pieces)

    def mark_file(self, path: Location, *, encoding: str | None = None) -> Iterator[bytes]:
        """`mark` for `path` or `-`, as it is read. The result is in the file's own `encoding`."""
        with Stream(path, encoding=encoding, lenient=True) as stream:
            yield from in_own_encoding(self._converted(path, stream, self.mark), stream)

    def stem_file(self, path: Location, *, encoding: str | None = None) -> Iterator[str]:
        """`stems` for `path` or `-`, as it is read. The `encoding` is guessed unless given."""
        return map(decoded, self.rewrite_file(path, self._stems, encoding=encoding))

    def rewrite_file(
        self, path: Location, convert: Conversion, *, encoding: str | None = None
    ) -> Iterator[bytes]:
        """`rewrite` for a file, as it is read, in flat memory.

        Args:
            path: A file, or `-`.
            convert: As for `rewrite`. It is seldom asked twice about a word.
            encoding: The file's, if it should not be guessed.

        Returns:
            The new text, in pieces of UTF-8.

        Raises:
            InputError: If the file cannot be read.
        """
        rewrite = partial(self.rewrite, convert=remembering(convert))
        with Stream(path, encoding=encoding) as stream:
            yield from self._converted(path, stream, rewrite)

    def file_tokens(self, path: Location, *, encoding: str | None = None) -> Iterator[list[Token]]:
        """`tokens` for `path` or `-`, in any `encoding`. Offsets start after a byte-order mark."""
        offset = 0
        with Stream(path, encoding=encoding) as stream:
            for text in map(decoded, self._blocks(stream)):
                yield [Token(offset + s, offset + e, a) for s, e, a in self.tokens(text)]
                offset += len(text)

    def _spans(self, text: str) -> list[tuple[int, int]]:
        spans = [s for s in self._tokeniser.spans(text) if s[1] - s[0] <= LONGEST_WRITTEN]
        if not self._protect:
            return spans
        is_protected = bytearray(len(text))
        for match in chain.from_iterable(p.finditer(text) for p in self._protect):
            is_protected[match.start() : match.end()] = b"\1" * len(match[0])
        return [span for span in spans if is_protected.find(1, *span) < 0]

    def _analyses(self, words: list[str]) -> list[Analysis]:
        return self._segmenter.segment_many(words, min_confidence=self._min_confidence)

    def _stems(self, words: list[str]) -> list[str]:
        return stems_of(self._analyses(words), self._orthography)

    def _blocks(self, stream: Stream) -> Iterator[bytes]:
        blocks = word_blocks(stream.utf8(), self._tokeniser, lines=bool(self._protect), prompt=True)
        return (block.data for block in blocks)

    def _converted(
        self, path: Location, stream: Stream, convert: Callable[[str], str]
    ) -> Iterator[bytes]:
        if self._protect:  # A match may span spaces, so runs cannot be converted on their own.
            return (encoded(convert(decoded(block))) for block in self._blocks(stream))
        return rewritten(convert, self._blocks(stream), expected=file_size(path) or 0)


def stems_of(analyses: Iterable[Analysis], orthography: Orthography) -> list[str]:
    """The normalised stem of each analysis."""
    return normalise_many(map(stem_of, analyses), orthography)


def protected(words: Iterable[str], protect: Iterable[str]) -> set[str]:
    """Those of the words that hold a match of any of the regular expressions."""
    patterns = list(map(_compiled, protect))
    return {word for word in words for p in patterns if any(match[0] for match in p.finditer(word))}


def join(text: str) -> str:
    """The inverse of `TextSegmenter.mark`.

    Args:
        text: With `@@ ` at its cuts.

    Returns:
        The text as it was.

    >>> join("She walk@@ ed")
    'She walked'
    """
    return text.replace(MARKER, "")


def join_file(path: Location, *, encoding: str | None = None) -> Iterator[bytes]:
    """The inverse of `TextSegmenter.mark_file`, to the byte.

    Args:
        path: A file, or `-`.
        encoding: Needed only for the likes of Shift JIS.

    Returns:
        The original, in pieces.

    Raises:
        InputError: If the file cannot be read.
    """
    with Stream(path, encoding=encoding, lenient=True) as stream:
        yield from unmarked(stream)


def _compiled(pattern: str) -> "re.Pattern[str]":
    import regex

    try:
        return regex.compile(pattern, regex.MULTILINE)  # type: ignore[return-value]
    except (regex.error, OverflowError) as error:
        raise UsageError(f"--protect {pattern!r} is not a regular expression: {error}") from None
