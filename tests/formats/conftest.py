from tests.ingest.conftest import grammar, learned, run, write

__all__ = ["grammar", "learned", "run", "write"]
