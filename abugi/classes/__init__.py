"""Word classes, found by clustering signatures and contexts."""
