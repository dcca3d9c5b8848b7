"""A user's corrections, as a layer over a grammar that was learned without them."""
