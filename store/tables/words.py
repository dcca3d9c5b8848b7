"""The vocabulary: each word's count, how much of that the inducer has seen, and its spellings."""

from collections.abc import Iterable, Mapping
from operator import itemgetter

from sqlalchemy import Connection

from abugi.settings import MAX_COUNT
from abugi.store import bulk
from abugi.store.tables import state

# With these totals, and an index of the words that they leave out, no addition scans the table.
_LEARNED = "learned totals"
_UNLEARNED = "count != learned"
# Optional marks and fillers give a word any number of spellings.
MOST_SPELLINGS = 100


def add_counts(conn: Connection, counts: Mapping[str, int]) -> None:
    """Add to the counts of normalised words. New words are pending until they are learned."""
    bulk.insert(
        conn,
        "INSERT INTO words (word, count) VALUES {} "
        f"ON CONFLICT (word) DO UPDATE SET count = min(count + excluded.count, {MAX_COUNT})",
        [(word, min(counts[word], MAX_COUNT)) for word in sorted(counts)],
    )


def add_spellings(conn: Connection, counts: Mapping[tuple[str, str], int]) -> None:
    """Add to, or take from, the counts of words in their other spellings.

    Of too many, a word keeps the shortest. Unlike the commonest, they do not depend on the batches.
    """
    bulk.insert(
        conn,
        "INSERT INTO spellings VALUES {} ON CONFLICT (word, spelling) "
        f"DO UPDATE SET count = min(count + excluded.count, {MAX_COUNT})",
        [(*key, min(counts[key], MAX_COUNT)) for key in sorted(counts)],
    )
    decreased = {word for (word, _), count in counts.items() if count < 1}
    bulk.run_among(conn, "DELETE FROM spellings WHERE word IN ({}) AND count < 1", decreased)
    query = (
        "SELECT word FROM spellings WHERE word IN ({}) "
        f"GROUP BY word HAVING count(*) > {MOST_SPELLINGS}"
    )
    for (word,) in list(bulk.rows_among(conn, query, {word for word, _ in counts})):
        conn.exec_driver_sql(
            "DELETE FROM spellings WHERE word = ? AND spelling NOT IN (SELECT spelling"
            " FROM spellings WHERE word = ? ORDER BY length(spelling), spelling LIMIT ?)",
            (word, word, MOST_SPELLINGS),
        )


def spellings(conn: Connection) -> dict[tuple[str, str], int]:
    """The count of each word in each of its other spellings."""
    rows = bulk.rows(conn, "SELECT word, spelling, count FROM spellings ORDER BY word, spelling")
    return {(word, spelling): count for word, spelling, count in rows}


def subtract_counts(conn: Connection, counts: Mapping[str, int]) -> None:
    """Take from the counts of words, and drop those that have none left."""
    state.put(conn, _LEARNED, None)
    rows = [(count, word) for word, count in counts.items()]
    conn.exec_driver_sql("UPDATE words SET count = count - ? WHERE word = ?", rows)
    conn.exec_driver_sql("DELETE FROM words WHERE count <= 0 AND word = ?", [r[1:] for r in rows])


def prune(conn: Connection, excess: int) -> int:
    """Drop up to `excess` of the rarest words that have no analysis yet, and say how many.

    Among equally rare words the longest go first, as the likeliest to be noise.
    """
    dropped = conn.exec_driver_sql(
        "DELETE FROM words WHERE word IN (SELECT word FROM words"
        f" WHERE {_UNLEARNED} AND learned = 0 AND word NOT IN (SELECT word FROM analyses)"
        " ORDER BY count, length(word) DESC, word LIMIT ?)",
        (excess,),
    ).rowcount
    conn.exec_driver_sql("DELETE FROM spellings WHERE word NOT IN (SELECT word FROM words)")
    return dropped


def totals(conn: Connection) -> tuple[int, int]:
    """The number of types and of tokens."""
    if not (learned := state.get(conn, _LEARNED)):
        types, tokens = conn.exec_driver_sql("SELECT count(*), total(count) FROM words").one()
        return types, int(tokens)
    query = f"SELECT total(learned = 0), total(count - learned) FROM words WHERE {_UNLEARNED}"
    types, tokens = conn.exec_driver_sql(query).one()
    return learned[0] + int(types), learned[1] + int(tokens)


def joined(conn: Connection, separator: str) -> str:
    """All the words in one string, each between two separators."""
    query = "SELECT group_concat(word, ?) FROM words"
    return separator + (conn.exec_driver_sql(query, (separator,)).scalar() or "") + separator


def pending(conn: Connection) -> int:
    """How many words have been counted but not yet learned."""
    query = f"SELECT count(*) FROM words WHERE {_UNLEARNED} AND learned = 0"
    return int(conn.exec_driver_sql(query).scalar_one())


def counts(conn: Connection) -> dict[str, int]:
    """Every word's count, the most frequent first."""
    return _by_count(conn, "true")


def alphabetical(conn: Connection) -> dict[str, int]:
    """Every word's count, in the table's own order."""
    return dict(_rows(conn, "true"))


def unlearned(conn: Connection) -> dict[str, int]:
    """The words that are new or whose count has grown, the most frequent first."""
    return _by_count(conn, _UNLEARNED)


def learned_among(conn: Connection, words: Iterable[str]) -> set[str]:
    """Those of `words` that are not new."""
    query = "SELECT word FROM words WHERE word IN ({}) AND learned > 0"
    return {word for (word,) in bulk.rows_among(conn, query, words)}


def mark_learned(conn: Connection) -> None:
    """Record that the inducer has seen every count."""
    state.put(conn, _LEARNED, totals(conn))
    conn.exec_driver_sql(f"UPDATE words SET learned = count WHERE {_UNLEARNED}")
    # Made only now, since a first ingest would fill it and empty it again.
    conn.exec_driver_sql(f"CREATE INDEX IF NOT EXISTS unlearned ON words (word) WHERE {_UNLEARNED}")


def _by_count(conn: Connection, condition: str) -> dict[str, int]:
    return dict(sorted(_rows(conn, condition), key=itemgetter(1), reverse=True))


def _rows(conn: Connection, condition: str) -> list[tuple[str, int]]:
    return bulk.rows(conn, f"SELECT word, count FROM words WHERE {condition} ORDER BY word")
