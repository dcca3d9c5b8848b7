"""The grammar's tables. They are meant to be read with plain SQL too: see docs/database.md."""

from sqlalchemy import JSON, Column, Integer, LargeBinary, MetaData, Table, Text

metadata = MetaData()

settings = Table(
    "settings",
    metadata,
    Column("key", Text, primary_key=True),
    Column("value", Text, nullable=False),
)

words = Table(
    "words",
    metadata,
    Column("word", Text, primary_key=True),
    Column("count", Integer, nullable=False),
    # The count when the word was last learned: 0 for a word that is still pending.
    Column("learned", Integer, nullable=False, server_default="0"),
    sqlite_with_rowid=False,
)

spellings = Table(
    "spellings",
    metadata,
    Column("word", Text, primary_key=True),
    Column("spelling", Text, primary_key=True),
    Column("count", Integer, nullable=False),
    sqlite_with_rowid=False,
)

analyses = Table(
    "analyses",
    metadata,
    Column("word", Text, primary_key=True),
    Column("count", Integer, nullable=False),
    Column("morphs", Text, nullable=False),
    Column("roles", Text, nullable=False),
    Column("prefix", Text, nullable=False),
    Column("stem", Text, nullable=False, index=True),
    Column("suffix", Text, nullable=False),
    Column("profile", LargeBinary, nullable=False),
    sqlite_with_rowid=False,
)

morphemes = Table(
    "morphemes",
    metadata,
    Column("form", Text, primary_key=True),
    Column("role", Text, primary_key=True),
    Column("words", Integer, nullable=False),
    Column("tokens", Integer, nullable=False),
    sqlite_with_rowid=False,
)

stems = Table(
    "stems",
    metadata,
    Column("stem", Text, primary_key=True),
    Column("signature", Text, nullable=False, index=True),
    Column("words", Integer, nullable=False),
    Column("tokens", Integer, nullable=False),
    sqlite_with_rowid=False,
)

signatures = Table(
    "signatures",
    metadata,
    Column("signature", Text, primary_key=True),
    Column("stems", Integer, nullable=False),
    Column("words", Integer, nullable=False),
    Column("tokens", Integer, nullable=False),
    sqlite_with_rowid=False,
)

corrections = Table(
    "corrections",
    metadata,
    Column("word", Text, primary_key=True),
    Column("morphs", JSON, nullable=False),
    Column("cuts", JSON, nullable=False),
    Column("labels", JSON, nullable=False),
)

learner = Table(
    "learner",
    metadata,
    Column("part", Text, primary_key=True),
    Column("piece", Integer, primary_key=True),
    Column("data", LargeBinary, nullable=False),
)
