"""The most that one request may ask for."""

MEGABYTE = 1 << 20
UPLOAD_MEGABYTES = 256
JSON_MEGABYTES = 8
BATCH_WORDS = 100_000
BATCH_CORRECTIONS = 10_000
WORD_CHARACTERS = 1_000
PAGE_ROWS = 1_000
# What takes a few milliseconds, and so is answered in the server's own process.
SMALL_WORDS = 500
SMALL_CHARACTERS = 4_000
