"""The unsupervised learners."""
