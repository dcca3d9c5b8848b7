"""The public functions and classes, which join reading, learning and the store."""
