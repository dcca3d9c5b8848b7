"""Write running text as the tokens of a sample."""

from functools import cache
from itertools import pairwise

from abugi.text.words.normalise import normalise_many
from abugi.text.words.tokens import Tokeniser
from abugi.token_codes import LINE_EDGE, TOKEN_BYTES, token, word_codes

# No valid UTF-8 holds this byte, so it can stand for a line end among the runs.
_LINE_END = b"\xff"
# Longer runs seldom recur, and would fill the memory.
_LONGEST_REMEMBERED = 64


class TokenEncoder:
    """Takes blocks of UTF-8 that end between words. Where they end does not change the tokens."""

    def __init__(self, tokeniser: Tokeniser) -> None:
        self._tokeniser = tokeniser
        self._tokens_of_run = {_LINE_END: LINE_EDGE}

    def encode(self, block: bytes, most: int) -> bytes:
        """The first tokens of a block: `most` of them, if it has so many."""
        # A CR at the very end may be half of a CRLF.
        text = block.replace(_LINE_END, b"\xfe").removesuffix(b"\r").replace(b"\r\n", b"\n")
        text = text.replace(b"\r", b"\n").replace(b"\n", b" %b " % _LINE_END)
        runs = text.split(maxsplit=most)[:most]
        tokens_of_run = self._tokens_of_run
        new = list(set(runs).difference(tokens_of_run))
        tokens_of_run.update(zip(new, self._encode_runs(new), strict=True))
        tokens = b"".join(map(tokens_of_run.__getitem__, runs))
        for run in new:
            if len(run) > _LONGEST_REMEMBERED:
                del tokens_of_run[run]
        return tokens[: most * TOKEN_BYTES]

    def _encode_runs(self, runs: list[bytes]) -> list[bytes]:
        if not runs:
            return []
        # All runs' parts in one list: a gap, and then words and gaps in turn, and an empty word.
        parts: list[str] = []
        ends = [0]
        for run in b" ".join(runs).decode("utf-8", "surrogateescape").split(" "):
            parts += self._tokeniser.split(run)
            parts.append("")
            ends.append(len(parts))
        words = list(set(parts[1::2]) - {""})
        codes = word_codes(normalise_many(words, self._tokeniser.orthography))
        of_word = dict(zip(words, map(token, codes, [w[0].istitle() for w in words]), strict=True))
        tokens = [b""] * len(parts)
        tokens[::2] = [_gap(gap[0]) if gap else b"" for gap in parts[::2]]
        tokens[1::2] = [of_word.get(word, b"") for word in parts[1::2]]
        return [b"".join(tokens[start:end]) for start, end in pairwise(ends)]


@cache
def _gap(first: str) -> bytes:
    """The token for what stands between two words, given its first character. Numbers are alike."""
    if not first:
        return b""
    return token(ord("0" if first.isalnum() else first))
