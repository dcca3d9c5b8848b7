"""What the inducer counts in a vocabulary, with no labels."""
