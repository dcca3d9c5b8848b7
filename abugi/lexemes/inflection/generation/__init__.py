"""The model that spells the forms of a lexeme, whether they were seen or not."""
