"""Find the candidates: the pairs of words that the pair classifier scores."""
