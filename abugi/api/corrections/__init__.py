"""Corrections: storing them, and keeping the stored analyses in step with them."""
