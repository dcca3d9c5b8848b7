"""Write running text as the tokens of a sample."""

from functools import cache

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
        text = block.replace(_LINE_END, b"\xfe").replace(b"\n", b" %b " % _LINE_END)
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
        parts = [self._tokeniser.split(run.decode("utf-8", "surrogateescape")) for run in runs]
        written = [word for run in parts for word in run[1::2]]
        codes = word_codes(normalise_many(written, self._tokeniser.orthography))
        words = iter(map(token, codes, [word[0].istitle() for word in written]))
        return [
            _gap(run[0][:1]) + b"".join([next(words) + _gap(gap[:1]) for gap in run[2::2]])
            for run in parts
        ]


@cache
def _gap(first: str) -> bytes:
    """The token for what stands between two words, given its first character. Numbers are alike."""
    if not first:
        return b""
    return token(ord("0" if first.isalnum() else first))
