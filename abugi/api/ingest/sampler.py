"""The first tokens of each source, on their way to the store."""

from collections import Counter, defaultdict
from collections.abc import Mapping

from sqlalchemy import Connection

from abugi.store.tables import sample
from abugi.store.tables.sources import Source
from abugi.text.words.sampling import TokenEncoder
from abugi.text.words.tokens import Tokeniser
from abugi.token_codes import LINE_EDGE, TOKEN_BYTES

# Two megabytes of the file. A few tens of thousands of tokens already show the common words well.
SAMPLE_TOKENS = 1 << 19
# So that a large first source leaves room for others.
SOURCE_TOKENS = SAMPLE_TOKENS // 2


class Sampler:
    """Takes text as it is counted. `stored` has the tokens that each source has given, by id."""

    def __init__(self, tokeniser: Tokeniser, stored: Mapping[int, int], *, ordered: bool) -> None:
        self._encoder, self._stored, self._ordered = TokenEncoder(tokeniser), stored, ordered
        self._left = SAMPLE_TOKENS - sum(stored.values())
        self._taken: Counter[Source] = Counter()
        self._expected_again: Counter[Source] = Counter()
        self._unstored: defaultdict[Source, bytearray] = defaultdict(bytearray)

    def room(self, source: Source) -> int:
        """How many more tokens are wanted of a source."""
        return max(min(self._left, SOURCE_TOKENS - self._size(source)), 0)

    def add(self, source: Source, text: bytes) -> None:
        """Take UTF-8 that ends between words, before the source's position is moved past it."""
        if not text:
            return
        # The runs of a pipe share one source.
        begins = not self._size(source) or (source.size is None and not source.position)
        repeated, room = self._expected_again[source], self.room(source)
        tokens = self._encoder.encode(text, repeated + room)
        if repeated:
            self._expected_again[source] = max(repeated - len(tokens) // TOKEN_BYTES, 0)
        tokens = (LINE_EDGE * begins + tokens[repeated * TOKEN_BYTES :])[: room * TOKEN_BYTES]
        self._unstored[source] += tokens
        self._taken[source] += len(tokens) // TOKEN_BYTES
        self._left -= len(tokens) // TOKEN_BYTES

    def expect_again(self, source: Source, text: bytes) -> None:
        """Note that text which was taken before will be added once more, and pass over it then."""
        if self.room(source):
            tokens = self._encoder.encode(text, self._size(source))
            self._expected_again[source] += len(tokens) // TOKEN_BYTES

    def store(self, conn: Connection) -> None:
        """Store what was taken since the last call. Its sources must have been saved."""
        for source, tokens in self._unstored.items():
            assert source.id is not None
            sample.add(conn, source.id, bytes(tokens), ordered=self._ordered)
        self._unstored.clear()

    def _size(self, source: Source) -> int:
        return self._stored.get(source.id or 0, 0) + self._taken[source]
