"""The SQLite file: schema, queries and migrations."""
