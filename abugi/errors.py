"""Errors that a user can fix. Each message is one line: where, the cause, the remedy."""


class AbugiError(Exception):
    """The base of every error that abugi raises on purpose."""


class InputError(AbugiError):
    """A file, or one line of it, cannot be read.

    >>> print(InputError("the count is 'abc'; expected `count word`", "list.txt", 3))
    list.txt:3: the count is 'abc'; expected `count word`
    """

    def __init__(self, message: str, source: str | None = None, line: int | None = None) -> None:
        place = ":".join(str(part) for part in (source, line) if part is not None)
        super().__init__(f"{place}: {message}" if place else message)
        self.source = source
        self.line = line


class UsageError(AbugiError, ValueError):
    """An argument or setting has a value that abugi cannot use."""


class NotFoundError(AbugiError):
    """The grammar or model asked for does not exist yet."""


class ConflictError(AbugiError):
    """A write would overwrite one that its author has not seen."""


class StoreError(AbugiError):
    """The database file cannot be opened, read or written."""


class BusyError(StoreError):
    """Another process is writing to the database."""
