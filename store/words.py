"""The vocabulary: each word's count, and how much of that the learner has seen."""

from collections.abc import Mapping

from sqlalchemy import Connection

# Sums of counts must fit SQLite's integers, so a count stops growing here.
MAX_COUNT = 10**15


def add_counts(conn: Connection, counts: Mapping[str, int]) -> None:
    """Add to the counts of normalised words. New words are pending until they are learned."""
    if counts:
        conn.exec_driver_sql(
            f"INSERT INTO words (word, count) VALUES (?, min(?, {MAX_COUNT})) "
            f"ON CONFLICT DO UPDATE SET count = min(count + excluded.count, {MAX_COUNT})",
            sorted(counts.items()),
        )


def totals(conn: Connection) -> tuple[int, int]:
    """The number of types and of tokens."""
    types, tokens = conn.exec_driver_sql("SELECT count(*), total(count) FROM words").one()
    return types, int(tokens)


def counts(conn: Connection) -> dict[str, int]:
    """Every word's count, the most frequent first."""
    rows = conn.exec_driver_sql("SELECT word, count FROM words ORDER BY count DESC, word")
    return dict(rows.tuples().all())


def unlearned(conn: Connection) -> dict[str, int]:
    """The words that are new or whose count has grown, the most frequent first."""
    rows = conn.exec_driver_sql(
        "SELECT word, count FROM words WHERE count != learned ORDER BY count DESC, word"
    )
    return dict(rows.tuples().all())


def mark_learned(conn: Connection) -> None:
    """Record that the learner has seen every count."""
    conn.exec_driver_sql("UPDATE words SET learned = count WHERE count != learned")
