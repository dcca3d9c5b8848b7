"""What corrections and dictionaries reach and teach, and the rows that they have replaced."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from sqlalchemy import Column, Connection, Float, Integer, LargeBinary, Table, Text

from abugi.store import bulk
from abugi.store.schema import metadata

pins = Table(
    "pins",
    metadata,
    Column("word", Text, primary_key=True),
    Column("step", Integer, nullable=False),
    Column("scope", Text, nullable=False),
    Column("profile", LargeBinary, nullable=False),
    sqlite_with_rowid=False,
)

cut_biases = Table(
    "cut_biases",
    metadata,
    Column("step", Integer, primary_key=True),
    Column("letters_before", Text, primary_key=True),
    Column("letters_after", Text, primary_key=True),
    Column("bias", Float, nullable=False),
    sqlite_with_rowid=False,
)

only_statements = Table(
    "only_statements",
    metadata,
    Column("word", Text, primary_key=True),
    Column("kind", Text, primary_key=True),
    Column("other", Text, primary_key=True),
    sqlite_with_rowid=False,
)

uncorrected = Table(
    "uncorrected",
    metadata,
    Column("word", Text, primary_key=True),
    Column("headword", Text, nullable=False, index=True),
    Column("broad", Text, nullable=False, index=True),
    Column("partner", Text),
    Column("probability", Float, nullable=False),
    Column("prefix", Text, nullable=False),
    Column("stem", Text, nullable=False),
    Column("suffix", Text, nullable=False),
    Column("profile", LargeBinary, nullable=False),
    sqlite_with_rowid=False,
)

listed_headwords = Table(
    "listed_headwords", metadata, Column("word", Text, primary_key=True), sqlite_with_rowid=False
)

citations = Table(
    "citations",
    metadata,
    Column("word", Text, primary_key=True),
    Column("headword", Text, nullable=False, index=True),
    sqlite_with_rowid=False,
)

_COLUMNS = "word, count, headword, broad, partner, probability, prefix, stem, suffix"
_TABLES = "uncorrected JOIN words USING (word)"
_ROWS = f"SELECT {_COLUMNS} FROM {_TABLES}"


def any_stored(conn: Connection) -> bool:
    """Whether a user has corrected anything, or listed any headwords."""
    tables = "corrections", "lexeme_corrections", "listed_headwords"
    return any(bulk.rows(conn, f"SELECT 1 FROM {table} LIMIT 1") for table in tables)


def steps(conn: Connection, words: Iterable[str]) -> dict[str, tuple[int, str, bytes]]:
    """The step, scope and profile of pinned words. A pin from an older format has none."""
    rows = bulk.rows_by_word(conn, "word, step, scope, profile", "pins", words)
    return {word: (step, scope, profile) for word, step, scope, profile in rows}


def last_step(conn: Connection) -> int:
    """That of the latest pin, or 0."""
    return int(conn.exec_driver_sql("SELECT max(step) FROM pins").scalar() or 0)


def write_steps(
    conn: Connection, dropped: Iterable[str], rows: Iterable[tuple[str, int, str, bytes]]
) -> None:
    """Drop what is kept of some pins, and store rows of (word, step, scope, profile)."""
    bulk.run_among(conn, "DELETE FROM pins WHERE word IN ({})", dropped)
    bulk.insert(conn, "INSERT OR REPLACE INTO pins VALUES {}", rows)


def biases(conn: Connection) -> dict[tuple[str, str], float]:
    """The latest bias of each context that has one."""
    rows = bulk.rows(conn, "SELECT * FROM cut_biases ORDER BY step")
    latest = {(before, after): bias for _, before, after, bias in rows}
    return {context: bias for context, bias in latest.items() if bias}


def drop_biases(conn: Connection, first: int) -> None:
    """Forget what the steps from the `first` on have taught."""
    conn.exec_driver_sql("DELETE FROM cut_biases WHERE step >= ?", (first,))


def add_biases(conn: Connection, step: int, changed: Mapping[tuple[str, str], float]) -> None:
    """Store the biases that one step has changed."""
    rows = [(step, *context, bias) for context, bias in changed.items()]
    bulk.insert(conn, "INSERT INTO cut_biases VALUES {}", rows)


def only(conn: Connection) -> list[tuple[str, str, str]]:
    """The corrections of lexemes that move no word that they do not name."""
    return list(map(tuple, bulk.rows(conn, "SELECT * FROM only_statements")))


def write_only(conn: Connection, rows: Iterable[tuple[str, str, str]]) -> None:
    """Replace them all."""
    bulk.refill(conn, only_statements, rows)


def of_words(conn: Connection, words: Iterable[str]) -> Iterable[Any]:
    """Uncorrected rows with the fields of a `Member`, for those words that corrections moved."""
    return bulk.rows_by_word(conn, _COLUMNS, _TABLES, words)


def of_headwords(conn: Connection, headwords: Collection[str]) -> Iterable[Any]:
    """Such rows for the words that had those headwords."""
    return bulk.rows_among(conn, f"{_ROWS} WHERE headword IN ({{}})", headwords)


def derived_from(conn: Connection, headwords: Collection[str]) -> Iterable[Any]:
    """Such rows for the words of the other lexemes that had those broad headwords."""
    return bulk.rows_among(conn, f"{_ROWS} WHERE broad != headword AND broad IN ({{}})", headwords)


def profiles(conn: Connection, words: Iterable[str]) -> dict[str, bytes]:
    """The uncorrected profiles of those words that corrections moved."""
    return dict(bulk.rows_by_word(conn, "word, profile", "uncorrected", words))


def write_uncorrected(
    conn: Connection, restored: Iterable[str], rows: Sequence[tuple[Any, ...]]
) -> None:
    """Drop the rows of `restored` words, and store others: a `Member`'s fields, then a profile."""
    bulk.run_among(conn, "DELETE FROM uncorrected WHERE word IN ({})", restored)
    bulk.insert(
        conn, "INSERT OR REPLACE INTO uncorrected VALUES {}", ((r[0], *r[2:]) for r in rows)
    )


