"""The lexicon: each lexeme's stem, and each word as affixes around an allomorph of it."""
