"""The morphemes, stems and signatures that sum up the analyses."""

from collections.abc import Iterable, Sequence
from operator import itemgetter
from typing import Any

from sqlalchemy import Connection, func, select

from abugi.signatures import NULL, Stem, Tally
from abugi.store import bulk, schema
from abugi.store.bulk import rows_among


def replace(conn: Connection, stems: Iterable[Stem], tally: Tally) -> None:
    """Store the stems and morphemes of the whole vocabulary, and sum up the signatures."""
    bulk.refill(conn, schema.stems, stems)
    bulk.refill(conn, schema.morphemes, _morphemes(tally))
    conn.execute(schema.signatures.delete())
    # A stem that takes no affix has no signature to speak of.
    conn.exec_driver_sql(
        "INSERT INTO signatures SELECT signature, count(*), sum(words), sum(tokens) "
        "FROM stems WHERE signature != 'NULL' GROUP BY signature"
    )


def update(conn: Connection, old: Sequence[Stem], new: Sequence[Stem], tally: Tally) -> None:
    """Swap the `old` stems for the `new`, and add `tally` to the morphemes."""
    bulk.delete(conn, "DELETE FROM stems WHERE stem IN ({})", [stem[0] for stem in old])
    bulk.insert(conn, "INSERT INTO stems VALUES {}", new)
    shifts = [
        (name, sign, sign * words, sign * tokens)
        for sign, stems in ((-1, old), (1, new))
        for _, name, words, tokens in stems
        if name != NULL
    ]
    summed = "DO UPDATE SET words = words + excluded.words, "
    summed += "tokens = tokens + excluded.tokens"
    for table, key, rows, more in (
        ("signatures", "signature", shifts, ", stems = stems + excluded.stems"),
        ("morphemes", "form", _morphemes(tally), ""),
    ):
        conflict = f"ON CONFLICT ({', '.join(schema.metadata.tables[table].primary_key.c.keys())})"
        bulk.insert(conn, f"INSERT INTO {table} VALUES {{}} {conflict} {summed}{more}", rows)
        shrunk = [row[0] for row in rows if row[2] < 0]
        bulk.delete(conn, f"DELETE FROM {table} WHERE {key} IN ({{}}) AND words = 0", shrunk)


def of_stems(conn: Connection, stems: Iterable[str]) -> list[Stem]:
    """The rows of those stems that have one."""
    return list(rows_among(conn, "SELECT * FROM stems WHERE stem IN ({})", stems))


def morphemes(conn: Connection, role: str | None, limit: int | None, offset: int) -> Sequence[Any]:
    """Rows of (form, role, words, tokens), the most widely used first."""
    table = schema.morphemes.c
    query = select(schema.morphemes)
    if role is not None:
        query = query.where(table.role == role)
    query = query.order_by(table.words.desc(), table.tokens.desc(), table.form, table.role)
    return conn.execute(query.limit(limit).offset(offset)).all()


def signatures(conn: Connection, stem: str | None = None) -> Sequence[Any]:
    """Rows of (signature, words, tokens), most stems first."""
    query = "SELECT signature, words, tokens FROM signatures"
    if stem is None:
        return conn.exec_driver_sql(f"{query} ORDER BY stems DESC, tokens DESC, signature").all()
    own = "SELECT signature FROM stems WHERE stem = ?"
    return conn.exec_driver_sql(f"{query} WHERE signature = ({own})", (stem,)).all()


def stems(conn: Connection, names: Sequence[str]) -> dict[str, list[str]]:
    """The stems of each signature, the most frequent first."""
    of_signature: dict[str, list[str]] = {name: [] for name in names}
    query = "SELECT signature, stem FROM stems WHERE signature IN ({}) ORDER BY tokens DESC, stem"
    for name, stem in rows_among(conn, query, names):
        of_signature[name].append(stem)
    return of_signature


def sizes(conn: Connection) -> dict[str, int]:
    """How many rows each of the grammar's tables has."""
    tables = (schema.morphemes, schema.stems, schema.signatures, schema.corrections)
    return {
        table.name: conn.execute(select(func.count()).select_from(table)).scalar_one()
        for table in tables
    }


def _morphemes(tally: Tally) -> list[tuple[Any, ...]]:
    rows = [(form, role, *sizes) for (form, role), sizes in tally.items() if any(sizes)]
    return sorted(rows, key=itemgetter(0))
