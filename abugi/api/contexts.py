"""The sample of running text that gives words their contexts: a grammar's, or one in memory."""

from collections.abc import Iterable

from sqlalchemy import Connection

from abugi.api.ingest.sampler import SOURCE_TOKENS
from abugi.contexts import Sample
from abugi.settings import Orthography
from abugi.store.tables import sample
from abugi.text.words.hyphens import rejoined
from abugi.text.words.sampling import TokenEncoder
from abugi.text.words.tokens import Tokeniser
from abugi.token_codes import LINE_EDGE, TOKEN_BYTES


def stored_sample(conn: Connection) -> Sample:
    """What the grammar's ingests have kept. It is empty if they read no running text."""
    return Sample(sample.tokens(conn), sample.neighbours(conn))


def sample_of(texts: Iterable[str], orthography: Orthography, earlier: bytes = b"") -> Sample:
    """The sample of one file that has these texts as its lines, after the `earlier` tokens."""
    encoder, tokens = TokenEncoder(Tokeniser(orthography)), bytearray(earlier or LINE_EDGE)
    for text in texts:
        if (room := SOURCE_TOKENS - len(tokens) // TOKEN_BYTES) <= 0:
            break
        line = text.removesuffix("\n").encode(errors="replace") + b"\n"
        tokens += encoder.encode(rejoined(line, orthography), room)
    return Sample(bytes(tokens))
