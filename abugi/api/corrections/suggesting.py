"""What to ask a user next."""

from sqlalchemy import Connection

from abugi.analysis import Analysis
from abugi.api.corrections import stored
from abugi.api.learning.lexicon import StoredVocabulary
from abugi.api.learning.loaded import Loaded
from abugi.corrections import suggestions
from abugi.corrections.suggestions import Doubt
from abugi.lexemes.incremental.links import find_links
from abugi.profiles import analyse
from abugi.store.tables import analyses

# Rarer words than the commonest so many hold too few tokens to alter the choice.
_WORDS_FOR_CUTS, _WORDS_FOR_LEXEMES = 20_000, 2000


def doubtful_cuts(conn: Connection, limit: int) -> list[Analysis]:
    """As `Grammar.uncertain`."""
    pinned = analyses.corrections(conn)
    known = analyses.listed(conn, limit=_WORDS_FOR_CUTS + len(pinned) + limit)
    profiles = {word: profile for word, _, profile in known}
    return [analyse(w, profiles[w]) for w in suggestions.doubtful_cuts(known, pinned, limit)]


def doubtful_lexemes(conn: Connection, memory: Loaded, limit: int) -> list[Doubt]:
    """As `Grammar.uncertain_lexemes`."""
    stated = {word for each in stored.statements(conn) for word in each.words}
    known = analyses.listed(conn, limit=_WORDS_FOR_LEXEMES + len(stated) + 2 * limit)
    vocabulary = StoredVocabulary(conn)
    own = vocabulary.rows([word for word, _, _ in known])
    links, rows = find_links(memory.lexeme_model(conn), [row.word for row in own], vocabulary)
    partners = vocabulary.rows({row.partner for row in own if row.partner})
    rows |= {row.word: row for row in (*own, *partners)}
    return suggestions.doubtful_lexemes(rows, {r.word: links[r.word] for r in own}, stated, limit)
