"""The morphemes, stems and signatures that sum up the analyses."""

from collections.abc import Collection, Iterable, Sequence
from operator import itemgetter
from typing import Any

from sqlalchemy import Column, Connection, Float, Table, Text, func, select

from abugi.signatures import LISTED_PROBABILITY, NULL, SURE_PROBABILITY, Stem, Tally, typicality
from abugi.store import bulk, schema
from abugi.store.bulk import rows_among
from abugi.store.tables import words as vocabulary

# Only stems of several affixes have a row. A stem that has none is listed as it is.
stem_support = Table(
    "stem_support",
    schema.metadata,
    Column("stem", Text, primary_key=True),
    Column("probability", Float, nullable=False),
    sqlite_with_rowid=False,
)

# A stem is as sure as its least sure affix, and an affix as the best link of a word that has it.
# A derivation has no probability of its own, so it is just enough. Unrelated words give none.
_SUPPORT = f"""
    INSERT INTO stem_support
    SELECT stem, CASE
        WHEN count(*) = 1 OR min(first_family) != max(last_family) THEN 0
        WHEN min(first_lexeme) != max(last_lexeme) THEN min(min(link), {LISTED_PROBABILITY})
        ELSE min(link) END
    FROM (
        SELECT stem, min(broad) AS first_family, max(broad) AS last_family,
            min(headword) AS first_lexeme, max(headword) AS last_lexeme,
            max(CASE WHEN partner IS NULL THEN {LISTED_PROBABILITY} ELSE chance END) AS link
        FROM stems CROSS JOIN analyses USING (stem) CROSS JOIN forms USING (word)
        WHERE instr(signature, '/') AND {{}} GROUP BY stem, prefix, suffix
    ) GROUP BY stem"""

# The sums of `signatures`, less those of the stems that are not listed.
_LISTED = f"""
    SELECT signature, sum(words), sum(tokens) FROM (
        SELECT *, 0 AS unsure FROM signatures
        UNION ALL
        SELECT signature, -weak, -weak * words, -weak * tokens, NOT weak FROM (
            SELECT stem, probability < {LISTED_PROBABILITY} AS weak
            FROM stem_support WHERE probability < {SURE_PROBABILITY}
        ) CROSS JOIN stems USING (stem)
    ) GROUP BY signature HAVING sum(stems) > min(sum(unsure), 1)
    ORDER BY sum(stems) DESC, sum(tokens) DESC, signature"""
_STEMS = "stems LEFT JOIN stem_support USING (stem)"


def replace(conn: Connection, stems: Iterable[Stem], tally: Tally) -> None:
    """Store the stems and morphemes of the whole vocabulary, and sum up the signatures."""
    bulk.refill(conn, schema.stems, stems)
    bulk.refill(conn, schema.morphemes, _morphemes(tally))
    conn.execute(stem_support.delete())
    conn.execute(schema.signatures.delete())
    # A stem that takes no affix has no signature to speak of.
    conn.exec_driver_sql(
        "INSERT INTO signatures SELECT signature, count(*), sum(words), sum(tokens) "
        "FROM stems WHERE signature != 'NULL' GROUP BY signature"
    )


def update(conn: Connection, old: Sequence[Stem], new: Sequence[Stem], tally: Tally) -> None:
    """Swap the `old` stems for the `new`, and add `tally` to the morphemes."""
    bulk.run_among(conn, "DELETE FROM stems WHERE stem IN ({})", [stem[0] for stem in old])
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
        bulk.run_among(conn, f"DELETE FROM {table} WHERE {key} IN ({{}}) AND words = 0", shrunk)


def update_support(conn: Connection, stems: Collection[str] | None = None) -> None:
    """Work out from the stored lexemes how sure these stems are, or all after a `replace`."""
    if stems is None:
        conn.exec_driver_sql(_SUPPORT.format("true"))
    else:
        bulk.run_among(conn, "DELETE FROM stem_support WHERE stem IN ({})", stems)
        bulk.run_among(conn, _SUPPORT.format("stem IN ({})"), stems)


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
    """Rows of (signature, words, tokens) over the listed stems, most stems first.

    With a `stem`, only its signature, in which it counts however unsure it is.
    """
    if stem is None:
        return bulk.rows(conn, _LISTED)
    query = f"""
        SELECT signature, sum(words), sum(tokens) FROM {_STEMS}
        WHERE signature = (SELECT signature FROM stems WHERE stem = ?1 AND signature != 'NULL')
        AND (ifnull(probability, 1) >= {LISTED_PROBABILITY} OR stem = ?1) GROUP BY signature"""
    return bulk.rows(conn, query, (stem,))


def stems(conn: Connection, names: Sequence[str], also: str | None = None) -> dict[str, list[str]]:
    """The listed stems of each signature, the most typical first, and `also` that one."""
    query = f"""
        SELECT signature, stem, probability, tokens FROM {_STEMS}
        WHERE signature IN ({{}}) ORDER BY tokens DESC, stem"""
    total = vocabulary.totals(conn)[1] + 1

    def rank(row: Any) -> float:
        """Stems that have no probability stay in the order of their frequency."""
        *_, probability, tokens = row
        return 0 if probability is None else -typicality(probability, (tokens + 1) / total)

    of_signature: dict[str, list[str]] = {name: [] for name in names}
    for name, stem, probability, _ in sorted(rows_among(conn, query, names), key=rank):
        if probability is None or probability >= LISTED_PROBABILITY or stem == also:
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
