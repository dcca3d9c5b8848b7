"""The command line: a file per command, each a wrapper over the public API."""
