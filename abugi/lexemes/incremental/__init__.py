"""Words that come after a lexicon was learned: additions, and unseen words in queries."""
