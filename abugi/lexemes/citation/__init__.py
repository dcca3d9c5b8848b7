"""Dictionary headwords: the citation form of each word, from a few examples or a list."""