def clear_uncorrected(conn: Connection) -> None:
    """For when every word's stored analysis is the uncorrected one."""
    conn.execute(uncorrected.delete())


def listed(conn: Connection, words: Iterable[str] | None = None) -> set[str]:
    """The dictionary's headwords, or those among `words`."""
    if words is None:
        return {word for (word,) in bulk.rows(conn, "SELECT word FROM listed_headwords")}
    return {word for (word,) in bulk.rows_by_word(conn, "word", "listed_headwords", words)}


def write_listed(conn: Connection, words: Iterable[str]) -> None:
    """Replace them all."""
    bulk.refill(conn, listed_headwords, ((word,) for word in sorted(words)))


def any_citations(conn: Connection) -> bool:
    """Whether the words have citation forms."""
    return bool(bulk.rows(conn, "SELECT 1 FROM citations LIMIT 1"))


def all_citations(conn: Connection) -> dict[str, str]:
    """The citation form of each word."""
    return dict(bulk.rows(conn, "SELECT * FROM citations"))


def citations_of(conn: Connection, words: Iterable[str]) -> dict[str, str]:
    """The citation forms of those words that have one."""
    return dict(bulk.rows_by_word(conn, "word, headword", "citations", words))


def cited_as(conn: Connection, headwords: Collection[str]) -> dict[str, str]:
    """The same for all the words that have one of these citation forms."""
    return dict(bulk.rows_among(conn, "SELECT * FROM citations WHERE headword IN ({})", headwords))


def cited_with(conn: Connection, words: Collection[str]) -> dict[str, str]:
    """The same for the words that share one with any of these words, or have one of them."""
    return cited_as(conn, {*words, *citations_of(conn, words).values()})


def write_citations(conn: Connection, headwords: Mapping[str, str], *, replace_all: bool) -> None:
    """Store the citation forms of words."""
    if replace_all:
        bulk.refill(conn, citations, sorted(headwords.items()))
    else:
        bulk.insert(conn, "INSERT OR REPLACE INTO citations VALUES {}", headwords.items())
