"""Fit the models that abugi ships, and score each language with its family left out of the fit."""
